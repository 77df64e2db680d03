"""The exit status of a command that ran to its end."""

from collections.abc import Iterable

from typer import Exit

import lbkit

INTERNAL_ERROR = 4


def exit_status(*, refuted: bool, unknown: bool = False) -> Exit:
    if refuted:
        return Exit(1)
    return Exit(3 if unknown else 0)


def exit_by(claims: Iterable["lbkit.Claim"]) -> Exit:
    verdicts = {claim.standing for claim in claims if claim.stated}
    return exit_status(refuted="refuted" in verdicts, unknown="unknown" in verdicts)
