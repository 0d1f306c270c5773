"""Places along a beam: their names, their order, and the parts that its hinges divide it into."""

from itertools import pairwise
from typing import NamedTuple

from solvesteps.algebra.exact.evaluation import approximate, has_closed_form, is_long_surd
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbol, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.common.page import Citations
from solvesteps.model.beam import Coordinate, Support
from solvesteps.trace.beam.areas import NamedPoint
from solvesteps.trace.beam.names import Nameless
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.steps import Line

SPARE_LETTERS = "BCDGHJKNSTUWYZ"  # none of them is also an area, a modulus, a length, a load, a shear or a moment

GENERAL_X = symbol("x")  # the point that is left open, when a whole curve is wanted
LETTERS = Citations[Scalar, str]()  # that a method has given to points with no name
NAMELESS_POINTS = Citations[Scalar, str]()  # no two of them are called alike


class RigidPart(NamedTuple):
    """The beam from an end or a hinge to the next one. It bends, but its slope has no jump."""

    start: Scalar
    end: Scalar

    def ends_with_sides(self) -> list[tuple[Scalar, int]]:
        """List its two ends, each with the side on which a neighbouring part would lie."""
        return [(self.start, -1), (self.end, 1)]

    def side_away_from(self, end: Scalar) -> int:
        """Give the side of one of its ends on which the neighbouring part lies."""
        return -1 if end == self.start else 1


def point_label(sheet: BeamWorksheet, at: Scalar) -> str:
    """Give the name of a point, or what stands for it if it has none."""
    if at == GENERAL_X:
        return Nameless.GENERAL
    if label := sheet.label(at) or sheet.page.cited(LETTERS).get(at):
        return label
    labels = sheet.page.cited(NAMELESS_POINTS)
    return labels.setdefault(at, f"m{len(labels) + 1}" if labels else Nameless.PARTICULAR)


def give_a_letter(sheet: BeamWorksheet, at: Scalar) -> None:
    """Name a point that has no name, so that its deviation can be told from another's."""
    if at == GENERAL_X or sheet.label(at) or at in sheet.page.cited(LETTERS):
        return
    problem = sheet.problem
    letters = sheet.page.cited(LETTERS)
    taken = {*problem.points, *problem.support_names, *symbols_of(problem), *letters.values()}
    taken |= {support.name for support in problem.supports}
    if letter := next((letter for letter in SPARE_LETTERS if letter not in taken), None):
        letters[at] = letter
        sheet.record(NamedPoint(at, letter))


def is_general(*places: Scalar) -> bool:
    """Tell whether any of these places moves with the general x."""
    return "x" in symbols_in(*places)


def is_irrational(*places: Scalar) -> bool:
    """Tell whether any of these places is irrational, as a root may be."""
    return any(approximate(place) != place for place in places)


def as_far_as_known(line: Line, *places: Scalar) -> Line:
    """Write a line in decimals if it rests on a place that the page has rounded."""
    if any(symbols_in(place) and (is_long_surd(place) or not has_closed_form(place)) for place in places):
        return Line(tuple(map(tree.in_decimals, line.sides)))
    return line


def is_strictly_between(sheet: BeamWorksheet, at: Scalar, start: Scalar, end: Scalar) -> bool:
    """Tell whether start < at < end."""
    return sheet.assumptions.compare(at, start) > 0 and sheet.assumptions.compare(at, end) < 0


def is_within(sheet: BeamWorksheet, at: Scalar, start: Scalar, end: Scalar) -> bool:
    """Tell whether start ≤ at ≤ end."""
    return sheet.assumptions.compare(at, start) >= 0 and sheet.assumptions.compare(at, end) <= 0


def compare_beside(sheet: BeamWorksheet, at: Scalar, side: int, other: Scalar) -> int:
    """Give +1 if the place just to one `side` of `at` is right of the `other`, −1 if it is left, and otherwise 0."""
    return sheet.assumptions.compare(at, other) or side


def local_limits(coordinate: Coordinate) -> tuple[Scalar, Scalar]:
    """Give the least and the greatest value that a coordinate takes on its segment."""
    at_start = coordinate.local(coordinate.start)
    at_end = coordinate.local(coordinate.end)
    if coordinate.direction > 0:
        return at_start, at_end
    return at_end, at_start


def rigid_parts(sheet: BeamWorksheet) -> list[RigidPart]:
    """List the parts of the beam, from left to right."""
    ends = [ZERO, *sheet.problem.hinges, sheet.problem.length]
    return [RigidPart(start, end) for start, end in pairwise(ends)]


def part_at(sheet: BeamWorksheet, at: Scalar, side: int) -> RigidPart:
    """Find the part that holds a place. At a hinge it is that on the given side, or else the left one."""
    *earlier_parts, last_part = rigid_parts(sheet)
    for part in earlier_parts:
        if compare_beside(sheet, at, side, part.end) <= 0:
            return part
    return last_part


def supports_on(sheet: BeamWorksheet, part: RigidPart) -> list[Support]:
    """List the supports under a part, with any at its two ends."""
    first = sheet.index[part.start]
    last = sheet.index[part.end]
    return [support for support in sheet.problem.supports if first <= sheet.index[support.at] <= last]
