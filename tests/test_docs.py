"""The manual's examples. `console` and `pycon` blocks are run, and `...` matches anything."""

import doctest
import inspect
import re
import shlex
import shutil
from pathlib import Path

import pytest

import lbkit
from lbkit.kernel.terms import TRUE

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
API = ROOT / "docs" / "api.md"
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


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@every_page
def test_links_name_real_headings(page):
    links = re.findall(r"\]\(([\w/]+\.md)?#([^)]+)\)", page.read_text(encoding="utf-8"))
    lost = [
        (file, to) for file, to in links if to not in anchors(page.parent / (file or page.name))
    ]
    assert lost == []


def public_names():
    """Each object by the name that the API page gives it."""
    names = {name: getattr(lbkit, name) for name in lbkit.__all__}
    for prefix, module in (("primitives", lbkit.primitives), ("testing", lbkit.testing)):
        names |= {f"{prefix}.{name}": getattr(module, name) for name in module.__all__}
    return names


def real_signatures():
    """Of the public functions and methods, and of the classes that users call."""
    functions = {name: own for name, own in public_names().items() if inspect.isfunction(own)}
    functions |= {name: getattr(lbkit, name) for name in ("Family", "Options", "Oracle")}
    for prefix, kind in (("f", lbkit.Family), ("node", lbkit.Node), ("Oracle", lbkit.Oracle)):
        methods = inspect.getmembers(kind, inspect.isfunction)
        functions |= {f"{prefix}.{name}": own for name, own in methods if not name.startswith("_")}
    return {name: bare_signature(function) for name, function in functions.items()}


def bare_signature(function):
    """As the page writes it: with no annotations or `self`, and `...` for a default function."""
    parameters = []
    for parameter in inspect.signature(function).parameters.values():
        default = parameter.default
        if default is TRUE:
            default = True
        elif inspect.isfunction(default):
            default = ...
        if parameter.name != "self":
            parameters.append(parameter.replace(annotation=parameter.empty, default=default))
    text = str(inspect.Signature(parameters))
    return text.replace(repr(lbkit.Options()), "Options()").replace("Ellipsis", "...")


def test_the_api_page_has_every_signature_as_it_is():
    listed = re.sub(r" *#.*", "", "".join(blocks(API, "text"))).replace('"', "'")
    lines = re.sub(r"\n +", " ", listed).splitlines()
    shown = dict(re.fullmatch(r"([\w.]+)(\(.*\))", line).groups() for line in lines)
    assert shown == real_signatures()


def test_the_api_page_lacks_no_public_name():
    page, with_signature = API.read_text(encoding="utf-8"), real_signatures()
    others = [name.rpartition(".")[2] for name in public_names() if name not in with_signature]
    assert [name for name in others if f"`{name}`" not in page] == []
