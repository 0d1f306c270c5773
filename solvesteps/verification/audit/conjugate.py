"""The audit of the conjugate beam's free bodies."""

from fractions import Fraction

from solvesteps.algebra.exact.evaluation import clean_sum, close
from solvesteps.trace.beam.conjugate import ConjugateBody, ConjugateCut
from solvesteps.verification.audit.beam_auditor import BeamAuditor


def check_body(auditor: BeamAuditor, step: ConjugateBody) -> None:
    """Check that all that is drawn on a free body acts on it."""
    number = auditor.valuation.number
    _require_on_body(auditor, step, number(step.start), number(step.end))


def check_cut(auditor: BeamAuditor, step: ConjugateCut) -> None:
    """Check that the shear and the moment on a cut face balance the forces that are drawn on its piece."""
    valuation = auditor.valuation
    number = valuation.number
    cut = number(step.at)
    start, end = (Fraction(0), cut) if step.kept < 0 else (cut, number(auditor.trace.problem.length))
    _require_on_body(auditor, step, start, end)

    forces = [(number(shape.centroid.result), number(shape.area.result)) for shape in step.shapes]
    forces += [(number(at), name.value(valuation)) for at, name in step.reactions if not name.is_couple]
    couples = [name.value(valuation) for _, name in step.reactions if name.is_couple]
    upward = clean_sum([force for _, force in forces])
    counter_clockwise = clean_sum([*couples, *(force * (at - cut) for at, force in forces)])
    auditor.require(close(step.shear.value(valuation), -upward * step.kept), "a piece's forces do not balance")
    auditor.require(close(step.moment.value(valuation), counter_clockwise * step.kept), "its moments do not balance")


def _require_on_body(auditor: BeamAuditor, step: ConjugateBody | ConjugateCut, start: Fraction, end: Fraction) -> None:
    places = [
        *(reaction.at for reaction in step.reactions),
        *(at for shape in step.shapes for at in (shape.start, shape.end)),
    ]
    for at in map(auditor.valuation.number, places):
        auditor.require(start <= at <= end or close(at, start) or close(at, end), "a force is off its free body")
