"""The rules of the model, on node programs in plain Python."""

import networkx as nx
import numpy as np
import pytest
from harness import simulate
from hypothesis import given
from hypothesis import strategies as st

from lbkit import DISTANCE, VERTEX, InputError, ModelError, message, primitives
from lbkit.congest.coins import Coins
from lbkit.congest.messages import Codec, Kind
from lbkit.congest.storage import count_words
from lbkit.upper.catalog import ALGORITHMS

Ping = message("Ping", value=8)
Wide = message("Wide", a=1 << 40, b=1 << 40)
Undeclared = message("Undeclared")
LINE = nx.relabel_nodes(nx.path_graph(3), dict(enumerate("abc")))


def test_mail_takes_one_round_and_goes_against_the_arrow():
    def program(node):
        if node.id == 1:
            node.send(0, Ping(5))
        mail = yield
        node.answers = {"mail": mail, "round": node.round, "out": node.out_edges}

    ran = simulate(program, nx.DiGraph([(0, 1, {"weight": 3})]), messages=[Ping])
    assert ran.answers == [
        {"mail": {1: Ping(5)}, "round": 1, "out": ((1, 3),)},
        {"mail": {}, "round": 1, "out": ()},
    ]
    assert (ran.cost.rounds, ran.cost.messages, ran.cost.bits) == (1, 1, 3)


def test_the_ledger_counts_by_phase_link_and_node():
    Hop = message("Hop", who=VERTEX, far=DISTANCE)

    def program(node):
        node.phase("greet")
        node.send_all(Ping(0))
        yield
        node.phase("answer")
        if node.id == 0:
            node.send(1, Hop(2, 2))
            node.memory["table"] = {1: [2, 3], "name": 4}
        yield node.sleep(10)

    cost = simulate(program, LINE, messages=[Ping, Hop]).cost
    assert [tuple(vars(phase).values()) for phase in cost.phases] == [
        ("greet", 1, 4, 4 * (1 + 3)),
        ("answer", 9, 1, 1 + 2 + 2),
    ]
    assert (cost.congestion, cost.busiest_links[0].ends) == (3, ("a", "b"))
    assert cost.max_words_per_node == 4


def test_skipped_rounds_still_count():
    def program(node):
        yield node.sleep(10**12)

    assert simulate(program, LINE).cost.rounds == 10**12


@pytest.mark.parametrize(
    ("misdeed", "words"),
    [
        (lambda node: node.send(1, Wide(0, 0)), "round 3, link a -> b: message Wide is 81 bits"),
        (lambda node: node.send(1, Ping(8)), "round 3, link a -> b: field 'value'"),
        (lambda node: node.send(1, Ping(-1)), "field 'value'"),
        (lambda node: node.send(1, Ping(0.5)), "field 'value'"),
        (lambda node: node.send(1, Undeclared()), "not a declared message"),
        (lambda node: node.send(1, (1,)), "not a declared message"),
        (lambda node: node.send(2, Ping(0)), "round 3: it sent to c, which is not its neighbour"),
        (lambda node: [node.send(1, Ping(0)), node.send_all(Ping(1))], "a second message"),
        (lambda node: setattr(node, "neighbors", (2,)), "its program raised AttributeError"),
        (lambda node: 1 // 0, "round 2: its program raised ZeroDivisionError"),
    ],
)
def test_a_breach_names_node_and_round(misdeed, words):
    def program(node):
        yield
        yield
        if node.id == 0:
            misdeed(node)
        yield

    with pytest.raises(ModelError, match=f"^Node a, .*{words}"):
        simulate(program, LINE, messages=[Ping, Wide])


def restless(node):
    while True:
        yield


def waits_for_nothing(node):
    yield node.sleep()


def spins(node):
    yield
    while True:
        pass


def skips_the_primitive(node):
    if node.id:
        yield from primitives.bfs_tree(node)
    yield


def overflows_a_primitive(node):
    yield from primitives.exchange(node, 4, 4)


@pytest.mark.parametrize(
    ("program", "words"),
    [
        (restless, "Node a, round 50: the run never ends"),
        (waits_for_nothing, "Node a, round 0: the run never ends"),
        (spins, "Node a, round 1: .* without a `yield`"),
        (skips_the_primitive, "Node b, round 1, link b -> a: the receiver is not in the same"),
        (overflows_a_primitive, "Node a, round 0: in exchange, the value is 4"),
    ],
)
def test_a_faulty_run_ends_in_an_error(program, words):
    with pytest.raises(ModelError, match=words):
        simulate(program, LINE, round_limit=50, step_seconds=0.2 if program is spins else None)


def test_a_compiled_primitive_obeys_the_bandwidth():
    def program(node):
        yield from primitives.broadcast(node, [(0, 0)], a=1 << 40, b=1 << 40)

    with pytest.raises(ModelError, match="80 bits wide"):
        simulate(program, LINE)


def test_a_node_cannot_send_for_another():
    nodes = []

    def program(node):
        nodes.append(node)
        nodes[0].send(1, Ping(0)) if node.id == 2 else None
        yield

    with pytest.raises(ModelError, match="Node c, .* in the name of a"):
        simulate(program, LINE, messages=[Ping])


def test_a_program_must_be_a_generator():
    with pytest.raises(InputError, match="generator"):
        simulate(lambda node: None, LINE)


@pytest.mark.parametrize("name", ["kssp", "apsisp"])
@pytest.mark.parametrize("t", [1, 5, 12, 24])
def test_a_change_t_plus_one_hops_away_cannot_alter_a_node_in_t_rounds(name, t):
    def heard_by_node_0(graph, rounds):
        public = {"sources": np.arange(30)}
        ran = simulate(ALGORITHMS[name].program, graph, public, watch=True, stop_at=rounds)
        return [sent for sent in ran.transcript if 0 in sent[1:3]], dict(ran.answers[0])

    line, changed = nx.path_graph(30), nx.path_graph(30)
    changed.add_edges_from((t + 1, far) for far in range(t + 3, 30))
    assert heard_by_node_0(line, t) == heard_by_node_0(changed, t)
    assert heard_by_node_0(line, None) != heard_by_node_0(changed, None)


def test_news_travels_exactly_one_hop_a_round():
    def program(node):
        node.answers = {"most": len(node.neighbors)}
        while True:
            node.send_all(Ping(node.answers["most"]))
            mail = yield
            node.answers["most"] = max(node.answers["most"], *(m.value for m in mail.values()))

    broom = nx.path_graph(8)
    broom.add_edge(5, 7)
    seen = [simulate(program, broom, messages=[Ping], stop_at=t).answers[0]["most"] for t in (4, 5)]
    assert seen == [2, 3]


def test_coins_depend_on_seed_node_and_phase_alone():
    def program(node):
        for phase in ("one", "two"):
            node.phase(phase)
            node.answers[phase] = node.coins.uniform(1)[0]
        node.answers["shared"] = node.shared_coins("name").uniform(1)[0]
        yield

    first, larger, reseeded = (
        simulate(program, nx.path_graph(n), seed=seed).answers
        for n, seed in ((2, 0), (5, 0), (2, 1))
    )
    assert first == larger[:2]
    assert len({value for answers in first + reseeded for value in answers.values()}) == 2 * (4 + 1)
    assert Coins(0, 0, "one").integers(1000, 3).tolist() == [246, 415, 457]


@given(st.lists(st.lists(st.integers(1, 5000), max_size=4), min_size=1, max_size=5), st.data())
def test_a_stream_of_messages_decodes_and_costs_what_is_charged(ranges, data):
    codec = Codec(tuple(Kind("K", ("f",) * len(sizes), tuple(sizes)) for sizes in ranges))
    tags = data.draw(st.lists(st.integers(0, len(ranges) - 1), max_size=6))
    sent = [(tag, [data.draw(st.integers(0, r - 1)) for r in ranges[tag]]) for tag in tags]
    stream, at = "".join(codec.encode(*each) for each in sent), 0
    assert len(stream) == sum(codec.bits[tag] for tag in tags)
    for each in sent:
        *decoded, at = codec.decode(stream, at)
        assert tuple(decoded) == each


def test_stored_words_are_found_through_containers():
    table = np.zeros((3, 4))
    assert count_words({"a": table, "again": table, "b": [(1, 2), {3}], "c": None}) == 15
