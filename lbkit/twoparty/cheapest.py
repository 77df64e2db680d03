"""The cheapest fixed cut, and the cheapest moving cut for T rounds. Each is one minimum cut."""

from __future__ import annotations

import numpy as np

from ..errors import InputError, TooLargeError, argument
from ..family.sized_family import ALICE, BOB, SizedFamily
from ..graphs.graph import INF, Bools, Ints
from .schedule import Schedule, all_links, declared, partition, validate

MAX_ARCS = 20_000_000
_UNCUTTABLE = 1 << 30


def _source_side(size: int, unit: list[tuple[Ints, Ints]], firm: list[tuple[Ints, Ints]]) -> Bools:
    """A minimum cut between the vertices size - 2 and size - 1."""
    from scipy.sparse import csgraph, csr_matrix

    arcs = [np.broadcast_arrays(tails, heads) for tails, heads in unit + firm]
    tails, heads = (np.concatenate([pair[end].ravel() for pair in arcs]) for end in (0, 1))
    capacity = np.full(len(tails), _UNCUTTABLE, np.int32)
    capacity[: sum(pair[0].size for pair in arcs[: len(unit)])] = 1
    network = csr_matrix((capacity, (tails.astype(np.int32), heads.astype(np.int32))), (size, size))
    spare = network - csgraph.maximum_flow(network, size - 2, size - 1).flow
    spare.eliminate_zeros()
    side = np.zeros(size, bool)
    side[csgraph.breadth_first_order(spare, size - 2, return_predecessors=False)] = True
    return side


def pinned(sized: SizedFamily) -> tuple[Ints, Ints]:
    """The vertices that must be Alice's, and Bob's.

    A party whose input touches nothing is given the vertices that hold the answers.
    """
    alice, bob = sized.touches(ALICE), sized.touches(BOB)
    for v in np.flatnonzero(alice & bob)[:1]:
        raise InputError(f"No cut exists in {sized.title}: {sized.names[v]} touches both inputs.")
    gap = next((s for s in sized.family.statements if s.side == "meet"), None)
    if gap is not None and gap.reveals is not None:
        targets = [pair[1] for case in sized.cases(gap, False) for pair in case.pairs]
        bob[targets] |= ~alice[targets]
    return np.flatnonzero(alice), np.flatnonzero(bob)


def cheapest_fixed(sized: SizedFamily) -> Schedule:
    network, n, (alice, bob) = all_links(sized), sized.n, pinned(sized)
    ends = [(np.array(n), alice), (bob, np.array(n + 1))]
    return partition(_source_side(n + 2, [(network.near, network.ports.far)], ends)[:n])


def standard(sized: SizedFamily) -> Schedule:
    """The family's own cut, or else the cheapest fixed one."""
    schedule = declared(sized) or cheapest_fixed(sized)
    validate(schedule, sized)
    return schedule


def moving_cut_arcs(sized: SizedFamily, rounds: int) -> int:
    return (rounds + 1) * (3 * sized.n + 4 * len(sized.tails))


def cheapest_moving(sized: SizedFamily, rounds: int) -> Schedule:
    """The schedule with the fewest slots in the first `rounds` rounds.

    Each (vertex, round) has two copies, on the source's side if "Alice knows this state" and if
    "Bob does not". Firm arcs are the rules of a schedule, and a cut unit arc is a slot.
    """
    if (arcs := moving_cut_arcs(sized, rounds)) > MAX_ARCS:
        raise TooLargeError(
            f"The cheapest schedule for {rounds:,} rounds of {sized.title} is a flow on about "
            f"{arcs:,} arcs. The limit is {MAX_ARCS:,}; ask for fewer with {argument('--rounds')}."
        )
    network, (alice, bob) = all_links(sized), pinned(sized)
    u, v = network.near, network.ports.far
    knows, lacks = np.arange(2 * (rounds + 1) * sized.n).reshape(2, rounds + 1, -1)
    source, sink = np.array(2 * knows.size), np.array(2 * knows.size + 1)
    unit = [(knows[1:, v], knows[:-1, u]), (lacks[:-1, u], lacks[1:, v])]
    firm = [(lacks, knows), (knows[1:], knows[:-1]), (lacks[:-1], lacks[1:])]
    firm += [(source, lacks[0, alice]), (knows[0, bob], sink)]
    side = _source_side(2 * knows.size + 2, unit, firm)
    last = np.array([side[knows], ~side[lacks]]).sum(axis=1) - 1
    last[last == rounds] = INF
    return Schedule("optimal", last[0], last[1])
