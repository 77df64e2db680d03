"""What every reader collects, and the one place that turns it into a graph."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Mapping
from decimal import Decimal, InvalidOperation

import numpy as np

from ..errors import InputError, TooLargeError, argument, unknown_name
from .graph import INF, Bools, Graph
from .reading import Choices, Reading
from .rounding import with_weights

MAX_VERTICES = 5_000_000
WEIGHT_NAMES = ("weight", "length", "cost", "dist")
NUMBER = re.compile(r"[-+\u2212]?(\d+(?:[.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?", re.ASCII)
_LIKE_A_WEIGHT = re.compile(
    r"w|wt|(edge[ _]?)?(weight|length|len|cost|dist|distance)s?"
    r"([ _]+(m|km|mi|ft|miles|meters|metres)| ?[(\[].*[)\]])?",
    re.IGNORECASE,
)
_LIKE_A_DIRECTION = re.compile(r"(is[ _]?)?(one[ _-]?way|directed)|direction", re.IGNORECASE)
_MAX_PLACES = 400
"""Enough for every floating-point number."""


def is_weight_name(name: str) -> bool:
    return bool(_LIKE_A_WEIGHT.fullmatch(name))


def _is_number(value: object) -> bool:
    return bool(NUMBER.fullmatch(str(value).strip()))


def _could_be_thousands(text: str, mark: str) -> bool:
    return bool(re.fullmatch(rf"[1-9]\d{{0,2}}[{mark}]\d{{3}}", text))


class Records:
    """A file's vertices and edges, before a weight has been chosen."""

    def __init__(self, path: str, format: str, unit: str = "line") -> None:
        self.path, self.format, self._unit = path, format, unit
        self.directed: bool | None = None
        self.ids: dict[str, int] = {}
        self.labels: dict[int, str] = {}
        self.edges: list[tuple[int, int, Mapping[str, object], int]] = []
        self.implicit_weight: str | None = None
        """The attribute that the format itself makes the weight."""
        self.decimal_comma = False
        self.symmetric = False
        self.encoding: str | None = None
        self.delimiter: str | None = None
        self.header: bool | None = None
        self.ends: tuple[str, str] | None = None
        self.guesses: list[str] = []
        self.groups: set[str] = set()
        """Declared vertices that are only boxes in a drawing, unless an edge touches them."""

    def error(self, place: int, problem: str) -> InputError:
        return InputError(f"{self.path}, {self._unit} {place}: {problem}.")

    def require(self, element: str, given: Container[str], place: int) -> None:
        """Refuse a node or an edge that lacks what identifies it."""
        needed = {"node": ("id",), "edge": ("source", "target")}.get(element, ())
        if not all(name in given for name in needed):
            raise self.error(place, f"the {element} needs its {' and '.join(needed)}")

    def vertex(self, name: str) -> int:
        return self.ids.setdefault(name, len(self.ids))

    def declare(self, name: str, label: object, place: int) -> None:
        if name in self.ids:
            raise self.error(place, f"the vertex id {name!r} is used twice")
        self.vertex(name)
        if label is not None:
            self.labels[self.ids[name]] = str(label)

    def number_vertices(self, count: int) -> None:
        if count > MAX_VERTICES:
            raise TooLargeError(
                f"{self.path} declares {count:,} vertices. The limit is {MAX_VERTICES:,}."
            )
        self.ids = {str(v + 1): v for v in range(count)}

    def connect(self, tail: str, head: str, attributes: Mapping[str, object], place: int) -> None:
        """Add an edge between declared vertices."""
        for end in (tail, head):
            if end not in self.ids:
                raise self.error(
                    place, f"the edge names the vertex {end!r:.60}, which is not declared"
                )
        self.edges.append((self.ids[tail], self.ids[head], attributes, place))

    def direct(self, directed: bool, place: int) -> None:
        """Record the direction of one edge, which all the others must share."""
        if self.directed not in (None, directed):
            raise self.error(
                place,
                "directed and undirected edges are mixed. Write each undirected edge as two "
                "directed ones",
            )
        self.directed = directed

    def _attributes(self) -> dict[str, bool]:
        """By attribute of the edges: whether any of its values is a number."""
        numeric: dict[str, bool] = {}
        for _, _, attributes, _ in self.edges:
            for name, value in attributes.items():
                if not numeric.get(name):
                    numeric[name] = _is_number(value)
        return numeric

    def _has_digits(self, attribute: str) -> bool:
        return any(re.search(r"\d", str(rest.get(attribute))) for _, _, rest, _ in self.edges)

    def _note_doubts(self, attributes: Iterable[str], weight: str | None, choices: Choices) -> None:
        if self.directed is None and choices.directed is None:
            self.guesses += [
                f"{name!r} may give directions, but was not used: every edge is undirected. "
                "--directed makes each row an edge from its first end to its second."
                for name in attributes
                if _LIKE_A_DIRECTION.fullmatch(name)
            ]
        if weight and self.delimiter == ";":
            cells = (str(rest.get(weight)) for _, _, rest, _ in self.edges)
            dotted = [cell for cell in cells if "." in cell]
            if dotted and all(_could_be_thousands(cell, ".") for cell in dotted):
                self.guesses.append(
                    f"The point in {dotted[0]} was read as a decimal point. If it separates "
                    "thousands, save the file without it."
                )

    def _choose_weight(self, wanted: str | None, names: dict[str, bool]) -> str | None:
        if wanted is not None and wanted.lower() == "none":
            return None
        if wanted is not None and wanted not in names and f"column {wanted}" in names:
            return f"column {wanted}"
        if wanted is None:
            fitting = [name for name in names if name.lower() in WEIGHT_NAMES]
            similar = list(filter(is_weight_name, names))
            fitting = fitting or [name for name in similar if names[name]]
            # Cells such as "3 km" are meant as weights, so they must not pass unnoticed.
            if not fitting and self.implicit_weight is None:
                fitting = list(filter(self._has_digits, similar))
        else:
            fitting = (
                [wanted] if wanted in names else [n for n in names if n.lower() == wanted.lower()]
            )
            if not fitting and self.edges:
                raise unknown_name(f"edge attribute in {self.path}", wanted, names)
        if len(fitting) > 1:
            raise InputError(
                f"{self.path} has several weights: {', '.join(fitting)}. "
                f"Choose with {argument('--weight')}."
            )
        if fitting:
            return fitting[0]
        return self.implicit_weight if self.edges else None

    def _exact(self, value: object, name: str, place: int) -> tuple[int, int]:
        """A weight as its digits and its number of decimal places."""
        text = "" if value is None else str(value).strip()
        if text.isascii() and text.isdigit() and len(text) < 19:
            return int(text), 0
        if not text:
            raise self.error(
                place,
                f"the edge has no {name}. Give one, or count hops with "
                + argument("--weight none", 'weight="none"'),
            )
        if not NUMBER.fullmatch(text):
            problem = f"the {name} {text!r:.40} is not a number"
            if self.header is False:
                problem += (
                    f". If the first row names the columns, say {argument('--header')}. "
                    f"{argument('--ends')} and {argument('--weight')} choose other columns"
                )
            raise self.error(place, problem)
        foreign_mark = "." if self.decimal_comma else ","
        if _could_be_thousands(text, foreign_mark):
            raise self.error(
                place,
                f"{text!r} could be a decimal or thousands. Write it without a separator, "
                "or with one more digit",
            )
        try:
            sign, digits, exponent = Decimal(
                text.replace(",", ".").replace("\u2212", "-")
            ).as_tuple()
        except InvalidOperation as error:
            raise self.error(place, f"the {name} {text!r:.40} is out of range") from error
        significant = "".join(map(str, digits)).rstrip("0")
        if not significant:
            return 0, 0
        if sign:
            raise self.error(place, f"the {name} {text:.40} is negative")
        power = int(exponent) + len(digits) - len(significant)
        if abs(power) > _MAX_PLACES or len(significant) > _MAX_PLACES:
            raise self.error(place, f"the {name} {text!r:.40} is out of range")
        number, places = int(significant) * 10 ** max(power, 0), max(-power, 0)
        if number >= INF * 10**places:
            raise self.error(place, f"the {name} {text:.40} does not fit in 61 bits. Rescale it")
        return number, places

    def _marked(self) -> Bools | None:
        marks = []
        for _, _, attributes, _ in self.edges:
            mark = str(attributes.get("marked")).lower()
            if mark not in ("true", "false"):
                return None
            marks.append(mark == "true")
        return np.array(marks) if marks else None

    def _drop_groups(self) -> None:
        touched = {end for edge in self.edges for end in edge[:2]}
        boxes = {self.ids[name] for name in self.groups} - touched
        kept = [(name, v) for name, v in self.ids.items() if v not in boxes]
        new = {v: place for place, (_, v) in enumerate(kept)}
        self.ids = {name: new[v] for name, v in kept}
        self.labels = {new[v]: label for v, label in self.labels.items() if v in new}
        self.edges = [(new[u], new[v], rest, at) for u, v, rest, at in self.edges]
        if boxes:
            self.guesses.append(
                f"Groups that no edge touches are not vertices, and {len(boxes):,} were left out."
            )

    def _names(self, by_label: bool) -> list[str]:
        if by_label:
            names = [self.labels.get(v, name) for name, v in self.ids.items()]
            seen: set[str] = set()
            for name in names:
                if name in seen:
                    raise InputError(
                        f"{self.path} has two vertices labelled {name!r}. "
                        f"Leave out {argument('--by-label')}."
                    )
                seen.add(name)
            return names
        clashes = (label for v, label in self.labels.items() if self.ids.get(label, v) != v)
        if (clash := next(clashes, None)) is not None:
            self.guesses.append(
                f"{clash!r} is one vertex's id and another's label. The id wins; "
                "--by-label names the vertices by their labels."
            )
        return list(self.ids)

    def graph(self, choices: Choices) -> Graph:
        if self.groups:
            self._drop_groups()
        if not self.ids:
            raise InputError(f"{self.path} has no vertices or edges.")
        if self.symmetric and choices.directed:
            self.edges += [
                (head, tail, rest, at) for tail, head, rest, at in self.edges if tail != head
            ]
        attributes = self._attributes()
        name = self._choose_weight(choices.weight, attributes)
        self._note_doubts(attributes, name, choices)
        exact = [
            self._exact(rest.get(name), name, at) if name else (1, 0)
            for _, _, rest, at in self.edges
        ]
        places = max((decimals for _, decimals in exact), default=0)
        weights = [digits * 10 ** (places - decimals) for digits, decimals in exact]
        tails, heads = (np.array([edge[end] for edge in self.edges], np.int64) for end in (0, 1))
        names = self._names(choices.by_label)
        unweighted = Graph(
            names=names,
            tails=tails,
            heads=heads,
            weights=np.ones_like(tails),
            directed=bool(self.directed) if choices.directed is None else choices.directed,
            weight_name=name,
            labels=self.labels,
            marked=self._marked(),
            _reading=Reading(
                format=self.format,
                encoding=self.encoding,
                delimiter=self.delimiter,
                header=self.header,
                ends=self.ends,
                unused=tuple(key for key, numeric in attributes.items() if numeric and key != name),
                guesses=tuple(self.guesses),
            ),
        )
        return with_weights(unweighted, weights, places, choices, self.path)
