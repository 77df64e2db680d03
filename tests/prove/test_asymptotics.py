import sympy

from lbkit.prove.verdicts import Claim, Verdict, Witness, repair
from lbkit.reductions.paper.asymptotics import big_o, for_all_reals, little_o, log_n, n


def test_orders_of_growth():
    assert little_o(n / log_n, n) and big_o(n, 3 * n) and little_o(log_n**9, sympy.sqrt(n))
    assert not little_o(n, 3 * n) and not big_o(n * log_n, n)


def test_a_false_or_vacuous_implication_is_not_proved():
    a = sympy.Symbol("a", real=True)
    cases = [([a < 1], little_o(n**a, n)), ([a <= 1], little_o(n**a, n)), ([a < 0, a > 0], a > 5)]
    verdicts = [for_all_reals("", "", "", given, {"it": goal}).verdict for given, goal in cases]
    assert verdicts == ["proved", "unknown", "unknown"]
    alone = [for_all_reals("", "", "", [], {"it": goal}).verdict for goal in (a > 0, False, True)]
    assert alone == ["unknown", "unknown", "proved"]


def test_a_repair_needs_a_witness_and_an_amendment_that_holds():
    good, bad = (Claim("", "", verdict, "") for verdict in (Verdict.PROVED, Verdict.UNKNOWN))
    cases = [(Witness(""), good), (None, good), (Witness(""), bad)]
    assert [repair("", "", *case).verdict for case in cases] == ["repaired", "unknown", "refuted"]
