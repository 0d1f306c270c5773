"""The factor exp(rate·x)·sin(frequency·x + phase), or with a cosine, or with either part missing."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from solvesteps.algebra.exact.elementary_functions import FUNCTIONS, cos, exp, sin
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, parts
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Apply, Expr, Num


@dataclass(frozen=True)
class Wave:
    rate: Scalar = ZERO
    trig: Literal["sin", "cos"] | None = None
    frequency: Scalar = ZERO
    phase: Scalar = ZERO

    def at(self, point: Scalar) -> Scalar:
        swing = FUNCTIONS[self.trig](self.frequency * point + self.phase) if self.trig else ONE
        return exp(self.rate * point) * swing

    def derivative(self) -> list[tuple[Scalar, Wave]]:
        other = replace(self, trig="cos" if self.trig == "sin" else "sin")
        pairs = [(self.rate, self), (self.frequency if self.trig == "sin" else -self.frequency, other)]
        return [pair for pair in pairs if pair[0]]

    def integral(self) -> list[tuple[Scalar, Wave]]:
        size = self.rate**2 + self.frequency**2
        return [(factor / size if wave == self else -factor / size, wave) for factor, wave in self.derivative()]

    def converted(self, change: Callable[[Scalar], Scalar]) -> Wave:
        return Wave(change(self.rate), self.trig, change(self.frequency), change(self.phase))

    def moved(self, origin: Scalar, direction: int) -> tuple[Scalar, Wave]:
        """In t, where x = origin + direction·t, leaving out the constant factor exp(rate·origin)."""
        phase = self.phase + self.frequency * origin
        return Wave(self.rate * direction, self.trig, self.frequency * direction, phase).tidied()

    def tidied(self) -> tuple[Scalar, Wave]:
        """A factor and an equal wave whose frequency is positive, with no phase that is whole quarter turns."""
        if self.trig is None:
            return ONE, self
        if not self.frequency:
            return FUNCTIONS[self.trig](self.phase), Wave(self.rate)
        if max(parts(self.frequency)[0].items())[1] < 0:
            factor, wave = replace(self, frequency=-self.frequency, phase=-self.phase).tidied()
            return -factor if self.trig == "sin" else factor, wave
        if not sin(self.phase):
            return cos(self.phase), replace(self, phase=ZERO)
        if not cos(self.phase):
            turned = replace(self, trig="cos" if self.trig == "sin" else "sin", phase=ZERO)
            return sin(self.phase) * (1 if self.trig == "sin" else -1), turned
        return ONE, self

    def times(self, other: Wave) -> list[tuple[Scalar, Wave]]:
        """The product as a sum."""
        rate, half = self.rate + other.rate, Fraction(1, 2)
        if self.trig is None or other.trig is None:
            return [(ONE, replace(self if self.trig else other, rate=rate))]
        if (self.trig, other.trig) == ("cos", "sin"):
            return other.times(self)
        trig: Literal["sin", "cos"] = "cos" if self.trig == other.trig else "sin"
        low, high = (
            Wave(rate, trig, self.frequency + s * other.frequency, self.phase + s * other.phase).tidied()
            for s in (-1, 1)
        )
        return [(half * low[0], low[1]), ((-half if other.trig == "sin" else half) * high[0], high[1])]

    def written(self, argument: Expr) -> Expr:
        factors = [Apply("exp", tree.times(Num(self.rate), argument))] if self.rate else []
        if self.trig:
            factors.append(Apply(self.trig, tree.add([tree.times(Num(self.frequency), argument), Num(self.phase)])))
        return tree.times(*factors)
