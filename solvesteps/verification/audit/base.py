"""The audit: every line of a trace is evaluated as it is written, with the final unknowns put in.

Symbols get sample values with many digits, at which two different formulas do not agree by chance.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Any, Generic, TypeVar

from solvesteps.algebra.exact.elementary_functions import NotRealError
from solvesteps.algebra.exact.evaluation import close
from solvesteps.algebra.expressions.per_segment_polynomials import horner
from solvesteps.algebra.expressions.tree import Expr, Function, Name, Valuation
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.errors import VerificationError
from solvesteps.trace.beam.names import EI
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.steps import Piece, Step
from solvesteps.trace.trace import Trace, placeholder_values

AnyTrace = TypeVar("AnyTrace", bound=Trace[Any])
AnyStep = TypeVar("AnyStep", bound=Step)

SOMEWHERE = Fraction(6181, 10007)  # of the way along a segment: a point where nothing special happens


@dataclass(frozen=True)
class DefinedFunction:
    """A function as the page last gave it."""

    piece: Piece

    def at_number(self, valuation: Valuation, point: Fraction, derivative: int) -> Fraction:
        """Evaluate the function, or one of its derivatives, at a point."""
        series = self.piece.series
        for _ in range(derivative):
            series = series.derivative()
        if series.per_segment:
            value = valuation.number(horner(series.per_segment.coefficients(point, valuation.side), point))
        else:
            value = series.value(valuation.at(series.variable.name, point))
        if self.piece.is_scaled:
            return value / EI.value(valuation)
        return value


class Auditor(Generic[AnyTrace]):
    """Goes through a trace with numbers for its symbols, and raises `VerificationError` at the first false line."""

    def __init__(self, trace: AnyTrace) -> None:
        self.trace = trace
        self.functions: dict[Name, Function] = {}
        self.checks_made = 0
        self._place = ""
        self.usual = self.valuation_at(self._first_sample())
        self.valuation = self.usual  # a case, or a general x, has one of its own for a while

    def _first_sample(self) -> dict[str, Fraction]:
        assumptions: Assumptions = self.trace.problem.assumptions
        sample = assumptions.sample(symbols_of(self.trace.problem))
        if not assumptions.values:
            return sample
        # The derivation holds for any values of the symbols, so it is checked a little off the problem's own, at
        # which a term might vanish and hide a slip.
        return {
            symbol: value * (1 + SOMEWHERE**power / 10**12)
            for power, (symbol, value) in enumerate(sorted(sample.items()), 1)
        }

    def valuation_at(self, sample: dict[str, Fraction]) -> Valuation:
        """Give every symbol, placeholder, name and function of the trace its value at a sample."""
        return Valuation(sample | placeholder_values(self.trace, sample), self.trace.names, self.functions)

    def require(self, holds: bool, otherwise: str) -> None:
        """Count one check, and say what is wrong with the present step if it fails."""
        self.checks_made += 1
        if not holds:
            raise VerificationError(f"{self._place}: {otherwise}")

    def require_equal(self, sides: Iterable[Expr], valuation: Valuation | None = None) -> None:
        """Check that some expressions all have one value."""
        values = [side.value(valuation or self.valuation) for side in sides]
        self.require(all(close(left, right) for left, right in pairwise(values)), "the sides of an equation differ")

    def check_lines(self, step: Step) -> None:
        """Check every line of a step."""
        for work in step.works():
            for line in work:
                self.require_equal(line.sides)

    def run(self, steps: Sequence[AnyStep], check: Callable[[AnyStep], None]) -> None:
        """Check each step in turn."""
        for number, step in enumerate(steps, 1):
            self._place = f"step {number} ({step.kind})"
            try:
                check(step)
            except (NotRealError, ZeroDivisionError):
                self.require(False, "a line has no value")
