"""The way in: a scene becomes the bytes of a figure."""

from typing import Literal

from solvesteps.figures.areas import compose_areas
from solvesteps.figures.beams.sketch import compose_beam
from solvesteps.figures.canvas import Canvas
from solvesteps.figures.convention import compose_convention
from solvesteps.figures.diagrams import compose_diagrams
from solvesteps.figures.output import encode
from solvesteps.figures.scenes import Areas, Beam, Convention, Diagrams, Scene, Superposition, Tangents
from solvesteps.figures.settings import default_settings
from solvesteps.figures.structures.panels import compose_panels
from solvesteps.figures.structures.pins import compose_pins
from solvesteps.figures.structures.scenes import Panels, Pins, Structure
from solvesteps.figures.structures.sketch import compose_structure
from solvesteps.figures.superposition import compose_superposition
from solvesteps.figures.tangents import compose_tangents


def draw(scene: Scene, format: Literal["svg", "pdf"]) -> bytes:
    """The figure at its natural size, cropped tight and at most 15.5 cm wide."""
    with default_settings():
        return encode(compose(scene), format)


def compose(scene: Scene) -> Canvas:
    match scene:
        case Beam():
            return compose_beam(scene)
        case Diagrams():
            return compose_diagrams(scene)
        case Convention():
            return compose_convention(scene)
        case Superposition():
            return compose_superposition(scene)
        case Areas():
            return compose_areas(scene)
        case Tangents():
            return compose_tangents(scene)
        case Structure():
            return compose_structure(scene)
        case Pins():
            return compose_pins(scene)
        case Panels():
            return compose_panels(scene)
