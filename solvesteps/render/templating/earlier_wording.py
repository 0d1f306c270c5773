"""A user's wording files from an earlier release: their edits are honoured where they fit, and named where not."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from jinja2 import TemplateSyntaxError, nodes

from solvesteps.errors import in_a_sentence
from solvesteps.render.templating.carry_edits import EditCarrier, Rewrite, apply_rewrites
from solvesteps.render.templating.environment import built_in_environment
from solvesteps.render.templating.macro_words import MacroWords, macros_in
from solvesteps.render.templating.releases import comparable, released_templates, subject_of, successors
from solvesteps.render.templating.word_edits import WordEdit, word_edits
from solvesteps.render.templating.wording_files import WordingFiles, phrases_of

MOST_LINES_NAMED = 5


@dataclass(eq=False)
class _EarlierFile:
    """One of the user's files, with the lines whose edits are not used, by macro."""

    name: str
    release: WordingFiles
    unused: dict[str, set[int]] = field(default_factory=dict)
    syntax_error: str = ""

    def leave_out(self, macro: str, line: int) -> None:
        self.unused.setdefault(macro, set()).add(line)


class _EditedLine(NamedTuple):
    file: _EarlierFile
    macro: str
    line: int


class EarlierWording:
    """Gathers the edits in the files of a `folder`, and then rewrites the `present` wording with them."""

    def __init__(self, folder: Path, present: WordingFiles) -> None:
        self._folder = folder
        self._present = present
        self._releases = [WordingFiles(texts) for texts in released_templates()]
        self._files: list[_EarlierFile] = []
        self._edits: dict[_EditedLine, list[WordEdit]] = {}

    def is_unedited(self, name: str, macro: nodes.Macro) -> bool:
        """Tell whether a macro of a file is just as some release had it."""
        return any(release.macros(name).get(macro.name) == macro for release in self._releases_with(name))

    def add_file(self, name: str, text: str) -> None:
        """Take the edits of a file that only an earlier release had."""
        try:
            tree = built_in_environment().parse(comparable(text))
        except TemplateSyntaxError as error:
            file = self._new_file(name, [])
            file.syntax_error = str(error.message).rstrip(".")
            file.leave_out(_macro_at(text, error.lineno), error.lineno)
            return
        macros = list(macros_in(tree).values())
        file = self._new_file(name, macros)
        for macro in macros:
            if not self.is_unedited(name, macro):
                self._add_macro(file, macro)
        for node in tree.body:
            if not isinstance(node, nodes.Macro) and not _is_only_space(node):
                file.leave_out("", _first_line_of(node))

    def carry_edits(self) -> set[str]:
        """Put the user's words in the present macros, and name the files that this changes."""
        rewrites: dict[_EditedLine, list[Rewrite]] = {}
        for release in self._releases:
            lines = {line: edits for line, edits in self._edits.items() if line.file.release is release}
            carrier = EditCarrier(release, self._present, [edit for edits in lines.values() for edit in edits])
            rewrites |= {line: carrier.rewrites_of_line(edits) for line, edits in lines.items()}
        clashing = _clashing([rewrite for placed in rewrites.values() for rewrite in placed])
        accepted = []
        for line, placed in rewrites.items():
            if placed and clashing.isdisjoint(placed):
                accepted += placed
            else:
                line.file.leave_out(line.macro, line.line)
        apply_rewrites(accepted)
        return {rewrite.file for rewrite in accepted}

    def warnings(self) -> list[str]:
        """Word a warning for each file with an edit that is not used."""
        return [self._warning(file) for file in self._files if file.unused]

    def _releases_with(self, name: str) -> list[WordingFiles]:
        return [release for release in self._releases if name in release.texts]

    def _new_file(self, name: str, macros: list[nodes.Macro]) -> _EarlierFile:
        """Take a file to be from the release with which it has the most macros in common."""

        def macros_in_common(release: WordingFiles) -> int:
            return sum(release.macros(name).get(macro.name) == macro for macro in macros)

        file = _EarlierFile(name, max(self._releases_with(name), key=macros_in_common))
        self._files.append(file)
        return file

    def _add_macro(self, file: _EarlierFile, macro: nodes.Macro) -> None:
        released = file.release.macro_words(file.name).get(macro.name)
        edits = word_edits(released, MacroWords(file.name, macro)) if released else None
        if edits is None:
            file.leave_out(macro.name, macro.lineno)
            return
        for edit in edits:
            self._edits.setdefault(_EditedLine(file, macro.name, edit.line), []).append(edit)

    def _warning(self, file: _EarlierFile) -> str:
        places = in_a_sentence([_place(macro, lines) for macro, lines in file.unused.items()], "and")
        if file.syntax_error:
            fault = f"is not used, since it cannot be read {places}: {file.syntax_error}"
        else:
            fault = f"what was changed {places} does not fit this one, so it is not used"
        return (
            f"{self._folder / file.name} is from an earlier release, and {fault}. "
            f"The sentences are now in {self._new_homes(file)}. "
            f"Run `solvesteps templates {self._folder}` to add the new files beside the old. "
            "Move your changes there, and then remove this file."
        )

    def _new_homes(self, file: _EarlierFile) -> str:
        """Name the present files that hold the sentences of the macros that are not used."""
        released = file.release.macro_words(file.name)
        candidates = successors(file.name, self._present.texts)
        homes = []
        for macro in file.unused:
            sources = [released[macro]] if macro in released else released.values()
            phrases = {phrase for source in sources for phrase in phrases_of(source)}
            homes += self._present.files_that_say(phrases, candidates)
        return in_a_sentence(dict.fromkeys(homes or [f"wording/{subject_of(file.name)}/"]), "and")


def _clashing(rewrites: list[Rewrite]) -> set[Rewrite]:
    """Find the rewrites that want different things of the same words, as a beam's and a frame's may."""
    by_piece: dict[object, list[Rewrite]] = {}
    for rewrite in rewrites:
        by_piece.setdefault(rewrite.piece, []).append(rewrite)
    return {rewrite for rewrite in rewrites if any(map(rewrite.clashes_with, by_piece[rewrite.piece]))}


def _place(macro: str, lines: Iterable[int]) -> str:
    numbers = [str(line) for line in sorted(lines)]
    if len(numbers) > MOST_LINES_NAMED:
        numbers[MOST_LINES_NAMED:] = ["others"]
    where = f"in the macro `{macro}`" if macro else "outside the macros"
    noun = "line" if len(numbers) == 1 else "lines"
    return f"{where} ({noun} {in_a_sentence(numbers, 'and')})"


def _macro_at(text: str, line: int) -> str:
    """Name the last macro to begin by a line of a file that cannot be parsed."""
    names = re.findall(r"\{%-?\s*macro\s+(\w+)", "\n".join(text.split("\n")[:line]))
    return names[-1] if names else ""


def _is_only_space(node: nodes.Node) -> bool:
    if not isinstance(node, nodes.Output):
        return False
    return all(isinstance(part, nodes.TemplateData) and not part.data.strip() for part in node.nodes)


def _first_line_of(node: nodes.Node) -> int:
    """Give the line on which something outside the macros begins, past any blank lines."""
    match node:
        case nodes.Output(nodes=[nodes.TemplateData(data=text), *_]):
            return node.lineno + text.count("\n", 0, len(text) - len(text.lstrip()))
        case _:
            return node.lineno
