"""The audit: every line of a trace is evaluated as it is written, with the final unknowns put in.

Symbols get sample values with many digits, at which two different formulas do not agree by chance.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Any, Generic, TypeVar

from solvesteps.algebra.exact.elementary_functions import NotRealError
from solvesteps.algebra.exact.evaluation import close
from solvesteps.algebra.expressions.per_segment_polynomials import horner
from solvesteps.algebra.expressions.tree import Expr, Function, Name, Valuation
from solvesteps.errors import VerificationError
from solvesteps.trace.beam.names import EI
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.steps import Piece, Step
from solvesteps.trace.trace import Trace, placeholder_values

R = TypeVar("R", bound=Trace[Any])
SOMEWHERE = Fraction(6181, 10007)  # of the way along a stretch: a point where nothing special happens


@dataclass(frozen=True)
class DefinedFunction:
    """A function as the page last gave it."""

    piece: Piece

    def at_number(self, valuation: Valuation, point: Fraction, derivative: int) -> Fraction:
        series = self.piece.series
        for _ in range(derivative):
            series = series.derivative()
        if series.unfolded:
            value = valuation.number(horner(series.unfolded.coefficients(point, valuation.side), point))
        else:
            value = series.value(valuation.at(series.variable.name, point))
        return value / EI.value(valuation) if self.piece.is_scaled else value


class Auditor(Generic[R]):
    def __init__(self, trace: R) -> None:
        self.trace = trace
        self.functions: dict[Name, Function] = {}
        self.lines = 0
        self.step: Step | None = None
        # The derivation holds for any values of the symbols, so it is checked a little off the problem's own, at
        # which a term might vanish and hide a slip.
        sample = trace.problem.assumptions.sample(symbols_of(trace.problem))
        nearby = {
            name: value * (1 + SOMEWHERE ** (i + 1) / 10**12) for i, (name, value) in enumerate(sorted(sample.items()))
        }
        self.usual = self.valuation = self._valuation(nearby if trace.problem.assumptions.values else sample)

    def _valuation(self, sample: dict[str, Fraction]) -> Valuation:
        return Valuation(sample | placeholder_values(self.trace, sample), self.trace.names, self.functions)

    def require(self, holds: bool, what: str) -> None:
        self.lines += 1
        if not holds:
            number = next(i for i, step in enumerate(self.trace.steps, 1) if step is self.step)
            raise VerificationError(f"step {number} ({self.step and self.step.kind}): {what}")

    def equal(self, sides: Iterable[Expr], valuation: Valuation) -> None:
        values = [side.value(valuation) for side in sides]
        self.require(all(close(a, b) for a, b in pairwise(values)), "the sides of an equation differ")

    def equations(self, step: Step) -> None:
        for work in step.works():
            for line in work:
                self.equal(line.sides, self.valuation)

    def check(self, step: Step) -> None:
        self.equations(step)

    def run(self) -> None:
        """`VerificationError` at the first check that fails."""
        for step in self.trace.steps:
            self.step = step
            try:
                self.check(step)
            except (NotRealError, ZeroDivisionError):
                self.require(False, "a line has no value")
