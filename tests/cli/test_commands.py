import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
from harness import LBKIT

import lbkit

COMMANDS = [
    "verify",
    "list",
    "build",
    "audit",
    "run",
    "bound",
    "fool",
    "sweep",
    "complexity",
    "gallery",
]
COST = {"rounds", "messages", "bits", "bandwidth", "congestion", "max_words_per_node"}


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example(cli, command):
    assert f"  lbkit {command}" in cli(command, "--help").out


def test_help_loads_nothing_heavy():
    code = "import sys, lbkit.cli.app; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numpy", "numba", "z3", "sympy", "networkx"} & set(loaded)


def test_json_keys(cli, examples):
    claim, *_ = cli("verify", examples / "gadget.json", "--json").json["claims"]
    assert {"id", "statement", "verdict", "scope", "witness"} <= set(claim)

    network = examples / "network.csv"
    run = cli("run", "dso-naive", network, "--queries", examples / "queries.csv", "--json").json
    assert set(run["cost"]) == COST | {"preprocess_rounds", "query_rounds"}
    assert [answer["distance"] for answer in run["answers"]] == [4.8, 3.6, None]
    assert sum(phase["rounds"] for phase in run["phases"]) == run["cost"]["rounds"]

    audit = cli("audit", "kssp-directed", "--inputs", "disjoint", "--json").json
    assert (audit["disjoint"], audit["matches_whole_run"], audit["horizon"]) == (True, True, 3)
    assert {"x", "y"} <= set(audit) and set(audit["cost"]) == COST
    assert {"slots", "payload_bits", "wire_bits"} <= set(audit["cut"])
    assert {"round", "alice_to_bob", "bob_to_alice"} <= set(audit["cut"]["per_round"][0])

    fool = cli("fool", "kssp-directed", "-p", "q=1", "--rounds", 2, "--json")
    assert (fool.status, fool.json["fooled"], fool.json["transcripts"]) == (1, True, 1)
    assert {"x", "y"} <= set(fool.json["witness"])


def test_what_a_users_program_prints_stays_out_of_the_json(cli, write, examples):
    source = (
        (examples / "hasty.py").read_text().replace("    hops =", "    print('hi')\n    hops =")
    )
    assert cli("run", write("noisy.py", source), examples / "network.csv", "--json").json["answers"]


def test_a_witness_is_least_and_its_command_rebuilds_it(cli, examples, tmp_path):
    reply = cli("verify", examples / "relay_draft.py", "-p", "N=6", "-p", "ell=9", "--json")
    witness = reply.json["claims"][1]["witness"]
    assert (reply.status, witness["parameters"]) == (1, {"N": 2, "ell": 1})
    assert (witness["x"] + witness["y"]).count("1") == 2
    assert cli(*shlex.split(witness["command"])[1:]).status == 0
    graph = nx.node_link_graph(json.loads((tmp_path / "witness.json").read_text()), edges="edges")
    assert nx.path_weight(graph, witness["paths"][0], "weight") < 2 * 1 + 4


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("verify theorm-13", "Did you mean 'theorem-13'"),
        ("verify missing.json", "Cannot read missing.json"),
        ("audit kssp-direct", "Did you mean 'kssp-directed'"),
        ("audit kssp-directed --algorithm apsisp", "Try --algorithm kssp"),
        ("audit kssp-directed --x 01 --y 01", "takes 6"),
        ("audit kssp-directed --rounds -1", "0 or more"),
        ("audit kssp-directed -p k=two", "not a whole number"),
        ("audit kssp-directed --schedule best", "no schedule named"),
        ("build dso-directed -p ell=1 --out g.json", "ell >= 2"),
        ("build dso-directed --out g.png", ".svg"),
        ("build dso-directed --out nowhere/g.json", "no folder"),
        ("run apsis g.csv", "Did you mean 'apsisp'"),
        ("run kssp g.csv --sources Romee", "Did you mean 'Rome'"),
        ("run kssp g.csv --out g.csv", "write over"),
        ("run kssp g.csv --sssp fast", "low-congestion"),
        ("run kssp .", "Cannot read"),
        ("bound kssp-directed --n 10 --k 100", "too small"),
        ("sweep --graph rign --algorithm kssp --n 9 --out r.csv", "Did you mean 'ring'"),
        ("verfy", "verify"),
    ],
)
def test_bad_input_exits_2_with_the_cause(command, words, cli, write):
    write("g.csv", "Rome,Bari,4\n")
    reply = cli(*command.split())
    assert (reply.status, reply.out) == (2, "")
    assert words in reply.err


def test_names_stay_text_in_the_terminal_and_in_csv(cli, write, tmp_path):
    graph = write("g.csv", "source,target\n[bold],=1+1\n=1+1,\x1b[31m\n")
    reply = cli("run", "kssp", graph, "--sources", "=1+1", "--out", "answers.csv")
    assert "[bold]" in reply.out and "\x1b" not in reply.out
    assert (tmp_path / "answers.csv").read_text().splitlines()[1] == "'=1+1,[bold],1"


def test_long_lists_are_summarised_and_saved_whole(cli, write, tmp_path):
    graph = write("g.txt", "".join(f"{v} {v + 1}\n" for v in range(29)))
    reply = cli("run", "kssp", graph, "--out", "answers.csv")
    assert len(reply.out.splitlines()) < 40 and "900 answers" in reply.out
    assert len((tmp_path / "answers.csv").read_text().splitlines()) == 901


@pytest.mark.parametrize("command", ["audit dso-directed", "verify lemma-14", "list"])
@pytest.mark.slow
def test_a_plain_pipe_in_an_ascii_locale(command):
    plain = {
        "LC_ALL": "C",
        "PYTHONCOERCECLOCALE": "0",
        "PYTHONUTF8": "0",
        "NO_COLOR": "1",
        "COLUMNS": "80",
    }
    text = subprocess.check_output([*LBKIT, *command.split()], env=os.environ | plain).decode(
        "ascii"
    )
    assert "\x1b" not in text and "\\" not in text
    assert 0 < max(map(len, text.splitlines())) <= 80


def large_star(folder):
    """A run on it is too large for the interpreter."""
    (folder / "star.txt").write_text("".join(f"0 {leaf + 1}\n" for leaf in range(12_000)))
    return folder / "star.txt", "--sources", "0"


@pytest.mark.slow
def test_an_install_with_nowhere_to_cache_still_runs_and_says_that_it_compiles(tmp_path, examples):
    package = tmp_path / "lbkit"
    shutil.copytree(
        Path(lbkit.__file__).parent, package, ignore=shutil.ignore_patterns("__pycache__")
    )
    # A file in a folder's place stops even a user whom permissions do not.
    for folder in [path for path in package.rglob("*") if path.is_dir()]:
        (folder / "__pycache__").touch()
    (tmp_path / "home").touch()
    blocked = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], str(tmp_path / "home"))
    command = [*LBKIT, "run", examples / "hasty.py", *large_star(tmp_path), "--json"]
    done = subprocess.run(
        command, cwd=tmp_path, env=os.environ | blocked, capture_output=True, text=True
    )
    assert len(json.loads(done.stdout)["answers"]) == 12_001
    assert "Compiling" in done.stderr


@pytest.mark.slow
def test_compiled_code_is_kept_in_the_users_cache_folder(tmp_path, examples):
    package = tmp_path / "lbkit"
    shutil.copytree(
        Path(lbkit.__file__).parent, package, ignore=shutil.ignore_patterns("__pycache__")
    )
    environment = os.environ | {"XDG_CACHE_HOME": str(tmp_path / "cache"), "NUMBA_CACHE_DIR": ""}
    command = [*LBKIT, "run", examples / "hasty.py", *large_star(tmp_path)]
    subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, check=True)
    assert list((tmp_path / "cache" / "lbkit").rglob("*.nbc"))
    assert not list(package.rglob("*.nb[ic]"))
