"""The few moves that lead to a root. A step of the rule `roots` lists hundreds that might."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from lbkit.kernel.edges import Shape
from lbkit.kernel.family import Group, Vertex
from lbkit.kernel.hypotheses import hypotheses, script_of
from lbkit.kernel.queries import ranging
from lbkit.kernel.rules.roots import Moves, counted_edges, moved
from lbkit.kernel.terms import TRUE, Expr, Var, all_of, any_of

from .bounds import Upper
from .lemmas import Missing
from .scope import Scope

_STEPS = 20_000_000
_SEEDS = 3

Place = tuple[int, ...]
"""Of a move, and before that of those that lead up to it."""


def _kept(moves: Moves, needed: Collection[Place], before: Place = ()) -> Moves:
    return tuple(
        (move, _kept(later, needed, (*before, at)))
        for at, (move, later) in enumerate(moves)
        if (*before, at) in needed
    )


def needed_moves(
    scope: Scope,
    bound: Upper,
    roots: Sequence[Shape],
    reached: Collection[Group],
    start: tuple[Vertex, Moves],
) -> Moves:
    """z3 gets the kernel's obligation with a switch on each move, and names those that it used."""
    import z3

    family, setting, switches = bound.edges.frozen, bound.setting, dict[str, Place]()

    def anchored(v: Vertex, moves: Moves, before: Place) -> Expr:
        if v.group in reached:
            return TRUE
        ways = [root.fits(ranging(family, setting, root.vertices[0]), [v]) for root in roots]
        for at, (move, later) in enumerate(moves):
            there, far = moved(family, v, move, counted_edges(setting, bound.most))
            switch = Var(f"switch!{len(switches)}")
            switches[switch.name] = (*before, at)
            ways.append(all_of(switch > 0, there, anchored(far, later, (*before, at))))
        return any_of(*ways)

    assertions = [*hypotheses(family, setting), start[0].exists(), ~anchored(*start, ())]
    script, context = script_of(family, setting, assertions), scope.solver_context
    for seed in range(_SEEDS):
        solver = z3.SimpleSolver(ctx=context)
        solver.set("rlimit", _STEPS, "random_seed", seed, "ctrl_c", False, "core.minimize", True)
        solver.from_string(script)
        for name in switches:
            solver.add(z3.Bool(name, context) == (z3.Int(f"v.{name}", context) > 0))
        if solver.check(*(z3.Bool(name, context) for name in switches)) == z3.unsat:
            return _kept(start[1], {switches[each.decl().name()] for each in solver.unsat_core()})
    raise Missing(f"no few moves were found that connect {start[0].group.name} to a root")
