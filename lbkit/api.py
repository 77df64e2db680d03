"""The commands, as functions. A family or an algorithm may be a name, a file or an object.

Each function imports what it needs, since z3, sympy and numba each take a while to load.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from .errors import InputError
from .family.instance import Instance, choose_size, instantiate
from .graphs.queries import read_queries, resolve_query
from .graphs.read import read_graph as read_graph
from .lookup import find_algorithm, find_family
from .reports.trace import tracer
from .runtime.effort import DEFAULT_SECONDS, effort_limit
from .runtime.files import atomic, guarded
from .upper.options import Options

if TYPE_CHECKING:
    import networkx as nx
    from numpy.typing import ArrayLike

    from .communication.analysis import Complexity
    from .communication.problems import Predicate
    from .congest.algorithm import Algorithm
    from .congest.engine import Observer
    from .congest.ledger import Cost
    from .family.declare import Family
    from .graphs.graph import Graph
    from .prove.verdicts import Verification
    from .reductions.audits.audit import Audit
    from .reductions.audits.fool import Fooling
    from .reductions.theorem.bound import Bound
    from .sweeps.summary import Sweep
    from .upper.results import Run

Parameters = Mapping[str, int] | None
Queries = Sequence[Sequence[Hashable]] | str | Path
GraphSource: TypeAlias = "Graph | nx.Graph | str | Path"
_DEFAULTS = Options()


def verify(
    *subjects: Family | str | Path,
    parameters: Parameters = None,
    n: int | None = None,
    as_printed: bool = False,
    timeout: float = DEFAULT_SECONDS,
) -> Verification:
    """Prove or refute the claims of families, or statements of the paper.

    Each of the `subjects` is a `Family`, a name from `lbkit list`, or a .py or gadget file. With
    none, the whole paper is judged. `parameters` fixes the size at which a family is checked where
    no proof covers all sizes, and `n` chooses the other parameters for at most that many vertices.
    `as_printed` leaves out the repair edges. `timeout` is the effort for each claim, in seconds
    of an idle machine.

    Returns a `Verification`, with `holds`, `claims`, and each `Claim` by its id.

    >>> result = verify("kssp-directed")
    >>> result.holds, str(result["kssp-directed/meet"].verdict)
    (True, 'proved')
    """
    from .commands import verifying

    with effort_limit(timeout):
        return verifying.verify(subjects, parameters, n, as_printed)


def build(
    family: Family | str | Path,
    parameters: Parameters = None,
    *,
    n: int | None = None,
    x: str | None = None,
    y: str | None = None,
    inputs: str | None = None,
    seed: int = 0,
    as_printed: bool = False,
) -> Instance:
    """Build one graph of a family.

    `family` is a `Family`, a name or a file. `parameters` overrides its defaults, and `n` chooses
    the others for at most that many vertices. `x` and `y` are Alice's and Bob's bits, row-major.
    Without them, bits are drawn from `seed`, and `inputs` is "meet" or "disjoint"; or, by the
    answer to the family's communication problem, "yes" or "no". The default is "no".
    `as_printed` leaves out the repair edges.

    Returns an `Instance`, with `x`, `y`, `disjoint`, `graph` and `to_networkx()`.

    >>> instance = build("kssp-directed", {"k": 4}, n=300, inputs="disjoint")
    >>> instance.disjoint, instance.graph.n <= 300
    (True, True)
    """
    return instantiate(
        choose_size(find_family(family, as_printed), parameters, n), x, y, inputs, seed
    )


@contextmanager
def _tracing(path: str | Path | None) -> Iterator[Observer | None]:
    if path is None:
        yield None
    else:
        with atomic(path) as file:
            yield tracer(file)


def audit(
    instance: Instance,
    algorithm: Algorithm | str | Path | None = None,
    *,
    schedule: str = "paper",
    rounds: int | None = None,
    seed: int = 0,
    options: Options = _DEFAULTS,
    trace: str | Path | None = None,
    max_rounds: int | None = None,
    limit: bool = True,
    bandwidth: int | None = None,
) -> Audit:
    """Run an algorithm whole and split between Alice and Bob, and count the bits that cross.

    `instance` comes from `build`. `algorithm` is an `Algorithm`, a name or a file; the default
    suits the family. `schedule` is "paper" for the family's cut, or "fixed" or "optimal" for the
    cheapest fixed or moving one. `rounds` stops the run early. `seed`, `options`, `trace`,
    `max_rounds`, `limit` and `bandwidth` are as in `run`.

    Returns an `Audit`, with `holds`, the parties' decision `disjoint`, `cost` and `cut`. It holds
    only if the answers that the parties read are the true ones.

    >>> result = audit(build("kssp-directed", inputs="disjoint"), "kssp")
    >>> result.holds, result.disjoint, result.cut.within_budget
    (True, True, True)
    """
    from .reductions.audits.parties import parties_ready

    if not isinstance(instance, Instance):
        raise InputError(f"{instance!r:.60} is not an instance. Make one with build().")
    with guarded(trace), parties_ready():
        from .reductions.audits import audit as auditing
        from .reductions.audits.experiment import Experiment
        from .reductions.theorem.cutting import with_a_cut

        chosen = None if algorithm is None else find_algorithm(algorithm)
        sized = instance._sized
        if schedule == "paper":
            sized = sized.of(with_a_cut(sized.family))
        experiment = Experiment(
            sized,
            chosen,
            options,
            seed,
            rounds=rounds,
            max_rounds=max_rounds,
            bandwidth=bandwidth,
        )
        with _tracing(trace) as observer:
            return auditing.audit(experiment, instance, schedule, observer, limit)


def run(
    algorithm: Algorithm | str | Path,
    graph: GraphSource,
    *,
    sources: Sequence[Hashable] | None = None,
    queries: Queries | None = None,
    avoid: Sequence[Sequence[Hashable]] | None = None,
    seed: int = 0,
    options: Options = _DEFAULTS,
    trace: str | Path | None = None,
    max_rounds: int | None = None,
    limit: bool = True,
    bandwidth: int | None = None,
    check: bool = False,
    measure: str | Mapping[str, object] | None = None,
) -> Run:
    """Run a distributed algorithm on a network, and count its cost.

    `algorithm` is an `Algorithm`, a name or a file, and `graph` is anything that `read_graph`
    takes or returns. `sources` are vertices, by default all. `queries` are rows (source, target,
    failed_from, failed_to), or a CSV file of them. `avoid` lists paths for "exclude" to avoid.
    Decimal weights are rounded if the algorithm has no room for them, and the `notes` say so.

    `seed` fixes the coins, and `options` tunes a built-in algorithm. `trace` is a file that gets
    every message as JSON Lines. Past `max_rounds`, the run counts as endless. With `limit` false,
    it starts even if its estimated size is past the limits. `bandwidth` is the most bits in a
    message, by default six words.

    With `check`, the answers are compared with a central computation. A "value" algorithm then
    needs its `measure`: a gadget's kind, such as "diameter", or a dict with that and its fields.

    Returns a `Run`, with `answers` or a `value`, the `cost`, and after a check `correct`.

    >>> result = run("kssp", nx.path_graph(4), sources=[0])
    >>> {answer.target: answer.distance for answer in result.answers}["3"]
    3
    """
    from .upper import running
    from .upper.deployment import Deployment
    from .upper.weight_precision import with_fitting_weights

    if isinstance(sources, str):
        raise InputError(f"sources={sources!r} is one string. Give a list of vertices.")
    with guarded(trace):
        chosen, graph = find_algorithm(algorithm), read_graph(graph)
        if isinstance(queries, str | Path):
            queries = read_queries(queries, graph)
        request = running.Request(sources, queries, avoid, measure=measure, check=check)

        def attempt(fitted: Graph) -> Run:
            with _tracing(trace) as observer:
                deployment = Deployment(
                    chosen, fitted, options, seed, observer, bandwidth, max_rounds, limit
                )
                return running.run(deployment, request)

        return with_fitting_weights(graph, attempt)


class Oracle:
    """A distance sensitivity oracle, which is preprocessed once, when it is made.

    `algorithm` must solve "dso". It, `graph`, `seed`, `options`, `max_rounds`, `limit` and
    `bandwidth` are as in `run`.

    >>> oracle = Oracle("dso-naive", nx.cycle_graph(5))
    >>> oracle.query([(0, 1, 0, 1)]).answers[0].distance
    4
    """

    def __init__(
        self,
        algorithm: Algorithm | str | Path,
        graph: GraphSource,
        *,
        seed: int = 0,
        options: Options = _DEFAULTS,
        max_rounds: int | None = None,
        limit: bool = True,
        bandwidth: int | None = None,
    ) -> None:
        from .upper.deployment import Deployment
        from .upper.oracle import Preprocessed
        from .upper.weight_precision import with_fitting_weights

        chosen = find_algorithm(algorithm)
        if not chosen.is_oracle:
            raise InputError(f"{chosen.name} solves {chosen.problem}, so it is no oracle.")

        def prepare(fitted: Graph) -> None:
            deployment = Deployment(
                chosen, fitted, options, seed, None, bandwidth, max_rounds, limit
            )
            notes = deployment.review(1)
            self._preprocessed = Preprocessed(deployment)
            self._deployment, self._notes = deployment, notes

        self._prepare = prepare
        with_fitting_weights(read_graph(graph), prepare)

    @property
    def preprocessing(self) -> Cost:
        """What the preprocessing cost."""
        return self._preprocessed.cost

    def query(self, queries: Queries) -> Run:
        """Answer one batch of `queries`.

        They are rows (source, target, failed_from, failed_to), or a CSV file of them.
        Returns a `Run`, with the answers in that order and the cost of this batch alone.

        >>> oracle = Oracle("dso-naive", nx.cycle_graph(5))
        >>> [answer.distance for answer in oracle.query([(0, 1, 0, 1), (0, 1, 2, 3)]).answers]
        [4, 1]
        """
        from .upper.running import require_one_edge
        from .upper.weight_precision import with_fitting_weights

        graph = self._deployment.graph
        if isinstance(queries, str | Path):
            queries = read_queries(queries, graph)
        resolved = [resolve_query(graph, query) for query in queries]
        require_one_edge(self._deployment, resolved)

        def attempt(fitted: Graph) -> Run:
            if fitted is not graph:  # queries can need more room than the preprocessing did
                self._prepare(fitted)
            return self._preprocessed.ask(resolved, self._notes, with_preprocessing=False)

        return with_fitting_weights(graph, attempt)


def bound(
    family: Family | str | Path,
    parameters: Parameters = None,
    *,
    n: int | None = None,
    bandwidth: int | None = None,
    schedule: str = "paper",
    timeout: float = DEFAULT_SECONDS,
) -> Bound:
    """Derive the rounds that every deterministic algorithm needs.

    `family` is a `Family`, a name or a file. `parameters` overrides its defaults, and `n` picks
    the best others for at most that many vertices. `bandwidth` is the bits per message, by default
    the engine's. `schedule` is "paper" for the family's cut, or "optimal" for the cheapest.
    `timeout` is as in `verify`.

    Returns a `Bound`, with `rounds`, the `steps` that lead there, and the `claims` under them.
    `rounds` is None if one of those is refuted.

    >>> result = bound("kssp-directed", {"k": 100}, n=10**6, bandwidth=32)
    >>> result.rounds > 1, str(result.verdict)
    (True, 'proved')
    """
    from .reductions.theorem import bound as bounding

    with effort_limit(timeout):
        return bounding.bound(find_family(family), n, parameters or {}, bandwidth, schedule)


def fool(
    family: Family | str | Path,
    parameters: Parameters = None,
    algorithm: Algorithm | str | Path | None = None,
    *,
    rounds: int | None = None,
    seed: int = 0,
    options: Options = _DEFAULTS,
    max_rounds: int | None = None,
    limit: bool = True,
    bandwidth: int | None = None,
) -> Fooling:
    """Look for an input on which a too-fast algorithm is wrong.

    `family` is a `Family`, a name or a file, and `parameters` overrides its defaults. `algorithm`
    by default suits the family, and is stopped after `rounds` if that is given. `seed`, `options`,
    `max_rounds` and `bandwidth` are as in `run`. With `limit` false, inputs may have over 12 bits.

    Returns a `Fooling`, with `fooled`, two inputs of one transcript as `collision`, and `witness`.

    >>> fool("kssp-directed", {"k": 2, "q": 1}, rounds=2).fooled
    True
    """
    from .reductions.audits import fool as fooling
    from .reductions.audits.experiment import Experiment
    from .reductions.theorem.cutting import with_a_cut

    sized = choose_size(with_a_cut(find_family(family)), parameters)
    chosen = None if algorithm is None else find_algorithm(algorithm)
    experiment = Experiment(
        sized, chosen, options, seed, rounds=rounds, max_rounds=max_rounds, bandwidth=bandwidth
    )
    return fooling.fool(experiment, limit)


def complexity(
    problem: str | Path | Predicate | ArrayLike, bits: int | None = None, *, rows: int | None = None
) -> Complexity:
    """Find the deterministic communication complexity of a small two-party function.

    `problem` is "disjointness", "equality", "greater-than", "inner-product", "parity" or "tribes";
    a predicate on two tuples of zeros and ones, or a .py file with one; or a matrix of 0 and 1, or
    a CSV file with one. `bits` is the length of each party's input, and a matrix needs none.
    `rows` is the number of rows of "tribes", by default the square root of `bits`.

    Returns a `Complexity`, with `rank`, the size `fooling_set`, and `deterministic` with its
    `protocol`. Past 8 × 8, `deterministic` is None if the bounds `lower` and `upper` do not meet.

    >>> result = complexity("equality", 3)
    >>> result.rank, result.fooling_set, result.deterministic
    (8, 8, 4)
    >>> complexity(lambda x, y: x[0] == y[1], 3).deterministic
    2
    """
    from .communication.analysis import analyse
    from .communication.sources import find_table

    return analyse(find_table(problem, bits, rows))


def _several(given: object) -> list[object]:
    if isinstance(given, Iterable) and not isinstance(given, str):
        return list(given)
    return [given]


def _names(argument: str, given: object) -> list[str]:
    names = _several(given)
    for name in names:
        if not isinstance(name, str | Path):
            raise InputError(
                f"{argument}={name!r:.60} is not a name or a file. A sweep needs one, "
                "to know its own rows when it resumes."
            )
    return [str(name) for name in names]


def _count(argument: str, given: object) -> int:
    if not isinstance(given, Integral):
        raise InputError(f"{argument}={given!r:.60} is not a whole number.")
    return int(given)


def sweep(
    out: str | Path,
    *,
    preset: str | None = None,
    algorithm: str | Path | Iterable[str | Path] = (),
    family: str | Path | Iterable[str | Path] = (),
    graph: str | Iterable[str] = (),
    n: int | Iterable[int] = (),
    k: int | Iterable[int] = (),
    seeds: int | None = None,
    options: Options = _DEFAULTS,
    jobs: int | None = None,
    scheduler: str | None = None,
    retry_failed: bool = False,
    limit: bool = True,
) -> Sweep:
    """Run many sizes and seeds, and fit how the cost grows.

    Each run adds a row to the CSV file `out`, and runs that are there are not repeated. With `out`
    alone, nothing runs. These each take one value or several, and all combinations run:

    - `algorithm`: names or .py files. With a family, the default suits it.
    - `graph`: names of graph generators. `family`: names or files of families.
    - `n`: numbers of vertices. `k`: numbers of sources or queries.

    `seeds` is how many seeds to use, from 0. `preset`, "table" or "tightness", brings its own
    algorithms and graphs. `options` and `limit` are as in `run`. Runs use `jobs` processes, by
    default one per core, or the Dask cluster at the address `scheduler`. With `retry_failed`,
    those of these runs whose rows say "failed" are repeated, and each new row replaces the old.

    Returns a `Sweep` of all that the file then holds, with `rows`, `fits` and `break_even`.

    >>> result = sweep("rows.csv", algorithm="kssp", graph="ring", n=[8, 16], k=2, jobs=1)
    >>> [(row.n, row.status) for row in result.rows]
    [(8, 'ok'), (16, 'ok')]
    """
    from .sweeps import execution, plan

    for name, count in (("seeds", seeds), ("jobs", jobs)):
        if count is not None and _count(name, count) < 1:
            raise InputError(f"{name}={count} is too few. Use 1 or more.")
    grid = plan.Grid(
        algorithms=_names("algorithm", algorithm),
        graphs=_names("graph", graph),
        families=_names("family", family),
        sizes=[_count("n", each) for each in _several(n)],
        ks=[_count("k", each) for each in _several(k)],
        seeds=seeds,
    )
    with guarded(out):
        planned = plan.jobs(grid, preset, options, limit)
        return execution.sweep(planned, Path(out), jobs, scheduler, retry_failed)


def save(
    result: Instance | Verification | Audit | Run | Bound | Fooling | Sweep | Complexity,
    path: str | Path,
) -> None:
    """Write `result`, an instance or a command's result, to `path`, whose suffix names the format.

    All take .json and .html. An `Instance` also takes .graphml, .csv, and for a figure .svg, .dot
    and .tex. A `Run` takes .csv for its answers, and a `Verification` of families .tex for their
    proofs, or of one family .lean. That does not run Lean.

    >>> save(build("kssp-directed"), "hard.graphml")
    >>> read_graph("hard.graphml").directed
    True
    """
    from .reports import formats

    formats.save(result, path)
