"""The kernel's walks as lists of vertices: how each goes on, and what is on it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lbkit.kernel.family import Vertex
from lbkit.kernel.terms import TRUE, Expr, Var, all_of, ite, number
from lbkit.kernel.walks import Stretch, Walk

from .family import LeanFamily, equal
from .lemmas import Missing
from .scope import Scope
from .terms import applied, conj, equation, neg

Item = Vertex | Stretch


class Entry(NamedTuple):
    """How a walk comes to one of its items, which it does where `taken` holds."""

    item: Item
    taken: Expr
    vertex: Vertex
    latest: list[tuple[Expr, Vertex]]
    """The vertices that it may be at before, each with the condition under which it is."""
    number: Expr
    """Of the edge that leads to it, counted from 0."""


def _holds(scope: Scope, condition: Expr) -> bool:
    """Whether it can be proved, in which case it is known from here on."""
    try:
        scope.have(condition)
    except Missing:
        return False
    return True


def entries(scope: Scope, items: Sequence[Item]) -> Iterator[Entry]:
    """Cases that cannot arise are left out, and the scope is told why."""
    latest, count = list[tuple[Expr, Vertex]](), number(-1)
    for item in items:
        if isinstance(item, Vertex):
            yield Entry(item, TRUE, item, latest, count)
            latest, count = [(TRUE, item)], count + 1
            continue
        taken, length = item.first <= item.last, item.last - item.first + 1
        if _holds(scope, taken):
            yield Entry(item, TRUE, item.at(item.first), latest, count)
            latest, count = [(TRUE, item.at(item.last))], count + length
        else:
            yield Entry(item, taken, item.at(item.first), latest, count)
            skipped = ((all_of(is_here, neg(taken)), vertex) for is_here, vertex in latest)
            latest = [each for each in skipped if not _holds(scope, neg(each[0]))]
            latest.append((taken, item.at(item.last)))
            count += ite(taken, length, 0)


def _absorbed(scope: Scope, one: Item, two: Item) -> Stretch | None:
    """A stretch and a vertex next to it as one stretch, if that visits the same vertices."""
    if isinstance(one, Stretch) and isinstance(two, Vertex):
        stretch, vertex, longer = one, two, one._replace(last=one.last + 1)
        end = longer.at(longer.last)
    elif isinstance(one, Vertex) and isinstance(two, Stretch):
        stretch, vertex, longer = two, one, two._replace(first=two.first - 1)
        end = longer.at(longer.first)
    else:
        return None
    goes_on = conj(equal(end, vertex), stretch.first <= stretch.last + 1)
    return longer if end.group is vertex.group and _holds(scope, goes_on) else None


def merged(scope: Scope, items: Sequence[Item]) -> list[Item]:
    """The same vertices in fewer items. The stretches' edges and weights no longer apply."""
    fewer = [items[0]]
    for item in items[1:]:
        longer = _absorbed(scope, fewer[-1], item)
        fewer[-1:] = [fewer[-1], item] if longer is None else [longer]
    return fewer


def as_arguments(scope: Scope, family: LeanFamily, stretch: Stretch) -> tuple[str, Expr, Expr]:
    """The arguments by which the library's lemmas take it."""
    inner, r = scope.inner(), Var("r").fresh()
    inner.introduce(r)
    return inner.close(family.vertex(inner, stretch.at(r))), stretch.first, stretch.last


class Listed(NamedTuple):
    """The vertices of a walk between its ends. `lists[k]` names those from `items[k]` on."""

    family: LeanFamily
    walk: Walk
    lists: list[str]

    @classmethod
    def of(cls, scope: Scope, family: LeanFamily, walk: Walk) -> Listed:
        scope.lemmas.use("Stretches")
        lists = ["([] : List Vertex)"]
        for item in reversed(walk.items[1:-1]):
            if isinstance(item, Stretch):
                value = scope.apply("stretchOf", *as_arguments(scope, family, item), lists[0])
            else:
                value = f"{family.vertex(scope, item)} :: {lists[0]}"
            lists.insert(0, scope.define(scope.lemmas.fresh("list"), "List Vertex", value))
        return cls(family, walk, lists)

    @property
    def items(self) -> list[Item]:
        return self.walk.items[1:-1]

    def length(self, scope: Scope) -> Expr:
        """Of the list. The scope is told what it comes to."""
        lengths = [applied(f"({each}.length : Int)") for each in self.lists]
        scope.know(equation(lengths[-1], number(0)), "rfl")
        for item, rest, whole, later in zip(self.items, self.lists[1:], lengths, lengths[1:]):
            if isinstance(item, Stretch):
                more = ite(item.first <= item.last, item.last - item.first + 1, 0)
                proof = scope.apply(
                    "stretchOf_length", *as_arguments(scope, self.family, item), rest
                )
                scope.know(equation(whole, more + later), proof)
            else:
                scope.know(equation(whole, later + 1), f"(Int.natCast_succ {rest}.length)")
        return lengths[0]

    def member(self, scope: Scope, place: int, step: Expr | None) -> str:
        """A proof that the list has the item at this place, or for a stretch this step of it."""
        item, proof = self.items[place], "List.mem_cons_self"
        if isinstance(item, Stretch) and step is not None:
            ends = ", ".join(map(scope.prove, (item.first <= step, step <= item.last)))
            member = scope.apply("mem_stretchOf", *as_arguments(scope, self.family, item))
            proof = f"({member}.2 (Or.inl ⟨{scope.show(step)}, {ends}, rfl⟩))"
        for earlier in reversed(self.items[:place]):
            if isinstance(earlier, Stretch):
                proof = f"((mem_stretchOf _ _ _).2 (Or.inr {proof}))"
            else:
                proof = f"(List.mem_cons_of_mem _ {proof})"
        return proof


class Absence(NamedTuple):
    """A vertex is on none of some items if it meets one condition for each."""

    conditions: list[Expr]
    lemmas: list[str]

    @classmethod
    def of(cls, scope: Scope, family: LeanFamily, vertex: Vertex, items: Sequence[Item]) -> Absence:
        conditions, lemmas = [], []
        for item in items:
            if isinstance(item, Stretch):
                r, shown = Var("r").fresh(), family.vertex(scope, vertex)
                suspect = scope.apply("exists_suspect", *as_arguments(scope, family, item), shown)
                lemma, other = scope.obtain(suspect, r), item.at(r)
                conditions.append(neg(conj(item.first <= r, r <= item.last, equal(vertex, other))))
            else:
                lemma, other = "absent_cons", item
                conditions.append(neg(equal(vertex, other)))
            lemmas.append(f"{lemma} {family.equal_iff(scope, vertex, other)}")
        return cls(conditions, lemmas)

    def proof(self, scope: Scope) -> str:
        proof = "List.not_mem_nil"
        for condition, lemma in zip(self.conditions[::-1], self.lemmas[::-1]):
            proof = scope.apply(lemma, scope.prove(condition), proof)
        return proof


def no_repeats(scope: Scope, family: LeanFamily, items: Sequence[Item]) -> str:
    """A proof that the list of these items is `Nodup`."""
    if not items:
        return "List.nodup_nil"
    (item, *later), inner = items, scope.inner()
    rest = no_repeats(scope, family, later)
    if isinstance(item, Vertex):
        fresh = Absence.of(inner, family, item, later).proof(inner)
        return scope.apply("distinct_cons", inner.close(fresh), rest)
    r = Var("r").fresh()
    inner.introduce(r)
    inner.suppose(conj(item.first <= r, r <= item.last))
    fresh = Absence.of(inner, family, item.at(r), [item._replace(first=r + 1), *later]).proof(inner)
    return scope.apply(
        "stretchOf_nodup", *as_arguments(scope, family, item), inner.close(fresh), rest
    )
