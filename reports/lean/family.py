"""A family in Lean: its sizes, its vertices and its rules, under the family's own names."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from lbkit.family.algebra import conjuncts, tidy
from lbkit.kernel.family import FrozenFamily, Group, Rule, Vertex
from lbkit.kernel.terms import Expr, Var, number, signature

from . import terms
from .lemmas import Lemmas
from .names import documented, filled, identifier, identifiers
from .scope import Scope
from .terms import FALSE, conj, equation, tuple_of


class LeanRule(NamedTuple):
    """A rule as Lean has it. `condition` leaves out what follows from its ends being nodes."""

    name: str
    over: tuple[Var, ...]
    tail: Vertex
    head: Vertex
    weight: Expr
    condition: Expr

    def at(self, values: Sequence[Expr]) -> LeanRule:
        chosen = {index.name: value for index, value in zip(self.over, values, strict=True)}
        parts = (self.tail, self.head, self.weight, self.condition)
        return LeanRule(self.name, self.over, *(part.substitute(chosen) for part in parts))  # type: ignore[arg-type]


def tidied(vertex: Vertex) -> Vertex:
    return Vertex(vertex.group, tuple(map(tidy, vertex.at)))


def ranges(over: Iterable[Var], at: Iterable[Expr] | None = None) -> Expr:
    """That the indices, or these values of them, are in range."""
    over = list(over)
    pairs = zip(over, over if at is None else at)
    return conj(*(end for i, value in pairs for end in (value >= 0, value < tidy(number(i.size)))))


def node(vertex: Vertex) -> Expr:
    """What `Node` unfolds to."""
    return ranges(vertex.group.over, vertex.at)


def equal(one: Vertex, other: Vertex) -> Expr:
    """What `LeanFamily.equal_iff` turns an equation of vertices into."""
    return conj(*map(equation, one.at, other.at)) if one.group is other.group else FALSE


def _lean_rule(place: int, rule: Rule) -> LeanRule:
    tail, head = tidied(rule.tail), tidied(rule.head)
    implied = {signature(tidy(part)) for end in (tail, head) for part in conjuncts(node(end))}
    parts = {signature(part): part for part in conjuncts(tidy(rule.is_edge))}
    condition = conj(*(part for key, part in parts.items() if key not in implied))
    over = tuple(rule.over.values())
    return LeanRule(f"rule{place + 1}", over, tail, head, tidy(rule.weight), condition)


class LeanFamily:
    def __init__(self, frozen: FrozenFamily) -> None:
        import z3

        self.frozen, self.lemmas, self._solver_context = frozen, Lemmas(), z3.Context()
        self.parameters = dict(zip(frozen.parameters, identifiers(frozen.parameters)))
        self.groups = dict(zip(frozen.groups, identifiers([group.name for group in frozen.groups])))
        self.rules = {rule: _lean_rule(place, rule) for place, rule in enumerate(frozen.rules)}
        self.node_count, self.bit_count = tidy(frozen.vertex_count), tidy(frozen.bit_count)
        self.place_type = " × ".join(["Int"] * len(frozen.bits)) or "Unit"
        self.inputs = f"(x y : {self.place_type} → Bool)"

    @cached_property
    def admitted(self) -> Expr:
        """What `Size.admitted` says. A complete tree has no negative height."""
        frozen = self.frozen
        heights = [t.height >= 0 for t in frozen.trees if t.complete and t.height is not None]
        required = (part for each in (*frozen.requirements, *heights) for part in conjuncts(each))
        parts = [*(Var(name) >= 1 for name in frozen.parameters), *required]
        plain = {signature(Var(name) >= 0) for name in frozen.parameters}
        plain |= {signature(part) for part in parts if tidy(part).op == "true"}
        counted = (part.substitute({"n": self.node_count}) for part in parts)
        return conj(*{signature(p): p for p in counted if signature(p) not in plain}.values())

    # In what the reader must trust

    @property
    def renamed(self) -> list[tuple[str, str]]:
        """The parameters and groups that Lean spells otherwise, each with that spelling."""
        every = [*self.parameters.items(), *((g.name, name) for g, name in self.groups.items())]
        return [(name, spelt) for name, spelt in every if name != spelt]

    def binders(self, over: Iterable[Var], taken: Iterable[str] = ()) -> dict[str, str]:
        names, taken = dict[str, str](), [*taken, *self.parameters.values()]
        for index in over:
            names[index.name] = identifier(index.name, [*taken, *names.values()])
        return names

    def show(self, e: Expr, names: Mapping[str, str] | None = None, binding: int = 0) -> str:
        every = {"n": "nodes", **self.parameters, **(names or {})}
        return terms.show(e, lambda variable: every[variable.name], binding)

    def show_vertex(self, vertex: Vertex, names: Mapping[str, str]) -> str:
        at = [self.show(each, names, terms.ARGUMENT) for each in vertex.at]
        return (
            f"({' '.join([f'.{self.groups[vertex.group]}', *at])})"
            if at
            else f".{self.groups[vertex.group]}"
        )

    def _vertices(self) -> tuple[str, str]:
        kinds, nodes = ["inductive Vertex"], ["def Node : Vertex → Prop"]
        for group, name in self.groups.items():
            member = group.any()
            names = self.binders(i for i in member.at if isinstance(i, Var))
            listed = " ".join(names.values())
            kinds.append(f"| {name} ({listed} : Int)" if names else f"| {name}")
            nodes.append(f"  | .{name}{listed and ' '}{listed} => {self.show(node(member), names)}")
        return f"{kinds[0]}\n  {' '.join(kinds[1:])}", "\n".join(nodes)

    def _note_on(self, rule: Rule) -> str:
        for tree in self.frozen.trees:
            if tree.rules and rule is tree.rules[0]:
                return f"  -- The tree above {self.groups[tree.leaves]}, numbered level by level.\n"
        return ""

    def _rules(self, name: str, marked: bool) -> str:
        lines = [f"inductive {name} {self.inputs} : Graph Vertex"]
        for rule, lean in self.rules.items():
            if rule.marked == marked:
                names = self.binders(lean.over)
                over = f" ({' '.join(names.values())} : Int)" if names else ""
                premise = self.show(lean.condition, names, terms.PREMISE) + " → "
                ends = " ".join(self.show_vertex(end, names) for end in (lean.tail, lean.head))
                edge = f"{name} x y {ends} {self.show(lean.weight, names, terms.ARGUMENT)}"
                lines.append(
                    f"{self._note_on(rule)}  | {lean.name}{over} : "
                    f"{premise if lean.condition.op != 'true' else ''}{edge}"
                )
        return "\n".join(lines)

    @property
    def has_marks(self) -> bool:
        return any(rule.marked for rule in self.rules)

    def _network(self) -> list[str]:
        way = "directed" if self.frozen.directed else "undirected"
        about = (
            "Each rule gives an edge wherever its condition holds and both of its ends are nodes."
        )
        blocks, edges = [documented(about, self._rules("Rule", False))], "(Rule x y)"
        if self.has_marks:
            blocks.append(documented("These edges are marked.", self._rules("Marked", True)))
            edges = "(fun α β ω => Rule x y α β ω ∨ Marked x y α β ω)"
        fields = ["node := Node", f"edge := Graph.{way} {edges} Node"]
        fields += [f"marked := Graph.{way} (Marked x y) Node"] if self.has_marks else []
        network = f"def network {self.inputs} : Network Vertex :=\n  {{ {', '.join(fields)} }}"
        return [*blocks, filled(network)]

    def sizes_and_vertices(self) -> list[str]:
        """The definitions that depend on no size."""
        listed = " ".join(self.parameters.values())
        fields = [f"  ({listed} : Int)"] if listed else []
        size = "\n".join(["class Size where", *fields, f"  admitted : {self.show(self.admitted)}"])
        size += f"\nexport Size ({listed})" if listed else ""
        return [
            documented("The parameters, and what they must meet.", size),
            filled(self._vertices()[0]),
        ]

    def graph(self) -> list[str]:
        """The definitions at one size."""
        names = self.binders(self.frozen.bits)
        place = f"| {tuple_of([*names.values()])} => {self.show(ranges(self.frozen.bits), names)}"
        return [
            documented("The vertices that exist.", self._vertices()[1]),
            filled(f"def nodes : Int := {self.show(self.node_count)}"),
            documented(
                "Alice's input x and Bob's input y each have a bit at these places.",
                f"def Place : {self.place_type} → Prop\n  {place}",
            ),
            *self._network(),
        ]

    # In proofs

    def scope(self) -> Scope:
        """At the start of a proof about any size."""
        scope = Scope(self.lemmas, {"n": "nodes", **self.parameters}, self._solver_context)
        scope.know(self.admitted, "Size.admitted")
        scope.know(Var("n") == self.node_count, "(Eq.refl nodes)")
        return scope

    def template(self, group: Group) -> str:
        """For `terms.applied`: a member of the group."""
        text = f"Vertex.{self.groups[group]}" + " {}" * len(group.over)
        return f"({text})" if group.over else text

    def vertex(self, scope: Scope, vertex: Vertex) -> str:
        return self.template(vertex.group).format(*map(scope.argument, vertex.at))

    def equal_iff(self, scope: Scope, one: Vertex, other: Vertex) -> str:
        """A proof of `one = other ↔ equal(one, other)`."""
        self.lemmas.use("Graphs")
        if one.group is not other.group:
            ends = self.vertex(scope, one), self.vertex(scope, other)
            return scope.apply("different_groups", "Vertex.ctorIdx", *ends, "rfl")
        if not one.at:
            return scope.apply("same_vertex", self.vertex(scope, one))
        injective = f"Vertex.{self.groups[one.group]}.injEq"
        return f"(Iff.of_eq {scope.apply(injective, *one.at, *other.at)})"

    def _by_group(self, scope: Scope, each: Callable[[Scope, Vertex], str]) -> list[str]:
        def case(member: Vertex) -> str:
            inner = scope.inner()
            inner.introduce(*(index for index in member.at if isinstance(index, Var)))
            return inner.close(each(inner, member))

        return [case(group.any()) for group in self.groups]

    def table(self, scope: Scope, entry: Callable[[Vertex], Expr], of: str = "Int") -> str:
        """A function of the vertices, which at a vertex unfolds to its entry."""
        entries = self._by_group(scope, lambda inner, member: inner.argument(entry(member)))
        cases = scope.apply(f"Vertex.casesOn (motive := fun _ => {of}) ν", *entries)
        name = scope.lemmas.fresh("table")
        return scope.define(name, f"Vertex → {of}", f"fun ν => {cases}")

    def every_vertex(self, scope: Scope, each: Callable[[Scope, Vertex], str]) -> str:
        """A proof of `∀ v, ...`, from one for an arbitrary member of each group."""
        return f"(fun ν => {scope.apply('Vertex.casesOn ν', *self._by_group(scope, each))})"

    def every_node(self, scope: Scope, each: Callable[[Scope, Vertex], str]) -> str:
        """Likewise of `∀ v, Node v → ...`."""

        def as_node(inner: Scope, member: Vertex) -> str:
            inner.suppose(node(member))
            return each(inner, member)

        return self.every_vertex(scope, as_node)
