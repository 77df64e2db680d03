"""One run of a sweep, from its job to its row."""

from __future__ import annotations

import pickle
import sys
from contextlib import redirect_stdout

import numpy as np
from numpy.typing import NDArray

from ..congest.algorithm import Algorithm
from ..congest.coins import Coins
from ..congest.ledger import Cost
from ..errors import LbkitError
from ..family.declaration import Declaration
from ..family.instance import instantiate
from ..family.parameters import describe
from ..family.sized_family import SizedFamily
from ..graphs.graph import Graph
from ..lookup import find_algorithm, find_family
from ..prove.verdicts import Verdict
from ..reductions.audits.experiment import Experiment
from ..reductions.theorem.bound import bound
from ..upper.deployment import Deployment
from ..upper.generators import generate
from ..upper.running import Request, run
from ..upper.truth import first_wrong
from ..upper.workloads import draw_request, suited_graph
from .plan import Job
from .rows import Row

_CHECKED_ANSWERS = 16
_EXACT_DIAMETER = 5_000


def _diameter(graph: Graph) -> int | None:
    from scipy.sparse import coo_matrix, csgraph

    links = coo_matrix((np.ones(graph.m), (graph.tails, graph.heads)), (graph.n, graph.n)).tocsr()

    def hops(source: int | None) -> NDArray[np.float64]:
        found = csgraph.shortest_path(links, "D", directed=False, unweighted=True, indices=source)
        return np.where(np.isfinite(found), found, 0)

    if graph.n <= _EXACT_DIAMETER:
        return int(hops(None).max())
    # No two vertices are further apart than twice the radius about a hub.
    around = hops(int(np.bincount(np.concatenate([graph.tails, graph.heads])).argmax()))
    far = hops(int(around.argmax())).max()
    return int(far) if far == 2 * around.max() and not graph.components().any() else None


def _row(job: Job, graph: Graph, cost: Cost, wrong: str | None) -> Row:
    measured = {name: value for name, value in vars(cost).items() if name in Row._fields}
    status = "wrong" if wrong else "ok"
    return Row(
        **job.key._asdict(),
        status=status,
        error=wrong or "",
        n=graph.n,
        m=graph.m,
        diameter=_diameter(graph),
        **measured,
    )


def _on_generator(job: Job, algorithm: Algorithm) -> Row:
    _, kind, size, k, seed, _ = job.key
    graph = suited_graph(algorithm, job.options, generate(kind, size, seed))
    coins = Coins(seed, "sweep")
    request = draw_request(algorithm, graph, k, seed, coins) if k else Request()
    deployment = Deployment(algorithm, graph, job.options, seed, limited=job.limited)
    result = run(deployment, request)
    count = _CHECKED_ANSWERS if result.answers else 0
    sample = {result.answers[i] for i in coins.integers(len(result.answers), count)}
    ordered = sorted(sample, key=str)
    wrong = first_wrong(graph, algorithm.problem, ordered, deployment.factor)
    row = _row(job, graph, result.cost, wrong)
    return row._replace(
        preprocess_rounds=result.preprocess_rounds, query_rounds=result.query_rounds
    )


def _on_family(job: Job, algorithm: Algorithm, family: Declaration) -> Row:
    """At the parameters that give the best explicit bound. Odd seeds draw the answer yes."""
    _, _, size, k, seed, _ = job.key
    best = bound(family, size if family.defaults else None, {"k": k} if k else {}, None)
    sized = SizedFamily(family, best.parameters)
    inputs = "yes" if seed % 2 else "no"
    instance = instantiate(sized, None, None, inputs, seed=seed)
    experiment = Experiment(sized, algorithm, job.options, seed)
    network = experiment.network(instance)
    experiment.review(network, job.limited)
    simulation, ledger = experiment.whole_run(network, None)
    wrong = None
    if experiment.reduction.decides and not experiment.is_right(simulation, instance):
        wrong = f"its answers get {family.question.name} wrong"
    # A row has no room for a proviso, so it shows only a bound that needs none.
    certain = best.verdict != Verdict.UNKNOWN and not best.extrapolated
    sound = experiment.reduction.decides and certain
    row = _row(job, instance.graph, ledger.cost(), wrong)
    return row._replace(
        parameters=describe(best.parameters), lower_bound=best.rounds if sound else None
    )


def failure(job: Job, cause: str) -> Row:
    return Row(*job.key, "failed", cause)


def measure(job: Job) -> Row:
    try:
        with redirect_stdout(sys.stderr):
            algorithm, family = pickle.loads(job.files)
            algorithm = algorithm or find_algorithm(job.key.algorithm)
            if job.on_family:
                return _on_family(job, algorithm, family or find_family(job.key.graph))
            return _on_generator(job, algorithm)
    except LbkitError as error:
        return failure(job, error.with_flags)  # a row is the same whoever asked for it
    except Exception as error:  # one run must not end the sweep, whatever happens in it
        return failure(job, f"{type(error).__name__}: {error}")
