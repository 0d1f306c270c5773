"""Works out the dimensions of symbols from their uses, as linear equations in their powers of force and length."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeAlias

from solvesteps.model.dimensions import (
    AREA,
    FORCE,
    INERTIA,
    INTENSITY,
    LENGTH,
    MODULUS,
    MOMENT,
    PURE,
    RIGIDITY,
    Dimension,
)
from solvesteps.reading.quantities.parser import (
    Expression,
    ParsedCall,
    ParsedMeasure,
    ParsedName,
    ParsedNumber,
    ParsedPower,
    ParsedProduct,
    ParsedSum,
    ParsedSymbol,
)
from solvesteps.reading.quantities.units import dimension_of

# A dimension as powers of force, of length, and of the dimensions of symbols.
Form: TypeAlias = Mapping[str, Fraction | int]
_FORCE, _LENGTH = "[force]", "[length]"

_DESCRIPTIONS = {
    PURE: ("a pure number", "", ""),
    LENGTH: ("a length", "m", "ft"),
    FORCE: ("a force", "kN", "kip"),
    MOMENT: ("a moment", "kN*m", "kip*ft"),
    INTENSITY: ("a force per length", "kN/m", "kip/ft"),
    MODULUS: ("a force per area", "GPa", "ksi"),
    AREA: ("an area", "mm^2", "in^2"),
    INERTIA: ("a second moment of area", "mm^4", "in^4"),
    RIGIDITY: ("a flexural rigidity", "kN*m^2", "kip*in^2"),
}
_CUSTOM = {"abcdhlL": LENGTH, "FPQRW": FORCE, "M": MOMENT, "pqw": INTENSITY}


def described(dimension: Dimension) -> str:
    if dimension in _DESCRIPTIONS:
        return _DESCRIPTIONS[dimension][0]
    powers = (name + f"^{power}" * (power != 1) for name, power in dimension._asdict().items() if power)
    return f"a quantity of dimension {'*'.join(powers)}"


def usual_unit(dimension: Dimension, us: bool) -> str:
    return _DESCRIPTIONS.get(dimension, ("", "", ""))[2 if us else 1]


def form_of(dimension: Dimension) -> Form:
    return {base: power for base, power in ((_FORCE, dimension.force), (_LENGTH, dimension.length)) if power}


def _plus(left: Form, right: Form, times: Fraction | int) -> Form:
    total = dict(left)
    for name, power in right.items():
        total[name] = total.get(name, 0) + power * times
    return {name: power for name, power in total.items() if power}


class Mismatch(Exception):
    """No dimensions of the symbols make an expression consistent."""


@dataclass
class Dimensions:
    solved: dict[str, Form] = field(default_factory=dict)  # in terms of the symbols that are still free

    def copy(self) -> Dimensions:
        return Dimensions(dict(self.solved))

    def _reduced(self, form: Form) -> Form:
        result: Form = {}
        for name, power in form.items():
            result = _plus(result, self.solved.get(name, {name: 1}), power)
        return result

    def equate(self, left: Form, right: Form) -> None:
        if left == right:
            return
        rest = self._reduced(_plus(left, right, -1))
        pivot = next((name for name in rest if name not in (_FORCE, _LENGTH)), None)
        if pivot is None:
            if rest:
                raise Mismatch
            return
        self.solved[pivot] = _plus({pivot: 1}, rest, Fraction(-1) / rest[pivot])
        self.solved = {name: self._reduced(form) if pivot in form else form for name, form in self.solved.items()}

    def known(self, form: Form) -> Dimension | None:
        rest = self._reduced(form)
        if rest.keys() - {_FORCE, _LENGTH} or any(power.denominator != 1 for power in rest.values()):
            return None
        return Dimension(int(rest.get(_FORCE, 0)), int(rest.get(_LENGTH, 0)))

    def of(self, name: str) -> Dimension | None:
        return self.known({name: 1})

    def declare(self, name: str, dimension: Dimension) -> None:
        self.equate({name: 1}, form_of(dimension))

    def by_custom(self, names: list[str]) -> Dimensions:
        """With each symbol that is still free taken for what its letter usually is. It only breaks ties."""
        guessed = self.copy()
        for name in names:
            usual = next((dimension for initials, dimension in _CUSTOM.items() if name[0] in initials), None)
            if usual is not None and not name[1:2].isalpha() and guessed._reduced({name: 1}).get(name):
                guessed.declare(name, usual)
        return guessed


@dataclass
class Analysis:
    """Finds an expression's dimension, and adds to `dimensions` the equations that its sums and functions imply."""

    dimensions: Dimensions
    bare: bool = False  # a number by itself may stand for any quantity
    plain_x: bool = False  # x is a count of length units

    def form(self, expression: Expression) -> Form | None:
        """None fits every dimension."""
        match expression:
            case ParsedNumber(value):
                return None if self.bare or not value else {}
            case ParsedSymbol("x"):
                return (None if self.bare else {}) if self.plain_x else form_of(LENGTH)
            case ParsedSymbol(name):
                return {name: 1}
            case ParsedName():
                return form_of(LENGTH)
            case ParsedMeasure(unit):
                return form_of(dimension_of(unit))
            case ParsedSum(terms):
                forms = [form for _, term in terms if (form := self.form(term)) is not None]
                for other in forms[1:]:
                    self.dimensions.equate(forms[0], other)
                return forms[0] if forms else None
            case ParsedProduct(factors):
                return self._product([(power, self.form(factor)) for power, factor in factors])
            case ParsedPower(base, exponent):
                self.dimensions.equate(self.form(exponent) or {}, {})
                return self._product([(_ratio(exponent), self.form(base))])
            case ParsedCall("sqrt", argument):
                return self._product([(Fraction(1, 2), self.form(argument))])
            case ParsedCall(_, argument):
                inside = self.form(argument)
                self.dimensions.equate(inside or {}, {})
                return None if self.bare and inside is None else {}

    def _product(self, factors: list[tuple[Fraction | int, Form | None]]) -> Form | None:
        total: Form | None = None
        for power, form in factors:
            if form is not None:
                total = _plus(total or {}, form, power)
        return total


def _ratio(exponent: Expression) -> Fraction:
    """The exponent of something that has a dimension is a plain ratio."""
    match exponent:
        case ParsedNumber(Fraction() as value):
            return value
        case ParsedSum(terms):
            return sum((sign * _ratio(term) for sign, term in terms), Fraction(0))
        case ParsedProduct(factors):
            result = Fraction(1)
            for power, factor in factors:
                result *= (_ratio(factor) or Fraction(1)) ** power
            return result
    return Fraction(1)
