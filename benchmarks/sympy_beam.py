"""The rival: reactions and the curve from SymPy's `Beam`, in kN and m. As a script, it solves the sample problem."""

from typing import NamedTuple

from sympy import Expr, Rational
from sympy.physics.continuum_mechanics.beam import Beam

E = 200 * 10**6
SECOND_MOMENT = Rational(65, 10**6)

# The orders of SymPy's singularity functions. A load is (value, start, order).
POINT = -1
UNIFORM = 0
RAMP = 1


class RivalSolution(NamedTuple):
    """What SymPy finds."""

    reactions: list[Expr]
    deflection: Expr


def sample() -> RivalSolution:
    """Solve the README's beam, with its point load and its triangular load."""
    return _solve(6, [0, 6], [(-20, Rational(3, 2), POINT), (-15, 3, UNIFORM), (5, 3, RAMP)])


def spans(count: int) -> RivalSolution:
    """Solve the beam of `problems.spans`."""
    supports = [4 * i for i in range(count + 1)]
    point_loads = [(-20, 4 * i + Rational(3, 2), POINT) for i in range(count)]
    return _solve(4 * count, supports, [(-10, 0, UNIFORM), *point_loads])


def _solve(length: int, supports: list[int], loads: list[tuple]) -> RivalSolution:
    beam = Beam(length, E, SECOND_MOMENT)
    reactions = [beam.apply_support(at, "pin" if at == 0 else "roller") for at in supports]
    for load in loads:
        beam.apply_load(*load)
    beam.solve_for_reaction_loads(*reactions)
    return RivalSolution([beam.reaction_loads[reaction] for reaction in reactions], beam.deflection())


if __name__ == "__main__":
    print(*sample())
