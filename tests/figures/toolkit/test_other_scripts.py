"""Names that Computer Modern cannot set."""

import pytest

from solvesteps.errors import SolveStepsWarning
from solvesteps.figures.draw import draw
from solvesteps.figures.specs.beam import BeamSpec, LabelAt
from solvesteps.figures.toolkit import other_scripts
from solvesteps.figures.toolkit.label_outlines import outline


@pytest.mark.parametrize("letters", ["אב", "ЖЩ", "ΓΔ", "سع", "ÉÑ"])
@pytest.mark.parametrize("pattern", [r"\text{%s}", r"R_{\text{%s}} = 5"])
def test_different_letters_have_different_outlines(letters, pattern):
    first, second = (outline(pattern % letter).vertices.tolist() for letter in letters)
    assert first != second


def test_what_follows_a_word_makes_room_for_it():
    word = outline(r"\text{Опора}").size.real
    assert outline(r"\text{Опора}A").size.real == pytest.approx(word + outline("A").size.real, abs=0.2)


def test_a_name_that_no_font_has_is_warned_of(monkeypatch):
    monkeypatch.setattr(other_scripts, "_system_fonts", list)
    with pytest.warns(SolveStepsWarning, match="No font on this computer can set 甲"):
        draw(BeamSpec(0, 1, names=(LabelAt(0, r"\text{甲}"),)), "svg")
