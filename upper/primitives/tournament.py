"""A tournament over k keys, for kernels: the least key that is still waiting, and whose it is.

The array holds the inner entries, then the keys, then padding. Entry j is the least of entries
8j + 1 to 8j + 8, so a step touches few cache lines, which a binary heap spends its time on.
A key that is not waiting has the bit `OUT` set. Ties go the same way at every node.
"""

from __future__ import annotations

from lbkit.congest.jit import compiled
from lbkit.graphs.graph import Ints

OUT = 1 << 62


def inner_words(keys: int) -> int:
    """The whole array has 8 times as many words, and one more."""
    return max(1, (keys + 5) // 7)


@compiled
def _replay(tree: Ints, entry: int) -> None:
    least = tree[8 * entry + 1]
    for child in range(8 * entry + 2, 8 * entry + 9):
        least = min(least, tree[child])
    tree[entry] = least


@compiled
def begin(tree: Ints, inner: int, keys: int) -> None:
    """Play all matches, once the keys are in place."""
    for entry in range(inner + keys, 8 * inner + 1):
        tree[entry] = OUT
    for entry in range(inner - 1, -1, -1):
        _replay(tree, entry)


@compiled
def enter(tree: Ints, inner: int, item: int, key: int) -> None:
    """Make an item wait with this key, unless it waits with a lower one."""
    entry = inner + item
    while entry >= 0 and key < tree[entry]:
        tree[entry] = key
        entry = (entry - 1) >> 3


@compiled
def take(tree: Ints, inner: int) -> int:
    """The item whose key is `tree[0]`. It stops waiting."""
    entry, least = 0, tree[0]
    while entry < inner:
        first = 8 * entry + 1
        for child in range(first + 7, first - 1, -1):
            entry = child if tree[child] == least else entry
    item = entry - inner
    tree[entry] |= OUT
    while entry:
        entry = (entry - 1) >> 3
        _replay(tree, entry)
    return item
