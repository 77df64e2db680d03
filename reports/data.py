"""Results as JSON. Distances stay exact, and null is infinity."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import asdict
from decimal import Decimal
from typing import TYPE_CHECKING

from .source import found_in

if TYPE_CHECKING:
    from lbkit.commands.listing import Listing
    from lbkit.communication.analysis import Complexity
    from lbkit.family.instance import Instance
    from lbkit.prove.verdicts import Claim, Verification, Witness
    from lbkit.reductions.audits.audit import Audit
    from lbkit.reductions.audits.fool import Fooling
    from lbkit.reductions.theorem.bound import Bound
    from lbkit.sweeps.summary import Sweep
    from lbkit.upper.results import Answer, Run

Object = dict[str, object]


def _pick(source: object, names: str) -> Object:
    return {name: getattr(source, name) for name in names.split()}


def _witness(witness: Witness | None) -> Object | None:
    return None if witness is None else _pick(witness, "x y summary parameters paths command sets")


def _claim(claim: Claim) -> Object:
    fields = _pick(claim, "id statement verdict scope evidence rests_on stated gave_up")
    if claim.rests_on:
        fields |= _pick(claim, "cross_checks assumes repairs order deterministic_order")
        fields |= _pick(claim, "multigraph sizes approximation network_diameter problem model")
    return fields | {
        "witness": _witness(claim.witness),
        "amended": claim.amended and _claim(claim.amended),
    }


def verification(result: Verification) -> Object:
    subjects = {id(c): s.title for s in reversed(result.sections) for c in s.claims}
    subjects |= {id(s.theorem): s.title for s in result.sections}
    return {
        "holds": result.holds,
        "claims": [_claim(claim) | {"subject": subjects[id(claim)]} for claim in result.claims],
        "found": [line for section in result.sections for line in found_in(section)],
        "warnings": [_witness(warning) for s in result.sections for warning in s.warnings],
        "lean": asdict(result.lean) if result.lean else None,
    }


def _costs(result: Run | Audit) -> Object:
    cost = _pick(result.cost, "rounds messages bits bandwidth congestion max_words_per_node")
    if result.cost.uncounted:
        cost |= _pick(result.cost, "uncounted")
    if result.query_rounds is not None:
        cost |= _pick(result, "preprocess_rounds query_rounds")
    return {
        "cost": cost,
        "phases": [asdict(phase) for phase in result.cost.phases],
        "busiest_links": [asdict(link) for link in result.cost.busiest_links],
        "notes": result.notes,
    }


def _answer(answer: Answer) -> Object:
    return {key: v for key, v in answer._asdict().items() if v is not None or key == "distance"}


def run(result: Run) -> Object:
    about: Object = {"algorithm": result.algorithm, "graph": asdict(result.graph)}
    if result.values:
        about |= {"value": result.value, "values": list(result.values)}
    if result.correct is not None:
        about |= _pick(result, "correct wrong")
    return about | _costs(result) | {"answers": map(_answer, result.answers)}


def describe_instance(instance: Instance) -> Object:
    return {"family": instance.family} | _pick(instance, "parameters x y")


def instance(instance: Instance) -> Object:
    return (
        describe_instance(instance)
        | {
            "disjoint": instance.disjoint,
            "problem": instance._question.name,
            "answer": instance.answer,
        }
        | _pick(instance.graph, "n m directed")
    )


def audit(result: Audit) -> Object:
    cut = _pick(
        result.cut,
        "schedule slots payload_bits wire_bits control_bits budget within_budget "
        "busiest budgeted_wire_bits allowed_wire_bits budget_share",
    )
    return (
        describe_instance(result.instance)
        | {"inputs_disjoint": result.instance.disjoint, "problem": result.instance._question.name}
        | _pick(result, "answer is_right correct")
        | _pick(result, "algorithm holds disjoint matches_whole_run horizon stopped recovered_x")
        | _costs(result)
        | {"cut": cut | {"per_round": [row._asdict() for row in result.cut.per_round]}}
    )


def bound(result: Bound) -> Object:
    fields = _pick(
        result,
        "family parameters vertices bits bandwidth rounds trivial "
        "verdict steps randomised order deterministic_order problem extrapolated notes",
    )
    return fields | {"claims": [_claim(claim) for claim in result.claims]}


def fooling(result: Fooling) -> Object:
    fields = _pick(
        result, "family algorithm bits rounds fooled transcripts worst_rounds collision inputs"
    )
    return fields | {"witness": _witness(result.witness)}


def sweep(result: Sweep) -> Object:
    return {
        "rows": [row._asdict() for row in result.rows],
        "fits": [fit._asdict() for fit in result.fits],
        "break_even": [point._asdict() for point in result.break_even],
    }


def complexity(result: Complexity) -> Object:
    fields = _pick(
        result,
        "problem bits rank fooling_set deterministic lower lower_reason upper upper_reason "
        "fooling_value fooling_cells notes row_names column_names",
    )
    return fields | {
        "matrix": ["".join(map(str, row)) for row in result.matrix.astype(int).tolist()],
        "protocol": asdict(result.protocol),
        "rectangles": [rectangle._asdict() for rectangle in result.rectangles],
    }


def listing(result: Listing) -> Object:
    return {kind: [entry._asdict() for entry in entries] for kind, entries in vars(result).items()}


def _item(value: object) -> str:
    """One line. The json module would turn a decimal distance into a float or a string."""
    if isinstance(value, Decimal):
        return f"{value:f}"
    if not isinstance(value, dict) or not isinstance(distance := value.get("distance"), Decimal):
        return json.dumps(value)
    others = json.dumps({key: held for key, held in value.items() if key != "distance"})
    return f'{others[:-1]}, "distance": {distance:f}}}'


def as_json(content: Object) -> Iterator[str]:
    """The text in pieces, with each item of a top-level list on a line of its own."""
    opening = "{"
    for key, value in content.items():
        yield f'{opening}\n "{key}": '
        opening = ","
        if isinstance(value, list | map):
            yield "["
            separator = ""
            for item in value:
                yield f"{separator}\n  {_item(item)}"
                separator = ","
            yield "]"
        else:
            yield _item(value)
    yield "\n}\n"
