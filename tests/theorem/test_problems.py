"""The theorem, `bound`, `audit` and `fool` follow the family's communication problem."""

import pytest
from sources import family, shipped

import lbkit
from lbkit.reductions.theorem.hardness import hardness_of
from lbkit.reductions.theorem.theorem import Theorem

WEIGHTS = """
f = Family("weights")
(N,) = f.parameters(N=3)
i = f.index("i", N)
x, y = f.inputs(i)
s, a, b, t = map(f.vertex, "sabt")
f.edges(s, a, sum_of(x[i], over=i))
f.edges(a, b)
f.edges(b, t, sum_of(y[i], over=i))
def heavy(x, y):
    return sum(x) + sum(y) >= 3
f.gap(distance(s, t), problem=heavy, yes=at_least(4), no=at_most(3))
"""


def problem_of(name, examples):
    return {
        "equality": (examples / "equality.py", None),
        "tribes": ("radius-weighted", {"k": 2}),
        "predicate": (family(WEIGHTS), None),
        "learning": ("apsp-weighted", {"k": 2}),
    }[name]


PROBLEMS = ["equality", "tribes", "predicate", "learning"]


@pytest.mark.parametrize("answer", ["yes", "no"])
@pytest.mark.parametrize("name", PROBLEMS)
def test_alice_and_bob_solve_the_problem(name, answer, examples):
    instance = lbkit.build(*problem_of(name, examples), inputs=answer)
    result = lbkit.audit(instance)
    assert (result.holds, result.is_right, result.disjoint) == (True, True, None)
    if name == "learning":
        assert (result.answer, result.recovered_x) == (None, instance.x)
    else:
        assert result.answer == instance.answer == (answer == "yes")


@pytest.mark.parametrize("name", PROBLEMS)
def test_only_a_stopped_algorithm_is_fooled(name, examples):
    subject, size = problem_of(name, examples)
    assert lbkit.fool(subject, size, rounds=1).fooled
    whole = lbkit.fool(subject, size)
    assert not whole.fooled and whole.transcripts == whole.inputs > 2


def test_equality_bounds_deterministic_algorithms_only():
    result = lbkit.bound("identical-subgraphs", {"h": 40}, bandwidth=9)
    assert result.rounds == -(-(81 * 40 - 1) // (2 * 10))
    assert (result.randomised, result.order, result.deterministic_order) == ("", None, {"n": "2"})
    assert "deterministic algorithms only" in result.notes[0]


def test_tribes_that_are_not_square_have_no_randomised_bound():
    changes = ('f.index("j", k)', 'f.index("j", k + 1)')
    result = lbkit.bound(family(shipped("radius-weighted"), *changes), {"k": 2})
    assert (result.randomised, result.order) == ("", None)


def test_a_predicate_has_no_order_unless_a_source_is_cited():
    theorem = lbkit.verify(family(WEIGHTS), timeout=3)["theorem"]
    assert (theorem.verdict, theorem.order, theorem.deterministic_order) == ("checked", None, None)
    assert "at N=3" in theorem.statement


def test_a_gap_for_the_wrong_problem_is_refuted(examples):
    source = (examples / "equality.py").read_text()
    changes = ('problem="equality", yes=exactly(4), no=', "disjoint=exactly(4), meet=")
    assert lbkit.verify(family(source, *changes))["theorem"].verdict == "refuted"


def test_a_users_labelling_finds_the_steiner_tree(examples):
    source = (examples / "steiner.py").read_text()
    claim = lbkit.verify(family(source, "exactly(5)", "at_least(6)"), timeout=3)["meet"]
    assert claim.verdict == "refuted"
    assert " 5" in claim.witness.summary


@pytest.mark.parametrize(("easy", "words"), [("True", "independent"), ("x == y", "equality")])
def test_no_citation_makes_an_easy_predicate_hard(easy, words):
    changes = ("sum(x) + sum(y) >= 3", easy, "problem=heavy", "problem=heavy, cited='us'")
    hardness = hardness_of(family(WEIGHTS, *changes)._declared)
    assert hardness.randomised is None
    assert words in hardness.deterministic({"N": 3}).evidence[0]
    assert hardness_of(family(WEIGHTS, *changes[2:])._declared).randomised.verdict == "assumed"


NUMBERS = """
f = Family("numbers")
k, beta = f.parameters(k=2, beta=2)
i = f.index("i", k)
X, _ = f.numbers(i, bits=beta)
u, b = f.vertices("u", i), f.vertex("b")
"""


@pytest.mark.parametrize(
    ("weight", "meet", "zero", "verdict"),
    [
        ("2**beta - X[i]", "exactly(2**beta - X[i])", "exactly(2**beta)", "unknown"),
        ("X[i]", "at_least(1)", "exactly(0)", "refuted"),
    ],
)
def test_ranges_are_refuted_only_if_they_overlap(weight, meet, zero, verdict):
    more = f"f.edges(u[i], b, {weight})\n"
    more += f"f.gap(distance(u[i], b), reveals=X[i], meet={meet}, disjoint={zero})"
    theorem = Theorem([lbkit.build(family(NUMBERS, more=more))._sized])
    assert theorem.premise("apart").verdict == verdict


def test_a_gap_that_fails_only_for_long_numbers_is_refuted():
    more = "f.edges(u[i], b, X[i]); f.edges(u[i], b, 5000)\n"
    more += "f.gap(distance(u[i], b), reveals=X[i], meet=exactly(X[i]), disjoint=exactly(0))"
    claim = lbkit.verify(family(NUMBERS, more=more), timeout=10)["meet"]
    assert claim.witness.parameters == {"k": 1, "beta": 13}
