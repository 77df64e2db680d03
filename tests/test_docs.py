"""The manual's examples. `console` and `pycon` blocks are run, and `...` matches anything."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, *languages):
    pattern = rf"^```(?:{'|'.join(languages)})\n(.*?)^```"
    return re.findall(pattern, page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize(
    "page", [p for p in PAGES if blocks(p, "console", "pycon")], ids=lambda p: p.name
)
def test_the_examples_give_what_the_page_shows(page, cli, examples, tmp_path):
    shutil.copytree(examples, tmp_path / "examples")
    for example in re.split(r"(?m)^\$ lbkit ", "".join(blocks(page, "console")))[1:]:
        command, _, shown = example.partition("\n")
        reply = cli(*shlex.split(command))
        assert reply.status in (0, 1), reply.err
        assert doctest.OutputChecker().check_output(shown, reply.out, FLAGS), reply.out
    session = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    assert doctest.DocTestRunner(optionflags=FLAGS).run(session).failed == 0


def test_listings_are_excerpts_of_the_example_files(examples):
    files = [path.read_text(encoding="utf-8") for path in examples.iterdir() if path.is_file()]
    listings = [listing for page in PAGES for listing in blocks(page, "python", "json")]
    assert listings
    assert [listing for listing in listings if not any(listing in text for text in files)] == []


@every_page
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_figure_is_current(cli, tmp_path):
    cli("build", "dso-directed", "--out", "figure.svg")
    assert (tmp_path / "figure.svg").read_bytes() == (ROOT / "docs" / "figure.svg").read_bytes()
