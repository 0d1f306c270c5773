"""How Jinja is set up, and where it finds a template by a name such as `wording/common/grammar.j2`."""

from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path

from jinja2 import BytecodeCache, FunctionLoader, StrictUndefined
from jinja2.sandbox import SandboxedEnvironment

from solvesteps.files import TEMPLATES
from solvesteps.reading.document.text_encoding import decode
from solvesteps.render.templating import filters
from solvesteps.render.templating.compiled_cache import compiled_cache


@cache
def built_in_files() -> dict[str, Path]:
    """List every built-in template by its name."""
    return {path.relative_to(TEMPLATES).as_posix(): path for path in sorted(TEMPLATES.rglob("*.j2"))}


def read_template(path: Path) -> str:
    """Read a template, however an editor saved it."""
    return decode(path.read_bytes())


@cache
def built_in_environment() -> SandboxedEnvironment:
    """Give the environment of the built-in templates. Each is read when it is first used."""
    return new_environment({}, compiled_cache(configured_by=[Path(__file__), Path(filters.__file__)]))


def new_environment(overrides: Mapping[str, Path], compiled: BytecodeCache | None = None) -> SandboxedEnvironment:
    """Make a sandbox in which the files of `overrides` take the place of the built-in ones."""

    def load(name: str) -> tuple[str, str, Callable[[], bool]] | None:
        path = overrides.get(name) or built_in_files().get(name)
        if path is None:
            return None
        return read_template(path), str(path), lambda: True  # a template stays up to date for the whole run

    jinja = SandboxedEnvironment(
        loader=FunctionLoader(load),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        extensions=["jinja2.ext.do"],  # for users' templates
        optimized=False,  # the optimiser costs far more than it saves
        bytecode_cache=compiled,
    )
    jinja.filters |= filters.FILTERS
    return jinja
