"""Seeded random trusses and frames. Every solve is also compared with the stiffness method."""

import numpy as np
import pytest
from problems import pratt
from random_structures import random_frame, random_truss

from solvesteps import ProblemError, solve

SEEDS = [(make, seed) for make in (random_truss, random_frame) for seed in range(14)]


def stable(make, seed):
    for attempt in range(seed * 50, seed * 50 + 50):
        try:
            return make(attempt), solve(make(attempt))
        except ProblemError:
            continue
    raise AssertionError("no stable structure")


@pytest.mark.parametrize(("make", "seed"), SEEDS)
def test_both_methods_agree_and_have_a_page(make, seed):
    problem, solution = stable(make, seed)
    other = solve(problem, "castigliano")
    assert {k: a.value for k, a in other.answers.items()} == pytest.approx(
        {k: a.value for k, a in solution.answers.items()}
    )
    assert "Answers" in (other if seed % 2 else solution).to_markdown(detail="key" if seed % 4 > 1 else "full").title()


@pytest.mark.parametrize(("make", "seed"), SEEDS)
def test_maxwells_theorem(make, seed):
    problem, _ = stable(make, seed + 20)
    *_, first, second = (problem.get("truss") or problem["frame"])["joints"]

    def moved(at, direction, find):
        load = {"type": "point", "at": at, "value": "1 kN", "direction": direction}
        return solve(problem | {"loads": [load], "find": find}).answers[find].value

    one, other = (
        moved(first, "up", f"horizontal displacement at {second}"),
        moved(second, "right", f"deflection at {first}"),
    )
    assert one == pytest.approx(other, rel=1e-12, abs=1e-25)


def _matrix_solution(problem):
    """Bar forces by the stiffness method in machine numbers, or None if the matrix is singular."""
    truss = problem["truss"]
    at = {name: np.array([float(c.split()[0]) for c in place]) for name, place in truss["joints"].items()}
    index, size = {name: 2 * i for i, name in enumerate(at)}, 2 * len(at)
    rows, stiffness, names = [], [], [each if isinstance(each, str) else each["between"] for each in truss["members"]]
    for (a, b), each in zip(names, truss["members"], strict=True):
        row, span = np.zeros(size), at[b] - at[a]
        row[index[a] : index[a] + 2], row[index[b] : index[b] + 2] = -span, span
        rows.append(row / np.hypot(*span))
        stiffness.append(200 * (500 if isinstance(each, str) else 900) / np.hypot(*span))
    held = [
        index[s["at"]] + i
        for s in problem["supports"]
        for i in ((0, 1) if s["type"] == "pin" else ["restrains" not in s])
    ]
    free = [i for i in range(size) if i not in held]
    strain, forces = np.array(rows)[:, free], np.zeros(size)
    if np.linalg.matrix_rank(strain, 1e-9) < len(free):
        return None
    forces[index[problem["loads"][0]["at"]] + 1] = -1
    moves = np.linalg.solve(strain.T @ np.diag(stiffness) @ strain, forces[free])
    return {f"force in {name}": force for name, force in zip(names, stiffness * (strain @ moves), strict=True)}


@pytest.mark.parametrize("seed", range(40))
def test_stability_and_forces_against_a_matrix_solution(seed):
    problem = random_truss(seed)
    problem |= {"loads": [problem["loads"][0] | {"value": "1 kN", "direction": "down"}], "find": "member forces"}
    if (expected := _matrix_solution(problem)) is None:
        with pytest.raises(ProblemError, match=r"unstable|No member meets"):
            solve(problem)
    else:
        assert {key: each.value for key, each in solve(problem).answers.items()} == pytest.approx(expected, abs=1e-9)


def test_a_long_truss_with_surds_stays_exact():
    """By sections, the end diagonal takes the end shear of 45 kN times its length over its rise."""
    assert solve(pratt(41, 2, 3)).answers["force in U0L1"].exact == "15*sqrt(13)"
