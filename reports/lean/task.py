"""What an algorithm is asked in a family's networks, and what the inputs of a row are like."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property

from lbkit.family.algebra import conjuncts, tidy
from lbkit.kernel.facts import Setting
from lbkit.kernel.family import Pair, Vertex
from lbkit.kernel.hypotheses import SHOWS_NO
from lbkit.kernel.queries import a_failure, minimised
from lbkit.kernel.terms import Expr, Var, common_bit, indices, signature

from . import terms
from .arithmetic import Known
from .family import LeanFamily, node, ranges
from .lemmas import Missing
from .measures import Asked, definition_of
from .names import documented, filled
from .scope import Scope
from .terms import COMMON, arrow, conj, neg, one_of

Values = Mapping[str, Expr]


def _each_once(*conditions: Expr) -> Expr:
    parts = (part for each in conditions for part in conjuncts(tidy(each)))
    return conj(*{signature(part): part for part in parts}.values())


def _field(name: str, cases: str) -> str:
    """A case must not go on to the left of its bar."""
    return f"  {name} {cases}" if len(name) + len(cases) < 97 else f"  {name}\n    {cases}"


def exists(names: Sequence[str], body: str) -> str:
    return f"∃ {' '.join(names)} : Int, {body}" if names else body


def witnessed(scope: Scope, witnesses: Sequence[Expr], proof: str) -> str:
    return f"⟨{', '.join([*map(scope.show, witnesses), proof])}⟩" if witnesses else proof


class LeanTask:
    """A query names one of the measure's pairs, a row, and the indices that it is a minimum over.

    The indices that only the failed edge has are fixed beforehand, and so is the `judge`, which is
    the node that holds a measure of the whole graph.
    """

    def __init__(self, family: LeanFamily, setting: Setting) -> None:
        self.family, self.setting, self.measure = family, setting, setting.measure
        self.definition = definition_of(setting.measure)
        self.rows, self.minimised = list(setting.rows), list(minimised(setting).values())
        self.failures = list(self.measure.each_failure.values())
        self.pairs: list[Pair | None] = list(self.measure.pairs) or [None]
        self.in_a_row, self.a_failure = ranges(self.rows), _each_once(a_failure(setting))

    @property
    def failure_depends_on_row(self) -> bool:
        return any(index.name in indices(self.a_failure) for index in self.rows)

    def query_name(self, place: int) -> str:
        return f"ask{place + 1}" if len(self.pairs) > 1 else "ask"

    def valid(self, place: int) -> Expr:
        """That the pair is asked about, given that the row is one."""
        return _each_once(ranges(self.minimised), *map(node, self.pairs[place] or ()))

    def asked(self, place: int) -> Expr:
        """What `task.asked` unfolds to."""
        return _each_once(self.in_a_row, self.valid(place))

    def _at_most(
        self, place: int, network: str, vertex: Callable[[Vertex], str], term: Callable[[Expr], str]
    ) -> str:
        measure, directed = self.measure, self.family.frozen.directed
        graph = f"{network}.{'marked' if measure.marked else 'edge'}"
        if failed := measure.failed:
            for way in [failed] if directed else [failed, failed[::-1]]:
                graph = f"({graph}.without {' '.join(map(vertex, way))})"
        pair = self.pairs[place] or ()
        ends = " ".join(map(vertex, pair[:1] if measure.kind == "eccentricity" else pair))
        arguments = tuple(map(term, measure.arguments))
        return self.definition.at_most(Asked(measure, directed, graph, ends, arguments))

    # In what the reader must trust

    @cached_property
    def names(self) -> dict[str, str]:
        return self.family.binders([*self.rows, *self.minimised, *self.failures])

    @property
    def choices(self) -> list[str]:
        """The arguments of `task`."""
        return [self.names[i.name] for i in self.failures] if self.measure.pairs else ["judge"]

    def queries(self) -> str:
        listed = " ".join(self.names[index.name] for index in (*self.rows, *self.minimised))
        over = f" ({listed} : Int)" if listed else ""
        kinds = (f"| {self.query_name(place)}{over}" for place in range(len(self.pairs)))
        return filled(f"inductive Query {' '.join(kinds)}")

    def text(self) -> str:
        family, names = self.family, self.names
        over = [names[index.name] for index in (*self.rows, *self.minimised)]

        def vertex(end: Vertex) -> str:
            return family.show_vertex(end, names)

        def term(e: Expr) -> str:
            return family.show(e, names, terms.ARGUMENT)

        def cases(value: Callable[[int], str]) -> str:
            patterns = (
                " ".join([f".{self.query_name(at)}", *over]) for at in range(len(self.pairs))
            )
            return " ".join(f"| {pattern} => {value(at)}" for at, pattern in enumerate(patterns))

        def holder(place: int) -> str:
            return vertex(pair[1]) if (pair := self.pairs[place]) else "judge"

        chosen = f" ({' '.join(self.choices)} : {'Int' if self.measure.pairs else 'Vertex'})"
        lines = [
            f"def task{chosen if self.choices else ''} : Task Vertex Query where",
            _field("asked", cases(lambda place: family.show(self.asked(place), names))),
            _field("holder", cases(holder)),
            _field("atMost Γ", cases(lambda place: self._at_most(place, "Γ", vertex, term))),
        ]
        return documented(
            "What an algorithm is asked, and which node must answer.", "\n".join(lines)
        )

    # In proofs

    def _binders(self, scope: Scope, over: Sequence[Var]) -> str:
        return "".join(f" ({scope.call(index)} : Int)" for index in over)

    def row_at_most(self, scope: Scope, limit: Expr | str) -> str:
        """That the least of the row's numbers is at most the limit."""
        family = self.family
        if "RowAtMost" not in family.lemmas:
            top = family.scope()
            binders = self._binders(top, [*self.rows, *self.failures])
            over, options = [top.call(index) for index in self.minimised], []
            for place in range(len(self.pairs)):
                at_most = self._at_most(place, "Γ", lambda v: family.vertex(top, v), top.argument)
                options.append(
                    f"({exists(over, f'{top.argument(self.valid(place))} ∧ {at_most} δ')})"
                )
            head = f"def RowAtMost (Γ : Network Vertex){binders} (δ : Int) : Prop :="
            family.lemmas.declare("RowAtMost", f"{head}\n  {' ∨ '.join(options)}")
        return scope.apply("RowAtMost", "(network x y)", *self.rows, *self.failures, limit)

    def answered(self, scope: Scope, place: int, at: Values, proof: str) -> str:
        """A proof of `row_at_most`, from one about a pair at these minimised indices."""
        values = [at[index.name] for index in self.minimised]
        both = f"⟨{scope.prove(self.valid(place).substitute(at))}, {proof}⟩"
        return one_of(witnessed(scope, values, both), place, len(self.pairs))

    def _shows_no(self, at: Sequence[Expr]) -> Expr:
        problem = "disjointness" if self.setting.problem == "tribes" else self.setting.problem
        return SHOWS_NO[problem](*(Expr("bit", side, *at) for side in "xy"))

    @property
    def picked(self) -> list[Var]:
        """The inputs' indices besides the row's."""
        rows = {index.name for index in self.rows}
        return [index for index in self.family.frozen.bits if index.name not in rows]

    def meets(self, scope: Scope) -> str:
        """That the row's inputs are on the side "meet"."""
        family, revealed, bits = self.family, self.setting.reveals, self.family.frozen.bits
        if "Meets" not in family.lemmas:
            top = family.scope()
            binders, over = self._binders(top, self.rows), [top.call(i) for i in self.picked]
            if revealed is not None:
                body = top.show(revealed if revealed.op == "bit" else revealed > 0)
            elif self.setting.problem == "tribes":
                common = exists(over[1:], top.show(conj(ranges(bits[1:]), self._shows_no(bits))))
                body = f"∀ {over[0]} : Int, {top.show(ranges(bits[:1]))} → {common}"
            elif self.setting.problem in SHOWS_NO:
                body = exists(over, top.show(conj(ranges(self.picked), self._shows_no(bits))))
            else:
                raise Missing(f"the problem {self.setting.problem} has no definition in Lean yet")
            family.lemmas.declare(
                "Meets", f"def Meets {family.inputs}{binders} : Prop :=\n  {body}"
            )
        return scope.apply("Meets", "x", "y", *self.rows)

    def on_side(self, side: str) -> tuple[Scope, str]:
        """The start of a proof about a row on one side, and the binders of its statement."""
        scope = self.family.scope()
        binders = self.family.inputs + self._binders(scope, [*self.rows, *self.failures])
        binders += f" (ρ : {scope.show(self.in_a_row)}) (κ : {scope.show(self.a_failure)})"
        binders += f" (σ : {'' if side == 'meet' else '¬'}{self.meets(scope)})"
        scope.know(self.in_a_row, "ρ")
        scope.know(self.a_failure, "κ")
        if (revealed := self.setting.reveals) is not None:
            nonzero = revealed if revealed.op == "bit" else revealed > 0
            scope.know(nonzero if side == "meet" else neg(nonzero), "σ")
        elif self.setting.problem == "tribes":
            self._know_tribes(scope, side)
        elif side == "meet":
            shown = conj(ranges(self.picked), self._shows_no(self.family.frozen.bits))
            scope.know(shown, scope.obtain("σ", *self.picked))
        else:
            self._know_no_place(scope, self.picked, "σ")
        return scope, binders

    def _know_no_place(self, scope: Scope, free: Sequence[Var], none: str) -> None:
        """`none` says that no values of the `free` indices show the answer no."""
        bits, names = self.family.frozen.bits, {index.name for index in free}

        def instances(inner: Scope, roots: Sequence[Expr]) -> Iterator[Known]:
            reads = {signature(part): part for e in roots for part in e.walk() if part.op == "bit"}
            for read in reads.values():
                at = [a if i.name in names else i for i, a in zip(bits, read.args[1:])]
                values = [a for i, a in zip(bits, at) if i.name in names]
                shown = conj(ranges(free, values), self._shows_no(at))
                yield Known(neg(shown), f"(fun ξ => {none} {witnessed(inner, values, 'ξ')})")

        scope.know_instances(instances)

    def _know_tribes(self, scope: Scope, side: str) -> None:
        row, place = self.family.frozen.bits
        scope.lemmas.use("Graphs")
        if side == "disjoint":
            proof = scope.obtain("(exists_counterexample σ)", row)
            scope.know(ranges([row]), f"{proof}.1")
            self._know_no_place(scope, [place], f"{proof}.2")
            return
        proof = scope.obtain("(exists_choice σ)", COMMON)

        def instances(inner: Scope, roots: Sequence[Expr]) -> Iterator[Known]:
            rows = (part.args[0] for e in roots for part in e.walk() if part.op == "common")
            for at in {signature(each): each for each in rows}.values():
                shown = conj(
                    ranges([place], [common_bit(at)]), self._shows_no([at, common_bit(at)])
                )
                yield Known(arrow(ranges([row], [at]), shown), inner.apply(proof, at))

        scope.know_instances(instances)
