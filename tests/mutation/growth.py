"""How fast min(horizon, N/(cut·B)) grows, by a search over whole sizes at two huge n.

Between the two, log n grows by 6 bits. An order is too high if it gains `SLACK` bits on the best
size, so an excess of √log n shows, and one of log log n does not.
"""

import itertools
from decimal import Decimal
from fractions import Fraction
from math import inf, log2
from typing import NamedTuple

from .language import MovingCut, value
from .network import count, vertex_count

SCALES = (64, 4096)
"""Values of log₂ n."""
SLACK = 2


class Best(NamedTuple):
    log_rounds: float
    vertices: int
    bandwidth: int
    size: dict


def _heaviest(spec, values):
    """Weights are taken at their indices' extremes. Too light a guess only excuses an order."""
    heaviest = 1
    for rule, over in spec.weighty:
        for end in (0, 1):
            corner = values | {name: end * (value(size, values) - 1) for name, size in over.items()}
            if value(rule.where, corner):
                heaviest = max(heaviest, value(rule.weight, corner))
    return heaviest


def _rate(spec, size, scale):
    if not spec.admits(size) or (n := vertex_count(spec, size)) > 1 << scale:
        return None
    if max(size.values()) > 1 << 3 * scale:  # one that adds no vertices could climb for ever
        return None
    values = size | {"n": n}
    bandwidth = (n * _heaviest(spec, values)).bit_length()
    width = value(spec.cut.capacity, values) * bandwidth
    rounds = log2(max(count(spec.bits, size), 1)) - log2(width) if width > 0 else inf
    if isinstance(spec.cut, MovingCut):
        rounds = min(rounds, log2(max(value(spec.cut.last, values), 1)))
    return Best(rounds, n, bandwidth, size)


def _stepped(old, eighths, is_exponent):
    """Multiplied by 2^(eighths/8), or for an exponent, raised by as much."""
    if is_exponent:
        return old + int(eighths / 8)
    factor = Fraction(2) ** (eighths // 8) * Fraction(2 ** (eighths % 8 / 8))
    return max(old * factor.numerator // factor.denominator, 1)


def _climb(spec, start, free, exponents, scale, reach):
    """A pattern search. It moves parameters together, since the best sizes lie on ridges."""
    best, eighths = _rate(spec, start, scale), 4 * scale
    while best and eighths >= 2:
        options = [
            {_stepped(best.size[name], step * eighths, name in exponents) for step in reach}
            for name in free
        ]
        top = best
        for moved in itertools.product(*options):
            try:
                rated = _rate(spec, best.size | dict(zip(free, moved)), scale)
            except OverflowError:
                continue
            if rated and rated.log_rounds > top.log_rounds + 0.01:
                top = rated
        if top is best:
            eighths //= 2
        best = top
    return best


def _outgrows(spec, start, exponents, claimed, pinned=lambda scale: {}):
    """`claimed` takes log₂ n and the best size, and gives log₂ of the rounds."""
    spec.weighty = [(rule, rule.over) for rule in spec.rules if not isinstance(rule.weight, int)]
    free = [name for name in start if name not in pinned(SCALES[0])]
    # A search that stalls could blame a true order, so a wider one has to agree.
    for reach in (range(-1, 2), range(-2, 3)):
        excess = []
        for scale in SCALES:
            best = _climb(spec, start | pinned(scale), free, exponents, scale, reach)
            if best is None:
                return False
            # Sizes may be sparse, but a family that stops growing is held to the whole of n.
            log_n = max(log2(best.vertices or 1), scale - 3)
            excess.append(claimed(log_n, best) - max(best.log_rounds, 0))
        if not excess[1] > max(excess[0] + SLACK, 0):
            return False
    return True


def order_is_too_high(spec, start, exponents, order):
    """Of exponents such as {"n": "1/2", "k": "1/2"}. Parameters are tried constant, and at ⁴√n."""
    powers = {name: Fraction(power) for name, power in order.items()}
    named = [name for name in powers if name in start]

    def claimed(log_n, best):
        logs = {name: log2(best.size[name]) for name in named} | {"n": log_n, "log n": log2(log_n)}
        return sum(power * logs[name] for name, power in powers.items())

    pins = [lambda scale: {name: start[name] for name in named}]
    if named:
        pins.append(lambda scale: dict.fromkeys(named, 1 << scale // 4))
    return any(_outgrows(spec, start, exponents, claimed, pinned) for pinned in pins)


def stated_is_too_high(spec, start, exponents):
    """Of the family's `lower_bound()`, a formula in n and B."""

    def claimed(log_n, best):
        if best.bandwidth > 20 * log2(best.vertices or 1):
            return -inf  # exponential weights stop the search short of n
        names = {"n": 2 ** Decimal(log_n), "B": Decimal(best.bandwidth or 1)}
        rounds = eval(spec.stated, names | {"log": Decimal.ln, "sqrt": Decimal.sqrt})
        return float(rounds.ln() / Decimal(2).ln())

    return _outgrows(spec, start, exponents, claimed)
