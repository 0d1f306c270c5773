"""Options that several commands share. Their lists of choices come from the registries."""

from pathlib import Path
from typing import Annotated

import typer

from solvesteps.errors import in_a_sentence
from solvesteps.model.methods import Method
from solvesteps.model.notation import PRESETS
from solvesteps.render.formats.registry import Format
from solvesteps.render.page.options import Detail, Engine, Flavour, Paper

_TEXT_FORMATS = in_a_sentence([format for format in Format if format.is_text], "and")
_METHODS = in_a_sentence(Method, "or")
_NOTATIONS = in_a_sentence(PRESETS, "or")

# With readable=False, a file that cannot be read gets our own message and not Typer's.
FileArgument = Annotated[
    Path, typer.Argument(metavar="FILE", help="A problem or an assignment, in YAML.", readable=False)
]
OutputOption = Annotated[
    Path | None,
    typer.Option("--output", "-o", help="The file to write; its extension gives the format.", readable=False),
]
FormatOption = Annotated[
    Format | None, typer.Option(case_sensitive=False, help=f"With no -o, {_TEXT_FORMATS} go to standard output.")
]
MethodOption = Annotated[str | None, typer.Option(help=f"{_METHODS}; or several, with commas between.")]
NotationOption = Annotated[str | None, typer.Option(help=f"A book's letters and signs: {_NOTATIONS}.")]
DetailOption = Annotated[
    Detail,
    typer.Option(
        case_sensitive=False, help="The teaching solution, a marker's key, the results, or the problems alone."
    ),
]
DigitsOption = Annotated[int, typer.Option(help="Significant figures.")]
PaperOption = Annotated[Paper | None, typer.Option(case_sensitive=False, help="A4, unless the file says.")]
EngineOption = Annotated[
    Engine, typer.Option(case_sensitive=False, help="What makes the PDF; auto is LaTeX if it is installed.")
]
FlavourOption = Annotated[Flavour, typer.Option(case_sensitive=False, help="How Markdown holds maths.")]
TemplatesOption = Annotated[
    Path | None, typer.Option(metavar="DIR", help="Your own templates; see `solvesteps templates`.")
]
