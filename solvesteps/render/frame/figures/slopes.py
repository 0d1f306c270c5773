"""The slope triangles of members and forces, whose sides give the cosines in the equations."""

import math
from fractions import Fraction

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ONE, Scalar, symbols_in
from solvesteps.algebra.expressions.tree import Num
from solvesteps.figures.specs.frame import SlopeSpec
from solvesteps.model.frame_geometry import Vector
from solvesteps.model.frame_loads import FrameForce
from solvesteps.render.frame.maths_helpers import FrameMaths

LONGEST_WHOLE_SIDE = 24  # as in 7, 24, 25


def slope_of(tex: FrameMaths, direction: Vector) -> SlopeSpec | None:
    """Describe the slope of a unit vector, unless it is level or plumb.

    Small whole numbers are best, and next the sides of a member that is parallel or square to it, and then an angle.
    An angle in symbols need not be acute, so it is left to `angle_note`.
    """
    if not all(direction):
        return None
    cosine, sine = (component * tex.apparent_sign(component) for component in direction)
    gradient = sine / cosine
    if isinstance(gradient, Fraction) and max(gradient.numerator, gradient.denominator) <= LONGEST_WHOLE_SIDE:
        return _exact_triangle(tex, cosine, sine, hypotenuse=gradient.denominator / cosine)

    length = _length_of_like_member(tex, cosine, sine)
    if length is None:
        return None if symbols_in(cosine, sine) else angle_of(direction)
    if Fraction(1, 2) in (cosine, sine):
        return _exact_triangle(tex, cosine, sine, hypotenuse=Fraction(2))
    return SlopeSpec(*(tex.amount(side) for side in (cosine * length, sine * length, length)))


def _exact_triangle(tex: FrameMaths, cosine: Scalar, sine: Scalar, *, hypotenuse: Scalar) -> SlopeSpec:
    exact = tex.short.with_slashes().with_decimals(False)
    return SlopeSpec(*(exact(Num(side * hypotenuse)) for side in (cosine, sine, ONE)))


def angle_of(direction: Vector) -> SlopeSpec | None:
    """Describe the acute angle between the horizontal and a direction in numbers, unless it is level or plumb."""
    if not all(direction):
        return None
    cosine, sine = direction
    degrees = math.degrees(math.atan(abs(evaluate(sine / cosine))))
    return SlopeSpec(angle=rf"{degrees:.6g}^{{\circ}}")


def angle_note(tex: FrameMaths, direction: Vector) -> str:
    """Write what follows the label of a load whose direction was given as an angle in symbols, as in "P at θ"."""
    for load in tex.trace.problem.loads:
        if not isinstance(load, FrameForce) or isinstance(load.stated_direction, str):
            continue
        if load.toward == direction and symbols_in(*direction):
            return rf"\ \mathrm{{at}}\ {tex.angle(load.stated_direction)}"
    return ""


def _length_of_like_member(tex: FrameMaths, cosine: Scalar, sine: Scalar) -> Scalar | None:
    """Find the length of the first member with this slope or the one square to it."""
    for member in tex.trace.worked.members.values():
        if {component * tex.apparent_sign(component) for component in member.direction} == {cosine, sine}:
            return member.length
    return None
