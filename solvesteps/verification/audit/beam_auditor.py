"""What the audit of a beam keeps track of: the functions given so far, and the values that the symbols have."""

from bisect import bisect_left, bisect_right
from fractions import Fraction
from itertools import pairwise

from solvesteps.algebra.expressions.tree import Call, Name, Valuation, Var
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.model.beam import Coordinate
from solvesteps.trace.beam.answers import Requirement, Search
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.steps import Line, Piece
from solvesteps.verification.audit.base import SOMEWHERE, Auditor, DefinedFunction

NEAR_BOTH_ENDS = (SOMEWHERE / 10**6, 1 - SOMEWHERE / 10**6)


class BeamAuditor(Auditor[BeamTrace]):
    """An auditor that can also check a line in x, and follow a beam's functions from step to step."""

    def __init__(self, trace: BeamTrace) -> None:
        super().__init__(trace)
        self.pieces: dict[Name, Piece] = {}
        self.equation: Search | Requirement | None = None  # whose roots come next
        self._assumptions: Assumptions | None = None

    @property
    def has_exact_values(self) -> bool:
        """Whether the symbols have the problem's own values yet. The derivation is checked a little off them."""
        return self._assumptions is not None

    def sampled(self, assumptions: Assumptions) -> Valuation:
        """Give the symbols values that meet some assumptions."""
        return self.valuation_at(assumptions.sample(symbols_of(self.trace.problem)))

    def assume(self, assumptions: Assumptions) -> None:
        """Check the steps from here on under these assumptions, with exactly their values."""
        if assumptions is not self._assumptions:
            self._assumptions = assumptions
            self.usual = self.sampled(assumptions)
        self.valuation = self.usual

    def stations_in_numbers(self) -> list[Fraction]:
        """Give the stations at the present values of the symbols."""
        return [self.valuation.number(station) for station in self.trace.stations]

    def points(self, coordinate: Coordinate, *, everywhere: bool = False) -> list[Fraction]:
        """Choose local points: one in a coordinate's last segment, where every bracket counts, or two in each."""
        number = self.valuation.number
        stations = self.trace.stations
        start, end, origin = map(number, (coordinate.start, coordinate.end, coordinate.origin))
        inner = stations[bisect_right(stations, start, key=number) : bisect_left(stations, end, key=number)]
        segments = list(pairwise([start, *map(number, inner), end]))
        shares: tuple[Fraction, ...] = NEAR_BOTH_ENDS
        if not everywhere:
            segments = segments[-1:]
            shares = (SOMEWHERE,)
        positions = [low + (high - low) * share for low, high in segments for share in shares]
        return [(position - origin) * coordinate.direction for position in positions]

    def require_identity(self, line: Line, coordinate: Coordinate, *, everywhere: bool = False) -> None:
        """Check that a line with a function of x in it holds along a coordinate."""
        calls = (node for side in line.sides for node in side.walk() if isinstance(node, Call))
        variable = next(call.argument for call in calls if isinstance(call.argument, Var))
        for point in self.points(coordinate, everywhere=everywhere):
            self.require_equal(line.sides, self.valuation.at(variable.name, point))

    def define(self, piece: Piece) -> None:
        """Take note of a function. One that is given again in the same coordinate must be the same function."""
        self.require_as_defined(piece)
        self.pieces[piece.name] = piece
        self.functions[piece.name] = DefinedFunction(piece)

    def require_as_defined(self, piece: Piece) -> None:
        """Check a function against the one that the page last gave under its name, in the same coordinate."""
        earlier = self.pieces.get(piece.name)
        if earlier and _same_axis(earlier.coordinate, piece.coordinate):
            # One of the two may cover only half of a symmetric beam.
            shorter = min(piece.coordinate, earlier.coordinate, key=lambda own: self.valuation.number(own.end))
            self.require_identity(Line((piece.head(), piece.series)), shorter)


def _same_axis(first: Coordinate, second: Coordinate) -> bool:
    return first.origin == second.origin and first.direction == second.direction
