"""An algorithm posed on a family, to be run whole or split between Alice and Bob."""

from __future__ import annotations

import pickle

from lbkit.congest.algorithm import Algorithm
from lbkit.congest.copying import dumps
from lbkit.congest.engine import Observer, Simulation
from lbkit.congest.ledger import Ledger
from lbkit.congest.network import Network
from lbkit.errors import InputError
from lbkit.family.instance import Instance
from lbkit.family.sized_family import BOB, SizedFamily
from lbkit.graphs.graph import INF, Ints
from lbkit.lookup import find_algorithm
from lbkit.twoparty.party import Outcome, Protocol
from lbkit.twoparty.schedule import Schedule, declared
from lbkit.twoparty.simulate import simulate
from lbkit.upper.deployment import size_of
from lbkit.upper.estimates import refuse_if_huge
from lbkit.upper.options import Options

from .reduction import Reduction, Unposed, default_algorithm

PAST_HORIZON = 4
WITHOUT_HORIZON = 16


def _default_rounds(sized: SizedFamily) -> int:
    """A little past the horizon of the family's own cut. It depends on the size alone."""
    schedule = declared(sized)
    if schedule is None or schedule.horizon is None:
        return WITHOUT_HORIZON
    return schedule.horizon + PAST_HORIZON


class Experiment:
    """An algorithm posed on a family at one size, ready to run on any inputs."""

    def __init__(
        self,
        sized: SizedFamily,
        algorithm: Algorithm | None,
        options: Options,
        seed: int,
        rounds: int | None = None,
        max_rounds: int | None = None,
        bandwidth: int | None = None,
    ) -> None:
        if rounds is not None and not 0 <= rounds < INF:
            raise InputError(f"rounds={rounds} is out of range. Use 0 or more.")
        algorithm = algorithm or find_algorithm(default_algorithm(sized.family))
        self.algorithm = algorithm
        if algorithm.solves_nothing:
            rounds = _default_rounds(sized) if rounds is None else rounds
            self.reduction: Reduction = Unposed(sized, rounds)
        else:
            self.reduction = Reduction(sized, algorithm, options)
        self.sized, self.seed, self.rounds = sized, seed, rounds
        self.bandwidth = bandwidth
        task = algorithm.whole_task(
            self.reduction.public, self.reduction.inputs, rounds, max_rounds
        )
        try:
            # Taken before any run, so that no run can leave state behind for another.
            self._task = dumps(task)
        except Exception as error:
            raise InputError(
                f"{algorithm.name} cannot be copied to Alice and Bob: {error}."
            ) from error

    def network(self, instance: Instance) -> Network:
        return Network(instance.graph, self.sized.max_weight, self.bandwidth)

    def review(self, network: Network, limited: bool) -> list[str]:
        """Refuse a run that cannot fit, and return what its report should say."""
        algorithm = self.algorithm
        size = size_of(network, self.reduction.asked, self.reduction.public)
        if limited and algorithm.estimate:
            refuse_if_huge(algorithm.name, algorithm.estimate(size))
        return algorithm.notes(size)

    def is_right(self, simulation: Simulation, instance: Instance) -> bool:
        """Whether the answers of a whole-graph run solve the family's communication problem."""
        answers = {v: node.answers for v, node in simulation.nodes.items()}
        return self.reduction.is_right(instance, *self.reduction.decider(answers, BOB, instance.y))

    def whole_run(
        self, network: Network, observer: Observer | None, watched: Ints | None = None
    ) -> tuple[Simulation, Ledger]:
        simulation = Simulation(network, self.seed)
        ledger = simulation.run(pickle.loads(self._task), observer, watched=watched)
        return simulation, ledger

    def split_run(
        self, instance: Instance, schedule: Schedule, whole_rounds: int
    ) -> tuple[Outcome, Outcome]:
        self.reduction.require_decidable(schedule)
        # A run that outlasts the whole-graph run differs from it already, so it may be given up.
        protocol = Protocol(
            sized=self.sized,
            schedule=schedule,
            task=self._task,
            judge=self.reduction.decider,
            seed=self.seed,
            give_up_after=2 * whole_rounds + 100,
            bandwidth=self.bandwidth,
        )
        return simulate(protocol, instance.x, instance.y)
