"""The exit status of a command that ran to its end."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from typer import Exit

import lbkit

if TYPE_CHECKING:
    from ..prove.verdicts import LeanResult

INTERNAL_ERROR = 4


def exit_status(*, refuted: bool, unknown: bool = False) -> Exit:
    if refuted:
        return Exit(1)
    return Exit(3 if unknown else 0)


def exit_by(claims: Iterable["lbkit.Claim"]) -> Exit:
    verdicts = {claim.standing for claim in claims if claim.stated}
    return exit_status(refuted="refuted" in verdicts, unknown="unknown" in verdicts)


def unless_refused(status: Exit, *files: "LeanResult | None") -> Exit:
    """A file that Lean does not accept leaves its theorem undecided."""
    is_refused = any(each is not None and each.accepted is False for each in files)
    return status if status.exit_code else exit_status(refuted=False, unknown=is_refused)
