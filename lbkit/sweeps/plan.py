"""Which runs a sweep consists of."""

from __future__ import annotations

import hashlib
import itertools
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field
from typing import NamedTuple

from .. import constructions
from ..congest.copying import dumps
from ..errors import InputError, TooLargeError, argument, unknown_name
from ..family.declaration import Declaration
from ..lookup import find_algorithm, find_family
from ..reductions.audits.reduction import default_algorithm
from ..runtime import user_code
from ..runtime.files import read_bytes
from ..upper import workloads
from ..upper.catalog import ALGORITHMS
from ..upper.generators import GENERATORS
from ..upper.options import Options

MAX_RUNS = 1_000_000
DEFAULT_K = 8


class Grid(NamedTuple):
    algorithms: Sequence[str] = ()
    graphs: Sequence[str] = ()
    families: Sequence[str] = ()
    sizes: Sequence[int] = ()
    ks: Sequence[int] = ()
    seeds: int | None = None


class Key(NamedTuple):
    """What tells one run from another. `size` is the n that was asked for."""

    algorithm: str
    graph: str
    size: int
    k: int | None
    seed: int
    options: str


@dataclass(frozen=True)
class Job:
    key: Key
    options: Options
    limited: bool
    on_family: bool
    files: bytes = field(repr=False)
    """A user's algorithm and family, or None for each, pickled: a worker needs no file."""


_ORACLES, _BATCHES = ["dso-naive", "dso-fast-query"], [4, 32]
PRESETS = {
    "table": [
        Grid(_ORACLES, ["detours", "ring"], sizes=[24, 48, 96, 192, 384], ks=_BATCHES, seeds=2),
        Grid(
            ["dso-fast-preprocess"],
            ["detours", "ring"],
            sizes=[24, 36, 48, 72, 96],
            ks=_BATCHES,
            seeds=2,
        ),
        Grid(["exclude", "apsisp"], ["detours"], sizes=[48, 96, 192, 384, 768], ks=[8], seeds=2),
        Grid(
            ["kssp", "kssp-skeleton"],
            ["deep"],
            sizes=[1000, 2000, 4000, 8000, 16000],
            ks=[8],
            seeds=2,
        ),
    ],
    "tightness": [
        Grid(
            families=[*constructions.PAPER][:4], sizes=[4000, 16000, 64000], ks=[4, 16, 64], seeds=1
        ),
        Grid(families=[*constructions.PAPER][4:], sizes=[500, 1000, 2000], seeds=1),
    ],
}


def _label(reference: str, built_in: bool) -> str:
    """A file goes by its name and content, so that rows from before an edit are not reused."""
    if built_in:
        return reference
    path, _ = user_code.split(reference)
    return f"{reference}@{hashlib.sha256(read_bytes(path)).hexdigest()[:8]}"


def _pairings(grid: Grid) -> Iterator[tuple[str, str, Declaration | None, Sequence[int | None]]]:
    """Each algorithm with each graph or family, and the values of k that mean something there."""
    for graph, name in itertools.product(grid.graphs, grid.algorithms):
        if graph not in GENERATORS:
            raise unknown_name("graph generator", graph, GENERATORS)
        if workloads.BY_PROBLEM[find_algorithm(name).problem]:
            yield name, graph, None, grid.ks or [DEFAULT_K]
        else:
            yield name, graph, None, [None]
    for reference in grid.families:
        family = find_family(reference)
        for name in grid.algorithms or [default_algorithm(family)]:
            yield name, reference, family, grid.ks if grid.ks and "k" in family.defaults else [None]


def _expand(grid: Grid, options: Options, limited: bool) -> Iterator[Job]:
    if (
        not grid.sizes
        or not (grid.graphs or grid.families)
        or (grid.graphs and not grid.algorithms)
    ):
        raise InputError(
            f"A sweep needs {argument('--n')}, and either {argument('--family')}, "
            f"or {argument('--graph')} with {argument('--algorithm')}. "
            f"Or use a {argument('--preset')}."
        )
    if min([*grid.sizes, *grid.ks]) < 1:
        raise InputError(f"Each {argument('--n')} and {argument('--k')} must be 1 or more.")
    for name in grid.algorithms:
        if name in ALGORITHMS:
            ALGORITHMS[name].require_problem("sweep")
    defaults = asdict(Options())
    changed = " ".join(
        f"{name}={value}" for name, value in asdict(options).items() if value != defaults[name]
    )
    pairings, seeds = list(_pairings(grid)), range(grid.seeds or 1)
    runs = sum(len(ks) for *_, ks in pairings) * len(grid.sizes) * (grid.seeds or 1)
    if runs > MAX_RUNS:
        raise TooLargeError(f"This sweep has {runs:,} runs. The limit is {MAX_RUNS:,}.")
    for name, graph, family, ks in pairings:
        algorithm = find_algorithm(name)
        in_file = family is not None and graph not in constructions.SUMMARIES
        files = dumps(
            (algorithm if user_code.names_file(name) else None, family if in_file else None)
        )
        labels = _label(name, algorithm.built_in), _label(graph, not in_file)
        for size, k, seed in itertools.product(grid.sizes, ks, seeds):
            key = Key(*labels, size=size, k=k, seed=seed, options=changed)
            yield Job(key, options, limited, on_family=family is not None, files=files)


def jobs(grid: Grid, preset: str | None, options: Options, limited: bool) -> list[Job]:
    """The runs, small ones first. A preset's sizes, k and seeds give way to the grid's."""
    grids = [grid] if any(grid) else []
    if preset is not None:
        if preset not in PRESETS:
            raise unknown_name("preset", preset, PRESETS)
        if grid.algorithms or grid.graphs or grid.families:
            raise InputError(
                f"A {argument('--preset')} brings its own algorithms and graphs. It takes only "
                f"{argument('--n')}, {argument('--k')} and {argument('--seeds')}."
            )
        grids = [
            usual._replace(**{name: v for name, v in grid._asdict().items() if v})
            for usual in PRESETS[preset]
        ]
    planned = {job.key: job for each in grids for job in _expand(each, options, limited)}
    return sorted(planned.values(), key=lambda job: job.key.size)
