"""`Family`: a lower-bound construction, declared once with symbolic parameters."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..errors import InputError, unknown_name
from ..kernel.family import Chain, Group, Rule, Tree, Vertex, bit_exists
from ..kernel.tables import FixedCut, MovingCut
from ..kernel.terms import (
    TRUE,
    Expr,
    Term,
    Var,
    all_of,
    ceil_log2,
    condition,
    indices,
    number,
    reads_input,
    signature,
    variables,
)
from .algebra import tidy
from .claims import Bounds, Measure, Statement
from .declaration import Declaration, LowerBound
from .hints import Hint
from .parts import Entries, Input, Numbers, as_vertex, table_of
from .problems import CommunicationProblem, Predicate
from .stating import gap_statements, require_sound, rules_of

_RESERVED = ("n", "x", "y", "hop")


class Family:
    """A graph for every choice of parameters and of Alice's and Bob's inputs, x and y.

    `name` is its title in reports, and `directed` says whether its edges are.

    >>> f = Family("meeting", directed=True)
    >>> (k,) = f.parameters(k=3)
    >>> i = f.index("i", k)
    >>> x, y = f.inputs(i)
    >>> s, v, t = f.vertex("s"), f.vertices("v", i), f.vertex("t")
    >>> f.edges(s, v[i], ite(x[i], 1, 2))
    >>> f.edges(v[i], t, ite(y[i], 1, 2))
    >>> f.gap(distance(s, t), meet=exactly(2), disjoint=at_least(3))
    >>> verify(f).holds
    True
    """

    def __init__(self, name: str, *, directed: bool = False) -> None:
        self._declared = Declaration(name, directed, reference=name)
        self._named = self._declared.symbols
        self._groups: dict[str, Group] = {}
        self.n = Var("n")
        """The number of vertices, for use in weights and bounds."""

    @property
    def name(self) -> str:
        """Its title in reports."""
        return self._declared.name

    def __repr__(self) -> str:
        return f"Family({self.name!r})"

    def _symbol(self, name: str, size: Expr | None = None) -> Var:
        if name in (*self._named, *_RESERVED) or not (name.isidentifier() and name.isascii()):
            raise InputError(
                f"{name!r} cannot name a parameter or index of {self.name}. "
                f"Use a new ASCII identifier other than {', '.join(_RESERVED)}."
            )
        symbol = self._named[name] = Var(name, size)
        return symbol

    def _of_parameters(self, value: Expr, what: str) -> Expr:
        if reads_input(value) or not set(variables(value)) <= set(self._declared.defaults):
            raise InputError(f"{what} is {value}, but may depend on the parameters alone.")
        return value

    def _of_size(self, value: Term, argument: str) -> Expr:
        term = number(value)
        if reads_input(term) or not set(variables(term)) <= {*self._declared.defaults, "n"}:
            raise InputError(f"{argument}={term} may depend only on the parameters and on n.")
        return term

    def parameters(self, **defaults: int) -> tuple[Expr, ...]:
        """Declare parameters, each a whole number from 1 up, by their `defaults`.

        Returns a symbol for each, in order.

        >>> k, ell = Family("f").parameters(k=2, ell=4)
        >>> k * ell
        k*ell
        """
        self._declared.defaults.update(defaults)
        return tuple(self._symbol(name) for name in defaults)

    def require(self, holds: Expr, because: str) -> None:
        """Restrict the parameters to those for which the condition `holds` is true.

        Proofs assume it. Other values are refused, with the reason `because`.

        >>> f = Family("f")
        >>> (ell,) = f.parameters(ell=4)
        >>> f.require(ell >= 2, "the path needs an edge to fail")
        """
        holds = self._of_parameters(condition(holds), "A requirement")
        self._declared.requirements.append((holds, because))

    def index(self, name: str, size: Term) -> Var:
        """Returns an index called `name`, from 0 to `size` - 1. The size may use parameters.

        >>> f = Family("f")
        >>> (k,) = f.parameters(k=3)
        >>> f.index("i", 2 * k)
        i
        """
        return self._symbol(name, self._of_parameters(number(size), f"The size of index {name}"))

    def _ranges(self, what: str, over: Sequence[Var]) -> tuple[Var, ...]:
        if not all(isinstance(index, Var) and index.size is not None for index in over):
            raise InputError(f"{what} must range over indices made with index(), not {over}.")
        return tuple(over)

    def inputs(self, *over: Var) -> tuple[Input, Input]:
        """Returns x and y, each with a bit per value of the indices `over`, in row-major order.

        >>> f = Family("f")
        >>> i, j = f.index("i", 2), f.index("j", 3)
        >>> x, y = f.inputs(i, j)
        >>> x[i, j]
        x[i,j]
        """
        if self._declared.bits or not over or len(set(map(id, over))) < len(over):
            raise InputError("Call inputs() once, with one or more distinct indices.")
        self._declared.bits = self._ranges("The inputs", over)
        x, y = Input("x", over), Input("y", over)
        self._named |= {"x": x, "y": y}
        return x, y

    def numbers(self, *over: Var, bits: Term) -> tuple[Input, Input]:
        """Returns x and y, each with a number of so many `bits` per value of the indices `over`.

        It takes the place of `inputs`. The numbers may stand in weights. As a string, an input
        lists them in row-major order, each with its highest binary digit first.

        >>> f = Family("f")
        >>> i = f.index("i", 4)
        >>> x, y = f.numbers(i, bits=3)
        >>> 1 + x[i]
        1 + x[i]
        """
        length = self._of_parameters(number(bits), "The number of bits")
        self.require(length >= 1, "a number needs a bit")
        over = self.inputs(*over, Var("digit", length).fresh())[0].over
        x, y = Numbers("x", over), Numbers("y", over)
        self._named |= {"x": x, "y": y}
        return x, y

    def vertices(self, name: str, *over: Var) -> Group:
        """Returns a new `Group` called `name`, with a vertex per value of the indices `over`.

        >>> f = Family("f")
        >>> i = f.index("i", 4)
        >>> v = f.vertices("v", i)
        >>> v[i + 1]
        v[i + 1]
        """
        if name in self._groups:
            raise InputError(f"{self.name} already has vertices named {name!r}.")
        group = self._groups[name] = Group(name, self._ranges(f"Vertices {name}", over))
        self._declared.groups.append(group)
        return group

    def group(self, name: str) -> Group:
        """Returns the group of vertices called `name`, for a hint that has no variable for it.

        >>> f = Family("lane")
        >>> _ = f.path(f.vertex("s"), f.vertex("t"), 5, via="lane")
        >>> f.group("lane")[2], f.group("s")[()]
        (lane[2], s)
        """
        if name not in self._groups:
            raise unknown_name("group of vertices", name, self._groups)
        return self._groups[name]

    def symbol(self, name: str) -> Any:
        """Returns the parameter, index or input called `name`, likewise.

        >>> f = Family("bits")
        >>> _ = f.inputs(f.index("i", 4))
        >>> f.symbol("x")[f.symbol("i")]
        x[i]
        """
        if name not in self._named:
            raise unknown_name("parameter, index or input", name, self._named)
        return self._named[name]

    def vertex(self, name: str) -> Vertex:
        """Returns a single new `Vertex` called `name`.

        >>> Family("f").vertex("s")
        s
        """
        return self.vertices(name)[()]

    def edges(
        self,
        tail: Vertex,
        head: Vertex,
        weight: Term = 1,
        *,
        when: Expr = TRUE,
        where: Expr = TRUE,
        marked: Expr | bool = False,
        repair: bool = False,
    ) -> None:
        """An edge from `tail` to `head` for each value of the indices used, where both ends exist.

        `when` is an input bit or its negation, and `where` a condition on indices. A `weight` of
        `ite(bit, a, b)` lets a bit choose, and a weight may add up bits or numbers of one input.
        `marked` puts the edge in the marked subgraph, always or by an input bit. `repair` is for
        edges that the source's text lacks.

        >>> f = Family("f")
        >>> i = f.index("i", 4)
        >>> x, y = f.inputs(i)
        >>> s, v = f.vertex("s"), f.vertices("v", i)
        >>> f.edges(v[i], v[i + 1])
        >>> f.edges(s, v[i], 5, when=~x[i], where=i > 0)
        """
        tail, head = as_vertex(tail), as_vertex(head)
        if any(end.group.name not in self._groups for end in (tail, head)):
            raise InputError(f"The edge {tail} -> {head} has an end in another family.")
        written = Rule(tail, head, number(weight), condition(when), condition(where), repair=repair)
        self._declared.rules += rules_of(written, marked, self._declared.bits)

    def path(
        self,
        tail: Vertex,
        head: Vertex,
        length: Term,
        *,
        via: str,
        when: Expr = TRUE,
        marked: bool = False,
    ) -> Group:
        """A path of `length` unit edges from `tail` to `head`, through new vertices called `via`.

        `when`, an input bit or its negation, switches the edge at the tail. `marked` puts the path
        in the marked subgraph. Returns the `Group` of new vertices, which carry the indices of the
        ends, and then their place.

        >>> f = Family("f")
        >>> p = f.path(f.vertex("s"), f.vertex("t"), 5, via="p")
        >>> p[0]
        p[0]
        """
        length = self._of_parameters(number(length), "The length of a path")
        self.require(length >= 1, f"the path through {via} needs an edge")
        over = tuple(indices(*tail.at, *head.at, condition(when)).values())
        place = Var("place", length - 1).fresh()
        inner = self.vertices(via, *over, place)
        first = len(self._declared.rules)
        self.edges(tail, head, when=when, where=length == 1)
        self.edges(tail, inner[*over, 0], when=when)
        self.edges(inner[*over, place], inner[*over, place + 1])
        self.edges(inner[*over, length - 2], head)
        rules = self._derived(first, marked)
        switch = condition(when)
        there = all_of(tail.exists(), head.exists(), bit_exists(self._declared.bits, switch))
        self._declared.chains.append(Chain(Rule(tail, head, length, switch, there), inner, rules))
        return inner

    def _derived(self, first: int, marked: bool) -> tuple[Rule, ...]:
        """The rules from this one on, which lbkit wrote for a path or a tree."""
        if not isinstance(marked, bool):
            raise InputError(f"marked={marked} must be True or False for a whole path or tree.")
        rules = self._declared.rules
        rules[first:] = [replace(rule, derived=True, marked=marked) for rule in rules[first:]]
        return tuple(rules[first:])

    def binary_tree(
        self, *, leaves: str, over: Var, inner: str = "", weight: Term = 1, marked: bool = False
    ) -> Group:
        """A tree of height ⌈log₂ m⌉ above m leaves in order, with edges directed downward.

        `leaves` names the leaves, one per value of the index `over`. `inner` names the other
        m - 1 vertices, by default as the leaves with a prime. Each edge has this `weight`, and is
        `marked` or not. Returns the `Group` of leaves, whose `inner` has the others in heap order.

        >>> f = Family("f")
        >>> leaf = f.binary_tree(leaves="u", over=f.index("c", 5))
        >>> leaf[4], leaf.inner[0]
        (u[4], u'[0])
        """
        count = number(over.size)
        self.require(count >= 2, "the tree needs two leaves")
        tree = self._tree_vertices(leaves, over, inner, number(2), ceil_log2(count), complete=False)
        return self._tree_edges(tree, weight, marked)

    def complete_tree(
        self,
        *,
        leaves: str,
        over: Var,
        arity: Term,
        inner: str = "",
        weight: Term = 1,
        marked: bool = False,
    ) -> Group:
        """A tree with `arity` children per vertex. The number of leaves must be a power of that.

        `leaves`, `over`, `inner`, `weight` and `marked` are as in `binary_tree`.
        Returns the leaves.

        >>> f = Family("f")
        >>> leaf = f.complete_tree(leaves="u", over=f.index("c", 9), arity=3, inner="w")
        >>> leaf.inner[0]
        w[0]
        """
        arity = number(arity)
        self.require(arity >= 2, "a tree must branch")
        plain = tidy(number(over.size))
        is_power = plain.op == "power" and signature(plain.args[0]) == signature(tidy(arity))
        height = plain.args[1] if is_power else None
        tree = self._tree_vertices(leaves, over, inner, arity, height, complete=True)
        return self._tree_edges(tree, weight, marked)

    def _tree_vertices(
        self, leaves: str, over: Var, inner: str, arity: Expr, height: Expr | None, complete: bool
    ) -> Tree:
        h = Var("h", Tree.inner_count(number(over.size), arity, complete)).fresh()
        bottom = self.vertices(leaves, over)
        bottom.inner = self.vertices(inner or leaves + "'", h)
        return Tree(bottom, bottom.inner, arity, height, complete)

    def _tree_edges(self, tree: Tree, weight: Term, marked: bool) -> Group:
        first = len(self._declared.rules)
        for child in (group[group.over] for group in (tree.inner, tree.leaves)):
            self.edges(tree.parent(child), child, weight)
        self._declared.trees.append(replace(tree, rules=self._derived(first, marked)))
        return tree.leaves

    def gap(
        self,
        measure: Measure,
        *,
        meet: Bounds | None = None,
        disjoint: Bounds | None = None,
        by_row: bool = True,
        reveals: Expr | None = None,
        problem: str | Predicate = "disjointness",
        yes: Bounds | None = None,
        no: Bounds | None = None,
        cited: str | None = None,
    ) -> None:
        """Claim that `measure` is within the bounds `meet` if x and y meet, and else `disjoint`.

        An index that the measure shares with the inputs makes it a claim about each row, unless
        `by_row` is false. With `reveals` set to x[i], row i shows that bit, not a common one. If
        x[i] is a number, `disjoint` is for the value 0, and `meet` may use it.

        For another `problem`, give the bounds `yes` and `no`. It is "equality", "tribes" (some row
        is disjoint), or a function of two tuples of bits. For a function, `cited` may name a
        source which shows that randomised protocols need Ω(N) bits.

        >>> f = Family("f")
        >>> x, y = f.inputs(f.index("i", 4))
        >>> s, t = f.vertex("s"), f.vertex("t")
        >>> f.gap(distance(s, t), meet=exactly(2), disjoint=at_least(3))
        """
        sides = {"meet": meet, "disjoint": disjoint, "no": no, "yes": yes}
        given = {id: bounds for id, bounds in sides.items() if bounds is not None}
        question = CommunicationProblem.named(problem, cited)
        for statement in gap_statements(self._declared, measure, given, question, by_row, reveals):
            self._state(statement)
            self._declared.question = statement.question

    def always(self, id: str, measure: Measure, bounds: Bounds) -> None:
        """Claim that `measure` is within `bounds` for all inputs and all values of its indices.

        `id` names the claim, in reports and for `hint`.

        >>> f = Family("f")
        >>> f.always("shallow", diameter(), at_most(4))
        """
        rows = tuple(measure.over.values()) if isinstance(measure, Measure) else ()
        self._state(Statement(id, "always", measure, bounds, rows=rows))

    def _state(self, statement: Statement) -> None:
        require_sound(self._declared, statement)
        self._declared.statements.append(statement)

    def hint(self, id: str, *hints: Hint) -> None:
        """Say how to prove a claim for all sizes. The `hints` are checked, and never trusted.

        `id` is "meet" or "disjoint", "yes" or "no", or that of an `always`.

        >>> f = Family("f")
        >>> s, t = f.vertex("s"), f.vertex("t")
        >>> f.edges(s, t, 3)
        >>> f.always("apart", distance(s, t), exactly(3))
        >>> f.hint("apart", path(s, t), potential({s: 0, t: 3}))
        """
        known = [statement.id for statement in self._declared.statements]
        if id not in known:
            raise unknown_name("claim", id, known)
        if not all(isinstance(hint, Hint) for hint in hints):
            raise InputError(f"A hint for {id!r} must come from path(), potential() or the like.")
        self._declared.hints.setdefault(id, []).extend(hints)

    def fixed_cut(self, *, bob: Sequence[Group | Vertex] | Entries, links: Term) -> None:
        """Give Bob the groups in `bob` and Alice the rest, and claim that at most `links` cross.

        To give him part of a group, map it to a condition on its indices, and whole groups to True.

        >>> f = Family("lane")
        >>> v = f.vertices("v", f.index("c", 8))
        >>> f.fixed_cut(bob={v: lambda c: c >= 4}, links=1)
        """
        table = table_of(bob if isinstance(bob, Mapping) else dict.fromkeys(bob, True))
        for _, entry in table.items():
            if reads_input(condition(entry)):
                raise InputError(
                    "A side cannot depend on an input: both parties must know the cut."
                )
        self._declared.cut = FixedCut(table, self._of_size(links, "links"))

    def moving_cut(self, columns: Entries, *, last: Term, messages: Term) -> None:
        """Alice holds columns below `last` and Bob those above 0; each gives up one a round.

        `columns` maps a vertex to its column, or a group to a function of its indices. A vertex
        with none spans those below it in its tree. The claim is that at most `messages` cross
        each way in a round, up to the horizon.

        >>> f = Family("f")
        >>> (ell,) = f.parameters(ell=8)
        >>> c = f.index("c", ell + 1)
        >>> v = f.vertices("v", c)
        >>> f.moving_cut({v: lambda c: c}, last=ell, messages=1)
        """
        table = table_of(columns)
        if any(map(reads_input, table.expressions())):
            raise InputError("A column cannot depend on an input: both parties must know the cut.")
        limits = self._of_size(last, "last"), self._of_size(messages, "messages")
        self._declared.cut = MovingCut(table, *limits)

    def balance(self, **formulas: Callable[..., float]) -> None:
        """Say how to choose parameters for a graph of n vertices.

        Each of the `formulas` is named after a parameter, and takes n or earlier parameters by
        name. Those that the user does not give, and that have no formula, grow to fill n if they
        affect it.

        >>> f = Family("f")
        >>> k, ell = f.parameters(k=2, ell=4)
        >>> f.balance(ell=lambda n, k: (n * k) ** 0.5)
        """
        for name in formulas:
            if name not in self._declared.defaults:
                raise unknown_name("parameter", name, self._declared.defaults)
        self._declared.formulas.update(formulas)

    def lower_bound(self, rounds: str, *, growing: str | None = None, **others: int | str) -> None:
        """Claim Ω(`rounds`), a formula in n, the bandwidth B and the parameters. It needs a cut.

        lbkit looks for sizes that give it. `growing` suggests some: that parameter grows, and the
        rest keep their defaults, or follow `others`: numbers, or formulas in it and B.

        >>> f = Family("f")
        >>> (k,) = f.parameters(k=2)
        >>> f.fixed_cut(bob=[f.vertex("t")], links=1)
        >>> f.lower_bound("n / B", growing="k")
        """
        for name in filter(None, (growing, *others)):
            if name not in self._declared.defaults:
                raise unknown_name("parameter", name, self._declared.defaults)
        self._declared.lower_bound = LowerBound(rounds, growing, others)
