"""Each figure against the textbook, and against a brute force that shares no code with lbkit."""

import itertools

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import lbkit
from lbkit.communication import rank, search
from lbkit.communication.analysis import deterministic_lower_bound
from lbkit.communication.fooling import fooling_set, is_fooling_set
from lbkit.communication.protocol import Leaf, Turn, depth, replay

sides = st.integers(1, 8)
matrices = arrays(bool, st.tuples(sides, sides), fill=st.nothing())


def least_depth(matrix):
    """Grows the table of all submatrices that a depth solves, by trying every split."""

    def subsets(count):
        return np.array(list(itertools.product((0, 1), repeat=count)))

    rows, columns = map(subsets, matrix.shape)
    solved = (rows @ matrix @ columns.T == 0) | (rows @ ~matrix @ columns.T == 0)
    bits = 0
    while not solved[-1, -1]:
        after = solved.copy()
        for old, new in (solved, after), (solved.T, after.T):
            masks = np.arange(len(old))
            for whole in masks:
                parts = masks[masks & whole == masks]
                new[whole] |= (old[parts] & old[whole ^ parts]).any(axis=0)
        solved, bits = after, bits + 1
    return bits


def assert_computes(protocol, matrix, bits):
    for (x, y), entry in np.ndenumerate(matrix):
        node, sent = protocol, 0
        while isinstance(node, Turn):
            held = x if node.speaker == "Alice" else y
            node, sent = node.if_one if held in node.sends_one else node.if_zero, sent + 1
        assert node.value == entry and sent <= bits


def assert_fools(cells, matrix):
    (value,) = {matrix[cell] for cell in cells}
    for (a, b), (c, d) in itertools.combinations(cells, 2):
        assert matrix[a, d] != value or matrix[c, b] != value


def of_low_rank(seed, side=8):
    """Overlapping rectangles. Counting leaves settles nearly all matrices of high rank."""
    rng = np.random.default_rng(seed)
    count = rng.integers(2, side // 4 + 4)
    covers = (rng.random((side, count)) < 0.45).astype(int) @ (rng.random((count, side)) < 0.45)
    return covers % 2 == 1 if seed % 2 else covers > 0


@pytest.mark.parametrize("bits", range(1, 7))
def test_the_textbook_values(bits):
    size = 2**bits
    for problem, expected in {
        "equality": (bits + 1, size, size),
        "disjointness": (bits + 1, size, size),
        "greater-than": (bits + 1, size - 1, size),
        "inner-product": (bits + 1, size - 1, None),
        "parity": (2, 2, 2),
    }.items():
        result = lbkit.complexity(problem, bits)
        assert (result.deterministic, result.rank) == expected[:2], problem
        assert expected[2] in (None, result.fooling_set), problem
        assert_computes(result.protocol, result.matrix, result.deterministic)
        assert_fools(result.fooling_cells, result.matrix)


def test_tribes_asks_for_a_disjoint_row():
    expected = [[not (x & y & 12 and x & y & 3) for y in range(16)] for x in range(16)]
    assert lbkit.complexity("tribes", 4).matrix.tolist() == expected


def test_the_first_bit_is_the_most_significant():
    result = lbkit.complexity(lambda x, y: x[0] and not y[1], 2)
    assert np.argwhere(result.matrix).tolist() == [[2, 0], [2, 2], [3, 0], [3, 2]]


@given(matrices | st.integers(0, 10**6).map(of_low_rank))
def test_small_matrices_agree_with_brute_force(matrix):
    result, least = lbkit.complexity(matrix), least_depth(matrix)
    assert result.deterministic == deterministic_lower_bound(matrix) == least
    assert result.rank == sympy.Matrix(matrix.astype(int)).rank()
    assert_computes(result.protocol, matrix, least)
    assert_fools(fooling_set(matrix), matrix)
    assert_computes(search.Search(matrix).protocol(least), matrix, least)
    assert least == 0 or search.Search(matrix).protocol(least - 1) is None


def test_the_search_proves_more_than_counting_leaves():
    results = (lbkit.complexity(of_low_rank(seed)) for seed in range(400))
    searched = [result for result in results if "exhaustive" in result.lower_reason]
    assert searched
    assert all(result.deterministic == least_depth(result.matrix) for result in searched)


@pytest.mark.parametrize("seed", range(8))
def test_larger_matrices_get_true_evidence(seed):
    matrix = of_low_rank(seed, 20)
    result = lbkit.complexity(matrix)
    assert result.rank == np.linalg.matrix_rank(matrix.astype(float))
    assert_computes(result.protocol, matrix, result.upper)
    assert_fools(result.fooling_cells, matrix)


def test_a_search_that_gives_up_claims_nothing(monkeypatch):
    monkeypatch.setattr(search, "ALWAYS_EXACT", 0)
    monkeypatch.setattr(search, "_WORK", 2000)
    results = (lbkit.complexity(of_low_rank(seed)) for seed in range(400))
    undecided = [result for result in results if result.deterministic is None]
    assert undecided
    assert all(result.lower <= least_depth(result.matrix) <= result.upper for result in undecided)


@given(matrices)
def test_a_prime_that_hides_some_rank_is_caught(matrix):
    expected = sympy.Matrix(matrix.astype(int)).rank()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(rank, "_primes", lambda: sympy.primerange(100))
        assert rank.rank(matrix) == rank.small_rank(matrix.astype(int).tolist()) == expected
        assert rank.rank(~np.eye(7, dtype=bool)) == 7  # its determinant is 6


def test_the_replay_rejects_a_wrong_protocol():
    matrix = np.array([[0, 1], [0, 1]], dtype=bool)
    right = Turn("Bob", (1,), Leaf(0), Leaf(1))
    assert len(replay(right, matrix)) == 2 and depth(right) == 1
    with pytest.raises(AssertionError, match="wrong in row 0, column 1"):
        replay(Turn("Alice", (1,), Leaf(0), Leaf(1)), matrix)


@pytest.mark.parametrize("cells", [[(0, 0), (1, 1)], [(0, 0), (0, 0)], [(0, 2)], [(0, 0), (0, 1)]])
def test_false_fooling_sets_are_rejected(cells):
    matrix = np.array([[1, 1, 0], [1, 1, 0], [0, 0, 1]], dtype=bool)
    assert is_fooling_set(matrix, [(0, 0), (2, 2)], True)
    assert not is_fooling_set(matrix, cells, True)


def test_the_bounds_take_whole_numbers_at_8_bits():
    matrix = np.eye(256, dtype=np.uint8)
    assert deterministic_lower_bound(matrix) == 9
    assert fooling_set(matrix) == [(i, i) for i in range(256)]
