"""What the terminal and the page both say about a two-party function."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from .wording import Facts, Headline, counted

if TYPE_CHECKING:
    from lbkit.communication.analysis import Complexity
    from lbkit.communication.protocol import Protocol

_MOST_NAMES = 8


class Branch(NamedTuple):
    """A node of the protocol tree, in words."""

    text: str
    children: tuple[Branch, ...] = ()
    leaf: int | None = None
    """A leaf's place among the result's rectangles."""


def title(result: Complexity) -> str:
    if result.bits is None:
        return result.problem
    return f"{result.problem} on {counted(result.bits, 'bit')}"


def headline(result: Complexity) -> Headline:
    opening = f"{title(result)}: the deterministic complexity is"
    if result.deterministic is None:
        return "unknown", f"{opening} from {result.lower} to {result.upper} bits."
    return "proved", f"{opening} {counted(result.deterministic, 'bit')}."


def facts(result: Complexity) -> Facts:
    height, width = result.matrix.shape
    listed = [
        ("Matrix", f"{height:,} × {width:,}, with {counted(int(result.matrix.sum()), 'one')}"),
        ("Rank", f"{result.rank:,}, over the rationals"),
        ("Fooling set", f"{counted(result.fooling_set, 'cell')} of value {result.fooling_value}"),
        (f"At least {result.lower}", result.lower_reason),
        (f"At most {result.upper}", result.upper_reason),
    ]
    if result.deterministic is None:
        listed.append(("The gap", "The search over all protocols is too large to finish."))
    return listed


def protocol_title(result: Complexity) -> str:
    kind = "The best protocol found" if result.deterministic is None else "An optimal protocol"
    return f"{kind}, replayed on {counted(result.matrix.size, 'input')}"


def _set(inputs: Sequence[int], names: Sequence[str], whole: bool) -> str:
    shown = [names[each] for each in (inputs if whole else inputs[:_MOST_NAMES])]
    if len(shown) < len(inputs):
        shown.append(f"and {len(inputs) - len(shown):,} more")
    return "{" + ", ".join(shown) + "}"


def tree(result: Complexity, whole: bool = False) -> Branch:
    """The children of a branch follow the bits 0 and 1. `whole` shortens no set of inputs."""
    from lbkit.communication.protocol import Leaf

    places = {rectangle.transcript: place for place, rectangle in enumerate(result.rectangles)}

    def describe(node: Protocol, sent: str) -> Branch:
        if isinstance(node, Leaf):
            return Branch(f"the answer is {node.value}", leaf=places[sent])
        letter, names = ("x", result.row_names)
        if node.speaker == "Bob":
            letter, names = ("y", result.column_names)
        test = f"is in {_set(node.sends_one, names, whole)}"
        if len(node.sends_one) == 1:
            test = f"is {names[node.sends_one[0]]}"
        return Branch(
            f"{node.speaker} sends 1 if {letter} {test}",
            (describe(node.if_zero, sent + "0"), describe(node.if_one, sent + "1")),
        )

    return describe(result.protocol, "")
