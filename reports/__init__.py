"""Results in; terminal text, JSON, HTML or LaTeX out.

This module loads with `lbkit`, so it imports the rest only when a result is shown.
"""

import io

from lbkit.runtime.display import Displayed


def as_text(result: Displayed) -> str:
    from .formats import show
    from .terminal.screen import Screen

    text = io.StringIO()
    show(Screen(text, plain=True), result)
    return text.getvalue().rstrip()


def embedded(result: Displayed) -> str:
    from .formats import format_of
    from .html import framed, page

    format = format_of(type(result))
    return framed(page(format.template, result), format.height)
