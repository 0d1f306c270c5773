"""`check` beside `solve`, and `variants` beside one PDF, as whole processes."""

import tempfile
import time
from functools import partial
from pathlib import Path

from timing import COMMAND, SAMPLES, medians, prepare, run

# A value that no mistake explains is the most work, since every mistake is tried.
ANSWERS = {
    "point-and-triangular-load": "reaction at A: 22.5\nC1: -31.7\nmax deflection: 3 mm",
    "triangular-load-in-symbols": "max deflection: w0 L^4/77EI",
    "five-span-beam": "max deflection: 77 mm",
    "opposing-coordinates": (SAMPLES / "answers" / "opposing-coordinates.yaml").read_text(),
}
QUIZ = SAMPLES / "assignments" / "varied-quiz.yaml"
BY_TYPST = ["--engine", "typst"]


def time_check(folder: Path) -> None:
    """Time `check` on wrong answers, beside `solve` on the same problem."""
    answer_file = folder / "sheet.yaml"
    for name, lines in ANSWERS.items():
        problem = SAMPLES / f"{name}.yaml"
        answer_file.write_text(lines)
        solve = partial(run, *COMMAND, "solve", problem, "--format", "json")
        check = partial(run, *COMMAND, "check", problem, answer_file, status=1)
        solving, checking = medians(5, solve, check)
        print(f"check {name}: {checking:.2f} s, {checking / solving:.2f} times solve")


def time_variants(folder: Path) -> None:
    """Time `variants` for classes of several sizes, beside `solve` on one student's problem."""
    solve_one = partial(run, *COMMAND, "solve", folder / "class/1/problem.yaml", "-o", folder / "one.pdf", *BY_TYPST)
    for count in (30, 100, 300):
        start = time.perf_counter()
        memory = run(*COMMAND, "variants", QUIZ, "--count", count, "-o", folder / "class", *BY_TYPST)
        per_student = (time.perf_counter() - start) / count
        (one_pdf,) = medians(3, solve_one)
        print(
            f"variants for {count}: {per_student:.2f} s a student, "
            f"{per_student / one_pdf:.2f} of one solve to PDF; {memory:.0f} MB"
        )


if __name__ == "__main__":
    print(prepare())
    with tempfile.TemporaryDirectory() as scratch:
        time_check(Path(scratch))
        time_variants(Path(scratch))
