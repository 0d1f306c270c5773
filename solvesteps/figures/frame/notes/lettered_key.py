"""Letters that stand in a figure for long labels, and the key under it that gives them in full."""

from dataclasses import dataclass, field, replace
from string import ascii_lowercase

from solvesteps.figures.specs.frame import FrameSpec, MemberSpec
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, USUAL_FONT, Canvas
from solvesteps.figures.toolkit.label_outlines import outline

_LETTER_WIDTH = 18.0
_COLUMN_GAP = 20.0
_ROW_GAP = 6.0
_GAP_ABOVE = 12.0
_WIDEST_ENTRY = PAGE_WIDTH - _LETTER_WIDTH - 1


@dataclass
class LetteredKey:
    """The labels of one figure that are wider than `widest`, in the order in which they were met."""

    widest: float
    entries: list[str] = field(default_factory=list)

    def is_long(self, text: str) -> bool:
        """Tell whether a label belongs in the key."""
        return bool(text) and _width(text) > self.widest

    def label_for(self, text: str) -> str:
        """Return a short label as it is, and the letter of a long one."""
        if not self.is_long(text):
            return text
        if text not in self.entries:
            self.entries.append(text)
        return _letter(self.entries.index(text))

    def height(self) -> float:
        """Return the room that the key takes under a figure."""
        canvas = Canvas(0, 0)
        self.write_under(canvas)
        return -canvas.bounds().bottom

    def write_under(self, canvas: Canvas) -> None:
        """Write the key under all that is drawn, in as many columns as the page holds."""
        if not self.entries:
            return
        shapes = [outline(text).scaled(USUAL_FONT * min(_WIDEST_ENTRY / _width(text), 1)) for text in self.entries]
        column_width = _LETTER_WIDTH + max(shape.size.real for shape in shapes) + _COLUMN_GAP
        columns = min(max(int((PAGE_WIDTH + _COLUMN_GAP) / column_width), 1), len(shapes))
        drawn = canvas.bounds()
        left = (drawn.left + drawn.right - columns * column_width + _COLUMN_GAP) / 2
        top = drawn.bottom - _GAP_ABOVE
        for first in range(0, len(shapes), columns):
            row = shapes[first : first + columns]
            height = max(USUAL_FONT, *(shape.size.imag for shape in row))
            for column, shape in enumerate(row):
                start = complex(left + column * column_width, top - height / 2)
                letter = _letter(first + column)
                canvas.write(letter, start + canvas.width_of(letter) / 2)
                canvas.write(self.entries[first + column], start + _LETTER_WIDTH + shape.size.real / 2, shape)
            top -= height + _ROW_GAP


def with_letters(scene: FrameSpec, key: LetteredKey) -> FrameSpec:
    """Put letters in the place of the long labels of forces, couples and the forces in bars."""
    return replace(
        scene,
        forces=tuple(replace(force, label=key.label_for(force.label)) for force in scene.forces),
        couples=tuple(replace(couple, label=key.label_for(couple.label)) for couple in scene.couples),
        members=tuple(_with_letter(member, key) for member in scene.members),
    )


def _with_letter(member: MemberSpec, key: LetteredKey) -> MemberSpec:
    """Move a member's long label to the key, and its (T) or (C) with it."""
    if not key.is_long(member.label):
        return member
    return replace(member, label=key.label_for(member.full_label), state_letter="")


def _width(text: str) -> float:
    return outline(text).size.real * USUAL_FONT


def _letter(index: int) -> str:
    """Write (a) to (z), and then (aa), (bb) and so on."""
    rounds, place = divmod(index, len(ascii_lowercase))
    return rf"\mathrm{{({ascii_lowercase[place] * (rounds + 1)})}}"
