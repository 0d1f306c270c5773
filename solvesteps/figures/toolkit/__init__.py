"""Drawing, with no mechanics: strokes, arrows, labels and the room that they need.

Lengths are in printer's points. A figure draws its strokes on a `Canvas` first. Whatever needs a label returns a
`PendingLabel`, which lists the spots where the label could go, and those are placed last, in the room that is left.
"""
