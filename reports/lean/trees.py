"""Declared trees, in proofs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lbkit.kernel.family import Shortcut

from .lemmas import Missing
from .scope import Scope

if TYPE_CHECKING:
    from .labels import Labels


def know_tree_shortcut(scope: Scope, labels: Labels, shortcut: Shortcut, backward: bool) -> None:
    raise Missing("a path down a tree has no Lean yet")
