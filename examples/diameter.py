"""The diameter of an unweighted network in 3n rounds, in plain Python.

Every node searches breadth-first at once. A node passes on one distance per round, the least
first, so all n searches end within 2n rounds (Lenzen and Peleg, PODC 2013).
"""

from heapq import heappop, heappush
from math import inf

from lbkit import VERTEX, algorithm, message

Label = message("Label", hops=VERTEX, source=VERTEX)
Farthest = message("Farthest", hops=VERTEX + 1)  # n stands for infinity


def hops_from_all(node):
    hops, waiting, end = {node.id: 0}, [(0, node.id)], node.round + 2 * node.n
    while node.round < end:
        while waiting and waiting[0][0] > hops[waiting[0][1]]:
            heappop(waiting)  # a better label has replaced it
        if waiting:
            node.send_all(Label(*heappop(waiting)))
        mail = yield None if waiting else node.sleep(until=end)
        for label in (mail[far] for far, _ in node.in_edges if far in mail):
            if label.hops + 1 < hops.get(label.source, node.n):
                hops[label.source] = label.hops + 1
                heappush(waiting, (label.hops + 1, label.source))
    return hops


def greatest_of_all(node, farthest):
    end, is_news = node.round + node.n, True
    while node.round < end:
        if is_news:
            node.send_all(Farthest(farthest))
        mail = yield node.sleep(until=end)
        heard = max((each.hops for each in mail.values()), default=0)
        farthest, is_news = max(farthest, heard), heard > farthest
    return farthest


@algorithm("value", messages=[Label, Farthest])
def diameter(node):
    node.phase("all distances")
    hops = yield from hops_from_all(node)
    node.phase("the greatest")
    farthest = max(hops.values()) if len(hops) == node.n else node.n
    greatest = yield from greatest_of_all(node, farthest)
    node.answers["value"] = greatest if greatest < node.n else inf
