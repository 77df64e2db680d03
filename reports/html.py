"""A result as one web page that needs no network."""

from __future__ import annotations

from functools import cache
from html import escape
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

import jinja2
from markupsafe import Markup

from lbkit.family.instance import Instance
from lbkit.family.sized_family import SizedFamily
from lbkit.prove.verdicts import Section
from lbkit.runtime.display import Displayed

from . import charts, communication, matrices, verdicts, wording
from .figures import drawing, svg

if TYPE_CHECKING:
    from lbkit.reductions.audits.audit import Audit


def _figure(drawn: drawing.Drawing) -> Markup:
    template = Markup("<figure><div class=wide>{}</div><figcaption>{}. {}</figcaption></figure>")
    return template.format(Markup(svg.render(drawn, with_caption=False)), drawn.title, drawn.legend)


def _section_figures(section: Section) -> list[Markup]:
    """A statement's families, or a witness's graph. A family's own figure is in its proof."""
    witness = next(
        (c.witness for c in section.claims if c.verdict == "refuted" and c.witness), None
    )
    if section.of_family and witness and witness.x and witness.y:
        sized = SizedFamily(section.families[0].family, witness.parameters)
        return [_figure(drawing.of_instance(Instance(sized, witness.x, witness.y)))]
    if section.of_family:
        return []
    return [_figure(drawing.of_family(sized)) for sized in section.families]


def _written(section: Section) -> dict[str, object]:
    """A family's proof, and its typeset claims by id."""
    if not section.of_family:
        return {"proof": "", "lines": {}}
    from lbkit.reductions.theorem.outline import FamilySection

    from .proof import web
    from .proof.compose import compose

    assert isinstance(section, FamilySection)
    document = compose(section)
    lines = {id: web.line(text) for id, text in document.claim_lines.items()}
    return {"proof": web.render(document), "lines": lines}


def _slider(result: Audit) -> dict[str, object]:
    """The figure, and what the page's script needs to colour it for any round."""
    drawn, schedule = drawing.of_instance(result.instance, with_path=False), result._schedule
    assert schedule is not None
    rounds = result.cost.rounds
    steps = {
        "known": {
            v: [min(int(last[v]), rounds) for last in (schedule.alice, schedule.bob)]
            for v in drawn.dots
        },
        "crossings": [
            each for each in result._crossings if each[1] in drawn.dots and each[2] in drawn.dots
        ],
        "traffic": {row.round: row[1:] for row in result.cut.per_round},
    }
    return {"figure": _figure(drawn), "steps": steps}


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["n"] = "{:,}".format
    environment.globals.update(
        wording=wording,
        verdicts=verdicts,
        charts=charts,
        communication=communication,
        matrices=matrices,
        slider=_slider,
        written=_written,
        section_figures=_section_figures,
        instance_figure=lambda instance: _figure(drawing.of_instance(instance)),
        by_series=lambda fits: [
            (name, list(group)) for name, group in groupby(fits, lambda f: f.series)
        ],
    )
    return environment


def page(template: str, result: Displayed) -> str:
    return _environment().get_template(template).render(result=result)


def framed(content: str, height: int) -> str:
    """A page in a frame, so that its styles and its script stay apart from a notebook's."""
    style = f"width:100%;height:{height}px;border:0;resize:vertical"
    return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{escape(content)}"></iframe>'
