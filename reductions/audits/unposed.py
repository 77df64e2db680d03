"""Auditing a program that solves no problem: nothing is asked of it, and it is stopped on time."""

from __future__ import annotations

from lbkit.family.sized_family import SizedFamily
from lbkit.twoparty.schedule import declared

from .deciding import Decider
from .reduction import Reduction

PAST_HORIZON = 4
WITHOUT_HORIZON = 16


def default_rounds(sized: SizedFamily) -> int:
    """A little past the horizon of the family's own cut. It depends on the size alone."""
    schedule = declared(sized)
    if schedule is None or schedule.horizon is None:
        return WITHOUT_HORIZON
    return schedule.horizon + PAST_HORIZON


class Unposed(Reduction):
    """A reduction with no rows. It reads nothing of the family's gap, so any family will do."""

    def __init__(self, sized: SizedFamily, rounds: int) -> None:
        self.public = {"rounds": rounds}
        self.inputs = {}
        self.asked, self.subjects = 0, []
        self.decides = self.learns = False
        self.decider = Decider(
            rows=[],
            thresholds=[],
            signal_if_low=True,
            meet_is_low=True,
            reveals=False,
            names=sized.names,
        )
