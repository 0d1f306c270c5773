"""Draw a figure from its scene, which is one of the descriptions in `figures.specs`."""

from typing import Literal, assert_never

from solvesteps.figures.beam.diagrams import compose_diagrams
from solvesteps.figures.beam.hinged_bodies import compose_bodies
from solvesteps.figures.beam.methods.conjugate import compose_conjugate
from solvesteps.figures.beam.methods.energy import compose_product_diagrams, compose_side_by_side
from solvesteps.figures.beam.methods.moment_areas import compose_areas
from solvesteps.figures.beam.methods.superposition import compose_superposition
from solvesteps.figures.beam.methods.tangents import compose_tangents
from solvesteps.figures.beam.sign_convention import compose_convention
from solvesteps.figures.beam.sketch import compose_beam
from solvesteps.figures.frame.free_body_rows import compose_free_body_rows
from solvesteps.figures.frame.joint_free_bodies import compose_joint_free_bodies
from solvesteps.figures.frame.panels import compose_panels
from solvesteps.figures.frame.sketch import compose_frame
from solvesteps.figures.specs.beam import (
    AreasSpec,
    BeamSpec,
    BodiesSpec,
    ConjugateSpec,
    ConventionSpec,
    DiagramsSpec,
    FigureSpec,
    ProductDiagramsSpec,
    SideBySideSpec,
    SuperpositionSpec,
    TangentsSpec,
)
from solvesteps.figures.specs.frame import FramePanelsSpec, FrameSpec, FreeBodyRowsSpec, JointFreeBodiesSpec
from solvesteps.figures.toolkit.canvas import Canvas
from solvesteps.figures.toolkit.export import encode
from solvesteps.figures.toolkit.label_outlines import foreign_words
from solvesteps.figures.toolkit.matplotlib_defaults import default_settings
from solvesteps.figures.toolkit.other_scripts import warn_of_faults


def draw(scene: FigureSpec, format: Literal["svg", "pdf"]) -> bytes:
    """Return the figure as a file's bytes, at its natural size, cropped tight and at most 15.5 cm wide."""
    with default_settings():
        canvas = compose(scene)
        warn_of_faults(word for label in canvas.labels for word in foreign_words(label.text))
        return encode(canvas, format)


def compose(scene: FigureSpec) -> Canvas:
    """Lay out the strokes and labels of a figure. Every kind of figure is listed here."""
    match scene:
        case BeamSpec():
            return compose_beam(scene)
        case BodiesSpec():
            return compose_bodies(scene)
        case SideBySideSpec():
            return compose_side_by_side(scene)
        case ProductDiagramsSpec():
            return compose_product_diagrams(scene)
        case DiagramsSpec():
            return compose_diagrams(scene)
        case ConventionSpec():
            return compose_convention(scene)
        case SuperpositionSpec():
            return compose_superposition(scene)
        case ConjugateSpec():
            return compose_conjugate(scene)
        case AreasSpec():
            return compose_areas(scene)
        case TangentsSpec():
            return compose_tangents(scene)
        case FrameSpec():
            return compose_frame(scene)
        case FreeBodyRowsSpec():
            return compose_free_body_rows(scene)
        case JointFreeBodiesSpec():
            return compose_joint_free_bodies(scene)
        case FramePanelsSpec():
            return compose_panels(scene)
        case _:
            assert_never(scene)
