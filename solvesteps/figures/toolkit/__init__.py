"""Drawing, with no mechanics: strokes, arrows, labels and the room that they need."""
