"""The course that every displacement method takes: the reactions, then values at points, or curves at a general x."""

from __future__ import annotations

from copy import copy
from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import Scalar, symbol
from solvesteps.algebra.expressions.to_series import series_of
from solvesteps.algebra.expressions.tree import Name
from solvesteps.errors import ProblemError
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.core.reactions import find_reactions
from solvesteps.methods.beam.core.rigidity import state_rigidity
from solvesteps.methods.beam.displacement.positions import GENERAL_X, as_far_as_known
from solvesteps.methods.beam.displacement.redundants import (
    choose_redundants,
    compatibility_equation,
    record_remaining_reactions,
    released_problem,
)
from solvesteps.methods.beam.displacement.shared_steps import names_of, restrained_by, unscaled_line
from solvesteps.methods.common import linear_equations
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Quantity
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import Derived, Displacement, DisplacementGoal, Purpose, Release
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.findings import Outcome
from solvesteps.trace.names import FunctionName, has_placeholders, placeholder
from solvesteps.trace.steps import Line, MethodHeading, Piece


class DisplacementMethod:
    """A method that finds one displacement at a time.

    A subclass has a `name`, a `prepare` and a `displacement`. From those, this class finds the redundants of an
    indeterminate beam, and whole curves. An instance serves one solution, and keeps what it has prepared.
    """

    name: Method
    gives_slopes = False  # at a general x, as readily as deflections; otherwise the curve is differentiated
    # With this, a greatest deflection is found from the slope at a general x in one segment (`slope_on`), and then
    # from one `displacement` whose purpose is "level". Without it, the whole curve is derived and searched.
    finds_level_points = False
    tests_end_slopes = True  # to show which segment has the level point; otherwise the root itself shows it

    def __init__(self) -> None:
        self.redundants: list[Action] = []

    # What each method says for itself

    def validate(self, sheet: BeamWorksheet) -> None:
        """Refuse a beam that the method is not for."""

    def prepare(self, sheet: BeamWorksheet) -> None:
        """Record the work that all displacements share, on a beam whose reactions are known."""
        raise NotImplementedError

    def displacement(self, sheet: BeamWorksheet, goal: DisplacementGoal) -> Displacement:
        """Record the steps that find one slope or deflection, and return the last of them."""
        raise NotImplementedError

    def lower_limit_of_x(self, sheet: BeamWorksheet, segment: Coordinate) -> Scalar:
        """Give the place beyond which a general x is taken to lie.

        What is found there holds on the whole segment, which has one curve.
        """
        return segment.start

    def maximum(self, sheet: BeamWorksheet, request: BeamRequest) -> Outcome:
        """Find a greatest slope or deflection. Only an inexact method has to: an exact curve is searched like any."""
        raise NotImplementedError

    # What the solver asks of any method

    @property
    def is_exact(self) -> bool:
        """Whether its answers are exact."""
        return self.name.is_exact

    def derive(self, sheet: BeamWorksheet, curve: bool) -> None:
        """Find the reactions. If anything is asked about the `curve`, prepare for its displacements too."""
        sheet.method = self
        self.validate(sheet)
        if sheet.degree:
            self._find_redundants(sheet)
        else:
            find_reactions(sheet)
        if curve:
            self.prepare(sheet)
            state_rigidity(sheet)

    def value(self, sheet: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: Purpose) -> Scalar:
        """Find a slope or a deflection, in the notation's sign and with any values put in."""
        goal = sheet.record(DisplacementGoal(quantity, at, side, purpose))
        step = self.displacement(sheet, goal)
        assert step.result is not None
        return step.result.result

    def curves(self, sheet: BeamWorksheet) -> None:
        """Find the slope and the deflection as functions, by leaving the point open on each segment in turn."""
        slopes = []
        deflections = []
        for number, (start, end) in enumerate(sheet.worked_segments, 1):
            label = str(number) if len(sheet.worked_segments) > 1 else ""
            slope, deflection = self._curves_on(sheet, Coordinate(start, end), label)
            slopes.append(slope)
            deflections.append(deflection)
        sheet.pieces["slope"] = tuple(slopes)
        sheet.pieces["deflection"] = tuple(deflections)

    def slope_on(self, sheet: BeamWorksheet, segment: Coordinate) -> Piece:
        """Find EI times the slope as a function of x, on one segment alone."""
        general, goal = self._begin_general(sheet, "slope", segment)
        number = sum(sheet.assumptions.compare(station, segment.start) <= 0 for station in sheet.stations)
        label = str(number) if len(sheet.segments) > 1 else ""
        return _record_as_function(sheet, self.displacement(general, goal), segment, label, is_numbered=False)

    def scaled_value(
        self, sheet: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: Purpose
    ) -> Displacement:
        """Find EI times a slope or a deflection, unless this method has found it already."""
        for step in reversed(sheet.page.steps):
            if isinstance(step, MethodHeading) or step == BeamStage("remaining"):
                break  # anything earlier is another method's, or the released beam's
            if isinstance(step, Displacement) and (step.quantity, step.at, step.side) == (quantity, at, side):
                if has_placeholders(step.line.result):
                    break  # it is the released beam's too
                return step
        step = self.displacement(sheet, sheet.record(DisplacementGoal(quantity, at, side, purpose)))
        if sheet.page.steps[-1] is step:
            step = sheet.page.steps[-1] = replace(step, line=as_far_as_known(step.line, at))
        return step

    def over_rigidity(self, sheet: BeamWorksheet, step: Displacement) -> Line:
        """Divide a displacement by EI, in the notation's sign and with any values put in."""
        goal = DisplacementGoal(step.quantity, step.at, step.side, step.purpose)
        return unscaled_line(sheet, goal, step.line.result * step.sense * sheet.notation.sign(step.quantity))

    def _begin_general(
        self, sheet: BeamWorksheet, quantity: Quantity, segment: Coordinate
    ) -> tuple[BeamWorksheet, DisplacementGoal]:
        """Leave the point open on a segment. The sheet is the same beam on the same page, but knows where x lies."""
        lower_limit = self.lower_limit_of_x(sheet, segment)
        general = copy(sheet)
        general.assumptions = sheet.assumptions.assuming(GENERAL_X - lower_limit, segment.end - GENERAL_X)
        goal = DisplacementGoal(quantity, GENERAL_X, 0, "general", segment, general.assumptions, lower_limit)
        return general, sheet.record(goal)

    def _curves_on(self, sheet: BeamWorksheet, segment: Coordinate, label: str) -> tuple[Piece, Piece]:
        """Find the slope and the deflection on one segment."""
        general, goal = self._begin_general(sheet, "deflection", segment)
        if self.gives_slopes:
            slope_step = self.displacement(general, replace(goal, quantity="slope"))
            deflection_step = self.displacement(general, goal)
            slope = _record_as_function(sheet, slope_step, segment, label)
            deflection = _record_as_function(sheet, deflection_step, segment, label)
            return slope, deflection

        deflection = _record_as_function(sheet, self.displacement(general, goal), segment, label)
        derivative = deflection.series.derivative().expanded()
        slope = Piece(FunctionName("slope", label), segment, derivative, sheet.number())
        sheet.record(Derived(slope, found=None))
        return slope, deflection

    # Indeterminate beams

    def _find_redundants(self, sheet: BeamWorksheet) -> None:
        """Release the beam, solve for the redundants by compatibility, and then find the other reactions."""
        redundants = self.redundants_to_release(sheet)
        names = names_of(redundants)
        unknown_sizes = [self.unknown_size(name) for name in names]
        released = sheet.another_beam(released_problem(sheet, redundants, unknown_sizes))
        sheet.record(BeamStage("redundants"))
        sheet.record(Release(tuple(names), sheet.degree, released.problem))
        find_reactions(released, "released")
        linear_equations.solve(sheet, self.compatibility(sheet, released, redundants))
        record_remaining_reactions(sheet, released, names)
        self.redundants = redundants

    def redundants_to_release(self, sheet: BeamWorksheet) -> list[Action]:
        """Choose the reactions that become unknown loads."""
        return choose_redundants(sheet)

    def unknown_size(self, redundant: Name) -> Scalar:
        """Give what stands for a redundant in the arithmetic, until it is found."""
        return symbol(placeholder(redundant))

    def compatibility(self, sheet: BeamWorksheet, released: BeamWorksheet, redundants: list[Action]) -> list[Equation]:
        """Write an equation for each redundant: there, the released beam must move just as the support does."""
        self.prepare(released)
        sheet.record(BeamStage("compatibility"))
        names = names_of(redundants)
        equations = []
        for redundant in redundants:
            goal = DisplacementGoal(restrained_by(redundant), redundant.at, side=0, purpose="compatibility")
            sheet.record(goal)
            equation = compatibility_equation(sheet, self.displacement(released, goal), names)
            linear_equations.state(sheet, equation)
            equations.append(equation)
        return equations

    def determinate_beam(self, sheet: BeamWorksheet) -> BeamWorksheet:
        """Give the beam itself if it is determinate, or else the released one with the redundants' values on it."""
        if not sheet.degree:
            return sheet
        sizes = [sheet.known[name] for name in names_of(self.redundants)]
        released = sheet.another_beam(released_problem(sheet, self.redundants, sizes))
        released.known = sheet.known
        released.pieces = sheet.pieces
        return released

    def refusal(self, sheet: BeamWorksheet, what: str, *, instead: Method) -> ProblemError:
        """Make the error which says that this method does not take `what`, and that another does."""
        return error_messages.not_by(sheet, self.name, what, instead)


def _record_as_function(
    sheet: BeamWorksheet, step: Displacement, segment: Coordinate, label: str, *, is_numbered: bool = True
) -> Piece:
    """Restate a displacement at a general x as a function, in the notation's sign."""
    name = step.line.sides[0]
    assert isinstance(name, Name)
    sign = step.sense * sheet.notation.sign(step.quantity)
    number = sheet.number() if is_numbered else None
    piece = Piece(FunctionName(step.quantity, label), segment, series_of(step.line.result * sign), number)
    sheet.record(Derived(piece, name, sign))
    return piece
