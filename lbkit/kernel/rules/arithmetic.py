"""A condition on the parameters, which z3 shows from the requirements."""

from __future__ import annotations

from collections.abc import Iterator

from ..facts import Holds
from ..family import FrozenFamily
from ..steps import Obligation
from ..terms import TRUE


def arithmetic(family: FrozenFamily, fact: Holds, title: str) -> Iterator[Obligation]:
    yield Obligation("arithmetic/holds", title, TRUE, fact.condition)
