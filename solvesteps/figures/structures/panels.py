"""Diagrams on a bare structure."""

from solvesteps.figures.canvas import Canvas
from solvesteps.figures.structures.scenes import Panels
from solvesteps.figures.structures.sketch import compose_structure


def compose_panels(scene: Panels) -> Canvas:
    return compose_structure(scene.structure)
