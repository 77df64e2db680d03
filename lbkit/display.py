"""How results show themselves at a prompt or in a notebook."""

from __future__ import annotations

import importlib


class Displayed:
    """A result that `reports` knows how to format. It is loaded only when one is shown."""

    def __repr__(self) -> str:
        return importlib.import_module("lbkit.reports.terminal").as_text(self)

    def _repr_html_(self) -> str:
        return importlib.import_module("lbkit.reports.html").embedded(self)
