import json
import re
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest

import lbkit
from lbkit.constructions import BY_TOPIC
from lbkit.reports.gallery import TOPICS

ROOT = Path(__file__).parent.parent.parent


def targets(page):
    found = re.findall(r"(?<!\\)\]\(([^)#]+)\)", page.read_text(encoding="utf-8"))
    return [page.parent / unquote(target) for target in found]


def test_every_topic_has_a_heading():
    assert list(TOPICS) == list(BY_TOPIC)


def test_a_page_of_a_few_families(cli, examples, tmp_path):
    names = [examples / "gadget.json", "cycle-directed", "apsp-weighted"]
    assert cli("gallery", *names, "--out", "my page.md").status == 0
    page = tmp_path / "my page.md"
    text = page.read_text(encoding="utf-8")
    assert re.findall("^## (.*)", text, re.MULTILINE) == ["Distances", "Cycles", "Other families"]
    assert "| [cycle-directed](#cycle-directed) | Cycles | Ω(n/log n) | proved |" in text
    assert lbkit.verify("cycle-directed").sections[0].theorem.statement in text
    assert "after Censor-Hillel, Khoury and Paz" in text
    assert [path.suffix for path in targets(page)] == [".py", ".svg"] * 2 + [".json", ".svg"]
    assert all(path.exists() for path in targets(page))
    for figure in (tmp_path / "my page").iterdir():
        ElementTree.parse(figure)


def test_a_users_text_stays_text(cli, examples, write, tmp_path):
    source = (examples / "relay.py").read_text(encoding="utf-8")
    source = re.sub(r'Family\("[^"]*"', 'Family("../<b>|[a](b)"', source)
    files = [write(name, f'"""<i>*Me*\n\n# and you"""\n{source}') for name in ("a.py", "b (1).py")]
    assert cli("gallery", *files, "--out", "g.md").status == 0
    text = (tmp_path / "g.md").read_text(encoding="utf-8")
    assert r"### ../\<b\>\|\[a\]\(b)" in text and r"\<i\>\*Me\* \# and you" in text
    assert sorted(path.name for path in (tmp_path / "g").iterdir()) == ["b-a-b-2.svg", "b-a-b.svg"]
    assert all(path.exists() for path in targets(tmp_path / "g.md"))


def test_a_false_family_gets_no_theorem(cli, examples, write, tmp_path):
    gadget = json.loads((examples / "gadget.json").read_text()) | {"meet": {"exactly": 4}}
    assert cli("gallery", write("false.json", json.dumps(gadget)), "--out", "g.md").status == 1
    text = (tmp_path / "g.md").read_text(encoding="utf-8")
    assert "**No theorem:** meet is refuted" in text and "**Theorem" not in text


@pytest.mark.parametrize(
    "words", [["--out", "g.txt"], ["--out", "absent/g.md"], ["radius", "radios", "--out", "g.md"]]
)
def test_bad_input_writes_nothing(cli, words, tmp_path):
    assert cli("gallery", *words).status == 2
    assert list(tmp_path.iterdir()) == []


@pytest.mark.slow
def test_the_committed_page_is_current(cli, tmp_path):
    def content(folder):
        text = (folder / "gallery.md").read_text(encoding="utf-8")
        figures = {path.name: path.read_bytes() for path in (folder / "gallery").iterdir()}
        # What Lean says is compared where there is a Lean, for some families.
        text = re.sub(r"(?m)^((?:\|[^|\n]*){4}\|)[^|\n]*\|$", r"\1", text)
        text = re.sub(r"\n\nThe last column is what Lean.*", "", text)
        # The way to a family's file depends on where the page is.
        return re.sub(r"\]\([^)]*/constructions/", "](", text).splitlines(), figures

    assert cli("gallery", "--out", "gallery.md").status == 0
    assert content(tmp_path) == content(ROOT / "docs"), (
        "Run lbkit gallery --lean --out docs/gallery.md"
    )
