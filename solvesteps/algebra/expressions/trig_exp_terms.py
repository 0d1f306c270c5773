"""The sines, cosines and exponentials in a series. Their derivatives, integrals and products are more of the same."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from solvesteps.algebra.exact.elementary_functions import COFUNCTION, FUNCTIONS, TrigFunction, cos, exp, sin
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, last_coefficient
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Apply, Expr, Num

_HALF = Fraction(1, 2)


class ScaledWave(NamedTuple):
    """A constant times a wave. A list of them stands for their sum, unless it is said to be a product."""

    factor: Scalar
    wave: Wave


@dataclass(frozen=True)
class Wave:
    """The function exp(rate·x)·sin(frequency·x + phase), or with a cosine, or with either part missing."""

    rate: Scalar = ZERO
    trig: TrigFunction | None = None
    frequency: Scalar = ZERO
    phase: Scalar = ZERO

    def at(self, point: Scalar) -> Scalar:
        """Return the value at a point."""
        if self.trig is None:
            return exp(self.rate * point)
        oscillation = FUNCTIONS[self.trig](self.frequency * point + self.phase)
        return exp(self.rate * point) * oscillation

    def derivative(self) -> list[ScaledWave]:
        """Differentiate by the product rule: one term for the exponential, and one for the sine or cosine."""
        terms = []
        if self.rate:
            terms.append(ScaledWave(self.rate, self))
        if self.frequency:
            if self.trig == "sin":
                terms.append(ScaledWave(self.frequency, replace(self, trig="cos")))
            else:
                terms.append(ScaledWave(-self.frequency, replace(self, trig="sin")))
        return terms

    def integral(self) -> list[ScaledWave]:
        """Integrate by ∫eᵃˣ sin bx dx = eᵃˣ(a sin bx − b cos bx)/(a² + b²), and likewise for a cosine.

        That is the derivative, with the sign of its second term changed, over a² + b².
        """
        divisor = self.rate**2 + self.frequency**2
        terms = []
        for factor, wave in self.derivative():
            if wave == self:
                terms.append(ScaledWave(factor / divisor, wave))
            else:
                terms.append(ScaledWave(-factor / divisor, wave))
        return terms

    def converted(self, change: Callable[[Scalar], Scalar]) -> Wave:
        """Return the same wave with every quantity in it changed."""
        return Wave(change(self.rate), self.trig, change(self.frequency), change(self.phase))

    def moved(self, origin: Scalar, direction: int) -> ScaledWave:
        """Write the wave in t, where x = origin + direction·t, leaving out the constant factor exp(rate·origin)."""
        phase = self.phase + self.frequency * origin
        return Wave(self.rate * direction, self.trig, self.frequency * direction, phase).tidied()

    def tidied(self) -> ScaledWave:
        """Write the wave with a positive frequency, and with no phase that is whole quarter turns."""
        if self.trig is None:
            return ScaledWave(ONE, self)
        if not self.frequency:
            return ScaledWave(FUNCTIONS[self.trig](self.phase), Wave(self.rate))
        if last_coefficient(self.frequency) < 0:  # sin(−θ) = −sin θ, and cos(−θ) = cos θ
            factor, wave = replace(self, frequency=-self.frequency, phase=-self.phase).tidied()
            if self.trig == "sin":
                factor = -factor
            return ScaledWave(factor, wave)
        if not sin(self.phase):  # half turns at most change the sign
            return ScaledWave(cos(self.phase), replace(self, phase=ZERO))
        if not cos(self.phase):  # sin(θ + π/2) = cos θ, and cos(θ + π/2) = −sin θ
            factor = sin(self.phase)
            if self.trig == "cos":
                factor = -factor
            return ScaledWave(factor, replace(self, trig=COFUNCTION[self.trig], phase=ZERO))
        return ScaledWave(ONE, self)

    def times(self, other: Wave) -> list[ScaledWave]:
        """Write the product of two waves as a sum.

        2 sin A cos B = sin(A − B) + sin(A + B)
        2 cos A cos B = cos(A − B) + cos(A + B)
        2 sin A sin B = cos(A − B) − cos(A + B)
        """
        rate = self.rate + other.rate
        if self.trig is None:
            return [ScaledWave(ONE, replace(other, rate=rate))]
        if other.trig is None:
            return [ScaledWave(ONE, replace(self, rate=rate))]
        if self.trig == "cos" and other.trig == "sin":
            return other.times(self)

        trig: TrigFunction = "cos" if self.trig == other.trig else "sin"
        of_difference = Wave(rate, trig, self.frequency - other.frequency, self.phase - other.phase).tidied()
        of_sum = Wave(rate, trig, self.frequency + other.frequency, self.phase + other.phase).tidied()
        weight_of_sum = -_HALF if other.trig == "sin" else _HALF
        return [
            ScaledWave(_HALF * of_difference.factor, of_difference.wave),
            ScaledWave(weight_of_sum * of_sum.factor, of_sum.wave),
        ]

    def written(self, argument: Expr) -> Expr:
        """Write the wave as an expression, with `argument` in place of x."""
        factors = []
        if self.rate:
            factors.append(Apply("exp", _multiple(self.rate, argument)))
        if self.trig is not None:
            factors.append(Apply(self.trig, tree.add([_multiple(self.frequency, argument), Num(self.phase)])))
        return tree.times(*factors)


def _multiple(factor: Scalar, argument: Expr) -> Expr:
    """A value that is put in is multiplied out: sin(π/2), not sin[(π/L)(L/2)]."""
    match argument:
        case tree.Group(body=Num(exact=value)):
            return Num(factor * value)
        case _:
            return tree.times(Num(factor), argument)
