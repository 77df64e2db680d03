"""pyproject.toml against the code."""

import ast
import re
import sys
import tomllib
from pathlib import Path

import lbkit

ROOT = Path(__file__).parent.parent
CONFIG = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
SETUP = CONFIG["tool"]["setuptools"]
MODULE_OF = {"z3-solver": "z3", "dask": "distributed"}
EXTRA_FOR = {"lbkit/testing.py": "testing", "lbkit/sweeps/execution.py": "cluster"}


def sources(folder):
    """Its Python files, leaving out those behind the links in lbkit/."""
    return [path for path in (ROOT / folder).rglob("*.py") if not linked(path)]


def linked(path):
    return path.resolve().relative_to(ROOT.resolve()) != path.relative_to(ROOT)


def nodes(path):
    return ast.walk(ast.parse(path.read_text(encoding="utf-8")))


def imported(path):
    names = set()
    for node in nodes(path):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and not node.level:
            names.add(node.module)
    return {name.partition(".")[0] for name in names} - sys.stdlib_module_names - {"lbkit"}


def provided(requirements):
    names = (re.match(r"[\w-]+", requirement)[0] for requirement in requirements)
    return {MODULE_OF.get(name, name) for name in names}


def test_what_is_imported_is_declared_and_the_reverse():
    project, used = CONFIG["project"], set()
    required = provided(project["dependencies"])
    for folder in SETUP["package-dir"].values():
        for path in sources(folder):
            extra = EXTRA_FOR.get(path.relative_to(ROOT).as_posix())
            optional = provided(project["optional-dependencies"].get(extra, ()))
            assert imported(path) <= required | optional, path
            used |= imported(path)
    assert required <= used


def test_the_package_list_is_complete():
    found = {
        ".".join((package, *path.parent.relative_to(ROOT / folder).parts))
        for package, folder in SETUP["package-dir"].items()
        for path in sources(folder)
    }
    assert sorted(SETUP["packages"]) == sorted(found)


def test_the_built_in_families_take_only_the_family_language_from_lbkit():
    """This stands in for import-linter, to which `lbkit` leads to every layer."""
    for path in sources("constructions"):
        for node in nodes(path):
            if isinstance(node, ast.Import):
                assert "lbkit" not in [alias.name for alias in node.names], path
            elif isinstance(node, ast.ImportFrom) and node.module == "lbkit":
                homes = {lbkit._HOME_OF[alias.name].partition(".")[0] for alias in node.names}
                assert homes <= {"family", "kernel"}, path
