"""Two light walks bound the second path, if one is simple and has a vertex that the other lacks."""

from __future__ import annotations

from collections.abc import Iterator

from lbkit.kernel.family import Pair, Vertex
from lbkit.kernel.rules.two_paths import TwoWays
from lbkit.kernel.steps import substituted
from lbkit.kernel.terms import TRUE, Expr
from lbkit.kernel.walks import Stretch

from ..bounds import Upper, upper
from ..costs import light_walk
from ..family import LeanFamily, equal
from ..scope import Scope
from ..terms import conj, disj
from ..walks import Absence, Listed, no_repeats


def _candidates(listed: Listed) -> Iterator[tuple[Expr, Vertex, int, Expr | None]]:
    """Each with the condition that it is on the walk, its place, and its step on a stretch."""
    for place, item in enumerate(listed.items):
        if isinstance(item, Stretch):
            for end in (item.first, item.last):
                yield item.first <= item.last, item.at(end), place, end
        else:
            yield TRUE, item, place, None


def _differ(outer: Scope, first: Listed, second: Listed) -> str:
    """A proof that some vertex is on the second list alone."""
    scope, family, candidates = outer.inner(), first.family, [*_candidates(second)]
    absences = [Absence.of(scope, family, vertex, first.items) for _, vertex, _, _ in candidates]
    options = [conj(TRUE, each[0], *off.conditions) for each, off in zip(candidates, absences)]

    def alone(inner: Scope, chosen: int, _: str) -> str:
        vertex, place, step = candidates[chosen][1:]
        on, off = second.member(inner, place, step), absences[chosen].proof(inner)
        return f"⟨{family.vertex(inner, vertex)}, {on}, {off}⟩"

    proof = scope.close(scope.by_cases(scope.have(disj(*options)), options, alone))
    return outer.name(proof, f"∃ ν, ν ∈ {second.lists[0]} ∧ ν ∉ {first.lists[0]}")


def _same(scope: Scope, family: LeanFamily, ends: Pair, pair: Pair) -> list[str]:
    return [
        f"({family.equal_iff(scope, *two)}.2 {scope.prove(equal(*two))})" for two in zip(ends, pair)
    ]


@upper
def two_paths(scope: Scope, bound: Upper, ways: TwoWays) -> str:
    scope.lemmas.use("TwoPaths")
    task, family, values = bound.task, bound.task.family, dict(ways.at)
    first, second = (Listed.of(scope, family, walk) for walk in ways[:2])
    walks = [light_walk(scope, bound.edges, each, bound.most) for each in (first, second)]
    differ, (source, target) = _differ(scope, first, second), ways.second.ends
    simple = no_repeats(scope, family, [target, source, *second.items])

    at = {index.name: values.get(index.name, index) for index in task.minimised}
    pairs = {
        place: pair
        for place, pair in enumerate(substituted(task.measure.pairs, at))
        if (pair[0].group, pair[1].group) == (source.group, target.group)
    }
    options = [
        conj(task.valid(place).substitute(at), *map(equal, ways.second.ends, pair))
        for place, pair in pairs.items()
    ]
    alongside = scope.apply(
        "Through.ends", walks[0], *_same(scope, family, ways.first.ends, ways.second.ends)
    )
    arguments = bound.edges.weights(scope), alongside, walks[1], simple, differ
    found = scope.name(scope.apply("Through.second_path", *arguments))

    def answer(inner: Scope, chosen: int, _: str) -> str:
        place = [*pairs][chosen]
        same = _same(inner, family, ways.second.ends, pairs[place])
        return task.answered(inner, place, at, inner.apply("SecondPathAtMost.ends", found, *same))

    return scope.by_cases(scope.have(disj(*options)), options, answer)
