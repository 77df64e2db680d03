"""Measures that choose a label for each vertex, meet constraints, and pay a cost."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from ..errors import InputError, TooLargeError
from ..graphs.graph import INF, Bools, Ints

Label = Any
Goal = Literal["least", "most", "any"]

MAX_LABELS = 200


class LabelTables(NamedTuple):
    """A labelling on the vertices of one graph, with its labels numbered."""

    labels: Sequence[Label]
    allowed: Bools
    """By two labels: whether an edge may join them. It is symmetric, and so is `pays`."""
    pays: Bools
    needs: Sequence[Sequence[int] | None]
    """By label: those of which some neighbour must have one."""
    cost: Ints
    """By vertex and label, or -1 if the vertex may not have that label."""
    every_label: bool
    goal: Goal

    @property
    def edges_help(self) -> bool | None:
        """True if one more edge never harms a solution, and False if one fewer never does."""
        needy, paying = any(needed is not None for needed in self.needs), self.pays.any()
        helps = needy or (paying and self.goal == "most")
        harms = not self.allowed.all() or (paying and self.goal == "least")
        return None if helps and harms else bool(helps)


@dataclass(frozen=True, kw_only=True)
class Labelling:
    """The arguments of `labelling`, which explains them."""

    name: str
    labels: Sequence[Label] | Callable[[int], Sequence[Label]]
    allowed: Callable[[Label, Label], object] = lambda a, b: True
    needs: Callable[[Label], Collection[Label] | None] = lambda label: None
    cost: Callable[[str, Label], int | None] = lambda vertex, label: 0
    pays: Callable[[Label, Label], object] = lambda a, b: False
    every_label: bool = False
    goal: Goal = "least"

    def on(self, names: Sequence[str]) -> LabelTables:
        try:
            return self._tables(names)
        except InputError:
            raise
        except Exception as error:
            raise InputError(
                f"A function of the labelling {self.name} failed: {type(error).__name__}: {error}"
            ) from error

    def _cost(self, vertex: str, label: Label) -> int:
        cost = self.cost(vertex, label)
        if cost is not None and not (hasattr(cost, "__index__") and 0 <= cost < INF):
            raise InputError(
                f"In {self.name}, the label {label!r} costs {cost!r:.60} at {vertex}. "
                "Use a whole number from 0, or None to forbid it."
            )
        return -1 if cost is None else int(cost)

    def _tables(self, names: Sequence[str]) -> LabelTables:
        labels = list(self.labels(len(names)) if callable(self.labels) else self.labels)
        if not labels or len(set(labels)) < len(labels):
            raise InputError(f"{self.name} needs one or more distinct labels, not {labels!r:.60}.")
        if len(labels) > MAX_LABELS:
            raise TooLargeError(
                f"{self.name} has {len(labels):,} labels here. The limit is {MAX_LABELS}."
            )
        allowed, pays = (
            np.array([[bool(test(a, b)) for b in labels] for a in labels])
            for test in (self.allowed, self.pays)
        )
        wanted = [self.needs(label) for label in labels]
        return LabelTables(
            labels=labels,
            allowed=allowed & allowed.T,
            pays=pays | pays.T,
            needs=[
                None if needed is None else [b for b, label in enumerate(labels) if label in needed]
                for needed in wanted
            ],
            cost=np.array([[self._cost(v, label) for label in labels] for v in names], np.int64),
            every_label=self.every_label,
            goal=self.goal,
        )


def _one_each(vertex: str, label: Label) -> int:
    return 0 if label is None else 1


VERTEX_COVER = Labelling(
    name="vertex-cover", labels=(None, "Cover"), allowed=lambda a, b: a or b, cost=_one_each
)
INDEPENDENT_SET = Labelling(
    name="independent-set",
    labels=(None, "Independent set"),
    allowed=lambda a, b: not (a and b),
    cost=_one_each,
    goal="most",
)
DOMINATING_SET = Labelling(
    name="dominating-set",
    labels=(None, "Dominating set"),
    needs=lambda label: None if label else ["Dominating set"],
    cost=_one_each,
)
MAX_CUT = Labelling(
    name="max-cut", labels=(None, "One side"), pays=lambda a, b: a != b, goal="most"
)
MIN_CUT = Labelling(
    name="min-cut", labels=(None, "One side"), pays=lambda a, b: a != b, every_label=True
)

BY_NAME = {
    each.name: each for each in (VERTEX_COVER, INDEPENDENT_SET, DOMINATING_SET, MAX_CUT, MIN_CUT)
}


def colouring(colours: int) -> Labelling:
    """No graph needs more colours than it has vertices."""
    return Labelling(
        name=f"{colours}-colourable",
        labels=lambda n: [f"Colour {colour + 1}" for colour in range(min(colours, n))],
        allowed=lambda a, b: a != b,
        goal="any",
    )
