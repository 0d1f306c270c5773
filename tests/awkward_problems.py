"""Seeded random problems as a textbook might set them, but with decimals that do not come out evenly."""

import random
from typing import NamedTuple

from random_structures import random_frame, random_truss

from solvesteps import ProblemError, solve

BEAM_METHODS = [
    *["singularity", "piecewise", "load-deflection", "double-integration", "numerical"],
    *["superposition", "moment-area", "conjugate-beam", "virtual-work", "castigliano"],
]


class UnitSystem(NamedTuple):
    """Units, and the sizes that a length, a force and a load per length have in them."""

    length: str
    force: str
    step: float
    force_size: float
    intensity_size: float
    modulus: str
    inertia: str


SYSTEMS = [
    UnitSystem("m", "kN", 0.1, 1, 1, "200 GPa", "e6 mm^4"),
    UnitSystem("m", "kN", 0.1, 1, 1, "69 GPa", "e6 mm^4"),
    UnitSystem("m", "kN", 0.5, 1, 1, "210 GPa", "e6 mm^4"),
    UnitSystem("mm", "N", 25, 100, 1, "207 GPa", "e4 mm^4"),
    UnitSystem("ft", "kip", 0.5, 1, 0.1, "29000 ksi", " in^4"),
    UnitSystem("in", "lb", 3, 100, 1, "29000 ksi", " in^4"),
]


def _size(chance, scale=1):
    return f"{round(chance.uniform(2, 40), chance.choice([0, 1, 2])) * scale:.6g}"


def _load(chance, units, places):
    start, end = sorted(chance.sample(places, 2), key=places.index)
    intensity = f"{_size(chance, units.intensity_size)} {units.force}/{units.length}"
    other_intensity = f"{_size(chance, units.intensity_size)} {units.force}/{units.length}"
    force = f"{_size(chance, units.force_size)} {units.force}"
    spread = {"type": "distributed", "from": start, "to": end}
    return chance.choice([
        {"type": "point", "at": start, "value": force},
        {"type": "point", "at": end, "value": force, "direction": chance.choice(["up", "down"])},
        {"type": "moment", "at": end, "value": f"{force}*{units.length}", "direction": "cw"},
        spread | {"value": intensity},
        spread | {"start": intensity, "end": chance.choice([0, other_intensity])},
    ])  # fmt: skip


def _supports(chance, units, places):
    left, middle, right = sorted(chance.sample(places, 3), key=places.index)
    first, last = places[0], places[-1]
    layout = chance.choice([
        [("pin", first), ("roller", last)],
        [("pin", left), ("roller", right)],
        [("fixed", chance.choice([first, last]))],
        [("fixed", first), ("roller", right)],
        [("fixed", first), ("fixed", last)],
        [("pin", first), ("roller", middle), ("roller", last)],
        [("pin", left), ("spring", right)],
    ])  # fmt: skip
    stiffness = {"k": f"{chance.randint(3, 20) * 100} {units.force}/{units.length}"}
    return [{"type": kind, "at": at, **(stiffness if kind == "spring" else {})} for kind, at in layout]


def _beam(chance):
    units = chance.choice(SYSTEMS)
    places = [f"{i * units.step:.6g} {units.length}" for i in range(chance.randint(20, 60))]
    inertia = chance.randint(40, 900)
    beam = {"length": places[-1], "E": units.modulus, "I": f"{inertia}{units.inertia}"}
    if chance.random() < 0.15:
        beam["hinges"] = [chance.choice(places[1:-1])]
    if chance.random() < 0.15:
        beam["segments"] = [
            {"from": places[0], "to": chance.choice(places[1:-1]), "I": f"{inertia + 75}{units.inertia}"}
        ]
    at = chance.choice(places)
    requests = [f"deflection at {at}", f"slope at {at}", f"moment at {at}", "elastic curve", "inflection points"]
    requests += ["max deflection", "max deflection", "max slope", "max moment"]
    find = ["reactions", *dict.fromkeys(chance.sample(requests, 2))]
    if chance.random() < 0.1:
        quantity = chance.choice(["deflection", "slope", "moment"])
        find = [f"{quantity} at {place}" for place in chance.sample(places, 6)]
    return {
        "roots": chance.choice(["needed", "needed", "all"]),
        "beam": beam,
        "supports": _supports(chance, units, places),
        "loads": [_load(chance, units, places) for _ in range(chance.randint(1, 3))],
        "find": find,
    }


def _beam_in_symbols(chance):
    parts = chance.choice([2, 3, 4, 5, 6])
    places = [f"{i}L/{parts}" for i in range(parts + 1)]
    start, end = sorted(chance.sample(places, 2), key=places.index)
    spread = {"type": "distributed", "from": start, "to": end}
    loads = [spread | {"value": "1.5w"}, spread | {"start": 0, "end": "w"}, {"type": "point", "at": end, "value": "P"}]
    supports = [support for support in _supports(chance, SYSTEMS[0], places) if support["type"] != "spring"]
    find = ["reactions", chance.choice(["max deflection", "max moment", f"slope at {start}"])]
    return {"beam": {"length": "L"}, "supports": supports, "loads": [chance.choice(loads)], "find": find}


def _structure(chance, kind):
    """A random truss or frame, stretched and loaded by awkward amounts."""
    problem = {"truss": random_truss, "frame": random_frame}[kind](chance.randrange(10**9))
    stretches = [chance.choice([0.7, 1, 1.1, 1.25]) for _ in "xy"]
    joints = problem[kind]["joints"]
    for name, place in joints.items():
        joints[name] = [f"{float(at.split()[0]) * by:.6g} m" for at, by in zip(place, stretches, strict=True)]
    for load in problem["loads"]:
        if load["type"] in ("point", "distributed") and "value" in load:
            load["value"] = f"{_size(chance)} {load['value'].split()[1]}"
    if kind == "frame":
        problem["integrals"] = chance.choice(["direct", "table"])
    return problem | {"method": chance.choice(["virtual-work", "castigliano"])}


def awkward_solution(seed):
    """Solve the problem of a seed. Of every twenty, 14 are beams in numbers, 2 in symbols, 2 trusses and 2 frames."""
    chance = random.Random(seed)
    kind = seed % 20
    method = BEAM_METHODS[(seed + seed // 20) % len(BEAM_METHODS)]
    while True:
        if kind < 14:
            problem = _beam(chance) | {"method": method}
        elif kind < 16:
            problem = _beam_in_symbols(chance) | {"method": method}
        else:
            problem = _structure(chance, "truss" if kind < 18 else "frame")
        try:
            return problem, solve(problem)
        except ProblemError:
            continue  # it is unstable, or its method cannot take it
