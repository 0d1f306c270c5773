"""Problems of any size."""

_FIND = ["reactions", "max deflection"]
_SECTION = {"E": "200 GPa", "I": "65e6 mm^4"}


def spans(count: int) -> dict:
    """Make a beam with spans of 4 m under a uniform load, and a point load on each."""
    rollers = [{"type": "roller", "at": f"{4 * i} m"} for i in range(1, count + 1)]
    point_loads = [{"type": "point", "at": f"{4 * i + 1.5} m", "value": "20 kN"} for i in range(count)]
    return {
        "beam": {"length": f"{4 * count} m", **_SECTION},
        "supports": [{"type": "pin", "at": "0 m"}, *rollers],
        "loads": [{"type": "distributed", "from": 0, "to": f"{4 * count} m", "value": "10 kN/m"}, *point_loads],
        "find": _FIND,
    }


def loads(count: int) -> dict:
    """Make a simple span of 10 m under evenly spaced point loads."""
    positions = [10_000 * (2 * i + 1) // (2 * count) for i in range(count)]
    return {
        "beam": {"length": "10 m", **_SECTION},
        "supports": [{"type": "pin", "at": 0}, {"type": "roller", "at": "10 m"}],
        "loads": [{"type": "point", "at": f"{at} mm", "value": f"{1 + i % 7} kN"} for i, at in enumerate(positions)],
        "find": _FIND,
    }


def pratt(members: int, width: int = 3, height: int = 2) -> dict:
    """Make a determinate truss, loaded at each inner joint of the bottom chord. Its panels are in metres."""
    panels = (members - 1) // 4
    joints = {}
    bars = []
    for i in range(panels + 1):
        joints[f"L{i}"] = [f"{width * i} m", "0 m"]
        joints[f"U{i}"] = [f"{width * i} m", f"{height} m"]
        bars.append(f"L{i}U{i}")
    for i in range(panels):
        bars += [f"L{i}L{i + 1}", f"U{i}U{i + 1}"]
        if 2 * i < panels:  # the diagonals slope down towards the middle
            bars.append(f"U{i}L{i + 1}")
        else:
            bars.append(f"L{i}U{i + 1}")
    return {
        "truss": {"E": "200 GPa", "A": "2000 mm^2", "joints": joints, "members": bars},
        "supports": [{"type": "pin", "at": "L0"}, {"type": "roller", "at": f"L{panels}"}],
        "loads": [{"type": "point", "at": f"L{i}", "value": "10 kN"} for i in range(1, panels)],
        "find": ["reactions", "member forces", f"vertical displacement at L{panels // 2}"],
    }
