"""A user's names and text, as Lean's identifiers and comments.

What lbkit itself binds in a proof has a subscript or a Greek letter, and so hides no user's name.
"""

from __future__ import annotations

import re
import textwrap
import unicodedata
from collections.abc import Collection, Sequence

from .modules import declared_names

_KEYWORDS = """
    abbrev add_decl_doc admit assert assert_not_exists assert_not_imported at attribute axiom bif
    binder_predicate break builtin_cbv_simproc builtin_cbv_simproc_decl builtin_dsimproc
    builtin_dsimproc_decl builtin_grind_propagator builtin_initialize builtin_simproc
    builtin_simproc_decl by by_elab calc catch cbv_eval cbv_simproc cbv_simproc_decl class
    coinductive coinductive_fixpoint continue dbg_trace declare_bitwise_int_theorems
    declare_bitwise_uint_theorems declare_int_theorems declare_simp_like_tactic declare_syntax_cat
    declare_uint_theorems decreasing_by def deprecated_module deprecated_syntax deriving do
    docs_to_verso dsimproc dsimproc_decl elab elab_rules else end eval_prec eval_prio example exists
    export extends finally for forall from fun generalizing grind_annotated grind_pattern
    grind_propagator have haveI hiding idbg if import in include include_str inductive
    inductive_fixpoint inferInstanceAs infix infixl infixr init_grind_norm init_quot initialize
    instance leading_parser let let_delayed let_expr let_fun let_tmp letI linear local logNamedError
    logNamedErrorAt logNamedWarning logNamedWarningAt macro macro_rules match match_expr matches
    max_prec meta mod_cast mut mutual namespace nat_lit native_decide no_index nofun nomatch
    noncomputable nonrec norm_cast_add_elim notation omit opaque open partial partial_fixpoint
    postfix prefix private Prop protected public recommended_spelling register_error_explanation
    register_sym_dsimp register_sym_simp register_tactic_tag renaming repeat return run_cmd run_elab
    run_meta scoped seal section set_library_suggestions set_option show show_term show_term_elab
    simproc simproc_decl sorry Sort StateRefT structure suffices syntax tactic_alt tactic_extension
    tactic_name tactic_tag termination_by then theorem throwNamedError throwNamedErrorAt
    trailing_parser try Type unif_hint universe unless unlock_limits unreachable unsafe unseal until
    using variable where while with with_weak_namespace without_expected_type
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


def identifiers(names: Sequence[str]) -> list[str]:
    """Distinct ones. A name that Lean allows as it is comes first, so that no other takes it."""
    chosen: dict[int, str] = {}
    for place in sorted(range(len(names)), key=lambda at: identifier(names[at]) != names[at]):
        chosen[place] = identifier(names[place], chosen.values())
    return [chosen[place] for place in range(len(names))]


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
