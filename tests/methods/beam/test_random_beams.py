"""Seeded random beams. Every `solve` is audited and compared with the stiffness method, or it raises."""

import pytest
from beams import mirrored, random_beam, with_random_coordinates

from solvesteps import solve
from solvesteps.model.notation import PRESETS


def numbers(solution):
    return {key: answer.value for key, answer in solution.answers.items() if answer.value is not None}


def exact(solution):
    """The answers that rest on no numerical root."""
    answers = solution.answers.items()
    return {
        key: a.exact for key, a in answers if key.startswith(("reaction", "deflection", "slope", "shear", "moment"))
    }


@pytest.mark.parametrize("seed", range(24))
def test_the_formulations_agree_exactly(seed):
    curved = seed % 5 == 0
    beam = random_beam(seed, special=seed % 3 > 0, curved=curved)
    first = solve(beam, "singularity")
    others = [solve(beam, "piecewise"), solve(beam, "load-deflection"), solve(with_random_coordinates(beam, seed))]
    for other in others:
        assert numbers(other) == pytest.approx(numbers(first), rel=1e-12, abs=1e-20)
        assert curved or exact(other) == exact(first)


@pytest.mark.parametrize("seed", range(100, 125))
def test_a_mirrored_beam_has_mirrored_answers(seed):
    beam = random_beam(seed, special=True)
    length, method = beam["beam"]["length"], ["singularity", "piecewise", "load-deflection"][seed % 3]

    def answers(which, at, side):
        find = ["reactions", "max deflection", "max moment"]
        find += [f"{quantity} {side} of {at}" for quantity in ("deflection", "slope", "shear", "moment")]
        return numbers(solve(which | {"find": find}, method))

    at = 1 + seed % 3
    ours, theirs = answers(beam, at, "left"), answers(mirrored(beam), length - at, "right")
    for quantity, sign in {"deflection": 1, "slope": -1, "shear": -1, "moment": 1}.items():
        assert ours[f"{quantity} left of {at}"] == sign * theirs[f"{quantity} right of {length - at}"]
    for start, sign in {"reaction at": 1, "reaction moment": -1}.items():
        left, right = ([value for key, value in each.items() if key.startswith(start)] for each in (ours, theirs))
        assert left == [sign * value for value in reversed(right)]
    for key in ("max deflection", "max moment"):
        assert abs(ours[key]) == pytest.approx(abs(theirs[key]), rel=1e-12)


@pytest.mark.parametrize("seed", range(200, 212))
def test_every_notation_gives_the_same_answers(seed):
    beam = random_beam(seed, special=True)
    beam["find"] += ["shear function", "moment function", "max upward deflection"]
    method = ["singularity", "piecewise", "load-deflection"][seed % 3]
    first, *others = (solve(beam, method, notation=name).answers for name in PRESETS)
    assert all(other == first for other in others)
