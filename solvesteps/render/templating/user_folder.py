"""A user's folder of templates: what they have edited, and how it is joined to the built-in ones.

Whatever is just as we have it, or as any release had it, was copied but never edited, and gives way to ours.
"""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path

from jinja2 import Template, TemplateSyntaxError, nodes

from solvesteps.errors import ProblemError
from solvesteps.render.templating.blame import NOT_THE_USERS_LINE, TemplateLine, template_failure
from solvesteps.render.templating.earlier_wording import EarlierWording
from solvesteps.render.templating.environment import (
    built_in_environment,
    built_in_files,
    new_environment,
    read_template,
)
from solvesteps.render.templating.macro_words import macros_in
from solvesteps.render.templating.releases import comparable, released_versions
from solvesteps.render.templating.wording_files import WordingFiles


class UserFolder:
    """The templates to use with a folder. `read_user_folder` makes one."""

    def __init__(self, folder: Path, edited: Mapping[str, str]) -> None:
        self.overrides = {name: folder / name for name in edited if name in built_in_files()}
        self.earlier_files: list[Path] = []  # the edited wording files that only an earlier release had
        self.warnings: list[str] = []
        self._folder = folder
        self._edited = edited
        self._jinja = new_environment(self.overrides)
        self._ours = WordingFiles(_built_in_texts())
        self._earlier = EarlierWording(folder, self._ours)
        self._user_code: dict[str, list[nodes.Node]] = {}  # of each wording file that is not just ours
        self._compiled: dict[str, Template] = {}

    def sort_out_edits(self) -> None:
        """Decide what becomes of each edited file, and word a warning for whatever cannot be used."""
        for name, text in self._edited.items():
            if name in self.overrides:
                if name.startswith("wording/"):
                    self._user_code[name] = self._usable_code(name, text)
            elif released_versions(name):
                self.earlier_files.append(self._folder / name)
                self._earlier.add_file(name, text)
            else:
                self.warnings.append(f"{self._folder / name} is not used: no template has that name.")
        for name in self._earlier.carry_edits():
            self._user_code.setdefault(name, [])
        self.warnings += self._earlier.warnings()

    def template(self, name: str) -> Template:
        """Load a template. A file or a macro that the folder lacks is ours."""
        if name in self._user_code:
            if name not in self._compiled:
                self._compiled[name] = self._joined_with_ours(name)
            return self._compiled[name]
        if name in self.overrides:
            return self._jinja.get_template(name)
        return built_in_environment().get_template(name)

    def _usable_code(self, name: str, text: str) -> list[nodes.Node]:
        """Parse a wording file, and leave out the macros that were never edited or that do not fit."""
        try:
            tree = self._jinja.parse(text)
            comparable_macros = macros_in(self._jinja.parse(comparable(text)))
        except TemplateSyntaxError as error:
            raise template_failure(error, TemplateLine(self.overrides[name], error.lineno)) from None
        our_macros = macros_in(self._jinja.parse(comparable(self._ours.texts[name])))
        left_out = set()
        misfits = []
        for macro in comparable_macros.values():
            ours = our_macros.get(macro.name)
            if macro == ours or (self._earlier.is_unedited(name, macro) and (ours or not self._is_called(macro))):
                left_out.add(macro.name)
            elif ours is None and not self._is_called(macro):
                misfits.append(f"`{macro.name}` (line {macro.lineno}) is not used: no built-in macro has that name.")
            elif ours and not _takes_blanks_of(macro, ours):
                left_out.add(macro.name)
                misfits.append(f"`{macro.name}` (line {macro.lineno}) is not used: it must be `{_signature(ours)}`.")
        if misfits:
            self.warnings.append(self._misfit_warning(name, misfits))
        return [node for node in tree.body if not (isinstance(node, nodes.Macro) and node.name in left_out)]

    def _is_called(self, macro: nodes.Macro) -> bool:
        """Tell whether the user's own templates call a macro, which is then a helper of theirs."""
        call = re.compile(rf"(macro\s+)?\b{re.escape(macro.name)}\s*\(")
        return any(not match[1] for name in self.overrides for match in call.finditer(self._edited[name]))

    def _misfit_warning(self, name: str, misfits: list[str]) -> str:
        sentences = " ".join(f"The macro {misfit}" for misfit in misfits)
        return (
            f"{self.overrides[name]}: {sentences} To get the built-in {name}, "
            f"rename yours, run `solvesteps templates {self._folder}`, and move the change there."
        )

    def _joined_with_ours(self, name: str) -> Template:
        """Compile the user's macros and the rest of ours as one file, so that each can call the other's."""
        user_code = self._user_code[name]
        theirs = {node.name for node in user_code if isinstance(node, nodes.Macro)}
        ours = [macro for macro in self._ours.macros(name).values() if macro.name not in theirs]
        for macro in ours:
            macro.set_lineno(NOT_THE_USERS_LINE, override=True)
        tree = nodes.Template([*ours, *user_code], lineno=1)
        tree.set_environment(self._jinja)
        path = self.overrides.get(name) or built_in_files()[name]
        try:
            code = self._jinja.compile(tree, name, str(path))
        except TemplateSyntaxError as error:
            raise template_failure(error, TemplateLine(path, error.lineno)) from None
        return Template.from_code(self._jinja, code, self._jinja.make_globals(None))


def read_user_folder(folder: Path) -> UserFolder:
    """Read a folder that has the same subfolders as ours, or that was copied from an earlier release."""
    if not folder.is_dir():
        raise ProblemError(f"There is no folder {folder}.", f"`solvesteps templates {folder}` makes one.")
    edited = []
    for path in sorted([*folder.glob("*.j2"), *folder.glob("wording/**/*.j2")]):
        name = path.relative_to(folder).as_posix()
        if name in built_in_files() or released_versions(name):
            text = _read(path)
        else:
            text = ""  # only its name matters, and it may be anything, such as an editor's lock file
        if _is_edited(name, text):
            edited.append((name, text))
    return _user_folder(folder, tuple(edited))


@lru_cache(maxsize=4)
def _user_folder(folder: Path, edited: tuple[tuple[str, str], ...]) -> UserFolder:
    """Sort out the edits once for a class of students, but again if the files change."""
    user_folder = UserFolder(folder, dict(edited))
    user_folder.sort_out_edits()
    return user_folder


@cache
def _built_in_texts() -> dict[str, str]:
    return {name: read_template(path) for name, path in built_in_files().items()}


def _read(path: Path) -> str:
    try:
        return read_template(path)
    except OSError as error:
        hint = "Fix it, or remove it to use the built-in one."
        raise ProblemError(f"The file cannot be read ({error.strerror}).", hint, None, str(path)) from None
    except ProblemError as error:
        raise ProblemError(error.cause, error.hint, error.line, str(path)) from None


def _is_edited(name: str, text: str) -> bool:
    if name in built_in_files() and comparable(text) == comparable(_built_in_texts()[name]):
        return False
    return comparable(text) not in released_versions(name)


def _takes_blanks_of(macro: nodes.Macro, ours: nodes.Macro) -> bool:
    """Tell whether a macro can be called as ours is. Any more blanks that it has need defaults."""
    blanks = [argument.name for argument in macro.args]
    required = blanks[: len(blanks) - len(macro.defaults)]
    our_blanks = {argument.name for argument in ours.args}
    return our_blanks.issubset(blanks) and our_blanks.issuperset(required)


def _signature(macro: nodes.Macro) -> str:
    return f"{macro.name}({', '.join(argument.name for argument in macro.args)})"
