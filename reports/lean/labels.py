"""Upper bounds on distances, as arithmetic on labels that no edge raises by more than it weighs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from lbkit.kernel.edges import Edge
from lbkit.kernel.family import Chain, Pair, Vertex
from lbkit.kernel.steps import substituted
from lbkit.kernel.terms import Expr, Var, number
from lbkit.kernel.walks import SCALE, Stretch, Walk

from .edges import Arc, Edges
from .family import equal
from .lemmas import Missing
from .scope import Scope
from .terms import applied, arrow, conj, neg


def rising_step(scope: Scope, step: Var, value: Expr, first: Expr, last: Expr) -> Var:
    """A step at which the value rises, if it is higher at `last` than at `first`.

    So what is known of this one step bounds the whole rise.
    """
    scope.lemmas.use("Labels")
    found, function = Var("r").fresh(), scope.function([step], value)
    start, end, here, after = (
        value.substitute({step.name: at}) for at in (first, last, found, found + 1)
    )
    proof = scope.obtain(scope.apply("exists_rising_step", function, first, last), found)
    there = conj(first <= found, found < last, here < after)
    scope.know(arrow(first <= last, arrow(start < end, there)), proof)
    return found


class Labels(NamedTuple):
    """A function called `name`, with a proof that it is `Feasible` for the edges."""

    edges: Edges
    name: str
    feasible: str

    @classmethod
    def distances(
        cls, scope: Scope, edges: Edges, source: Vertex, most: Expr
    ) -> tuple[Labels, str]:
        """The distances from a vertex, and a proof of `∀ t, label t ≤ most → DistanceAtMost ..`."""
        scope.lemmas.use("Labels")
        name, start = scope.lemmas.fresh("label"), edges.family.vertex(scope, source)
        lemma = f"exists_distances (G := {edges.text(scope)})"
        proof = scope.obtain(scope.apply(lemma, edges.weights(scope), start, most), name)
        labels = cls(edges, name, f"{proof}.2.1")
        scope.know(labels.of(source) <= 0, f"{proof}.1")
        return labels, f"{proof}.2.2"

    def of(self, vertex: Vertex) -> Expr:
        return applied(f"{self.name} {self.edges.family.template(vertex.group)}", *vertex.at)

    def know_arc(self, scope: Scope, arc: Arc) -> None:
        ends = [self.edges.family.vertex(scope, end) for end in (arc.tail, arc.head)]
        scope.know_where(
            arc.there,
            self.of(arc.head) <= self.of(arc.tail) + arc.weight,
            lambda there: scope.apply(self.feasible, *ends, arc.weight, arc.proof(there)),
        )

    def know_edges(self, scope: Scope, edges: Iterable[Edge], ends: Pair) -> None:
        """What the kernel's witnesses, shortcuts too, say of the labels of two vertices."""
        frozen, edges = self.edges.frozen, list(edges)
        for arc in self.edges.between(scope, edges, ends):
            self.know_arc(scope, arc)
        for place, at, backward in edges:
            if place >= len(frozen.rules) and not (backward and frozen.directed):
                rule = frozen.shortcuts[place - len(frozen.rules)].rule
                groups = [rule.tail.group, rule.head.group][:: -1 if backward else 1]
                if groups == [end.group for end in ends]:
                    self._know_shortcut(scope, place - len(frozen.rules), at, backward)

    def know_walk(self, scope: Scope, walk: Walk) -> None:
        latest = [walk.start]  # a stretch may be empty
        for item, edges in walk.legs:
            entry = item.at(item.first) if isinstance(item, Stretch) else item
            for vertex in latest:
                self.know_edges(scope, edges, (vertex, entry))
            if isinstance(item, Stretch):
                self._know_stretch(scope, item)
            latest = [*latest, item.at(item.last)] if isinstance(item, Stretch) else [item]

    def _know_stretch(self, scope: Scope, stretch: Stretch) -> None:
        here, step = self.of(stretch.vertex), stretch.step
        value = SCALE * here - stretch.sum.before if stretch.sum else here - step * stretch.most

        def know_step(inner: Scope, r: Var) -> None:
            edges = substituted(stretch.edges, {step.name: r})
            self.know_edges(inner, edges, (stretch.at(r), stretch.at(r + 1)))

        know_no_rise(scope, step, value, stretch.first, stretch.last, know_step)

    # Shortcuts

    def _shortcut(self, place: int, at: Sequence[Expr], backward: bool) -> tuple[Expr, Expr]:
        """That the shortcut is there, and what it then says of the labels."""
        rule = self.edges.frozen.shortcuts[place].rule
        values = dict(zip(rule.over, at, strict=True))
        ends = [end.substitute(values) for end in (rule.tail, rule.head)][:: -1 if backward else 1]
        there = [rule.is_edge.substitute(values)]
        there += [neg(conj(*map(equal, ends, way))) for way in self.edges.removed]
        return conj(*there), self.of(ends[1]) <= self.of(ends[0]) + rule.weight.substitute(values)

    def _know_shortcut(self, scope: Scope, place: int, at: Sequence[Expr], backward: bool) -> None:
        failed = [each for end in self.edges.failed or () for each in end.at]
        lemma = self._shortcut_lemma(place, backward)
        arguments: list[Expr | str] = ["x", "y", *failed, self.name, self.feasible, *at]
        scope.know_where(
            *self._shortcut(place, at, backward),
            lambda there: scope.apply(lemma, *arguments, there),
        )

    def _shortcut_lemma(self, place: int, backward: bool) -> str:
        from .trees import know_tree_shortcut

        family, shortcut = self.edges.family, self.edges.frozen.shortcuts[place]
        failed = [end.group.any() for end in self.edges.failed or ()]
        name = "_".join(
            [f"shortcut{place + 1}", *["back"] * backward, *["marked"] * self.edges.marked]
            + [str(family.frozen.groups.index(end.group)) for end in failed]
        )
        if name in family.lemmas:
            return name
        scope = family.scope()
        labels = Labels(self.edges.without((failed[0], failed[1]) if failed else None), "ℓ", "φ")
        ends = "".join(
            f" ({scope.call(i)} : Int)" for end in failed for i in end.at if isinstance(i, Var)
        )
        binders = (
            f"{family.inputs}{ends} (ℓ : Vertex → Int) (φ : Feasible {labels.edges.text(scope)} ℓ)"
        )
        over = list(shortcut.rule.over.values())
        binders += "".join(f" ({scope.call(index)} : Int)" for index in over)
        there, rise = labels._shortcut(place, over, backward)
        scope.suppose(there)
        if isinstance(shortcut.through, Chain):
            labels._know_chain(
                scope, shortcut.through, (shortcut.rule.tail, shortcut.rule.head), backward
            )
        else:
            know_tree_shortcut(scope, labels, shortcut, backward)
        statement = f"{binders} :\n    {scope.show(arrow(there, rise))}"
        return family.lemmas.theorem(name, statement, scope.close(scope.prove(rise)))

    def _know_chain(self, scope: Scope, chain: Chain, ends: Pair, backward: bool) -> None:
        (*over, place), step = chain.inner.over, Var("step").fresh()
        first, last = (
            end.at[-1] if end.group is chain.inner else otherwise
            for end, otherwise in zip(ends, (number(0), chain.whole.weight - 2))
        )
        here = self.of(chain.inner[*over, step])

        def know_rules(inner: Scope, at_place: Expr) -> None:
            for rule in chain.rules:
                at = [at_place if name == place.name else i for name, i in rule.over.items()]
                self.know_arc(inner, self.edges.of_rule(inner, rule, at, backward))

        know_no_rise(scope, step, (0 - here if backward else here) - step, first, last, know_rules)
        know_rules(scope, number(0))


def know_no_rise(
    scope: Scope,
    step: Var,
    value: Expr,
    first: Expr,
    last: Expr,
    know_step: Callable[[Scope, Var], None],
) -> None:
    """That the value is no higher at `last` than at `first`, as far as its steps show that.

    `know_step` adds what is known of the step from r to r + 1.
    """
    start, end = (value.substitute({step.name: at}) for at in (first, last))
    inner = scope.inner()
    inner.suppose(first <= last)
    know_step(inner, rising_step(inner, step, value, first, last))
    try:
        scope.have(arrow(first <= last, end <= start), inner.close(inner.prove(end <= start)))
    except Missing:  # it holds only on some inputs
        know_step(scope, rising_step(scope, step, value, first, last))
