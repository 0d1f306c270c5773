"""Short ways to state a problem and to read its answers."""

from pathlib import Path

import sympy
import yaml

from solvesteps import solve

ROOT = Path(__file__).parent.parent
SAMPLES = sorted((ROOT / "samples").glob("*.yaml"))
BEAMS = [path for path in SAMPLES if "beam" in yaml.safe_load(path.read_text("utf-8"))]
FORMULATIONS = ["singularity", "double-integration", "piecewise", "load-deflection"]
POINT_METHODS = ["superposition", "moment-area", "conjugate-beam", "virtual-work", "castigliano"]
NAMES = {
    name: sympy.Symbol(name, positive=True)
    for name in ["L", "l", "a", "b", "c", "d", "h", "k", "n", "w", "w0", "M0", "P", "Q", "E", "I", "x"]
}

SIMPLE = "supports: [{name: A, type: pin, at: 0}, {name: B, type: roller, at: L}]"
CANTILEVER = "supports: [{name: A, type: fixed, at: 0}]"
PROPPED = "supports: [{name: A, type: fixed, at: 0}, {name: B, type: roller, at: L}]"
FIXED = "supports: [{name: A, type: fixed, at: 0}, {name: B, type: fixed, at: L}]"


def problem(*lines):
    """A mapping from lines of YAML. The beam has the length L unless they say otherwise."""
    return {"beam": {"length": "L"}} | yaml.safe_load("\n".join(lines))


def sample(name):
    return ROOT / "samples" / f"{name}.yaml"


def parsed(text):
    return sympy.sympify(text, locals=NAMES)


def at_numbers(text, **numbers):
    usual = {"L": 7, "a": 2, "b": 3, "w": 5, "w0": 5, "M0": 11, "P": 13, "Q": 4, "E": 17, "I": 19, "k": 3, "d": 2}
    return float(parsed(text).subs({NAMES[name]: value for name, value in (usual | numbers).items()}))


def steps_of(solution, kind):
    return [step for step in solution.steps if step.kind == kind]


def lines_of(solution, kind):
    return [line for step in steps_of(solution, kind) for line in step.lines]


def markdown(name, **options):
    return solve(sample(name), **options).to_markdown()
