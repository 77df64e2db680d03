"""The one table of how each type of result is shown and saved."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, TextIO, TypeVar

from lbkit.errors import InputError
from lbkit.runtime.display import Displayed
from lbkit.runtime.files import atomic, require_writable

from . import data, saving
from .terminal import claims, communication, runs, sweeps
from .terminal.screen import Screen

R = TypeVar("R", bound=Displayed)


@dataclass(frozen=True)
class Format(Generic[R]):
    kind: type[R]
    text: Callable[[Screen, R], None]
    json: Callable[[R], data.Object]
    height: int = 720
    """Of its page in a notebook, in pixels."""
    writers: Mapping[str, Callable[[TextIO, R], None]] = field(default_factory=dict)
    """By suffix, besides .json and .html."""

    @property
    def template(self) -> str:
        return f"{self.kind.__name__.lower()}.html"


def formats() -> Iterator[Format[Any]]:
    """The types that are quick to import come first, so that their results wait for no others."""
    from lbkit.family.instance import Instance

    yield Format(Instance, runs.instance, data.instance, height=620, writers=saving.INSTANCE)

    from lbkit.upper.results import Run

    yield Format(Run, runs.run, data.run, writers=saving.RUN)

    from lbkit.communication.analysis import Complexity

    yield Format(Complexity, communication.complexity, data.complexity)

    from lbkit.prove.verdicts import Verification

    yield Format(Verification, claims.verification, data.verification, writers=saving.VERIFICATION)

    from lbkit.reductions.theorem.bound import Bound

    yield Format(Bound, claims.bound, data.bound, height=520)

    from lbkit.reductions.audits.audit import Audit

    yield Format(Audit, runs.audit, data.audit)

    from lbkit.reductions.audits.fool import Fooling

    yield Format(Fooling, claims.fooling, data.fooling, height=360)

    from lbkit.commands.listing import Listing

    yield Format(Listing, runs.listing, data.listing)

    from lbkit.sweeps.summary import Sweep

    yield Format(Sweep, sweeps.sweep, data.sweep)


def format_of(kind: type[R]) -> Format[R]:
    for each in formats():
        if issubclass(kind, each.kind):
            return each
    raise TypeError(f"{kind.__name__} has no format. Add one to {__name__}.formats.")


def show(screen: Screen, result: Displayed) -> None:
    format_of(type(result)).text(screen, result)


def write_json(file: TextIO, result: Displayed) -> None:
    file.writelines(data.as_json(format_of(type(result)).json(result)))


def write_page(file: TextIO, result: Displayed) -> None:
    from .html import page

    file.write(page(format_of(type(result)).template, result))


def writer_for(kind: type[R], path: str | Path) -> Callable[[TextIO, R], None]:
    """Raises if a result of this type could not be written there, so call it before long work."""
    known = {".json": write_json, ".html": write_page, **format_of(kind).writers}
    suffix = Path(path).suffix.lower()
    if suffix not in known:
        raise InputError(
            f"Cannot tell a format from the name {path}. End it in {', '.join(known)}."
        )
    require_writable(path)
    return known[suffix]


def save(result: Displayed, path: str | Path) -> None:
    if not isinstance(result, Displayed):
        raise InputError(f"{result!r:.60} is not an instance or a result of lbkit's.")
    write = writer_for(type(result), path)
    with atomic(path) as file:
        write(file, result)
