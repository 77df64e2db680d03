"""A verifier for lower bounds in the CONGEST model.

The names in `__all__`, in `lbkit.primitives` and in `lbkit.testing` are the public interface.
These load on first use, so that the command line starts at once.

The examples in their docstrings assume `from lbkit import *` and `import networkx as nx`.
"""

import importlib as _importlib
from typing import TYPE_CHECKING

from . import reports as _reports
from .runtime import display as _display

__version__ = "0.1.0"

# Here, and not in `api`, so that a result shows itself even if it only came out of a pickle.
_display.register(text=_reports.as_text, html=_reports.embedded)

_HOMES = {
    "api": "Oracle audit bound build complexity fool read_graph run save sweep verify",
    "communication.analysis": "Complexity",
    "congest.algorithm": "Algorithm algorithm",
    "congest.ledger": "Cost",
    "congest.messages": "DISTANCE VERTEX message",
    "congest.node": "Node",
    "errors": "InputError LbkitError ModelError PartyError ScheduleError TooLargeError",
    "family.claims": "Bounds Measure at_least at_most exactly",
    "family.declare": "Family",
    "kernel.terms": "Expr bit_of ceil_log2 common_bit differing_bit is_prime ite",
    "family.hints": "HOP Hint along closed_set embedding path potential rooted_at short_routes "
    "two_paths unrolled",
    "family.instance": "Instance",
    "family.measures": "colourable components contains diameter distance dominating_set "
    "eccentricity independent_set labelling max_cut measure min_cut min_cycle radius replacement "
    "second_path spanning_tree vertex_cover",
    "kernel.family": "Group Vertex",
    "family.sums": "sum_of",
    "graphs.graph": "Graph",
    "prove.verdicts": "Claim Verdict Verification Witness",
    "reductions.audits.audit": "Audit",
    "reductions.audits.fool": "Fooling",
    "reductions.theorem.bound": "Bound",
    "sweeps.summary": "Sweep",
    "upper.options": "Options",
    "upper.results": "Answer Run",
}

# Tools read the first branch, and Python runs the second. A test keeps the two alike.
# With `__getattr__` in view, a type checker would accept any name.
if TYPE_CHECKING:
    from . import primitives as primitives
    from . import testing as testing
    from .api import Oracle as Oracle
    from .api import audit as audit
    from .api import bound as bound
    from .api import build as build
    from .api import complexity as complexity
    from .api import fool as fool
    from .api import read_graph as read_graph
    from .api import run as run
    from .api import save as save
    from .api import sweep as sweep
    from .api import verify as verify
    from .communication.analysis import Complexity as Complexity
    from .congest.algorithm import Algorithm as Algorithm
    from .congest.algorithm import algorithm as algorithm
    from .congest.ledger import Cost as Cost
    from .congest.messages import DISTANCE as DISTANCE
    from .congest.messages import VERTEX as VERTEX
    from .congest.messages import message as message
    from .congest.node import Node as Node
    from .errors import InputError as InputError
    from .errors import LbkitError as LbkitError
    from .errors import ModelError as ModelError
    from .errors import PartyError as PartyError
    from .errors import ScheduleError as ScheduleError
    from .errors import TooLargeError as TooLargeError
    from .family.claims import Bounds as Bounds
    from .family.claims import Measure as Measure
    from .family.claims import at_least as at_least
    from .family.claims import at_most as at_most
    from .family.claims import exactly as exactly
    from .family.declare import Family as Family
    from .family.hints import HOP as HOP
    from .family.hints import Hint as Hint
    from .family.hints import along as along
    from .family.hints import closed_set as closed_set
    from .family.hints import embedding as embedding
    from .family.hints import path as path
    from .family.hints import potential as potential
    from .family.hints import rooted_at as rooted_at
    from .family.hints import short_routes as short_routes
    from .family.hints import two_paths as two_paths
    from .family.hints import unrolled as unrolled
    from .family.instance import Instance as Instance
    from .family.measures import colourable as colourable
    from .family.measures import components as components
    from .family.measures import contains as contains
    from .family.measures import diameter as diameter
    from .family.measures import distance as distance
    from .family.measures import dominating_set as dominating_set
    from .family.measures import eccentricity as eccentricity
    from .family.measures import independent_set as independent_set
    from .family.measures import labelling as labelling
    from .family.measures import max_cut as max_cut
    from .family.measures import measure as measure
    from .family.measures import min_cut as min_cut
    from .family.measures import min_cycle as min_cycle
    from .family.measures import radius as radius
    from .family.measures import replacement as replacement
    from .family.measures import second_path as second_path
    from .family.measures import spanning_tree as spanning_tree
    from .family.measures import vertex_cover as vertex_cover
    from .family.sums import sum_of as sum_of
    from .graphs.graph import Graph as Graph
    from .kernel.family import Group as Group
    from .kernel.family import Vertex as Vertex
    from .kernel.terms import Expr as Expr
    from .kernel.terms import bit_of as bit_of
    from .kernel.terms import ceil_log2 as ceil_log2
    from .kernel.terms import common_bit as common_bit
    from .kernel.terms import differing_bit as differing_bit
    from .kernel.terms import is_prime as is_prime
    from .kernel.terms import ite as ite
    from .prove.verdicts import Claim as Claim
    from .prove.verdicts import Verdict as Verdict
    from .prove.verdicts import Verification as Verification
    from .prove.verdicts import Witness as Witness
    from .reductions.audits.audit import Audit as Audit
    from .reductions.audits.fool import Fooling as Fooling
    from .reductions.theorem.bound import Bound as Bound
    from .sweeps.summary import Sweep as Sweep
    from .upper.options import Options as Options
    from .upper.results import Answer as Answer
    from .upper.results import Run as Run
else:
    _HOME_OF = {name: module for module, names in _HOMES.items() for name in names.split()}
    __all__ = sorted(_HOME_OF)

    def __getattr__(name):
        if name in ("primitives", "testing"):
            return _importlib.import_module(f"lbkit.{name}")
        if name not in _HOME_OF:
            raise AttributeError(f"module 'lbkit' has no attribute {name!r}")
        return getattr(_importlib.import_module(f"lbkit.{_HOME_OF[name]}"), name)

    def __dir__():
        return [*__all__, "__version__"]
