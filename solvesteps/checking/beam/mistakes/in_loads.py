"""Mistakes in going from the loads to the reactions and the bending moment.

A reaction or a load is picked by its index, which is the same in every replay, although its size may not be.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.tree import Name
from solvesteps.checking.beam.replays.beam_replay import BeamReplay
from solvesteps.checking.beam.replays.change import Change
from solvesteps.methods.beam.core.basic_loads import basic_loads
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import distributed_terms
from solvesteps.model.beam import BeamProblem
from solvesteps.model.beam_loads import Couple, LinearLoad, LineLoad
from solvesteps.trace.beam.statics import Resultant
from solvesteps.trace.steps import Line

# The powers of the terms that cancel a distributed load at its end.
_ALL_TERMS = range(99)
_THE_STEP = range(1)
_THE_RAMP = range(1, 99)


def centroid_at_wrong_third(correct: BeamReplay) -> Iterator[Change]:
    """Put a triangle's resultant a third of its length from its low end: in the reactions, or at a cut."""
    triangles = _triangles(correct)
    for triangle in triangles:
        assert triangle.place is not None
        mirrored = triangle.start + triangle.end - triangle.place.result
        yield Change(values={_name_of(triangle.place): mirrored})
    if triangles and not correct.has_load_function:
        yield Change(extra_load=_ramps_again)


def triangle_without_half(correct: BeamReplay) -> Iterator[Change]:
    """Take a triangle's resultant as its peak times its length."""
    for triangle in _triangles(correct):
        yield Change(values={_name_of(triangle.force): 2 * triangle.force.result})


def _triangles(correct: BeamReplay) -> list[Resultant]:
    return [step for step in correct.sheet.page.steps if isinstance(step, Resultant) and step.shape == "triangular"]


def _name_of(line: Line) -> Name:
    name = line.sides[0]
    assert isinstance(name, Name)
    return name


def _is_sloping(load: LineLoad) -> bool:
    return isinstance(load, LinearLoad) and load.at_start != load.at_end


def _ramps_again(sheet: BeamWorksheet) -> list[Term]:
    """In the moment at a cut, the wrong third and the missing half each double the triangle's term."""
    ramps = []
    for load in sheet.distributed_loads:
        if _is_sloping(load):
            ramps += [term for term in distributed_terms(sheet, load) if term.power == 1]
    return ramps


def load_not_cancelled(correct: BeamReplay) -> Iterator[Change]:
    """Let a distributed load run on past its end: all of it, or only the step or the ramp of a sloping one."""
    for index, load in enumerate(correct.sheet.distributed_loads):
        if load.end == correct.problem.length:
            continue
        yield Change(extra_load=partial(_undo_cancelling, index, _ALL_TERMS))
        if _is_sloping(load):
            yield Change(extra_load=partial(_undo_cancelling, index, _THE_STEP))
            yield Change(extra_load=partial(_undo_cancelling, index, _THE_RAMP))


def _undo_cancelling(index: int, powers: range, sheet: BeamWorksheet) -> list[Term]:
    load = sheet.distributed_loads[index]
    return [
        term.scaled(-1) for term in distributed_terms(sheet, load) if term.start == load.end and term.power in powers
    ]


def couple_reversed(correct: BeamReplay) -> Iterator[Change]:
    """Give a couple the wrong sign: in M(x) alone, or in the reactions too."""
    for index in _couples_among_actions(correct):
        yield Change(extra_load=partial(_reverse_action, index))
    for index, load in enumerate(correct.sheet.loads):
        if isinstance(load, Couple):
            yield Change(edit_problem=partial(_with_couple_reversed, index))


def _couples_among_actions(correct: BeamReplay) -> list[int]:
    return [index for index, action in enumerate(correct.sheet.actions()) if action.is_couple]


def _reverse_action(index: int, sheet: BeamWorksheet) -> list[Term]:
    opposite = sheet.actions()[index].term.scaled(-1)
    return [opposite, opposite]  # one cancels it, and the other takes its place


def _with_couple_reversed(index: int, problem: BeamProblem) -> BeamProblem:
    loads = list(basic_loads(problem.loads))
    couple = loads[index]
    assert isinstance(couple, Couple)
    loads[index] = replace(couple, moment=-couple.moment)
    return replace(problem, loads=tuple(loads))


def couple_with_lever_arm(correct: BeamReplay) -> Iterator[Change]:
    """Write a couple in M(x) as if it were a force."""
    for index in _couples_among_actions(correct):
        yield Change(extra_load=partial(_couple_as_force, index))


def _couple_as_force(index: int, sheet: BeamWorksheet) -> list[Term]:
    term = sheet.actions()[index].term
    return [term.scaled(-1), replace(term, power=-1)]


def missing_reaction(correct: BeamReplay) -> Iterator[Change]:
    """Leave one reaction out of M(x)."""
    for index in range(len(correct.sheet.reactions)):
        yield Change(extra_load=partial(_cancel_action, index))


def missing_load(correct: BeamReplay) -> Iterator[Change]:
    """Leave one load out of M(x)."""
    sheet = correct.sheet
    for index in range(len(sheet.reactions), len(sheet.actions())):  # the actions begin with the reactions
        yield Change(extra_load=partial(_cancel_action, index))
    for index in range(len(sheet.distributed_loads)):
        yield Change(extra_load=partial(_cancel_distributed_load, index))


def _cancel_action(index: int, sheet: BeamWorksheet) -> list[Term]:
    return [sheet.actions()[index].term.scaled(-1)]


def _cancel_distributed_load(index: int, sheet: BeamWorksheet) -> list[Term]:
    return [term.scaled(-1) for term in distributed_terms(sheet, sheet.distributed_loads[index])]
