"""Weights that add up bits or numbers, marked edges and every problem, against brute force."""

import itertools
from math import inf
from typing import NamedTuple

import brute
import brute_measures
import gadgets
import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lbkit
from lbkit import Family, InputError, sum_of

NAMES = "stab"
LABELS = [None, "P", "Q"]
SHAPES = st.sampled_from([(1, 2), (2, 1), (1, 2), (2, 1), (1, 3), (2, 2)])


class Read(NamedTuple):
    """The bit at (row, column), a whole "row" or "column" added up, or the row as a "number"."""

    how: str
    row: int
    column: int

    def value(self, rows):
        return {
            "bit": int(rows[self.row][self.column]),
            "row": rows[self.row].count("1"),
            "column": sum(int(row[self.column]) for row in rows),
            "number": int(rows[self.row], 2),
        }[self.how]

    def written(self, bits, i, j):
        if self.how == "row":
            return sum_of(bits[self.row, j], over=j)
        if self.how == "column":
            return sum_of(bits[i, self.column], over=i)
        return bits[self.row] if self.how == "number" else bits[self.row, self.column]


class Edge(NamedTuple):
    """Where `switch` is not `wanted`, the edge is absent, or if it `marks`, unmarked."""

    u: str
    v: str
    side: str
    base: int
    addends: list[tuple[int, Read]]
    switch: Read | None
    wanted: bool
    marks: bool


@st.composite
def random_edges(draw, shape, numbers):
    place = [st.integers(0, size - 1) for size in shape]
    hows = st.sampled_from(["number"] if numbers else ["bit", "row", "column"])
    addend = st.tuples(st.sampled_from([1, 2, -1, 0]), st.builds(Read, hows, *place))
    addends = draw(st.lists(addend, max_size=2))
    ones = ["1" * shape[1]] * shape[0]
    base = draw(st.integers(0, 2)) + sum(read.value(ones) for times, read in addends if times < 0)
    switch = None if numbers else draw(st.none() | st.builds(Read, st.just("bit"), *place))
    u, v, side = (draw(st.sampled_from(options)) for options in (NAMES, NAMES, "xy"))
    return Edge(u, v, side, base, addends, switch, draw(st.booleans()), draw(st.booleans()))


def declared(edges, shape, numbers, directed):
    f = Family("sums", directed=directed)
    i, j = f.index("i", shape[0]), f.index("j", shape[1])
    inputs = dict(zip("xy", f.numbers(i, bits=shape[1]) if numbers else f.inputs(i, j)))
    at = {name: f.vertex(name) for name in NAMES}
    for edge in edges:
        bits, options = inputs[edge.side], {"marked": edge.wanted}
        if edge.switch:
            bit = edge.switch.written(bits, i, j)
            options["marked" if edge.marks else "when"] = bit if edge.wanted else ~bit
        added = (times * read.written(bits, i, j) for times, read in edge.addends)
        f.edges(at[edge.u], at[edge.v], sum(added, edge.base), **options)
    return f, at


def rows_of(bits, shape):
    return [bits[start : start + shape[1]] for start in range(0, len(bits), shape[1])]


def network(edges, shape, directed, x, y):
    graph = nx.MultiDiGraph() if directed else nx.MultiGraph()
    graph.add_nodes_from(NAMES)
    for edge in edges:
        rows = rows_of(x if edge.side == "x" else y, shape)
        on = edge.switch is None or edge.switch.value(rows) == edge.wanted
        if on or edge.marks:
            weight = edge.base + sum(times * read.value(rows) for times, read in edge.addends)
            marked = on if edge.switch and edge.marks else edge.wanted
            graph.add_edge(edge.u, edge.v, weight=weight, marked=marked)
    return graph


@st.composite
def labelling_rules(draw):
    labels = LABELS[: draw(st.sampled_from([2, 2, 3, 1]))]
    label = st.sampled_from(labels)
    banned, paying = (draw(st.sets(st.tuples(label, label), max_size=2)) for _ in range(2))
    needs = draw(st.dictionaries(label, st.lists(label, max_size=2), max_size=2))
    price = st.sampled_from([1, 2, 5, None])
    costs = draw(st.dictionaries(st.tuples(st.sampled_from(NAMES), label), price))
    return {
        "labels": labels,
        "allowed": lambda a, b: (a, b) not in banned,
        "needs": needs.get,
        "cost": lambda vertex, label: costs.get((vertex, label), 0),
        "pays": lambda a, b: (a, b) in paying,
        "goal": draw(st.sampled_from(["least", "most", "any"])),
    }


@st.composite
def measures(draw, kind, at):
    """lbkit's measure, and the fields of the same one for the brute force."""
    s, t, a = at["s"], at["t"], at["a"]
    if kind == "labelling":
        rules = draw(labelling_rules())
        return lbkit.labelling("own", **rules), rules
    if kind == "contains":
        pattern = draw(st.sampled_from([["pq"], ["pq", "qr"], ["pq", "qr", "rp"], ["pq", "rs"]]))
        fields = {"pattern": [*map(tuple, pattern)], "weight": draw(st.integers(0, 6))}
        return lbkit.contains(**fields), fields
    pairs = {"pairs": ["st"]}
    return {
        "distance": (lbkit.distance(s, t), pairs),
        "second": (lbkit.second_path(s, t), pairs),
        "replacement": (lbkit.replacement(s, t, (s, a)), pairs | {"failed": "sa"}),
        "eccentricity": (lbkit.eccentricity(s), {"vertex": "s"}),
        "components": (lbkit.components(marked=True), {"marked": True}),
    }.get(kind) or (getattr(lbkit, kind.replace("-", "_"))(), {})


def at_least_as_large(x, y):
    return x >= y


ANSWERS = {
    "disjointness": lambda x, y: not any(map(brute.meet, x, y)),
    "equality": lambda x, y: x == y,
    "tribes": lambda x, y: not all(map(brute.meet, x, y)),
    at_least_as_large: lambda x, y: int("".join(x), 2) >= int("".join(y), 2),
}
"""By problem: the answer on two lists of rows."""


def as_bounds(bounds):
    ((word, limit),) = bounds.items()
    return getattr(lbkit, word)(limit)


def compare(kind, drawn):
    shape, numbers, directed = drawn(SHAPES), drawn(st.booleans()), drawn(st.booleans())
    edges = drawn(st.lists(random_edges(shape, numbers), min_size=4, max_size=8))
    edges.append(drawn(random_edges(shape, numbers))._replace(u="s", v="a"))
    f, at = declared(edges, shape, numbers, directed)
    measure, fields = drawn(measures(kind, at))
    problem = drawn(st.sampled_from([*ANSWERS]))
    ids = ("meet", "disjoint") if problem == "disjointness" else ("no", "yes")
    found = {id: {} for id in ids}
    for x, y in itertools.product(brute.bit_strings(shape[0] * shape[1]), repeat=2):
        id = ids[ANSWERS[problem](rows_of(x, shape), rows_of(y, shape))]
        graph = network(edges, shape, directed, x, y)
        found[id][x, y] = brute_measures.measure(graph, kind, **fields)
    bounds = {id: drawn(gadgets.close_bounds({*values.values()})) for id, values in found.items()}
    f.gap(measure, problem=problem, **{id: as_bounds(limits) for id, limits in bounds.items()})
    for id, decision in gadgets.decide(f).items():
        faults = {
            pair for pair, value in found[id].items() if not gadgets.within(value, bounds[id])
        }
        if faults:
            assert decision.verdict == "refuted"
            x, y = decision.witness.x, decision.witness.y
            assert (x, y) in faults
            graph = network(edges, shape, directed, x, y)
            brute_measures.check_shown(graph, decision.witness, kind, **fields)
        else:
            assert decision.every_input
            assert decision.verdict == "proved" or kind == "replacement"


@pytest.mark.parametrize(
    "kind", ["second", "contains", "components", "spanning-tree", "max-cut", "labelling"]
)
@given(st.data())
def test_verdicts_equal_brute_force(kind, data):
    compare(kind, data.draw)


@pytest.mark.slow
@pytest.mark.parametrize(
    "kind",
    ["distance", "replacement", "diameter", "min-cycle", "eccentricity", "radius", "min-cut"],
)
@given(st.data())
def test_verdicts_on_the_other_measures_equal_brute_force(kind, data):
    compare(kind, data.draw)


@pytest.mark.parametrize("wrong", [0, 1, 5, 7, None])
def test_a_revealed_number_is_checked_at_each_of_its_values(wrong):
    f = Family("numbers")
    i = f.index("i", 2)
    x, _ = f.numbers(i, bits=3)
    u, b = f.vertices("u", i), f.vertex("b")
    f.edges(u[i], b, 1 + x[i])
    bound = lbkit.exactly(1 + x[i] + (0 if wrong is None else (x[i] == wrong) & (i == 1)))
    f.gap(lbkit.distance(u[i], b), reveals=x[i], meet=bound, disjoint=bound)
    faults = {
        id: decision.witness.x
        for id, decision in gadgets.decide(f).items()
        if decision.verdict != "proved"
    }
    assert faults == ({} if wrong is None else {"meet" if wrong else "disjoint": f"{wrong:06b}"})


@pytest.mark.parametrize(
    ("weight", "message"),
    [
        (lambda x, y, i, z: x[0] * x[1], "may only add up"),
        (lambda x, y, i, z: sum_of(x[i], over=i) // 2, "may only add up"),
        (lambda x, y, i, z: x[0] + y[0], "both inputs"),
        (lambda x, y, i, z: sum_of(x[z], over=z), "all 3 bits"),
        (lambda x, y, i, z: 2 - sum_of(x[i], over=i), "negative weight"),
    ],
)
def test_a_weight_that_is_no_plain_sum_is_refused(weight, message):
    f = Family("refused")
    i, z, s, t = f.index("i", 3), f.index("z", 2), f.vertex("s"), f.vertex("t")
    f.always("near", lbkit.distance(s, t), lbkit.at_most(inf))
    with pytest.raises(InputError, match=message):
        f.edges(s, t, weight(*f.inputs(i), i, z))
        gadgets.decide(f)
