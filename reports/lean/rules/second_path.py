"""If every light path needs each edge of one walk, there is no second light path.

Two different paths give a label that rises from the source to the target, and so over some hop of
the walk. One of the paths does without that hop, and the heights show that it is heavy.
"""

from __future__ import annotations

from lbkit.kernel.family import Pair, Vertex
from lbkit.kernel.heights import HOP, Heights
from lbkit.kernel.rules.second_path import Bottlenecks
from lbkit.kernel.steps import substituted
from lbkit.kernel.terms import Expr, Var, all_of
from lbkit.kernel.walks import Hop, Stretch

from ..bounds import Lower, know_heights, lower
from ..edges import Case, Edges
from ..labels import rising_step
from ..neighbours import every_edge_between
from ..scope import Scope
from ..terms import applied, arrow, conj, equation
from ..walks import entries, merged


def _single(scope: Scope, edges: Edges, ends: Pair) -> str:
    """A proof that all edges between the ends have one weight."""
    graph = " ".join([edges.text(scope), *(edges.family.vertex(scope, end) for end in ends)])

    def alike(inner: Scope, one: Case) -> str:
        holds = f"{inner.argument(one.weight)} = ω"
        return every_edge_between(
            inner,
            edges,
            ends,
            holds,
            lambda last, two: last.prove(equation(one.weight, two.weight)),
        )

    return every_edge_between(scope, edges, ends, f"∀ ϖ, {graph} ϖ → ω = ϖ", alike)


def _heavy_without(scope: Scope, bound: Lower, heights: Heights, hop: Hop, detours: str) -> str:
    """A proof of the goal, if the hop is active and the label rises over it."""
    assert bound.pair is not None
    ends, removed = (hop.tail, hop.head), HOP.fresh()
    scope.suppose(hop.active)
    rises = scope.take()
    named = scope.obtain(f"(⟨_, rfl⟩ : ∃ ι : Int, ι = {scope.argument(hop.number)})", removed)
    scope.know(equation(removed, hop.number), named)
    shown = (bound.task.family.vertex(scope, end) for end in ends)
    near = scope.name(scope.apply(detours, *shown, rises, _single(scope, bound.edges, ends)))
    if bound.edges.frozen.directed:
        near = f"({near}.in_supergraph fun _ _ _ => And.left)"
    heights = substituted(heights, {HOP.name: removed})
    know_heights(scope, bound.edges.without(ends), heights, bound.pair, near, bound.value)
    return scope.close(scope.prove(bound.goal))


@lower
def second_path(scope: Scope, bound: Lower, bottlenecks: Bottlenecks) -> str:
    assert bound.pair is not None
    scope.lemmas.use("Bottlenecks")
    (walk, heights), name = bottlenecks, scope.lemmas.fresh("label")
    found = scope.obtain(f"(SecondPathAtMost.detours {bound.measured})", name)
    items = list(entries(scope, merged(scope, walk.items)))
    plain = scope.inner()  # the heights have no use for what is known of the label

    def label(vertex: Vertex) -> Expr:
        return applied(f"{name} {bound.task.family.template(vertex.group)}", *vertex.at)

    def know_needed(hop: Hop, steps: dict[Var, Var]) -> None:
        """It is proved for all values of the keys, and known at their values."""
        inner = plain.inner()
        inner.introduce(*steps)
        needed = arrow(hop.active, arrow(label(hop.tail) < label(hop.head), bound.goal))
        every = "".join(f"∀ {inner.show(r)} : Int, " for r in steps) + inner.show(needed)
        lemma = scope.name(_heavy_without(inner, bound, heights, hop, f"{found}.2"), every)
        at = {r.name: value for r, value in steps.items()}
        scope.know(needed.substitute(at), scope.apply(lemma, *at.values()))

    for item, taken, vertex, latest, count in items:
        for is_here, tail in latest:
            know_needed(Hop(all_of(is_here, taken), tail, vertex, count), {})
        if isinstance(item, Stretch):
            r = Var("r").fresh()
            rising = rising_step(scope, r, label(item.at(r)), item.first, item.last)
            active = conj(item.first <= r, r < item.last)
            hop = Hop(active, item.at(r), item.at(r + 1), count + 1 + r - item.first)
            know_needed(hop, {r: rising})
    scope.know(label(bound.pair[0]) < label(bound.pair[1]), f"{found}.1")
    return scope.prove(bound.goal)
