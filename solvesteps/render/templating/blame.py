"""Tracing an error back to the line of the user's template that caused it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from traceback import walk_tb
from types import FrameType
from typing import NamedTuple

from jinja2 import TemplateNotFound, TemplateSyntaxError

from solvesteps.errors import OutputError, ProblemError
from solvesteps.render.templating.environment import read_template

NOT_THE_USERS_LINE = 0  # the line number of a built-in macro that is compiled together with the user's
LONGEST_CLUE = 12  # characters; further on, the text is likely to have come from a blank


class TemplateLine(NamedTuple):
    """A place in one of the user's files."""

    path: Path
    line: int | None


@contextmanager
def blamed_on(user_files: Sequence[Path], earlier_files: Sequence[Path]) -> Iterator[None]:
    """Report an error that comes out of the user's templates as theirs to fix, at its line.

    Only the words of `earlier_files` are used, so they are blamed only for words that cannot be typeset.
    """
    try:
        yield
    except ProblemError:
        raise
    except Exception as error:
        place = _line_that_raised(error, user_files) or _line_that_was_not_typeset(error, [*user_files, *earlier_files])
        if place is None:
            if not user_files:
                raise
            place = TemplateLine(user_files[0], None)
        raise template_failure(error, place) from None


def template_failure(error: Exception, place: TemplateLine) -> ProblemError:
    """Word an error as a fault at a place in the user's template."""
    if isinstance(error, TemplateSyntaxError):
        cause = str(error.message)
    elif isinstance(error, TemplateNotFound):
        cause = f"this release has no template {error.name}"
    else:
        cause = str(error)
    hint = "Fix it, or remove the file to use the built-in one."
    return ProblemError(f"This template fails: {cause.rstrip('.')}.", hint, place.line, str(place.path))


def first_line_with(text: str, files: Iterable[Path]) -> TemplateLine | None:
    """Find the first line of some templates that holds a text."""
    for path in files:
        for number, line in enumerate(read_template(path).split("\n"), start=1):
            if text in line:
                return TemplateLine(path, number)
    return None


def _line_that_raised(error: Exception, user_files: Sequence[Path]) -> TemplateLine | None:
    """Find the innermost line of the user's that was running."""
    paths = {str(path): path for path in user_files}
    for frame, code_line in reversed(list(walk_tb(error.__traceback__))):
        path = paths.get(frame.f_code.co_filename)
        if path is None:
            continue
        line = _template_line(frame, code_line)
        if line != NOT_THE_USERS_LINE:
            return TemplateLine(path, line)
    return None


def _template_line(frame: FrameType, code_line: int) -> int:
    template = frame.f_globals.get("__jinja_template__")
    if template is None:
        return code_line  # Jinja has already rewritten this frame, with the template's own line
    return int(template.get_corresponding_lineno(code_line))


def _line_that_was_not_typeset(error: Exception, user_files: Sequence[Path]) -> TemplateLine | None:
    """Wording is typeset after it has been written, so by then only the text itself can show where it came from."""
    if not isinstance(error, OutputError):
        return None
    quoted = re.search(r"'(.+)'", str(error), re.S)
    if quoted is None:
        return None
    return first_line_with(quoted[1][:LONGEST_CLUE].strip(" '."), user_files)
