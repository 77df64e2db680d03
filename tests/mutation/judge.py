"""What lbkit says of a mutant, held against the brute force."""

import traceback
from dataclasses import dataclass, field

import lbkit
from lbkit.elaborate import all_sizes, cuts
from lbkit.family.sized_family import SizedFamily
from lbkit.lookup import find_family
from lbkit.reductions.theorem.theorem import Theorem
from lbkit.runtime.effort import effort_limit

from . import growth, language, premises, slots
from .network import Network, count, vertex_count

PROOF_SECONDS = 3
SEARCH_SECONDS = 0.3
"""For each claim of a false theorem, since lbkit spends all that it has looking for a witness."""
GAP = ("meet", "disjoint")
REDUCTION = (*GAP, "apart", "halves", "cut", "answers")
PREMISES = (*REDUCTION, "bound")
STANDING = ("proved", "repaired", "assumed")
REPLAYED_VERTICES = 3000


@dataclass
class Outcome:
    faults: dict = field(default_factory=dict)
    """By claim id: why the brute force finds it false."""
    verdict: str = "refused"
    """On the theorem: proved, refuted, undecided, or refused with an `LbkitError`."""
    bound: str = "refused"
    rounds: int | None = None
    order: dict | None = None
    multigraph: bool = False
    errors: list = field(default_factory=list)
    """What lbkit got wrong: pairs of a kind and its details."""

    @property
    def false(self):
        return bool(self.faults.keys() & {*PREMISES, "exists"})


def load(source):
    scope = {}
    exec(source, scope)
    return scope["f"]


class Trial:
    def __init__(self, mutant, whole):
        self.mutant, self.whole, self.spec = mutant, whole, language.read(mutant.source)
        self.outcome, self._faults = Outcome(), {}

    def run(self):
        for size in self.mutant.sizes:
            if not self.outcome.false:
                self.faults_at(size)
        start, exponents = self.mutant.sizes[0], self.mutant.exponents
        if self.spec.stated and growth.stated_is_too_high(self.spec, start, exponents):
            self.outcome.faults["bound"] = f"no sizes reach {self.spec.stated}"
        hopeless = self.outcome.faults.keys() & {*REDUCTION, "exists"}
        seconds = SEARCH_SECONDS if hopeless else 1
        limits = {
            self.ask_provers: PROOF_SECONDS,
            self.ask_theorem: seconds,
            self.ask_bound: seconds,
        }
        for question, limit in limits.items():
            try:
                with effort_limit(limit):
                    question(load(self.mutant.source))
            except lbkit.LbkitError:
                continue
            except Exception:
                self.blame("crash", traceback.format_exc())
        return self.outcome

    def blame(self, kind, details):
        self.outcome.errors.append((kind, details))

    def faults_at(self, size, pairs=None):
        key = str(sorted(size.items())), str(pairs)
        if key not in self._faults:
            self._faults[key] = premises.faults(Network(self.spec, size), pairs)
        for id, why in self._faults[key].items():
            self.outcome.faults.setdefault(id, f"at {size}, {why}")
        return self._faults[key]

    def ask_provers(self, family):
        """A counterexample would mask a false proof, so the kernel is asked alone."""
        declaration, faults = find_family(family), self.outcome.faults
        for statement in declaration.statements:
            if statement.id in faults and all_sizes.prove(declaration, statement).proved:
                self.blame("false claim proved", f"{statement.id}: {faults[statement.id]}")
        if "cut" in faults and cuts.prove_cut(declaration).proved:
            self.blame("false claim proved", f"cut: {faults['cut']}")

    def ask_theorem(self, family):
        outcome, theorem = self.outcome, Theorem([SizedFamily(find_family(family), {})])
        claims = [theorem.premise(id) for id in PREMISES if id in outcome.faults]
        for claim in claims:
            if claim.verdict in STANDING:
                self.blame("false claim proved", f"{claim.id}: {outcome.faults[claim.id]}")
        if not self.whole and any(claim.verdict == "refuted" for claim in claims):
            outcome.verdict = "refuted"
            self.replay(claims)
            return
        conclusion = theorem.conclusion
        if conclusion.verdict == "refuted":
            outcome.verdict = "refuted"
            self.replay(map(theorem.premise, REDUCTION))
        else:
            outcome.verdict = "proved" if conclusion.verdict in STANDING else "undecided"
        if outcome.verdict != "proved":
            return
        if outcome.false:
            self.blame("false theorem proved", str(outcome.faults))
        networks = (Network(self.spec, size) for size in self.mutant.sizes)
        outcome.multigraph = any(network.has_parallel_edges() for network in networks)
        if outcome.multigraph and not conclusion.multigraph:
            self.blame("multigraph called a graph", conclusion.statement)
        outcome.order = conclusion.order and dict(conclusion.order)
        start, exponents = self.mutant.sizes[0], self.mutant.exponents
        if not (outcome.order and self.spec.cut):
            outcome.order = None
        elif growth.order_is_too_high(self.spec, start, exponents, outcome.order):
            self.blame("order too high", str(outcome.order))

    def replay(self, claims):
        """A refuted gap's witness must break it here too. Others show where to look."""
        for claim in claims:
            if claim.verdict != "refuted" or not claim.witness:
                continue
            size, x, y = dict(claim.witness.parameters), claim.witness.x, claim.witness.y
            if size.keys() != self.spec.defaults.keys():
                continue
            if max(vertex_count(self.spec, size), count(self.spec.bits, size)) > REPLAYED_VERTICES:
                continue
            if claim.id in GAP and x is not None:
                bits = Network(self.spec, size).bits
                pair = [frozenset(b for b, on in zip(bits, each) if on == "1") for each in (x, y)]
                if not self.faults_at(size, [pair]).keys() & {claim.id, "exists"}:
                    self.blame("witness does not replay", f"{claim.id}: {claim.witness}")
            elif not self.outcome.false:
                self.faults_at(size)

    def ask_bound(self, family):
        outcome, size, bandwidth = self.outcome, self.mutant.sizes[-1], self.mutant.bandwidth
        bound = lbkit.bound(family, size, bandwidth=bandwidth)
        outcome.rounds = bound.rounds
        if not bound.rounds:  # 0 rounds is true of any problem
            outcome.bound = "withheld"
            return
        said = f"{bound.rounds} rounds at {size}, B={bandwidth}"
        faults = self.faults_at(size)
        if not faults.keys() & {*REDUCTION, "exists"}:
            outcome.bound = "compared"
            if not slots.justifies(Network(self.spec, size), bound.rounds, bandwidth):
                self.blame("bound too high", said)
        elif bound.extrapolated or bound.verdict == "unknown":
            outcome.bound = "false, with a proviso"
        else:
            outcome.bound = "false"
            self.blame("bound too high", f"{said}, with no proviso, though {faults}")


def judge(mutant, whole=True):
    """Unless `whole`, a refuted premise stands for the conclusion, which costs all the others."""
    return Trial(mutant, whole).run()
