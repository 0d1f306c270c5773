"""No short cut changes an answer: seeded random beams, by the teacher's route and by the long one."""

import random

import pytest

from solvesteps import ProblemError, solve

METHODS = ["auto", "singularity", "piecewise", "double-integration", "load-deflection", "moment-area", "virtual-work"]
METHODS += ["conjugate-beam", "superposition", "castigliano", "numerical", "piecewise,moment-area,load-deflection"]
LONG_WAY = {"symmetry": "off", "roots": "all"}
SPAN = 12


def half_of_a_beam(draw):
    """Give supports, loads, hinges and steps in rigidity for 0 ≤ x ≤ 6, where the middle is."""
    supports = []
    for at in draw.sample([0, 0, 0, 1, 2, 6], draw.choice([1, 1, 2, 3])):
        if all(at != support["at"] for support in supports):
            support = {"type": draw.choice(["pin", "pin", "roller", "fixed", "spring", "guided"]), "at": at}
            if support["type"] == "spring":
                support["k"] = draw.randint(1, 9)
            supports.append(support)
    loads = []
    for _ in range(draw.randint(1, 2)):
        start, end = sorted(draw.sample(range(7), 2))
        size = draw.randint(1, 9)
        loads.append(
            draw.choice(
                [
                    {"type": "point", "at": draw.randint(0, 6), "value": size},
                    {"type": "moment", "at": draw.choice([0, 1, 2, 4, 5]), "value": size, "direction": "cw"},
                    {"type": "distributed", "from": start, "to": end, "start": size, "end": draw.choice([0, size, 3])},
                    {"type": "distributed", "from": 0, "to": 6, "start": size, "end": size},
                ]
            )
        )
    hinges = [draw.choice([3, 6])] if draw.random() < 0.2 else []
    steps = [{"from": draw.randint(1, 5), "to": 6, "EI": 2000}] if draw.random() < 0.2 else []
    return supports, loads, hinges, steps


def mirrored_load(load, sign):
    if load["type"] == "distributed":
        ends = {"from": SPAN - load["to"], "to": SPAN - load["from"]}
        return {**load, **ends, "start": load["end"] * sign, "end": load["start"] * sign}
    return {**load, "at": SPAN - load["at"], "value": load["value"] * (-sign if load["type"] == "moment" else sign)}


def random_problem(seed):
    """Make a beam that is symmetric, antisymmetric or neither. Lengths are multiples of a, or plain numbers."""
    draw = random.Random(seed)
    supports, loads, hinges, steps = half_of_a_beam(draw)
    sign = draw.choice([1, 1, -1, 0])
    if sign or draw.random() < 0.6:
        supports += [{**support, "at": SPAN - support["at"]} for support in supports if support["at"] != 6]
    if sign:
        loads += [mirrored_load(load, sign) for load in loads]
        hinges += [SPAN - hinge for hinge in hinges if hinge != 6]
        steps = [{**step, "to": SPAN - step["from"]} for step in steps]
    phrases = [f"max {quantity}" for quantity in ("deflection", "deflection", "slope", "moment", "shear")]
    phrases += [f"{draw.choice(['deflection', 'slope', 'moment', 'shear'])} at {at}" for at in range(0, SPAN + 1, 2)]
    phrases += ["reactions", "inflection points", "max upward deflection", "max deflection between 2 and 10"]
    phrases += ["max moment between 0 and 5", "elastic curve", "slope function", "shear and moment diagrams"]
    find = draw.sample(phrases, draw.randint(1, 4))
    if draw.random() < 0.15:
        find += [f"{quantity} at {at}" for quantity in [draw.choice(["moment", "slope"])] for at in (1, 3, 7, 11)]
    return {
        "beam": {"length": SPAN, "EI": 1000, "hinges": hinges, "segments": steps},
        "supports": supports,
        "loads": loads,
        "find": list(dict.fromkeys(find)),
        "method": draw.choice(METHODS),
        "notation": draw.choice(["hibbeler", "hibbeler", "german", "crandall"]),
    }


def compare_routes(problem):
    """Tell whether the problem could be solved at all."""
    try:
        expected = solve(problem | LONG_WAY)
    except ProblemError:
        return False
    solution = solve(problem)
    assert solution.answers.keys() == expected.answers.keys()
    for key, answer in expected.answers.items():
        if answer.value is not None:  # a function may be written either way, and the stiffness check compares it
            assert solution.answers[key].value == pytest.approx(answer.value, rel=1e-9, abs=1e-12), key
    for detail in ("full", "key", "answers"):
        assert solution.to_markdown(detail=detail)
    return True


@pytest.mark.parametrize("first_seed", range(0, 60, 20))
def test_the_short_route_and_the_long_one_agree(first_seed):
    solved = [compare_routes(random_problem(seed)) for seed in range(first_seed, first_seed + 20)]
    assert sum(solved) >= 6
