import importlib
import pickle
import pkgutil
import subprocess
import sys

import pytest

import lbkit
from lbkit.reports import html
from lbkit.reports.formats import format_of, formats
from lbkit.runtime.display import Displayed


def test_no_result_type_lacks_a_format():
    for module in pkgutil.walk_packages(lbkit.__path__, "lbkit."):
        importlib.import_module(module.name)
    results = {kind for kind in Displayed.__subclasses__() if kind.__module__.startswith("lbkit.")}
    assert {each.kind for each in formats()} == results
    assert all(html._environment().get_template(each.template) for each in formats())


def test_the_type_decides_and_not_its_name():
    assert format_of(type("Mine", (lbkit.Run,), {})).kind is lbkit.Run
    with pytest.raises(TypeError, match="no format"):
        format_of(type("Run", (Displayed,), {}))


def test_a_result_from_a_pickle_shows_itself_and_loads_no_engine():
    program = """
import pickle, sys
print(pickle.load(sys.stdin.buffer))
assert not {"numba", "z3", "sympy"} & set(sys.modules)
"""
    sent = pickle.dumps(lbkit.Verification(()))
    reply = subprocess.run([sys.executable, "-c", program], input=sent, capture_output=True)
    assert reply.returncode == 0, reply.stderr
    assert b"No claim fails" in reply.stdout
