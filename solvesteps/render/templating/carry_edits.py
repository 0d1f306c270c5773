"""Carrying a user's words from the released macros to the built-in macros that hold the same sentences.

A built-in word comes from the released word whose sentence agrees with its own best. An edit goes to every word that
comes from the edited one. If there is none, or any doubt, it goes nowhere; nor do the other edits on its line, so that
no sentence is left half changed.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from solvesteps.render.templating.macro_words import TextPiece, Word
from solvesteps.render.templating.releases import may_have_moved, subject_of, successors
from solvesteps.render.templating.sentence_match import DIFFERENT, SentenceMatcher, is_word
from solvesteps.render.templating.word_edits import WordEdit
from solvesteps.render.templating.wording_files import WordingFiles, phrases_of


@dataclass(frozen=True)
class Rewrite:
    """The user's words, and the part of a built-in macro's text that gives way to them."""

    file: str
    piece: TextPiece
    start: int
    end: int
    text: str

    def clashes_with(self, other: "Rewrite") -> bool:
        """Tell whether two rewrites want different things of the same words."""
        return self != other and self.piece is other.piece and self.start < other.end and other.start < self.end


class EditCarrier:
    """Finds the places in the `present` wording for `edits`, which are all those made to one release's."""

    def __init__(self, released: WordingFiles, present: WordingFiles, edits: Iterable[WordEdit]) -> None:
        self._released = released
        self._present = present
        self._edit_of = {word: edit for edit in edits for word in edit.words}
        self._matcher = SentenceMatcher()
        self._origins: dict[Word, list[Word]] = {}

    def rewrites_of_line(self, edits: list[WordEdit]) -> list[Rewrite]:
        """Place all the edits of one line, or none of them."""
        for mark in ("$", "**"):
            if sum(edit.marks_added(mark) for edit in edits) % 2:
                return []
        rewrites = []
        for edit in edits:
            placed = self._rewrites(edit)
            if not placed:
                return []
            rewrites += placed
        return rewrites

    def _rewrites(self, edit: WordEdit) -> list[Rewrite]:
        """Place an edit wherever its words have gone, or nowhere."""
        if not edit.words:
            return []
        edited = max(edit.words, key=lambda word: (is_word(word.text), len(word.text)))  # the rarest, as a rule
        files = successors(edited.macro.file, self._present.texts)
        copies = [word for word in self._present.words_like(edited, files) if self._may_come_from(word, edited)]
        rewrites = []
        for copy in copies:
            origins = self._likeliest_origins(copy, edited, copies)
            if edited not in origins:
                continue
            if self._matcher.score(edited, copy) <= 0 or not all(self._has_edit(origin, edit) for origin in origins):
                return []
            rewrite = _rewrite(edit, edited, copy)
            if rewrite is None:
                return []
            rewrites.append(rewrite)
        return rewrites

    def _has_edit(self, word: Word, edit: WordEdit) -> bool:
        return word in self._edit_of and self._edit_of[word].is_like(edit)

    def _may_come_from(self, present: Word, released: Word) -> bool:
        return self._matcher.score(released, present) != DIFFERENT and released in self._best_origins(present)

    def _best_origins(self, present: Word) -> list[Word]:
        """Find the released words whose sentences agree best with that of a built-in word."""
        if present not in self._origins:
            files = [file for file in self._released.texts if may_have_moved(file, present.macro.file)]
            scores = {word: self._matcher.score(word, present) for word in self._released.words_like(present, files)}
            best = max(scores.values())
            self._origins[present] = [word for word, score in scores.items() if score == best]
        return self._origins[present]

    def _tied_origins(self, present: Word, edited: Word) -> list[Word]:
        """Give the best origins. A sentence that beams and frames have in common follows an edit to either's."""
        subject = subject_of(edited.macro.file)
        origins = self._best_origins(present)
        return [word for word in origins if {subject, subject_of(word.macro.file)} != {"beam", "frame"}]

    def _likeliest_origins(self, present: Word, edited: Word, copies: list[Word]) -> list[Word]:
        """Settle a tie between like phrases, such as a heading and a row's label, by the macros round each.

        That counts only if each of the released phrases then has a built-in one of its own, among the `copies`.
        """
        tied = self._tied_origins(present, edited)
        if len(tied) == 1:
            return tied
        accounted_for = set()
        for copy in copies:
            nearest = self._nearest(copy, self._tied_origins(copy, edited))
            if len(nearest) == 1:
                accounted_for.update(nearest)
        if accounted_for.issuperset(tied):
            return self._nearest(present, tied)
        return tied

    def _nearest(self, present: Word, origins: list[Word]) -> list[Word]:
        near = self._present.phrases_near(present.macro)
        shared = {origin: len(near & phrases_of(origin.macro)) for origin in origins}
        most = max(shared.values())
        return [origin for origin in origins if shared[origin] == most]


def apply_rewrites(rewrites: Iterable[Rewrite]) -> None:
    """Change the parsed built-in macros. The rewrites must not clash."""
    texts: dict[TextPiece, str] = {}
    for rewrite in sorted(set(rewrites), key=lambda rewrite: -rewrite.start):
        text = texts.get(rewrite.piece, rewrite.piece.text)
        texts[rewrite.piece] = text[: rewrite.start] + rewrite.text + text[rewrite.end :]
    for piece, text in texts.items():
        piece.rewrite(text)


def _rewrite(edit: WordEdit, edited: Word, copy: Word) -> Rewrite | None:
    """Line an edit up with a built-in text, in which `copy` stands for `edited`. All its words must be there."""
    piece = copy.piece
    first = piece.words.index(copy) - edit.words.index(edited)
    if first < 0:
        return None
    words = piece.words[first : first + len(edit.words)]
    old_texts = [word.text for word in edit.words]
    replacement = edit.replacement
    if words[0].text != old_texts[0]:
        old_texts[0] = _capitalised(old_texts[0])
        replacement = _capitalised(replacement)
    if [word.text for word in words] != old_texts:
        return None
    start = words[0].start
    end = words[-1].end
    if edit.takes_space_before:
        start = len(piece.text[:start].rstrip())
    if edit.takes_space_after:
        end = len(piece.text) - len(piece.text[end:].lstrip())
    return Rewrite(copy.macro.file, piece, start, end, replacement)


def _capitalised(text: str) -> str:
    start = len(text) - len(text.lstrip())
    return text[:start] + text[start : start + 1].upper() + text[start + 1 :]
