"""What is said under a beam's figures."""

from solvesteps.render.beam.figures.deflected_shape import shows_displacements
from solvesteps.render.beam.figures.free_bodies import comes_apart, hinge_force_label
from solvesteps.render.beam.figures.methods.tabulated import plotted_rows
from solvesteps.render.beam.maths_helpers import words
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.page.wording import maths


def diagrams_caption(page: BeamPage) -> str:
    """Say what heads the closing figure, if it is the deflected shape, and which curves come from a table."""
    say = page.out.wording("beam/common/captions")
    if not shows_displacements(page.trace):
        return ""
    sentences = [say.deflected_shape_is_exaggerated()]
    if plotted_rows(page.trace, "deflection"):
        sentences.append(say.points_are_from_the_table(beside_exact="deflection" in page.trace.curves))
    return " ".join(sentences)


def diagrams_legend(page: BeamPage) -> tuple[str, str] | None:
    """Name the table's curves and the exact ones, if the closing figure has both."""
    say = page.out.wording("beam/common/captions")
    trace = page.trace
    if shows_displacements(trace) and plotted_rows(trace, "deflection") and "deflection" in trace.curves:
        return words(say.table_in_legend()), words(say.exact_in_legend())
    return None


def hinge_caption(page: BeamPage) -> str:
    """Say what the forces between the parts of a free body are, if it is drawn in parts."""
    say = page.out.wording("beam/common/captions")
    if not comes_apart(page.sketches):
        return ""
    forces = [maths(hinge_force_label(page.sketches, hinge)) for hinge in page.problem.hinges]
    return say.hinge_forces_cancel(forces=page.listed(forces), number=len(forces))
