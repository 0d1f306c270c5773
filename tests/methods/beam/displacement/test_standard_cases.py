"""Every formula of superposition's table, against EI v'''' = q integrated by SymPy."""

import re
from functools import cache
from pathlib import Path

import pytest
import sympy
import yaml
from helpers import NAMES

from solvesteps.methods.beam.displacement.superposition import standard_cases
from solvesteps.methods.beam.displacement.superposition.standard_cases import BEAMS, LOADS

CASES = yaml.safe_load(Path(standard_cases.__file__).with_name("cases.yaml").read_text("utf-8"))
M, (L, P, a, w, x) = sympy.Symbol("M"), (NAMES[name] for name in "LPawx")
# Which derivatives of v vanish at x = 0, and which at x = L.
HELD = {
    "cantilever": ((0, 1), (2, 3)),
    "simple": ((0, 2), (0, 2)),
    "propped": ((0, 1), (0, 2)),
    "fixed": ((0, 1), (0, 1)),
}
SPREAD = {"uniform": -w, "partial": -w, "rising": -w * x / a, "falling": -w * (1 - x / a)}
# Across a, the shear falls by P and the sagging moment by the counter-clockwise M.
JUMP = {"point": -P * (x - a) ** 3 / 6, "couple": -M * (x - a) ** 2 / 2}


def read(text):
    return sympy.sympify(text, locals=NAMES | {"M": M})


@cache
def integrated(beam, load):
    """EI v up to a, and beyond it."""
    constants, near = sympy.symbols("c:4"), sympy.Poly(SPREAD.get(load, 0), x).integrate((x, 4)).as_expr()
    tangent_cubic = sum(near.diff(x, n).subs(x, a) * (x - a) ** n / sympy.factorial(n) for n in range(4))
    free = sum(c * x**n for n, c in enumerate(constants))
    curves = [near + free] if load == "uniform" else [near + free, tangent_cubic + JUMP.get(load, 0) + free]
    ends = zip((curves[0], curves[-1]), (0, L), HELD[beam], strict=True)
    (values,) = sympy.linsolve([v.diff(x, n).subs(x, at).expand() for v, at, held in ends for n in held], constants)
    return [curve.subs(dict(zip(constants, values, strict=True))).expand() for curve in curves]


@pytest.mark.parametrize(("beam", "load"), [(beam, load) for beam, loads in CASES.items() for load in loads])
def test_an_entry_is_the_integral_of_its_load(beam, load):
    for text, curve in zip(CASES[beam][load], integrated(beam, load), strict=True):
        assert (read(text) - curve).expand() == 0


def test_the_command_prints_every_case_with_its_slope(run):
    status, out, err = run("table")
    assert (status, err) == (0, "")
    assert {beam: list(loads) for beam, loads in CASES.items()} == {beam: list(LOADS) for beam in HELD}
    headings = [line.strip() for line in out.splitlines()[1:] if line and "EI" not in line]
    assert headings == [text for beam in HELD for text in (BEAMS[beam], *LOADS.values())]
    curves = [curve for beam in HELD for load in LOADS for curve in integrated(beam, load)]
    printed = re.findall(r"EI v = (.*)\n +EI slope = (.*)", out)
    for (deflection, slope), curve in zip(printed, curves, strict=True):
        assert (read(deflection) - curve).expand() == (read(slope) - curve.diff(x)).expand() == 0
