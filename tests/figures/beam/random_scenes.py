"""Seeded scenes, from homework-sized to absurdly crowded."""

import math
import random
from itertools import pairwise

from solvesteps.figures.specs.beam import (
    BeamSpec,
    CoupleSpec,
    CutSpec,
    DiagramsSpec,
    DistributedLoadSpec,
    ForceSpec,
    GraphPoint,
    LabelAt,
    MarkSpec,
    PanelSpec,
    SpanSpec,
    StiffnessSpec,
    SupportSpec,
)

SYMBOLIC = [
    "P",
    "a",
    "M_A",
    r"\frac{wL^{2}}{8}",
    r"-\frac{5wL^{4}}{384EI}",
    r"\frac{w_0 L^{2}(a+b)}{24(L-a)}",
    r"P_1 + 2P_2 + 3P_3 + wL",
    r"\text{left end}",
]


def label(rng, unit):
    if rng.random() < 0.2:
        return rng.choice(SYMBOLIC)
    return rf"{rng.choice([2, 5, 12.5, 20, 35, 140, 1250])}\ \mathrm{{{unit}}}"


def random_beam(seed, cut=None):
    rng = random.Random(seed)
    most = rng.choice([1, 2, 2, 3, 3, 5, 10])
    start, length = rng.choice([0, 2.5]), rng.choice([0.01, 1, 6, 4000])
    # Few stations, some almost together, so that things often coincide or nearly do.
    shares = {0, 1, *(round(rng.random(), 2) for _ in range(2 * most))}
    shares |= {abs(share - 0.01) for share in sorted(shares) if rng.random() < 0.15}
    stations = sorted({start + length * round(share, 2) for share in shares})

    def some(limit=most):
        return [rng.choice(stations) for _ in range(rng.randint(0, limit))]

    def segment():
        return sorted(rng.sample(stations, 2))

    def support(at):
        kind = rng.choice(["pin", "roller", "roller", "fixed", "guided", "spring"])
        extras = [label(rng, unit) if rng.random() < 0.2 else "" for unit in ("kN/m", r"kN\,m", "mm")]
        return SupportSpec(kind, at, *extras, settles_down=rng.random() < 0.5)

    def distributed_load():
        (left, right), first, last = segment(), rng.uniform(-9, 3), rng.choice([0, rng.uniform(-9, 9)])
        if rng.random() < 0.5:
            return DistributedLoadSpec(
                (GraphPoint(left, first), GraphPoint(right, first)), (LabelAt((left + right) / 2, label(rng, "kN/m")),)
            )
        ends = (GraphPoint(left, first), GraphPoint(right, last))
        return DistributedLoadSpec(ends, tuple(LabelAt(at, label(rng, "kN/m")) for at, value in ends if value))

    is_cut = rng.random() < 0.25 if cut is None else cut
    roles = ["load", "load", "load", "reaction", "resultant"]
    step = rng.choice(stations[1:])
    halves = [SpanSpec(start, step, "2EI"), SpanSpec(step, stations[-1], "EI")] if step < stations[-1] else []
    return BeamSpec(
        start,
        stations[-1],
        supports=tuple(support(at) for at in sorted(set(some()))),
        forces=tuple(ForceSpec(at, rng.random() < 0.3, label(rng, "kN"), rng.choice(roles)) for at in some(2 * most)),
        couples=tuple(CoupleSpec(at, rng.random() < 0.5, label(rng, r"kN\,m")) for at in some(min(most, 4))),
        distributed_loads=tuple(distributed_load() for _ in some(min(most, 4))),
        hinges=tuple(set(some(1)) - {stations[0], stations[-1]}),
        names=tuple(LabelAt(at, chr(ord("A") + index)) for index, at in enumerate(sorted(set(some(most + 2))))),
        stiffness=tuple(map(StiffnessSpec, halves, (2, 1))) if rng.random() < 0.3 else (),
        dimensions=(*(SpanSpec(*ends, label(rng, "m")) for ends in pairwise(stations)), SpanSpec(*segment(), "L")),
        coordinates=tuple(SpanSpec(*rng.sample(stations, 2), f"x_{index + 1}") for index in range(rng.randint(0, 2))),
        cut=CutSpec(rng.choice([1, -1]), rng.random() < 0.5, "V_1", "M_1") if is_cut else None,
    )


def random_diagrams(seed):
    rng = random.Random(seed)
    beam = random_beam(seed, cut=False)
    places = [beam.start + (beam.end - beam.start) * step / 100 for step in range(101)]

    def panel():
        waves, size, phase = rng.choice([1, 3, 20]), rng.choice([0, 1e-9, 1, 1e7]), rng.random() * 6
        jump, curve = rng.randrange(101), []
        for step, at in enumerate(places):
            value = math.sin(phase + waves * step / 30)
            curve += [
                GraphPoint(at, size * (value - drop)) for drop in (0, 1) if (step >= jump if drop else step <= jump)
            ]
        points = rng.sample(curve, rng.choice([1, 3, 6, 25]))
        marks = tuple(MarkSpec(*point, label(rng, "mm"), rng.randrange(3)) for point in points)
        title = rng.choice(["V", r"EI\,\theta\ (\mathrm{kN\,m^{2}})"])
        return PanelSpec(title, tuple(curve), marks, rng.random() < 0.5, rng.random() < 0.2)

    ticks = tuple(LabelAt(at, label(rng, "m")) for at in rng.sample(places, rng.choice([2, 5, 30])))
    return DiagramsSpec(beam, tuple(panel() for _ in range(rng.choice([2, 4]))), ticks, r"x\ (\mathrm{m})")
