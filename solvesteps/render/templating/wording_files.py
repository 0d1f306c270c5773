"""The wording files of one release, parsed only as they are needed."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping

from jinja2 import nodes

from solvesteps.render.templating.environment import built_in_environment
from solvesteps.render.templating.macro_words import MacroWords, Word, macros_in
from solvesteps.render.templating.sentence_match import is_word, stem

NEIGHBOURS = 2  # macros on each side, which show what part of the page a macro belongs to
MOST_FILES_NAMED = 3


class WordingFiles:
    """Finds macros and words in the `texts` of some templates, which are keyed by name."""

    def __init__(self, texts: Mapping[str, str]) -> None:
        self.texts = texts
        self._macros: dict[str, dict[str, nodes.Macro]] = {}
        self._macro_words: dict[str, dict[str, MacroWords]] = {}
        self._words_by_stem: dict[str, dict[str, list[Word]]] = {}

    def macros(self, file: str) -> dict[str, nodes.Macro]:
        """Give a file's parsed macros, by name."""
        if file not in self._macros:
            self._macros[file] = macros_in(built_in_environment().parse(self.texts[file]))
        return self._macros[file]

    def macro_words(self, file: str) -> dict[str, MacroWords]:
        """Give a file's macros taken apart, by name."""
        if file not in self._macro_words:
            self._macro_words[file] = {name: MacroWords(file, node) for name, node in self.macros(file).items()}
        return self._macro_words[file]

    def words_like(self, word: Word, files: Iterable[str]) -> list[Word]:
        """Find the words in some files that have the same stem as this one."""
        wanted = stem(word.text)
        words = []
        for file in files:
            if file in self._words_by_stem or wanted.lower() in self.texts[file].lower():
                words += self._index(file).get(wanted, [])
        return words

    def phrases_near(self, macro: MacroWords) -> set[str]:
        """Give the phrases of a macro and of its neighbours in the file."""
        macros = list(self.macro_words(macro.file).values())
        index = macros.index(macro)
        near = macros[max(index - NEIGHBOURS, 0) : index + NEIGHBOURS + 1]
        return {phrase for neighbour in near for phrase in phrases_of(neighbour)}

    def files_that_say(self, phrases: set[str], files: Iterable[str]) -> list[str]:
        """Name the few files that hold the most of some phrases, the best first."""
        weights = Counter[str]()
        for file in files:
            said = " ".join(re.findall(r"[^\W\d_]{2,}", self.texts[file]))
            weights[file] = sum(len(phrase) for phrase in phrases if f" {phrase} " in said)
        ranked = weights.most_common(MOST_FILES_NAMED)
        return [file for file, weight in ranked if weight and 2 * weight >= ranked[0][1]]

    def _index(self, file: str) -> dict[str, list[Word]]:
        if file not in self._words_by_stem:
            index: dict[str, list[Word]] = {}
            for macro in self.macro_words(file).values():
                for word in macro.words():
                    index.setdefault(stem(word.text), []).append(word)
            self._words_by_stem[file] = index
        return self._words_by_stem[file]


def phrases_of(macro: MacroWords) -> set[str]:
    """Give the words of each piece of a macro's text, sentence by sentence, without signs or maths."""
    phrases = set()
    for piece in macro.pieces.values():
        for sentence in " ".join(word.text for word in piece.words).split("."):
            phrases.add(" ".join(text for text in sentence.split() if is_word(text)))
    return phrases - {""}
