"""Seeded superpositions, areas and tangents, and the pieces that they are built from."""

import math
import random
from dataclasses import replace
from itertools import pairwise

from figures.beam.random_scenes import label, random_beam

from solvesteps.figures.specs.beam import (
    AreaRowSpec,
    AreaSpec,
    AreasSpec,
    BeamSpec,
    GraphPoint,
    LabelAt,
    LoadCaseSpec,
    MarkSpec,
    OffsetSpec,
    SuperpositionSpec,
    TangentLineSpec,
    TangentsSpec,
)


def spandrel(foot, peak, height, degree, name):
    """A rectangle if the degree is 0, and a triangle if it is 1."""
    outline = sorted(GraphPoint(foot + (peak - foot) * step / 16, height * (step / 16) ** degree) for step in range(17))
    centroid = GraphPoint(peak + (foot - peak) / (degree + 2), height * (degree + 1) / (4 * degree + 2))
    return AreaSpec(tuple(outline), centroid, name)


def random_superposition(seed):
    rng, whole = random.Random(seed), random_beam(seed, cut=False)
    bare = BeamSpec(whole.start, whole.end, whole.supports[:3], hinges=whole.hinges, names=whole.names[:3])
    cases = [
        replace(bare, **{kind: (load,)})
        for kind in ("forces", "couples", "distributed_loads")
        for load in getattr(whole, kind)
    ]
    rng.shuffle(cases)
    parts = cases[: rng.choice([1, 2, 4, 12])] or [bare]
    return SuperpositionSpec(
        whole, tuple(LoadCaseSpec(part, rng.choice([r"\text{Case 1}", label(rng, "mm"), ""])) for part in parts)
    )


def random_areas(seed):
    rng = random.Random(seed)
    length, size, count = rng.choice([0.01, 6, 4000]), rng.choice([1e-9, 1, 1e7]), rng.choice([1, 2, 4, 8, 15])
    stations = [length * step / 100 for step in sorted({0, 100, *rng.sample(range(100), count)})]
    shapes, ordinates = [], []
    for index, segment in enumerate(pairwise(stations), 1):
        foot, peak = rng.sample(segment, 2)
        height = size * rng.choice([1, 1, -1, 0.4, -0.3, 0.002, 0])
        shapes.append(spandrel(foot, peak, height, rng.randrange(4), f"A_{{{index}}}"))
        ordinates.append(MarkSpec(peak, height, label(rng, r"kN\,m")))
    row = AreaRowSpec("M/EI", tuple(shapes), tuple(ordinates))
    return AreasSpec(0, length, (row,), tuple(LabelAt(at, name) for at, name in zip(stations, "ABC", strict=False)))


def random_tangents(seed):
    rng, beam = random.Random(seed), random_beam(seed, cut=False)
    size, waves, phase = rng.choice([0, 1e-9, 1, 1, 1e7]), rng.choice([1, 3, 9]), rng.random() * 6
    length = beam.end - beam.start

    def height(at):
        kinks = sum(abs(at - hinge) for hinge in beam.hinges)
        return size * (math.sin(phase + waves * (at - beam.start) / length) + kinks / length)

    places = sorted({*(beam.start + length * step / 40 for step in range(41)), *beam.hinges})
    stations = [beam.start, beam.end, *rng.sample(places, 2)]
    tangents, offsets = [], []
    for _ in range(rng.randint(0, 3)):
        at, to = rng.choice(places), rng.choice(stations)
        rise = (height(at + length * 1e-6) - height(at)) / (length * 1e-6) * (to - at)
        contact, far_end = GraphPoint(at, height(at)), GraphPoint(to, height(at) + rise)
        tangents.append(TangentLineSpec(contact, far_end, rng.choice(["", r"\text{tangent at }A"])))
        offsets.append(OffsetSpec(to, height(to), height(at) + rise, "t_{B/A}"))
    offsets += [OffsetSpec(at, 0, height(at), label(rng, "mm")) for at in rng.choices(stations, k=rng.randint(0, 4))]
    return TangentsSpec(beam, tuple(GraphPoint(at, height(at)) for at in places), tuple(tangents), tuple(offsets))
