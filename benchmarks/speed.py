"""`solve` beside SymPy's `Beam`, and how its time grows with the problem."""

import math
import sys
import tempfile
from functools import partial
from pathlib import Path

import problems
import sympy_beam
from sympy.core.cache import clear_cache
from timing import COMMAND, SAMPLES, medians, prepare, run

from solvesteps import solve

SAMPLE = SAMPLES / "point-and-triangular-load.yaml"


def row(work: str, figures: str, target: str = "", met: bool = True) -> None:
    print(f"| {work} | {figures} | {target}{'' if met else ': MISSED'} |", flush=True)


def forget() -> None:
    """Neither side may gain from having seen the problem. Our bounded caches are those that hold results."""
    clear_cache()
    for module in [module for name, module in sys.modules.items() if name.startswith("solvesteps.")]:
        for each in vars(module).values():
            if hasattr(each, "cache_info") and each.cache_info().maxsize:
                each.cache_clear()


def same_reactions(problem: Path | dict, reactions: list) -> bool:
    answers = solve(problem).answers
    ours = [answer.value for name, answer in answers.items() if name.startswith("reaction")]
    return all(math.isclose(a, b) for a, b in zip(ours, reactions, strict=True))


def beside_sympy() -> None:
    for name, problem, rival, target in (
        ("the sample", SAMPLE, sympy_beam.sample, 5),
        ("5 spans", problems.spans(5), partial(sympy_beam.spans, 5), 3),
        ("20 spans", problems.spans(20), partial(sympy_beam.spans, 20), 2),
    ):
        if not same_reactions(problem, rival()[0]):
            raise SystemExit(f"{name}: the two sides solve different beams")
        ours, theirs = medians(9, partial(solve, problem), rival, before=forget)
        figures = f"{1000 * ours:.0f} ms against {1000 * theirs:.0f} ms: {theirs / ours:.1f} times as fast"
        row(f"`solve()`, {name}", figures, f"{target} times", theirs >= target * ours)


def processes(folder: Path) -> None:
    markdown = partial(run, *COMMAND, "solve", SAMPLE, "--format", "md")
    pdf = partial(run, *COMMAND, "solve", SAMPLE, "-o", folder / "beam.pdf", "--engine", "typst")
    text, page, theirs = medians(9, markdown, pdf, partial(run, sys.executable, sympy_beam.__file__))
    row("process, Markdown", f"{text:.2f} s against {theirs:.2f} s", "no slower", text <= theirs)
    figures = f"{page:.2f} s: {page / theirs:.1f} times as long"
    row("process, PDF by Typst", figures, "2 times", page <= 2 * theirs)
    memory = pdf()
    row("its memory", f"{memory:.0f} MB", "250 MB", memory <= 250)


def growth() -> None:
    for name, make, few, many in (("loads", problems.loads, 20, 200), ("spans", problems.spans, 5, 50)):
        small, large = medians(5, partial(solve, make(few)), partial(solve, make(many)), before=forget)
        short, long = (len(solve(make(count)).to_markdown()) for count in (few, many))
        figures = f"{small:.3f} s to {large:.2f} s: {large / small:.0f} times, for {long / short:.0f} times the text"
        row(f"{few} to {many} {name}", figures)


def trusses() -> None:
    small, large, bare, importing = medians(
        5,
        partial(solve, problems.pratt(41)),
        partial(solve, problems.pratt(409)),
        partial(run, sys.executable, "-c", "pass"),
        partial(run, sys.executable, "-c", "import sympy"),
        before=forget,
    )
    importing -= bare
    row("truss of 41 members", f"{small:.3f} s", f"importing SymPy, {importing:.2f} s", small < importing)
    row("truss of 409 members", f"{large:.2f} s: {large / small:.0f} times", "30 times", large <= 30 * small)


if __name__ == "__main__":
    print(prepare(), "\n\n| work | measured | target |\n|---|---|---|")
    beside_sympy()
    with tempfile.TemporaryDirectory() as scratch:
        processes(Path(scratch))
    growth()
    trusses()
