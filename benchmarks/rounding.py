"""Redo the pages of seeded random problems from their printed numbers, and count the lines that do not hold."""

import argparse
import sys
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))

from awkward_problems import awkward_solution

from solvesteps.verification.calculator.page import redo_page


def main() -> int:
    """Print each line that fails, and then the counts. The status is 1 if any failed."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=1000, help="how many problems")
    parser.add_argument("--detail", choices=["full", "key"], default="full")
    options = parser.parse_args()

    redone: Counter[str] = Counter()
    failed_lines = failed_pages = 0
    for seed in range(options.first, options.first + options.count):
        _, solution = awkward_solution(seed)
        lines = redo_page(solution.to_markdown(detail=options.detail))
        redone.update(line.kind for line in lines)
        failures = [line for line in lines if not line.holds]
        failed_lines += len(failures)
        failed_pages += bool(failures)
        for line in failures:
            print(f"seed {seed}, {line.kind}: {line.text}", flush=True)
    print(", ".join(f"{count} of the kind {kind}" for kind, count in redone.most_common()))
    print(f"{failed_lines} of {redone.total()} do not hold, on {failed_pages} of {options.count} pages")
    return 1 if failed_lines else 0


if __name__ == "__main__":
    sys.exit(main())
