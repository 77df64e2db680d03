"""Proving a statement for all parameters and inputs: choosing the obligations, and asking z3."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from typing import NamedTuple

from ..family.claims import Pair, Statement
from ..family.declaration import Declaration
from ..family.expr import TRUE, Expr, Var, all_of, any_of, indices, ite, number, variables, within
from ..family.hints import Hint, Path, Potential, Segment, ShortRoutes, TwoPaths, Unrolled
from ..family.parts import Input
from . import bounded, core
from .core import Obligation
from .smtlib import implies, occurrences, satisfiability
from .solver import Deadline, ask
from .verdicts import Certificate


class Attempt(NamedTuple):
    proved: bool
    note: str
    certificates: tuple[Certificate, ...] = ()
    suspect: dict[str, int] | None = None
    """Parameters at which an obligation fails, and so a good place to look for a witness."""


class _Unprovable(Exception):
    """The hints do not even have the shape of a proof."""


def count_of(over: Iterable[Var]) -> Expr:
    """How many values these indices take. An index whose size is negative takes none."""
    sizes = (number(index.size) for index in over)
    return reduce(lambda a, b: a * b, (ite(s > 0, s, 0) for s in sizes), number(1))


def about_parameters(family: Declaration) -> list[Expr]:
    counts = (count_of(group.over) for group in family.groups)
    positive = [Var(name) >= 1 for name in family.defaults]
    return [
        *positive,
        *(holds for holds, _ in family.requirements),
        Var("n") == sum(counts, number(0)),
    ]


def _hypotheses(family: Declaration, statement: Statement) -> list[Expr]:
    """The row and the failed edge are arbitrary. For `meet`, the indices name a common bit."""
    measure, bits = statement.measure, family.bits or ()
    named = [
        *statement.rows,
        *measure.failed_over.values(),
        *(bits if statement.side == "meet" else ()),
    ]
    known = [*about_parameters(family), *(within(index, index.size) for index in named)]
    known += [end.exists() for end in measure.failed or ()]
    x, y = Input("x", bits)[bits], Input("y", bits)[bits]
    if statement.reveals is not None:
        known.append(x if statement.side == "meet" else ~x)
    elif statement.side == "meet":
        known.append(x & y)
    return known


def _disjointness(family: Declaration, statement: Statement, roots: Sequence[Expr]) -> list[Expr]:
    """The hypothesis "no bit of the row is 1 in both", at every bit that the obligation reads."""
    if statement.side != "disjoint" or statement.reveals is not None:
        return []
    bits, rows, instances = family.bits or (), indices(*statement.rows), {}
    for read in occurrences("bit", roots):
        at = tuple(
            index if index.name in rows else value for index, value in zip(bits, read.args[1:])
        )
        exists = all_of(*(within(value, index.size) for index, value in zip(bits, at)))
        both = Input("x", bits)[at] & Input("y", bits)[at]
        instances[tuple(map(id, at))] = implies(exists, ~both)
    return list(instances.values())


def _pairs(statement: Statement, fresh: bool) -> Iterator[tuple[Expr, Pair]]:
    """The measure's pairs, with the condition for being one. `fresh` renames their indices."""
    others = {n: i for n, i in statement.measure.over.items() if n not in indices(*statement.rows)}
    renamed: dict[str, Var] = {
        name: index.fresh() if fresh else index for name, index in others.items()
    }
    ranges = [within(index, index.size) for index in renamed.values()]
    for source, target in statement.measure.pairs:
        source, target = source.substitute(renamed), target.substitute(renamed)
        yield all_of(*ranges, source.exists(), target.exists()), (source, target)


def _joins_a_pair(statement: Statement, *paths: Path) -> Obligation:
    options = (
        all_of(valid, *(a.equals(b) for path in paths for a, b in zip(core.ends_of(path), pair)))
        for valid, pair in _pairs(statement, fresh=False)
    )
    return Obligation("the path joins the measure's ends", TRUE, any_of(*options))


def _upper(
    family: Declaration, statement: Statement, hints: list[Hint], most: Expr
) -> Iterator[Obligation]:
    kind = statement.measure.kind
    wanted = {"second": TwoPaths, "diameter": ShortRoutes}.get(kind, Path)
    hint = next((hint for hint in hints if isinstance(hint, wanted)), None)
    if isinstance(hint, ShortRoutes):
        yield from bounded.all_pairs_near(family, hint, most)
    elif isinstance(hint, TwoPaths):
        yield _joins_a_pair(statement, hint.first, hint.second)
        yield from core.light_walk(family, hint.first, most)
        yield from core.light_walk(family, hint.second, most)
        yield from core.distinct_paths(hint.first, hint.second)
    elif isinstance(hint, Path):
        yield from core.light_walk(family, hint, most, statement.measure.failed)
        if kind != "min-cycle":
            yield _joins_a_pair(statement, hint)
            return
        first, last = core.ends_of(hint)
        size = sum(
            (
                ite(i.first <= i.last, i.last - i.first + 1, 0) if isinstance(i, Segment) else 1
                for i in hint.items[1:]
            ),
            number(0),
        )
        yield core.simple(hint.items[1:])
        yield Obligation(
            "the path closes into a cycle",
            TRUE,
            first.equals(last) & (size >= (2 if family.directed else 3)),
        )
    else:
        name = {"second": "two_paths", "diameter": "short_routes"}.get(kind, "path")
        raise _Unprovable(f"the upper bound needs a {name}() hint")


def _lower(
    family: Declaration, statement: Statement, hints: list[Hint], least: Expr | None
) -> Iterator[Obligation]:
    measure = statement.measure
    hint = next((hint for hint in hints if isinstance(hint, Potential | Unrolled)), None)
    if isinstance(hint, Unrolled) and least is not None and measure.kind != "diameter":
        if measure.kind == "min-cycle":
            yield from bounded.no_light_walk(family, hint.hops, None, least)
        for valid, pair in _pairs(statement, fresh=True):
            for part in bounded.no_light_walk(family, hint.hops, pair, least):
                yield part._replace(given=valid & part.given)
    elif not isinstance(hint, Potential) or measure.kind == "min-cycle":
        name = "an unrolled()" if measure.kind == "min-cycle" else "a potential() or closed_set()"
        raise _Unprovable(f"the lower bound needs {name} hint")
    elif measure.kind == "diameter":
        if hint.between is None:
            raise _Unprovable("a lower bound on the diameter needs the far pair, as between=(u, v)")
        yield Obligation(
            "the far pair exists", TRUE, hint.between[0].exists() & hint.between[1].exists()
        )
        yield from core.far_apart(family, hint, hint.between, least, None, TRUE)
    else:
        # On the disjoint side no hypothesis mentions a minimised index, so a hint may use it.
        for valid, pair in _pairs(
            statement, fresh=statement.side == "meet" or measure.failed is not None
        ):
            if measure.kind == "second" and hint.along is not None:
                parts = core.no_second_path(family, hint, pair, least)
                yield from (part._replace(given=valid & part.given) for part in parts)
            else:
                yield from core.far_apart(family, hint, pair, least, measure.failed, valid)


def _obligations(family: Declaration, statement: Statement) -> Iterator[Obligation]:
    hints, bounds, measure = family.hints.get(statement.id, []), statement.bounds, statement.measure
    if measure.kind == "function":
        raise _Unprovable("a function can only be called, one graph at a time")
    rows = set(indices(*statement.rows))
    if set(measure.failed_over) & (set(measure.over) | set(indices(*family.bits or ()))) - rows:
        raise _Unprovable(
            "the failed edge shares an index with the inputs or the ends, outside the row"
        )
    edges = core.any_edges(family)
    yield Obligation(
        "no weight is negative",
        TRUE,
        all_of(*(implies(core.is_edge(e), e.weight >= 0) for e in edges)),
    )
    if bounds.high is not None:
        yield from _upper(family, statement, hints, bounds.high)
    if bounds.low is not None:
        yield from _lower(
            family, statement, hints, bounds.low if isinstance(bounds.low, Expr) else None
        )


def discharge(
    family: Declaration,
    known: Sequence[Expr],
    obligations: Iterable[Obligation],
    statement: Statement | None = None,
) -> Attempt:
    """Check that the hypotheses can hold, so that no proof is vacuous; then each obligation."""
    deadline = Deadline()
    checks = itertools.chain([None], obligations)
    certificates = []
    for obligation in checks:
        assertions = [*known, obligation.given, ~obligation.goal] if obligation else [*known]
        if statement:
            assertions += _disjointness(family, statement, assertions)
        title, expected = (
            (obligation.title, "unsat") if obligation else ("the hypotheses can hold", "sat")
        )
        certificates.append(Certificate(title, satisfiability(assertions), expected))
        reply = ask(certificates[-1].script, deadline.left)
        if reply.answer == "unknown":
            return Attempt(False, f"z3 could not decide that {title}")
        if reply.answer != expected:
            at = (
                {name: reply.model.get(f"v.{name}", 1) for name in family.defaults}
                if obligation
                else None
            )
            own = variables(obligation.given, obligation.goal) if obligation else {}
            shown = ", ".join(
                f"{v}={reply.model[f'v.{name}']}"
                for name, v in own.items()
                if f"v.{name}" in reply.model
            )
            return Attempt(
                False,
                f"it is not so that {title}" + (f" (at {shown})" if 0 < len(shown) < 80 else ""),
                (),
                at,
            )
    count = len(certificates) - 1
    return Attempt(
        True,
        f"{count} obligation{'s' * (count != 1)}, with satisfiable hypotheses",
        tuple(certificates),
    )


def prove(family: Declaration, statement: Statement) -> Attempt:
    try:
        obligations = list(_obligations(family, statement))
    except _Unprovable as reason:
        return Attempt(False, str(reason))
    return discharge(family, _hypotheses(family, statement), obligations, statement)
