"""What a step can conclude. Each fact is about one family, at all of its sizes and inputs."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple

from .family import Pair
from .tables import Cut
from .terms import TRUE, Expr, Var, indices

Side = Literal["meet", "disjoint", "always"]


@dataclass(frozen=True, eq=False, repr=False)
class PlainMeasure:
    """A number that a graph has. With indices that are not the row's, it is the least over them."""

    kind: str
    pairs: tuple[Pair, ...] = ()
    failed: Pair | None = None
    arguments: tuple[Expr, ...] = ()
    """Of a function; or the total weight that a copy of the pattern must have."""
    marked: bool = False
    """Whether it sees the marked edges alone."""
    arcs: tuple[tuple[int, int], ...] = ()
    """The edges of the pattern, on the vertices 0, 1 and so on."""

    @property
    def over(self) -> dict[str, Var]:
        ends = (end for pair in self.pairs for end in pair)
        return indices(*(at for end in ends for at in end.at), *self.arguments)

    @property
    def failed_over(self) -> dict[str, Var]:
        return indices(*(at for end in self.failed or () for at in end.at))

    @property
    def each_failure(self) -> dict[str, Var]:
        """The indices that only the failed edge uses. A claim is about each of their values."""
        return {name: index for name, index in self.failed_over.items() if name not in self.over}


class Setting(NamedTuple):
    """The measure in any row whose inputs are on one `side` of a communication `problem`.

    On the side "disjoint" the problem's answer is yes, and on "meet" it is no. With `reveals`, a
    row is on the side "meet" if that bit or number is not 0.
    """

    measure: PlainMeasure
    side: Side
    problem: str
    rows: tuple[Var, ...]
    reveals: Expr | None


class WellPosed(NamedTuple):
    """No weight is negative, and each row has the vertices and the edge that the measure names."""

    setting: Setting


class Bound(NamedTuple):
    """The measure is at least `low`, which may be `math.inf`, and at most `high`, where given."""

    setting: Setting
    low: Expr | float | None
    high: Expr | None


class Gap(NamedTuple):
    """The low side is at most `ceiling`, and the high side at least `threshold`, or infinite."""

    meet_is_low: bool
    ceiling: Expr
    threshold: Expr | None

    @property
    def is_open(self) -> Expr:
        return TRUE if self.threshold is None else self.ceiling < self.threshold


class Apart(NamedTuple):
    """In every row, the ranges of these two bounds have the gap between them.

    Where the row reveals a number, the gap is between the ranges for `number` and the next.
    """

    meet: Bound
    disjoint: Bound
    gap: Gap
    number: Var | None = None


class Halves(NamedTuple):
    """No vertex has an edge that depends on x, and one that depends on y."""


class CutCapacity(NamedTuple):
    """The parties can follow the cut, with `cut.width` messages each way in a round."""

    cut: Cut


class Answers(NamedTuple):
    """The parties decide from the answers that they hold, if the cut is valid. None is any cut."""

    setting: Setting
    meet_is_low: bool
    cut: Cut | None


class Diameter(NamedTuple):
    """Any two vertices are at most so many links apart."""

    most: Expr


class Simple(NamedTuple):
    """No two edges are parallel."""


class Hardness(NamedTuple):
    """A deterministic protocol sends `bits` on some input, or a `randomised` one Ω of so many.

    Of those, `answer_bits` are the parties' answers, and cross no link.
    """

    problem: str
    bits: Expr
    answer_bits: int
    randomised: bool


class Holds(NamedTuple):
    """A condition on the parameters. Its other variables may have any values."""

    condition: Expr


class Rounds(NamedTuple):
    """At each size, to tell the sides apart takes R > horizon, or 2·width·R·(B + 1) crossing bits.

    Those are the `hardness`'s bits, less its answer bits.
    """

    apart: Apart
    cut: Cut
    hardness: Hardness
    diameter: Expr | None
    multigraph: bool


class Exponents(NamedTuple):
    """n^a · log^b n · (log log n)^c · k^κ."""

    n: Fraction = Fraction(0)
    log: Fraction = Fraction(0)
    loglog: Fraction = Fraction(0)
    k: Fraction = Fraction(0)


class Seed(NamedTuple):
    """A whole number that depends on n and k, by a bit length of about that of `order`.

    That length is ⌊lg of the order⌋ + `offset`. The seed is a prime of that length if `base` is
    None, and else the least exponent for which the power of `base` is at least so long.
    """

    name: str
    base: int | None
    order: Exponents
    offset: int


class Factor(NamedTuple):
    """The parameter k that stays in an order. It is any number, or any prime, from `least` up."""

    name: str
    least: int
    prime: bool


class Sizes(NamedTuple):
    """A size for each large n, and each k up to n/2^`slack`.

    `values` has each parameter but k, as a formula in the seeds and k. Every O and Ω along these
    sizes hides a constant of about 2^`slack`. How large n must be depends on `large` alone.
    """

    seeds: tuple[Seed, ...]
    values: tuple[tuple[str, Expr], ...]
    factor: Factor | None
    slack: int
    large: int
    settled: tuple[Expr, ...] = ()
    """Conditions of `ite`s, or their negations, that hold at all of these sizes."""


class Admissible(NamedTuple):
    """The sizes meet the requirements, and have input bits, polynomial weights and up to n nodes.

    If they are `tight`, they have Ω(n) nodes.
    """

    sizes: Sizes
    tight: bool


class Growth(NamedTuple):
    """A quantity is a `constant`, or Ω(`least`) and O(`most`). Nothing is said of what is None."""

    of: Expr
    constant: int | None = None
    least: Exponents | None = None
    most: Exponents | None = None


class Grows(NamedTuple):
    sizes: Sizes
    quantities: tuple[Growth, ...]


class Formula(NamedTuple):
    """A positive real number. `op` is "*", "+", "-", "min", "log", or "^" with an `exponent`."""

    op: str
    parts: tuple[Formula | Expr, ...]
    exponent: Fraction = Fraction(1)


class Reaches(NamedTuple):
    """With B = O(log n), min(horizon + 1, bits/((width + 1)·B)) is Ω(`order`) along the sizes."""

    sizes: Sizes
    bits: Expr
    width: Expr
    horizon: Expr | None
    order: Exponents | Formula


class Ratio(NamedTuple):
    """Along the sizes, the gap's ratio exceeds each number below `limit`, which may be infinite."""

    sizes: Sizes
    gap: Gap
    limit: Fraction | float


class LowerBound(NamedTuple):
    """For all large n, the problem takes Ω(`order`) rounds in networks of at most n nodes."""

    rounds: Rounds
    admissible: Admissible
    order: Exponents | Formula
    quantities: tuple[Growth, ...]
    approximation: Fraction | float | None


Fact = (
    WellPosed
    | Bound
    | Apart
    | Halves
    | CutCapacity
    | Answers
    | Diameter
    | Simple
    | Hardness
    | Holds
    | Rounds
    | Admissible
    | Grows
    | Reaches
    | Ratio
    | LowerBound
)
