"""What each variable is called on the page, so that no two things share a name."""

from __future__ import annotations

import copy
import itertools
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from typing import Self

from lbkit.family.declaration import Declaration
from lbkit.family.hints import HOP
from lbkit.kernel.terms import Var, indices

from .formula import Name

_GREEK = {
    unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda"): letter
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
_SPELLED = {"ell": "ℓ"} | _GREEK
_SPELLED |= {name.title(): c.upper() for name, c in _GREEK.items() if c.upper() in "ΓΔΘΛΞΠΣΦΨ"}
_PROOF_LETTERS = (
    *("n", "x", "y", "B", "D", "GΓ", "NMK", "RT", "HZ", "Cκ", "SU", "V", "PΠ", "Q"),
    *("wω", "zζ", "τσ", "φψ", "αβ", "λμ"),
)
"""The proof's own symbols. Each gives way to a later letter if the family has taken it."""
_MADE_UP = {"place": "rpmo", "step": "rpmo", "h": "hgmo", "digit": "dgem", "number": "mgeo"}
"""Letters for the indices that lbkit adds: on a path, a walk or a tree, and of an input number."""


def spelled(name: str) -> str:
    """A name with ell as ℓ, and alpha as α."""
    stem = name.rstrip("'")
    return _SPELLED.get(stem, stem) + name[len(stem) :]


def name_of(name: str) -> Name:
    stem = name.rstrip("'") or name
    return Name(spelled(stem), len(name) - len(stem))


def _variable_name(name: str) -> Name:
    match = re.fullmatch(r"([A-Za-z]+)_?([0-9]+)", name)
    if match and len(spelled(match[1])) == 1:
        return Name(spelled(match[1]), digits=match[2])
    return name_of(name)


def _free(wanted: list[Name], taken: set[Name]) -> Name:
    """The first of these that is free, or else the first with enough primes. It is then taken."""
    primed = (replace(wanted[0], primes=count) for count in itertools.count(1))
    name = next(each for each in itertools.chain(wanted, primed) if each not in taken)
    taken.add(name)
    return name


class Names:
    """Vertices keep their names. Parameters, indices and the proof's letters give way in turn."""

    def __init__(self, family: Declaration) -> None:
        self.indices = _declared_indices(family)
        taken = {name_of(group.name) for group in family.groups}
        bandwidth = _free([Name("B")], taken)
        declared = (*family.defaults, *self.indices)
        self._variables = {name: _free([_variable_name(name)], taken) for name in declared}
        letters = (each for each in _PROOF_LETTERS if each != "B")
        self.letters = {each[0]: _free([*map(Name, each)], taken) for each in letters}
        self.letters["B"] = bandwidth
        for digit in (index for index in family.bits if index.name not in self.indices):
            self._variables[digit.name] = _free([*map(Name, _MADE_UP["digit"])], taken)
        self._variables |= {"n": self.letters["n"], HOP.name: self.letters["λ"]}
        self._declared = frozenset(self._variables[name] for name in self.indices)
        self._in_use = taken - self._declared

    def variable(self, variable: Var) -> Name:
        return self._variables.get(variable.name) or _variable_name(str(variable))

    def binding(self, over: Iterable[Var]) -> Self:
        """With these indices in use too. One that would look like another gets a prime."""
        inner = copy.copy(self)
        inner._variables, inner._in_use = dict(self._variables), set(self._in_use)
        for index in sorted(over, key=lambda index: index.name not in self._variables):
            if index.name in inner._variables:
                inner._in_use.add(inner._variables[index.name])
                continue
            stem = str(index)
            if stem in self.indices:
                like = self._variables[stem]
                name = _free([like], inner._in_use | (self._declared - {like}))
            else:
                wanted = [*map(Name, _MADE_UP.get(stem, ""))] or [_variable_name(stem)]
                name = _free(wanted, inner._in_use | self._declared)
            inner._variables[index.name] = name
            inner._in_use.add(name)
        return inner


def _declared_indices(family: Declaration) -> dict[str, Var]:
    """Those that the family's author named."""
    used = indices(*family.bits, *(i for group in family.groups for i in group.over))
    for rule in family.rules:
        used |= rule.over
    for statement in family.statements:
        used |= statement.measure.over | statement.measure.failed_over
    return {name: index for name, index in used.items() if name.isidentifier()}
