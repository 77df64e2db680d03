"""Runs and audits in the terminal."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .. import wording
from .screen import Screen

if TYPE_CHECKING:
    from lbkit.commands.listing import Listing
    from lbkit.family.instance import Instance
    from lbkit.reductions.audits.audit import Audit
    from lbkit.upper.results import Run

_ALL_ANSWERS = 40
_SOME_ANSWERS = 12
_CHART_ROWS = 6


def instance(screen: Screen, built: Instance) -> None:
    screen.line(wording.instance(built))
    screen.facts([("x", wording.shortened(built.x)), ("y", wording.shortened(built.y))])


def listing(screen: Screen, result: Listing) -> None:
    for kind, entries in vars(result).items():
        screen.line(kind.capitalize(), "bold")
        screen.table(
            [(screen.text(name, "cyan"), summary) for name, summary in entries], first_width=19
        )


def _phases(screen: Screen, result: Run | Audit) -> None:
    rows = [(p.name, f"{p.rounds:,}", f"{p.messages:,}", f"{p.bits:,}") for p in result.cost.phases]
    screen.table(rows, ("Phase", "Rounds", "Messages", "Bits"), numbers=(1, 2, 3))


def _answers(screen: Screen, result: Run) -> None:
    answers = result.answers
    shown = answers if len(answers) <= _ALL_ANSWERS else answers[:_SOME_ANSWERS]
    columns = {
        "Source": [a.source for a in shown],
        "Target": [a.target for a in shown],
        "Without": [" → ".join(a.avoiding or ()) for a in shown],
        "Distance": [wording.distance(a.distance) for a in shown],
        "Path": [" → ".join(a.path or ()) for a in shown],
    }
    columns = {name: cells for name, cells in columns.items() if any(cells)}
    screen.table(zip(*columns.values()), list(columns), numbers=[3 if "Without" in columns else 2])
    if len(shown) < len(answers):
        finite = [a.distance for a in answers if a.distance is not None]
        spread = (
            f", from {wording.distance(min(finite))} to {wording.distance(max(finite))}"
            if finite
            else ""
        )
        screen.line(
            f"… {len(answers):,} answers, {len(finite):,} of them finite{spread}.", indent=2
        )
        screen.line("--out FILE.csv writes them all.", "dim", 2)
    screen.blank()


def run(screen: Screen, result: Run) -> None:
    screen.line(f"{result.algorithm} on a graph with {wording.graph(result)}", "bold")
    screen.blank()
    if result.answers:
        _answers(screen, result)
    if outcome := wording.outcome(result):
        screen.facts(outcome)
        screen.blank()
    _phases(screen, result)
    screen.blank()
    screen.facts(wording.cost(result))
    screen.notes(result.notes)


def _chart(screen: Screen, result: Audit) -> None:
    rounds = result.cost.rounds
    bars, span = wording.peaks(result, "wire_bits", screen.console.width - 14)
    top, horizon = max(bars), result.horizon
    each = f"; a column is the most in {span} rounds" if span > 1 else ""
    screen.line(f"Wire bits in rounds when a message crosses{each}", "dim", 2)
    halves = [-(-2 * _CHART_ROWS * bar // top) for bar in bars]
    for level in reversed(range(_CHART_ROWS)):
        label = f"{top:,}" if level == _CHART_ROWS - 1 else ""
        cells = "".join(" ▄█"[min(max(half - 2 * level, 0), 2)] for half in halves)
        screen.unbroken(f"{label:>9} │{cells}".rstrip())
    mark = (horizon - 1) // span if horizon and horizon <= rounds else None
    screen.unbroken(
        f"{0:>9} └" + "".join("┴" if place == mark else "─" for place in range(len(bars)))
    )
    marked = "" if mark is None else f"; ┴ is the horizon, round {horizon:,}"
    screen.line(f"rounds 1 to {rounds:,}{marked}", "dim", 11)


def audit(screen: Screen, result: Audit) -> None:
    screen.headline(wording.audit(result))
    screen.line(f"{result.algorithm} on {wording.instance(result.instance)}")
    screen.blank()
    screen.facts(wording.crossing(result))
    if result.cut.per_round:
        screen.blank()
        _chart(screen, result)
    screen.blank()
    screen.facts(wording.cost(result))
    if screen.detail:
        screen.blank()
        _phases(screen, result)
        screen.blank()
        header = ("Round", "Alice → Bob", "Bob → Alice", "Payload bits", "Wire bits")
        screen.table([[f"{n:,}" for n in row] for row in result.cut.per_round], header, range(5))
    screen.notes(result.notes)
