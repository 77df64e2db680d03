"""Some vertices of a proof, each of which stands for one per value of its ranging indices."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import reduce

from lbkit.kernel.family import Vertex, clamped, fresh_copies
from lbkit.kernel.queries import ranging
from lbkit.kernel.rules.roots import count_of
from lbkit.kernel.terms import TRUE, Expr, Var, ite, number

from .bounds import Lower, Upper
from .scope import Scope
from .terms import conj, equation

Values = Mapping[str, Expr]


def _nested(template: str, parts: Sequence[str], empty: str) -> str:
    return reduce(template.format, parts) if parts else empty


class Listed:
    """Lean has them as a function on a sum of products of integers. Both are nested to the left,
    as the kernel's count is.
    """

    def __init__(self, bound: Upper | Lower, vertices: Sequence[Vertex]) -> None:
        self._family, self.vertices = bound.task.family, vertices
        self.over = [ranging(bound.edges.frozen, bound.setting, vertex) for vertex in vertices]
        self.count = count_of(bound.edges.frozen, bound.setting, vertices)

    def in_range(self, place: int, at: Values) -> Expr:
        over = self.over[place]
        each = [conj(at[name] >= 0, at[name] < number(i.size)) for name, i in over.items()]
        return reduce(conj, each) if each else TRUE

    def exactly(self, scope: Scope) -> str:
        """A proof that `count` indices are in range."""

        def of_index(index: Var) -> str:
            size = number(index.size)
            count = equation(clamped(size), ite(size > 0, size, 0))
            lemma = f"Exactly.range (n := {scope.show(clamped(size))})"
            return scope.apply(lemma, size, scope.prove(count))

        boxes = (
            _nested("(Exactly.product {} {})", [*map(of_index, over.values())], "Exactly.unit")
            for over in self.over
        )
        return reduce("(Exactly.either {} {})".format, boxes, "(Exactly.empty (α := Empty))")

    def _injections(self, place: int) -> list[str]:
        """From the inside out."""
        return ["Sum.inr", *["Sum.inl"] * (len(self.over) - 1 - place)]

    def index(self, scope: Scope, place: int, at: Values) -> str:
        values = _nested("({}, {})", [scope.argument(at[name]) for name in self.over[place]], "()")
        return reduce(lambda inner, outer: f"({outer} {inner})", self._injections(place), values)

    def same_index(self, scope: Scope, place: int, one: Values, other: Values) -> str:
        each = [scope.have(equation(one[name], other[name])) for name in self.over[place]]
        same = _nested("(Prod.ext {} {})", each, "(Subsingleton.elim _ _)")
        return reduce(lambda inner, f: f"(congrArg {f} {inner})", self._injections(place), same)

    def _cases(self, scope: Scope, each: Callable[[Scope, int, Values], str]) -> list[str]:
        def case(place: int) -> str:
            inner, at = scope.inner(), fresh_copies(self.over[place])
            name = inner.take("at", _nested("({} × {})", ["Int"] * len(at), "Unit"))
            for axis, index in enumerate(at.values()):
                inner.call(index, name + ".1" * (len(at) - 1 - axis) + (".2" if axis else ""))
            return inner.close(each(inner, place, at))

        return [case(place) for place in range(len(self.over))]

    def function(self, scope: Scope) -> str:
        """From an index to its vertex."""

        def vertex(inner: Scope, place: int, at: Values) -> str:
            return self._family.vertex(inner, self.vertices[place].substitute(at))

        return reduce("(Sum.elim {} {})".format, self._cases(scope, vertex), "Empty.elim")

    def every(self, scope: Scope, each: Callable[[Scope, int, Values], str]) -> str:
        """A proof of something for all indices that are in range."""

        def in_range(inner: Scope, place: int, at: Values) -> str:
            inner.suppose(self.in_range(place, at))
            return each(inner, place, at)

        cases = self._cases(scope, in_range)
        return reduce(
            lambda *both: scope.apply("on_either", *both), cases, "(fun ι => Empty.elim ι)"
        )
