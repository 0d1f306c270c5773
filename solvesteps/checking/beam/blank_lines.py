"""What a blank answer file for a beam lists, and the advice at its head."""

from solvesteps.checking.beam.lines.answer_names import reaction_phrase
from solvesteps.checking.beam.lines.student_line import DISPLACEMENTS
from solvesteps.checking.beam.speller import BeamSpeller
from solvesteps.checking.common.plain_text import units_advice
from solvesteps.model.beam import Coordinate
from solvesteps.render.typeset.symbol_letters import Letters
from solvesteps.trace.beam.energy import SegmentCuts, SolvedMoment
from solvesteps.trace.beam.integration import Integration
from solvesteps.trace.beam.names import is_real_reaction
from solvesteps.trace.beam.statics import Coordinates, Cut, Loading
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.names import ConstantName, FunctionName
from solvesteps.trace.steps import Piece, Step


def names_in_the_working(trace: BeamTrace, letters: Letters) -> list[str]:
    """Name the functions, the reactions and the constants, in the order in which the page finds them."""
    names = []
    for step in trace.steps:
        if isinstance(step, Cut | SolvedMoment):
            names += [_function_name(piece, letters) for piece in step.pieces]
        elif isinstance(step, SegmentCuts):
            names += [_function_name(piece, letters) for piece in step.real_moments]
        elif isinstance(step, Loading | Integration):
            names.append(_function_name(step.piece, letters))
        names += _unknowns_found_in(step, letters)
    return names


def _function_name(piece: Piece, letters: Letters) -> str:
    quantity = piece.name.quantity
    if quantity in DISPLACEMENTS:
        letter = f"EI {quantity}"
    else:
        letter = letters.plain(FunctionName(quantity))
    variable = piece.series.variable.name.replace("@", "")
    return f"{letter}{piece.name.label}({variable})"


def _unknowns_found_in(step: Step, letters: Letters) -> list[str]:
    names = []
    for work in step.works():
        for line in work:
            if line.number:
                continue  # it is an equation that is still to be solved
            left_side = line.sides[0]
            if is_real_reaction(left_side):
                names.append(reaction_phrase(left_side))
            elif isinstance(left_side, ConstantName):
                names.append(letters.plain(left_side))
    return names


def names_of_the_answers(trace: BeamTrace) -> list[str]:
    """Name what the problem asks for. A function in several pieces cannot be given on one line."""
    names = []
    for finding in trace.findings:
        if finding.kind == "function" and len(finding.pieces) > 1:
            continue
        names.append(finding.key)
        if finding.kind == "max":
            names.append(f"location of {finding.key}")
    return names


def beam_advice(trace: BeamTrace, speller: BeamSpeller, *, has_virtual_moments: bool) -> list[str]:
    """List what a student must know to answer: the signs, the units and the coordinates."""
    positive = trace.notation.deflection_positive
    advice = [
        f"Deflections are positive {positive}; or write a direction: 11 mm down, 0.3 deg cw.",
        "Write a bracket as <x-3>^2, and leave out any line that you do not have.",
    ]
    if trace.problem.units:
        advice.append(units_advice(trace.problem))
    for step in trace.steps:
        if isinstance(step, Coordinates):
            for number, coordinate in enumerate(step.coordinates, 1):
                advice.append(_coordinate_advice(number, coordinate, speller))
    if has_virtual_moments:
        advice.append("m is the moment from a unit load down, or a unit couple counter-clockwise; for a redundant, up.")
        advice.append("Where the unit load divides a segment, m1a is on the side nearer x1 = 0, and m1b beyond it.")
    return advice


def _coordinate_advice(number: int, coordinate: Coordinate, speller: BeamSpeller) -> str:
    origin = speller.scalar(coordinate.origin)
    start = speller.scalar(coordinate.start)
    end = speller.scalar(coordinate.end)
    direction = "right" if coordinate.direction > 0 else "left"
    return f"x{number} is zero at x = {origin} and increases to the {direction}; it covers x = {start} to {end}."
