"""The commands about families and their claims: verify, list, build and bound."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

import lbkit

from ..errors import InputError
from . import options as flag
from .status import exit_by, exit_status, unless_refused


def _exit_strictly(result: "lbkit.Verification") -> Exit:
    """Every theorem must be proved, and every other claim of a family too."""
    theorems = [section.theorem for section in result.sections]
    others = [c for section in result.sections if section.of_family for c in section.claims]
    return exit_status(
        refuted=any(claim.standing == "refuted" for claim in result.claims),
        unknown=any(claim is None or claim.is_open for claim in (*theorems, *others)),
    )


def _require_provable(subjects: list[str], proof: Path) -> None:
    from ..reports.proof.subjects import require_families
    from ..runtime.files import require_writable

    require_writable(proof)
    if proof.suffix.lower() not in (".tex", ".lean"):
        raise InputError(f"--proof {proof} is LaTeX or Lean. End its name in .tex or .lean.")
    require_families(subjects)
    if proof.suffix.lower() == ".lean" and len(subjects) > 1:
        from ..reports.lean.writing import ONE_FAMILY

        raise InputError(ONE_FAMILY)


def _with_proof(result: "lbkit.Verification", proof: Path) -> "lbkit.Verification":
    from .output import tell

    if proof.suffix.lower() == ".tex":
        lbkit.save(result, proof)
        tell(f"Wrote {proof}. Compile it with pdflatex.")
        return result
    from ..reports.lean import checking, writing

    written = writing.write(writing.only_section(result), proof)
    tell(f"Wrote {proof}.")
    return replace(result, lean=checking.check(written))


def verify(
    subjects: Annotated[
        list[str] | None,
        Argument(
            metavar="[NAME | FILE]...", help="Statements, families or files. None: the whole paper."
        ),
    ] = None,
    certificates: Annotated[
        Path | None, Option(metavar="DIR", help="Write each obligation as SMT-LIB 2.")
    ] = None,
    proof: Annotated[
        Path | None, Option(metavar="FILE", help="Write a family's proof, as .tex or .lean.")
    ] = None,
    assignments: flag.Assignments = None,
    n: flag.Vertices = None,
    as_printed: flag.AsPrinted = False,
    strict: Annotated[
        bool, Option("--strict", help="Exit with 0 only if the theorem is proved.")
    ] = False,
    timeout: flag.Timeout = 30,
    detail: flag.Detail = False,
    json: flag.Json = False,
    html: flag.Html = None,
) -> None:
    """Prove or refute the paper's statements, or your family's.

    \b
    Examples:
      lbkit verify
      lbkit verify theorem-13
      lbkit verify my_family.py -p k=4
      lbkit verify my_family.py --proof proof.tex
      lbkit verify my_family.py --proof proof.lean
    """
    from ..reports.certificates import make_folder, write_certificates
    from .output import report, tell

    def work() -> "lbkit.Verification":
        if proof:
            _require_provable(subjects or [], proof)
        if certificates:
            make_folder(certificates)
        result = lbkit.verify(
            *subjects or (),
            parameters=flag.parameters(assignments),
            n=flag.vertices(n),
            as_printed=as_printed,
            timeout=timeout,
        )
        if certificates:
            tell(
                f"Wrote {write_certificates(result, certificates)} certificates to {certificates}."
            )
        return _with_proof(result, proof) if proof else result

    result = report(work, json, html, detail, writes=[proof])
    raise unless_refused(_exit_strictly(result) if strict else exit_by(result.claims), result.lean)


def list_names(json: flag.Json = False, html: flag.Html = None) -> None:
    """Show the families, algorithms, statements and graph generators.

    \b
    Example:
      lbkit list
    """
    from ..commands.listing import listing
    from .output import report

    report(listing, json, html)


def build(
    family: flag.FamilyName,
    out: Annotated[
        Path, Option(metavar="FILE", help="A .json, .graphml, .csv, .dot, .svg or .tex file.")
    ],
    assignments: flag.Assignments = None,
    n: flag.Vertices = None,
    x: flag.X = None,
    y: flag.Y = None,
    inputs: flag.Inputs = None,
    seed: flag.Seed = 0,
    as_printed: flag.AsPrinted = False,
    json: flag.Json = False,
    html: flag.Html = None,
) -> None:
    """Write one graph of a family, as data or as a figure.

    \b
    Examples:
      lbkit build kssp-directed --n 1000 -p k=4 --out hard.graphml
      lbkit build dso-directed --inputs meet --out figure.svg
    """
    from ..reports.formats import writer_for
    from .output import report

    def work() -> "lbkit.Instance":
        writer_for(lbkit.Instance, out)
        instance = lbkit.build(
            family,
            flag.parameters(assignments),
            n=flag.vertices(n),
            x=x,
            y=y,
            inputs=inputs,
            seed=seed,
            as_printed=as_printed,
        )
        lbkit.save(instance, out)
        return instance

    report(work, json, html, writes=[out])


def bound(
    family: flag.FamilyName,
    n: flag.Vertices = None,
    k: Annotated[str | None, Option("--k", metavar="K", help="Short for -p k=K.")] = None,
    bandwidth: Annotated[
        int | None, Option(metavar="B", help="Bits a message; by default, the engine's.")
    ] = None,
    assignments: flag.Assignments = None,
    schedule: Annotated[
        str, Option(metavar="paper|optimal", help="The family's cut, or the cheapest.")
    ] = "paper",
    timeout: flag.Timeout = 30,
    json: flag.Json = False,
    html: flag.Html = None,
) -> None:
    """Derive the rounds that every deterministic algorithm needs.

    \b
    Example:
      lbkit bound kssp-directed --n 1e9 --k 1000 --bandwidth 32
    """
    from .output import report

    if k is not None:
        assignments = [*(assignments or ()), f"k={k}"]
    given = flag.parameters(assignments)
    result = report(
        lambda: lbkit.bound(
            family,
            given,
            n=flag.vertices(n),
            bandwidth=bandwidth,
            schedule=schedule,
            timeout=timeout,
        ),
        json,
        html,
    )
    raise exit_by(result.claims)
