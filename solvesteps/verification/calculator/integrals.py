"""Checks each term of an integral against the term of the function before it."""

import re
from collections.abc import Iterator

from solvesteps.verification.calculator.latex_reader import NUMBER, Side
from solvesteps.verification.calculator.readings import Reading
from solvesteps.verification.calculator.statements import Redone, side_or_none

_VARIABLE = r"x(?:_\{\d+\})?"
_TERM = re.compile(
    rf"(?:^-?| [+-] )(?P<coefficient>{NUMBER}|\\frac\{{{NUMBER}\}}\{{\d+\}})(?:\\,)?"
    rf"(?P<base>{_VARIABLE}|\\langle[^$]*?\\rangle|\({_VARIABLE} - [^()]*\))(?:\^\{{(?P<power>\d+)\}})?(?= [+-] |$)"
)

Coefficients = dict[tuple[str, int], Reading]  # by what is raised to a power, and that power


def coefficients_of(side: Side) -> Coefficients:
    """Give the size of each term of a function that is a number times a power."""
    found = {}
    for term in _TERM.finditer(side.latex):
        coefficient = side_or_none(term["coefficient"])
        if coefficient:
            found[term["base"], int(term["power"] or 1)] = coefficient.reading
    return found


def check_integral(function: Coefficients, integral: Coefficients) -> Iterator[Redone]:
    """Divide each coefficient by its new power, wherever the later function evidently has that term's integral."""
    for (base, power), printed in integral.items():
        source = function.get((base, power - 1))
        if source is None:
            continue
        divided = source / Reading.number(power)
        if divided.resembles(printed):
            text = f"{source.constant.value}/{power} = {printed.constant.value}, before {base}"
            yield Redone("integral", divided.gives(printed), text)
