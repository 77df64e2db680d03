"""How results show themselves at a prompt or in a notebook."""

from __future__ import annotations

from collections.abc import Callable

Formatter = Callable[["Displayed"], str]
_formatters: dict[str, Formatter] = {}


def register(*, text: Formatter, html: Formatter) -> None:
    """Say how results are shown. `lbkit` does so on import, since `reports` lies above them."""
    _formatters.update(text=text, html=html)


class Displayed:
    """A result that prints as a report, and shows as a page in a notebook."""

    def __repr__(self) -> str:
        return _formatters["text"](self)

    def _repr_html_(self) -> str:
        return _formatters["html"](self)
