"""Works out the dimensions of symbols from their uses, as linear equations in their powers of force and length."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple, TypeAlias, assert_never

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
from solvesteps.reading.quantities.syntax_tree import (
    Expression,
    ParsedCall,
    ParsedFactor,
    ParsedMeasure,
    ParsedName,
    ParsedNumber,
    ParsedPower,
    ParsedProduct,
    ParsedSum,
    ParsedSymbol,
    ParsedTerm,
)
from solvesteps.reading.quantities.units import dimension_of

# A dimension as powers of force, of length, and of the dimensions of symbols.
# That of `P/(2 m)` is {"P": 1, "[length]": -1}, and that of a pure number is empty.
DimensionForm: TypeAlias = Mapping[str, Fraction | int]
_FORCE = "[force]"
_LENGTH = "[length]"


class _DimensionWords(NamedTuple):
    """How a message speaks of a dimension."""

    description: str
    metric_unit: str
    us_unit: str


_WORDS = {
    PURE: _DimensionWords("a pure number", "", ""),
    LENGTH: _DimensionWords("a length", "m", "ft"),
    FORCE: _DimensionWords("a force", "kN", "kip"),
    MOMENT: _DimensionWords("a moment", "kN*m", "kip*ft"),
    INTENSITY: _DimensionWords("a force per length", "kN/m", "kip/ft"),
    MODULUS: _DimensionWords("a force per area", "GPa", "ksi"),
    AREA: _DimensionWords("an area", "mm^2", "in^2"),
    INERTIA: _DimensionWords("a second moment of area", "mm^4", "in^4"),
    RIGIDITY: _DimensionWords("a flexural rigidity", "kN*m^2", "kip*in^2"),
}
# What each letter usually stands for.
_CUSTOMARY_DIMENSIONS = {
    **dict.fromkeys("abcdhlL", LENGTH),
    **dict.fromkeys("FPQRW", FORCE),
    "M": MOMENT,
    **dict.fromkeys("pqw", INTENSITY),
}


def described(dimension: Dimension) -> str:
    """Describe a dimension for a message, as in "a force per length"."""
    if dimension in _WORDS:
        return _WORDS[dimension].description
    factors = []
    for base, power in (("force", dimension.force), ("length", dimension.length)):
        if power == 1:
            factors.append(base)
        elif power != 0:
            factors.append(f"{base}^{power}")
    return f"a quantity of dimension {'*'.join(factors)}"


def usual_unit(dimension: Dimension, us: bool) -> str:
    """Return the US or metric unit to suggest for a dimension, or an empty string if there is no usual one."""
    if dimension not in _WORDS:
        return ""
    words = _WORDS[dimension]
    return words.us_unit if us else words.metric_unit


def form_of(dimension: Dimension) -> DimensionForm:
    """Write a known dimension as a `DimensionForm`."""
    form = {}
    if dimension.force:
        form[_FORCE] = dimension.force
    if dimension.length:
        form[_LENGTH] = dimension.length
    return form


def _multiplied(form: DimensionForm, factor: DimensionForm, power: Fraction | int) -> DimensionForm:
    """Return the dimension of `form` times a power of `factor`."""
    product = dict(form)
    for name, exponent in factor.items():
        product[name] = product.get(name, 0) + exponent * power
    return {name: exponent for name, exponent in product.items() if exponent}


def _first_symbol(form: DimensionForm) -> str | None:
    for name in form:
        if name not in (_FORCE, _LENGTH):
            return name
    return None


class DimensionMismatch(Exception):
    """No dimensions of the symbols make an expression consistent."""


@dataclass
class SymbolDimensions:
    """What is known so far of the dimensions of a problem's symbols. Each new equation eliminates one symbol."""

    solved: dict[str, DimensionForm] = field(default_factory=dict)  # in terms of the symbols that are still free

    def copy(self) -> SymbolDimensions:
        """Make a copy, on which a reading can be tried."""
        return SymbolDimensions(dict(self.solved))

    def _reduced(self, form: DimensionForm) -> DimensionForm:
        """Put in what is solved, which leaves only force, length and free symbols."""
        reduced: DimensionForm = {}
        for name, power in form.items():
            reduced = _multiplied(reduced, self.solved.get(name, {name: 1}), power)
        return reduced

    def equate(self, left: DimensionForm, right: DimensionForm) -> None:
        """Add the equation that two dimensions are the same. Raises `DimensionMismatch` if they cannot be."""
        if left == right:
            return
        quotient = self._reduced(_multiplied(left, right, -1))  # it must be a pure number
        if not quotient:
            return
        pivot = _first_symbol(quotient)
        if pivot is None:
            raise DimensionMismatch

        self.solved[pivot] = _multiplied({pivot: 1}, quotient, Fraction(-1) / quotient[pivot])
        for name, form in self.solved.items():
            if pivot in form:
                self.solved[name] = self._reduced(form)

    def known(self, form: DimensionForm) -> Dimension | None:
        """Return the dimension that a form comes to, or None if it hangs on a free symbol or has a fractional power."""
        reduced = self._reduced(form)
        if _first_symbol(reduced) is not None:
            return None
        if any(power.denominator != 1 for power in reduced.values()):
            return None
        return Dimension(int(reduced.get(_FORCE, 0)), int(reduced.get(_LENGTH, 0)))

    def of(self, name: str) -> Dimension | None:
        """Return the dimension of a symbol, or None if it is not known."""
        return self.known({name: 1})

    def declare(self, name: str, dimension: Dimension) -> None:
        """Add the equation that a symbol has this dimension."""
        self.equate({name: 1}, form_of(dimension))

    def by_custom(self, names: list[str]) -> SymbolDimensions:
        """Make a copy in which each of these symbols, if still free, is what its letter usually is.

        It only breaks ties between readings.
        """
        guessed = self.copy()
        for name in names:
            is_one_letter = not name[1:2].isalpha()  # `a1` is, and `alpha` is not
            if is_one_letter and name[0] in _CUSTOMARY_DIMENSIONS and name not in guessed.solved:
                guessed.declare(name, _CUSTOMARY_DIMENSIONS[name[0]])
        return guessed


@dataclass
class DimensionAnalysis:
    """Finds an expression's dimension, and adds to `dimensions` the equations that its sums and functions imply."""

    dimensions: SymbolDimensions
    bare: bool = False  # a number by itself may stand for any quantity
    plain_x: bool = False  # x is a count of length units

    def form(self, expression: Expression) -> DimensionForm | None:
        """Return the dimension of an expression, or None if any fits. It may raise `DimensionMismatch`."""
        match expression:
            case ParsedNumber(value):
                if not value:
                    return None  # zero needs no unit
                return self._form_of_number()
            case ParsedSymbol("x"):
                if self.plain_x:
                    return self._form_of_number()
                return form_of(LENGTH)
            case ParsedSymbol(name):
                return {name: 1}
            case ParsedName():
                return form_of(LENGTH)
            case ParsedMeasure(unit):
                return form_of(dimension_of(unit))
            case ParsedSum(terms):
                return self._form_of_sum(terms)
            case ParsedProduct(factors):
                return self._form_of_product(factors)
            case ParsedPower(base, exponent):
                self._require_pure(self.form(exponent))
                return self._form_of_power(base, _as_ratio(exponent))
            case ParsedCall("sqrt", argument):
                return self._form_of_power(argument, Fraction(1, 2))
            case ParsedCall(_, argument):
                return self._form_of_function(argument)
            case _:
                assert_never(expression)

    def _require_pure(self, form: DimensionForm | None) -> None:
        if form is not None:
            self.dimensions.equate(form, {})

    def _form_of_number(self) -> DimensionForm | None:
        return None if self.bare else {}

    def _form_of_sum(self, terms: tuple[ParsedTerm, ...]) -> DimensionForm | None:
        forms = []
        for term in terms:
            form = self.form(term.expression)
            if form is not None:
                forms.append(form)
        if not forms:
            return None
        first, *others = forms
        for other in others:
            self.dimensions.equate(first, other)
        return first

    def _form_of_product(self, factors: tuple[ParsedFactor, ...]) -> DimensionForm | None:
        product: DimensionForm | None = None
        for power, factor in factors:
            form = self.form(factor)
            if form is not None:
                product = _multiplied(product or {}, form, power)
        return product

    def _form_of_power(self, base: Expression, power: Fraction) -> DimensionForm | None:
        form = self.form(base)
        if form is None:
            return None
        return _multiplied({}, form, power)

    def _form_of_function(self, argument: Expression) -> DimensionForm | None:
        """A sine, a cosine or an exponential is a pure number, and so is its argument."""
        form = self.form(argument)
        self._require_pure(form)
        if form is None:
            return self._form_of_number()
        return {}


def _as_ratio(exponent: Expression) -> Fraction:
    """Return the value of an exponent. On something that has a dimension it is a plain ratio; all else counts as 1."""
    match exponent:
        case ParsedNumber(Fraction() as value):
            return value
        case ParsedSum(terms):
            return sum((sign * _as_ratio(term) for sign, term in terms), Fraction(0))
        case ParsedProduct(factors):
            product = Fraction(1)
            for power, factor in factors:
                ratio = _as_ratio(factor)
                if ratio:  # a division by zero is for the evaluator to report
                    product *= ratio**power
            return product
        case ParsedNumber() | ParsedSymbol() | ParsedName() | ParsedMeasure() | ParsedPower() | ParsedCall():
            return Fraction(1)
        case _:
            assert_never(exponent)
