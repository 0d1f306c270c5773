"""The problem's `values`, put into the reactions and the constants as soon as those are found."""

from collections.abc import Iterable
from typing import Any

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions.tree import Name
from solvesteps.methods.common.page import Citations
from solvesteps.methods.common.worksheet import Worksheet
from solvesteps.trace.names import has_placeholders
from solvesteps.trace.steps import Line, Numbers

WITH_VALUES = Citations[Name, Scalar]()


def lines_with_values(sheet: Worksheet[Any], names: Iterable[Name]) -> list[Line]:
    """Put the values into those of some unknowns that have their symbols, unless the page has done so already."""
    stated = sheet.page.cited(WITH_VALUES)
    lines = []
    for name in names:
        value = sheet.known[name]
        final = sheet.assumptions.put_in(value)
        if sheet.has_values(value) and not has_placeholders(value) and stated.get(name) != final:
            assert name.unit is not None
            stated[name] = final
            lines.append(Line((name, *sheet.concluded(value, name.unit))))
    return lines


def put_values_in(sheet: Worksheet[Any], names: Iterable[Name]) -> None:
    """Record the unknowns that the problem's values turn into numbers."""
    numerical = [name for name in names if not symbols_in(sheet.assumptions.put_in(sheet.known[name]))]
    if lines := lines_with_values(sheet, numerical):
        sheet.record(Numbers(tuple(lines)))
