"""Guessing which values of a rule's indices give an edge with a wanted end."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ..kernel.edges import Edge, Edges, Shape
from ..kernel.family import FrozenFamily, Pair, Rule, Vertex
from ..kernel.terms import Expr, Var, indices, number, signature

Guess = dict[str, Expr]
Equation = tuple[Expr, Expr]
"""An expression in the rule's indices, and the value that it should have."""

_MOST_GUESSES = 6


def _unknowns(pattern: Expr, open_: Mapping[str, Var]) -> list[str]:
    return [part.name for part in pattern.walk() if isinstance(part, Var) and part.name in open_]


def _undo(pattern: Expr, value: Expr, open_: Mapping[str, Var]) -> Guess:
    """Values for the open indices of a pattern, found by undoing its operations in turn."""
    if isinstance(pattern, Var):
        return {pattern.name: value}
    if pattern.op not in ("+", "-", "*", "//", "%"):
        return {}
    left, right = pattern.args
    on_left, on_right = _unknowns(left, open_), _unknowns(right, open_)
    if on_left and on_right:
        return _digits(left, right, value, open_) if pattern.op == "+" else {}
    if pattern.op in ("+", "*"):
        unknown, known = (left, right) if on_left else (right, left)
        return _undo(unknown, value - known if pattern.op == "+" else value // known, open_)
    if on_right:
        return _undo(right, left - value, open_) if pattern.op == "-" else {}
    undone = {"-": value + right, "//": value * right, "%": value}
    return _undo(left, undone[pattern.op], open_)


def _digits(left: Expr, right: Expr, value: Expr, open_: Mapping[str, Var]) -> Guess:
    """Solve i*k + j = value, for j below k."""
    for high, low in ((left, right), (right, left)):
        for digit, base in itertools.permutations(high.args) if high.op == "*" else ():
            if not _unknowns(base, open_):
                return _undo(digit, value // base, open_) | _undo(low, value % base, open_)
    return {}


def _equalities(condition: Expr) -> list[Equation]:
    if condition.op == "and":
        return [found for part in condition.args for found in _equalities(part)]
    return [condition.args, condition.args[::-1]] if condition.op == "==" else []


def _solve(equations: Sequence[Equation], unknown: Mapping[str, Var]) -> Guess:
    """Take the simplest equation that is left, again and again."""
    guess: Guess = {}
    while True:
        open_ = {name: index for name, index in unknown.items() if name not in guess}
        solvable = [
            (pattern.substitute(guess), value.substitute(guess))
            for pattern, value in equations
            if _unknowns(pattern, open_) and not _unknowns(value, open_)
        ]
        solvable.sort(key=lambda equation: len(list(equation[0].walk())))
        solved = next(filter(None, (_undo(*equation, open_) for equation in solvable)), None)
        if solved is None:
            return guess
        guess |= solved


def solve(equations: Sequence[Equation], over: Mapping[str, Var]) -> Guess:
    """Values for some of these indices. The wanted values may use the same names, for others."""
    fresh = {name: index.fresh() for name, index in over.items()}
    renamed = [(pattern.substitute(fresh), value) for pattern, value in equations]
    solved = _solve(renamed, {index.name: index for index in fresh.values()})
    return {name: solved[index.name] for name, index in fresh.items() if index.name in solved}


def _guesses(rule: Rule, equations: Sequence[Equation]) -> list[tuple[Expr, ...]]:
    """Values of the rule's indices that may meet the equations.

    An index that the equations leave open is tried as itself, since a hint may use that name for
    the row or the common bit, and at both ends of its range.
    """
    fresh = {name: index.fresh() for name, index in rule.over.items()}
    renamed = [(pattern.substitute(fresh), value) for pattern, value in equations]
    renamed += _equalities(rule.where.substitute(fresh))
    unknown = {index.name: index for index in fresh.values()}
    solved = _solve(renamed, unknown)
    choices = []
    for name, index in rule.over.items():
        value = solved.get(fresh[name].name)
        if value is None:
            choices.append([number(0), number(index.size) - 1, index])
        elif any(part.op in ("//", "%") for part in value.walk()):
            choices.append([value, index])  # a solver finds division hard
        else:
            choices.append([value])
    rows = list(itertools.product(*choices))
    if len(rows) > _MOST_GUESSES:
        rows = [tuple(each[min(turn, len(each) - 1)] for each in choices) for turn in range(3)]
    return rows


def _matching(rules: Sequence[Rule], wanted: Sequence[Vertex], either_way: bool) -> Iterator[Edge]:
    """Edges that may start at the first of the wanted vertices, and end at the second if any."""
    for place, rule in enumerate(rules):
        for backward in (False, True)[: 1 + either_way]:
            pairs = [*zip((rule.head, rule.tail) if backward else (rule.tail, rule.head), wanted)]
            if all(end.group is vertex.group for end, vertex in pairs):
                equations = [each for end, vertex in pairs for each in zip(end.at, vertex.at)]
                yield from (Edge(place, at, backward) for at in _guesses(rule, equations))


def edges_between(
    family: FrozenFamily, ends: Pair, rules: Sequence[Rule] | None = None, either_way: bool = False
) -> Edges:
    """Edges that may lead from one end to the other. `rules` are the family's own by default."""
    rules = family.rules if rules is None else rules
    return tuple(_matching(rules, ends, either_way or not family.directed))


def edges_at(family: FrozenFamily, vertex: Vertex) -> Edges:
    """Links that may start at the vertex, whatever their edges' direction."""
    return tuple(_matching(family.rules, [vertex], either_way=True))


def distinct(edges: Iterable[Edge]) -> Edges:
    return tuple({(e.rule, e.backward, *map(signature, e.at)): e for e in edges}.values())


def shape_of(*vertices: Vertex, over: Mapping[str, Var] | None = None) -> Shape:
    """With the indices that range, by default all, read off arbitrary members."""
    members = tuple(vertex.group.any() for vertex in vertices)
    pattern, wanted = ([at for v in each for at in v.at] for each in (vertices, members))
    values = solve(list(zip(pattern, wanted)), indices(*pattern) if over is None else over)
    return Shape(vertices, members, tuple(values.items()))
