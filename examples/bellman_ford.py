"""Distances from k sources, in plain Python. Each source has n rounds of its own."""

from math import inf

from lbkit import DISTANCE, algorithm, message

Label = message("Label", distance=DISTANCE)


@algorithm("kssp", messages=[Label])
def bellman_ford(node):
    for source in node.public["sources"]:
        end, improved = node.round + node.n, node.id == source
        if improved:
            node.answers[source] = 0
        while node.round < end:
            if improved:
                node.send_all(Label(node.answers[source]))
            mail = yield node.sleep(until=end)
            offers = [mail[far].distance + weight for far, weight in node.in_edges if far in mail]
            best = min(offers, default=inf)
            improved = best < node.answers.get(source, inf)
            if improved:
                node.answers[source] = best
