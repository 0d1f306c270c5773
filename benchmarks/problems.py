"""Problems of any size."""

_FIND = ["reactions", "max deflection"]
_SECTION = {"E": "200 GPa", "I": "65e6 mm^4"}


def spans(count: int) -> dict:
    """Spans of 4 m under a uniform load, with a point load on each."""
    points = [{"type": "point", "at": f"{4 * i + 1.5} m", "value": "20 kN"} for i in range(count)]
    return {
        "beam": {"length": f"{4 * count} m", **_SECTION},
        "supports": [{"type": "roller" if i else "pin", "at": f"{4 * i} m"} for i in range(count + 1)],
        "loads": [{"type": "distributed", "from": 0, "to": f"{4 * count} m", "value": "10 kN/m"}, *points],
        "find": _FIND,
    }


def loads(count: int) -> dict:
    """A simple span of 10 m under evenly spaced point loads."""
    places = (10_000 * (2 * i + 1) // (2 * count) for i in range(count))
    return {
        "beam": {"length": "10 m", **_SECTION},
        "supports": [{"type": "pin", "at": 0}, {"type": "roller", "at": "10 m"}],
        "loads": [{"type": "point", "at": f"{at} mm", "value": f"{1 + i % 7} kN"} for i, at in enumerate(places)],
        "find": _FIND,
    }


def pratt(members: int, width: int = 3, height: int = 2) -> dict:
    """A determinate truss, loaded at each inner joint of the bottom chord. Its panels are in metres."""
    panels = (members - 1) // 4
    joints = {f"{row}{i}": [f"{width * i} m", f"{height * (row == 'U')} m"] for i in range(panels + 1) for row in "LU"}
    bars = [f"L{i}U{i}" for i in range(panels + 1)]
    for i in range(panels):
        bars += [f"L{i}L{i + 1}", f"U{i}U{i + 1}", f"U{i}L{i + 1}" if 2 * i < panels else f"L{i}U{i + 1}"]
    return {
        "truss": {"E": "200 GPa", "A": "2000 mm^2", "joints": joints, "members": bars},
        "supports": [{"type": "pin", "at": "L0"}, {"type": "roller", "at": f"L{panels}"}],
        "loads": [{"type": "point", "at": f"L{i}", "value": "10 kN"} for i in range(1, panels)],
        "find": ["reactions", "member forces", f"vertical displacement at L{panels // 2}"],
    }
