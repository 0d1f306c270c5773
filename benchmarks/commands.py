"""`check` beside `solve`, and `variants` beside one PDF, as whole processes."""

import tempfile
import time
from functools import partial
from pathlib import Path

from timing import COMMAND, SAMPLES, medians, prepare, run

# A value that no mistake explains is the most work, since every mistake is tried.
SHEETS = {
    "point-and-triangular-load": "reaction at A: 22.5\nC1: -31.7\nmax deflection: 3 mm",
    "triangular-load-in-symbols": "max deflection: w0 L^4/77EI",
    "five-span-beam": "max deflection: 77 mm",
    "opposing-coordinates": (SAMPLES / "answers" / "opposing-coordinates.yaml").read_text(),
}


def main(folder: Path) -> None:
    print(prepare())
    for name, lines in SHEETS.items():
        problem, sheet = SAMPLES / f"{name}.yaml", folder / "sheet.yaml"
        sheet.write_text(lines)
        solve, check = (
            partial(run, *COMMAND, "solve", problem, "--format", "json"),
            partial(run, *COMMAND, "check", problem, sheet, status=1),
        )
        solving, checking = medians(5, solve, check)
        print(f"check {name}: {checking:.2f} s, {checking / solving:.2f} times solve")
    quiz, typst = SAMPLES / "assignments" / "varied-quiz.yaml", ["--engine", "typst"]
    for count in (30, 100, 300):
        start = time.perf_counter()
        memory = run(*COMMAND, "variants", quiz, "--count", count, "-o", folder / "class", *typst)
        each = (time.perf_counter() - start) / count
        (whole,) = medians(
            3, partial(run, *COMMAND, "solve", folder / "class/1/problem.yaml", "-o", folder / "one.pdf", *typst)
        )
        print(f"variants for {count}: {each:.2f} s a student, {each / whole:.2f} of one solve to PDF; {memory:.0f} MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
