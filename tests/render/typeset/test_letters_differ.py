"""Two different quantities never print alike on one page."""

import random
from collections import defaultdict
from dataclasses import replace

import pytest
import yaml
from helpers import POINT_METHODS, SIMPLE, problem

from solvesteps import solve
from solvesteps.algebra.expressions.tree import Name, Var
from solvesteps.render.typeset.beam_letters import BeamLetters
from solvesteps.render.typeset.frame_letters import FrameLetters
from solvesteps.render.typeset.symbol_letters import point_latex, symbol_latex
from solvesteps.trace.beam.names import POSITION, ReactionName, ValueName
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.frame.names import REAL, FrameForceName
from solvesteps.trace.names import FunctionName, SymbolName
from solvesteps.trace.problem_symbols import symbols_of

LENGTHS = ["a", "b", "c", "h", "h1", "s", "u", "t", "z", "L", "v", "m"]
FORCES = ["P", "Q", "F", "F1", "A1", "A_y", "a_y", "R", "R_B", "C1", "J1", "V", "V1", "N", "X1", "W", "N_AB"]
COUPLES = ["M", "M0", "M1", "M_A", "M_B", "m1", "m_A", "C", "J2"]
INTENSITIES = ["w", "q", "p", "w0", "f"]


def meaning(node):
    """A name that is worked out again, for another unit load or method, still stands for the same kind of thing."""
    if isinstance(node, SymbolName):
        return Var(node.symbol)
    if isinstance(node, ReactionName) and node.beam == "varied":
        node = replace(node, beam="real")
    if isinstance(node, ValueName):
        node = replace(node, times_ei=False)
    if isinstance(node, FrameForceName) and node.belongs_to.role == "varied":
        node = replace(node, belongs_to=REAL)
    if isinstance(node, FunctionName):
        return node.quantity, node.label, getattr(getattr(node, "belongs_to", None), "role", "") == "virtual"
    return replace(node, system=0) if isinstance(node, Name) else node


def clashes(trace):
    is_beam = isinstance(trace, BeamTrace)
    letters = (BeamLetters if is_beam else FrameLetters).of(trace)
    symbols = symbols_of(trace.problem)
    sides = [side for step in trace.steps for work in step.works() for line in work for side in line.sides]
    sides += [step.formula for step in trace.steps if step.kind == "standard"]
    sides += [piece.name for step in trace.steps if step.kind == "cut" for piece in getattr(step, "pieces", ())]
    sides += [*trace.names, *trace.placeholders.values(), FunctionName("moment"), *map(Var, symbols)]

    printed = defaultdict(set)
    for node in (node for side in sides for node in side.walk()):
        if isinstance(node, Name):
            printed[letters.name(node).removeprefix(r"EI\,")].add(meaning(node))
        elif node == Var(POSITION):
            continue  # it is x itself
        elif isinstance(node, Var) and node.name not in trace.placeholders:
            printed[letters.variable(node.name)].add(node)
    for point in map(point_latex, letters.points):
        if point not in map(symbol_latex, symbols):  # the file itself may call a point and a load alike
            printed[point].add("point")
    return {latex: meanings for latex, meanings in printed.items() if len(meanings) > 1}


def awkward_beam(seed):
    chance = random.Random(seed)
    a, point = chance.choice(LENGTHS), chance.choice(["C", "P", "Q", "A1", "D"])
    left = chance.choice(["pin", "fixed"])
    return problem(
        f"beam: {{length: 4*{a}}}",
        f"points: {{{point}: 4*{a}}}",
        f"supports: [{{name: A, type: {left}, at: 0}}, {{name: B, type: roller, at: 3*{a}}}]",
        f"loads: [{{type: point, at: 4*{a}, value: 2*{chance.choice(FORCES)}}},"
        f" {{type: moment, at: {a}, value: {chance.choice(COUPLES)}, direction: cw}},"
        f" {{type: distributed, from: 0, to: 3*{a}, value: 3*{chance.choice(INTENSITIES)}}}]",
        f"find: [reactions, moment at B, deflection at 2*{a}, deflection at 4*{a}, slope at B]",
    )


def awkward_frame(seed):
    chance = random.Random(seed)
    a = chance.choice(LENGTHS)
    lines = (
        f"frame: {{joints: {{A: [0, 0], B: [0, {a}], D: [{a}, {a}]}}, members: [AB, BD]}}",
        f"supports: [{{type: {chance.choice(['pin', 'fixed'])}, at: A}}, {{type: roller, at: D}}]",
        f"loads: [{{type: point, at: B, value: {chance.choice(FORCES)}, direction: right}},"
        f" {{type: moment, at: B, value: {chance.choice(COUPLES)}, direction: cw}}]",
        "find: [reactions, horizontal displacement at B, rotation at B]",
    )
    return yaml.safe_load("\n".join(lines))


@pytest.mark.parametrize("seed", range(14))
def test_a_beam_whose_symbols_are_the_usual_letters_of_other_things(seed):
    methods = [*POINT_METHODS, "singularity", "piecewise"]
    assert clashes(solve(awkward_beam(seed), methods[seed % len(methods)])._trace) == {}


@pytest.mark.parametrize("seed", range(6))
def test_a_frame_whose_symbols_are_the_usual_letters_of_other_things(seed):
    assert clashes(solve(awkward_frame(seed), ["virtual-work", "castigliano"][seed % 2])._trace) == {}


def test_the_table_s_span_is_not_the_problem_s_length():
    lines = "beam: {length: 2L}", SIMPLE.replace("at: L", "at: 2L"), "loads: [{type: distributed, value: 3w}]"
    page = solve(problem(*lines, "find: [deflection at L]"), "superposition").to_markdown()
    assert r"\frac{5q\ell ^{4}}{384}" in page
    assert "5wL^{4}}{384}" not in page
