"""What the figures need comes with a verified trace, and is worked out only when a figure is drawn."""

import subprocess
import sys
from dataclasses import replace

import pytest
from helpers import sample

from solvesteps import solve


def test_output_with_no_figures_loads_nothing_for_them():
    paths = [str(sample(name)) for name in ("moment-area", "portal-frame")]
    program = f"""
import sys
from solvesteps import solve
for path in {paths!r}:
    solution = solve(path)
    solution.answers, solution.to_markdown()
print([name for name in sys.modules if name.endswith("diagram_points")])
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "[]"


def test_a_copy_of_a_trace_plots_its_own_curves():
    trace = solve(sample("point-and-triangular-load"))._trace
    values = trace.textbook_form.sample
    swapped = replace(trace, curves={"moment": trace.curves["shear"]})
    assert swapped.figure_data(values).profile("moment") == trace.figure_data(values).profile("shear")


def test_a_trace_that_was_not_verified_cannot_be_drawn():
    trace = replace(solve(sample("portal-frame"))._trace, plotter=None)
    with pytest.raises(ValueError, match="pipeline"):
        trace.figure_data()
