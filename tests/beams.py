"""Seeded random beams, as the mappings that `solve` takes."""

import random
from itertools import pairwise

from solvesteps import ProblemError, solve

CURVES = ["2 + x^2/4", "3 sin(pi x/4)", "2 exp(-x/3)", "x cos(x/2)"]


def _loads(chance, places, hinges, curved):
    loads = []
    for _ in range(chance.randint(1, 4)):
        kind = chance.choice(["point", "point", "moment", "uniform", "linear"] + ["curved"] * curved)
        size = chance.choice([-1, 1, 1, 1]) * chance.randint(1, 40) / 2
        at = chance.choice(places + [places[0], places[-1], *hinges] * 3)
        start, end = sorted(chance.sample(places, 2))
        spread = {"type": "distributed", "from": start, "to": end}
        if kind == "point":
            loads.append({"type": "point", "at": at, "value": size})
        elif kind == "moment":
            side = {"side": chance.choice(["left", "right"])} if at in hinges else {}
            loads.append({"type": "moment", "at": at, "value": size, "direction": chance.choice(["cw", "ccw"]), **side})
        elif kind == "linear":
            ends = [size, chance.choice([0, 0, 3, -2])]
            chance.shuffle(ends)
            loads.append(spread | {"start": ends[0], "end": ends[1]})
        else:
            loads.append(spread | {"value": size if kind == "uniform" else chance.choice(CURVES)})
    return loads


def _support(chance, at, special, on_hinge):
    kinds = ["pin", "roller", "roller", "spring"] + ([] if on_hinge else ["fixed", "guided"])
    support = {"type": chance.choice(kinds if special else kinds[:3]), "at": at}
    if support["type"] == "spring":
        support["k"] = chance.randint(1, 9) * 50
    if special and support["type"] in ("pin", "spring") and not on_hinge and chance.random() < 0.3:
        support["k_rotation"] = chance.randint(1, 9) * 100
    if special and support["type"] != "guided" and chance.random() < 0.2:
        support["settlement"] = chance.choice([0.01, 0.025, -0.01])
    return support


def _drawn(chance, special, curved):
    length = chance.randint(4, 12)
    places = [i / 2 for i in range(2 * length + 1)]
    ends = [0, length] * 8
    beam = {"length": length, "E": 200, "I": chance.randint(5, 30)}
    hinges = []
    if not special and chance.random() < 0.3:
        supports = [{"type": "fixed", "at": chance.choice([0, length])}]
    else:
        count = chance.randint(1, 4) if special else 2
        hinges = sorted(chance.sample(places[1:-1], chance.choice([0, 0, 1, 2]) if special else 0))
        where = sorted(set(chance.sample(places + ends + hinges * 4, count)))
        supports = [_support(chance, at, special, at in hinges) for at in where]
    if hinges:
        beam["hinges"] = hinges
    if special and chance.random() < 0.3:
        start, end = sorted(chance.sample(places, 2))
        beam["segments"] = [{"from": start, "to": end, "I": chance.randint(31, 60)}]
    loads = _loads(chance, places, hinges, curved)
    at = chance.choice(places)
    find = ["reactions", "elastic curve", f"deflection at {at}", f"slope at {at}", f"shear at {at}", f"moment at {at}"]
    find += ["max deflection", "max slope", "max moment", "max shear", "inflection points"]
    return {"beam": beam, "supports": supports, "loads": loads, "find": find}


def random_beam(seed, special=False, curved=False):
    """A stable beam. A `special` one may be indeterminate, and have hinges, springs, settlement and steps."""
    chance = random.Random(seed)
    while True:
        beam = _drawn(chance, special, curved)
        try:
            solve(beam | {"loads": [], "find": ["reactions"]})
        except ProblemError as error:
            assert "unstable" in str(error)
        else:
            return beam


def stations(beam):
    parts = [*beam["supports"], *beam["loads"], *beam["beam"].get("segments", [])]
    places = {part[key] for part in parts for key in ("at", "from", "to") if key in part}
    return sorted(places | {0, beam["beam"]["length"], *beam["beam"].get("hinges", [])})


def with_random_coordinates(beam, seed):
    chance, places, coordinates = random.Random(seed), stations(beam), []
    for start, end in pairwise(places):
        if chance.random() < 0.5:
            coordinates.append({"from": start, "to": end, "origin": chance.choice([start, 0])})
        else:
            coordinates.append({"from": end, "to": start, "origin": chance.choice([end, places[-1]])})
    chance.shuffle(coordinates)
    return beam | {"coordinates": coordinates}


def mirrored(beam):
    """The same beam seen from behind. Its loads must not be curved."""
    length = beam["beam"]["length"]
    swapped = {"from": "to", "to": "from", "start": "end", "end": "start"}
    words = {"cw": "ccw", "ccw": "cw", "left": "right", "right": "left"}

    def turned(part):
        return {
            swapped.get(key, key): length - value if key in ("at", "from", "to") else words.get(value, value)
            for key, value in part.items()
        }

    own = dict(beam["beam"])
    if "hinges" in own:
        own["hinges"] = [length - at for at in own["hinges"]]
    if "segments" in own:
        own["segments"] = [turned(each) for each in own["segments"]]
    return beam | {"beam": own, "supports": [*map(turned, beam["supports"])], "loads": [*map(turned, beam["loads"])]}
