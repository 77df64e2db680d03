"""Any text as LaTeX source that pdflatex accepts, with its own fonts alone."""

from __future__ import annotations

import re
import unicodedata

_GREEK = {c: unicodedata.name(c).split()[-1].lower() for c in "αβγδεζηθικμνξπρστυφχψω"}
_GREEK |= {"λ": "lambda", "φ": "varphi"}
_CAPITALS = {c: _GREEK[c.lower()].removeprefix("var").title() for c in "ΓΔΘΛΞΠΣΦΨΩ"}
_SIGNS = {
    "ℓ": "ell",
    "≤": "le",
    "≥": "ge",
    "≠": "ne",
    "→": "to",
    "∞": "infty",
    "·": "cdot",
    "…": "dots",
    "†": "dagger",
    "√": "surd",
    "⌊": "lfloor",
    "⌋": "rfloor",
    "⌈": "lceil",
    "⌉": "rceil",
}
MATH = {c: f"\\{name}" for c, name in (_GREEK | _CAPITALS | _SIGNS).items()} | {"−": "-"}
"""The characters that math mode has a command for."""

_TEXT = {c: f"\\{c}" for c in "#%&_"} | {
    c: f"{{\\ttfamily\\upshape\\char{ord(c)}}}" for c in '\\^~|"`${}'
}
_TEXT |= {c: f"\\ensuremath{{{code}}}" for c, code in (MATH | {"<": "<", ">": ">"}).items()}
_TEXT |= {"–": "--", "²": r"\ensuremath{^2}", "³": r"\ensuremath{^3}"}
_TEXT |= {"ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "æ": r"\ae{}", "ł": r"\l{}", "Ł": r"\L{}"}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc")
)


def _character(c: str) -> str:
    """pdflatex stops at a character that it has no glyph for, so those are spelt by number."""
    if c in _TEXT:
        return _TEXT[c]
    if c.isascii() and c.isprintable():
        return c
    letter, *marks = list(unicodedata.normalize("NFD", c))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{letter}}}"
    return f"U+{ord(c):04X}"


def escaped(text: str) -> str:
    # Two hyphens would make a dash.
    pieces = re.split("(?<=-)(?=-)", text)
    return "{}".join("".join(map(_character, piece)) for piece in pieces)
