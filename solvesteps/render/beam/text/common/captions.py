"""What is said under a beam's figures."""

from solvesteps.render.beam.figures.deflected_shape import shows_displacements
from solvesteps.render.beam.figures.free_bodies import comes_apart, hinge_force_label
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.page.wording import maths


def diagrams_caption(page: BeamPage) -> str:
    """Say what heads the closing figure, if it is the deflected shape."""
    say = page.out.wording("beam/common/captions")
    return say.deflected_shape_is_exaggerated() if shows_displacements(page.trace) else ""


def hinge_caption(page: BeamPage) -> str:
    """Say what the forces between the parts of a free body are, if it is drawn in parts."""
    say = page.out.wording("beam/common/captions")
    if not comes_apart(page.sketches):
        return ""
    forces = [maths(hinge_force_label(page.sketches, hinge)) for hinge in page.problem.hinges]
    return say.hinge_forces_cancel(forces=page.listed(forces), number=len(forces))
