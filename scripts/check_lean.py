"""Have Lean check every built-in family, or those named, and print how long it takes.

The exit status is 1 if Lean refuses a file, or if a proved family lacks its lower bound or order.
"""

import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import lbkit
from lbkit.constructions import SUMMARIES
from lbkit.reports.lean import checking, writing


def main(names):
    if checking.find_lean() is None:
        sys.exit("Lean is not installed. docs/lean.md says how to get it.")
    seconds, faults = [], 0
    for name in names:
        section = writing.only_section(lbkit.verify(name))
        with tempfile.TemporaryDirectory() as folder:
            started = time.perf_counter()
            written = writing.write(section, Path(folder, "proof.lean"))
            writing_time = time.perf_counter() - started
            result = checking.check(written)
            checking_time = time.perf_counter() - started - writing_time
        is_proved = section.theorem is not None and section.theorem.verdict == "proved"
        lacking = [each.partition(":")[0] for each in result.missing]
        faults += not result.accepted or (is_proved and bool({"lower_bound", "order"} & {*lacking}))
        seconds += [checking_time] if is_proved else []
        outcome = "accepted" if result.accepted else f"REFUSED at {', '.join(result.failed)}"
        without = f", without {', '.join(lacking)}" if lacking else ""
        times = f"{writing_time:5.1f} s to write, {checking_time:5.1f} s of Lean"
        print(f"{name:22}{times}  {outcome}{without}", flush=True)
    if seconds:
        print(f"Proved families: {len(seconds)}, with a median of {median(seconds):.0f} s of Lean.")
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or SUMMARIES))
