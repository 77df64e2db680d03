"""Ctrl-C and SIGTERM end a command, whichever solver is at work."""

import os
import signal
import sys
from pathlib import Path

import networkx as nx
import pytest
from harness import start, wait_for

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it signals a process group")


def processor_seconds(pid):
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return int(fields[11]) / os.sysconf("SC_CLK_TCK")


@pytest.mark.parametrize(
    ("words", "sent", "after"),
    [
        (["verify", "max-cut"], signal.SIGINT, 2),
        (["verify", "max-cut"], signal.SIGTERM, 2),
        (["run", "gather", "g.txt", "--measure", "max-cut"], signal.SIGINT, 4),
        (["verify"], signal.SIGINT, 0.4),
    ],
)
def test_a_signal_ends_the_command_without_a_traceback(words, sent, after, tmp_path):
    nx.write_edgelist(nx.gnm_random_graph(300, 1500, seed=1), tmp_path / "g.txt", data=False)
    command = start(
        *words,
        cwd=tmp_path,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        wait_for(lambda: processor_seconds(command.pid) > after)
        os.killpg(command.pid, sent)
        _, errors = command.communicate(timeout=30)
    finally:
        command.kill()
    assert (command.returncode, errors.splitlines()[-1]) == (130, "Interrupted.")
    assert "Traceback" not in errors
