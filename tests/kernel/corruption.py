"""Corrupting true proofs at random. Whatever the kernel still accepts must be true.

`PYTHONPATH=tests python -m kernel.corruption 5000` reports the counts.
"""

import random
import sys
from collections import Counter
from dataclasses import fields, is_dataclass, replace
from fractions import Fraction
from functools import cache, partial
from pathlib import Path

from kernel.judging import can_judge, is_false

import lbkit
from lbkit.kernel import facts
from lbkit.kernel.check import Checked, check
from lbkit.kernel.family import Group, Vertex
from lbkit.kernel.steps import Step, same
from lbkit.kernel.terms import CONDITIONS, Expr, Var, number
from lbkit.prove.solver import work_on
from lbkit.runtime.effort import Budget

EXAMPLES = Path(__file__).parents[2] / "examples"
SUBJECTS = (
    *(f"{EXAMPLES / 'rules.py'}:{name}" for name in ("ring", "fan")),
    *("kssp-undirected", "dso-directed", "apsisp-directed", "diameter-dense"),
)


@cache
def true_steps():
    """Each with its family, and the proofs of its premises."""
    found = []
    for subject in SUBJECTS:
        (section,) = lbkit.verify(subject).sections
        claims = filter(None, (*section.claims, section.theorem))
        proofs = (proof for claim in claims for proof in (claim.amended or claim).proofs)
        steps = dict.fromkeys(step for proof in proofs for step in proof.walk())
        family = section.families[0].family
        found += [(family, each) for each in steps if _has_an_oracle(each.step.conclusion)]
    return found


def _has_an_oracle(fact):
    return can_judge(fact) or isinstance(fact, facts.Reaches)


def _children(data):
    if isinstance(data, Var | Group):
        return []
    if isinstance(data, Expr):
        return [part for part in data.args if isinstance(part, Expr)]
    if is_dataclass(data):
        return [getattr(data, field.name) for field in fields(data)]
    return [*data] if isinstance(data, tuple) else []


def _with_child(data, place, child):
    children = _children(data)
    children[place] = child
    if isinstance(data, Expr):
        return Expr(data.op, *data.args[: len(data.args) - len(children)], *children)
    if is_dataclass(data):
        return replace(data, **{fields(data)[place].name: child})
    return tuple(children) if type(data) is tuple else type(data)(*children)


def _changed(data, family, draw):
    """One number, index, rule number, flag, vertex or list, made a little different."""
    if isinstance(data, bool):
        return not data
    if isinstance(data, int | Fraction):
        return data + draw.choice([-1, 1]) * draw.choice(
            [1, 1, Fraction(1, 2)][: 2 + isinstance(data, Fraction)]
        )
    if isinstance(data, Expr) and data.op in CONDITIONS:
        return ~data
    if isinstance(data, Expr):
        symbol = draw.choice([Var(name) for name in family.defaults] + [*family.bits])
        return draw.choice([data + 1, data - 1, number(0), 2 * data, symbol])
    if isinstance(data, Vertex):
        group = draw.choice(family.groups)
        return Vertex(group, (*data.at, *group.first.at)[: len(group.over)])
    if type(data) is tuple and data:
        return draw.choice([data[1:], data[:-1], data[::-1], data + data[:1]])
    return (
        {"meet": "disjoint", "disjoint": "meet"}.get(data, data) if isinstance(data, str) else data
    )


def corrupted(data, family, draw):
    children = _children(data)
    places = [place for place, child in enumerate(children) if child is not None]
    if not places or draw.random() < (0.5 if isinstance(data, Expr) else 0.12):
        return _changed(data, family, draw)
    place = draw.choice(places)
    return _with_child(data, place, corrupted(children[place], family, draw))


def _bolder(fact, draw):
    """A conclusion that says a little more, so that a corrupt argument has something to prove."""
    if isinstance(fact, facts.Bound) and isinstance(fact.low, Expr):
        return fact._replace(low=fact.low + 1)
    if isinstance(fact, facts.Bound) and fact.high is not None:
        return fact._replace(high=fact.high - 1)
    if isinstance(fact, facts.Diameter):
        return facts.Diameter(fact.most // draw.choice([2, 4]))
    if isinstance(fact, facts.CutCapacity):
        width = "links" if fact.cut.horizon is None else "messages"
        return facts.CutCapacity(replace(fact.cut, **{width: fact.cut.width - 1}))
    if isinstance(fact, facts.Reaches) and isinstance(fact.order, facts.Exponents):
        more = draw.choice(["n", "log", "loglog"])
        return fact._replace(
            order=fact.order._replace(**{more: getattr(fact.order, more) + Fraction(1, 9)})
        )
    return fact


def _is_false(family, fact, true):
    """A true order is the best that its sizes give, so nothing above it is true there."""
    if not isinstance(fact, facts.Reaches):
        return is_false(family, fact, most_sizes=8)
    if not isinstance(true.order, facts.Exponents) or not same(fact[:4], true[:4]):
        return None
    ends = [
        ((e.n, *e[1:3]), (e.n + e.k * bool(true.sizes.factor), *e[1:3]))
        for e in (fact.order, true.order)
    ]
    return any(claimed > real for claimed, real in zip(*ends))


def _corrupt_step(family, proof, draw):
    rule, fact, arguments, premises = proof.step
    if draw.random() < 0.5:
        fact = _bolder(fact, draw)
    for _ in range(draw.choice([1, 1, 2])):
        part = draw.random()
        if part < 0.6 and arguments is not None:
            arguments = corrupted(arguments, family, draw)
        elif part < 0.9 or not premises:
            fact = corrupted(fact, family, draw)
        else:
            others = [each.step for own, each in true_steps() if own is family]
            premises = draw.choice([premises[::-1], (draw.choice(others), *premises[1:])])
    return Step(rule, fact, arguments, premises)


def trial(seed):
    draw = random.Random(seed)
    while True:
        family, proof = draw.choice(true_steps())
        step = _corrupt_step(family, proof, draw)
        if not same(step[:3], proof.step[:3]) or step.premises is not proof.step.premises:
            break
    outcome = check(proof.family, step, partial(work_on, Budget().at_most(0.5)), proof.premises)
    if not isinstance(outcome, Checked):
        return "rejected"
    verdicts = {
        True: "accepted and false",
        False: "accepted and true",
        None: "accepted, not judged",
    }
    false = _is_false(family, step.conclusion, proof.step.conclusion)
    return verdicts[None if false is None else bool(false)]


if __name__ == "__main__":
    outcomes = {seed: trial(seed) for seed in range(int(sys.argv[1]))}
    print(dict(Counter(outcomes.values())))
    print("False:", [seed for seed, outcome in outcomes.items() if outcome.endswith("false")])
