"""The hints and the cut that lbkit found, as Python for the end of the family's file."""

from __future__ import annotations

import itertools
import keyword
from collections.abc import Iterable, Sequence

from lbkit.family.declaration import Declaration
from lbkit.family.hints import (
    HOP,
    Embedding,
    Hint,
    Path,
    Potential,
    Roots,
    Segment,
    ShortRoutes,
    StopTable,
    TwoPaths,
    Unrolled,
)
from lbkit.kernel.family import Group, Vertex
from lbkit.kernel.tables import FixedCut, MovingCut, Table
from lbkit.kernel.terms import FUNCTION_NAMES, Expr, Sum, Var, indices, is_false, number, variables
from lbkit.prove.verdicts import Section

_BINDING = {"or": 1, "and": 1, "<": 2, "<=": 2, "==": 2, "+": 3, "-": 3, "*": 4, "//": 4, "%": 4}
_SPELLED = {"or": "|", "and": "&"}
_TIGHTEST = 9


def _quoted(text: str) -> str:
    return f'"{text}"' if text.isprintable() and not set(text) & set('"\\') else repr(text)


class _Writer:
    """It uses the file's own variables where it has them, and else looks things up by name."""

    def __init__(self, family: Declaration) -> None:
        self._family, self._names = family, family.python_names
        self.f = self._names.get(("family", ""), "f")
        self.imports: set[str] = set()
        self.lines: list[str] = []
        self._bound: dict[str, str] = {}

    def _public(self, name: str) -> str:
        if name in self._names.values():  # the file has taken that name for something else
            self.imports.add(f"{name} as lbkit_{name}")
            return f"lbkit_{name}"
        self.imports.add(name)
        return name

    def _call(self, function: str, *arguments: str) -> str:
        return f"{self._public(function)}({', '.join(arguments)})"

    def _symbol(self, name: str) -> str:
        return self._names.get(("symbol", name), f"{self.f}.symbol({_quoted(name)})")

    def _variable(self, variable: Var) -> str:
        name = variable.name
        if name in self._bound:
            return self._bound[name]
        if name in (HOP.name, "n"):
            return f"{self.f}.n" if name == "n" else self._public("HOP")
        if name.isidentifier():
            return self._symbol(name)
        # lbkit made this index, for a path or a tree.
        group, *_ = (group for group in self._family.groups if name in indices(*group.over))
        return f"{self._group(group)}.over[{list(indices(*group.over)).index(name)}]"

    def _group(self, group: Group) -> str:
        if ("group", group.name) in self._names:
            return self._names["group", group.name]
        leaves = next((other for other in self._family.groups if other.inner is group), None)
        return (
            f"{self._group(leaves)}.inner" if leaves else f"{self.f}.group({_quoted(group.name)})"
        )

    def _key(self, group: Group) -> str:
        return self._names.get(("vertex", group.name)) or self._group(group)

    def vertex(self, vertex: Vertex) -> str:
        if not vertex.at:
            return (
                self._names.get(("vertex", vertex.group.name)) or f"{self._key(vertex.group)}[()]"
            )
        return f"{self._group(vertex.group)}[{', '.join(map(self.expression, vertex.at))}]"

    def expression(self, e: Expr | int, outer: int = 0) -> str:
        if not isinstance(e, Expr):
            return str(e)
        if isinstance(e, Var):
            return self._variable(e)
        if e.op == "const":
            return f"({e})" if e.args[0] < 0 and outer else str(e)
        if e.op == "true" or is_false(e):
            return str(e.op == "true")
        if e.op == "bit":
            return f"{self._symbol(e.args[0])}[{', '.join(map(self.expression, e.args[1:]))}]"
        if e.op == "sum":
            return self._sum(Sum.read(e))
        if e.op == "not":
            return f"~{self.expression(e.args[0], _TIGHTEST)}"
        if e.op == "power":
            text = "**".join(self.expression(part, _TIGHTEST) for part in e.args)
            return f"({text})" if outer == _TIGHTEST else text
        if e.op not in _BINDING:
            return self._call(FUNCTION_NAMES.get(e.op, e.op), *map(self.expression, e.args))
        binding = _BINDING[e.op]
        # Python's & and | bind more tightly than its comparisons do.
        left, right = (_TIGHTEST, _TIGHTEST) if e.op in _SPELLED else (binding, binding + 1)
        parts = [self.expression(e.args[0], left), *(self.expression(p, right) for p in e.args[1:])]
        text = f" {_SPELLED.get(e.op, e.op)} ".join(parts)
        return f"({text})" if binding < outer else text

    def _sum(self, total: Sum) -> str:
        at = [*map(self.expression, total.at)]
        if total.radix == 2:
            return f"{self._symbol(total.side)}[{', '.join(at) or '()'}]"
        index = self._new_index(self._family.bits[total.axis].fresh())
        at.insert(total.axis, index)
        return self._call("sum_of", f"{self._symbol(total.side)}[{', '.join(at)}]", f"over={index}")

    def _new_index(self, index: Var) -> str:
        """Declare an index that a hint ranges over, on a line before the hint's own."""
        taken = {*self._names.values(), *self._bound.values(), *self._family.symbols}
        name = next(new for count in itertools.count(2) if (new := f"{index}{count}") not in taken)
        size = self.expression(number(index.size))
        self.lines.append(f"{name} = {self.f}.index({_quoted(name)}, {size})")
        self._bound[index.name] = name
        return name

    def _declare_ranges(self, vertices: Iterable[Vertex]) -> None:
        for name, index in indices(*(at for vertex in vertices for at in vertex.at)).items():
            is_declared = any(name in indices(*group.over) for group in self._family.groups)
            if not (name.isidentifier() or is_declared or name in self._bound):
                self._new_index(index)

    def _lambda(self, over: Sequence[Var], uses: Iterable[Expr]) -> str:
        """The head of a function of these indices, named so that they hide nothing that it uses."""
        free = (v for name, v in variables(*uses).items() if name not in variables(*over))
        taken = {self._variable(variable) for variable in free}
        taken |= {name for (kind, _), name in self._names.items() if kind != "symbol"}
        taken |= {self._symbol("x"), self._symbol("y"), self.f, "ite", "bit_of", *keyword.kwlist}
        for index in over:
            numbered = (f"{index}{count}" for count in itertools.count(2))
            name = next(n for n in itertools.chain([str(index)], numbered) if n not in taken)
            self._bound[index.name] = name
            taken.add(name)
        return f"lambda {', '.join(self._bound[index.name] for index in over)}: "

    def _table(self, table: Table) -> str:
        entries = []
        for member, entry in table.items():
            over = indices(*member.at)
            head = ""
            if isinstance(entry, Expr) and set(variables(entry)) & set(over):
                head = self._lambda([*over.values()], [entry])
            entries.append(f"{self._key(member.group)}: {head}{self.expression(entry)}")
        return f"{{{', '.join(entries)}}}"

    def _item(self, item: Vertex | Segment) -> str:
        if isinstance(item, Vertex):
            return self.vertex(item)
        at = self._lambda([item.step], item.pattern.at) + self.vertex(item.pattern)
        limits = [item.first, item.last, *([] if item.weight is None else [item.weight])]
        return self._call("along", at, *map(self.expression, limits))

    def _potential(self, hint: Potential) -> str:
        self._declare_ranges(hint.between or ())
        arguments = [self._table(hint.values)]
        if hint.along:
            arguments.append(f"along={self.hint(hint.along)}")
        if hint.between:
            arguments.append(f"between=({', '.join(map(self.vertex, hint.between))})")
        return self._call("closed_set" if hint.is_set else "potential", *arguments)

    def _stops(self, table: StopTable, centre: Vertex | None) -> str:
        rows = []
        for u, v, stops in table.rows:
            head = self._lambda([*indices(*u.at, *v.at).values()], (e for s in stops for e in s.at))
            pair = f"({self._key(u.group)}, {self._key(v.group)})"
            rows.append(f"{pair}: {head}[{', '.join(map(self.vertex, stops))}]")
        arguments = [f"via={{{', '.join(rows)}}}"] if rows else []
        arguments += [f"centre={self.vertex(centre)}"] if centre else []
        return self._call("short_routes", *arguments)

    def hint(self, hint: Hint) -> str:
        if isinstance(hint, Path):
            return self._call("path", *map(self._item, hint.items))
        if isinstance(hint, TwoPaths):
            return self._call("two_paths", self.hint(hint.first), self.hint(hint.second))
        if isinstance(hint, Potential):
            return self._potential(hint)
        if isinstance(hint, Unrolled):
            return self._call("unrolled", str(hint.hops))
        if isinstance(hint, Embedding | Roots):
            self._declare_ranges(hint.vertices)
            name = "embedding" if isinstance(hint, Embedding) else "rooted_at"
            return self._call(name, *map(self.vertex, hint.vertices))
        assert isinstance(hint, ShortRoutes) and isinstance(hint.via, StopTable)
        return self._stops(hint.via, hint.centre)

    def cut(self, cut: FixedCut | MovingCut) -> str:
        width = self.expression(cut.width)
        if isinstance(cut, MovingCut):
            limits = f"last={self.expression(cut.last)}, messages={width}"
            return f"{self.f}.moving_cut({self._table(cut.columns)}, {limits})"
        sides = cut.bob.items()
        if all(str(entry) == "true" for _, entry in sides):
            bob = f"[{', '.join(self._key(member.group) for member, _ in sides)}]"
        else:
            bob = self._table(cut.bob)
        return f"{self.f}.fixed_cut(bob={bob}, links={width})"


def found_in(section: Section) -> list[str]:
    """Lines of Python, one statement each. There are none if nothing had to be found."""
    if not section.of_family:
        return []
    family = section.families[0].family
    writer = _Writer(family)
    lines = writer.lines
    for claim in section.claims:
        for found in claim.found:
            if isinstance(found, Hint):
                id = next(id for id, hints in family.hints.items() if found in hints)
                written = writer.hint(found)
                lines.append(f"{writer.f}.hint({_quoted(id)}, {written})")
            else:
                lines.append(writer.cut(found))
    imports = [f"from lbkit import {', '.join(sorted(writer.imports))}"] if writer.imports else []
    return imports + lines
