"""`solve` beside SymPy's `Beam`, and how its time grows with the problem."""

import math
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import problems
import sympy_beam
from sympy.core.cache import clear_cache
from timing import COMMAND, SAMPLES, medians, prepare, run

from solvesteps import solve

SAMPLE = SAMPLES / "point-and-triangular-load.yaml"


def print_row(work: str, figures: str, target: str = "", *, met: bool = True) -> None:
    """Print one row of the Markdown table."""
    if not met:
        target += ": MISSED"
    print(f"| {work} | {figures} | {target} |", flush=True)


def clear_caches() -> None:
    """Empty both sides' caches, so that neither gains from having seen the problem."""
    clear_cache()
    our_modules = [module for name, module in sys.modules.items() if name.startswith("solvesteps.")]
    for module in our_modules:
        for function in vars(module).values():
            # Our bounded caches are those that hold results.
            if hasattr(function, "cache_info") and function.cache_info().maxsize:
                function.cache_clear()


def has_reactions(problem: Path | dict, reactions: list) -> bool:
    """Whether our solution of a problem has these reactions."""
    answers = solve(problem).answers
    ours = [answer.value for name, answer in answers.items() if name.startswith("reaction")]
    return all(math.isclose(our, their) for our, their in zip(ours, reactions, strict=True))


def time_beside_sympy(
    name: str, problem: Path | dict, rival: Callable[[], sympy_beam.RivalSolution], *, target: int
) -> None:
    """Time `solve()` and SymPy on the same beam. We aim to be `target` times as fast."""
    if not has_reactions(problem, rival().reactions):
        raise SystemExit(f"{name}: the two sides solve different beams")
    ours, theirs = medians(9, partial(solve, problem), rival, before=clear_caches)
    figures = f"{1000 * ours:.0f} ms against {1000 * theirs:.0f} ms: {theirs / ours:.1f} times as fast"
    print_row(f"`solve()`, {name}", figures, f"{target} times", met=theirs >= target * ours)


def time_processes(folder: Path) -> None:
    """Time the whole command beside a script that uses SymPy, and measure its memory."""
    make_markdown = partial(run, *COMMAND, "solve", SAMPLE, "--format", "md")
    make_pdf = partial(run, *COMMAND, "solve", SAMPLE, "-o", folder / "beam.pdf", "--engine", "typst")
    run_script = partial(run, sys.executable, sympy_beam.__file__)
    markdown, pdf, script = medians(9, make_markdown, make_pdf, run_script)
    print_row("process, Markdown", f"{markdown:.2f} s against {script:.2f} s", "no slower", met=markdown <= script)
    figures = f"{pdf:.2f} s: {pdf / script:.1f} times as long"
    print_row("process, PDF by Typst", figures, "2 times", met=pdf <= 2 * script)
    memory = make_pdf()
    print_row("its memory", f"{memory:.0f} MB", "250 MB", met=memory <= 250)


def time_growth(name: str, make_problem: Callable[[int], dict], few: int, many: int) -> None:
    """Compare how the time and the length of the page grow from a small problem to a large one."""
    solve_small = partial(solve, make_problem(few))
    solve_large = partial(solve, make_problem(many))
    small, large = medians(5, solve_small, solve_large, before=clear_caches)
    text_growth = len(solve_large().to_markdown()) / len(solve_small().to_markdown())
    figures = f"{small:.3f} s to {large:.2f} s: {large / small:.0f} times, for {text_growth:.0f} times the text"
    print_row(f"{few} to {many} {name}", figures)


def time_trusses() -> None:
    """Time a small truss beside merely importing SymPy, and a large truss beside the small one."""
    small, large, bare_python, python_with_sympy = medians(
        5,
        partial(solve, problems.pratt(41)),
        partial(solve, problems.pratt(409)),
        partial(run, sys.executable, "-c", "pass"),
        partial(run, sys.executable, "-c", "import sympy"),
        before=clear_caches,
    )
    importing = python_with_sympy - bare_python
    print_row("truss of 41 members", f"{small:.3f} s", f"importing SymPy, {importing:.2f} s", met=small < importing)
    print_row("truss of 409 members", f"{large:.2f} s: {large / small:.0f} times", "30 times", met=large <= 30 * small)


if __name__ == "__main__":
    print(prepare(), "\n\n| work | measured | target |\n|---|---|---|")
    time_beside_sympy("the sample", SAMPLE, sympy_beam.sample, target=5)
    time_beside_sympy("5 spans", problems.spans(5), partial(sympy_beam.spans, 5), target=3)
    time_beside_sympy("20 spans", problems.spans(20), partial(sympy_beam.spans, 20), target=2)
    with tempfile.TemporaryDirectory() as scratch:
        time_processes(Path(scratch))
    time_growth("loads", problems.loads, 20, 200)
    time_growth("spans", problems.spans, 5, 50)
    time_trusses()
