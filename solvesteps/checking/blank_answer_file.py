"""The lines of a solution that a student is asked for, as a file to fill in or as questions in the terminal."""

import json
import re
from collections.abc import Iterator

from solvesteps.checking.beam.checker import BeamChecker
from solvesteps.checking.choose_checker import AnyChecker
from solvesteps.checking.common.answer_file import AnswerEntry
from solvesteps.model.dimensions import FORCE, LENGTH
from solvesteps.render.formats.json_output import TraceData
from solvesteps.render.typeset.unit_labels import plain_unit, unit_of
from solvesteps.trace.beam.integration import Integration
from solvesteps.trace.beam.names import is_real_reaction
from solvesteps.trace.beam.statics import Coordinates, Cut, Loading
from solvesteps.trace.names import ConstantName, FunctionName

PREFIXES = {"slope": "EI ", "deflection": "EI "}


def names_to_ask(checker: AnyChecker) -> list[str]:
    """In the order of the solution. No name gives away a value."""
    names = _names(checker) if isinstance(checker, BeamChecker) else checker.lines.to_ask
    return [name for name in dict.fromkeys(names) if not checker.flaw(AnswerEntry(name, "0"))]


def _names(checker: BeamChecker) -> Iterator[str]:
    trace, letters = checker.trace, checker.slots.letters
    for step in trace.steps:
        defined = [step.piece] if isinstance(step, Loading | Integration) else []
        for piece in step.pieces if isinstance(step, Cut) else defined:
            role, label = piece.name.quantity, piece.name.label
            letter = f"EI {role}" if role in PREFIXES else letters.plain(FunctionName(role))
            yield f"{letter}{label}({piece.series.variable.name.replace('@', '')})"
        for line in (line for work in step.works() for line in work if not line.number):
            name = line.sides[0]
            if is_real_reaction(name):
                yield f"reaction {'moment ' * name.is_couple}at {name.support}"
            elif isinstance(name, ConstantName):
                yield letters.plain(name)
    yield from checker.slots.lines
    functions = {finding.key for finding in trace.findings if finding.kind == "function" and len(finding.pieces) > 1}
    yield from (
        key
        for key, _ in TraceData(trace).answers()
        if key not in functions and not re.fullmatch(r"inflection point \d+", key)
    )


def advice(checker: AnyChecker) -> list[str]:
    if not isinstance(checker, BeamChecker):
        return list(checker.advice())
    problem, notation = checker.trace.problem, checker.trace.notation
    lines = [f"Deflections are positive {notation.deflection_positive}; or write a direction: 11 mm down, 0.3 deg cw."]
    lines.append("Write a bracket as <x-3>^2, and leave out any line that you have not got.")
    if problem.units:
        force, length = (plain_unit(unit_of([], each, problem)) for each in (FORCE, LENGTH))
        lines.append(f"A number with no unit is in {force} and {length}.")
    speller = checker.describer.speller
    for step in (step for step in checker.trace.steps if isinstance(step, Coordinates)):
        for i, each in enumerate(step.coordinates, 1):
            start, end, origin = map(speller.scalar, (each.start, each.end, each.origin))
            way = "right" if each.direction > 0 else "left"
            lines.append(f"x{i} is zero at x = {origin} and grows to the {way}; it covers x = {start} to {end}.")
    if any(slot.weight for slot in checker.slots.lines.values()):
        lines.append("m is the moment from a unit load down, or a unit couple counter-clockwise; for a redundant, up.")
        lines.append("Where the unit load divides a stretch, m1a is on the side nearer x1 = 0, and m1b beyond it.")
    return lines


def blank_sheet(checker: AnyChecker) -> str:
    keys = (name if re.fullmatch(r"[\w ()./'+-]+", name) else json.dumps(name) for name in names_to_ask(checker))
    return "".join([*(f"# {line}\n" for line in advice(checker)), *(f"{key}:\n" for key in keys)])
