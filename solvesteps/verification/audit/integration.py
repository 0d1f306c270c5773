"""The audit of a beam's load function, its cuts and its integrals."""

from dataclasses import replace
from fractions import Fraction

from solvesteps.algebra.exact.evaluation import clean_sum
from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.trace.beam.integration import Integration
from solvesteps.trace.beam.statics import Cut, Loading
from solvesteps.verification.audit.beam_auditor import BeamAuditor


def check_loading(auditor: BeamAuditor, step: Loading) -> None:
    """Check that the load function is the sum of the terms of the separate loads."""
    difference = [*step.terms.terms, *step.piece.series.scaled(-1).terms]
    auditor.require(_cancel(auditor, difference), "its terms do not add up")
    auditor.define(step.piece)


def check_cut(auditor: BeamAuditor, step: Cut) -> None:
    """Check that the shear and the moment found at a cut hold its free body in equilibrium."""
    for piece in step.pieces:
        auditor.define(piece)
    for line in step.rates:
        auditor.require_equal(line.sides)
    for line in (*step.forces, *step.moments):
        auditor.require_identity(line, step.coordinate)


def check_integration(auditor: BeamAuditor, step: Integration) -> None:
    """Check that an integral, less its new constants, differentiates back term by term."""
    new_unknowns = (step.constant, *step.jumps)
    series = step.piece.series
    terms = [term for term in series.terms if term.unknown is None or term.unknown not in new_unknowns]
    integrand = auditor.pieces[step.source].series
    if step.piece.name.quantity in ("shear", "moment") and any(term.bracket for term in integrand.terms):
        # A force or a couple at the left end is an impulse there, which a plain constant in V or M stands for.
        terms = [replace(term, bracket=True) for term in terms]
    difference = [*series.of(terms).derivative().terms, *integrand.scaled(-step.sign).terms]
    auditor.require(_cancel(auditor, difference), "it does not differentiate back")
    auditor.define(step.piece)


def _cancel(auditor: BeamAuditor, terms: list[Term]) -> bool:
    """Whether the like terms all add up to zero."""
    like_terms: dict[object, list[Fraction]] = {}
    for term in terms:
        start = term.start if term.power or term.bracket else ZERO
        kind = (term.power, start, term.unknown, term.wave)
        like_terms.setdefault(kind, []).append(auditor.valuation.number(term.size))
    return not any(map(clean_sum, like_terms.values()))
