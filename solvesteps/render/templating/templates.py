"""The way in: run a layout, or get the macros of a wording file."""

import warnings
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from pathlib import Path

from jinja2 import Template

from solvesteps.errors import ProblemError, SolveStepsWarning
from solvesteps.render.templating.blame import blamed_on, first_line_with
from solvesteps.render.templating.environment import built_in_environment


class Templates:
    """The built-in templates, under whatever the user has edited in a folder of theirs."""

    def __init__(self, folder: Path | None = None) -> None:
        self.overrides: Mapping[str, Path] = {}  # the user's edited files, by the names of ours that they replace
        self._load: Callable[[str], Template] = built_in_environment().get_template
        self._earlier_files: list[Path] = []
        if folder is not None:
            self._use_folder(folder)

    def layout(self, markup: str, **context: object) -> str:
        """Run the layout of a markup, such as `md`."""
        with self.blamed():
            return self._load(f"layout.{markup}.j2").render(context)

    def macros(self, file: str, context: Mapping[str, object]) -> dict[str, Callable[..., str]]:
        """Give the macros of a wording file, such as `beam/statics`. They can use the names in `context`."""
        name = f"wording/{file}.j2"
        module = self._load(name).make_module(dict(context))
        if name in self.overrides:
            _refuse_stray_text(str(module).strip(), self.overrides[name])
        return {macro_name: macro for macro_name, macro in vars(module).items() if not macro_name.startswith("_")}

    def blamed(self) -> AbstractContextManager[None]:
        """Report an error in this block as a fault in the user's templates, if they have edited any."""
        return blamed_on(list(self.overrides.values()), self._earlier_files)

    def _use_folder(self, folder: Path) -> None:
        from solvesteps.render.templating.user_folder import read_user_folder  # most runs have none

        user_folder = read_user_folder(folder)
        for message in user_folder.warnings:
            warnings.warn(message, SolveStepsWarning, stacklevel=1)
        self.overrides = user_folder.overrides
        self._load = user_folder.template
        self._earlier_files = user_folder.earlier_files


def _refuse_stray_text(text: str, path: Path) -> None:
    if not text:
        return
    place = first_line_with(text.split("\n")[0], [path])
    hint = "Move it between a `{% macro %}` and its `{% endmacro %}`."
    raise ProblemError("Text outside a macro would never be printed.", hint, place.line if place else None, str(path))
