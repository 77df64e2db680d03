"""Charts and typeset formulas, as SVG to go inside a page."""

from __future__ import annotations

import hashlib
import io
import re
import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullFormatter

from . import wording

if TYPE_CHECKING:
    from lbkit.reductions.audits.audit import Audit
    from lbkit.sweeps.summary import Fit

_MOST_POINTS = 600


def _svg(figure: Figure, label: str) -> str:
    """Ids get a prefix of their own, since a page holds many of these."""
    text = io.StringIO()
    with matplotlib.rc_context({"svg.hashsalt": "lbkit"}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        blank = dict.fromkeys(("Date", "Creator", "Format", "Type"))
        figure.savefig(
            text,
            format="svg",
            bbox_inches="tight",
            pad_inches=0.04,
            transparent=True,
            metadata=blank,
        )
    svg = text.getvalue()
    svg = re.sub(r"<!--.*?-->|<style.*?</style>", "", svg[svg.index("<svg") :], flags=re.S)
    prefix = hashlib.sha256(svg.encode()).hexdigest()[:6]
    svg = re.sub(r'( id="|href="#|url\(#)', rf"\1m{prefix}", svg)
    return svg.replace("<svg", f'<svg role="img" aria-label="{label}"', 1)


def _axes(width: float, height: float) -> tuple[Figure, Axes]:
    figure = Figure((width, height))
    axes = figure.subplots()
    axes.spines[["top", "right"]].set_visible(False)
    return figure, axes


def formula(latex: str) -> str:
    figure = Figure((0.1, 0.1))
    figure.text(0, 0, f"${latex}$", fontsize=14, math_fontfamily="cm")
    return _svg(figure, "The statement's bound")


def crossing_bits(result: Audit) -> str:
    figure, axes = _axes(7.2, 3)
    for field, colour in (("wire_bits", "#9DC3E6"), ("payload_bits", "#1F6FB4")):
        bins, span = wording.peaks(result, field, _MOST_POINTS)
        edges = np.arange(len(bins) + 1) * span + 0.5
        axes.stairs(bins, edges, fill=True, color=colour, label=field.replace("_", " "))
    if (allowed := result.cut.allowed_per_round) is not None:
        until = min(result.horizon if result.horizon is not None else np.inf, result.cost.rounds)
        axes.hlines(
            allowed, 0.5, until + 0.5, "#D0021B", lw=2, label=f"budget: {allowed:,} per round"
        )
    if result.horizon is not None and result.horizon <= result.cost.rounds:
        axes.axvline(
            result.horizon + 0.5,
            color="#555",
            ls="--",
            lw=1,
            label=f"horizon: round {result.horizon:,}",
        )
    axes.set(
        xlabel="round", ylabel="bits, both directions", xlim=(0.5, max(result.cost.rounds, 1) + 0.5)
    )
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=4, frameon=False, fontsize=9)
    return _svg(figure, "Bits across the cut by round")


def growth(fits: Sequence[Fit]) -> str:
    figure, axes = _axes(4.6, 3.1)
    for number, fit in enumerate(fits):
        colour, (sizes, values) = f"C{number}", np.transpose(fit.points)
        ends = [float(sizes.min()), float(sizes.max())]
        label = f"{fit.measure}: {wording.exponent(fit)}"
        axes.loglog(sizes, values, "o", ms=4, color=colour)
        axes.loglog(ends, [fit.fitted(n) for n in ends], color=colour, lw=1.2, label=label)
        if fit.claimed_exponent is not None:
            claimed = [fit.as_claimed(n) for n in ends]
            axes.loglog(
                ends, claimed, ":", color=colour, label=f"claimed: {fit.claimed_exponent:g}"
            )
    ticks = sorted({n for fit in fits for n, _ in fit.points})
    axes.set_xticks(ticks[:: -(-len(ticks) // 6)])
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.0f}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.set_xlabel("n")
    axes.legend(
        loc="upper center", bbox_to_anchor=(0.5, -0.2), ncols=2, frameon=False, fontsize=8.5
    )
    return _svg(figure, "Cost against n, on logarithmic axes")
