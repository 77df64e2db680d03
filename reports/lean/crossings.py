"""The links that cross a cut: a lemma counts each box, and every such link is in one of them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

from lbkit.family.algebra import conjuncts, tidy
from lbkit.family.ranges import plainly_holds
from lbkit.kernel.crossings import Box, Repeat
from lbkit.kernel.family import Pair, Rule
from lbkit.kernel.terms import Expr, Var, indices, ite, number, reads_input

from .family import LeanFamily, equal, node
from .scope import Scope
from .terms import FALSE, conj, disj, one_of


class Crossing(NamedTuple):
    """A kind of link: there is one between the `ends` for all indices at which `there` holds."""

    over: tuple[Var, ...]
    ends: Pair
    there: Expr

    @classmethod
    def of(cls, family: LeanFamily, rule: Rule, edge: Rule, crosses: Expr) -> Crossing:
        """The kernel's `edge`, which it made of a rule, in Lean's words for that rule."""
        lean = family.rules[rule]
        parts = (
            part
            for part in conjuncts(lean.condition)
            if not reads_input(part) and {*indices(part)} <= {*edge.over}
        )
        there = conj(*parts, node(lean.tail), node(lean.head), crosses)
        return cls(tuple(edge.over.values()), (lean.tail, lean.head), there)

    def where(self, values: dict[str, Expr]) -> Crossing:
        """With these values in place of some indices, which stay listed."""
        tail, head = (end.substitute(values) for end in self.ends)
        return Crossing(self.over, (tail, head), self.there.substitute(values))

    def at(self, values: Sequence[Expr]) -> Crossing:
        return self.where({i.name: value for i, value in zip(self.over, values, strict=True)})


def _pair(family: LeanFamily, scope: Scope, ends: Pair) -> str:
    return f"({', '.join(family.vertex(scope, end) for end in ends)})"


def _links(family: LeanFamily, scope: Scope, kind: Crossing, over: Sequence[Var]) -> str:
    """The property of being the link at some values of these indices."""
    inner = scope.inner()
    some = f"∃ {' '.join(map(inner.call, over))} : Int, " if over else ""
    link = _pair(family, inner, kind.ends)
    return f"(fun ε : Vertex × Vertex => {some}{inner.argument(kind.there)} ∧ ε = {link})"


def _same_link(family: LeanFamily, scope: Scope, one: Pair, other: Pair) -> str:
    same = (
        f"({family.equal_iff(scope, *pair)}.2 {scope.prove(equal(*pair))})"
        for pair in zip(one, other)
    )
    return scope.apply("same_link", *same)


def _one_link(family: LeanFamily, scope: Scope, kind: Crossing, hidden: Sequence[Var]) -> str:
    """A proof that the hidden indices make no difference to the link."""
    if not hidden:
        return f"(Few.single {_pair(family, scope, kind.ends)})"
    inner, ends, equations = scope.inner(), [], []
    inner.take("link"), inner.take("link")
    for given in (inner.take(), inner.take()):
        fresh = {index.name: index.fresh() for index in hidden}
        link, proof = kind.where({**fresh}), inner.obtain(given, *fresh.values())
        inner.know(link.there, f"{proof}.1")
        ends.append(link.ends)
        equations.append(f"{proof}.2")
    same = _same_link(family, inner, *ends)
    unique = inner.close(f"({equations[0]}.trans (Eq.trans {same} {equations[1]}.symm))")
    return scope.apply(f"Few.one (p := {_links(family, scope, kind, hidden)})", unique)


def _box_lemma(family: LeanFamily, kind: Crossing, box: Box) -> str:
    """That there are `Few` links of this kind."""
    scope, by_name = family.scope(), {index.name: index for index in kind.over}
    ranges = [(by_name[name], low, high) for name, low, high in box.ranges]
    hidden = [i for i in kind.over if all(i is not ranging for ranging, _, _ in ranges)]

    def count(outer: Scope, rest: Sequence[tuple[Var, Expr, Expr]]) -> tuple[Expr, str]:
        if not rest:
            return number(1), _one_link(family, outer, kind, hidden)
        (index, low, high), inner = rest[0], outer.inner()
        size = tidy(high - low + 1)
        size = size if plainly_holds(size >= 0) else ite(size > 0, size, 0)
        fits = outer.prove(conj(size >= 0, high - low < size))
        inner.introduce(index)
        each, proof = count(inner, rest[1:])
        return size * each, outer.apply("Few.range", low, high, size, fits, inner.close(proof))

    volume, counted = count(scope, ranges)
    inner = scope.inner()
    inner.take("link")
    link = inner.obtain(inner.take(), *kind.over)
    inner.know(kind.there, f"{link}.1")
    inside = [inner.prove(box.proviso)]
    for index, low, high in ranges:
        inside += [inner.argument(index), inner.prove(conj(low <= index, index <= high))]
    inside += [*map(inner.argument, hidden), link if hidden else f"{link}.2"]
    enough = scope.prove(ite(box.proviso, volume, 0) <= box.most)
    proof = scope.apply(
        "Few.box", box.proviso, counted, enough, inner.close(f"⟨{', '.join(inside)}⟩")
    )
    statement = f": Few {scope.argument(box.most)} {_links(family, scope, kind, kind.over)}"
    return family.lemmas.theorem(family.lemmas.fresh("box"), statement, proof)


class Links:
    """The links that are counted: those of the boxes, and then those of some more `Few`."""

    def __init__(
        self,
        family: LeanFamily,
        counts: Sequence[tuple[Crossing, Box | Repeat]],
        more: Sequence[tuple[Expr, str]],
    ) -> None:
        boxes = [(kind, count) for kind, count in counts if isinstance(count, Box)]
        self._family, self._boxed = family, [kind for kind, _ in boxes]
        self._parts = [*((box.most, _box_lemma(family, kind, box)) for kind, box in boxes), *more]

    def few(self) -> tuple[Expr, str]:
        """How many there are at most, and the proof."""
        return reduce(
            lambda rest, part: (part[0] + rest[0], f"(Few.or {part[1]} {rest[1]})"),
            reversed(self._parts),
            (number(0), "(Few.zero (α := Vertex × Vertex))"),
        )

    def _among(self, place: int, proof: str, backward: bool = False) -> str:
        return one_of(one_of(proof, place, len(self._parts) + 1), backward, 2)

    def among_more(self, place: int, proof: str) -> str:
        return self._among(len(self._boxed) + place, proof)

    def has(self, scope: Scope, kind: Crossing, count: Box | Repeat, at: Sequence[Expr]) -> str:
        """A proof that the link at these indices, if it is there, is counted in some direction."""
        link = kind.at(at)
        if isinstance(count, Box):
            parts = [*map(scope.argument, at), scope.prove(link.there), "rfl"]
            place = next(place for place, each in enumerate(self._boxed) if each is kind)
            return self._among(place, f"⟨{', '.join(parts)}⟩")
        values, twins, options = {i.name: v for i, v in zip(kind.over, at)}, [], []
        for place, its_indices, backward in count.edges:
            twin_at = [tidy(each).substitute(values) for each in its_indices]
            twin, ends = self._boxed[place].at(twin_at), link.ends[:: -1 if backward else 1]
            if all(mine.group is theirs.group for mine, theirs in zip(ends, twin.ends)):
                twins.append((place, twin_at, backward, twin, (ends[0], ends[1])))
                options.append(conj(twin.there, *map(equal, ends, twin.ends)))
        if not options:
            return f"(False.elim {scope.prove(FALSE)})"

        def repeated(inner: Scope, option: int, _: str) -> str:
            place, twin_at, backward, twin, ends = twins[option]
            same = _same_link(self._family, inner, ends, twin.ends)
            parts = [*map(inner.argument, twin_at), inner.prove(twin.there), same]
            return self._among(place, f"⟨{', '.join(parts)}⟩", backward)

        return scope.by_cases(scope.have(disj(*options)), options, repeated)
