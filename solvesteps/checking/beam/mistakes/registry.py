"""The mistakes in the working, in the order in which they are tried.

To add one, write a function that yields a `Change` for each way in which it could be made on a beam, and list it
here. The function is given the correct solution, and must yield its changes in the same order at every sample.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from solvesteps.checking.beam.mistakes import in_bending, in_loads
from solvesteps.checking.beam.replays.beam_replay import BeamReplay
from solvesteps.checking.beam.replays.change import Change


class Mistake(NamedTuple):
    """A mistake in the working: its code, what the student is told, and the changes that make it."""

    code: str
    hint: str
    changes: Callable[[BeamReplay], Iterator[Change]]


MISTAKES = (
    Mistake(
        "no-minus-in-continuity",
        "Where two coordinates run opposite ways, equal slopes need a minus sign between them.",
        in_bending.no_minus_between_slopes,
    ),
    Mistake(
        "triangle-centroid",
        "A triangle's resultant acts a third of its length from its high end, not from its low end.",
        in_loads.centroid_at_wrong_third,
    ),
    Mistake(
        "triangle-half",
        "A triangular load's resultant is half its peak times its length. The half is missing.",
        in_loads.triangle_without_half,
    ),
    Mistake(
        "load-not-cancelled",
        "A distributed load has been continued past its end. Cancel it there with opposite terms.",
        in_loads.load_not_cancelled,
    ),
    Mistake(
        "couple-sign",
        "A couple has the wrong sign. A clockwise one raises M to its right.",
        in_loads.couple_reversed,
    ),
    Mistake(
        "couple-power",
        "A couple has been given a lever arm, like a force. In M(x) it is a step, with the power 0.",
        in_loads.couple_with_lever_arm,
    ),
    Mistake(
        "missing-reaction",
        "A reaction is missing from M(x). Each one on the free body has a term.",
        in_loads.missing_reaction,
    ),
    Mistake(
        "missing-load",
        "A load is missing from M(x). Each one on the free body has a term.",
        in_loads.missing_load,
    ),
    Mistake(
        "not-divided",
        "In integrating, the power was raised but the term was not divided by the new power.",
        in_bending.not_divided_by_power,
    ),
    Mistake(
        "bracket-kept",
        "A bracket has been kept where its inside is negative. It is zero there.",
        in_bending.negative_bracket_kept,
    ),
    Mistake(
        "constant-zero",
        "A constant of integration has been taken as zero. Only a condition can make it so.",
        in_bending.constant_taken_as_zero,
    ),
    Mistake(
        "wrong-condition",
        "A boundary condition has been applied where it does not hold. Check what each support holds, and at what x.",
        in_bending.condition_at_wrong_place,
    ),
    Mistake(
        "width-height-swapped",
        "Width and height have been interchanged in I. The height is the one that is cubed.",
        in_bending.width_and_height_swapped,
    ),
)
