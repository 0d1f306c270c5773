import pytest
from helpers import SIMPLE, problem

from solvesteps import ProblemError, solve

LOAD = "loads: [{type: point, at: 1, value: 1}]"


def beam(hinges, supports):
    listed = ", ".join(f"{{type: {kind}, at: {at}}}" for at, kind in supports.items())
    return [f"beam: {{length: 10, hinges: {hinges}}}", f"supports: [{listed}]", LOAD]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (beam([], {3: "roller"}), "unstable: it can turn about A"),
        (beam([], {0: "guided", 10: "guided"}), "unstable: nothing holds it up"),
        (beam([4], {0: "pin", 10: "roller"}), "mechanism, in which the part from A to B can move"),
        # Three reactions for one hinge is the right count, but all three are on one part.
        (beam([8], {0: "pin", 3: "roller", 6: "roller"}), "the part from x = 8 to x = 10 can move"),
        (beam([2, 4, 6], {0: "fixed", 10: "fixed"}), "the part from x = 2 to x = 6 can move"),
        ([SIMPLE, "loads: [{type: distributed, value: w0 L/(L + x)}]"], "no closed-form integral"),
        ([*beam([], {0: "fixed"}), "coordinates: [{from: 0, to: 10}]"], "passes x = 1.*Split it there"),
    ],
)
def test_the_cause_is_named(lines, message):
    with pytest.raises(ProblemError, match=message):
        solve(problem(*lines))


def test_an_unknown_method_lists_the_known_ones():
    with pytest.raises(ProblemError, match="singularity"):
        solve(problem(*beam([], {0: "fixed"})), "guessing")
