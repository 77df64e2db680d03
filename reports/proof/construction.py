"""The construction in words: parameters, vertices, edges, paths, trees and the figure."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from lbkit.family.algebra import conjuncts, tidy
from lbkit.family.declaration import Declaration
from lbkit.family.ranges import plainly_holds
from lbkit.family.sized_family import SizedFamily
from lbkit.family.sums import bits_exist
from lbkit.kernel.family import Chain, Rule, Tree, Vertex
from lbkit.kernel.terms import Expr, Var, all_of, condition, indices, reads_input, signature

from ..figures import drawing
from . import problems
from .document import Block, Figure, Grid, Heading, Items, Paragraph, Text, listed
from .formula import Formula
from .names import spelled
from .notation import Notation
from .references import authors_of
from .standing import size_of

_MOST_LISTED = 500


def vertex_list(notation: Notation, vertices: list[Vertex]) -> Text:
    shown: list[Formula | str] = [notation.of(vertex) for vertex in vertices[:_MOST_LISTED]]
    if len(vertices) > len(shown):
        shown.append(f"{len(vertices) - len(shown):,} more")
    return listed(shown)


def has_marks(family: Declaration) -> bool:
    measures = (statement.measure for statement in family.statements)
    return any(rule.marked for rule in family.rules) or any(each.marked for each in measures)


def _parameters(family: Declaration, notation: Notation) -> list[Block]:
    if not family.defaults:
        return []
    names = listed(notation.of(Var(name)) for name in family.defaults)
    several = len(family.defaults) > 1
    template = "{} are positive integers" if several else "{} is a positive integer"
    needs = {str(c): (c, why) for c, why in family.requirements if not plainly_holds(c)}
    reasons = listed(notation.say("{} ({})", holds, why) for holds, why in needs.values())
    text = notation.say(template, names) + ((" such that ", *reasons) if reasons else ())
    return [Paragraph((*text, ". We call such values admissible."), "Parameters.")]


def _vertices(family: Declaration, notation: Notation) -> list[Block]:
    singles = [group[()] for group in family.groups if not group.over]
    items = [notation.say("{}", vertex_list(notation, singles))] if singles else []
    for group in family.groups:
        if group.over:
            distinct = len(indices(*group.over)) == len(group.over)
            member = group[group.over] if distinct else group.any()
            over = indices(*member.at).values()
            inner = notation.binding(over)
            items.append(inner.say("{} for {}", member, inner.ranges(over)))
    kind = "directed" if family.directed else "undirected"
    opening = notation.paragraph(
        "The {} graph $G = G(x, y)$ has these $n = {}$ vertices:",
        *(kind, family.vertex_count),
        lead="Vertices.",
    )
    return [opening, Items(items)]


def _is_other_mark(one: Rule, other: Rule) -> bool:
    """Whether the two are one edge that is always there, and that a bit marks."""
    same = one.tail is other.tail and one.head is other.head and one.weight is other.weight
    opposite = signature(one.when) == signature(~other.when)
    same = same and signature(one.where) == signature(other.where)
    return same and opposite and one.marked and not other.marked


def _with_marks(rules: Sequence[Rule]) -> list[tuple[Rule, Expr]]:
    """Each kind of edge, and the condition under which it is marked."""
    kinds: list[tuple[Rule, Expr]] = []
    for rule in rules:
        if kinds and _is_other_mark(kinds[-1][0], rule):
            kinds[-1] = kinds[-1][0], kinds[-1][0].when
        else:
            kinds.append((rule, condition(rule.marked)))
    return kinds


def _rule(family: Declaration, notation: Notation, rule: Rule, marked: Expr) -> list[Text]:
    inner = notation.binding(rule.over.values())
    bits = (bits_exist(read, family.bits) for read in (rule.when, rule.weight))
    implied = set(map(signature, conjuncts(all_of(rule.tail.exists(), rule.head.exists(), *bits))))
    provisos = [part for part in conjuncts(rule.where) if signature(part) not in implied]
    by_a_bit = reads_input(marked)
    proviso = tidy(all_of(*provisos) if by_a_bit else all_of(*provisos, rule.when))
    return [
        inner.say("{}{}", inner.edge(rule.tail, rule.head), " †" if rule.repair else ""),
        inner.ranges(rule.over.values()),
        inner.say("{}", inner.by_cases(rule.weight)),
        ("always",) if proviso.op == "true" else inner.say("if {}", proviso),
        inner.say("if {}", marked) if by_a_bit else ("yes" if rule.marked else "no",),
    ]


def _marked(rules: Sequence[Rule]) -> Text:
    return (" All of its edges are marked.",) if rules[0].marked else ()


def _chain(notation: Notation, chain: Chain) -> Text:
    whole, over = chain.whole, chain.inner.over
    inner = notation.binding(over)
    opening = inner.say("For {}, a", inner.ranges(over[:-1])) if over[:-1] else ("A",)
    text = inner.say(
        "{} path of length {}, with edges of weight 1, leads from {} to {} "
        "through the vertices {} in the order of {}.",
        *(opening, whole.weight, whole.tail, whole.head, chain.inner[over], over[-1]),
    )
    text += _marked(chain.rules)
    if whole.bit is None:
        return text
    return text + inner.say(" Its first edge is present exactly if {}.", whole.when)


def _is_regular(family: Declaration, tree: Tree) -> bool:
    """Whether it is whole, and its edges weigh the same and are there on every input."""
    uniform = all(rule.owner is None and not indices(rule.weight) for rule in tree.rules)
    return uniform and tree.height is not None and family.frozen.has(tree.rules)


def _tree(family: Declaration, notation: Notation, tree: Tree) -> Text:
    top, leaves = tree.inner, tree.leaves
    assert tree.height is not None
    inner = notation.binding([*top.over, *leaves.over])
    (place,) = top.over
    text = inner.say(
        "A tree of arity {} and height {} has the root {}. Each other inner vertex {} is a child "
        "of {}, and siblings are in order. The leaves {} take the remaining places, in order from "
        "left to right. The edges weigh {}{}.",
        *(tree.arity, tree.height, top[0], top[place], top[(place - 1) // tree.arity]),
        *(leaves[leaves.over], tree.rules[0].weight),
        " and point away from the root" if family.directed else "",
    )
    return text + _marked(tree.rules)


def _edges(family: Declaration, notation: Notation) -> list[Block]:
    chains = [chain for chain in family.chains if family.frozen.has(chain.rules)]
    trees = [tree for tree in family.trees if _is_regular(family, tree)]
    in_words = {rule for chain in chains for rule in chain.rules}
    in_words |= {rule for tree in trees for rule in tree.rules}
    rules = [rule for rule in family.rules if rule not in in_words]
    words = "The edges are as follows."
    if any(rule.over for rule in family.rules):
        words += " An edge is left out if an end of it, or a bit that it reads, is out of range."
    if any(rule.repair for rule in rules):
        words += " Those marked † are repairs, which the construction's source lacks."
    if has_marks(family):
        words += " The marked subgraph $G^*$ has all the vertices, and the marked edges alone."
    blocks: list[Block] = [notation.paragraph(words, lead="Edges.")]
    header: list[Text] = [("edge",), ("for",), ("weight",), ("present",), ("marked",)]
    kinds = _with_marks(rules)
    rows = [_rule(family, notation, rule, marked) for rule, marked in kinds[:_MOST_LISTED]]
    if not has_marks(family):
        header, *rows = (cells[:-1] for cells in (header, *rows))
    if not any(cells[1] for cells in rows):
        header, *rows = ([cells[0], *cells[2:]] for cells in (header, *rows))
    if rows:
        blocks.append(Grid(header, rows))
    if len(kinds) > len(rows):
        blocks.append(Paragraph((f"The family's file has {len(kinds) - len(rows):,} more.",)))
    blocks += [Paragraph(_chain(notation, chain), "Path.") for chain in chains]
    return blocks + [Paragraph(_tree(family, notation, tree), "Tree.") for tree in trees]


def _figure(sized: SizedFamily, notation: Notation) -> Figure:
    drawn = drawing.of_family(sized)
    dots = {v: dot._replace(letter=spelled(dot.letter)) for v, dot in drawn.dots.items()}
    size = size_of(notation, sized.parameters)
    caption = notation.say(
        "The construction{}, with every edge that some input brings. {}",
        *((" at ", *size) if size else (), drawn.legend),
    )
    return Figure(replace(drawn, dots=dots), caption)


def construction(sized: SizedFamily, notation: Notation) -> list[Block]:
    family, blocks = sized.family, list[Block]([Heading("The construction")])
    if authors := authors_of(family):
        said = f"The construction is after {authors}, whose own may differ in its details."
        blocks.append(Paragraph((said,)))
    blocks += [*_parameters(family, notation), problems.inputs(notation)]
    return [
        *blocks,
        *_vertices(family, notation),
        *_edges(family, notation),
        _figure(sized, notation),
    ]
