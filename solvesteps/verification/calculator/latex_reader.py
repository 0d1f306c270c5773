"""Reads one side of a printed equation, and works it out."""

import math
import re
from collections.abc import Mapping
from typing import NamedTuple

from solvesteps.verification.calculator.readings import USUAL_FIGURES, Amount, Reading, Unreadable

NUMBER = r"\d+(?:\\,\d{3})*(?:\.\d+)?(?:\\times10\^\{-?\d+\})?"
GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_LETTER = (
    rf"(?:\\(?:Delta|partial) ?(?=[A-Za-z]|\\[a-z]{{3}}))?(?:\\bar{GROUP}|\\[a-zA-Z]+|[A-Za-z])"
    rf"(?:_{GROUP}|_\w|\^\{{(?:\(\d+\)|\*)\}}|'+)*"
)
_COMMANDS = r"\\(?:frac|sqrt|int|langle|rangle|lvert|rvert|times|pm|sin|cos|pi)(?![a-zA-Z])"
_TOKEN = re.compile(rf"{NUMBER}|\\mathrm{GROUP}|\^\{{\\circ\}}|{_COMMANDS}|\\,d(?=x|s|\\xi)|{_LETTER}|\\.|\S")
_UNSEEN = re.compile(r"\\(?:left|right|biggl|biggr|Big)(?![a-zA-Z])|\{\}|\^\{[+-]\}")
_CLOSING = {"(": ")", "[": "]", "{": "}", r"\lvert": r"\rvert"}
_ENDS_A_TERM = {"", "+", "-", r"\pm", r"\,d", r"\rangle", *_CLOSING.values()}
_FUNCTIONS = {r"\sin": math.sin, r"\cos": math.cos}

_INCH = 0.0254
_POUND = 4.4482216152605
_PREFIXES = {"": 1, "u": 1e-6, "m": 1e-3, "c": 1e-2, "d": 0.1, "da": 10, "k": 1e3, "M": 1e6, "G": 1e9}
_UNIT_SIZES = {  # in newtons, metres and radians
    **{prefix + name: size for prefix, size in _PREFIXES.items() for name in ("m", "N", "Pa", "rad")},
    **{"in": _INCH, "ft": 12 * _INCH, "yd": 36 * _INCH, "lb": _POUND, "kip": 1000 * _POUND},
    **{"psi": _POUND / _INCH**2, "ksi": 1e3 * _POUND / _INCH**2, "Mpsi": 1e6 * _POUND / _INCH**2},
    **{"kgf": 9.80665, "tf": 9806.65, "deg": math.pi / 180},
}


class Side(NamedTuple):
    """A side as it reads with + for any ±, and as it reads with −. `unit` is the size of its unit, if it has one."""

    latex: str
    reading: Reading
    other_branch: Reading
    terms: list[Reading]
    unit: float | None


def read_side(latex: str) -> Side:
    """Work out a side. Raise `Unreadable` if it is not arithmetic."""
    tokens = [token for token in _TOKEN.findall(_UNSEEN.sub(" ", latex)) if token not in (r"\,", "\\ ")]
    reader = _Reader(tokens, branch=1)
    terms = reader.whole()
    other_terms = _Reader(tokens, branch=-1).whole() if r"\pm" in tokens else terms
    return Side(latex.strip(), _as_result(terms), _as_result(other_terms), terms, reader.unit)


def _as_result(terms: list[Reading]) -> Reading:
    return sum((term.with_least_doubt() for term in terms), Reading({}))


def _number(token: str) -> Reading:
    digits, _, exponent = token.replace(r"\,", "").partition(r"\times10^")
    power_of_ten = int(exponent.strip("{}") or 0)
    may_be_rounded = len(digits.replace(".", "").lstrip("0")) >= USUAL_FIGURES
    last_place = 10.0 ** (power_of_ten - len(digits.partition(".")[2]))
    return Reading.number(float(f"{digits}e{power_of_ten}"), last_place if may_be_rounded else 0)


def _unit_size(token: str) -> float:
    size = 1.0
    for sign, part in zip((1, -1), token.removeprefix(r"\mathrm").split("/"), strict=False):
        for name, power in re.findall(r"([A-Za-z]+)(?:\^\{(-?\d+)\})?", part):
            if name not in _UNIT_SIZES:
                raise Unreadable
            size *= _UNIT_SIZES[name] ** (sign * int(power or 1))
    return size


def _is_variable(letter: str) -> bool:
    return re.fullmatch(r"(x|s|\\xi)(_.*)?", letter) is not None


def at(reading: Reading, values: Mapping[str, Reading]) -> Reading:
    """Put values in for some letters."""
    total = Reading({})
    for letters, amount in reading.amounts.items():
        term = Reading({frozenset(pair for pair in letters if pair[0] not in values): amount})
        for name, power in letters:
            if name in values:
                term *= values[name] ** power
        total += term
    return total


def _antiderivative(integrand: Reading, variable: str) -> Reading:
    total = Reading({})
    for letters, amount in integrand.amounts.items():
        power = dict(letters).get(variable, 0) + 1
        total += Reading({letters: amount}) * Reading.letter(variable) / Reading.number(power)
    return total


class _Reader:
    def __init__(self, tokens: list[str], branch: int) -> None:
        self._waiting = tokens[::-1]
        self._branch = branch
        self._is_below = False  # inside a denominator
        self.unit: float | None = None

    def whole(self) -> list[Reading]:
        terms = self._terms()
        if self._waiting:
            raise Unreadable
        return terms

    def _next(self) -> str:
        return self._waiting[-1] if self._waiting else ""

    def _take(self, expected: str = "") -> str:
        if not self._waiting or expected not in ("", self._next()):
            raise Unreadable
        return self._waiting.pop()

    def _terms(self) -> list[Reading]:
        signs = {"+": 1, "-": -1, r"\pm": self._branch}
        terms: list[Reading] = []
        while not terms or self._next() in signs:
            sign = signs[self._take()] if self._next() in signs else 1
            terms.append(Reading.number(sign) * self._term())
        return terms

    def _sum(self) -> Reading:
        return sum(self._terms(), Reading({}))

    def _term(self) -> Reading:
        product = self._factor()
        while self._next() not in _ENDS_A_TERM:
            if self._next() == "/":
                self._take()
                product /= self._divisor()
                continue
            if self._next() == r"\times":
                self._take()
            product *= self._factor()
        return product

    def _divisor(self) -> Reading:
        """What follows a slash. Letters that are side by side all divide, as in wL/2EI."""
        divisor = self._factor()
        while self._next()[:1].isalpha():
            divisor *= self._factor()
        return divisor

    def _factor(self) -> Reading:
        base = self._atom()
        if self._next() != "^":
            return base
        self._take()
        return base ** self._braced().constant.value

    def _braced(self) -> Reading:
        return self._enclosed(self._take("{"))

    def _enclosed(self, opening: str) -> Reading:
        inside = self._sum()
        self._take(_CLOSING[opening])
        return inside

    def _atom(self) -> Reading:
        token = self._take()
        if token[0].isdigit():
            is_divisor = self._is_below and token.isdigit()
            return Reading.number(int(token)) if is_divisor else _number(token)
        if token.startswith(r"\mathrm") or token == r"^{\circ}":
            size = _UNIT_SIZES["deg"] if token == r"^{\circ}" else _unit_size(token)
            self.unit = (self.unit or 1) * (1 / size if self._is_below else size)
            return Reading.number(1)
        if token in _FUNCTIONS:
            return Reading.number(_FUNCTIONS[token](self._atom().constant.value))
        match token:
            case "(" | "{":
                return self._enclosed(token)
            case "[":
                body = self._enclosed(token)
                return self._between(body) if self._next() == "_" else body
            case r"\lvert":
                amount = self._enclosed(token).constant
                return Reading.number(abs(amount.value), amount.doubt)
            case r"\frac":
                return self._fraction()
            case r"\sqrt":
                degree = self._enclosed(self._take()).constant.value if self._next() == "[" else 2
                return self._braced() ** (1 / degree)
            case r"\pi":
                return Reading.number(math.pi)
            case r"\langle":
                return self._bracket()
            case r"\int":
                return self._integral()
            case "e" if self._next() == "^":
                self._take()
                return Reading.number(math.exp(self._braced().constant.value))
            case _ if re.fullmatch(_LETTER, token):
                return Reading.letter(token)
            case _:
                raise Unreadable

    def _fraction(self) -> Reading:
        above = self._braced()
        self._is_below = True
        below = self._braced()
        self._is_below = False
        return above / below

    def _bracket(self) -> Reading:
        """Macaulay's bracket with its power is one letter."""
        tokens = []
        while (token := self._take()) != r"\rangle":
            tokens.append(token)
        self._take("^")
        return Reading.letter(f"<{''.join(tokens)}>^{self._braced().constant.value:g}")

    def _limits(self) -> tuple[Reading, Reading]:
        self._take("_")
        low = self._braced()
        self._take("^")
        return low, self._braced()

    def _integral(self) -> Reading:
        low, high = self._limits()
        integrand = self._term()
        self._take(r"\,d")
        variable = self._take()
        antiderivative = _antiderivative(integrand, variable)
        return at(antiderivative, {variable: high}) - at(antiderivative, {variable: low})

    def _between(self, body: Reading) -> Reading:
        low, high = self._limits()
        variables = sorted(filter(_is_variable, body.letters), key=len)  # x₁ is chosen before a general x
        if not variables:
            raise Unreadable
        return at(body, {variables[-1]: high}) - at(body, {variables[-1]: low})


def polynomial_in(reading: Reading) -> dict[int, Amount] | None:
    """Give the coefficient of each power of an equation's one variable, with any symbols taken as 1."""
    variables = list(filter(_is_variable, reading.letters)) or list(reading.letters)
    others = reading.letters - set(variables)
    has_unknowns = any("_" in name or "<" in name for name in reading.letters if not _is_variable(name))
    if len(variables) != 1 or has_unknowns:
        return None
    in_one_letter = at(reading, dict.fromkeys(others, Reading.number(1)))
    powers = {dict(letters).get(variables[0], 0): amount for letters, amount in in_one_letter.amounts.items()}
    if any(power < 0 or power % 1 for power in powers):
        return None
    return {int(power): amount for power, amount in powers.items()}
