"""How well the sentence round a word of a built-in macro agrees with the sentence round a released one.

The two are read side by side, outward from the word, to the ends of the sentence. Words that agree score. A blank on
one side may stand for words on the other, at a cost. Words that disagree mean that they are different sentences.
"""

from __future__ import annotations

import math

from solvesteps.render.templating.macro_words import Gap, TextToken, Word

DIFFERENT = -math.inf

SAME_WORD = 4
SAME_STEM = 3  # but for a capital or a plural
SAME_SIGN = 1  # punctuation, a letter of maths, or a blank
UNMATCHED_WORD = -3


def stem(text: str) -> str:
    """Give a word without a capital or the `s` of a plural, which the released macros often added as they ran."""
    return text.lower().removesuffix("s") if is_word(text) else text


def is_word(text: str) -> bool:
    """Tell a word of the language from punctuation and maths."""
    return len(text) > 1 and text.isalpha()


class SentenceMatcher:
    """Scores pairs of words, and remembers the scores, since neighbouring words share most of the work."""

    def __init__(self) -> None:
        self._onward = _OneWayMatcher(is_onward=True)
        self._backward = _OneWayMatcher(is_onward=False)

    def score(self, released: Word, present: Word) -> float:
        """Score the agreement of two words' sentences. Above zero, more agrees than is left to blanks."""
        score = _agreement(released, present) + self._onward.beyond(released, present)
        if score == DIFFERENT:
            return DIFFERENT
        return score + self._backward.beyond(released, present)


class _OneWayMatcher:
    """Reads two sentences in one direction. Where a macro has several branches, the best counts."""

    def __init__(self, *, is_onward: bool) -> None:
        self._is_onward = is_onward
        self._scores: dict[tuple[TextToken, TextToken], float] = {}

    def beyond(self, released: TextToken, present: TextToken) -> float:
        best = DIFFERENT
        for next_released in self._next(released):
            for next_present in self._next(present):
                best = max(best, self._from(next_released, next_present))
        return best

    def _next(self, token: TextToken) -> list[TextToken]:
        return token.after if self._is_onward else token.before

    def _from(self, released: TextToken, present: TextToken) -> float:
        if (released, present) not in self._scores:
            self._scores[released, present] = max(self._readings(released, present), default=DIFFERENT)
        return self._scores[released, present]

    def _readings(self, released: TextToken, present: TextToken) -> list[float]:
        """Score each way in which the reading can go on from two tokens."""
        if present.gap is Gap.BREAK and self._can_be_cut_at(released):
            return [0]
        scores = []
        agreement = _agreement(released, present)
        if agreement != DIFFERENT:
            scores.append(agreement + self.beyond(released, present))
        # A token is passed over if it is a blank, if it faces one, or if the other sentence has ended.
        if released.gap is Gap.BLANK or (released.gap is None and present.gap is not None):
            scores += [_cost(released) + self._from(following, present) for following in self._next(released)]
        if present.gap is Gap.BLANK or (present.gap is None and released.gap is not None):
            scores += [_cost(present) + self._from(released, following) for following in self._next(present)]
        return scores

    def _can_be_cut_at(self, released: TextToken) -> bool:
        """Tell whether a sentence or a piece of text begins here, where a built-in macro may well end."""
        if not isinstance(released, Word):
            return True
        return released is released.piece.words[0 if self._is_onward else -1]


def _agreement(released: TextToken, present: TextToken) -> float:
    if released.gap is Gap.BLANK and present.gap is Gap.BLANK:
        return SAME_SIGN
    if not (isinstance(released, Word) and isinstance(present, Word)):
        return DIFFERENT
    if released.text == present.text:
        return SAME_WORD if is_word(released.text) else SAME_SIGN
    if stem(released.text) == stem(present.text):
        return SAME_STEM
    return DIFFERENT


def _cost(token: TextToken) -> float:
    if isinstance(token, Word) and is_word(token.text):
        return UNMATCHED_WORD
    return 0
