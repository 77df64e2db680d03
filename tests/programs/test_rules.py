"""What a user's program may give to primitives, draw from coins, and keep."""

import array
import math
import random
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import lbkit
from lbkit import DISTANCE, VERTEX, algorithm, message
from lbkit import primitives as p
from lbkit.congest import coins
from lbkit.congest.coins import Coins


def results_of(call, graph=None):
    got = {}

    def program(node):
        got[node.id] = yield from call(node)

    lbkit.run(algorithm("kssp")(program), graph or nx.path_graph(3))
    return got


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda v: p.convergecast(v, 2.9, 80, "sum"), "the value is 2.9"),
        (lambda v: p.convergecast(v, -1 if v.id == 1 else 5, 80, "min"), "Node 1, round 0.*-1"),
        (lambda v: p.convergecast(v, math.inf, 8, "min"), "inf"),
        (lambda v: p.convergecast(v, 3, 8, "sum"), "is 9"),
        (lambda v: p.convergecast(v, 1, 8, "first"), "fold"),
        (lambda v: p.convergecast(v, 1, 2**70, "min"), "over 2"),
        (lambda v: p.upcast(v, 3, 8, "sum"), "the sum is 9"),
        (lambda v: p.upcast(v, 8 if v.id == 1 else 0, 8, "min"), "is 8"),
        (lambda v: p.downcast(v, -1, 8), "is -1"),
        (lambda v: p.exchange(v, -1, 8), "is -1"),
        (lambda v: p.exchange(v, 1, "8"), "size"),
        (lambda v: p.exchange(v, np.array([1, 2]), 8), "array"),
        (lambda v: p.broadcast(v, [(0.75,)], a=8), "field 'a' is 0.75"),
        (lambda v: p.broadcast(v, [(1, 2, 3), (4, 5, 6)], a=8, b=8), "3 values and not 2"),
        (lambda v: p.broadcast(v, None, a=8), "not a list"),
        (lambda v: p.broadcast(v, [()]), "no fields"),
        (lambda v: p.shortest_paths(v, [v.id]), "same public arguments"),
        (lambda v: p.shortest_paths(v, [3]), "sources"),
        (lambda v: p.shortest_paths(v, [0], hops=1.5), "hops"),
        (lambda v: p.shortest_paths(v, [0], without=(0,)), "without"),
    ],
)
def test_a_primitive_refuses_what_send_would(call, words):
    with pytest.raises(lbkit.ModelError, match=words):
        results_of(call)


def test_primitives_take_ranges_and_leave_memory_alone():
    def call(node):
        node.memory["tree"] = "mine"
        total = yield from p.convergecast(node, np.int8(1), VERTEX + 1, "sum")
        least = yield from p.convergecast(node, True, DISTANCE, "min")
        return total, least, node.memory["tree"], (yield from p.shortest_paths(node, []))

    assert results_of(call)[0] == (3, 1, "mine", {})


@pytest.mark.parametrize(
    ("size", "values"),
    [
        (VERTEX**2, 25),
        (VERTEX + 1, 6),
        (2 * DISTANCE - 1, 9),
        (2**VERTEX, 32),
        (lambda n: n**3, 125),
    ],
)
def test_a_field_has_just_its_range(size, values):
    kind = message("Kind", field=size)

    def sending(value):
        def program(node):
            node.send_all(kind(value))
            yield

        return lbkit.run(algorithm("kssp", messages=[kind])(program), nx.path_graph(5))

    assert sending(values - 1).cost.bits == 8 * math.ceil(math.log2(values))
    with pytest.raises(lbkit.ModelError, match="outside"):
        sending(values)


def test_a_loop_that_takes_no_rounds_is_stopped():
    @algorithm("kssp")
    def stuck(node):
        while (yield from p.convergecast(node, 1, 2, "max")):
            pass

    with pytest.raises(lbkit.ModelError, match="the run never ends"):
        lbkit.run(stuck, nx.path_graph(1), max_rounds=50)


@pytest.mark.parametrize("below", [6, 2**32, 3 * 2**51, 2**61 - 1, 2**64, 3 * 10**40])
def test_coins_are_uniform_over_any_range(below):
    drawn = Coins(0, "test").integers(below, 6000).tolist()
    assert all(0 <= number < below for number in drawn)
    for classes in (
        Counter(number % 2 for number in drawn),
        Counter(3 * number // below for number in drawn),
    ):
        assert len(classes) > 1
        assert all(abs(count - 6000 / len(classes)) < 170 for count in classes.values())


def test_a_biased_draw_is_made_again(monkeypatch):
    """With 2^53 = 3q + 2, the two words that are left over would favour two of three values."""
    words = iter([np.array([0, 1 << 52]), np.array([(1 << 53) - 1])])
    monkeypatch.setattr(coins.Coins, "_words", lambda self, count: next(words))
    assert Coins(0).integers(3, 2).tolist() == [2, 1]


def test_equal_names_give_equal_coins():
    first = Coins(1, 3, "a").uniform(1)
    assert first == Coins(1, np.int64(3), np.str_("a")).uniform(1) != Coins(1, "3", "a").uniform(1)


N = 1000


class Slotted:
    __slots__ = ("rows", "unset")

    def __init__(self):
        self.rows = list(range(N))


def linked():
    chain = None
    for number in range(N):
        chain = (number, chain)
    return chain


def cost_of_keeping(make, keep=lambda node, kept: node.memory.update(kept=kept)):
    def preprocess(node):
        keep(node, make())
        yield

    def query(node):
        yield

    oracle = lbkit.Oracle(algorithm("dso", preprocess=preprocess)(query), nx.path_graph(2))
    return oracle.query([(0, 1, 0, 1)])


@pytest.mark.parametrize(
    "make",
    [
        lambda: list(range(N)),
        lambda: array.array("q", range(N)),
        lambda: bytearray(8 * N),
        lambda: (1 << 64 * N) - 1,
        lambda: {f"v{number}": None for number in range(N)},
        lambda: np.array([list(range(N)), None], object),
        lambda: (lambda rows: lambda: rows)(list(range(N))),
        lambda: dict.fromkeys(range(N)).get,
        lambda: [Fraction(1, 3 + number) for number in range(N // 2)],
        lambda: sparse.csr_array(np.ones((1, N // 2))),
        lambda: type("f.<locals>.Own", (), {"rows": list(range(N))})(),
        Slotted,
        linked,
    ],
)
def test_stored_words_count_all_that_a_node_keeps(make):
    cost = cost_of_keeping(make).cost
    assert N <= cost.max_words_per_node < N + 10 and cost.uncounted == ()


def test_an_attribute_of_the_node_is_stored_too():
    cost = cost_of_keeping(Slotted, lambda node, kept: setattr(node, "table", (kept, node))).cost
    assert cost.max_words_per_node == N


@pytest.mark.parametrize("make", [lambda: (n for n in range(N)), lambda: iter([1]), random.Random])
def test_what_cannot_be_counted_is_reported(make):
    result = cost_of_keeping(make)
    assert result.cost.uncounted == (type(make()).__name__,)
    assert "cannot be counted" in " ".join(repr(result).split())
