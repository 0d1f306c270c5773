"""The rival: reactions and the curve from SymPy's `Beam`, in kN and m. As a script, it solves the sample problem."""

from sympy import Expr, Rational
from sympy.physics.continuum_mechanics.beam import Beam

E, SECOND_MOMENT = 200 * 10**6, Rational(65, 10**6)


def _solved(length: int, supports: list[int], loads: list[tuple]) -> tuple[list[Expr], Expr]:
    beam = Beam(length, E, SECOND_MOMENT)
    reactions = [beam.apply_support(at, "roller" if at else "pin") for at in supports]
    for load in loads:
        beam.apply_load(*load)
    beam.solve_for_reaction_loads(*reactions)
    return [beam.reaction_loads[reaction] for reaction in reactions], beam.deflection()


def sample() -> tuple[list[Expr], Expr]:
    return _solved(6, [0, 6], [(-20, Rational(3, 2), -1), (-15, 3, 0), (5, 3, 1)])


def spans(count: int) -> tuple[list[Expr], Expr]:
    loads = [(-10, 0, 0), *((-20, 4 * i + Rational(3, 2), -1) for i in range(count))]
    return _solved(4 * count, [4 * i for i in range(count + 1)], loads)


if __name__ == "__main__":
    print(*sample())
