"""Checks that a printed root is a root of the printed equation."""

import re

from solvesteps.verification.calculator.latex_reader import NUMBER, Side, at, polynomial_in
from solvesteps.verification.calculator.readings import LEEWAY, ROUGHLY, Amount, Reading
from solvesteps.verification.calculator.statements import Chain, Redone, is_same_thing, side_or_none

NEWTON_STEPS = 60
NOISE = 1e-13  # of the terms of an equation

_ROOT = re.compile(rf"(\\pm\s*|-)?{NUMBER}(\\,)?L?(\\ \\mathrm.*)?|(-?{NUMBER})?\s*\\pm\s*{NUMBER}\\,i")


class PrintedEquation:
    """A polynomial that a page sets to zero, in the last form that it is given."""

    def __init__(self, side: Side, coefficients: dict[int, Amount]) -> None:
        self._latex = side.latex
        self._coefficients = coefficients

    def check(self, latex: str, *, is_listed_as_root: bool) -> Redone | None:
        """Solve the equation from a number that follows it, if that is given as a root or is evidently one."""
        side = side_or_none(latex.replace(r"\,i", " i")) if _ROOT.fullmatch(latex.strip()) else None
        if side is None:
            return None
        reading = at(side.reading, {"L": Reading.number(1)})
        real = reading.amounts.get(frozenset(), Amount())
        imaginary = reading.amounts.get(frozenset({("i", 1)}), Amount())
        root = complex(real.value, imaginary.value)
        if not is_listed_as_root and not self._may_be_root(root, real.doubt):
            return None
        gap = self._solved_from(root, real.doubt) - root
        if not is_listed_as_root and abs(gap) > ROUGHLY * abs(root):
            return None
        allowed_imaginary = imaginary.doubt or real.doubt
        allowed_real = real.doubt or imaginary.doubt
        holds = abs(gap.real) <= allowed_real * LEEWAY and abs(gap.imag) <= allowed_imaginary * LEEWAY
        return Redone("root", holds, f"{self._latex} = 0 at {latex}")

    def _value(self, point: complex) -> complex:
        return sum(amount.value * point**power for power, amount in self._coefficients.items())

    def _slope(self, point: complex) -> complex:
        return sum(power * amount.value * point ** (power - 1) for power, amount in self._coefficients.items() if power)

    def _size(self, point: complex) -> float:
        return sum(abs(amount.value * point**power) for power, amount in self._coefficients.items())

    def _may_be_root(self, point: complex, last_place: float) -> bool:
        doubt = sum(amount.doubt * abs(point) ** power for power, amount in self._coefficients.items())
        allowed = min(doubt, self._size(point) / 1000) + abs(self._slope(point)) * last_place
        return bool(last_place) and abs(self._value(point)) <= allowed

    def _solved_from(self, start: complex, nudge: float) -> complex:
        if abs(self._value(start)) <= NOISE * self._size(start):
            return start
        point = start + nudge * 0.1j  # off the real line, since rounding may have made a double root complex
        for _ in range(NEWTON_STEPS):
            if not self._slope(point) or abs(self._value(point)) <= NOISE * self._size(point):
                break
            point -= self._value(point) / self._slope(point)
        return point


def equation_in(chain: Chain) -> PrintedEquation | None:
    """Give the equation that a chain ends in, if it is a polynomial set to zero."""
    if len(chain) < 2 or chain[-2] is None or chain[-1] is None:
        return None
    left, right = chain[-2], chain[-1]
    if right.latex != "0" or is_same_thing(left, right) or re.match(r"(EI\\,)?[^-+\d]*\(", left.latex):
        return None
    coefficients = polynomial_in(sum(left.terms, Reading({})))
    return PrintedEquation(left, coefficients) if coefficients else None
