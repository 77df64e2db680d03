"""From an edge or a vertex of unknown kind to arithmetic on its indices."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from lbkit.kernel.family import Group, Pair, Rule, Vertex
from lbkit.kernel.terms import Expr, Var, indices, number

from .edges import Case, Edges, guard
from .family import LeanFamily, equal
from .scope import Scope
from .task import exists, witnessed
from .terms import conj, disj, equation


def is_in_group(
    family: LeanFamily, scope: Scope, vertex: str, group: Group, proof: str
) -> tuple[Vertex, str]:
    """`proof` shows that the vertex has the group's number. Returns a member that it equals."""
    place = family.frozen.groups.index(group)
    if (name := f"in_group{place}") not in family.lemmas:
        top, member = family.scope(), group.any()
        over = [top.call(index) for index in indices(*member.at).values()]

        def case(inner: Scope, other: Vertex) -> str:
            shown = witnessed(inner, other.at, "rfl")
            return f"(fun _ => {shown})" if other.group is group else "(Bool.noConfusion ·)"

        is_it = exists(over, f"ν = {family.vertex(top, member)}")
        statement = f": ∀ ν : Vertex, ν.ctorIdx.beq {place} = true → {is_it}"
        family.lemmas.theorem(name, statement, family.every_vertex(top, case))
    member = group.any()
    return member, scope.obtain(scope.apply(name, vertex, proof), *indices(*member.at).values())


class _Option(NamedTuple):
    """That a rule gives the edge. `hidden` has those of its indices that no end shows."""

    rule: Rule
    backward: bool
    holds: Expr
    hidden: dict[str, Var]


def _options(edges: Edges, ends: Pair, weight: Expr) -> list[_Option]:
    options = []
    for rule in edges.frozen.rules:
        lean = edges.family.rules[rule]
        for backward in (False,) if edges.frozen.directed else (False, True):
            tail, head = ends[::-1] if backward else ends
            if (lean.tail.group, lean.head.group) == (tail.group, head.group):
                subscripts = zip((*lean.tail.at, *lean.head.at), (*tail.at, *head.at))
                shown = {index.name: at for index, at in subscripts if isinstance(index, Var)}
                hidden = {i.name: i.fresh() for i in lean.over if i.name not in shown}
                edge = lean.at([(shown | hidden)[index.name] for index in lean.over])
                same = equal(edge.tail, tail), equal(edge.head, head), equation(weight, edge.weight)
                options.append(_Option(rule, backward, conj(guard(edge), *same), hidden))
    return options


def _hidden(options: Sequence[_Option]) -> list[Var]:
    return [index for option in options for index in option.hidden.values()]


def _lemma(edges: Edges, groups: tuple[Group, Group]) -> str:
    family = edges.family
    places = "_".join(str(family.frozen.groups.index(group)) for group in groups)
    if (name := f"{'marked' if edges.marked else 'edge'}_between{places}") in family.lemmas:
        return name
    scope, ends, weight = family.scope(), (groups[0].any(), groups[1].any()), Var("w").fresh()
    over = [*indices(*ends[0].at, *ends[1].at).values(), weight]
    binders = " ".join(map(scope.call, over))
    options, inner = _options(edges, ends, weight), scope.inner()
    some = disj(*(option.holds for option in options))
    conclusion = exists([*map(inner.call, _hidden(options))], inner.show(some))

    def each(inner: Scope, edge: Case) -> str:
        for mine, theirs in zip((edge.tail, edge.head), ends):
            same = f"({family.equal_iff(inner, mine, theirs)}.1 {inner.take()})"
            if mine.group is not theirs.group:
                return f"(False.elim {same})"
            inner.know(equal(mine, theirs), same)
        inner.suppose(equation(edge.weight, weight))
        at, values = dict(zip(edge.rule.over, edge.at)), dict[str, Expr]()
        for option in options:
            is_it = (option.rule, option.backward) == (edge.rule, edge.backward)
            values |= {v.name: at[i] if is_it else number(0) for i, v in option.hidden.items()}
        return witnessed(inner, [*values.values()], inner.prove(some.substitute(values)))

    tail, head, its_weight = *(family.vertex(scope, end) for end in ends), scope.show(weight)
    holds = f"α = {tail} → β = {head} → ω = {its_weight} → {conclusion}"
    edge = f"{edges.text(scope)} {tail} {head} {its_weight}"
    proof = scope.apply(edges.every(scope, holds, each), "_ _ _ τ rfl rfl rfl")
    statement = f"{family.inputs} ({binders} : Int) (τ : {edge}) :\n    {conclusion}"
    return family.lemmas.theorem(name, statement, proof)


def know_edge(scope: Scope, edges: Edges, ends: Pair, weight: Expr, proof: str) -> None:
    """From a proof that an edge of this weight joins the ends: that some rule gives it."""
    lemma, options = _lemma(edges, (ends[0].group, ends[1].group)), _options(edges, ends, weight)
    shown = scope.apply(lemma, "x", "y", *ends[0].at, *ends[1].at, weight, proof)
    scope.know(disj(*(each.holds for each in options)), scope.obtain(shown, *_hidden(options)))
