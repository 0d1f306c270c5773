"""Areas, deviations, cases and integrals that are true of the beam, although the page does not have them so."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions.tree import Name
from solvesteps.checking.beam.compare import number_of
from solvesteps.checking.beam.lines.student_line import AnswerName, StudentLine
from solvesteps.checking.beam.other_ways.shapes import MeasuredShape, possible_shapes
from solvesteps.checking.beam.replays.beam_replay import BeamReplay
from solvesteps.checking.beam.replays.expected_values import typical_size
from solvesteps.checking.common.answer_file import AnswerEntry
from solvesteps.checking.common.tolerances import is_near
from solvesteps.checking.common.typed_names import squeezed
from solvesteps.errors import ProblemError
from solvesteps.methods.beam.displacement.shared_steps import SCALED
from solvesteps.model.dimensions import LENGTH, MOMENT, Dimension, Quantity
from solvesteps.trace.beam.names import CaseShareName
from solvesteps.trace.names import NumberedName

_OF_A_SHAPE = re.compile(r"(?:EI)?(?P<letter>A|h|xbarA)(?P<number>\d+)")
_THEOREM = re.compile(r"(?:EI)?(?P<letter>theta|alpha|t)(?P<point>[^/]+)/(?P<tangent>[^/]+)")
_CASE = re.compile(r"(?:EI)?(?P<quantity>slope|deflection)ofcase\d+(?:for.+)?")
_INTEGRAL = re.compile(r"(?:EI)?J\d+")

_SOME_PIECE = NumberedName("area", 0)  # a value is read as one that the page names, whatever its number
_QUANTITIES: tuple[Quantity, ...] = ("slope", "deflection")


def _times_ei(quantity: Quantity) -> AnswerName:
    return AnswerName("named", Dimension(*SCALED[quantity]), quantity, _SOME_PIECE, times_ei=True)


class _Measure(NamedTuple):
    """One of the numbers of a shape: how it is read, and which it is."""

    name: AnswerName
    of: Callable[[MeasuredShape], float]


_MEASURES = {
    "h": _Measure(AnswerName("named", MOMENT, page_name=_SOME_PIECE), lambda shape: shape.height),
    "A": _Measure(_times_ei("slope"), lambda shape: shape.area),
    "xbarA": _Measure(AnswerName("named", LENGTH, page_name=_SOME_PIECE), lambda shape: shape.centroid),
}


class OwnPieces:
    """Finds the lines of an answer file that are right by the student's own cutting or numbering."""

    def __init__(
        self,
        replays: Sequence[BeamReplay],
        points: Mapping[str, Scalar],
        read: Callable[[str, AnswerName], StudentLine],
        tolerance: float,
    ) -> None:
        """The `replays` are the correct solution at each sample, and `read` reads the value typed after a name."""
        self._replays = replays
        self._points = {squeezed(label): at for label, at in points.items()}
        self._read = read
        self._tolerance = tolerance

    def right_lines(self, entries: Sequence[AnswerEntry], on_the_page: set[str]) -> dict[str, StudentLine]:
        """Give the right lines by name, beyond those that are right as they stand `on_the_page`."""
        if self._replays[0].displacement_replay is None:
            return {}
        sound = [entry for entry in entries if not entry.flaw]
        right = self._shapes(sound, on_the_page)
        for entry in sound:
            if entry.name not in on_the_page and (line := self._theorem(entry) or self._share(entry)):
                right[entry.name] = line
        return right

    def _line(self, entry: AnswerEntry, name: AnswerName) -> StudentLine | None:
        try:
            line = self._read(entry.text, name)
        except ProblemError:
            return None
        return line if line.units_fit else None

    def _is(self, line: StudentLine, replay: BeamReplay, values: Sequence[float]) -> bool:
        """Tell whether a line is one of some values, which are times EI if they are displacements."""
        scale = replay.rigidity if line.name.is_over_ei else 1
        number = number_of(line.value, replay)
        size = typical_size(replay, line.name)
        return any(is_near(number, value / scale, self._tolerance, size) for value in values)

    def _shapes(self, entries: Sequence[AnswerEntry], on_the_page: set[str]) -> dict[str, StudentLine]:
        """The lines with one number must all be of one shape, and more must hold so than as the page has them."""
        by_number: dict[str, dict[str, tuple[StudentLine, _Measure]]] = defaultdict(dict)
        for entry in entries:
            match = _OF_A_SHAPE.fullmatch(squeezed(entry.name))
            if match and (line := self._line(entry, _MEASURES[match["letter"]].name)):
                by_number[match["number"]][entry.name] = line, _MEASURES[match["letter"]]
        typed = {name for lines in by_number.values() for name in lines}
        if typed <= on_the_page:
            return {}

        choices = [(replay, possible_shapes(replay, self._positions(replay))) for replay in self._replays]
        right: dict[str, StudentLine] = {}
        for lines in by_number.values():
            if all(self._is_one_of(list(lines.values()), replay, shapes) for replay, shapes in choices):
                right |= {name: line for name, (line, _) in lines.items()}
        return right if len(right) > len(typed & on_the_page) else {}

    def _is_one_of(
        self, lines: list[tuple[StudentLine, _Measure]], replay: BeamReplay, shapes: list[MeasuredShape]
    ) -> bool:
        return any(all(self._is(line, replay, [measure.of(shape)]) for line, measure in lines) for shape in shapes)

    def _positions(self, replay: BeamReplay) -> list[Fraction]:
        asked = [request.at for request in replay.trace.problem.find if request.kind == "value"]
        return [replay.position(at) for at in (*self._points.values(), *asked)]

    def _theorem(self, entry: AnswerEntry) -> StudentLine | None:
        """A deviation, or an angle between tangents, follows from the elastic curve for any two points."""
        match = _THEOREM.fullmatch(squeezed(entry.name))
        if not match or not {match["point"], match["tangent"]} <= self._points.keys():
            return None
        quantity: Quantity = "deflection" if match["letter"] == "t" else "slope"
        line = self._line(entry, _times_ei(quantity))
        places = self._points[match["point"]], self._points[match["tangent"]]
        if line and all(self._is(line, replay, [_from_tangent(replay, quantity, *places)]) for replay in self._replays):
            return line
        return None

    def _share(self, entry: AnswerEntry) -> StudentLine | None:
        """A case's share, or an integral, may have any number."""
        spelling = squeezed(entry.name)
        case = _CASE.fullmatch(spelling)
        if not case and not _INTEGRAL.fullmatch(spelling):
            return None
        for quantity in _QUANTITIES:
            line = self._line(entry, _times_ei(quantity))
            if line is None or (case and case["quantity"] != quantity):
                continue
            if all(self._is(line, replay, _shares(replay, quantity, of_cases=bool(case))) for replay in self._replays):
                return line
        return None


def _from_tangent(replay: BeamReplay, quantity: Quantity, point: Scalar, tangent: Scalar) -> float:
    """Give EI times the angle from the tangent at one place, or the deviation from it, with up as positive."""
    x, start = replay.position(point), replay.position(tangent)
    side = 1 if x > start else -1
    slope, deflection = (replay.function(_times_ei(function)) for function in _QUANTITIES)
    sign = replay.problem.notation.sign("deflection")
    if quantity == "slope":
        return sign * (slope.at(x, -side) - slope.at(start, side))
    return sign * (deflection.at(x, -side) - deflection.at(start, side) - slope.at(start, side) * float(x - start))


def _shares(replay: BeamReplay, quantity: Quantity, *, of_cases: bool) -> list[float]:
    """List what the page's cases, or else its integrals, add to a slope or a deflection."""
    page = replay.displacement_replay
    assert page is not None

    def is_wanted(name: Name) -> bool:
        is_integral = isinstance(name, NumberedName) and name.role == "integral"
        return isinstance(name, CaseShareName) if of_cases else is_integral

    wanted = [value for name, value in page.values.items() if is_wanted(name) and name.unit == SCALED[quantity]]
    values = [float(evaluate(value, replay.sample)) for value in wanted if symbols_in(value) <= page.symbols]
    if of_cases and replay.problem.notation.sign(quantity) < 0:  # a table of cases may have its own signs
        values += [-value for value in values]
    return values
