"""Every obligation is needed: without it, the kernel would accept something false."""

import ast
import re
from dataclasses import replace
from pathlib import Path

import pytest
from kernel.false_cases import BY_INSPECTION, JUDGED, ST, build
from kernel.judging import is_false

from lbkit.kernel import check as checking
from lbkit.kernel.check import Checked, Failure, check
from lbkit.kernel.facts import Bound, Holds, PlainMeasure, Setting, WellPosed
from lbkit.kernel.family import FrozenFamily, Group
from lbkit.kernel.rules.closed_sets import Separation
from lbkit.kernel.rules.well_posed import Examples
from lbkit.kernel.steps import Step
from lbkit.kernel.terms import Expr, Var, number

CASES = JUDGED | BY_INSPECTION
TESTED_BELOW = {"step/shape", "step/hypotheses"}
FAIL_TOGETHER = {"fooling/yes", "fooling/no"}
"""No problem and pairing meets just one of these."""


def test_every_obligation_has_a_case():
    trees = (ast.parse(p.read_text("utf-8")) for p in Path(checking.__file__).parent.rglob("*.py"))
    strings = (n.value for tree in trees for n in ast.walk(tree) if isinstance(n, ast.Constant))
    names = {each for each in strings if re.fullmatch(r"[a-z_]+/[a-z]+", str(each))}
    assert names == {*CASES, *TESTED_BELOW, *FAIL_TOGETHER}


@pytest.mark.parametrize("name", CASES)
def test_a_false_step_fails_this_obligation_alone(name, monkeypatch):
    family, step = build(CASES[name])
    outcome = check(family.frozen, step)
    assert isinstance(outcome, Failure)
    assert outcome.obligation.name == name, outcome.obligation.title
    if name in JUDGED:
        assert is_false(family, step.conclusion)
    every = checking._obligations
    without = lambda *step: (each for each in every(*step) if each.name != name)  # noqa: E731
    monkeypatch.setattr(checking, "_obligations", without)
    outcome = check(family.frozen, step)
    assert isinstance(outcome, Checked), outcome.obligation


@pytest.mark.parametrize(("problem", "negated"), [("equality", True), ("disjointness", False)])
def test_the_wrong_partners_make_no_fooling_set(problem, negated):
    family, step = build(f"step = Step('fooling_set', Hardness({problem!r}, N + 1, 2, False))")
    assert check(family.frozen, step._replace(arguments=negated)).obligation.name in FAIL_TOGETHER
    assert isinstance(check(family.frozen, step._replace(arguments=not negated)), Checked)


def test_requirements_that_cannot_hold_prove_nothing():
    family, step = build("f.require(N < 0, ''); step = Step('arithmetic', Holds(N == 7), 'it is')")
    assert check(family.frozen, step).obligation.name == "step/hypotheses"


@pytest.mark.parametrize(
    "term",
    [
        Var("N Int) (assert false) (declare-const z"),
        Var(f"r!{10**15}"),
        Var("i", number(1)),
        Var("j", Var("i", Var("N"))),
        Expr("sum", "x", "0) false", 1, Var("N"), Var("N")),
        Expr("+ 1) false (", number(1)),
        Expr("const", "1"),
    ],
    ids=range(7),
)
def test_a_term_cannot_smuggle_anything_in(term):
    family, _ = build("step = None")
    step = Step("arithmetic", Holds(Expr("==", term, term)), "it is itself")
    assert check(family.frozen, step).obligation.name == "step/shape"


@pytest.mark.parametrize("arguments", [lambda: True, [1], Group("foreign", ())[()]])
def test_arguments_are_plain_data_about_the_family(arguments):
    family, step = build("step = Step('simple', Simple())")
    assert isinstance(check(family.frozen, step), Checked)
    assert check(family.frozen, step._replace(arguments=arguments)).obligation.name == "step/shape"


def test_a_sum_cannot_state_its_own_limit():
    family, _ = build("step = None")
    forged = Expr("sum", "x", 0, 1, Var("N"), number(0))
    assert isinstance(check(family.frozen, Step("arithmetic", Holds(forged <= 0), "")), Failure)


def test_only_the_kernel_makes_a_theorem():
    family, step = build(ST + "step = claim(distance(s, t), at_most(1), path(s, t))")
    proof = check(family.frozen, step)
    assert proof.assumes == ()
    with pytest.raises(TypeError):
        replace(proof, step=step.premises[0])
    family.rules.clear()
    assert isinstance(check(family.frozen, step, earlier=[proof]), Failure)


def test_an_effort_cannot_give_the_answer():
    family, step = build("step = Step('arithmetic', Holds(N == 7717), 'it is')")
    assert isinstance(check(family.frozen, step, effort=lambda query: "unsat"), Failure)


def test_no_vertices_times_a_negative_weight_bound_no_spanning_tree():
    empty = Group("v", (Var("j", Var("N") - 1),))
    family = FrozenFamily(False, ("N",), (Var("N") == 1,), (), (empty,), ())
    setting = Setting(PlainMeasure("spanning-tree"), "always", "disjointness", (), None)
    posed = Step("well_posed", WellPosed(setting), Examples(()))

    def at_least(least):
        arguments = Separation((), None, lightest=number(-5))
        return check(family, Step("closed_sets", Bound(setting, least, None), arguments, (posed,)))

    assert isinstance(at_least(number(0)), Checked)
    assert at_least(number(5)).obligation.name == "sets/plain"
