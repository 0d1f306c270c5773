"""The changes that a user has made to the words of a released macro."""

import re
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import NamedTuple

from solvesteps.render.templating.macro_words import WORD, MacroWords, TextPiece, Word

_WORD_OR_SPACE = re.compile(rf"{WORD.pattern}|\s+")
_SPACE = " "
_PARAGRAPH_BREAK = "\n\n"


@dataclass(frozen=True, eq=False)
class WordEdit:
    """Some neighbouring words of a released macro, and what the user has put in their place."""

    words: list[Word]  # none if they wrote where there was no word, which then gives no clue to the place
    replacement: str
    takes_space_before: bool
    takes_space_after: bool
    line: int  # in the user's file

    def is_like(self, other: "WordEdit") -> bool:
        """Tell whether two edits make the same change, perhaps in different sentences."""
        same_words = [word.text.lower() for word in self.words] == [word.text.lower() for word in other.words]
        return same_words and self.replacement.lower().split() == other.replacement.lower().split()

    def marks_added(self, mark: str) -> int:
        """Count how many more of a mark, such as `$`, there are after the edit."""
        return self.replacement.count(mark) - sum(word.text == mark for word in self.words)


class _Span(NamedTuple):
    """A word, or the space between two."""

    text: str
    start: int
    end: int


class _Difference(NamedTuple):
    """The spans of the released text that give way, and those of the user's that take their place."""

    old_start: int
    old_end: int
    new_start: int
    new_end: int


def word_edits(released: MacroWords, edited: MacroWords) -> list[WordEdit] | None:
    """List the changes to a macro's words. If its code has changed too, there is no such list."""
    if released.code != edited.code:
        return None
    edits = []
    for place in sorted(released.pieces.keys() | edited.pieces.keys()):
        edits += _edits_of_piece(released.pieces.get(place), edited.pieces.get(place), edited.node.lineno)
    return edits


def _edits_of_piece(released: TextPiece | None, edited: TextPiece | None, macro_line: int) -> list[WordEdit]:
    old = _spans(released.text if released else "")
    new = _spans(edited.text if edited else "")
    word_at = {word.start: word for word in released.words} if released else {}
    edits = []
    for difference in _differences(old, new):
        old_spans = old[difference.old_start : difference.old_end]
        new_spans = new[difference.new_start : difference.new_end]
        if not "".join(span.text for span in old_spans + new_spans).strip(_SPACE) and not word_at:
            continue  # only the lines of the code were laid out otherwise
        edits.append(
            WordEdit(
                words=[word_at[span.start] for span in old_spans if span.start in word_at],
                replacement=_as_typed(new_spans, edited),
                takes_space_before=bool(old_spans) and old_spans[0].text.isspace(),
                takes_space_after=bool(old_spans) and old_spans[-1].text.isspace(),
                line=_line_of(edited, new, difference.new_start) if edited else macro_line,
            )
        )
    return edits


def _spans(text: str) -> list[_Span]:
    """Split a text, with all space alike but for blank lines, so that wrapping the lines afresh is no edit."""
    spans = []
    for match in _WORD_OR_SPACE.finditer(text):
        shown = match[0]
        if shown.isspace() and shown.isascii():
            shown = _PARAGRAPH_BREAK if shown.count("\n") > 1 else _SPACE
        spans.append(_Span(shown, match.start(), match.end()))
    return spans


def _differences(old: list[_Span], new: list[_Span]) -> list[_Difference]:
    """Find where two texts differ. Each difference takes in a released word, by which its place can be found."""
    old_texts = [span.text for span in old]
    new_texts = [span.text for span in new]
    if old_texts == new_texts:
        return []
    differences: list[_Difference] = []
    for tag, *bounds in SequenceMatcher(None, old_texts, new_texts, autojunk=False).get_opcodes():
        if tag == "equal":
            continue
        difference = _with_a_word(_Difference(*bounds), old_texts)
        if differences and not "".join(old_texts[differences[-1].old_end : difference.old_start]).strip():
            earlier = differences.pop()
            difference = difference._replace(old_start=earlier.old_start, new_start=earlier.new_start)
        differences.append(difference)
    return differences


def _with_a_word(difference: _Difference, old_texts: list[str]) -> _Difference:
    """Widen an insertion to the word before it, or else to the word after it."""
    old_start, old_end, new_start, new_end = difference
    if "".join(old_texts[old_start:old_end]).strip():
        return difference
    earlier = [index for index in range(old_start) if not old_texts[index].isspace()]
    later = [index for index in range(old_end, len(old_texts)) if not old_texts[index].isspace()]
    # A dollar sign may have gone into a blank with its maths.
    if earlier and (old_texts[earlier[-1]] != "$" or not later):
        back = old_start - earlier[-1]
        return _Difference(old_start - back, old_end, new_start - back, new_end)
    if later:
        on = later[0] + 1 - old_end
        return _Difference(old_start, old_end + on, new_start, new_end + on)
    return difference


def _as_typed(spans: list[_Span], piece: TextPiece | None) -> str:
    if piece is None or not spans:
        return ""
    return piece.text[spans[0].start : spans[-1].end]


def _line_of(piece: TextPiece, spans: list[_Span], index: int) -> int:
    """Give the line of the first word from a span on."""
    offset = next((span.start for span in spans[index:] if not span.text.isspace()), len(piece.text.rstrip()))
    return piece.line_at(offset)
