"""That a declared tree or chain is what the lemmas about it need.

Lemma. Number a tree's vertices level by level, so that h has the parent (h - 1) // arity. With
m ≥ 2 leaves and m - 1 inner vertices, a binary such tree has height ⌈log₂ m⌉. With arity^p leaves
and (arity^p - 1)/(arity - 1) inner vertices it has height p. In both, every vertex but the top has
its parent, and the leaves below any vertex are consecutive.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence

from .edges import Edge, links_between, some
from .family import Chain, FrozenFamily, Pair, Rule, Tree, bit_exists, fresh_copies, in_range
from .steps import Obligation, pick, plainly
from .terms import TRUE, Expr, all_of, any_of, ceil_log2, indices, number

Counts = Callable[[Expr], Expr]
"""From an edge's weight to the condition under which the edge counts."""


def has_its_shape(family: FrozenFamily, tree: Tree) -> Iterator[Obligation]:
    title = f"the tree above {tree.leaves.name} is known to be complete"
    yield plainly("tree/known", title, tree.height is not None and family.has(tree.rules))
    count, arity, height = tree.leaf_count, tree.arity, number(tree.height)
    sized = (arity == 2) & (count >= 2) & (height == ceil_log2(count))
    if tree.complete:
        sized = (arity >= 2) & (count == Expr("power", arity, height))
    sized &= number(tree.inner.over[0].size) == tree.inner_count(count, arity, tree.complete)
    yield Obligation("tree/shape", f"the tree above {tree.leaves.name} has its height", TRUE, sized)


def _has_edge(rules: Sequence[Rule], ends: Pair, at: dict[str, Expr], counts: Counts) -> Expr:
    """One of the rules gives the edge, at these indices, and at 0 for any others."""
    edges = (
        Edge(place, tuple(at.get(name, number(0)) for name in rule.over))
        for place, rule in enumerate(rules)
    )
    return any_of(*(some([e]) & counts(e.weight) for e in links_between(rules, edges, ends)))


def is_linked(tree: Tree, counts: Counts = lambda weight: TRUE) -> Expr:
    """That each vertex has an edge from its parent, which counts.

    Its variables occur nowhere else, so where it is not negated it is about all of their values.
    """
    conditions = []
    for child in (tree.inner.any(), tree.leaves.any()):
        parent, at = tree.parent(child), {child.group.over[0].name: child.at[0]}
        linked = _has_edge(tree.rules, (parent, child), at, counts)
        conditions.append(any_of(~child.exists(), ~parent.exists(), linked))
    return all_of(*conditions)


def _is_a_path(family: FrozenFamily, chain: Chain) -> Obligation:
    at: dict[str, Expr] = {**fresh_copies(indices(*chain.inner.over))}
    *over, place = at.values()
    whole, length, rules = chain.whole.substitute(at), chain.whole.weight, chain.rules
    first, here, after, last = (chain.inner[*over, p] for p in (0, place, place + 1, length - 2))
    switched = all_of(whole.tail.exists(), whole.when, bit_exists(family.bits, whole.when))
    edges = (
        (switched & whole.head.exists() & (length == 1), (whole.tail, whole.head)),
        (switched & first.exists(), (whole.tail, first)),
        (here.exists() & after.exists(), (here, after)),
        (last.exists() & whole.head.exists(), (last, whole.head)),
    )
    each = (
        ~asked | _has_edge(rules, ends, at, lambda weight: weight <= 1) for asked, ends in edges
    )
    sized = (length >= 1) & (number(chain.inner.over[-1].size) == length - 1)
    title = f"the path through {chain.inner.name} has every edge"
    return Obligation("chain/edges", title, in_range(indices(*over).values()), all_of(sized, *each))


def with_shortcuts(family: FrozenFamily) -> list[Rule]:
    return [*family.rules, *(shortcut.rule for shortcut in family.shortcuts)]


def shortcuts_are_walks(
    family: FrozenFamily, edges: Iterable[Edge], avoid: Pair | None = None
) -> Iterator[Obligation]:
    """Each shortcut among the edges stands for a walk, which passes no end of `avoid`."""
    numbers = (edge.rule - len(family.rules) for edge in edges if edge.rule >= len(family.rules))
    for through in dict.fromkeys(pick(family.shortcuts, place).through for place in numbers):
        clear = all(end.group is not through.inner for end in avoid or ())
        yield plainly("shortcut/clear", "no shortcut passes the failed edge", clear)
        if isinstance(through, Chain):
            yield _is_a_path(family, through)
        else:
            yield from has_its_shape(family, through)
            light = is_linked(through, through.rules[0].weight.__ge__)
            title = f"the tree above {through.leaves.name} has every edge"
            yield Obligation("shortcut/tree", title, TRUE, light)
