"""Trusses and frames as a textbook has them, and random ones."""

import cmath
import math
import random
from dataclasses import replace
from itertools import pairwise, starmap

from solvesteps.figures.specs.frame import (
    CutLabels,
    DisplacedPoint,
    EndLabels,
    EndSizes,
    FrameCoupleSpec,
    FrameCutSpec,
    FrameDimensionSpec,
    FrameDistributedLoadSpec,
    FrameForceSpec,
    FramePanelSpec,
    FramePanelsSpec,
    FrameSpec,
    FrameSupportSpec,
    JointArrow,
    JointFreeBodiesSpec,
    JointFreeBodySpec,
    JointSpec,
    MemberDiagramSpec,
    MemberGraphPoint,
    MemberMarkSpec,
    MemberSpec,
    ReleasedEnds,
)


def kn(value):
    return rf"{value}\ \mathrm{{kN}}"


def name(index):
    return chr(ord("A") + index % 26) + (f"_{{{index // 26}}}" if index > 25 else "")


def chains(points):
    """The dimensions between the points, along x and along y."""
    dimensions = []
    for kind, part in (("x", lambda point: point.real), ("y", lambda point: point.imag)):
        stations = sorted({round(part(point), 6): point for point in points}.items())
        dimensions += [
            FrameDimensionSpec(p, q, rf"{b - a:.3g}\ \mathrm{{m}}", kind) for (a, p), (b, q) in pairwise(stations)
        ]
    return tuple(dimensions)


def build(points, links, supports, loads=(), *, bar=True, **more):
    """Links are pairs of letters or of indices; a support is (index, type[, axis]) and a load (index, way, size)."""
    points = [complex(point) for point in points]
    if isinstance(links, str):
        links = [(ord(a) - ord("A"), ord(b) - ord("A")) for a, b in links.split()]
    return FrameSpec(
        tuple(JointSpec(point, name(index), bar) for index, point in enumerate(points)),
        tuple(MemberSpec(points[a], points[b], bar) for a, b in links),
        tuple(FrameSupportSpec(points[index], *rest) for index, *rest in supports),
        tuple(FrameForceSpec(points[index], way, kn(size)) for index, way, size in loads),
        **{"dimensions": chains(points)} | more,
    )


def pratt(panels, depth=3):
    points = [3 * step for step in range(panels + 1)] + [3 * step + depth * 1j for step in range(1, panels)]
    links = [*pairwise(range(panels + 1)), *pairwise([0, *range(panels + 1, 2 * panels), panels])]
    links += [(step, panels + step) for step in range(1, panels)]
    links += [(panels + s, s + 1) if s < panels / 2 else (s, panels + s + 1) for s in range(1, panels - 1)]
    return build(points, links, [(0, "pin"), (panels, "roller")], [(step, -1j, 20) for step in range(1, panels)])


def tower(storeys):
    points = [side * 3 + level * 3j for level in range(storeys + 1) for side in (0, 1)]
    links = [(2 * level + a, 2 * level + b) for level in range(storeys) for a, b in ((0, 2), (1, 3), (2, 3), (0, 3))]
    return build(points, links, [(0, "pin"), (1, "pin")], [(2 * level + 2, 1, 5) for level in range(storeys)])


def uniform(start, end, toward, size=12):
    return FrameDistributedLoadSpec(
        start, end, toward, EndSizes(size, size), EndLabels(rf"{size}\ \mathrm{{kN/m}}", "")
    )


def changed(scene, index, **changes):
    """The scene with some fields of one member changed."""
    members = list(scene.members)
    members[index] = replace(members[index], **changes)
    return replace(scene, members=tuple(members))


def free_body(scene):
    """The scene with reactions in the place of its supports, and a resultant on each distributed load."""
    forces, couples = list(scene.forces), list(scene.couples)
    for support in scene.supports:
        joint = next(joint.name for joint in scene.joints if joint.at == support.at)
        for axis in support.holds if support.type == "roller" else "xy":
            forces.append(FrameForceSpec(support.at, 1 if axis == "x" else 1j, f"{{{joint}}}_{axis}", "reaction"))
        if support.type == "fixed":
            couples.append(FrameCoupleSpec(support.at, True, f"M_{{{joint}}}"))
    for load in scene.distributed_loads:
        forces.append(FrameForceSpec((load.start + load.end) / 2, load.toward, kn(48), "resultant"))
    return replace(scene, supports=(), forces=tuple(forces), couples=tuple(couples))


def solved(scene, texts=("12.5", "8.33", "140", "26.7")):
    """The free body of a truss, with a made-up force in each bar."""
    rng, members = random.Random(1), []
    for member in scene.members:
        state = rng.choice(["tension", "compression"] * 3 + ["zero"])
        if state == "zero":
            members.append(replace(member, state=state, label="0"))
        else:
            members.append(replace(member, state=state, label=rng.choice(texts), state_letter=state[0].upper()))
    return replace(free_body(scene), members=tuple(members), dimensions=())


def pins(scene):
    """The free bodies of the first twelve joints."""
    forces = free_body(scene).forces
    names = {joint.at: joint.name for joint in scene.joints}
    ends = []
    for member in scene.members:
        ends += [(member.start, member.end), (member.end, member.start)]
    return JointFreeBodiesSpec(
        tuple(
            JointFreeBodySpec(
                names[at],
                tuple(JointArrow(far - at, f"F_{{{names[at]}{names[far]}}}") for near, far in ends if near == at),
                tuple(JointArrow(force.toward, force.label) for force in forces if force.at == at),
            )
            for at in list(names)[:12]
        )
    )


def panels(scene, seed=0):
    """Plausible shapes, not a solution."""
    rng, shares = random.Random(seed), [step / 16 for step in range(17)]
    moments = {joint.at: rng.choice([0, -42.5, -18.2, 31.6]) for joint in scene.joints}
    sways = {joint.at: joint.at.imag * 0.2 for joint in scene.joints}
    axial, shear, moment, moved = [], [], [], []
    for member in scene.members:
        ends, a, b = (member.start, member.end), moments[member.start], moments[member.end]
        loaded = any({load.start, load.end} == set(ends) for load in scene.distributed_loads)
        sag = 60 if loaded else 0
        n, slope = rng.choice([-36, -7.25, 12.4]), (b - a) / 4
        for diagrams, curve, places in (
            (axial, dict.fromkeys(shares, n), (0, 1)),
            (shear, {t: slope + sag * (0.5 - t) for t in shares}, (0, 1)),
            (moment, {t: -(a + (b - a) * t + 4 * sag * t * (1 - t)) for t in shares}, (0, 0.5, 1) if sag else (0, 1)),
        ):
            marks = tuple(MemberMarkSpec(t, curve[t], f"{curve[t]:.3g}") for t in places if curve[t])
            diagrams.append(MemberDiagramSpec(*ends, tuple(starmap(MemberGraphPoint, curve.items())), marks))
        run, first, last = ends[1] - ends[0], sways[ends[0]], sways[ends[1]]
        bow = -1j * run / abs(run) * sag / 100
        moved.append(
            tuple(
                DisplacedPoint(
                    ends[0] + run * t, first + (last - first) * t * t * (3 - 2 * t) + bow * math.sin(math.pi * t)
                )
                for t in shares
            )
        )
    titles = (r"N\ (\mathrm{kN})", r"V\ (\mathrm{kN})", r"M\ (\mathrm{kN\,m})")
    drawn = [
        FramePanelSpec(title, tuple(diagrams)) for title, diagrams in zip(titles, (axial, shear, moment), strict=True)
    ]
    return FramePanelsSpec(scene, (*drawn, FramePanelSpec(r"\text{deflected shape}", deflected_shape=tuple(moved))))


def piece(way, load):
    """A member that runs in the direction `way` to a cut, with a uniform load in the direction `load` unless 0."""
    end = 3 * way
    return FrameSpec(
        (JointSpec(0j, "A"),),
        (MemberSpec(0j, end),),
        forces=(FrameForceSpec(0j, 1, kn(12), "reaction"), FrameForceSpec(0j, 1j, kn(30.5), "reaction")),
        couples=(FrameCoupleSpec(0j, True, r"18\ \mathrm{kN\,m}"),),
        distributed_loads=(uniform(0j, end, load),) if load else (),
        dimensions=(FrameDimensionSpec(0j, end, "x", "coordinate"),),
        cut=FrameCutSpec(end, way, way * -1j, True, CutLabels("N", "V", "M")),
    )


def random_structure(seed):
    """A small tree of bars or of bending members, with loads of every kind."""
    rng = random.Random(seed)
    bar, points, links = rng.random() < 0.4, [0j], []
    while len(points) < 3 + seed % 4:
        parent = rng.randrange(len(points))
        point = points[parent] + rng.choice([4, -4, 3j, -3j, 4 + 3j, 4 - 3j, -4 + 3j])
        if point not in points:
            links.append((parent, len(points)))
            points.append(point)
    ways, indices = [1, -1, 1j, -1j, -1j, cmath.rect(1, -1)], range(len(points))
    types = ["pin", "roller"] if bar else ["pin", "roller", "fixed"]
    supports = [(index, rng.choice(types), rng.choice("xy")) for index in rng.sample(indices, 2)]
    scene = build(points, links, supports, [(rng.choice(indices), rng.choice(ways), 5 + i) for i in range(3)], bar=bar)
    if bar:
        return solved(scene) if seed % 2 else scene
    first, second = rng.choices(scene.members, k=2)
    sizes = EndSizes(*rng.choice([(0, 5), (4, 9), (-3, 6)]))
    scene = replace(
        changed(scene, 0, label="2EI", fibre=1, released=ReleasedEnds(False, seed % 3 == 0)),
        couples=(FrameCoupleSpec(rng.choice(points), seed % 2 == 0, "M_0"),),
        distributed_loads=(
            uniform(first.start, first.end, rng.choice(ways)),
            FrameDistributedLoadSpec(
                second.start, second.end, rng.choice(ways), sizes, EndLabels("w_1" if sizes.start else "", "w_2")
            ),
        ),
        dimensions=(
            *scene.dimensions,
            FrameDimensionSpec(first.start, first.end, "s", rng.choice(["member", "coordinate"])),
        ),
    )
    return free_body(scene) if seed % 2 else scene


SIMPLE = [(0, "pin"), (1, "roller")]
TRUSSES = {
    "three bars": build([0, 8, 4 + 3j], "AB AC BC", SIMPLE, [(2, -1j, 30), (2, 1, 10)]),
    "Pratt": pratt(4),
    "Warren": build(
        [0, 12, 4, 8, 2 + 3j, 6 + 3j, 10 + 3j], "AC CD DB AE EC CF FD DG GB EF FG", SIMPLE, [(2, -1j, 20), (5, -1j, 15)]
    ),
    "Howe roof": build(
        [0, 12, 3, 6, 9, 3 + 1.5j, 6 + 3j, 9 + 1.5j],
        "AC CD DE EB AF FG GH HB CF DG EH FD HD",
        SIMPLE,
        [(index, -1j, 6) for index in (0, 1, 5, 6, 7)],
    ),
    "braced panel": build([0, 4, 4 + 3j, 3j], "AB BC CD DA AC BD", SIMPLE, [(3, 1, 10)]),
    "on a wall": build(
        [0, 3j, 4, 4 + 3j, 8 + 3j],
        "AB AC BD BC CD CE DE",
        [(0, "roller", "x"), (1, "pin")],
        [(4, -1j, 12), (3, -1j, 8)],
    ),
    "hanging": build([-3 + 4j, 4j, 3 + 4j, 0], "AD BD CD", [(i, "pin") for i in range(3)], [(3, -1j, 50), (3, 1, 9)]),
    "bracket": build([0, 3j, 4], "AC BC", [(0, "pin"), (1, "pin")], [(2, 1 - 2j, 20)]),
    "tower": tower(5),
    "41 bars": pratt(11),
}
_PORTAL = build([0, 4j, 6 + 4j, 6], "AB BC CD", [(0, "fixed"), (3, "pin")], [(1, 1, 15)], bar=False)
_HINGED = build([0, 4j, 4 + 4j, 8 + 4j, 8], "AB BC CD DE", [(0, "pin"), (4, "pin")], bar=False)
_HUNG = build([0, 4, 6, 3j], "AB BC BD", [(0, "pin"), (3, "pin")], [(2, -1j, 10)], bar=False)
FRAMES = {
    "L": build(
        [0, 4j, 3 + 4j],
        "AB BC",
        [(0, "fixed")],
        [(2, -1j, 10)],
        bar=False,
        couples=(FrameCoupleSpec(4j, False, r"8\ \mathrm{kN\,m}"),),
        distributed_loads=(FrameDistributedLoadSpec(0j, 4j, 1, EndSizes(6, 0), EndLabels(r"6\ \mathrm{kN/m}", "")),),
    ),
    "portal": replace(
        changed(changed(_PORTAL, 1, label="2EI"), 0, label="EI"), distributed_loads=(uniform(4j, 6 + 4j, -1j),)
    ),
    "gable": build(
        [0, 4j, 5 + 6j, 10 + 4j, 10],
        "AB BC CD DE",
        [(0, "pin"), (4, "roller")],
        bar=False,
        distributed_loads=(uniform(4j, 5 + 6j, -1j), uniform(5 + 6j, 10 + 4j, -2 - 5j, 8), uniform(0j, 4j, 1, 4)),
    ),
    "three hinges": replace(
        _HINGED,
        joints=tuple(replace(joint, pinned=joint.name == "C") for joint in _HINGED.joints),
        members=tuple(replace(member, fibre=1) for member in _HINGED.members),
        distributed_loads=(uniform(4j, 4 + 4j, -1j), uniform(4 + 4j, 8 + 4j, -1j)),
        dimensions=tuple(
            FrameDimensionSpec(member.start, member.end, f"x_{i}", "coordinate")
            for i, member in enumerate(_HINGED.members, 1)
        ),
    ),
    "hung from a tie": replace(changed(_HUNG, 2, bar=True, label="EA"), distributed_loads=(uniform(4, 6, -1j),)),
    "two storeys": changed(
        build(
            [0, 3j, 6j, 6 + 6j, 6 + 3j, 6],
            "AB BC CD DE EF BE",
            [(0, "fixed"), (5, "fixed")],
            [(1, 1, 20), (2, 1, 10)],
            bar=False,
            distributed_loads=(uniform(3j, 6 + 3j, -1j), uniform(6j, 6 + 6j, -1j, 8)),
        ),
        5,
        released=ReleasedEnds(True, False),
    ),
    "stair": build(
        [0, 4 + 3j, 7 + 3j],
        "AB BC",
        [(0, "pin"), (2, "roller")],
        bar=False,
        distributed_loads=(
            uniform(0j, 4 + 3j, -4 - 3j, 2),
            uniform(4 + 3j, 7 + 3j, -1j),
            FrameDistributedLoadSpec(5 + 3j, 7 + 3j, -1j, EndSizes(-6, 9), EndLabels("w_1", "w_2")),
        ),
        dimensions=(FrameDimensionSpec(0j, 4 + 3j, r"5\ \mathrm{m}", "member"),),
    ),
}
PIECES = {
    "column": piece(1j, 1),
    "beam": piece(1, -1j),
    "rafter": piece(0.8 + 0.6j, -1j),
    "hanger": piece(-1j, 0),
    "from the right": piece(-1, -1j),
}
