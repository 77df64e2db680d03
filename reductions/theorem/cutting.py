"""Choosing a cut for a family that declares none."""

from __future__ import annotations

from lbkit.errors import InputError
from lbkit.family.declaration import Declaration
from lbkit.family.sized_family import SizedFamily
from lbkit.kernel.tables import FixedCut
from lbkit.runtime import progress
from lbkit.runtime.effort import Budget
from lbkit.twoparty.schedule import declared

from . import balance
from .separation import separation
from .structure import answers_fault


def _merit(sized: SizedFamily) -> tuple[object, ...]:
    """The parties must be able to decide. Then the order counts, and that it holds for each k.

    Of two cuts that are as good, the fixed one is the simpler.
    """
    family, schedule = sized.family, declared(sized)
    assert schedule is not None
    try:
        cases, meet_is_low, _, _ = separation(sized)
        decides = answers_fault(sized, cases, meet_is_low, schedule) is None
    except InputError:
        decides = False
    orders = (balance.order_of(each) for each in balance.proposed(family))
    order = max(((each.best, bool(each.factor)) for each in orders if each.grows), default=())
    return decides, order, isinstance(family.cut, FixedCut)


def with_a_cut(family: Declaration) -> Declaration:
    """The family with its own cut, or with the better of those that are found for all sizes."""
    has_gap = any(statement.side == "meet" for statement in family.statements)
    if family.cut is not None or not family.defaults or not has_gap:
        return family
    from lbkit.search.cuts import find_cuts  # it loads scipy, which a declared cut never needs

    progress.listener().task(f"{family.name}: looking for a cut")
    found = [family.with_cut(cut) for cut in find_cuts(family, Budget(share=2 / 3))]
    if len(found) < 2:
        return found[0] if found else family
    return max(found, key=lambda each: _merit(SizedFamily(each, {})))
