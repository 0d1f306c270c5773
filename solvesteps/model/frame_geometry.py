"""Directions in the plane, and how a member is known. x is to the right, and y is up."""

from typing import Literal, NamedTuple, TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar

Vector: TypeAlias = tuple[Scalar, Scalar]
Axis: TypeAlias = Literal["x", "y", "turn"]


class Ends(NamedTuple):
    """A member is known by its joints, in the order in which the file names them."""

    start: str
    end: str

    def other(self, joint: str) -> str:
        """Give the joint at the far end from this one."""
        return self.end if joint == self.start else self.start
