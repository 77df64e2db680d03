"""The kernel's size for a given n, as formulas in seeds of known bit lengths."""

from __future__ import annotations

import bisect
import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from lbkit.family.algebra import tidy
from lbkit.kernel import facts
from lbkit.kernel.terms import Expr, Var, number, variables
from lbkit.search.growth import SHRINK

from . import terms
from .export import Export
from .family import ranges
from .formulas import Formulas
from .lengths import lg
from .scope import Scope
from .terms import applied, conj, equation, part_of

N, K, BETA, GAMMA, MARGIN, BANDWIDTH, ROUNDS = (Var(stem).fresh() for stem in "nkbgtBR")
NAMES = {N.name: "n", K.name: "κ", BETA.name: "β", GAMMA.name: "γ", MARGIN.name: "τ"}
NAMES |= {BANDWIDTH.name: "bandwidth", ROUNDS.name: "rounds"}

_SCALES = lg(N), lg(lg(N)), lg(lg(lg(N)))
_STEEP = 30
"""The place of a tangent that serves wherever n is as large as one likes."""
_LARGEST_EXPONENT = 2**20


class Constants(NamedTuple):
    shrink: int
    """The sizes are chosen for an n that is so many bits shorter."""
    room: int
    """k is at most n / 2^room."""
    threshold: int
    """n is at least 2^threshold."""


def two_to(exponent: int) -> Expr:
    return applied(f"{{}} ^ {exponent}", number(2))


def dwarfs(margin: Expr) -> Expr:
    """What `Dwarfs n margin` unfolds to."""
    return conj(_SCALES[2] >= 10**6, 4 * margin <= _SCALES[2])


class SeededSize:
    """The start of a proof about any large n, and any k in its range."""

    def __init__(self, export: Export, constants: Constants, trial: bool) -> None:
        self.export, self.family, self.constants = export, export.family, constants
        self.fact = export.fact(facts.LowerBound)
        self.sizes = self.fact.admissible.sizes
        scope = Scope(export.lemmas, NAMES, self.family.scope().solver_context)
        self.top = Formulas(scope, trial)
        self._know_n()
        self.each_k = self._know_k()
        for seed in self.sizes.seeds:
            self._obtain(seed)
        self._values = {name: tidy(value) for name, value in self.sizes.values}
        self._values["n"] = self.family.node_count
        if self.sizes.factor:
            self._values[self.sizes.factor.name] = K

    def at(self, e: Expr) -> Expr:
        """A formula at this size."""
        for _ in self._values:
            if variables(e).keys() & self._values.keys():
                e = e.substitute(self._values)
        return e

    def show(self, e: Expr) -> str:
        return self.family.show(e, NAMES)

    # What is given

    def _know_n(self) -> None:
        top, least = self.top, self.constants.threshold
        large = top.scope.take(type=f"2 ^ {least} ≤ n")
        top.atom(N, f"(Int.le_trans (Int.pow_nonneg (by decide)) {large})")
        top.law(lg(N) > least, f"@lt_bitLength n {least}", "(by decide)", large)
        top.scales = list(_SCALES[:2])
        for scale, below in zip(top.scales, (N, lg(N))):
            top.sign(scale)
            top.sign(number(least + 1))
            top.rises(number(least + 1), scale)
            least = (least + 1).bit_length() - 1
            top.tangents(scale, top.scope.apply("bitLength_nonneg", below), (0, least, _STEEP))

    def _know_k(self) -> list[str]:
        top, factor = self.top, self.sizes.factor
        if factor is None:
            return []
        top.scope.call(K, top.scope.take("κ", "Int"))
        conditions = [number(factor.least) <= K, two_to(self.constants.room) * K <= N]
        conditions += [Expr("prime", K)] * factor.prime
        proofs = [top.scope.take(type=top.scope.show(each)) for each in conditions]
        top.atom(K, f"(Int.le_trans (Int.natCast_nonneg {factor.least}) {proofs[0]})")
        for condition, proof in zip(conditions, proofs):
            top.know(top.compared(condition, closely=False), proof)
        return [*map(self.show, conditions)]

    def _obtain(self, seed: facts.Seed) -> None:
        top, value, order = self.top, Var(seed.name), seed.order
        scale = math.lcm(*(Fraction(each).denominator for each in order))
        parts = (int(e * scale) * length for e, length in zip(order, (*_SCALES, lg(K))) if e)
        offset = math.floor(order.n * SHRINK) - math.floor(order.n * self.constants.shrink)
        wanted = sum(parts, number(0)) // scale + (seed.offset + offset)
        if seed.base is None:
            top.scope.lemmas.use("PrimeLengths")
            proof = top.scope.obtain(top.scope.apply("exists_prime", "bertrand₀", wanted), value)
            top.atom(value, f"{proof}.1")
            exact = terms.arrow(wanted >= 2, equation(lg(value), wanted))
            top.know(conj(Expr("prime", value), exact), f"{proof}.2")
            return
        step = (seed.base - 1).bit_length()
        exists = top.scope.apply("exists_exponent", f"{seed.base} {step} (by decide)", wanted)
        proof = top.scope.obtain(exists, value)
        top.small_atom(value, f"{proof}.1")
        length = top.length(Expr("power", number(seed.base), value))
        near = conj(wanted <= length, terms.arrow(wanted >= 1, length < wanted + step))
        top.know(near, f"{proof}.2")

    def within(self, over: Sequence[Var]) -> Formulas:
        """For a goal about all values of some indices."""
        inner = self.top.inner()
        if over:
            inner.scope.introduce(*over)
            in_range = self.at(ranges(over))
            proof = inner.scope.take(type=inner.scope.show(in_range))
            for place, index in enumerate(over):
                inner.small_atom(index, part_of(proof, 2 * place, 2 * len(over)))
            inner.know(inner.compared(in_range, closely=False), proof)
        return inner

    # What is proved

    def proved(self, lengths: Formulas, claim: Expr, meaning: str) -> str:
        proof = lengths.prove(lengths.compared(self.at(claim), closely=False), meaning)
        return lengths.scope.close(proof)

    def least(self, lengths: Formulas, claim: Callable[[int], Expr]) -> int:
        """The least exponent for which the claim is shown."""

        def is_enough(exponent: int) -> bool:
            inner = lengths.inner()
            inner.trial = True
            return inner.shows(inner.compared(self.at(claim(exponent)), closely=False))

        if lengths.trial:
            return _LARGEST_EXPONENT
        high = next((4**j for j in range(10) if is_enough(4**j)), _LARGEST_EXPONENT)
        return (
            bisect.bisect_left(range(high), True, lo=high // 4 + 1, key=is_enough)
            if high > 1
            else 1
        )

    def bounded(
        self, lengths: Formulas, claim: Callable[[int], Expr], meaning: str
    ) -> tuple[str, str]:
        least = claim(self.least(lengths, claim))
        return self.show(least), self.proved(lengths, least, meaning)
