"""The edges that a measure sees, in proofs: that one is there, and what holds of them all."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from lbkit.kernel.edges import Edge
from lbkit.kernel.family import FrozenFamily, Pair, Rule, Vertex
from lbkit.kernel.terms import Expr, Var

from .family import LeanFamily, LeanRule, equal, node
from .scope import Scope
from .terms import conj, neg, part_of


class Arc(NamedTuple):
    """Where `there` holds, an edge of this weight leads from `tail` to `head`."""

    tail: Vertex
    head: Vertex
    weight: Expr
    there: Expr
    proof: Callable[[str], str]
    """From a proof of `there`, one of the edge."""


class Case(NamedTuple):
    """An arbitrary edge of a rule, in one direction. `at` has the rule's indices."""

    rule: Rule
    at: tuple[Var, ...]
    tail: Vertex
    head: Vertex
    weight: Expr
    backward: bool


def guard(rule: LeanRule) -> Expr:
    """That the rule gives this edge."""
    return conj(rule.condition, node(rule.tail), node(rule.head))


@dataclass(frozen=True)
class Edges:
    """Those of `network x y`, or its marked ones, perhaps without one that has `failed`."""

    family: LeanFamily
    marked: bool = False
    failed: Pair | None = None

    @property
    def frozen(self) -> FrozenFamily:
        """The family whose rules the kernel's steps count."""
        return self.family.frozen.marked_only() if self.marked else self.family.frozen

    @property
    def _field(self) -> str:
        return "marked" if self.marked else "edge"

    @property
    def removed(self) -> list[Pair]:
        if self.failed is None:
            return []
        return [self.failed] if self.frozen.directed else [self.failed, self.failed[::-1]]

    def without(self, failed: Pair | None) -> Edges:
        return replace(self, failed=failed)

    def text(self, scope: Scope) -> str:
        graph = f"(network x y).{self._field}"
        for ends in self.removed:
            scope.lemmas.use("Model.Failures")
            graph = scope.apply(
                "Graph.without", graph, *(self.family.vertex(scope, v) for v in ends)
            )
        return graph

    def _differs(self, scope: Scope, ends: Pair, removed: Pair) -> tuple[Expr, str]:
        """That the ends are not the removed ones, and the proof that this is what Lean means."""
        same = [self.family.equal_iff(scope, mine, theirs) for mine, theirs in zip(ends, removed)]
        return neg(conj(*map(equal, ends, removed))), f"(not_congr (and_congr {' '.join(same)}))"

    # That an edge is there

    def _rule_lemma(self, rule: Rule) -> str:
        family, lean = self.family, self.family.rules[rule]
        if (name := f"{self._field}_{lean.name}") in family.lemmas:
            return name
        scope, inductive = family.scope(), "Marked" if rule.marked else "Rule"
        binders = "".join(f" ({scope.call(index)} : Int)" for index in lean.over)
        shown = [] if lean.condition.op == "true" else ["η.1"]
        made = scope.apply(f"{inductive}.{lean.name}", *lean.over, *shown)
        if family.has_marks and not self.marked:
            made = f"(Or.in{'r' if rule.marked else 'l'} {made})"
        edge = " ".join(
            [
                *(family.vertex(scope, v) for v in (lean.tail, lean.head)),
                scope.argument(lean.weight),
            ]
        )
        binders += f" (η : {scope.show(guard(lean))})"
        statement = f"{family.inputs}{binders} :\n    {self.without(None).text(scope)} {edge}"
        proof = f"⟨{made}, η.2⟩"
        return family.lemmas.theorem(
            name, statement, proof if self.frozen.directed else f"Or.inl {proof}"
        )

    def of_rule(self, scope: Scope, rule: Rule, at: Sequence[Expr], backward: bool = False) -> Arc:
        """The rule's edge at these values of its indices. Only an undirected one goes backward."""
        lean = self.family.rules[rule].at(at)
        ends = (lean.head, lean.tail) if backward else (lean.tail, lean.head)
        differ = [self._differs(scope, ends, removed) for removed in self.removed]
        lemma = self._rule_lemma(rule)

        def proof(there: str) -> str:
            parts = [part_of(there, place, 1 + len(differ)) for place in range(1 + len(differ))]
            edge = scope.apply(lemma, "x", "y", *at, parts[0])
            edge = f"(Or.symm {edge})" if backward else edge
            for (_, same), part in zip(differ, parts[1:]):
                edge = f"(And.intro {edge} ({same}.2 {part}))"
            return edge

        there = conj(guard(lean), *(condition for condition, _ in differ))
        return Arc(*ends, lean.weight, there, _typed(scope, there, proof))

    def between(self, scope: Scope, edges: Iterable[Edge], ends: Pair) -> list[Arc]:
        """Those of the kernel's witnesses that could lead from one end to the other."""
        rules, arcs = self.frozen.rules, []
        for number, at, backward in edges:
            if number < len(rules) and not (backward and self.frozen.directed):
                arc = self.of_rule(scope, rules[number], at, backward)
                if (arc.tail.group, arc.head.group) == (ends[0].group, ends[1].group):
                    arcs.append(self._moved(scope, arc, ends))
        return arcs

    def _moved(self, scope: Scope, arc: Arc, ends: Pair) -> Arc:
        pairs = [*zip((arc.tail, arc.head), ends)]
        tail, head = (self.family.equal_iff(scope, *pair) for pair in pairs)
        graph = self.text(scope)

        def proof(there: str) -> str:
            same = f"({tail}.2 {there}.2.1)", f"({head}.2 {there}.2.2)"
            return scope.apply(f"Graph.between (G := {graph})", arc.proof(f"{there}.1"), *same)

        there = conj(arc.there, *(equal(*pair) for pair in pairs))
        return Arc(*ends, arc.weight, there, _typed(scope, there, proof))

    # What holds of all edges

    def _cases_lemma(self) -> str:
        family, directed = self.family, self.frozen.directed
        if (name := f"every_{self._field}") in family.lemmas:
            return name
        scope, hypotheses, cases = family.scope(), [], {False: [""], True: [""]}
        for rule in self.frozen.rules:
            lean, inner = family.rules[rule], scope.inner()
            over = [inner.call(index) for index in lean.over]
            ends, weight = (
                [family.vertex(inner, v) for v in (lean.tail, lean.head)],
                inner.argument(lean.weight),
            )
            holds = " ∧ ".join(
                f"φ {' '.join(way)} {weight}" for way in [ends, ends[::-1]][: 2 - directed]
            )
            each = f"∀ {' '.join(over)} : Int, " if over else ""
            hypotheses.append(
                f"\n    ({lean.name}₀ : {each}{inner.argument(guard(lean))} → {holds})"
            )
            bound, condition = ([], "trivial") if lean.condition.op == "true" else (["η"], "η")
            used = f"{lean.name}₀ {' '.join(over)} ⟨{condition}, ε⟩"
            cases[rule.marked].append(f"| {' '.join([lean.name, *over, *bound])} => exact {used}")
        holds = "φ α β ω" if directed else "φ α β ω ∧ φ β α ω"
        kinds = [True] if self.marked else [False, True] if family.has_marks else [False]
        lines = ["by"]
        for marked in kinds:
            inductive = "Marked" if marked else "Rule"
            given = f"α β ω (ρ : {inductive} x y α β ω) (ε : Node α ∧ Node β)"
            lines.append(f"have of{inductive}₀ {given} : {holds} := by")
            lines.append(
                "  cases ρ" + (" with" if cases[marked][1:] else "") + "\n  ".join(cases[marked])
            )
        shown = [f"(of{'Marked' if marked else 'Rule'}₀ _ _ _ · ε)" for marked in kinds]
        used = f"(ρ.elim {' '.join(shown)})" if len(kinds) > 1 else f"({shown[0]} ρ)"
        if directed:
            lines.append(f"exact fun _ _ _ ⟨ρ, ε⟩ => {used}")
        else:
            lines.append(
                f"exact fun _ _ _ η => η.elim (fun ⟨ρ, ε⟩ => {used}.1) (fun ⟨ρ, ε⟩ => {used}.2)"
            )
        statement = f"{family.inputs} (φ : Graph Vertex){''.join(hypotheses)} :\n    "
        statement += f"∀ α β ω, (network x y).{self._field} α β ω → φ α β ω"
        return family.lemmas.theorem(name, statement, "\n".join(lines))

    def every(
        self, scope: Scope, holds: str, each: Callable[[Scope, Case], str], reverse: str = ""
    ) -> str:
        """A proof of `∀ α β ω, edge α β ω → holds`, where `holds` speaks of α, β and ω.

        If no edge has failed, the lemma `reverse` may give each backward case from the forward one.
        """
        vertex = self.family.vertex
        for a, b in reversed(self.removed):
            holds = f"¬(α = {vertex(scope, a)} ∧ β = {vertex(scope, b)}) → {holds}"
        cases = [
            self._of_each_edge(scope.inner(), rule, each, reverse) for rule in self.frozen.rules
        ]
        proof = scope.apply(self._cases_lemma(), "x", "y", f"(fun α β ω => {holds})", *cases)
        parts = {0: "η", 1: "η.1 η.2", 2: "η.1.1 η.1.2 η.2"}[len(self.removed)]
        return f"(fun α β ω η => {proof} α β ω {parts})" if self.removed else proof

    def _of_each_edge(
        self, scope: Scope, rule: Rule, each: Callable[[Scope, Case], str], reverse: str
    ) -> str:
        at = tuple(index.fresh() for index in rule.over.values())
        lean, ways = self.family.rules[rule].at(at), []
        scope.introduce(*at)
        scope.suppose(guard(lean))
        for backward in (False,) if self.frozen.directed or reverse else (False, True):
            inner, ends = (
                scope.inner(),
                (lean.head, lean.tail) if backward else (lean.tail, lean.head),
            )
            for removed in self.removed:
                condition, same = self._differs(inner, ends, removed)
                inner.know(condition, f"({same}.1 {inner.take()})")
            ways.append(inner.close(each(inner, Case(rule, at, *ends, lean.weight, backward))))
        if reverse and not self.frozen.directed:
            scope.lemmas.use("Graphs")
            return scope.close(scope.apply("both_ways", ways[0], f"({reverse})"))
        return scope.close(scope.apply("And.intro", *ways) if len(ways) > 1 else ways[0])

    def weights(self, scope: Scope) -> str:
        """A proof that no edge has a negative weight, which rests on the size alone."""
        family, whole = self.family, self.without(None)
        if (name := f"{self._field}_weights") not in family.lemmas:
            top = family.scope()
            proof = whole.every(top, "0 ≤ ω", lambda inner, edge: inner.prove(edge.weight >= 0))
            statement = f"{family.inputs} : ∀ α β ω, {whole.text(top)} α β ω → 0 ≤ ω"
            family.lemmas.theorem(name, statement, proof)
        return f"(fun α β ω η => {name} x y α β ω η{'.1' * len(self.removed)})"


def _typed(scope: Scope, there: Expr, proof: Callable[[str], str]) -> Callable[[str], str]:
    """The proof of a condition is written once, with its type, however many parts are used."""

    def typed(given: str) -> str:
        if not given.startswith(("(", "⟨")):
            return proof(given)
        name = scope.lemmas.fresh("h")
        return f"(have {name} : {scope.show(there)} := {given}; {proof(name)})"

    return typed
