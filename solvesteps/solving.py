"""A problem solved and verified. Nothing is shown that has not come through here."""

from dataclasses import dataclass

from solvesteps.algebra.effort import WHOLE_PROBLEM, TooLargeError, allowance
from solvesteps.crosscheck.compare import crosscheck
from solvesteps.methods import refusals
from solvesteps.methods.solver import trace_of
from solvesteps.problem.model import Problem
from solvesteps.trace.audit import audit
from solvesteps.trace.record import Checks, Trace


@dataclass(frozen=True)
class Verified:
    trace: Trace
    checks: Checks


def verified(problem: Problem) -> Verified:
    try:
        with allowance(WHOLE_PROBLEM):
            trace = trace_of(problem)
            return Verified(trace, Checks(audit(trace), crosscheck(trace)))
    except TooLargeError:
        raise refusals.too_large(problem) from None
