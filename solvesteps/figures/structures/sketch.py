"""A whole truss or frame."""

from solvesteps.figures import arrows
from solvesteps.figures.canvas import BOLD, Canvas
from solvesteps.figures.geometry import Box, heading, unit
from solvesteps.figures.placing import Note, Spot, annotate
from solvesteps.figures.structures.scenes import Structure


def compose_structure(scene: Structure) -> Canvas:
    box = Box.around(end for member in scene.members for end in (member.start, member.end))
    scale = 1 / max(box.size.real / 240, box.size.imag / 130)
    canvas, notes = Canvas(box.left * scale - 90, box.right * scale + 90), []
    for member in scene.members:
        start, end = member.start * scale, member.end * scale
        canvas.draw([start, end], BOLD, "member")
        notes.append(Note(member.label, [Spot((start + end) / 2, (end - start) * side) for side in (1j, -1j)]))
    for force in scene.forces:
        at = force.at * scale
        notes.append(arrows.force(canvas, at, at + 28 * unit(force.toward), pulls=True, label=force.label, part="load"))
    names = [Note(j.name, [Spot(j.at * scale, heading(angle)) for angle in range(0, 360, 45)]) for j in scene.joints]
    annotate(canvas, names, notes)
    return canvas
