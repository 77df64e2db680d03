"""How many nodes there are, and how many bits an input has."""

from __future__ import annotations

from collections.abc import Sequence

from lbkit.family.algebra import tidy
from lbkit.kernel.family import Group, Vertex, clamped
from lbkit.kernel.terms import Expr, Var, number

from .export import Export, Theorem
from .family import LeanFamily, node
from .rows import as_tuple, of_tuple, tuple_equality
from .scope import Scope
from .terms import equation, one_of


def _box(scope: Scope, over: Sequence[Var]) -> tuple[Expr, str]:
    """How many values the indices take together, and a proof of `Exactly` for their tuples."""
    if not over:
        return number(1), "Exactly.unit"
    count, size = tidy(clamped(number(over[0].size))), tidy(number(over[0].size))
    counted = scope.prove(equation(count, Expr("ite", size > 0, size, number(0))))
    if len(over) == 1:
        return count, scope.apply(f"Exactly.range (n := {scope.show(count)})", size, counted)
    others, proof = _box(scope, over[1:])
    lemma = f"Exactly.box (m := {scope.show(count)})"
    return Expr("*", count, others), scope.apply(lemma, size, counted, proof)


def place_count(family: LeanFamily) -> str:
    """The lemma `Exactly N Place`, where N is `family.bit_count`."""
    if "place_count" not in family.lemmas:
        family.lemmas.use("Counting")
        scope = family.scope()
        count, proof = _box(scope, family.frozen.bits)
        proof = scope.apply("Exactly.cast", proof, scope.prove(equation(count, family.bit_count)))
        statement = f": Exactly {scope.argument(family.bit_count)} Place"
        family.lemmas.theorem("place_count", statement, proof)
    return "place_count"


def _with_group(scope: Scope, family: LeanFamily, group: Group) -> tuple[Expr, str]:
    """Its size, and a function that adds it to the count of the later groups."""
    member = group.any()
    over = [index for index in member.at if isinstance(index, Var)]
    count, box = _box(scope, over)
    injective = "(fun _ _ _ => rfl)"
    if over:
        parts = f"(Vertex.{family.groups[group]}.inj η)"
        injective = f"(fun _ _ η => {tuple_equality(parts, len(over))})"
    make = of_tuple(scope, over, lambda inner: family.vertex(inner, member))
    return count, scope.apply("Tally.cons", make, box, injective, "(fun _ η => ⟨η, rfl⟩)")


def node_count(family: LeanFamily) -> str:
    """The lemma `Exactly nodes Node`."""
    if "node_count" in family.lemmas:
        return "node_count"
    groups = family.frozen.groups
    family.lemmas.use("Groups")
    scope, total, adders = family.scope(), number(0), list[str]()
    for group in reversed(groups):
        count, adder = _with_group(scope, family, group)
        total, adders = Expr("+", count, total), [adder, *adders]

    def is_counted(inner: Scope, member: Vertex) -> str:
        found = f"⟨{as_tuple(inner, member.at)}, {inner.prove(node(member))}, rfl⟩"
        return one_of(found, groups.index(member.group), len(groups) + 1)

    proof = scope.apply(
        "Tally.exactly Node Vertex.ctorIdx",
        "(" + " <|\n ".join([*adders, "Tally.nil"]) + ")",
        scope.prove(equation(total, Var("n"))),
        family.every_node(scope, is_counted),
    )
    return family.lemmas.theorem("node_count", ": Exactly nodes Node", proof)


def vertex_count(export: Export) -> Theorem:
    lemma, meaning = node_count(export.family), "The network has this many nodes."
    return Theorem("vertex_count", meaning, "∀ [Size], Exactly nodes Node", f"@{lemma}")
