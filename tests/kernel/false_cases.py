"""For each obligation, a false step that meets all the others.

A case goes on from `START`. It ends by setting `step`, or by a `claim()` with its hints.
"""
# ruff: noqa: E501

import math
from dataclasses import replace
from fractions import Fraction

import lbkit
from lbkit.elaborate import all_sizes, cuts
from lbkit.kernel import crossings, edges, facts, family, steps, tables, terms, walks
from lbkit.kernel.rules import apart, diameter, moving_cut, no_copy, short_routes

START = """
f = Family("case")
(N,) = f.parameters(N=2)
i, c = f.index("i", N), f.index("c", N + 1)
x, y = f.inputs(i)
s, t = f.vertex("s"), f.vertex("t")
"""
LANE = "v = f.vertices('v', c); f.edges(s, v[0]); f.edges(v[c], v[c + 1]); f.edges(v[N], t)\n"
SPOKES = "a = f.vertices('a', i); f.edges(s, a[i])\n"
TREE = "u = f.binary_tree(leaves='u', over=c)\n"
FOUR = "u = f.complete_tree(leaves='u', over=f.index('h', 2**(N + 1)), arity=2)\n"
ST = "f.edges(s, t)\n"
TRIANGLE = "z = f.vertex('z'); f.edges(s, t); f.edges(t, z); f.edges(z, s)\n"
BY_BITS = "a = f.vertices('a', i); f.edges(a[i], s, ite(x[i], 1, 2)); f.edges(s, t)\n"
WRONG_TREE = "d.trees[0] = replace(d.trees[0], {})\n"
ASSUMED_ROUNDS = """
f.gap(distance(s, t), meet=exactly(1), disjoint=exactly(2)); f.fixed_cut(bob=[t], links=1)
meet, disjoint = (each.fact for each in d.statements)
hard = Hardness("disjointness", N + 1, 2, False)
def rounds(meet=meet, disjoint=disjoint, hard=hard):
    gap = Apart(meet, disjoint, Gap(True, number(1), number(2)))
    shown = meet, disjoint, gap, CutCapacity(d.cut), hard, Answers(meet.setting, True, d.cut)
    return Step("simulation", Rounds(gap, d.cut, hard, None, True), None, tuple(map(assume, shown)))
"""

JUDGED = {
    "step/kind": ST + "f.edges(s, t, 2); step = Step('halves', Simple())",
    "bound/kind": TRIANGLE + "step = claim(distance(s, t), at_most(1), path(s, t))\n"
    "wrong = step.conclusion.setting._replace(measure=second_path(s, t).plain)\n"
    "step = Step('path', Bound(wrong, None, number(1)), half(step).arguments,"
    " (assume(WellPosed(wrong)),))",
    "bound/posed": "z = f.vertices('z', i)\n"
    "step = half(claim(distance(z[N], t), at_least(1), potential({t: 1})))\n"
    "step = step._replace(premises=(assume(Simple()),))",
    "both/premises": ST + "step = claim(distance(s, t), at_most(1), path(s, t))\n"
    "step = step._replace(conclusion=step.conclusion._replace(high=number(0)))",
    "posed/pair": SPOKES + "step = claim(distance(a[N], t), at_least(1), potential({t: 1}))",
    "posed/failure": LANE + "e = f.index('e', N - 1)\n"
    "step = claim(replacement(s, t, failed=(v[e], v[e + 1])), at_least(0), potential({}))",
    "posed/edge": LANE
    + "step = claim(replacement(s, t, failed=(s, t)), at_least(0), potential({})).premises[0]",
    "edge/single": ST + "f.edges(s, t, 2)\n"
    "step = claim(replacement(s, t, failed=(s, t)), at_least(9), potential({t: 9}))",
    "walk/edge": "step = claim(distance(s, t), at_most(5), path(s, t))",
    "walk/light": "f.edges(s, t, 6); step = claim(distance(s, t), at_most(5), path(s, t))",
    "walk/avoids": ST + "step = claim(replacement(s, t, failed=(s, t)), at_most(1), path(s, t))",
    "walk/stretch": LANE
    + "step = claim(distance(s, t), at_most(2), path(s, along(lambda c: v[c], 0, N, 0), t))",
    "walk/sum": LANE.replace("v[c + 1]", "v[c + 1], c + 1")
    + "step = claim(distance(s, t), at_most(2), path(s, along(lambda c: v[c], 0, N), t))\n"
    "step = swap(step, RunningSum, lambda it: it._replace(total=number(0)))",
    "walk/simple": ST + "step = claim(min_cycle(), at_most(4), path(s, t, s, t, s))",
    "cycle/closes": ST + "step = claim(min_cycle(), at_most(2), path(s, t, s))",
    "path/ends": SPOKES + "step = claim(distance(s, t), at_most(1), path(s, a[0]))",
    "path/some": "f.edges(s, t, when=x[0])\n"
    "step = claim(distance(s, t), at_most(1), path(s, t), path(s, t))",
    "two_paths/differ": ST
    + "step = claim(second_path(s, t), at_most(1), two_paths(path(s, t), path(s, t)))",
    "tree/known": TREE + "del d.rules[-1]\n"
    "step = descent(0, 2 * ceil_log2(N + 1), reach(s, 9), reach(t, 9), only=(u, u.inner))",
    "tree/shape": FOUR
    + WRONG_TREE.format("height=number(1)")
    + "step = claim(distance(u.inner[0], u[0]), at_most(1), path(u.inner[0], u[0]))",
    "shortcut/tree": FOUR.replace("arity=2", "arity=2, weight=1")
    + "d.rules[1] = replace(d.rules[1], weight=number(50))\n"
    + WRONG_TREE.format("rules=tuple(d.rules)")
    + "step = claim(distance(u.inner[0], u[0]), at_most(N + 1), path(u.inner[0], u[0]))",
    "chain/edges": "f.path(s, t, N + 2, via='p')\n"
    "d.chains[0] = replace(d.chains[0], whole=replace(d.chains[0].whole, weight=number(2)))\n"
    "step = claim(distance(s, t), at_most(2), path(s, t))",
    "shortcut/clear": "p = f.path(s, t, 3, via='p')\n"
    "step = claim(replacement(s, t, failed=(p[0], p[1])), at_most(3), path(s, t))",
    "heights/rise": ST + "step = claim(distance(s, t), at_least(2), potential({t: 1}))",
    "heights/edge": ST + "step = claim(distance(s, t), at_least(2), potential({t: 2}))",
    "routes/short": "f.edges(s, t, 2); step = claim(diameter(), at_most(1), short_routes())",
    "routes/centre": "f.edges(s, t, 2); z = f.vertices('z', f.index('e', 0))\n"
    "step = claim(radius(), at_most(1), short_routes(centre=z[0]))",
    "second/ends": TRIANGLE + "w = f.vertex('w'); f.edges(s, w)\n"
    "step = claim(second_path(w, t), at_least(9), closed_set({w: True}, along=path(w, s)))",
    "second/fixed": TRIANGLE + "v = f.vertices('v', f.index('e', 2))\n"
    "f.edges(v[0], v[1]); f.edges(v[1], s)\n"
    "to_and_fro = along(lambda c: v[c % 2], 1, ite(HOP > 0, 2 * HOP + 1, 1))\n"
    "start = closed_set({v: lambda e: e == 0}, along=path(v[0], to_and_fro, s, t))\n"
    "step = claim(second_path(v[0], t), at_least(9), start)",
    "far/start": SPOKES
    + ST
    + "step = claim(eccentricity(s), at_least(2), potential({s: 1, t: 2}, between=(a[0], t)))",
    "far/exists": ST + "z = f.vertices('z', f.index('e', 0))\n"
    "step = claim(diameter(), at_least(9), potential({z: 9}, between=(s, z[0])))",
    "far/covered": SPOKES
    + ST
    + "step = claim(radius(), at_least(2), potential({s: 1, t: 2}, between=(a[i], t)))",
    "cycles/covered": TRIANGLE + "w = f.vertex('w'); f.edges(s, w)\n"
    "step = claim(min_cycle(), at_least(9), closed_set({w: True}, between=(s, w)))",
    "cycles/back": ST + "f.edges(s, t)\n"
    "step = claim(min_cycle(), at_least(9), potential({}, between=(s, t)))",
    "cycles/edge": ST + "f.edges(s, t)\n"
    "step = claim(min_cycle(), at_least(9), potential({s: 9}, between=(s, t)))",
    "unrolled/heavy": TRIANGLE + "step = claim(min_cycle(), at_least(4), unrolled(4))",
    "embedding/limit": ST + "step = claim(contains([(0, 1)]), at_least(2), embedding(s, t))",
    "embedding/copy": "step = claim(contains([(0, 1)]), at_least(1), embedding(s, t))",
    "no_copy/limit": "step = claim(contains([(0, 1)]), at_most(-1))",
    "no_copy/none": TRIANGLE + "step = claim(contains([(0, 1), (1, 2), (2, 0)]), at_most(0))",
    "no_copy/cases": ST + "step = claim(contains([(0, 1)]), at_most(0))\n"
    "step = swap(step, Groupings, lambda it: it._replace(listed=()))",
    "no_copy/symmetries": "d.directed = True; f.edges(s, t)\n"
    "step = claim(contains([(0, 1)]), at_most(0))\n"
    "step = swap(step, Groupings, lambda it: Groupings(((t.group, s.group),), ((1, 0),), (0, 1)))",
    "roots/count": "step = claim(components(), at_most(1), rooted_at(s, t))",
    "roots/one": "step = claim(spanning_tree(), at_most(1), rooted_at(s, t))",
    "roots/all": "step = claim(components(), at_most(1), rooted_at(s))",
    "roots/anchored": "step = half(claim(components(), at_most(1), rooted_at(s)))\n"
    "step = step._replace(arguments=step.arguments._replace(order=((s, ()), (t, ()))))",
    "sets/count": "step = claim(components(), at_least(3), closed_set({s: True}, between=(s, t)))",
    "sets/ends": ST + "step = claim(components(), at_least(2), closed_set({}, between=(s, t)))",
    "sets/closed": ST
    + "step = claim(components(), at_least(2), closed_set({s: True}, between=(s, t)))",
    "sets/others": "only = closed_set({s: True}, between=(s, t))\n"
    "step = claim(components(), at_least(3), only, only)",
    "sets/plain": ST + "step = claim(spanning_tree(), at_least(2))",
    "sets/lightest": ST + "step = half(claim(spanning_tree(), at_least(2)))\n"
    "step = step._replace(arguments=step.arguments._replace(lightest=number(2)))",
    "apart/open": "step = gap(at_most(N), at_least(2), N, 2)",
    "apart/limits": "step = gap(at_most(N), at_least(2), 1, 2)",
    "halves/apart": "f.edges(s, t, when=x[0]); f.edges(s, t, when=y[0]); step = Step('halves', Halves())",
    "simple/parallel": "f.edges(s, t, i); step = Step('simple', Simple())",
    "arithmetic/holds": "step = Step('arithmetic', Holds(N >= 2), 'N is large')",
    "fixed/private": "f.edges(s, t, when=x[0]); f.fixed_cut(bob=[t], links=1); step = cut()",
    "crossing/total": SPOKES + "f.fixed_cut(bob=[s], links=1); step = cut()",
    "crossing/none": ST + "f.fixed_cut(bob=[t], links=0)\n"
    "step = swap(cut(), Box, lambda it: Repeat())",
    "crossing/repeat": SPOKES + "f.edges(t, a[0]); f.fixed_cut(bob=[a], links=N)\n"
    "step = swap(cut(), Box, lambda it: it if it.ranges else Repeat((Edge(0, (number(0),)),)))",
    "crossing/fixed": SPOKES + "f.fixed_cut(bob=[s], links=1)\n"
    "step = swap(cut(), Box, lambda it: Box((), TRUE, number(1)))",
    "crossing/inside": SPOKES + "f.fixed_cut(bob=[s], links=1)\n"
    "step = swap(cut(), Box, lambda it: Box((('i', number(0), number(0)),), TRUE, number(1)))",
    "crossing/public": SPOKES + "f.fixed_cut(bob=[s], links=1)\n"
    "step = swap(cut(), Box, lambda it: Box((('i', i, i),), TRUE, number(1)))",
    "crossing/count": SPOKES + "f.fixed_cut(bob=[s], links=1)\n"
    "step = swap(cut(), Box, lambda it: it._replace(most=number(1)))",
    "moving/last": "f.moving_cut({s: 0, t: 0}, last=0, messages=0); step = cut()",
    "moving/columns": "f.moving_cut({s: 0}, last=4, messages=0); step = cut()",
    "moving/private": "f.edges(s, t, when=x[0])\n"
    "f.moving_cut({s: 0, t: 1}, last=4, messages=9); step = cut()",
    "moving/slope": FOUR
    + "f.moving_cut({s: 0, t: 0, u: lambda h: 8 * (h % 2)}, last=8, messages=N + 1)\n"
    "step = cut()",
    "moving/tree": FOUR
    + "f.edges(s, u[0]); d.trees[0] = replace(d.trees[0], rules=tuple(d.rules))\n"
    "f.moving_cut({s: 0, t: 8, u: 8}, last=8, messages=0); step = cut()",
    "answers/failed": "f.edges(s, t, when=x[0])\n"
    "step = answers(replacement(s, t, failed=(s, t)), True, (Edge(0, ()),))",
    "answers/bob": BY_BITS + "f.fixed_cut(bob=[], links=0)\n"
    "step = answers(distance(a[i], t), True, reveals=x[i])",
    "answers/together": SPOKES + "f.fixed_cut(bob={a: lambda j: j == 0}, links=1)\n"
    "step = answers(distance(a[i], a[c]), False)",
    "diameter/all": "step = descent(s, 0, reach(s, 0))",
    "diameter/link": "step = descent(s, 2, reach(s, 0), reach(t, 1))",
    "diameter/depth": ST + "step = descent(s, 0, reach(s, 0), reach(t, 0, Edge(0, (), True)))",
    "diameter/twice": ST + "step = descent(s, 0, reach(s, 0), reach(t, 1, Edge(0, (), True)))",
    "diameter/tree": "u = f.binary_tree(leaves='u', over=c, weight=ite(x[c], 1, 2))\n"
    "step = descent(0, 2 * ceil_log2(N + 1), only=(u, u.inner))",
    "diameter/entry": TREE + "f.edges(s, t); far = 2 * ceil_log2(N + 1) + 1\n"
    "step = descent(s, 2 * far, reach(s, 0), reach(t, 1, Edge(2, (), True)),"
    " Reach(s, (), far, tree=0))",
}
"""Brute force finds each conclusion false."""

BY_INSPECTION = {
    "posed/weights": "f.edges(s, t, 2 - N); step = claim(distance(s, t), at_most(1), path(s, t))",
    "posed/public": SPOKES
    + "step = claim(distance(s, a[0]), at_most(1), path(s, a[0])).premises[0]\n"
    "step = swap(step, Setting, lambda it: it._replace(measure=distance(s, a[0 * x[0]]).plain))",
    "posed/indices": SPOKES
    + ST
    + "step = claim(replacement(s, t, failed=(s, a[i])), at_most(1), path(s, t))",
    "bound/limit": ST + "step = half(claim(distance(s, t), at_most(1), path(s, t)))\n"
    "step = step._replace(conclusion=step.conclusion._replace(high=1 + HOP * HOP))",
    "routes/one": "a = f.vertices('a', f.index('e', 1)); f.edges(s, a[0]); f.edges(t, a[0])\n"
    "e = f.symbol('e'); step = half(claim(eccentricity(a[0]), at_most(1), short_routes()))\n"
    "wrong = step.conclusion.setting._replace(measure=eccentricity(a[0 * e]).plain)\n"
    "step = Step(step.rule, Bound(wrong, None, number(1)), step.arguments, (assume(WellPosed(wrong)),))",
    "apart/public": "step = gap(at_most(1), at_least(9), 1 + HOP % 2, 9)",
    "apart/number": "own = Sum.of('x', axis=0, radix=2, length=N, at=()); other = sum_of(y[i], over=i)\n"
    "side = Setting(distance(s, t).plain, 'meet', 'learning', (), own); u = Var('u', 2**N - 1).fresh()\n"
    "sides = Bound(side, other, other), Bound(side._replace(side='disjoint'), other, other)\n"
    "step = Step('apart', Apart(*sides, Gap(False, u, u + 1), u))",
    "cut/public": "f.fixed_cut(bob=[], links=0)\n"
    "d.cut = FixedCut(Table.of([(t, x[0])]), number(0)); step = cut()",
    "diameter/root": "z = f.vertices('z', f.index('e', 0)); step = descent(z[0], 0, reach(z[0], 0), only=(z,))",
    "diameter/public": ST
    + "step = descent(s, 2 + HOP * HOP, reach(s, 0), reach(t, 1, Edge(0, (), True)))",
    "hardness/bits": "step = Step('fooling_set', Hardness('equality', N + 2, 2, False), False)",
    "hardness/coins": "step = Step('fooling_set', Hardness('equality', N + 1, 2, True), False)",
    "cited/known": "step = Step('cited', Hardness('equality', N, 2, True), 'a source')",
    "cited/square": "d.bits = (i, f.index('e', 1))\n"
    "step = Step('cited', Hardness('tribes', N, 2, True), 'a source')",
    "simulation/sides": ASSUMED_ROUNDS + "step = rounds(disjoint=meet._replace(low=number(2)))",
    "simulation/problem": ASSUMED_ROUNDS + "step = rounds(hard=hard._replace(problem='learning'))",
    "simulation/premise": ASSUMED_ROUNDS + "step = rounds()\n"
    "step = step._replace(conclusion=step.conclusion._replace(multigraph=False))",
    "sizes/defined": SPOKES + "f.edges(a[i % (20 - N)], t); step = admissible()",
    "sizes/edges": SPOKES + "f.edges(a[N % (20 - i)], t); step = admissible()",
    "sizes/required": SPOKES + "f.require(N <= 1000, ''); step = admissible()",
    "sizes/nodes": "f.vertices('a', i, c); step = admissible()",
    "sizes/tight": "step = admissible()",
    "sizes/weights": SPOKES + "f.edges(s, t, N**8); step = admissible(slack=7, offset=-5)",
    "grows/orders": "step = Step('grows', Grows(sizes(), (Growth(N, most=Exponents(Fraction(1, 2))),)))",
    "reaches/bits": "step = Step('reaches', Reaches(sizes(), N, number(1), None, Exponents(1)))",
    "reaches/horizon": "step = Step('reaches', Reaches(sizes(), N * N, number(1), number(9), Exponents(1)))",
    "ratio/limit": "step = Step('ratio', Ratio(sizes(), Gap(True, N + 2, N + 4), Fraction(2)))",
    "theorem/premise": ASSUMED_ROUNDS
    + "step = Step('lower_bound', LowerBound(rounds().conclusion, Admissible(sizes(), True),"
    " Exponents(2), (), None))",
    "theorem/tight": ASSUMED_ROUNDS
    + "loose, small = Admissible(sizes(), False), (Growth(N, most=Exponents(1)),)\n"
    "fact = LowerBound(rounds().conclusion, loose, Exponents(), small, None)\n"
    "shown = fact.rounds, loose, Reaches(loose.sizes, N + 1, number(1), None, Exponents()), Grows(loose.sizes, small)\n"
    "step = Step('lower_bound', fact, None, tuple(map(assume, shown)))",
}
"""Each conclusion is about all large sizes, or says nothing that a graph could be asked."""


def _swap(data, kind, change):
    """The data with each part of this kind changed."""
    if isinstance(data, kind):
        return change(data)
    if not isinstance(data, tuple):
        return data
    parts = [_swap(part, kind, change) for part in data]
    return tuple(parts) if type(data) is tuple else type(data)(*parts)


def build(source):
    """The declaration, and the step."""
    modules = (terms, family, tables, facts, steps, edges, walks, crossings)
    scope = {"Fraction": Fraction, "math": math, "replace": replace, "swap": _swap}
    for module in (*modules, apart, diameter, moving_cut, no_copy, short_routes):
        scope |= vars(module)
    scope |= {name: getattr(lbkit, name) for name in lbkit.__all__}
    scope |= {"Bound": facts.Bound, "Step": steps.Step}
    exec(START, scope)
    f, number = scope["f"], terms.number
    d = scope["d"] = f._declared

    def claim(measure, bounds, *hints):
        f.always("it", measure, bounds)
        f.hint("it", *hints)
        return all_sizes.step_of(d, d.statements[-1])

    def gap(meet, disjoint, ceiling, threshold):
        f.gap(lbkit.distance(scope["s"], scope["t"]), meet=meet, disjoint=disjoint)
        between = facts.Gap(True, number(ceiling), number(threshold))
        return steps.Step("apart", facts.Apart(*(each.fact for each in d.statements), between))

    def answers(measure, meet_is_low, failed=(), **more):
        f.gap(measure, meet=lbkit.exactly(1), disjoint=lbkit.exactly(2), **more)
        fact = facts.Answers(d.statements[0].setting, meet_is_low, d.cut)
        return steps.Step("answers", fact, failed)

    def descent(root, most, *order, only=None):
        if only:
            d.groups = list(only)
            order = [each for each in order if each.member.group in only]
        arguments = diameter.Descent(root, tuple(order))
        return steps.Step("diameter", facts.Diameter(number(most)), arguments)

    def sizes(slack=100, offset=-20):
        seed = facts.Seed("seed", 2, facts.Exponents(1), offset)
        return facts.Sizes((seed,), (("N", 2 ** terms.Var("seed")),), None, slack, 1000)

    scope |= {"claim": claim, "gap": gap, "answers": answers, "descent": descent, "sizes": sizes}
    scope |= {
        "half": lambda step: step.premises[1],
        "assume": lambda fact: steps.Step("assumed", fact),
        "cut": lambda: cuts.counted(d.frozen, d.cut)[0],
        "reach": lambda member, depth, *exits: diameter.Reach(member, exits, number(depth)),
        "admissible": lambda **how: steps.Step("admissible", facts.Admissible(sizes(**how), True)),
    }
    exec(source, scope)
    if not d.statements:
        f.always("any", lbkit.diameter(), lbkit.at_least(0))
    return d, scope["step"]
