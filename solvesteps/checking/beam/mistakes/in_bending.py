"""Mistakes in going from the bending moment to the curve: in integrating, in the conditions, and in I."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions.tree import Name, Neg
from solvesteps.checking.beam.replays.beam_replay import BeamReplay
from solvesteps.checking.beam.replays.change import Change, without_brackets
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.boundary_conditions import deflection_condition, slope_condition
from solvesteps.methods.beam.core.value_at_point import piece_at
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.model.beam import Support
from solvesteps.model.dimensions import Quantity
from solvesteps.model.sections import HEIGHT, WIDTH, Rectangle
from solvesteps.trace.beam.integration import Condition
from solvesteps.trace.beam.names import SECOND_MOMENT
from solvesteps.trace.names import ConstantName
from solvesteps.trace.steps import Piece

# What a support keeps at zero, by the reason for its condition.
_ZERO_QUANTITIES: dict[str, Quantity] = {"held": "deflection", "level": "slope"}


def no_minus_between_slopes(correct: BeamReplay) -> Iterator[Change]:
    """Set two slopes equal where their coordinates run opposite ways."""
    if any(_joins_opposed_slopes(step) for step in correct.sheet.page.steps):
        yield Change(edit_conditions=_without_the_minus)


def _joins_opposed_slopes(step: object) -> bool:
    return isinstance(step, Condition) and step.opposed and step.reason == "smooth"


def _without_the_minus(sheet: BeamWorksheet, conditions: list[Equation]) -> list[Equation]:
    edited = []
    for condition in conditions:
        if _joins_opposed_slopes(condition.step):
            condition = Equation(condition.left, Neg(condition.right), condition.step)
        edited.append(condition)
    return edited


def not_divided_by_power(correct: BeamReplay) -> Iterator[Change]:
    """Raise each power without dividing by the new one, in one integration or in several."""
    integrations: list[tuple[Quantity, ...]] = [("slope", "deflection"), ("deflection",), ("slope",)]
    if correct.has_load_function:
        integrations += [("shear", "moment"), ("moment",), ("shear", "moment", "slope", "deflection")]
    for quantities in integrations:
        yield Change(edit_function=partial(_undivided, quantities))


def _undivided(quantities: tuple[Quantity, ...], piece: Piece) -> Piece:
    if piece.name.quantity not in quantities:
        return piece
    terms = []
    for term in piece.series.terms:
        if not term.wave:
            term = term.scaled(max(term.power, 1))
        terms.append(term)
    return replace(piece, series=piece.series.of(terms))


def negative_bracket_kept(correct: BeamReplay) -> Iterator[Change]:
    """Treat the brackets as parentheses: in working out an answer, in the conditions, or in both."""
    deflection = correct.sheet.pieces["deflection"][0]
    if any(term.bracket and term.start for term in deflection.series.terms):
        yield Change(brackets_kept=True)
        yield Change(edit_conditions=_with_brackets_kept)
        yield Change(edit_conditions=_with_brackets_kept, brackets_kept=True)


def _with_brackets_kept(sheet: BeamWorksheet, conditions: list[Equation]) -> list[Equation]:
    edited = []
    for condition in conditions:
        if held := _held_at_zero(condition):
            support, quantity = held
            piece = sheet.pieces[quantity][0]
            piece = replace(piece, series=without_brackets(piece.series))
            condition = _support_condition(sheet, support, quantity, piece) or condition
        edited.append(condition)
    return edited


def _held_at_zero(condition: Equation) -> tuple[Support, Quantity] | None:
    """Give the support and what it keeps at zero, if that is what a condition says."""
    step = condition.step
    if isinstance(step, Condition) and step.support is not None and step.reason in _ZERO_QUANTITIES:
        return step.support, _ZERO_QUANTITIES[step.reason]
    return None


def _support_condition(sheet: BeamWorksheet, support: Support, quantity: Quantity, piece: Piece) -> Equation | None:
    if quantity == "slope":
        return slope_condition(sheet, support, piece)
    return deflection_condition(sheet, support, piece)


def constant_taken_as_zero(correct: BeamReplay) -> Iterator[Change]:
    """Drop one constant of integration, or all of them."""
    zeros: dict[Name, Scalar] = {}
    for name, value in correct.sheet.known.items():
        if isinstance(name, ConstantName) and value:
            zeros[name] = ZERO
            yield Change(values={name: ZERO})
    if len(zeros) > 1:
        yield Change(values=zeros)


def condition_at_wrong_place(correct: BeamReplay) -> Iterator[Change]:
    """Apply a support's condition at a free end, or take the slope as zero where it is not."""
    supports = correct.problem.supports
    length = correct.problem.length
    free_ends = [end for end in (ZERO, length) if end not in correct.sheet.supports]
    for index in range(len(supports)):
        for end in free_ends:
            yield Change(edit_conditions=partial(_moved, {index: end}))

    if len(supports) != 2:
        return
    if len(free_ends) == 2:
        yield Change(edit_conditions=partial(_moved, {0: ZERO, 1: length}))
    left, right = supports
    midspan = (left.at + right.at) * Fraction(1, 2)
    for place in (left.at, midspan):
        yield Change(edit_conditions=partial(_moved, {1: place}, as_zero_slope=True))


def _moved(
    places: Mapping[int, Scalar], sheet: BeamWorksheet, conditions: list[Equation], *, as_zero_slope: bool = False
) -> list[Equation]:
    """Apply the conditions of some supports at other `places`, which go by the supports' indices."""
    edited = []
    for condition in conditions:
        if held := _held_at_zero(condition):
            support, quantity = held
            place = places.get(sheet.problem.supports.index(support))
            if as_zero_slope:
                quantity = "slope"
            if place is not None:
                piece = piece_at(sheet.pieces[quantity], sheet.assumptions, place, 0)
                condition = _support_condition(sheet, replace(support, at=place), quantity, piece) or condition
        edited.append(condition)
    return edited


def width_and_height_swapped(correct: BeamReplay) -> Iterator[Change]:
    """Cube the width of a rectangular section, and not its height."""
    section = correct.problem.rigidity.section
    if isinstance(section, Rectangle):
        yield Change(values={SECOND_MOMENT: section.sizes[HEIGHT] * section.sizes[WIDTH] ** 3 / 12})
