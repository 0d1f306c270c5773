"""Every answer and every curve of a trace, compared with the stiffness method's at sample values of the symbols."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import assert_never

from solvesteps.algebra.exact.rational_functions import Scalar, symbol, symbols_in
from solvesteps.algebra.expressions.tree import Valuation
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.errors import VerificationError
from solvesteps.model.beam_requests import BeamRequest, SolveFor
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.names import is_real_reaction
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.findings import BeamFinding, Outcome
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.steps import Piece
from solvesteps.verification.stiffness.beam_model import SolvedBeam, solve_by_stiffness

SCAN_POINTS = 24  # to an element
MOST_SEGMENTS_COMPARED = 8  # of one expression in brackets; its last segment alone involves every term
SOMEWHERE = Fraction(3823, 10007)  # of the way along a segment
MARGIN = 1e-9  # of an element, so that a scan stays on its own side of a jump
TOLERANCE = 1e-20  # of a function's greatest value


def compare_beam(trace: BeamTrace) -> float | None:
    """Raise `VerificationError` if anything differs. Return the steepest slope in radians, if that is a number."""
    if not trace.curves:  # a load with no closed form, whose results were checked by refining the stations
        return None
    comparison = _BeamComparison(trace, _solve(trace, trace.assumptions))
    comparison.compare_reactions()
    if trace.problem.solve_for:
        comparison.compare_condition(trace.problem.solve_for)
    for quantity, pieces in trace.curves.items():
        for piece in pieces:
            comparison.compare_curve(quantity, piece)
    for finding in trace.findings:
        _compare_finding(comparison, finding)
    if "slope" not in trace.curves or _has_open_symbols(trace):
        return None
    return comparison.size("slope")


def _solve(trace: BeamTrace, assumptions: Assumptions) -> SolvedBeam:
    return solve_by_stiffness(trace.problem, assumptions.sample(symbols_of(trace.problem), seed=1))


def _has_open_symbols(trace: BeamTrace) -> bool:
    return any(symbols_in(trace.assumptions.put_in(symbol(name))) for name in symbols_of(trace.problem))


def _compare_finding(usual: "_BeamComparison", finding: BeamFinding) -> None:
    if finding.approximate:
        if finding.reference:  # the exact result that the page sets beside it
            _compare_by_case(usual, finding, [finding.reference])
        return
    for piece in finding.pieces:
        usual.compare_curve(finding.quantity, piece)
    _compare_by_case(usual, finding, finding.outcomes)


def _compare_by_case(usual: "_BeamComparison", finding: BeamFinding, outcomes: Sequence[Outcome]) -> None:
    """An answer that is given case by case is compared at a sample within each case."""
    cases: dict[Assumptions | None, list[Outcome]] = {}
    for outcome in outcomes:
        cases.setdefault(outcome.assumptions if outcome.bounds else None, []).append(outcome)
    for assumptions, in_case in cases.items():
        comparison = usual
        if assumptions:
            comparison = _BeamComparison(usual.trace, _solve(usual.trace, assumptions))
        comparison.compare_outcomes(finding, in_case)


def _scan(beam: SolvedBeam, quantity: Quantity) -> Iterator[tuple[float, float]]:
    """Positions and values all along the beam, in machine numbers."""
    shares = [min(max(i / SCAN_POINTS, MARGIN), 1 - MARGIN) for i in range(SCAN_POINTS + 1)]
    for element in beam.elements:
        coefficients = [float(coefficient) for coefficient in reversed(element.curves[quantity])]
        start = float(element.start)
        length = float(element.length)
        for share in shares:
            value = 0.0
            for coefficient in coefficients:
                value = value * share + coefficient
            yield start + share * length, value


class _BeamComparison:
    """A trace beside the stiffness solution at one sample."""

    def __init__(self, trace: BeamTrace, beam: SolvedBeam) -> None:
        self.trace = trace
        self._beam = beam
        self._sizes: dict[Quantity, float] = {}

    def size(self, quantity: Quantity) -> float:
        """Give the greatest magnitude of a function, near enough."""
        if quantity not in self._sizes:
            self._sizes[quantity] = max(abs(value) for _, value in _scan(self._beam, quantity))
        return self._sizes[quantity]

    def _require_same(self, what: str, quantity: Quantity, ours: Fraction, theirs: Fraction) -> None:
        if ours != theirs and abs(ours - theirs) > TOLERANCE * max(self.size(quantity), abs(float(ours)), 1e-12):
            raise VerificationError(f"{what} is {float(ours):.9g}, and by the stiffness method {float(theirs):.9g}")

    def compare_reactions(self) -> None:
        """Compare every reaction, whether it was asked for or not."""
        beam = self._beam
        for name, value in self.trace.names.items():
            if is_real_reaction(name):
                position = beam.number(self.trace.problem.points[name.support])
                quantity: Quantity = "moment" if name.is_couple else "shear"
                theirs = beam.reaction(position, is_couple=name.is_couple)
                self._require_same(f"a reaction at {name.support}", quantity, beam.number(value), theirs)

    def compare_curve(self, quantity: Quantity, piece: Piece) -> None:
        """Compare one piece of a function, at a point in each of its segments or in a selection of them."""
        beam = self._beam
        coordinate = piece.coordinate
        start, end = beam.number(coordinate.start), beam.number(coordinate.end)
        segments = list(pairwise([start, *(node for node in beam.nodes if start < node < end), end]))
        to_answer = Fraction(self.trace.notation.sign(quantity))
        if quantity == "slope":
            to_answer *= coordinate.direction
        if piece.is_scaled:
            to_answer /= beam.number(self.trace.problem.rigidity.EI)
        stride = len(segments) // MOST_SEGMENTS_COMPARED + 1
        for low, high in segments[::-stride]:
            position = low + (high - low) * SOMEWHERE
            local = (position - beam.number(coordinate.origin)) * coordinate.direction
            ours = piece.series.value(Valuation(beam.sample).at(piece.series.variable.name, local)) * to_answer
            what = f"the {quantity} at {float(position):.4g}"
            self._require_same(what, quantity, ours, beam.value(quantity, position))

    def compare_outcomes(self, finding: BeamFinding, outcomes: list[Outcome]) -> None:
        """Compare what a finding gives in one case."""
        beam = self._beam
        match finding.kind:
            case "reaction":
                (outcome,) = outcomes
                theirs = beam.reaction(beam.number(outcome.at), is_couple=finding.quantity == "moment")
                self._require_same(finding.key, finding.quantity, beam.number(outcome.value), theirs)
            case "value":
                assert finding.request is not None
                for outcome in outcomes:
                    theirs = self._single_value(finding.request, outcome.at, outcome.side)
                    self._require_same(finding.key, finding.quantity, beam.number(outcome.value), theirs)
            case "max":
                for outcome in outcomes:
                    self._compare_maximum(finding, outcome)
            case "inflection":
                self._compare_inflections([outcome for outcome in outcomes if outcome.value])
            case "function" | "unknown":
                pass  # a function is compared by its pieces, and an unknown by its condition
            case _:
                assert_never(finding.kind)

    def _single_value(self, request: BeamRequest, at: Scalar, side: int) -> Fraction:
        """The stiffness method's own answer to a request for one value."""
        beam = self._beam
        match request.kind:
            case "value":
                return beam.value(request.quantity, beam.number(at), side)
            case "reaction":
                return beam.reaction(beam.number(at), is_couple=request.quantity == "moment")
            case "reactions" | "function" | "max" | "inflection":
                raise VerificationError(f"'{request.key}' is not one value at a known place")
            case _:
                assert_never(request.kind)

    def _compare_maximum(self, finding: BeamFinding, outcome: Outcome) -> None:
        """The function has that value at that place, and nowhere a greater one."""
        request = finding.request
        assert request is not None
        beam = self._beam
        value = beam.number(outcome.value)
        nothing_moves_that_way = request.sense and not value
        if not nothing_moves_that_way:
            theirs = beam.value(finding.quantity, beam.number(outcome.at), outcome.side)
            self._require_same(finding.key, finding.quantity, value, theirs)
        self._require_same(finding.key, finding.quantity, abs(value), max(abs(value), self._greatest(request)))

    def _greatest(self, request: BeamRequest) -> Fraction:
        """The size of the greatest value that a scan meets, worked out exactly there."""
        beam = self._beam
        start, end = request.between or (Fraction(0), self.trace.problem.length)
        low, high = float(beam.number(start)), float(beam.number(end))
        inside = [(position, value) for position, value in _scan(beam, request.quantity) if low < position < high]
        if not inside:
            return Fraction(0)
        if request.sense:
            position, _ = max(inside, key=lambda point: point[1] * request.sense)
            return beam.value(request.quantity, Fraction(position)) * request.sense
        position, _ = max(inside, key=lambda point: abs(point[1]))
        return abs(beam.value(request.quantity, Fraction(position)))

    def _compare_inflections(self, outcomes: list[Outcome]) -> None:
        """The moment changes sign across each point, and between two of them it does not."""
        beam = self._beam
        places = [beam.number(outcome.at) for outcome in outcomes]
        nudge = beam.nodes[-1] / 10**7
        all_change = all(beam.value("moment", at - nudge) * beam.value("moment", at + nudge) < 0 for at in places)
        missed = (not any(low <= at <= high for at in places) for low, high in self._changes_of_sign())
        if not all_change or any(missed):
            raise VerificationError("the points of inflection are not those of the stiffness method")

    def _changes_of_sign(self) -> Iterator[tuple[float, float]]:
        """The intervals of a scan across which the moment clearly changes sign."""
        noise = self.size("moment") * 1e-7
        for (low, left), (high, right) in pairwise(_scan(self._beam, "moment")):
            if left * right < 0 and min(abs(left), abs(right)) > noise:
                yield low, high

    def compare_condition(self, condition: SolveFor) -> None:
        """Check that the condition of `solve_for` holds with the value that was found."""
        requests = [side for side in (condition.left, condition.right) if isinstance(side, BeamRequest)]
        if any(request.kind == "max" for request in requests):
            return  # a maximum has no fixed place; the audit has checked it on curves that are compared here
        left = self._side(condition.left)
        right = self._side(condition.right) * self._beam.number(condition.factor)
        if condition.magnitude:
            self._require_same("the condition", condition.left.quantity, abs(left), abs(right))
        else:
            self._require_same("the condition", condition.left.quantity, right, left)

    def _side(self, side: BeamRequest | Scalar) -> Fraction:
        if isinstance(side, BeamRequest):
            return self._single_value(side, side.at, side.side)
        return self._beam.number(side)
