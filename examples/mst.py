"""The weight of a minimum spanning tree by Borůvka's algorithm, in O(n log n) rounds.

In each phase, every fragment of the tree adds the lightest edge that leaves it.
"""

from math import inf

from lbkit import DISTANCE, VERTEX, algorithm, message

Name = message("Name", leader=VERTEX)
Edge = message("Edge", weight=lambda n, max_weight: max_weight + 1, low=VERTEX, high=VERTEX)
Join = message("Join")
Total = message("Total", weight=DISTANCE, others=VERTEX)


def least_in_fragment(node, branches, least):
    """Flood the least of the fragment's messages for n rounds. `least` may be None."""
    end, is_news = node.round + node.n, least is not None
    while node.round < end:
        for far in branches if is_news else ():
            node.send(far, least)
        mail = yield node.sleep(until=end)
        is_news = bool(mail) and (least is None or min(mail.values()) < least)
        if is_news:
            least = min(mail.values())
    return least


def add_an_edge(node, branches, weights):
    name = yield from least_in_fragment(node, branches, Name(node.id))
    node.send_all(name)
    foreign = [far for far, theirs in (yield).items() if theirs != name]
    leaving = (Edge(weights[far], *sorted((node.id, far))) for far in foreign)
    best = yield from least_in_fragment(node, branches, min(leaving, default=None))
    if best is not None and node.id in (best.low, best.high):
        far = best.low + best.high - node.id
        branches.add(far)
        node.send(far, Join())
    branches.update((yield))


def add_up(node, branches, weights):
    """Leaves report first. A node that hears from all of its branches knows the whole tree."""
    total, others, silent, told = 0, 0, set(branches), False
    end = node.round + node.n
    while silent and node.round < end:
        if len(silent) == 1 and not told:
            node.send(min(silent), Total(total, others))
            told = True
        for far, part in (yield node.sleep(until=end)).items():
            silent.remove(far)
            total, others = total + part.weight + weights[far], others + part.others + 1
    if not silent:
        node.answers["value"] = total if others == node.n - 1 else inf


@algorithm("value", messages=[Name, Edge, Join, Total])
def mst(node):
    weights, branches = {}, set()
    for far, weight in (*node.in_edges, *node.out_edges):
        weights[far] = min(weight, weights.get(far, weight))
    node.phase("join fragments")
    for _ in range(node.n.bit_length() - 1):
        yield from add_an_edge(node, branches, weights)
    node.phase("add up")
    yield from add_up(node, branches, weights)
