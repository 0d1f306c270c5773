"""Every answer and every curve of a trace, compared with the stiffness method's at sample values of the symbols."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from solvesteps.algebra.exact.rational_functions import symbol, symbols_in
from solvesteps.algebra.expressions.tree import Valuation
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.errors import VerificationError
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.trace.beam.names import is_real_reaction
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.findings import BeamFinding, Outcome
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.steps import Piece
from solvesteps.verification.stiffness.beam_model import SolvedBeam

SCAN_POINTS = 24  # to an element
MOST_STRETCHES_COMPARED = 8  # of one expression in brackets; its last stretch alone involves every term
SOMEWHERE = Fraction(3823, 10007)
MARGIN = 1e-9


def scan(beam: SolvedBeam, quantity: str) -> Iterator[tuple[float, float]]:
    """Positions and values all along the beam, in machine numbers."""
    for element in beam.elements:
        coefficients = [float(value) for value in reversed(element.curves[quantity])]
        start, length = float(element.start), float(element.length)
        for i in range(SCAN_POINTS + 1):
            point, value = min(max(i / SCAN_POINTS, MARGIN), 1 - MARGIN), 0.0
            for coefficient in coefficients:
                value = value * point + coefficient
            yield start + point * length, value


class _Comparison:
    def __init__(self, trace: BeamTrace, assumptions: Assumptions) -> None:
        self.trace = trace
        self.beam = SolvedBeam(trace.problem, assumptions.sample(symbols_of(trace.problem), seed=1))
        self._sizes: dict[str, float] = {}

    def size(self, quantity: str) -> float:
        if quantity not in self._sizes:
            self._sizes[quantity] = max(abs(value) for _, value in scan(self.beam, quantity))
        return self._sizes[quantity]

    def agree(self, what: str, quantity: str, ours: Fraction, theirs: Fraction) -> None:
        if ours != theirs and abs(ours - theirs) > 1e-20 * max(self.size(quantity), abs(float(ours)), 1e-12):
            raise VerificationError(f"{what} is {float(ours):.9g}, and by the stiffness method {float(theirs):.9g}")

    def reactions(self) -> None:
        for name, value in self.trace.names.items():
            if is_real_reaction(name):
                at, couple = self.beam.number(self.trace.problem.points[name.support]), name.is_couple
                theirs = self.beam.reaction(at, couple)
                self.agree(
                    f"a reaction at {name.support}", "moment" if couple else "shear", self.beam.number(value), theirs
                )

    def curve(self, quantity: str, piece: Piece) -> None:
        number, where = self.beam.number, piece.coordinate
        start, end = number(where.start), number(where.end)
        spans = list(pairwise([start, *(node for node in self.beam.nodes if start < node < end), end]))
        factor = Fraction(self.trace.notation.sign(quantity) * (where.direction if quantity == "slope" else 1))
        factor /= number(self.trace.problem.rigidity.EI) if piece.is_scaled else 1
        for a, b in spans[:: -(len(spans) // MOST_STRETCHES_COMPARED + 1)]:
            at = a + (b - a) * SOMEWHERE
            local = (at - number(where.origin)) * where.direction
            ours = piece.series.value(Valuation(self.beam.sample).at(piece.series.variable.name, local)) * factor
            self.agree(f"the {quantity} at {float(at):.4g}", quantity, ours, self.beam.value(quantity, at))

    def outcome(self, finding: BeamFinding, outcome: Outcome) -> None:
        value, at, quantity = self.beam.number(outcome.value), self.beam.number(outcome.at), finding.quantity
        request = finding.request
        if finding.kind == "reaction":
            self.agree(finding.key, quantity, value, self.beam.reaction(at, quantity == "moment"))
        elif finding.kind == "value" or (request and finding.kind == "max" and (value or not request.sense)):
            self.agree(finding.key, quantity, value, self.beam.value(quantity, at, outcome.side))
        if request and finding.kind == "max":
            self.agree(finding.key, quantity, abs(value), max(abs(value), self.greatest(request)))

    def greatest(self, request: BeamRequest) -> Fraction:
        """The size of the largest value that a scan meets, worked out exactly there."""
        start, end = map(self.beam.number, request.between or (Fraction(0), self.trace.problem.length))
        low, high = float(start), float(end)
        inside = [pair for pair in scan(self.beam, request.quantity) if low < pair[0] < high]
        if not inside:
            return Fraction(0)
        at = max(inside, key=lambda pair: pair[1] * request.sense if request.sense else abs(pair[1]))[0]
        value = self.beam.value(request.quantity, Fraction(at))
        return value * request.sense if request.sense else abs(value)

    def inflections(self, outcomes: list[Outcome]) -> None:
        """The moment changes sign across each point, and between two of them it does not."""
        step, noise = self.beam.nodes[-1] / 10**7, self.size("moment") * 1e-7
        places = [self.beam.number(outcome.at) for outcome in outcomes]
        changes = all(self.beam.value("moment", at - step) * self.beam.value("moment", at + step) < 0 for at in places)
        missed = any(
            left * right < 0 and min(abs(left), abs(right)) > noise and not any(a <= at <= b for at in places)
            for (a, left), (b, right) in pairwise(scan(self.beam, "moment"))
        )
        if missed or not changes:
            raise VerificationError("the points of inflection are not those of the stiffness method")

    def condition(self) -> None:
        """The condition of `solve_for` holds with the value found."""
        wanted, beam = self.trace.problem.solve_for, self.beam
        if wanted is None or "max" in (wanted.left.kind, getattr(wanted.right, "kind", None)):
            return  # a maximum has no fixed place; the audit has checked it on curves that are compared here

        def side(request: BeamRequest) -> Fraction:
            if request.kind == "reaction":
                return beam.reaction(beam.number(request.at), request.quantity == "moment")
            return beam.value(request.quantity, beam.number(request.at), request.side)

        left = side(wanted.left)
        right = (
            side(wanted.right) if isinstance(wanted.right, BeamRequest) else beam.number(wanted.right)
        ) * beam.number(wanted.factor)
        self.agree(
            "the condition", wanted.left.quantity, *((abs(left), abs(right)) if wanted.magnitude else (right, left))
        )


def compare_beam(trace: BeamTrace) -> float | None:
    """`VerificationError` if anything differs. Returns the steepest slope in radians, if that is a number."""
    if not trace.curves:  # a load with no closed form, whose results were checked by refining the stations
        return None
    usual = _Comparison(trace, trace.assumptions)
    usual.reactions()
    usual.condition()
    for quantity, pieces in trace.curves.items():
        for piece in pieces:
            usual.curve(quantity, piece)
    for finding in trace.findings:
        if finding.approximate:
            finding = replace(finding, pieces=(), outcomes=(finding.reference,) if finding.reference else ())
        for piece in finding.pieces:
            usual.curve(finding.quantity, piece)
        cases: dict[Assumptions | None, list[Outcome]] = {}
        for outcome in finding.outcomes:
            cases.setdefault(outcome.assumptions if outcome.bounds else None, []).append(outcome)
        for assumptions, outcomes in cases.items():
            comparison = _Comparison(trace, assumptions) if assumptions else usual
            if finding.kind == "inflection":
                comparison.inflections([outcome for outcome in outcomes if outcome.value])
            for outcome in outcomes:
                comparison.outcome(finding, outcome)
    numeric = all(not symbols_in(trace.assumptions.put_in(symbol(name))) for name in symbols_of(trace.problem))
    return usual.size("slope") if numeric and "slope" in trace.curves else None
