"""The diagrams of N, V and M on a frame, and its deflected shape."""

from solvesteps.figures.frame.panels.layout import compose_panels

__all__ = ["compose_panels"]
