"""A walk bounds a distance from above. Of several, one is there on each input."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from lbkit.kernel.family import Vertex
from lbkit.kernel.rules.path import Way
from lbkit.kernel.steps import substituted
from lbkit.kernel.terms import Expr

from ..bounds import Upper, upper
from ..labels import Labels
from ..scope import Scope
from ..task import Values
from ..terms import conj, disj


class _Option(NamedTuple):
    """Where it `holds`, the pair at this `place` is near enough, by `near`."""

    holds: Expr
    place: int
    at: Values
    target: Vertex
    label: Expr
    near: str


@upper
def path(scope: Scope, bound: Upper, ways: Sequence[Way]) -> str:
    task, options = bound.task, []
    for walk, values in ways:
        at = {index.name: index for index in task.minimised} | dict(values)
        at = {index.name: at[index.name] for index in task.minimised}
        edges = bound.edges.without(substituted(task.measure.failed, at))
        for place, (source, target) in enumerate(substituted(task.measure.pairs, at)):
            if (source.group, target.group) == (walk.ends[0].group, walk.ends[1].group):
                labels, near = Labels.distances(scope, edges, source, bound.most)
                labels.know_walk(scope, walk)
                holds = conj(task.valid(place).substitute(at), labels.of(target) <= bound.most)
                options.append(_Option(holds, place, at, target, labels.of(target), near))

    def answer(inner: Scope, chosen: int, proof: str) -> str:
        option = options[chosen]
        near = inner.apply(option.near, task.family.vertex(inner, option.target), f"{proof}.2")
        return task.answered(inner, option.place, option.at, near)

    conditions = [option.holds for option in options]
    return scope.by_cases(scope.have(disj(*conditions)), conditions, answer)
