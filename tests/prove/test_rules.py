"""The checker's rules for sums, shortcuts, several paths and long cycles, against brute force."""

import copy
import itertools
from dataclasses import replace
from math import inf

import bare_families as bare
import brute
import pytest
from sources import family

import lbkit
from lbkit import Family, InputError, along, at_most, distance, path, replacement, two_paths
from lbkit.elaborate import all_sizes
from lbkit.family.instance import Instance
from lbkit.family.sized_family import SizedFamily
from lbkit.finite.sizes import small_families
from lbkit.kernel.family import Rule, Vertex
from lbkit.kernel.terms import TRUE, all_of, number
from lbkit.runtime.effort import effort_limit


def proves(f, measure, bounds, *hints):
    f.always(id := f"claim{len(f._declared.statements)}", measure, bounds)
    f.hint(id, *hints)
    return all_sizes.prove(f._declared, f._declared.statements[-1]).proved


def lane(weight):
    f = Family("lane", directed=True)
    (ell,) = f.parameters(ell=3)
    c = f.index("c", ell + 1)
    f.inputs(f.index("i", 1))
    v, s, t = f.vertices("v", c), f.vertex("s"), f.vertex("t")
    f.edges(s, v[0], 0), f.edges(v[c], v[c + 1], weight(c)), f.edges(v[ell], t, 0)
    return f, ell, v, s, t


@pytest.mark.parametrize(
    ("weight", "total"),
    [
        (lambda c: 2 * c + 1, lambda ell: ell * ell),
        (lambda c: c + 1, lambda ell: ell * (ell + 1) // 2),
        (lambda c: 3 * c * c + 3 * c + 1, lambda ell: ell * ell * ell),
    ],
)
def test_weights_that_rise_are_added_up_exactly(weight, total):
    f, ell, v, s, t = lane(weight)
    for most in (None, weight):
        walk = path(s, along(lambda c: v[c], 0, ell, most), t)
        assert proves(f, distance(s, t), at_most(total(ell)), walk)
        assert not proves(f, distance(s, t), at_most(total(ell) - 1), walk)


def test_a_weight_that_outgrows_its_interpolation_is_not_added_up():
    f, ell, v, s, t = lane(lambda c: 1 + c * (c - 1) * (c - 2))
    assert not proves(f, distance(s, t), at_most(ell), path(s, along(lambda c: v[c], 0, ell), t))


def test_a_second_path_must_differ_on_a_stretch_that_is_there():
    f, ell, v, s, t = lane(lambda c: 1)
    whole = path(s, along(lambda c: v[c], 0, ell), t)
    halves = path(s, along(lambda c: v[c], 0, 0), along(lambda c: v[c], 1, ell), t)
    empty = path(s, along(lambda c: v[c], 0, ell), along(lambda c: v[c], ell + 5, ell), t)
    for second in (halves, empty):
        assert not proves(f, lbkit.second_path(s, t), at_most(ell), two_paths(whole, second))


SHORTCUTS = """
f = Family("shortcuts", directed=DIRECTED)
N, s = f.parameters(N=3, s=2)
i, c = f.index("i", N), f.index("c", N + 1)
x, y = f.inputs(i)
a, t, u = f.vertices("a", i), f.vertex("t"), f.binary_tree(leaves="u", over=c, weight=s)
g = f.path(a[i + 1], t, s, via="g", when=~x[i])
f.path(t, u[i], 2, via="h", when=y[i - 1])
f.always("any", distance(t, t), at_most(0))
"""


@pytest.mark.parametrize("directed", ["True", "False"])
def test_every_shortcut_stands_for_a_real_walk(directed):
    declared = family(SHORTCUTS, "DIRECTED", directed)._declared
    leaps = copy.copy(declared)
    leaps.rules = [shortcut.rule for shortcut in declared.frozen.shortcuts]
    count = 0
    for N, s in itertools.product((1, 2, 4), (1, 2, 4)):
        sizes = [SizedFamily(each, {"N": N, "s": s}) for each in (declared, leaps)]
        for bits in brute.bit_strings(N):
            real, promised = (Instance(size, bits, bits).to_networkx() for size in sizes)
            for u, v, weight in promised.edges(data="weight"):
                assert brute.distance(real, u, v) <= weight
                count += 1
    assert count > 500


def test_a_shortcut_does_not_hide_the_failed_edge():
    f = family(SHORTCUTS, "DIRECTED", "True", more="f.require((N >= 2) & (s >= 3), '')")
    u, s, N = f.group("u"), f.symbol("s"), f.symbol("N")
    root, most = u.inner[0], at_most(s * lbkit.ceil_log2(N + 1))
    assert proves(f, distance(root, u[0]), most, path(root, u[0]))
    assert not proves(f, distance(root, u[0]), at_most(s), path(root, u[0]))
    assert not proves(f, replacement(root, u[0], (root, u.inner[1])), most, path(root, u[0]))


def test_several_paths_must_cover_every_input():
    f = Family("two")
    x, y = f.inputs(f.index("i", 1))
    s, t, a, b = map(f.vertex, "stab")
    f.edges(s, a, when=x[0]), f.edges(a, t), f.edges(s, b, when=~x[0]), f.edges(b, t)
    assert proves(f, distance(s, t), at_most(2), path(s, a, t), path(s, b, t))
    assert not proves(f, distance(s, t), at_most(2), path(s, a, t), path(s, a, t))


def mutated(declared):
    """Declarations with one rule changed or added, and with the same hints."""

    def having(rules):
        changed = copy.copy(declared)
        changed.rules = rules
        return changed

    for place, rule in enumerate(declared.rules):
        changes = [[], [rule, replace(rule)], [replace(rule, weight=number(0))]]
        changes += [[replace(rule, weight=rule.weight + 1)], [replace(rule, when=TRUE)]]
        for end in ("tail", "head"):
            old = getattr(rule, end)
            if old.at:
                new = Vertex(old.group, (old.at[0] + 1, *old.at[1:]))
                changes.append(
                    [replace(rule, where=all_of(rule.where, new.exists()), **{end: new})]
                )
        yield from (
            having([*declared.rules[:place], *new, *declared.rules[place + 1 :]]) for new in changes
        )
    for groups in itertools.pairwise(declared.groups):
        u, v = (Vertex(group, (number(0),) * len(group.over)) for group in groups)
        yield having([*declared.rules, Rule(u, v, number(1), TRUE, u.exists() & v.exists())])


def is_false(declared, statement):
    for sized in itertools.islice(small_families(declared, bits=2), 6):
        try:
            cases = sized.cases(statement)
        except InputError:
            return True
        pairs = itertools.product(brute.bit_strings(sized.bits), repeat=2)
        if any(brute.breaks(Instance(sized, x, y), cases) for x, y in pairs):
            return True
    return False


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    ["LONG_GIRTH", "LONG_CYCLE", "RAMP", "DOWN_A_TREE", "EITHER_WAY", "LONG_STAR", "LONG_SPOKES"],
)
def test_no_false_mutant_is_proved_with_the_hints_that_were_found(name):
    result = lbkit.verify(family(getattr(bare, name)))
    assert result["meet"].verdict == result["disjoint"].verdict == "proved"
    false = 0
    for mutant in mutated(result.sections[0].families[0].family):
        for statement in (each for each in mutant.statements if is_false(mutant, each)):
            false += 1
            with effort_limit(5):
                assert not all_sizes.prove(mutant, statement).proved
    assert false >= 10


def test_the_hints_for_a_cycle_must_cover_every_edge():
    f, ell, v, s, t = lane(lambda c: 1)
    f.edges(t, s, where=ell > 10**6)
    back = lbkit.closed_set({v: True, t: True}, between=(s, v[0]))
    assert not proves(f, lbkit.min_cycle(), lbkit.exactly(inf), back)
