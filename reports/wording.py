"""The sentences that the terminal and the web page share."""

from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from lbkit.family.problems import ProblemKind
from lbkit.prove.verdicts import Verdict

if TYPE_CHECKING:
    from lbkit.family.instance import Instance
    from lbkit.reductions.audits.audit import Audit
    from lbkit.reductions.audits.fool import Fooling
    from lbkit.reductions.theorem.bound import Bound
    from lbkit.sweeps.summary import BreakEven, Fit, Sweep
    from lbkit.upper.results import Run

Headline = tuple[str, str]
"""A verdict, which gives the colour, and a sentence."""
Facts = list[tuple[str, str]]
_SOME_VALUES = 12
_TRUTH = {True: ", and those that are read are true", False: ", but are not true", None: ""}


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def distance(value: int | Decimal | None) -> str:
    if value is None:
        return "∞"
    return f"{value:f}" if isinstance(value, Decimal) else str(value)


def shortened(bits: str, most: int = 64) -> str:
    if len(bits) <= most:
        return bits
    return f"{bits[: most // 2]}… ({len(bits):,} bits, {bits.count('1'):,} set)"


def instance(built: Instance) -> str:
    graph, question = built.graph, built._question
    answer = "" if question.kind is ProblemKind.LEARNING else f"; {question.says(built.answer)}"
    return (
        f"{built._sized.title}: {graph.n:,} vertices, {graph.m:,} edges, "
        f"{counted(len(built.x), 'bit')} per party{answer}."
    )


def graph(result: Run) -> str:
    read = result.graph
    weight = f"weight {read.weight!r}" if read.weight else "every weight 1"
    return (
        f"n = {read.n:,}, m = {read.m:,}, {'directed' if read.directed else 'undirected'}, {weight}"
    )


def cost(result: Run | Audit) -> Facts:
    spent, rounds = result.cost, f"{result.cost.rounds:,}"
    if result.query_rounds is not None:
        rounds += (
            f" ({result.preprocess_rounds:,} preprocessing, "
            f"{result.query_rounds:,} for the queries)"
        )
    words = (
        "" if spent.bandwidth % spent.word else f", {spent.words_per_message} words of {spent.word}"
    )
    stored = f"at most {spent.max_words_per_node:,} words per node, besides its answers"
    if spent.uncounted:
        stored = (
            f"not known: up to {spent.max_words_per_node:,} words per node, and objects that "
            f"cannot be counted ({', '.join(spent.uncounted)})"
        )
    return [
        ("Rounds", rounds),
        ("Messages", f"{spent.messages:,}, in {spent.bits:,} bits"),
        ("Bandwidth", f"B = {spent.bandwidth} bits{words}"),
        ("Congestion", f"{spent.congestion:,} messages on the busiest link"),
        ("Stored", stored),
    ]


def outcome(result: Run) -> Facts:
    """The value of a "value" algorithm, and what a check found."""
    facts = []
    if result.values:
        more = ", …" if len(result.values) > _SOME_VALUES else ""
        facts.append(("Value", ", ".join(map(distance, result.values[:_SOME_VALUES])) + more))
    if result.correct is not None:
        agrees = "the answers agree with a central computation"
        facts.append(("Check", agrees if result.correct else f"wrong: {result.wrong}"))
    return facts


def audit(result: Audit) -> Headline:
    question = result.instance._question
    said, learns = question.says(bool(result.answer)), question.kind is ProblemKind.LEARNING
    if not result.matches_whole_run:
        return "refuted", "The two-process run differs from the whole-graph run."
    if not result.cut.within_budget:
        return "refuted", "More messages cross than the family's cut allows."
    if not result.holds and result.is_right is not False:
        return "refuted", f"The answers of {result.algorithm} are wrong."
    if not result.holds:
        wrong = f"Alice and Bob decide that {said}, which is wrong."
        return "refuted", "Bob does not recover x." if learns else wrong
    crossed = f"{result.cut.wire_bits:,} wire bits"
    if result.solves_nothing:
        rounds = counted(result.cost.rounds, "round")
        return "checked", f"The split run is faithful for {rounds} of full links, with {crossed}."
    if result.stopped:
        return (
            "checked",
            f"Stopped after {counted(result.cost.rounds, 'round')}, with {crossed} across so far.",
        )
    if result.is_right is None:
        return (
            "checked",
            f"The split run is faithful, with {crossed}, but cannot settle {question.name}.",
        )
    if learns:
        return "proved", f"Bob learns x, with {crossed}."
    return "proved", f"Alice and Bob rightly decide that {said}, with {crossed}."


def crossing(result: Audit) -> Facts:
    cut = result.cut
    facts = [
        ("x", shortened(result.instance.x)),
        ("y", shortened(result.instance.y)),
        (
            "Outputs",
            "equal the whole-graph run's" + _TRUTH[result.correct]
            if result.matches_whole_run
            else "differ from the whole-graph run's",
        ),
        (
            "Cut",
            f"{cut.schedule}"
            + ("" if result.horizon is None else f", with its horizon at round {result.horizon:,}"),
        ),
        (
            "Crossed",
            f"{cut.payload_bits:,} payload bits + {cut.slots:,} "
            f"slots = {cut.wire_bits:,} wire bits",
        ),
    ]
    if cut.budget is not None:
        until = "" if result.horizon is None else " up to the horizon"
        facts.append(
            (
                "Budget",
                f"{cut.budget:,} messages each way per round{until}; "
                f"the most used is {cut.busiest:,}",
            )
        )
    if cut.budget_share is not None:
        facts.append(
            (
                "In all" if result.horizon is None else "By horizon",
                f"{cut.budgeted_wire_bits:,} wire bits, of the {cut.allowed_wire_bits:,} "
                f"that the budget allows ({cut.budget_share:.1%})",
            )
        )
    if result.recovered_x is not None:
        right = "all of x" if result.recovered_x == result.instance.x else "which is not x"
        facts.append(("Bob recovers", f"{shortened(result.recovered_x)}, {right}"))
    return facts


def peaks(result: Audit, field: str, most_bins: int) -> tuple[list[int], int]:
    """For a chart: the most that crossed in a round of each bin, and the rounds in a bin."""
    rounds = max(result.cost.rounds, 1)
    span = -(-rounds // most_bins)
    bins = [0] * -(-rounds // span)
    for row in result.cut.per_round:
        at = min((row.round - 1) // span, len(bins) - 1)
        bins[at] = max(bins[at], getattr(row, field))
    return bins, span


def _proviso(result: Bound) -> str:
    claims = [claim for claim in result.claims if claim.id in result.extrapolated]
    sampled = ", ".join(claim.id for claim in claims if claim.sampled)
    elsewhere = ", ".join(claim.id for claim in claims if not claim.sampled)
    parts = [f"what was only sampled ({sampled}) holds for all inputs"] if sampled else []
    if elsewhere:
        parts.append(f"what was checked only at smaller sizes ({elsewhere}) holds at this one")
    return " and ".join(parts)


def bound(result: Bound) -> Headline:
    if result.rounds is None:
        false = next(claim.id for claim in result.claims if claim.standing == Verdict.REFUTED)
        return "refuted", f"No bound: the premise `{false}` of {result.family} is refuted."
    if result.verdict == Verdict.UNKNOWN:
        return (
            "unknown",
            f"If the undecided claims below hold, the bound is {counted(result.rounds, 'round')}.",
        )
    if result.trivial:
        rounds = counted(result.rounds, "round")
        rounds += f", if {_proviso(result)}" if result.extrapolated else ""
        return "checked", f"The bound is trivial at this size: {rounds}. Try a larger n or k."
    needs = f"Every deterministic algorithm needs at least {result.rounds:,} rounds"
    if result.extrapolated:
        return "checked", f"{needs} on its worst input, if {_proviso(result)}."
    return "proved", f"{needs} on its worst input."


def randomised(result: Bound) -> str:
    sentence = f"Randomised, as n grows: {result.randomised} rounds"
    sentence += f", by the cited bound on {result.problem}"
    settled = (Verdict.PROVED, Verdict.ASSUMED)
    if unproved := [claim.id for claim in result.claims if claim.standing not in settled]:
        sentence += f", if what is not proved ({', '.join(unproved)}) holds at all sizes"
    return sentence + "."


def fooling(result: Fooling) -> Headline:
    name = result.algorithm + (
        "" if result.rounds is None else f", stopped after {counted(result.rounds, 'round')},"
    )
    if result.fooled:
        return "refuted", f"{name} is fooled."
    if result.repeats:
        return (
            "unknown",
            f"{name} repeats a transcript, but was right when the crossed input was replayed.",
        )
    return "proved", f"{name} is not fooled: all {result.inputs:,} transcripts differ."


def transcripts(result: Fooling) -> Facts:
    facts = [
        ("Family", result.family),
        (
            "Transcripts",
            f"{result.transcripts:,} distinct, "
            f"on the {result.inputs:,} inputs {result.fooling_set}",
        ),
        ("Worst rounds", f"{result.worst_rounds:,}"),
    ]
    if result.collision:
        facts.append(
            ("Collision", "x = {} and x = {} give one transcript".format(*result.collision))
        )
    return facts


def sweep(result: Sweep) -> Headline:
    if result.wrong:
        return "refuted", f"{counted(len(result.rows), 'run')}; {result.wrong} answered wrongly."
    return (
        "unknown" if result.failed else "proved",
        f"{counted(len(result.rows), 'run')}, of which {result.failed} failed.",
    )


def exponent(fit: Fit) -> str:
    return f"{fit.exponent:z.2f}" + ("" if fit.margin is None else f" ± {fit.margin:.2f}")


def break_even(point: BreakEven) -> str:
    where = f"{point.algorithm} on {point.graph} at n = {point.n:,}"
    if point.queries is None:
        return f"{where} never beats dso-naive: each further query costs it more."
    caveat = " (extrapolated)" if point.extrapolated else ""
    return f"{where} beats dso-naive from a batch of about {point.queries:,}{caveat}."
