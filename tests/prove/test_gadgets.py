"""Verdicts at one size must be exact on any gadget."""

import json
from math import inf
from unittest import mock

import brute
import gadgets
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lbkit.finite import reachability

ST = {"pairs": [["s", "t"]]}


@st.composite
def random_gadgets(draw, kind):
    """Bounds sit at the true extremes or just past them, where an error of one would show."""
    bits, vertex = draw(st.integers(1, 3)), st.sampled_from("stabc")
    switch = st.sampled_from([f"{n}{s}{b}" for n in ("", "!") for s in "xy" for b in range(bits)])
    parts = vertex, vertex, st.sampled_from([0, 0, 1, 1, 2, 3, 17])
    edges = draw(st.lists(st.tuples(*parts) | st.tuples(*parts, switch), min_size=3, max_size=11))
    edges += [("s", "a", 1, draw(switch)), ("a", "t", draw(parts[2]))]
    names = st.sampled_from(sorted({end for edge in edges for end in edge[:2]}))
    measure = {"kind": kind}
    if kind not in ("diameter", "min-cycle"):
        measure["pairs"] = [
            ["s", "t"],
            *draw(st.lists(st.lists(names, min_size=2, max_size=2), max_size=1)),
        ]
    if kind == "replacement":
        measure["failed"] = list(draw(st.sampled_from(edges))[:2])
    data = gadgets.gadget(edges, bits, measure, None, None, draw(st.booleans()))
    found = gadgets.values(data)
    for side, values in found.items():
        limit = draw(st.sampled_from(sorted(values))) + draw(st.sampled_from([0, 0, 1, -1]))
        word = draw(st.sampled_from(["at_most", "at_least", "exactly"]))
        data[side] = {word: "inf" if limit == inf else max(limit, 0)}
    return data, found


@pytest.mark.parametrize("moves", [reachability.MAX_MOVES, 0], ids=["booleans", "integers"])
@pytest.mark.parametrize("kind", ["distance", "replacement", "second", "diameter", "min-cycle"])
@given(st.data())
def test_verdicts_equal_brute_force(kind, moves, drawn):
    data, found = drawn.draw(random_gadgets(kind))
    with mock.patch.object(reachability, "MAX_MOVES", moves):
        result = gadgets.verify(data)
    for side, values in found.items():
        holds = all(gadgets.within(value, data[side]) for value in values)
        assert result[side].verdict == ("proved" if holds else "refuted")
        if not holds:
            x, y = result[side].witness.x, result[side].witness.y
            assert brute.meet(x, y) == (side == "meet")
            assert not gadgets.within(gadgets.value(data, x, y), data[side])


def lanes(bits):
    """Lane i is a path of weight 5 + i mod 7, which needs bit i of both inputs."""
    return [
        edge
        for i in range(bits)
        for edge in (
            ("s", f"p{i}", 2, f"x{i}"),
            (f"p{i}", f"r{i}", 1 + i % 7),
            (f"r{i}", "t", 2, f"y{i}"),
        )
    ]


@pytest.mark.parametrize(
    ("measure", "more"),
    [
        ({"kind": "distance", **ST}, []),
        ({"kind": "second", **ST}, [("s", "t", 1)]),
        ({"kind": "replacement", **ST, "failed": ["s", "t"]}, [("s", "t", 1)]),
    ],
)
@pytest.mark.parametrize(("most", "verdict"), [(11, "proved"), (10, "refuted")])
def test_a_hundred_bits_a_side(measure, more, most, verdict):
    data = gadgets.gadget(lanes(100) + more, 100, measure, {"at_most": most}, {"exactly": "inf"})
    result = gadgets.verify(data)
    assert (result["meet"].verdict, result["disjoint"].verdict) == (verdict, "proved")
    if witness := result["meet"].witness:
        assert witness.x.count("1") == witness.y.count("1") == 1


def test_a_fault_on_one_input_in_two_to_the_forty():
    x, y = "10" * 10, "0100" * 5
    switches = [
        f"{'!' * (b == '0')}{s}{i}" for s, text in zip("xy", (x, y)) for i, b in enumerate(text)
    ]
    stops = ["s", *(f"lock{i}" for i in range(39)), "t"]
    lock = [(u, v, 0, when) for u, v, when in zip(stops, stops[1:], switches)]
    data = gadgets.gadget(
        lanes(20) + lock, 20, {"kind": "distance", **ST}, {"at_most": 11}, {"at_least": 12}
    )
    witness = gadgets.verify(data)["disjoint"].witness
    assert (witness.x, witness.y, witness.paths) == (x, y, (tuple(stops),))


def test_running_out_of_time_is_unknown(cli, examples):
    reply = cli("verify", examples / "gadget.json", "--timeout", 0, "--json")
    assert reply.status == 3
    verdicts = {claim["id"]: claim["verdict"] for claim in reply.json["claims"]}
    assert {verdicts[id] for id in ("meet", "disjoint", "theorem")} == {"unknown"}


def test_a_disconnecting_input_and_a_shared_vertex_are_warnings():
    edges = [("s", "m", 1, "x0"), ("m", "t", 1, "y0")]
    data = gadgets.gadget(edges, 1, {"kind": "distance", **ST}, {"exactly": 2}, {"exactly": "inf"})
    result = gadgets.verify(data)
    apart, shared = result.sections[0].warnings
    assert result.holds
    assert "disconnected" in apart.summary and "0" in apart.x + apart.y
    assert shared.summary.startswith("m touches both inputs")


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"format": "lbkit-gadget/2"}, "`format`"),
        ({"bits": 0}, "`bits`"),
        ({"bits": 10**7}, "`bits`"),
        ({"directed": "yes"}, "`directed`"),
        ({"edges": [{"u": "s"}]}, "`edges[0].v`"),
        ({"edges": [{"u": "s", "v": "t", "weight": -1}]}, "`edges[0].weight`"),
        ({"edges": [{"u": "s", "v": "t", "weight": 0.5}]}, "`edges[0].weight`"),
        ({"edges": [{"u": "s", "v": "t", "when": "x2"}]}, "`edges[0].when`"),
        ({"edges": [{"u": "s", "v": "t", "wehn": "x0"}]}, "Did you mean 'when'"),
        ({"measure": {"kind": "girth"}}, "`measure.kind`"),
        ({"measure": {"kind": "distance", "pairs": [["s", "z"]]}}, "`measure.pairs[0]`"),
        ({"measure": {"kind": "replacement", **ST}}, "`measure.failed`"),
        ({"meet": {"at_most": "five"}}, "`meet.at_most`"),
        ({"disjoint": {}}, "`disjoint`"),
    ],
)
def test_a_malformed_gadget_names_the_field(change, field, cli, write, examples):
    data = json.loads((examples / "gadget.json").read_text()) | change
    reply = cli("verify", write("bad.json", json.dumps(data)))
    assert (reply.status, reply.out) == (2, "")
    assert field in reply.err
