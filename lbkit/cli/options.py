"""The flags that several commands share, and the reading of their values."""

import csv
import re
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..errors import InputError

FamilyName = Annotated[
    str, Argument(metavar="FAMILY", help="A name from `lbkit list`, a .py file or a gadget.")
]
Assignments = Annotated[
    list[str] | None,
    Option("-p", "--parameter", metavar="NAME=VALUE", help="Set a parameter."),
]
Vertices = Annotated[
    str | None,
    Option("--n", metavar="N", help="Choose the other parameters for N vertices."),
]
X = Annotated[str | None, Option("--x", metavar="BITS", help="Alice's input, row-major.")]
Y = Annotated[str | None, Option("--y", metavar="BITS", help="Bob's input.")]
Inputs = Annotated[str | None, Option(metavar="meet|disjoint|yes|no", help="Draw the inputs.")]
AsPrinted = Annotated[bool, Option("--as-printed", help="Leave out the repair edges.")]
Seed = Annotated[int, Option(metavar="N", help="For the coins and any drawn inputs.")]

AlgorithmName = Annotated[
    str | None,
    Option("--algorithm", metavar="A", help="A name or a .py file; the default suits the family."),
]
Rounds = Annotated[int | None, Option(metavar="T", help="Stop after T rounds.")]
Sssp = Annotated[str, Option(metavar="METHOD", help="bellman-ford or low-congestion.")]
Kssp = Annotated[str, Option(metavar="METHOD", help="Under dso-seb: plain, skeleton or approx.")]
Epsilon = Annotated[float, Option(metavar="E", help="Approximate within 1 + E.")]
Miss = Annotated[float, Option(metavar="P", help="The chance that sampling misses.")]
PaperConstants = Annotated[
    bool, Option("--paper-constants", help="Sample as much as the paper does.")
]
Bandwidth = Annotated[
    int | None, Option(metavar="B", help="The most bits in a message; by default, six words.")
]
MaxRounds = Annotated[
    int | None, Option(min=1, metavar="R", help="Past R rounds, a run counts as endless.")
]
NoLimit = Annotated[bool, Option("--no-limit", help="Run even if the estimate is past the limits.")]
Timeout = Annotated[
    float,
    Option(metavar="SECONDS", help="The effort for each claim, in seconds of an idle machine."),
]

Json = Annotated[bool, Option("--json", help="Print JSON, and nothing else.")]
Html = Annotated[Path | None, Option(metavar="FILE", help="Also write a web page.")]
Detail = Annotated[bool, Option("--detail", help="Show everything.")]
Trace = Annotated[Path | None, Option(metavar="FILE", help="Write every message as JSON Lines.")]


def whole(text: str, what: str) -> int:
    """A whole number, which may also be written as 1e9, 10^9 or 1_000."""
    found = re.fullmatch(r"(-?[0-9]{1,30})(?:([eE^])([0-9]{1,2}))?", text.strip().replace("_", ""))
    if not found:
        raise InputError(f"{what}={text!r:.40} is not a whole number.")
    base, power = int(found[1]), int(found[3] or 0)
    return base**power if found[2] == "^" else base * 10**power


def vertices(text: str | None) -> int | None:
    return None if text is None else whole(text, "n")


def parameters(assignments: list[str] | None) -> dict[str, int]:
    values: dict[str, int] = {}
    for assignment in assignments or ():
        name, equals, value = (part.strip() for part in assignment.partition("="))
        if not equals:
            raise InputError(f"-p {assignment} is not NAME=VALUE, such as -p k=4.")
        if values.setdefault(name, whole(value, name)) != whole(value, name):
            raise InputError(f"-p gives {name} two values.")
    return values


def listed(texts: list[str] | None) -> list[str]:
    """The items of a flag that may be repeated, and may hold a list in the style of a CSV row."""
    try:
        rows = [next(csv.reader([text], skipinitialspace=True), []) for text in texts or ()]
    except csv.Error as error:
        raise InputError(f"{texts} is not a list with commas between its items.") from error
    return [item.strip() for row in rows for item in row if item.strip()]
