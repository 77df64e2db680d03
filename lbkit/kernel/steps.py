"""Steps of a proof, which are plain data, and the obligations that they give rise to."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

from .facts import Fact
from .family import FrozenFamily, Group, Vertex
from .tables import Table
from .terms import TRUE, Expr, Var, condition, indices, reads_input, signature, variables

T = TypeVar("T")
_ATOMS = (type(None), int, str, float, Fraction)
_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*(?:!([0-9]+))?")
_OPERATIONS = {"+", "-", "*", "//", "%", "<", "<=", "==", "and", "or", "not", "true", "ite"}
_OPERATIONS |= {"power", "ceil_log2", "bit_of", "differing_bit", "prime", "common"}


class Step(NamedTuple):
    rule: str
    conclusion: Fact
    arguments: Any = None
    premises: tuple[Step, ...] = ()


class Obligation(NamedTuple):
    """For all values of its variables, `given` implies `goal`. `name` is its place in a lemma."""

    name: str
    title: str
    given: Expr
    goal: Expr


class Malformed(Exception):
    """A step does not have the shape that its rule asks for."""


def plainly(name: str, title: str, holds: object) -> Obligation:
    """An obligation that takes no solver."""
    return Obligation(name, title, TRUE, condition(bool(holds)))


def pick(items: Sequence[T], place: int) -> T:
    if not 0 <= place < len(items):
        raise Malformed(f"there is no number {place} among {len(items)}")
    return items[place]


def _members(data: Any) -> Sequence[Any]:
    if isinstance(data, tuple):
        return data
    if not is_dataclass(data):
        raise Malformed(f"{type(data).__name__} is not plain data")
    return [getattr(data, field.name) for field in fields(data)]


def _key(data: Any) -> Any:
    if isinstance(data, Expr):
        return "term", signature(data), *(_key(index.size) for index in indices(data).values())
    if isinstance(data, (Group, *_ATOMS)):
        return data
    return type(data).__name__, *map(_key, _members(data))


def same(one: Any, other: Any) -> bool:
    """Whether two pieces of data are written alike."""
    return one is other or _key(one) == _key(other)


def substituted(data: T, values: Mapping[str, Expr]) -> T:
    result: Any = data
    if isinstance(data, Expr | Vertex | Table):
        result = data.substitute(values)
    elif isinstance(data, tuple):
        members = [substituted(member, values) for member in data]
        result = tuple(members) if type(data) is tuple else type(data)(*members)
    return result


def for_vertices(data: T, written_for: Sequence[Vertex], vertices: Sequence[Vertex]) -> T:
    """Witnesses that were written for arbitrary members of some groups, for these members."""
    old, new = ([at for vertex in each for at in vertex.at] for each in (written_for, vertices))
    return substituted(data, {a.name: b for a, b in zip(old, new) if isinstance(a, Var)})


def with_number(term: Expr, value: Expr) -> Expr:
    """The term with this value in place of each number that it reads from the input."""
    if term.op == "sum":
        return value
    if not reads_input(term):
        return term
    return Expr(term.op, *(with_number(p, value) if isinstance(p, Expr) else p for p in term.args))


def is_public(family: FrozenFamily, term: Expr, *allowed: Expr) -> bool:
    """Whether a term depends only on the size, and on the variables of `allowed`."""
    known = {*family.parameters, "n", *variables(*allowed)}
    return set(variables(term)) <= known and not reads_input(term)


def _terms(family: FrozenFamily, data: Any) -> Iterator[Expr]:
    if isinstance(data, Expr):
        yield data
    elif isinstance(data, Group):
        if data not in family.groups:
            raise Malformed(f"the vertices {data.name} are not the family's")
    elif not isinstance(data, _ATOMS):
        if isinstance(data, Vertex) and len(data.at) != len(data.group.over):
            raise Malformed(f"{data} has the wrong number of indices")
        for vertex, _ in data.entries if isinstance(data, Table) else ():
            if not same(vertex.at, tuple(indices(*vertex.at).values())):
                raise Malformed(f"{vertex} is not an arbitrary member of its group")
        for member in _members(data):
            yield from _terms(family, member)


def _is_term(part: Expr) -> bool:
    if part.op == "const":
        return [*map(type, part.args)] == [int]
    if part.op == "sum":
        side, axis, radix, *terms = part.args
        plain = side in ("x", "y") and type(axis) is int and radix in (1, 2)
        return plain and all(isinstance(each, Expr) for each in terms)
    arguments = part.args[1:] if part.op == "bit" else part.args
    known = part.args[0] in ("x", "y") if part.op == "bit" else part.op in _OPERATIONS
    return known and all(isinstance(argument, Expr) for argument in arguments)


def require_plain(family: FrozenFamily, data: Any) -> None:
    """Vertices are the family's, a variable has one range, and none can pass for a fresh one."""
    newest = int(Var("newest").fresh().name.partition("!")[2])
    ranges: dict[str, Expr | None] = dict.fromkeys([*family.parameters, "n"])
    ranges |= {index.name: index.size for index in family.bits}
    waiting = list(_terms(family, data))
    while waiting:
        for part in waiting.pop().walk():
            if not isinstance(part, Var):
                if not _is_term(part):
                    raise Malformed(f"{part.op!r} does not make a term of these arguments")
            elif not (name := _NAME.fullmatch(part.name)) or int(name[1] or 0) >= newest:
                raise Malformed(f"{part.name!r} cannot name a variable")
            elif part.size is not None and not is_public(family, part.size):
                raise Malformed(f"the range of {part} depends on more than the size")
            elif part.name not in ranges:
                ranges[part.name] = part.size
                waiting += [] if part.size is None else [part.size]
            elif not same(ranges[part.name], part.size):
                raise Malformed(f"{part} has two ranges")
