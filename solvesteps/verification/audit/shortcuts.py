"""The audit of the reasons for a short cut. They are checked against the curves of the whole beam."""

from dataclasses import replace
from fractions import Fraction
from itertools import groupby, pairwise

from solvesteps.algebra.exact.evaluation import close, signum
from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.errors import VerificationError
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.answers import Ordinates, Trends
from solvesteps.trace.beam.names import EI
from solvesteps.trace.beam.shortcuts import Inspection, MirrorImage, MomentCheck, Symmetry
from solvesteps.verification.audit.base import SOMEWHERE, DefinedFunction
from solvesteps.verification.audit.beam_auditor import BeamAuditor

MOST_SEGMENTS_SCANNED = 12
SHARES = [(i + SOMEWHERE) / 6 for i in range(6)]  # of the way along a segment


def check_symmetry(auditor: BeamAuditor, step: Symmetry) -> None:
    """Check the reactions, and that the moment from the loads of both halves is mirrored."""
    auditor.check_lines(step)
    number = auditor.valuation.number
    length = number(auditor.trace.problem.length)
    auditor.require(close(2 * number(step.middle), length), "the middle is not in the middle")
    for x in _scan(auditor, Fraction(0), length / 2, [SOMEWHERE]):
        is_mirrored = close(_curve(auditor, "moment", length - x), _curve(auditor, "moment", x) * step.sign)
        auditor.require(is_mirrored, "the bending moment is not mirrored")


def check_mirror_image(auditor: BeamAuditor, step: MirrorImage) -> None:
    """Check that a place and its image are equally far from the two ends."""
    number = auditor.valuation.number
    auditor.require(close(number(step.at + step.image), number(auditor.trace.problem.length)), "that is not its image")


def check_inspection(auditor: BeamAuditor, step: Inspection) -> None:
    """Check that the bending moment has the signs that are claimed for it."""
    number = auditor.valuation.number
    end = step.end if step.reason == "free end" else step.at
    places = _scan(auditor, number(step.start), number(end), SHARES)
    signs = [sign for sign, _ in groupby(filter(None, (signum(_curve(auditor, "moment", x)) for x in places)))]
    allowed = [-step.bending, step.bending] if step.reason == "between walls" else [step.bending]
    auditor.require(signs == [sign for sign in allowed if sign in signs], "the bending moment has another sign")


def check_trends(auditor: BeamAuditor, step: Trends) -> None:
    """Check a function's values at the ends of each segment, and any sign that it is said to keep between them."""
    number = auditor.valuation.number
    if step.quantity not in auditor.trace.curves:
        return
    for trend in step.segments[:: len(step.segments) // MOST_SEGMENTS_SCANNED + 1]:
        _require_value(auditor, step.quantity, trend.start, 1, trend.first)
        _require_value(auditor, step.quantity, trend.end, -1, trend.last)
        sign = {"positive": 1, "negative": -1, "zero": 0}.get(trend.verdict)
        if sign is not None:
            places = _scan(auditor, number(trend.start), number(trend.end), SHARES[1::2])
            keeps_sign = all(signum(_curve(auditor, step.quantity, x)) == sign for x in places)
            auditor.require(keeps_sign, "a function does not keep its sign")
    if step.growth:
        places = _scan(auditor, number(step.segments[0].start), number(step.segments[-1].end), SHARES[::3])
        values = [_curve(auditor, step.quantity, x) * step.growth for x in places]
        auditor.require(all(a <= b or close(a, b) for a, b in pairwise(values)), "a function does not change steadily")


def check_ordinates(auditor: BeamAuditor, step: Ordinates) -> None:
    """Check each value in the table for a diagram."""
    for quantity, ordinates in zip(step.quantities, step.values, strict=True):
        for ordinate in ordinates:
            for side, value in ((-1, ordinate.left), (1, ordinate.right)):
                if value is not None:
                    _require_value(auditor, quantity, ordinate.at, side, value)


def check_moment_check(auditor: BeamAuditor, step: MomentCheck) -> None:
    """Check each sum of moments, and that the two are equal."""
    auditor.require_equal((*step.clockwise.sides, *step.counter_clockwise.sides))


def _require_value(auditor: BeamAuditor, quantity: Quantity, at: Scalar, side: int, value: Scalar) -> None:
    number = auditor.valuation.number
    auditor.require(close(_curve(auditor, quantity, number(at), side), number(value)), "a value in a table is wrong")


def _scan(auditor: BeamAuditor, start: Fraction, end: Fraction, shares: list[Fraction]) -> list[Fraction]:
    """Choose places in each segment between two positions, or in a selection of those segments."""
    inner = [at for at in auditor.stations_in_numbers() if start < at < end]
    segments = [(low, high) for low, high in pairwise([start, *inner, end]) if not close(low, high)]
    stride = len(segments) // MOST_SEGMENTS_SCANNED + 1
    return [low + (high - low) * share for low, high in segments[::stride] for share in shares]


def _curve(auditor: BeamAuditor, quantity: Quantity, x: Fraction, side: int = 1) -> Fraction:
    """Evaluate one of the trace's curves just to one side of a place. A slope is times EI, and for x from the left."""
    valuation = auditor.valuation
    for piece in auditor.trace.curves[quantity]:
        own = piece.coordinate
        start, end = valuation.number(own.start), valuation.number(own.end)
        if (start <= x < end) if side > 0 else (start < x <= end):
            local = (x - valuation.number(own.origin)) * own.direction
            value = DefinedFunction(piece).at_number(replace(valuation, side=side * own.direction), local, 0)
            if piece.is_scaled:
                value *= EI.value(valuation) * own.direction
            return value
    raise VerificationError(f"no curve of the {quantity} covers {float(x):.4g}")
