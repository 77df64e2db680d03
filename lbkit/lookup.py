"""Finding the family or algorithm that a name, a file or an object stands for."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from . import constructions
from .errors import unknown_name
from .family.declaration import Declaration
from .family.declare import Family
from .family.gadget import read_gadget
from .family.parts import Input
from .kernel.family import Group, Vertex
from .kernel.terms import Var
from .runtime import user_code

if TYPE_CHECKING:
    from .congest.algorithm import Algorithm


def is_file(reference: str) -> bool:
    return (
        user_code.names_file(reference)
        or reference.endswith((".json", ".gz"))
        or Path(reference).is_file()
    )


def _python_names(family: Family, scope: Mapping[str, object]) -> dict[tuple[str, str], str]:
    """The variables by which a file knows a family's parts. One named as the part is preferred."""
    groups = family._declared.groups
    names: dict[tuple[str, str], str] = {}
    for variable, value in scope.items():
        if value is family:
            key = "family", ""
        elif isinstance(value, Group) and value in groups:
            key = "group", value.name
        elif isinstance(value, Vertex) and not value.at and value.group in groups:
            key = "vertex", value.group.name
        elif isinstance(value, Var | Input) and family._named.get(value.name) is value:
            key = "symbol", value.name
        else:
            continue
        if key not in names or variable == key[1]:
            names[key] = variable
    return names


def find_family(reference: str | Path | Family, as_printed: bool = False) -> Declaration:
    if isinstance(reference, Family):
        family = reference._declared
    elif (name := str(reference)) in constructions.SUMMARIES:
        family = constructions.built_in(name)._declared
    elif user_code.names_file(name):
        loaded, scope = user_code.load(name, Family)
        family = copy.copy(loaded._declared)
        family.reference, family.python_names = name, _python_names(loaded, scope)
    elif is_file(name):
        family = read_gadget(name)._declared
        family.reference = name
    else:
        raise unknown_name("family or file", name, constructions.SUMMARIES)
    family.require_complete()
    return family.as_printed() if as_printed else family


def find_algorithm(reference: str | Path | Algorithm) -> Algorithm:
    from .congest.algorithm import Algorithm
    from .upper.catalog import ALGORITHMS

    if isinstance(reference, Algorithm):
        return reference
    if (name := str(reference)) in ALGORITHMS:
        return ALGORITHMS[name]
    if user_code.names_file(name):
        return user_code.load(name, Algorithm)[0]
    raise unknown_name("algorithm", name, ALGORITHMS)
