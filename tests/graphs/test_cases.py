"""Small graphs that each stand for a kind of fault, through the command line."""

import json
from decimal import Decimal

import pytest

CASES = {
    "zero-weight cycle": ("U", "s a 0; a b 0; b s 0; b t 4; s t 6", 4, 4, {"bt": 6, "sb": 4}),
    "zero is an edge": ("D", "s a 0; a t 3; s t 5", 3, 5, {"sa": 5}),
    "tie": (
        "U",
        "s a 1; a t 2; s b 2; b t 1; s t 7",
        3,
        3,
        dict.fromkeys(["sa", "at", "sb", "bt", "st"], 3),
    ),
    "parallel edges": ("U", "s a 2; s a 3; a t 1; s t 9", 3, 4, {"sa": 4, "at": 9}),
    "loops": ("D", "s s 4; s a 1; a a 0; a t 2; s t 8", 3, 8, {"aa": 3}),
    "decimals": (
        "U",
        "s a 0.1; a t 0.7; s t 0.8",
        "0.8",
        "0.8",
        dict.fromkeys(["sa", "at", "st"], "0.8"),
    ),
    "past 32 bits": (
        "D",
        "s a 1500000000; a t 1500000000; s t 2000000000",
        2 * 10**9,
        3 * 10**9,
        {"st": 3 * 10**9},
    ),
    "past 53 bits": (
        "D",
        f"s a {2**53}; a t 1; s t {2**53 + 2}",
        2**53 + 1,
        2**53 + 2,
        {"at": 2**53 + 2},
    ),
    "a walk is no path": ("U", "s a 1; a t 1; a x 1; s b 5; b t 5", 2, 10, {"at": 10}),
    "bridge": ("U", "s a 1; a t 1", 2, None, {"at": None}),
}


@pytest.mark.parametrize(("kind", "edges", "d", "d2", "failures"), CASES.values(), ids=CASES)
def test_case(kind, edges, d, d2, failures, cli, write):
    graph = write("graph.txt", edges.replace("; ", "\n"))
    rows = "".join(f"s,t,{u},{v}\n" for u, v in failures)
    queries = write("queries.csv", "source,target,failed_from,failed_to\n" + rows)

    def from_s_to_t(name, *more):
        reply = cli(
            "run", name, graph, "--directed" if kind == "D" else "--undirected", *more, "--json"
        )
        answers = json.loads(reply.out, parse_float=str)["answers"]
        return [a["distance"] for a in answers if (a["source"], a["target"]) == ("s", "t")]

    assert from_s_to_t("kssp", "--sources", "s") == [d]
    assert from_s_to_t("apsisp") == [d2]
    for name in ("dso-naive", "dso-fast-query", "dso-fast-preprocess", "exclude"):
        assert from_s_to_t(name, "--queries", queries) == list(failures.values())


def test_long_decimals_come_back_exactly(cli, write):
    graph = write("graph.txt", "s a 0.1234567890123456\na t 0.0000000000000001\n")
    answers = json.loads(cli("run", "kssp", graph, "--json").out, parse_float=Decimal)["answers"]
    assert answers[2]["distance"] == Decimal("0.1234567890123457")


def test_sums_past_64_bits_are_refused(cli, write):
    reply = cli("run", "kssp", write("graph.txt", f"s a {2**60}\na t {2**60}\n"))
    assert (reply.status, "bits" in reply.err) == (2, True)
