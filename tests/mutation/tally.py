"""Counting outcomes."""

from collections import Counter

VERDICTS = ("proved", "refuted", "undecided", "refused")
ERRORS = (
    "false theorem proved",
    "false claim proved",
    "multigraph called a graph",
    "bound too high",
    "order too high",
    "witness does not replay",
    "crash",
)


def tally(outcomes):
    counts = Counter()
    for outcome in outcomes:
        truth = "false" if outcome.false else "true"
        counts.update(["mutants", truth, (truth, outcome.verdict), ("bound", outcome.bound)])
        counts.update(("fault", id) for id in outcome.faults)
        counts.update({kind for kind, _ in outcome.errors})
        counts["above 1"] += outcome.bound == "compared" and outcome.rounds > 1
        counts["multigraphs"] += outcome.multigraph
        counts["orders"] += outcome.order is not None
    return counts


def report(counts):
    def under(head):
        parts = sorted(key[1] for key in counts if isinstance(key, tuple) and key[0] == head)
        return ", ".join(f"{counts[head, part]} {part}" for part in parts)

    def verdicts(truth):
        return ", ".join(f"{counts[truth, verdict]} {verdict}" for verdict in VERDICTS)

    return [
        f"{counts['mutants']} mutants",
        f"{counts['false']} false by brute force: {verdicts('false')}",
        f"{counts['true']} with no fault found: {verdicts('true')}",
        f"False claims: {under('fault')}",
        f"Bounds: {under('bound')}. Of those compared, {counts['above 1']} are above 1",
        f"Orders compared: {counts['orders']}",
        f"Proved theorems with parallel edges: {counts['multigraphs']}",
        f"Errors: {', '.join(f'{counts[kind]} {kind}' for kind in ERRORS)}",
    ]
