"""Seeded random trusses and frames. Some are unstable, as a user's may be."""

import itertools
import random
import string

DIRECTIONS = ["down", "up", "left", "right", "30 deg", "110 deg"]


def _on_a_line(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) == (b[1] - a[1]) * (c[0] - a[0])


def _passes_a_joint(joints, a, b):
    (x1, y1), (x2, y2) = joints[a], joints[b]
    others = (at for name, at in joints.items() if name not in (a, b))
    return any(
        _on_a_line(joints[a], joints[b], (x, y)) and (x - x1) * (x - x2) + (y - y1) * (y - y2) < 0 for x, y in others
    )


def _skeleton(chance, count, each, extra):
    """Each joint is tied to so many earlier ones, and then come the extra members."""
    places = chance.sample(list(itertools.product((0, 3, 4, 7), (0, 3, 4))), count)
    joints = dict(zip(string.ascii_uppercase, places, strict=False))
    names, members = list(joints), []
    for i, name in enumerate(names):
        clear = [other for other in names[:i] if not _passes_a_joint(joints, name, other)]
        members += [chance.choice([name + o, o + name]) for o in chance.sample(clear, min(each, len(clear)))]
    spare = [a + b for a, b in itertools.combinations(names, 2) if a + b not in members and b + a not in members]
    spare = [pair for pair in spare if not _passes_a_joint(joints, *pair)]
    return joints, members + chance.sample(spare, min(extra, len(spare)))


def _strains(chance, members):
    heat = {"type": "temperature", "member": chance.choice(members), "change": "30 K", "alpha": "12e-6 /K"}
    return chance.sample(
        [heat, {"type": "misfit", "member": chance.choice(members), "value": "-3 mm"}], chance.randrange(3)
    )


def _forces(chance, joints):
    places = chance.sample(list(joints), 2)
    return [
        {"type": "point", "at": at, "value": f"{chance.randint(1, 9)} kN", "direction": chance.choice(DIRECTIONS)}
        for at in places
    ]


def _placed(joints):
    return {name: [f"{x} m", f"{y} m"] for name, (x, y) in joints.items()}


def random_truss(seed):
    chance = random.Random(seed)
    joints, members = _skeleton(chance, chance.randint(3, 6), 2, chance.choice([0, 0, 1, 2]))
    first, second, free = chance.sample(list(joints), 3)
    other = chance.choice([{"type": "roller"}, {"type": "roller", "restrains": "x"}, {"type": "pin"}])
    listed = [each if chance.random() < 0.7 else {"between": each, "A": "900 mm^2"} for each in members]
    return {
        "truss": {"E": "200 GPa", "A": "500 mm^2", "joints": _placed(joints), "members": listed},
        "supports": [{"type": "pin", "at": first}, {"at": second, **other}],
        "loads": _forces(chance, joints) + _strains(chance, members),
        "find": ["reactions", "member forces", f"{chance.choice(['horizontal', 'vertical'])} displacement at {free}"],
    }


def _member_loads(chance, member):
    name, stated_direction = chance.choice([member, member[::-1]]), chance.choice([*DIRECTIONS, "normal"])
    return chance.choice([
        {"type": "distributed", "member": name, "value": "3 kN/m", "direction": stated_direction},
        {"type": "distributed", "member": name, "start": "2 kN/m", "end": "-5 kN/m", "direction": stated_direction},
        {"type": "distributed", "member": name, "from": 0.25, "to": 0.75, "start": 0, "end": "6 kN/m"},
        {"type": "point", "member": name, "at": "0.5 m", "value": "7 kN", "direction": stated_direction},
        {"type": "moment", "member": name, "at": chance.choice(["0.4 m", name[0]]), "value": "5 kN*m cw"},
    ])  # fmt: skip


def random_frame(seed):
    chance = random.Random(seed)
    joints, members = _skeleton(chance, chance.randint(3, 5), 1, chance.choice([0, 0, 0, 1]))
    kinds = [{}, {}, {}, {}, {"I": "3 I"}, {"type": "bar"}]
    listed = [
        {"between": each, **chance.choice([*kinds, {"release": each[0]}] if i else [{}])}
        for i, each in enumerate(members)
    ]
    bending = [each["between"] for each in listed if "type" not in each]
    types = chance.choice([["fixed"], ["pin", "roller"], ["pin", "pin"], ["fixed", "roller"], ["fixed", "pin"]])
    effects = chance.choice([["bending"], ["bending", "axial"], ["bending", "shear"], ["bending", "axial", "shear"]])
    frame = {"E": "200 GPa", "G": "80 GPa", "I": "60e6 mm^4", "A": "4000 mm^2", "effects": effects}
    frame |= {
        "joints": _placed(joints),
        "members": listed,
        "hinges": chance.sample(list(joints), chance.random() < 0.25),
    }
    loads = [_member_loads(chance, chance.choice(bending)) for _ in range(2)] + _forces(chance, joints)[:1]
    movement = chance.choice(["horizontal displacement", "vertical displacement", "rotation"])
    return {
        "frame": frame,
        "supports": [{"type": kind, "at": at} for kind, at in zip(types, chance.sample(list(joints), 2), strict=False)],
        "loads": loads + (_strains(chance, members) if "axial" in effects else []),
        "find": ["reactions", "member forces", f"{movement} at {chance.choice(chance.choice(bending))}"],
        "notation": chance.choice(["hibbeler", "crandall", "german"]),
    }
