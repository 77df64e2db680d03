"""The definitions that the theorems' statements share. Each function returns a name to use."""

from __future__ import annotations

from lbkit.family.algebra import tidy
from lbkit.kernel import facts
from lbkit.kernel.terms import Expr, indices

from . import terms
from .export import Export
from .family import ranges
from .lemmas import Missing
from .names import documented

ALGORITHM = "Algorithm Vertex Query bandwidth"
_ANSWERS = {
    "disjointness": ("Prop", "∀ ι, ¬(x ι ∧ y ι)"),
    "equality": ("Prop", "x = y"),
    "learning": ("Input Place", "x"),
}


def _in_every_row(export: Export, holds: str) -> str:
    task = export.task
    rows = " ".join(task.names[index.name] for index in task.rows)
    return f"∀ {rows} : Int, {export.family.show(task.in_a_row, task.names)} → {holds}"


def _for_a_choice(export: Export, holds: str) -> str:
    """`holds` has {} in place of the task."""
    task, family = export.task, export.family
    if not task.choices:
        return holds.format("task")
    listed = " ".join(task.choices)
    allowed = "Node judge"
    if task.measure.pairs:
        allowed = family.show(task.a_failure, task.names, terms.ARGUMENT)
        if task.failure_depends_on_row:
            allowed = f"({_in_every_row(export, allowed)})"
    return f"∃ {listed}, {allowed} ∧ {holds.format(f'(task {listed})')}"


def correct(export: Export) -> str:
    """`Correct algorithm α rounds`."""
    body = _for_a_choice(export, "∀ x y : Input Place, algorithm.Solves {} α (network x y) rounds")
    about = "On all inputs, the algorithm answers within the factor α after so many rounds."
    if export.task.choices:
        chosen = "failed edge" if export.task.measure.pairs else "node"
        about += f" It need do so for only one {chosen}, which may be of its own choosing."
    head = f"def Correct {{bandwidth}} (algorithm : {ALGORITHM}) (α : Rat) (rounds : Nat) : Prop :="
    export.definitions["Correct"] = documented(about, f"{head}\n  {body}")
    return "Correct"


def likely_correct(export: Export) -> str:
    """`LikelyCorrect algorithm coins α rounds`, where `algorithm` depends on the coins."""
    export.family.trusted_modules["Model.Communication"] = None
    solves = "(algorithm γ).Solves {} α (network x y) rounds"
    body = _for_a_choice(export, f"∀ x y : Input Place, Likely coins fun γ => {solves}")
    head = f"def LikelyCorrect {{bandwidth}} (algorithm : Nat → {ALGORITHM}) (coins : Nat) "
    export.definitions["LikelyCorrect"] = documented(
        "The same on each input with probability 2/3, for an algorithm that depends on the coins.",
        f"{head}(α : Rat) (rounds : Nat) : Prop :=\n  {body}",
    )
    return "LikelyCorrect"


def separates(export: Export) -> str:
    """`Separates α`. It unfolds to True if one side of the gap is infinite."""
    family, task, fact = export.family, export.task, export.fact(facts.Apart)
    ceiling, threshold = fact.gap.ceiling, fact.gap.threshold
    about, body = "The factor α is small enough to tell the two sides of the gap apart.", "α = 1"
    if threshold is None:
        about, body = (
            "One side of the gap is infinite, so any factor α tells the sides apart.",
            "True",
        )
    elif fact.number is None:
        low, high = (family.show(tidy(each), task.names) for each in (ceiling, threshold))
        body = f"α * ({low} : Int) < ({high} : Int)"
        if indices(ceiling, threshold):
            body = _in_every_row(export, body)
    export.definitions["Separates"] = documented(about, f"def Separates (α : Rat) : Prop := {body}")
    return "Separates"


def hardness(export: Export, randomised: bool) -> facts.Hardness:
    """To learn x takes as many bits either way, so the kernel has one step for both."""
    for step in export.steps:
        fact = step.conclusion
        if isinstance(fact, facts.Hardness) and (
            fact.randomised == randomised or fact.problem == "learning"
        ):
            return fact
    export.step(facts.Rounds)  # without a theorem, that is the better reason
    kind = "randomised" if randomised else "deterministic"
    raise Missing(f"lbkit has no bound for all sizes on {kind} protocols for this problem")


def two_party(export: Export) -> str:
    """`twoParty x y`: what Alice and Bob must compute."""
    family, problem = export.family, export.task.setting.problem
    if problem == "tribes":
        row, names = family.frozen.bits[0], family.binders(family.frozen.bits)
        rows, (i, j) = family.show(ranges([row]), names), names.values()
        result, answer = "Prop", f"∀ {i} : Int, {rows} → ∃ {j}, x ({i}, {j}) ∧ y ({i}, {j})"
    elif problem in _ANSWERS:
        result, answer = _ANSWERS[problem]
    else:
        raise Missing(f"the problem {problem} has no definition in Lean yet")
    family.trusted_modules["Model.Communication"] = None
    export.definitions["twoParty"] = documented(
        f"The two-party problem: {problem}.",
        f"def twoParty (x y : Input Place) : {result} := {answer}",
    )
    return "twoParty"


def takes(export: Export) -> str:
    """`Takes bits bandwidth rounds`, with the cut's width and horizon as `tidy` gives them."""
    family, fact = export.family, export.fact(facts.Rounds)

    def shown(e: Expr, binding: int = 0) -> str:
        return family.show(tidy(e), binding=binding)

    width = shown(fact.cut.width, terms.FACTOR)
    body = f"bits ≤ 2 * {width} * rounds * (bandwidth + 1)"
    about = "So many rounds carry so many bits across the cut"
    if fact.hardness.answer_bits:
        body += f" + {fact.hardness.answer_bits}"
        about += ", with one more from each party"
    if fact.cut.horizon is not None:
        body = f"({shown(fact.cut.horizon)} : Int) < rounds ∨ {body}"
        about += ", or else they pass the cut's horizon"
    export.definitions["Takes"] = documented(
        f"{about}.", f"def Takes (bits : Int) (bandwidth rounds : Nat) : Prop :=\n  {body}"
    )
    return "Takes"
