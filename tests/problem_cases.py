"""Small problems that the reader's tests vary, one key at a time."""

import pytest

from solvesteps.algebra.exact.rational_functions import symbol
from solvesteps.errors import ProblemError
from solvesteps.reading.problem_source import read_problem

L, P, E, I, M, N, a, b, k, w, w0, x = map(symbol, ["L", "P", "E", "I", "M", "N", "a", "b", "k", "w", "w0", "x"])

SPAN = """\
beam:
  length: 6 m
  E: 200 GPa
  I: 65e6 mm^4
supports:
  - {name: A, type: pin, at: 0}
  - name: B
    type: roller
    at: 6 m
loads:
  - type: point
    at: 1.5 m
    value: 20 kN
find: [reactions, max deflection]
"""


def span(length="6 m", beam=None, **keys):
    """A simple span from A to B."""
    supports = [{"name": "A", "type": "pin", "at": 0}, {"name": "B", "type": "roller", "at": length}]
    return {"beam": {"length": length, **(beam or {})}, "supports": supports, **keys}


def point(value, at=0, **keys):
    """A point load."""
    return {"type": "point", "at": at, "value": value, **keys}


def couple(value, at=0, direction="ccw", **keys):
    """A couple."""
    return {"type": "moment", "at": at, "value": value, "direction": direction, **keys}


def spread(value=None, between=None, **keys):
    """A distributed load, over the whole beam or `between` two positions."""
    ends = dict(zip(("from", "to"), between or (), strict=False))
    return {"type": "distributed", "value": value, **ends, **keys}


def refusal(source):
    """Return the error that reading the problem raises."""
    with pytest.raises(ProblemError) as caught:
        read_problem(source)
    return caught.value


def assert_refused(source, *words):
    """Assert that the problem has one error only, whose message has each of the words."""
    message = str(refusal(source))
    assert "\n" not in message
    assert all(word in message for word in words), message


def saved(folder, content):
    """Write a problem file, and return its path."""
    path = folder / "problem.yaml"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path
