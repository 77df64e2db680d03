"""An expression with `ite` in it, as a list of cases."""

from __future__ import annotations

from collections.abc import Iterator

from lbkit.family.algebra import tidy
from lbkit.kernel.terms import TRUE, Expr, Var, all_of, signature

_MOST_CASES = 10


def _given(e: Expr, test: str, holds: bool) -> Expr:
    """What is left of an expression once the condition with this signature is known."""
    if isinstance(e, Var):
        return e
    if signature(e) == test:
        return TRUE if holds else ~TRUE
    return Expr(e.op, *(_given(p, test, holds) if isinstance(p, Expr) else p for p in e.args))


def _split(e: Expr, tests: tuple[Expr, ...]) -> Iterator[tuple[Expr, Expr]]:
    e = tidy(e)
    choice = next((part for part in e.walk() if part.op == "ite"), None)
    if choice is None:
        yield e, all_of(*tests)
        return
    test = choice.args[0]
    yield from _split(_given(e, signature(test), True), (*tests, test))
    yield from _split(_given(e, signature(test), False), tests)


def cases_of(e: Expr) -> list[tuple[Expr, Expr]] | None:
    """Values with their conditions, of which the first that holds counts. None if too many."""
    found: list[tuple[Expr, Expr]] = []
    for case in _split(e, ()):
        found.append(case)
        if len(found) > _MOST_CASES:
            return None
    while len(found) > 1 and signature(found[-2][0]) == signature(found[-1][0]):
        del found[-2]
    return found
