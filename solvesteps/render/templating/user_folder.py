"""A user's folder of templates: what they have edited, and how it is joined to the built-in ones."""

from pathlib import Path

from jinja2 import Template, TemplateSyntaxError, nodes

from solvesteps.errors import ProblemError
from solvesteps.render.templating.blame import NOT_THE_USERS_LINE, TemplateLine, template_failure
from solvesteps.render.templating.environment import (
    built_in_environment,
    built_in_files,
    new_environment,
    read_template,
)


class UserFolder:
    """The templates of a folder that has the same subfolders as ours."""

    def __init__(self, overrides: dict[str, Path], warnings: list[str]) -> None:
        self.overrides = overrides
        self.warnings = warnings
        self.files_in_use = list(overrides.values())
        self._jinja = new_environment(overrides)

    def template(self, name: str) -> Template:
        """Load a template. A file or a macro that the folder lacks is ours."""
        if name not in self.overrides:
            return built_in_environment().get_template(name)
        if not name.startswith("wording/"):
            return self._jinja.get_template(name)
        path = self.overrides[name]
        try:
            tree = self._jinja.parse(read_template(path))
            theirs = {macro.name for macro in tree.find_all(nodes.Macro)}
            for macro in self._jinja.parse(read_template(built_in_files()[name])).find_all(nodes.Macro):
                if macro.name not in theirs:
                    tree.body.append(macro.set_lineno(NOT_THE_USERS_LINE, override=True))
            code = self._jinja.compile(tree, name, str(path))
        except TemplateSyntaxError as error:
            raise template_failure(error, TemplateLine(path, error.lineno)) from None
        return Template.from_code(self._jinja, code, self._jinja.make_globals(None))


def read_user_folder(folder: Path) -> UserFolder:
    """Find what the user has edited. A file that was copied but not changed is ours."""
    if not folder.is_dir():
        raise ProblemError(f"There is no folder {folder}.", f"`solvesteps templates {folder}` makes one.")
    overrides = {}
    warnings = []
    for path in sorted([*folder.glob("*.j2"), *folder.glob("wording/**/*.j2")]):
        name = path.relative_to(folder).as_posix()
        if name not in built_in_files():
            warnings.append(f"{path} is not used: no template has that name.")
        elif read_template(path) != read_template(built_in_files()[name]):
            overrides[name] = path
    return UserFolder(overrides, warnings)
