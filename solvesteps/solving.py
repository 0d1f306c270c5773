"""A problem solved and verified. Nothing is shown that has not come through here."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Generic, TypeAlias, TypeVar, overload

from solvesteps.algebra.effort import WHOLE_PROBLEM, TooLargeError, allowance
from solvesteps.errors import ProblemError
from solvesteps.problem.model import Problem, Stated
from solvesteps.problem.structures.model import Structure
from solvesteps.trace.record import Checks, StructureTrace, Trace

T = TypeVar("T", bound=Trace | StructureTrace, covariant=True)


@dataclass(frozen=True)
class Verified(Generic[T]):
    trace: T
    checks: Checks


Solved: TypeAlias = Verified[Trace | StructureTrace]


@contextmanager
def _within_reason(problem: Stated) -> Iterator[None]:
    try:
        with allowance(WHOLE_PROBLEM):
            yield
    except TooLargeError:
        mend = "Write the problem in numbers, or with fewer symbols and their `values`."
        raise ProblemError("The symbolic work grows too large for a page.", mend, None, problem.file) from None


def _beam(problem: Problem) -> Verified[Trace]:
    from solvesteps.crosscheck.compare import crosscheck
    from solvesteps.methods.solver import trace_of
    from solvesteps.trace.audit import audit

    trace = trace_of(problem)
    return Verified(trace, Checks(audit(trace), crosscheck(trace)))


def _structure(problem: Structure) -> Verified[StructureTrace]:
    from solvesteps.crosscheck.compare_structures import crosscheck_structure
    from solvesteps.methods.structures.solver import trace_of
    from solvesteps.trace.audit_structures import audit_structure

    trace = trace_of(problem)
    return Verified(trace, Checks(audit_structure(trace), crosscheck_structure(trace)))


@overload
def verified(problem: Problem) -> Verified[Trace]: ...
@overload
def verified(problem: Structure) -> Verified[StructureTrace]: ...
def verified(problem: Problem | Structure) -> Solved:
    with _within_reason(problem):
        return _beam(problem) if isinstance(problem, Problem) else _structure(problem)
