"""Labels are set as TeX would set them."""

import pytest

from solvesteps.figures.toolkit.label_outlines import outline


def test_fractions_are_at_display_size_but_not_in_an_exponent():
    assert outline(r"\frac{wL}{2}").size == outline(r"\dfrac{wL}{2}").size
    assert outline(r"e^{\frac{x}{L}}").size.imag < outline(r"\frac{x}{L}").size.imag


@pytest.mark.parametrize("label", ["7", "-142.9", r"0.125\ \mathrm{kN/m}", r"-3680\ \mathrm{kN\,m}"])
def test_a_quantity_set_from_pieces_looks_as_mathtext_would_set_it(label):
    assert outline(label).vertices == pytest.approx(outline(f"{{{label}}}").vertices, abs=0.03)
