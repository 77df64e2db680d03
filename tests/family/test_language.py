"""Declarations, and the graphs that they build."""

import itertools
import math
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lbkit
from lbkit import Family, InputError, TooLargeError, at_least, at_most, ceil_log2, distance, ite
from lbkit.family.evaluate import evaluate
from lbkit.kernel.terms import Var


def edges_of(instance):
    return Counter(instance.to_networkx().edges(data="weight"))


def test_the_directed_kssp_graph_is_the_papers():
    k, q, ell, x, y = 2, 3, 3, "100011", "010001"
    expected = [("u'[0]", "u'[1]"), ("u'[0]", "u'[2]")]
    expected += [(f"u'[{1 + c // 2}]", f"u[{c}]") for c in range(4)]
    for j, c in itertools.product(range(q), range(ell + 1)):
        expected += [(f"v[{j},{c}]", f"u[{c}]")] + [(f"v[{j},{c}]", f"v[{j},{c + 1}]")] * (c < ell)
    for i, j in itertools.product(range(k), range(q)):
        expected += [(f"a[{i}]", f"v[{j},0]")] * int(x[i * q + j])
        expected += [(f"v[{j},{ell}]", f"b[{i}]")] * int(y[i * q + j])
    size = {"k": k, "q": q, "ell": ell}
    printed = lbkit.build("kssp-directed", size, x=x, y=y, as_printed=True)
    assert edges_of(printed) == Counter((u, v, 1) for u, v in expected)
    assert lbkit.build("kssp-directed", size, x=x, y=y).graph.m == len(expected) + 2 * k


@pytest.mark.parametrize("ell", range(1, 18))
def test_the_tree_is_balanced_and_keeps_its_leaves_in_order(ell):
    graph = lbkit.build("kssp-directed", {"ell": ell}).to_networkx()
    tree = nx.DiGraph(graph.subgraph(v for v in graph if v.startswith("u")))
    assert nx.is_arborescence(tree)
    assert nx.dag_longest_path_length(tree) == math.ceil(math.log2(ell + 1))
    for v in tree:
        below = sorted(int(u[2:-1]) for u in nx.dfs_tree(tree, v) if u[1] == "[")
        assert below == list(range(below[0], below[-1] + 1))


def test_a_bit_adds_an_edge_removes_one_or_chooses_a_weight():
    f = Family("three", directed=True)
    x, y = f.inputs(f.index("i", 2))
    s, t = f.vertex("s"), f.vertex("t")
    f.edges(s, t, 1, when=x[0])
    f.edges(s, t, 2, when=~x[1])
    f.edges(s, t, ite(y[0], 3, 4))
    f.gap(distance(s, t), meet=at_most(1), disjoint=at_least(2))
    weights = [sorted(lbkit.build(f, x=b, y=b).graph.weights) for b in ("00", "11")]
    assert weights == [[2, 4], [1, 3]]


@given(st.integers(0, 999), st.sampled_from(["meet", "disjoint"]))
def test_drawn_inputs_are_of_the_kind_asked_for(seed, inputs):
    one, again = (lbkit.build("dso-directed", inputs=inputs, seed=seed) for _ in range(2))
    assert (("1", "1") in zip(one.x, one.y)) == (inputs == "meet") != one.disjoint
    assert (one.x, one.y) == (again.x, again.y)


@pytest.mark.parametrize("family", ["kssp-undirected", "dso-directed", "apsisp-directed"])
def test_balanced_parameters_fill_n(family):
    given = {} if "apsisp" in family else {"k": 16}
    instance = lbkit.build(family, given, n=5000)
    assert 4900 < instance.graph.n <= 5000
    assert instance.parameters.get("ell", 23) == round(math.sqrt(5000 * 16) / math.log2(5000))


@given(st.integers(-50, 50), st.integers(1, 9))
def test_expressions_mean_what_python_means(a, b):
    def formula(a, b, choose):
        return choose((a % b == 0) | (a < -b), a // b - 2**b, a * a + 7 - b)

    expression = formula(Var("a"), Var("b"), ite) + ceil_log2(Var("b"))
    expected = formula(a, b, lambda test, p, q: p if test else q) + math.ceil(math.log2(b))
    assert evaluate(expression, {"a": a, "b": b}) == expected
    assert evaluate(expression, {"a": np.array([a]), "b": np.array([b])}) == [expected]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"parameters": {"ell": 1}}, "ell=1 .* an edge to fail. Use ell >= 2"),
        ({"parameters": {"k": 0}}, "k >= 1"),
        ({"parameters": {"el": 3}}, "Did you mean 'ell'"),
        ({"x": "01", "y": "01"}, "x has 2 bits, .* takes 6"),
        ({"x": "012012", "y": "000000"}, "digits 0 and 1"),
        ({"x": "000000"}, "both x and y"),
        ({"inputs": "both"}, "none of"),
        ({"n": 5}, "too small"),
    ],
)
def test_bad_instances(arguments, words):
    with pytest.raises(InputError, match=words):
        lbkit.build("dso-directed", **arguments)


def test_a_huge_instance_is_refused_with_its_size():
    with pytest.raises(TooLargeError, match=r"has 999,\d+,\d+ vertices"):
        lbkit.build("kssp-directed", n=10**9)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("f.edges(v, v[0])", "line 7: v is a group"),
        ("f.edges(v[i, i], v[0])", "takes 1 indices"),
        ("f.edges(v[i], v[0], when=x[i] & y[i])", "one input bit"),
        ("f.edges(v[i], v[0], 1 if k > 2 else 2)", "is symbolic"),
        ("f.edges(v[i], v[0], k / 2)", "Use //"),
        ("f.edges(v[i], v[0], 1 - k)", "negative weight"),
        ("f.hint('met')", "Did you mean 'meet'"),
        ("f.vertices('v', i)", "already has"),
        ("g = Family('other')", "defines 2 objects"),
        ("def", "line 7: invalid syntax"),
        ("nonsense", "line 7: NameError"),
    ],
)
def test_a_mistake_in_a_users_file_is_named(line, words, write):
    start = (
        "from lbkit import *\nf = Family('mine')\n(k,) = f.parameters(k=3)\n"
        "i = f.index('i', k); x, y = f.inputs(i)\nv = f.vertices('v', i)\n"
        "f.gap(distance(v[0], v[1]), meet=at_most(1), disjoint=at_least(2))\n"
    )
    with pytest.raises(InputError, match=words):
        lbkit.build(write("mine.py", start + line))


def test_a_parameter_that_was_not_unpacked_is_named():
    f = lbkit.Family("f")
    with pytest.raises(lbkit.InputError, match=r"Unpack it: \(k,\) ="):
        f.index("i", f.parameters(k=2))


def test_the_frozen_form_is_kept_until_the_declaration_changes():
    f = Family("growing")
    s, t = f.vertex("s"), f.vertex("t")
    declared = f._declared
    first = declared.frozen
    assert declared.frozen is first is declared.with_hints("none", []).frozen
    f.edges(s, t)
    assert (len(first.rules), len(declared.frozen.rules)) == (0, 1)
    f.path(s, t, 3, via="p")
    assert evaluate(declared.vertex_count, {}) == 4
    del declared.rules[-1]
    assert declared.frozen.rules == tuple(declared.rules)
    assert not declared.frozen.shortcuts
