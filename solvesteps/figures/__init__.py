"""Sketches, free bodies and diagrams, drawn from plain descriptions."""
