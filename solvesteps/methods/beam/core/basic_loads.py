"""A beam's loads as the methods take them. This is the one place in `methods/` that a new kind of load must reach."""

from collections.abc import Iterable
from typing import assert_never

from solvesteps.model.beam_loads import BasicLoad, BeamLoad, Couple, CurvedLoad, LinearLoad, PointLoad


def basic_loads(loads: Iterable[BeamLoad]) -> tuple[BasicLoad, ...]:
    """Resolve each load into the forces, couples and distributed loads that have the same effect."""
    resolved: list[BasicLoad] = []
    for load in loads:
        match load:
            case PointLoad() | Couple() | LinearLoad() | CurvedLoad():
                resolved.append(load)
            case _:
                assert_never(load)
    return tuple(resolved)


def curved_loads(loads: Iterable[BeamLoad]) -> list[CurvedLoad]:
    """List those of the basic loads whose intensity is not a straight line."""
    return [load for load in basic_loads(loads) if isinstance(load, CurvedLoad)]
