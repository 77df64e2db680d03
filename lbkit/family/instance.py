"""One graph of a family: a size, and Alice's and Bob's inputs."""

from __future__ import annotations

import shlex
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..errors import InputError
from ..graphs.graph import Bools, Graph
from ..runtime.display import Displayed
from .declaration import Declaration
from .parameters import balanced
from .problems import CommunicationProblem, Inputs, draw_sets
from .sized_family import SizedFamily

if TYPE_CHECKING:
    from networkx import MultiGraph


def to_bits(text: str) -> Bools:
    return np.frombuffer(text.encode(), np.uint8) == ord("1")


def to_text(bits: Bools) -> str:
    return (bits.astype(np.uint8) + ord("0")).tobytes().decode()


@dataclass(frozen=True, eq=False)
class Instance(Displayed):
    """One graph of a family. `x` and `y` are strings of 0 and 1, in row-major order."""

    _sized: SizedFamily
    x: str
    y: str

    def __post_init__(self) -> None:
        size = self._sized.bits
        for name, bits in (("x", self.x), ("y", self.y)):
            if not isinstance(bits, str) or set(bits) - {"0", "1"}:
                raise InputError(f"{name}={bits!r:.60} is not a string of the digits 0 and 1.")
            if len(bits) != size:
                raise InputError(
                    f"{name} has {len(bits)} bits, but {self._sized.title} takes {size}."
                )

    def __repr__(self) -> str:
        return f"Instance({self._sized.title}, x={self.x:.64}, y={self.y:.64})"

    @property
    def family(self) -> str:
        return self._sized.family.name

    @property
    def parameters(self) -> dict[str, int]:
        return dict(self._sized.parameters)

    @property
    def disjoint(self) -> bool:
        return not (to_bits(self.x) & to_bits(self.y)).any()

    @property
    def _question(self) -> CommunicationProblem:
        return self._sized.family.question

    @property
    def answer(self) -> bool:
        """That of the family's communication problem: whether x and y are disjoint, or equal..."""
        x, y = (to_bits(text).reshape(self._sized.bit_shape) for text in (self.x, self.y))
        return self._question.answer(x, y)

    @cached_property
    def graph(self) -> Graph:
        return self._sized.on(to_bits(self.x), to_bits(self.y))

    def to_networkx(self) -> MultiGraph:
        """Returns the graph as a networkx multigraph, whose edges have a `weight`.

        >>> build("kssp-directed").to_networkx().is_directed()
        True
        """
        return self.graph.to_networkx()

    @property
    def command(self) -> str:
        """The command that builds this instance again."""
        family = self._sized.family
        words = ["lbkit", "build", family.reference]
        for name, value in self.parameters.items():
            words += ["-p", f"{name}={value}"]
        words += ["--x", self.x, "--y", self.y]
        if family.printed:
            words.append("--as-printed")
        return shlex.join([*words, "--out", "witness.json"])


def draw(sized: SizedFamily, inputs: str | None, seed: int) -> tuple[str, str]:
    """Inputs that "meet" or are "disjoint", or whose answer is "yes" or, by default, "no"."""
    question = sized.family.question
    if inputs in ("meet", "disjoint"):
        drawn: Inputs | None = draw_sets(sized.bits, inputs == "meet", seed)
    elif inputs in (None, "yes", "no"):
        drawn = question.draw(sized.bit_shape, inputs == "yes", seed)
    else:
        raise InputError(f"inputs={inputs!r} is none of 'meet', 'disjoint', 'yes' and 'no'.")
    if drawn is None:
        raise InputError(
            f"No inputs were drawn such that {question.says(inputs == 'yes')}. Give x and y."
        )
    return to_text(drawn[0]), to_text(drawn[1])


def choose_size(
    family: Declaration, parameters: Mapping[str, int] | None, n: int | None = None
) -> SizedFamily:
    given = parameters or {}
    family.require_complete()
    return SizedFamily(family, given if n is None else balanced(family, n, given))


def instantiate(
    sized: SizedFamily, x: str | None, y: str | None, inputs: str | None, seed: int
) -> Instance:
    """The instance with the given inputs, or else with drawn ones."""
    if (x is None) != (y is None):
        raise InputError("Give both x and y, or neither.")
    if x is not None and y is not None:
        if inputs is not None:
            raise InputError("Give x and y, or have them drawn with `inputs`, but not both.")
        return Instance(sized, x, y)
    return Instance(sized, *draw(sized, inputs, seed))
