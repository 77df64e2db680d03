"""`verify --proof FILE.lean`, with stand-ins for Lean where its answer is what matters."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from lean.running import EVERY_THEOREM, needs_lean, section_of
from sources import STAR

import lbkit
from lbkit.reports.lean import modules, writing
from lbkit.reports.lean.checking import find_lean
from lbkit.reports.lean.document import END_OF_TRUST

STAND_IN = """#!{python}
import json, re, sys
if "--version" in sys.argv:
    sys.exit(print("Lean (version {version}, Release)"))
text = open(sys.argv[-1], encoding="utf-8").read()
line = text[: text.index("theorem cut")].count("\\n") + 2
def say(severity, data):
    print(json.dumps(dict(severity=severity, data=data, pos=dict(line=line))))
names = re.findall("#print axioms (.*)", text)
{body}
"""
AXIOMS = "for n in names: say('information', f\"'{{n}}' depends on axioms: [{}]\")"


@pytest.fixture
def star(write):
    return write("star.py", f"from lbkit import *\n{STAR}")


@pytest.fixture
def lean(write, monkeypatch):
    def stand_in(body, version="4.33.0"):
        path = write("lean", STAND_IN.format(python=sys.executable, version=version, body=body))
        path.chmod(0o755)
        monkeypatch.setenv("LBKIT_LEAN", str(path))

    return stand_in


@pytest.mark.parametrize("named", [None, "absent", sys.executable])
def test_without_lean_the_file_is_written_and_nothing_is_claimed(cli, star, monkeypatch, named):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setenv("LBKIT_LEAN", named or "")
    reply = cli("verify", star, "--proof", "star.lean", "--json")
    said = reply.json["lean"]
    assert (reply.status, said["accepted"], said["version"], said["axioms"]) == (0, None, None, [])
    assert {f"Star.{name}" for name in EVERY_THEOREM} <= {*said["theorems"]}
    assert "micromamba" in cli("verify", star, "--proof", "star.lean").out
    assert (star.parent / "star.lean").exists()


def test_acceptance_is_reported_with_its_axioms(cli, star, lean):
    lean(AXIOMS.format("propext,\\n Quot.sound"))
    reply = cli("verify", star, "--proof", "star.lean", "--json", "--html", "star.html")
    assert (reply.status, reply.json["lean"]["accepted"]) == (0, True)
    assert reply.json["lean"]["axioms"] == ["Quot.sound", "propext"]
    assert "Lean 4.33.0 accepts star.lean" in (star.parent / "star.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("body", "failed"),
    [
        ("say('error', 'no'); sys.exit(1)", "cut"),
        (AXIOMS.format("propext, sorryAx"), "Star.lower_bound"),
        ("pass", "Star.lower_bound"),
        (AXIOMS.format("propext") + "\nsys.exit(139)", None),
    ],
)
def test_anything_short_of_acceptance_exits_with_3(cli, star, lean, body, failed):
    lean(body, version="4.1.0")
    reply = cli("verify", star, "--proof", "star.lean", "--json")
    said = reply.json["lean"]
    assert (reply.status, said["accepted"]) == (3, False)
    assert said["failed"][:1] == ([failed] if failed else [])
    assert "written for Lean 4.33" in said["note"]


def test_a_refuted_family_has_no_lower_bound_in_its_file(cli, write, lean):
    lean(AXIOMS.format("propext"))
    wrong = write("wrong.py", "from lbkit import *\n" + STAR.replace("at_most(2)", "at_most(1)"))
    reply = cli("verify", wrong, "--proof", "wrong.lean", "--json")
    assert reply.status == 1
    assert not [
        name for name in reply.json["lean"]["theorems"] if "order" in name or "lower" in name
    ]
    assert "Star.solvable" not in reply.json["lean"]["theorems"]
    assert any(re.match("lower_bound.*refuted", each) for each in reply.json["lean"]["missing"])


@pytest.mark.parametrize("words", [["radius", "mst"], ["theorem-13"], []])
def test_a_file_is_of_one_family(cli, words, tmp_path):
    assert cli("verify", *words, "--proof", "p.lean").status == 2
    assert list(tmp_path.iterdir()) == []


def test_a_large_gadget_is_refused(cli, write, examples):
    gadget = json.loads((examples / "gadget.json").read_text("utf-8"))
    gadget["edges"] += [{"u": "hub", "v": f"v{at}"} for at in range(200)]
    reply = cli("verify", write("long.json", json.dumps(gadget)), "--proof", "p.lean")
    assert reply.status == 2 and "A Lean file takes up to" in reply.err


def test_the_file_is_the_same_each_time_and_cheats_nowhere(tmp_path):
    lbkit.save(lbkit.verify("kssp-directed"), tmp_path / "p.lean")
    text = (tmp_path / "p.lean").read_text("utf-8")
    assert text == writing.file_of(section_of("kssp-directed")).text
    assert not re.findall(r"\bsorry\b|native_decide|bv_decide|^axiom|^import|unsafe", text, re.M)
    trusted = text[: text.index(f"/-! # {END_OF_TRUST}")]
    assert not re.findall(r"^(?:theorem|macro|notation|syntax)", trusted, re.M)


def test_a_name_cannot_leave_its_comment():
    text = writing.file_of(section_of(STAR.replace('"star"', '"a -/ axiom b /- c"'))).text
    assert "-/ axiom" not in text and "b /- c" not in text


@needs_lean
def test_the_library_builds_alone_without_warnings(tmp_path):
    shutil.copytree(modules.FOLDER, tmp_path / "library", ignore=shutil.ignore_patterns(".lake"))
    lake = Path(find_lean()).with_name("lake")
    done = subprocess.run([lake, "build", "--wfail"], cwd=tmp_path / "library", capture_output=True)
    assert done.returncode == 0, done.stdout.decode()[-2000:]


def test_a_name_that_lean_allows_is_kept_and_the_others_are_listed():
    source = STAR.replace('f.vertex("hub"), f.vertex("bob")', 'f.vertex("a b"), f.vertex("a_b")')
    text = writing.file_of(section_of(source.replace("N=3", "seal=3"))).text
    assert "Here seal is spelt seal', a b is spelt a_b'." in " ".join(text.split())
