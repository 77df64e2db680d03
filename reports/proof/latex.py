"""Documents as one LaTeX file, for pdflatex with texlive-latex-base and texlive-pictures."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Sequence

from lbkit.prove.verdicts import Verdict

from ..figures import tikz
from ..figures.tex import MATH, escaped
from . import document as doc
from . import formula as f

_PREAMBLE = r"""\documentclass[11pt]{article}
\usepackage[margin=1in]{geometry}
\usepackage{amsmath,amssymb,amsthm,array,graphicx,tikz}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5em plus 0.2em}
\binoppenalty=9000
\displaywidowpenalty=10000
\renewcommand{\labelitemi}{$\bullet$}
\setlength{\emergencystretch}{4em}
\raggedbottom
\definecolor{lbcited}{HTML}{3949A0}
\definecolor{lbopen}{HTML}{B3101F}
% \fit{width}{content} shrinks the content if it is too wide.
\newsavebox{\fitbox}
\newcommand{\fit}[2]{\sbox{\fitbox}{#2}%
  \ifdim\wd\fitbox>#1\resizebox{#1}{!}{\usebox{\fitbox}}\else\usebox{\fitbox}\fi}
\newcommand{\status}[2]{\textcolor{#1}{\fbox{\bfseries #2}}}
\newenvironment{assertion}[1]{\par\medskip\noindent#1\ \slshape\ignorespaces}{\par}
\newenvironment{notice}{\begin{quote}\raggedright\color{lbopen}}{\end{quote}}
"""
_SYMBOLS = MATH | {"{": r"\{", "}": r"\}", "mod": r"\bmod", "∑": r"\sum"}
_BUILT_IN = ("log", "min")
_FIGURE_CM = (16.0, 11.0)
_LONGEST_PLAIN_CELL = 8
"""In pieces of text. A longer cell gets a column that wraps."""
_LINES_PER_TABLE = 18
_PIECES_PER_LINE = 8


def _name(name: f.Name) -> str:
    if name.text in MATH:
        text = MATH[name.text]
    elif len(name.text) == 1 and name.text.isascii() and name.text.isalpha():
        text = name.text
    else:
        text = rf"\textnormal{{{escaped(name.text)}}}"
    return text + (f"_{{{name.digits}}}" if name.digits else "") + "'" * name.primes


def _script(script: f.Script) -> str:
    base, inner = math(script.base), script.base
    if isinstance(inner, f.Script) or (
        isinstance(inner, f.Name) and (inner.digits or (inner.primes and script.above))
    ):
        base = f"{{{base}}}"
    below = f"_{{{math(script.below)}}}" if script.below else ""
    return base + below + (f"^{{{math(script.above)}}}" if script.above else "")


def math(formula: f.Formula) -> str:
    match formula:
        case f.Name():
            return _name(formula)
        case f.Number(text):
            return text
        case f.Symbol(text):
            return _SYMBOLS.get(text, text)
        case f.Operator(text):
            return f"\\{text}" if text in _BUILT_IN else rf"\operatorname{{{text}}}"
        case f.Words(text):
            return rf"\textnormal{{{escaped(text)}}}"
        case f.Row(parts):
            return " ".join(map(math, parts))
        case f.Fenced(left, body, right):
            left, right = _SYMBOLS.get(left, left), _SYMBOLS.get(right, right)
            if f.is_tall(body):
                return rf"\mathopen{{}}\left{left} {math(body)} \right{right}"
            return f"{left} {math(body)} {right}"
        case f.Script():
            return _script(formula)
        case f.Ratio(top, bottom):
            return rf"\frac{{{math(top)}}}{{{math(bottom)}}}"
        case f.Root(body):
            return rf"\sqrt{{{math(body)}}}"
        case f.Cases(lines):
            rows = r" \\ ".join(f"{math(value)} & {math(proviso)}" for value, proviso in lines)
            return rf"\begin{{cases}} {rows} \end{{cases}}"
    raise TypeError(formula)


def _height(cell: doc.Text) -> int:
    """Roughly, in lines."""
    cases = (len(piece.lines) for piece in cell if isinstance(piece, f.Cases))
    return max(cases, default=1) + len(cell) // _PIECES_PER_LINE


def _portions(rows: Sequence[Sequence[doc.Text]]) -> list[list[Sequence[doc.Text]]]:
    """A page cannot break within a table, and longtable would need a second run of pdflatex."""
    portions: list[list[Sequence[doc.Text]]] = [[]]
    lines = 0
    for cells in rows:
        height = max(map(_height, cells))
        if lines and lines + height > _LINES_PER_TABLE:
            portions.append([])
            lines = 0
        portions[-1].append(cells)
        lines += height
    return portions


class _Writer:
    def __init__(self, cited: Sequence[doc.Cite]) -> None:
        self._cited = cited

    def text(self, text: doc.Text) -> str:
        return "".join(map(self._piece, text))

    def _piece(self, piece: str | f.Formula | doc.Cite) -> str:
        # The numbers are written out, so that one run of pdflatex is enough.
        if isinstance(piece, doc.Cite):
            return f"[{self._cited.index(piece) + 1}]"
        return escaped(piece) if isinstance(piece, str) else f"${math(piece)}$"

    def _grid(self, grid: doc.Grid) -> str:
        count = len(grid.header)
        share = {2: (0.3, 0.62), 3: (0.25, 0.25, 0.4)}.get(count, (0.3,) * count)
        wraps = [any(len(r[i]) > _LONGEST_PLAIN_CELL for r in grid.rows) for i in range(count)]
        wrapping = (rf">{{\raggedright\arraybackslash}}p{{{part}\linewidth}}" for part in share)
        columns = "".join(column if wrap else "l" for column, wrap in zip(wrapping, wraps))
        rule = r"\hline\noalign{\smallskip}"

        def line(cells: Sequence[doc.Text]) -> str:
            shown = (f"{{{self.text(cell)}}}" for cell in cells)
            return " & ".join(shown) + r" \\ \noalign{\smallskip}"

        def table(rows: Sequence[Sequence[doc.Text]]) -> str:
            opening = rf"\[ \fit{{\linewidth}}{{\begin{{tabular}}{{{columns}}}"
            head = [opening, rule, line(grid.header), rule]
            return "\n".join([*head, *map(line, rows), r"\hline", r"\end{tabular}} \]"])

        return "\n\\pagebreak[0]\n".join(map(table, _portions(grid.rows)))

    def _assertion(self, lemma: doc.Assertion) -> str:
        head = rf"\textbf{{{lemma.label}}}" + (
            f" ({escaped(lemma.title)})." if lemma.title else "."
        )
        if lemma.mark:
            colour = "lbcited" if lemma.verdict == Verdict.ASSUMED else "lbopen"
            head += rf" \status{{{colour}}}{{{lemma.mark}}}"
        return f"\\begin{{assertion}}{{{head}}}\n{self.blocks(lemma.body)}\n\\end{{assertion}}"

    def block(self, block: doc.Block) -> str:
        match block:
            case doc.Heading(title):
                return rf"\section{{{escaped(title)}}}"
            case doc.Paragraph(text, lead):
                source = (rf"\textbf{{{escaped(lead)}}} " if lead else "") + self.text(text)
                return textwrap.fill(source, 100, break_long_words=False, break_on_hyphens=False)
            case doc.Display(formula):
                return rf"\[ \fit{{0.95\linewidth}}{{$\displaystyle {math(formula)}$}} \]"
            case doc.Items(items):
                lines = "\n".join(rf"\item{{}} {self.text(item)}" for item in items)
                return (
                    f"\\begin{{itemize}}\\setlength{{\\parskip}}{{0pt}}\n{lines}\n\\end{{itemize}}"
                )
            case doc.Grid():
                return self._grid(block)
            case doc.Figure(drawing, caption):
                picture = tikz.fitted(drawing, *_FIGURE_CM)
                return (
                    f"\\begin{{figure}}[!htbp]\\centering\n{picture}\n"
                    f"\\caption[]{{{self.text(caption)}}}\n\\end{{figure}}"
                )
            case doc.Assertion():
                return self._assertion(block)
            case doc.Proof(body, title):
                return f"\\begin{{proof}}[{title}]\n{self.blocks(body)}\n\\end{{proof}}"
            case doc.Notice(_, body):
                return f"\\begin{{notice}}\n{self.blocks(body)}\n\\end{{notice}}"
        raise TypeError(block)

    def blocks(self, blocks: Iterable[doc.Block]) -> str:
        """A display or a table belongs to the paragraph before it."""
        attached = (doc.Display, doc.Grid)
        parts = (("\n" if isinstance(b, attached) else "\n\n") + self.block(b) for b in blocks)
        return "".join(parts).strip()


def _body(document: doc.Document) -> str:
    parts = [
        r"\setcounter{section}{0}\setcounter{figure}{0}",
        rf"\begin{{center}}\LARGE {escaped(document.title)}\end{{center}}",
        _Writer(list(document.references)).blocks(document.blocks),
    ]
    if document.references:
        works = (rf"\item {escaped(work)}" for work in document.references.values())
        parts.append("\n".join([r"\begin{thebibliography}{9}", *works, r"\end{thebibliography}"]))
    return "\n\n".join(parts)


def render(documents: Sequence[doc.Document]) -> str:
    bodies = "\n\n\\clearpage\n".join(map(_body, documents))
    return f"{_PREAMBLE}\\begin{{document}}\n{bodies}\n\\end{{document}}\n"
