"""The definitions that the theorems' statements share. Each function returns a name to use."""

from __future__ import annotations

from lbkit.family.algebra import tidy
from lbkit.kernel import facts
from lbkit.kernel.terms import Expr, indices

from . import terms
from .export import Export
from .family import ranges
from .lemmas import Missing, NotClaimed
from .names import documented

CITED = ("tribes",)
"""The problems whose deterministic bound Lean does not prove."""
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
    solves = "(algorithm ξ).Solves {} α (network x y) rounds"
    body = _for_a_choice(export, f"∀ x y : Input Place, Likely coins fun ξ => {solves}")
    head = f"def LikelyCorrect {{bandwidth}} (algorithm : Nat → {ALGORITHM}) (coins : Nat) "
    export.definitions["LikelyCorrect"] = documented(
        "The same with coins: on each input, all answers together are right with probability 2/3.",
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
    if randomised:
        raise NotClaimed("the theorem is about deterministic algorithms only")
    raise Missing("lbkit has no bound for all sizes on protocols for this problem")


def citation(export: Export, randomised: bool) -> str:
    """A sentence on the bound that a theorem takes as a hypothesis, if it takes one."""
    fact = hardness(export, randomised)
    if not randomised and fact.problem not in CITED:
        return ""
    source = next(step.arguments for step in export.steps if step.conclusion is fact)
    return f" Its hypothesis on the two-party problem is cited ({source})."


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
    about = "What the reduction asks of the rounds: to carry the bits between Alice and Bob"
    if fact.hardness.answer_bits:
        body += f" + {fact.hardness.answer_bits}"
        about += ", with one more from each party"
    if fact.cut.horizon is not None:
        body = f"({shown(fact.cut.horizon)} : Int) < rounds ∨ {body}"
        about += ", or to pass the horizon, up to which the two can simulate them"
    export.definitions["Takes"] = documented(
        f"{about}.", f"def Takes (bits : Int) (bandwidth rounds : Nat) : Prop :=\n  {body}"
    )
    return "Takes"
