"""Options that several commands share."""

import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

File = Annotated[Path, typer.Argument(metavar="FILE", help="A problem or an assignment, in YAML.", readable=False)]
Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", help="The file to write; its extension gives the format.", readable=False),
]
Format = Annotated[
    Literal["pdf", "tex", "md", "json"] | None,
    typer.Option(case_sensitive=False, help="With no -o, tex, md and json go to standard output."),
]
Method = Annotated[
    str | None,
    typer.Option(
        help="auto, singularity, double-integration, piecewise, load-deflection, superposition, moment-area, "
        "conjugate-beam, virtual-work, castigliano or numerical; or several, with commas between."
    ),
]
Notation = Annotated[
    str | None, typer.Option(help="A book's letters and signs: hibbeler, shigley, beer, gere, crandall or german.")
]
Detail = Annotated[
    Literal["full", "key", "answers", "sheet"],
    typer.Option(
        case_sensitive=False, help="The teaching solution, a marker's key, the results, or the problems alone."
    ),
]
Digits = Annotated[int, typer.Option(help="Significant figures.")]
Paper = Annotated[Literal["a4", "letter"] | None, typer.Option(case_sensitive=False, help="A4, unless the file says.")]
Engine = Annotated[
    Literal["auto", "latex", "typst"],
    typer.Option(case_sensitive=False, help="What makes the PDF; auto is LaTeX if it is installed."),
]
Flavour = Annotated[Literal["dollars", "github"], typer.Option(case_sensitive=False, help="How Markdown holds maths.")]
Templates = Annotated[Path | None, typer.Option(metavar="DIR", help="Your own templates; see `solvesteps templates`.")]


def emit(text: str) -> None:
    """A document is UTF-8 whatever the terminal's encoding, so that it can be redirected to a file."""
    sys.stdout.buffer.write(text.encode())
    sys.stdout.buffer.flush()
