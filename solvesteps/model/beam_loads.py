"""The loads on a beam. Forces and intensities are positive up, and couples counter-clockwise."""

from dataclasses import dataclass
from typing import TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.to_series import NotIntegrableError, series_of


@dataclass(frozen=True)
class PointLoad:
    """A concentrated force."""

    at: Scalar
    force: Scalar


@dataclass(frozen=True)
class Couple:
    """A concentrated moment."""

    at: Scalar
    moment: Scalar
    side: int = 0  # on a hinge: −1 if it turns the part to the left, +1 the part to the right


@dataclass(frozen=True)
class LinearLoad:
    """A uniform, triangular or trapezoidal load, with start < end."""

    start: Scalar
    end: Scalar
    at_start: Scalar
    at_end: Scalar


@dataclass(frozen=True)
class CurvedLoad:
    """A load whose intensity is an expression in the symbol x, other than a straight line; start < end."""

    start: Scalar
    end: Scalar
    intensity: Scalar
    line: int | None = None

    @property
    def has_closed_form(self) -> bool:
        """Whether it can be integrated exactly. Only the numerical method takes a load that cannot."""
        try:
            series_of(self.intensity)
        except NotIntegrableError:
            return False
        return True


LineLoad: TypeAlias = LinearLoad | CurvedLoad
# The methods work with these four. Any other kind is resolved into them first, in `methods/beam/core/basic_loads.py`.
BasicLoad: TypeAlias = PointLoad | Couple | LineLoad
BeamLoad: TypeAlias = BasicLoad
BasicLoads: TypeAlias = tuple[BasicLoad, ...]
