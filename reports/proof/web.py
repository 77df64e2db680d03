"""A document as HTML, with its formulas in MathML."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

from markupsafe import Markup

from ..figures import svg
from . import document as doc
from . import formula as f

_BRACKETS = "(){}⌊⌋⌈⌉"


def _tag(name: str, *content: str, attributes: str = "") -> str:
    return f"<{name}{' ' if attributes else ''}{attributes}>{''.join(content)}</{name}>"


def _scripted(base: str, below: str, above: str) -> str:
    if below and above:
        return _tag("msubsup", base, below, above)
    if below or above:
        return _tag("msub" if below else "msup", base, below or above)
    return base


def _name(name: f.Name, below: str = "") -> str:
    base = _tag("mi", escape(name.text))
    if name.primes:
        # The glyph is small and raised already, and all but vanishes as a superscript.
        primes = _tag("mo", "′" * name.primes, attributes='lspace="0" rspace="0"')
        base = _tag("mrow", base, primes)
    if name.digits:
        base = _scripted(base, _tag("mn", name.digits), "")
    return _scripted(base, below, "")


def _is_operator(formula: f.Formula) -> bool:
    return isinstance(formula.base if isinstance(formula, f.Script) else formula, f.Operator)


def _row(parts: Sequence[f.Formula]) -> str:
    """MathML puts no space round the word in "n log n"."""
    shown = [math(part) for part in parts[:1]]
    for before, part in zip(parts, parts[1:]):
        after_word = _is_operator(before) and not isinstance(part, f.Symbol | f.Fenced)
        first = part.parts[0] if isinstance(part, f.Row) else part
        if after_word or (_is_operator(first) and not isinstance(before, f.Symbol)):
            shown.append('<mspace width="0.17em"></mspace>')
        shown.append(math(part))
    return _tag("mrow", *shown)


def _symbol(text: str, stretch: bool = False) -> str:
    if text in "ΩΘ∞…":
        return _tag("mi", text, attributes='mathvariant="normal"')
    attributes = ""
    if text in _BRACKETS and not stretch:
        attributes = 'stretchy="false"'
    return _tag("mo", escape(text), attributes=attributes)


def math(formula: f.Formula) -> str:
    match formula:
        case f.Name():
            return _name(formula)
        case f.Number(text):
            return _tag("mn", escape(text))
        case f.Symbol(text):
            return _symbol(text)
        case f.Operator(text):
            return _tag("mi", escape(text))
        case f.Words(text):
            return _tag("mtext", escape(text).replace(" ", "\u00a0"))
        case f.Row(parts):
            return _row(parts)
        case f.Fenced(left, body, right):
            tall = f.is_tall(body)
            return _tag("mrow", _symbol(left, tall), math(body), _symbol(right, tall))
        case f.Script(f.Name() as name, f.Formula() as below, None):
            return _name(name, math(below))
        case f.Script(base, below, above):
            return _scripted(math(base), math(below) if below else "", math(above) if above else "")
        case f.Ratio(top, bottom):
            return _tag("mfrac", math(top), math(bottom))
        case f.Root(body):
            return _tag("msqrt", math(body))
        case f.Cases(lines):
            rows = (_tag("mtr", *(_tag("mtd", math(cell)) for cell in line)) for line in lines)
            return _tag("mrow", _symbol("{", stretch=True), _tag("mtable", *rows))
    raise TypeError(formula)


def _piece(piece: str | f.Formula | doc.Cite, cited: Sequence[doc.Cite]) -> str:
    if isinstance(piece, doc.Cite):
        return f"[{cited.index(piece) + 1}]"
    return escape(piece) if isinstance(piece, str) else _tag("math", math(piece))


def line(text: doc.Text, cited: Sequence[doc.Cite] = ()) -> Markup:
    return Markup("".join(_piece(piece, cited) for piece in text))


def _block(block: doc.Block, cited: Sequence[doc.Cite]) -> str:
    def cells(kind: str, texts: Iterable[doc.Text]) -> str:
        return "".join(_tag(kind, line(text, cited)) for text in texts)

    match block:
        case doc.Heading(title):
            return _tag("h3", escape(title))
        case doc.Paragraph(text, lead):
            return _tag("p", _tag("b", escape(lead)) + " " if lead else "", line(text, cited))
        case doc.Display(formula):
            shown = _tag("math", math(formula), attributes='display="block"')
            return _tag("div", shown, attributes='class="wide"')
        case doc.Items(items):
            return _tag("ul", cells("li", items))
        case doc.Grid(header, rows):
            lines = [cells("th", header), *(cells("td", texts) for texts in rows)]
            table = _tag("table", *(_tag("tr", each) for each in lines))
            return _tag("div", table, attributes='class="wide"')
        case doc.Figure(drawing, caption):
            picture = _tag(
                "div", svg.render(drawing, with_caption=False), attributes='class="wide"'
            )
            return _tag("figure", picture, cells("figcaption", [caption]))
        case doc.Assertion(label, title, body, verdict, mark):
            head = _tag("b", escape(label)) + (f" ({escape(title)})" if title else "")
            if mark:
                head += " " + _tag("span", mark, attributes=f'class="verdict {verdict}"')
            attributes = f'class="assertion {verdict}"'
            return _tag("div", _tag("p", head), _blocks(body, cited), attributes=attributes)
        case doc.Proof(body, title):
            head = _tag("p", _tag("i", f"{escape(title)}."))
            return _tag("div", head, _blocks(body, cited), attributes='class="argument"')
        case doc.Notice(verdict, body):
            return _tag("div", _blocks(body, cited), attributes=f'class="notice {verdict}"')
    raise TypeError(block)


def _blocks(blocks: Iterable[doc.Block], cited: Sequence[doc.Cite]) -> str:
    return "\n".join(_block(block, cited) for block in blocks)


def render(document: doc.Document) -> Markup:
    body = _blocks(document.blocks, list(document.references))
    if document.references:
        works = (_tag("li", escape(work)) for work in document.references.values())
        body += _tag("h3", "References") + _tag("ol", *works)
    return Markup(_tag("article", body, attributes='class="proof"'))
