"""A user's names and text, as Lean's identifiers and comments.

What lbkit itself binds in a proof has a subscript or a Greek letter, and so hides no user's name.
"""

from __future__ import annotations

import re
import textwrap
import unicodedata
from collections.abc import Collection

from .modules import declared_names

_KEYWORDS = """
    abbrev admit assert at attribute axiom break by calc catch class coinductive continue
    dbg_trace decreasing_by def deriving do elab else end example exists export extends finally for
    forall from fun generalizing have haveI hiding if import in include inductive infix infixl
    infixr instance let letI local macro match matches meta mut mutual namespace nofun nomatch
    noncomputable nonrec notation omit opaque open partial postfix prefix private protected public
    renaming repeat return scoped section show sorry structure suffices syntax termination_by then
    theorem try unless universe unreachable unsafe until using variable where while with
    Prop Sort Type linear native_decide
"""
_OF_LEAN = """
    And Bool Classical Eq Exists False Iff Int List Nat Option Or Rat True Unit absurd congr
    congrArg congrFun decide false id max min none propext rfl some trivial true
    casesOn ctorElim ctorElimType ctorIdx mk noConfusion noConfusionType ofNat rec recOn toCtorIdx
"""
_OF_THE_FILE = """
    Lbkit Size Vertex Node Place Rule Marked Query Statement Correct LikelyCorrect Separates Fits
    Takes twoParty RowAtMost Meets admitted algorithm bandwidth bits cited coins cut judge left
    network nodes rounds table task x y n row_of query_rows sides_apart some_row_meets
    parties_decide place_count node_count some_node some_algorithm
"""
_WIDTH = 100
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def identifier(name: str, taken: Collection[str] = ()) -> str:
    """The name itself where Lean allows that, and else with as few changes as it takes."""
    plain = unicodedata.normalize("NFKD", name.partition("!")[0]).encode("ascii", "ignore").decode()
    plain = re.sub(r"[^A-Za-z0-9_']+", "_", plain).strip("_")
    plain = plain if plain[:1].isalpha() else f"v{plain}"
    reserved = {*_KEYWORDS.split(), *_OF_LEAN.split(), *_OF_THE_FILE.split(), *declared_names()}
    while plain in reserved or plain in taken:
        plain += "'"
    return plain


def numbered(stem: str, number: int) -> str:
    return stem + str(number).translate(_SUBSCRIPTS)


def namespace(family: str) -> str:
    words = re.split(r"[^A-Za-z0-9]+", identifier(family))
    return identifier("".join(word[:1].upper() + word[1:] for word in words))


def as_comment(text: str) -> str:
    """On one line, and unable to open or close a comment."""
    printable = "".join(each if each.isprintable() else " " for each in text)
    return " ".join(printable.split()).replace("/-", "/ -").replace("-/", "- /")


def as_paragraph(text: str) -> str:
    return textwrap.fill(text, _WIDTH - 3, break_long_words=False, break_on_hyphens=False)


def _best_break(line: str, start: int) -> int | None:
    """A space past the middle: in few parentheses, after a connective, and as late as may be."""
    depth, ranked = 0, []
    for place, character in enumerate(line[: _WIDTH + 1]):
        depth += (character in "({[") - (character in ")}]")
        if character == " " and place > max(start, _WIDTH // 3):
            ranked.append((-depth, line[place - 1] in "→∧∨,", line[place + 1 :][:1] in "(|", place))
    return max(ranked)[-1] if ranked else None


def filled(code: str) -> str:
    """Long lines are broken at spaces, and go on further in than they began."""
    lines = []
    for line in code.split("\n"):
        further = line[: len(line) - len(line.lstrip())] + "    "
        while len(line) > _WIDTH and (place := _best_break(line, len(further))):
            lines.append(line[:place])
            line = further + line[place + 1 :]
        lines.append(line)
    return "\n".join(lines)


def documented(comment: str, declaration: str) -> str:
    return f"{as_paragraph(f'/-- {as_comment(comment)}')} -/\n{filled(declaration)}"
