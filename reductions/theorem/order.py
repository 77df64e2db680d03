"""Orders of growth, and how a theorist writes them."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from lbkit.kernel.facts import Exponents, Growth, LowerBound, Sizes
from lbkit.kernel.steps import same
from lbkit.kernel.terms import Expr

_HALF = Fraction(1, 2)
_RAISED = {1: "", 2: "²", 3: "³"}


def _power(base: str, exponent: Fraction) -> str:
    word, space, argument = base.rpartition(" ")
    if exponent.denominator == 1:
        raised = _RAISED.get(int(exponent), f"^{exponent}")
    else:
        raised = f"^({exponent})"
    return f"{word}{raised} {argument}" if space else base + raised


def _product(factors: Mapping[str, Fraction]) -> list[str]:
    rooted = [base for base, exponent in factors.items() if exponent == _HALF]
    rest = [_power(base, exponent) for base, exponent in factors.items() if exponent != _HALF]
    if not rooted:
        return rest
    under = ("" if all(len(base) == 1 for base in rooted) else "·").join(rooted)
    root = f"√{under}" if len(under) == 1 else f"√({under})"
    # A letter after a root could be read as being under it.
    logs = [factor for factor in rest if factor.startswith("log") and "n" in rooted]
    return [*(factor for factor in rest if factor not in logs), root, *logs]


def _fraction(exponents: Mapping[str, Fraction]) -> list[dict[str, Fraction]]:
    """The factors above the line, and those below it."""
    return [{b: sign * e for b, e in exponents.items() if sign * e > 0} for sign in (1, -1)]


def monomial(exponents: Mapping[str, Fraction]) -> str:
    above, below = map(_product, _fraction(exponents))
    top, bottom = " ".join(above) or "1", " ".join(below)
    if not below:
        return top
    return f"{top}/({bottom})" if len(below) > 1 else f"{top}/{bottom}"


class Order(NamedTuple):
    """n^a · k^κ · log^b n · (log log n)^c. `factor` names k, a parameter of the problem."""

    n: Fraction = Fraction(0)
    log: Fraction = Fraction(0)
    loglog: Fraction = Fraction(0)
    k: Fraction = Fraction(0)
    factor: str = ""

    @classmethod
    def of(cls, exponents: Exponents, sizes: Sizes) -> Order:
        return cls(*exponents, sizes.factor.name if sizes.factor and exponents.k else "")

    @classmethod
    def of_theorem(cls, fact: LowerBound) -> Order:
        assert isinstance(fact.order, Exponents)
        return cls.of(fact.order, fact.admissible.sizes)

    @property
    def plain(self) -> Exponents:
        return Exponents(self.n, self.log, self.loglog, self.k)

    @property
    def _ends(self) -> tuple[tuple[Fraction, ...], ...]:
        """Its exponents at k = 1 and at k = n. What holds of a ratio at both holds in between."""
        return (self.n, self.log, self.loglog), (self.n + self.k, self.log, self.loglog)

    @property
    def best(self) -> tuple[Fraction, ...]:
        """For comparing orders: the exponents at the best k."""
        return max(self._ends)

    @property
    def grows(self) -> bool:
        """Whether it does so at the best k, and never falls as n rises."""
        return self.best > Order().best and self._ends[0] >= Order().best

    @property
    def exponents(self) -> dict[str, Fraction]:
        named = {"n": self.n, self.factor: self.k, "log n": self.log, "log log n": self.loglog}
        return {base: exponent for base, exponent in named.items() if exponent}

    def as_data(self) -> dict[str, str]:
        return {base: str(exponent) for base, exponent in self.exponents.items()}

    def __str__(self) -> str:
        return monomial(self.exponents)

    @property
    def latex(self) -> str:
        def side(factors: Mapping[str, Fraction]) -> str:
            rooted = " ".join(_latex(base, 1) for base, e in factors.items() if e == _HALF)
            parts = [rf"\sqrt{{{rooted}}}"] if rooted else []
            return " ".join(parts + [_latex(base, e) for base, e in factors.items() if e != _HALF])

        top, bottom = map(side, _fraction(self.exponents))
        top = top or "1"
        return rf"\frac{{{top}}}{{{bottom}}}" if bottom else top


def _latex(base: str, exponent: Fraction | int) -> str:
    raised = "" if exponent == 1 else f"^{{{exponent}}}"
    if base.startswith("log "):
        return base.removesuffix(" n").replace("log", r"\log") + raised + " n"
    name = base if len(base) == 1 else r"\mathit{" + base.replace("_", r"\_") + "}"
    return name + raised


def range_of(sizes: Sizes) -> str:
    """Such as "each k from 1 to Θ(n)"."""
    assert sizes.factor is not None
    name, least, prime = sizes.factor
    return f"each {'prime ' * prime}{name} from {max(least, 1 + prime)} to Θ(n)"


def growth_in(fact: LowerBound, value: Expr) -> Growth:
    """What the theorem says of a quantity, which may be nothing."""
    return next((each for each in fact.quantities if same(each.of, value)), Growth(value))
