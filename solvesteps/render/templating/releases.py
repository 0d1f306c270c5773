"""The templates of earlier releases, which tell what a user has edited in a folder that they copied from one.

`templates/releases/` has a record of each release, which `scripts/record_release.py` makes.

A layout that was copied from a release and then edited is run as it stands. So these names must keep their meanings:

    a layout        page, link(name), github
    page            paper, letterhead, title, subtitle, heads, blocks
    every block     kind, which is one of the next seven; a released layout leaves out a block of any other
    heading         runs, level, new_page
    paragraph       runs, leads
    note            runs
    items           entries
    equations       equations, long, holds_on(index); an equation's rows and number; a row's head and body
    table           header, rows, widths, summed, long
    figure          name, description, caption
    a run           text, is_tall
    filters         tex, md, md_line, md_text, typ, typ_maths, typ_string

Their maths must need no LaTeX package but amsmath and amssymb, and no Typst function of ours but `boxed`.
"""

import gzip
import json
from collections.abc import Iterable
from functools import cache
from pathlib import PurePosixPath

from solvesteps.files import TEMPLATES

# The first release had no subfolders. Its other files are a frame's if they begin with `structure-`, or else a beam's.
_SHARED_IN_FIRST_RELEASE = ("check", "document", "equations", "letterhead", "phrases")


@cache
def released_templates() -> list[dict[str, str]]:
    """Give each release's templates, as `comparable` text by name."""
    releases = []
    for record in sorted((TEMPLATES / "releases").glob("*.json.gz")):
        texts = json.loads(gzip.decompress(record.read_bytes()))
        releases.append({name: comparable(text) for name, text in texts.items()})
    return releases


def released_versions(name: str) -> list[str]:
    """Give the text that a template had in each release that had it."""
    return [release[name] for release in released_templates() if name in release]


def comparable(text: str) -> str:
    """Take out the trailing space that an editor may add or remove without being asked."""
    return "\n".join(line.rstrip() for line in text.split("\n")).rstrip()


def subject_of(name: str) -> str:
    """Tell what a wording file of any release speaks of: `beam`, `frame` or `common`."""
    path = PurePosixPath(name)
    if path.parent.name != "wording":
        return path.parts[1]
    if path.stem in _SHARED_IN_FIRST_RELEASE:
        return "common"
    if path.stem.startswith("structure-"):
        return "frame"
    return "beam"


def successors(released_name: str, present_names: Iterable[str]) -> list[str]:
    """Choose the present wording files to which the sentences of a released one may have gone."""
    return [name for name in present_names if may_have_moved(released_name, name)]


def may_have_moved(released_name: str, present_name: str) -> bool:
    """Tell whether a sentence could have gone from a released file to a present one."""
    released = PurePosixPath(released_name)
    present = PurePosixPath(present_name)
    if released.parts[0] != "wording" or present.parts[0] != "wording":
        return False
    if "check" in (released.stem, present.stem):
        return released.stem == present.stem  # the report shares no sentence with a solution
    if released.stem == "document":
        return present.stem == "document"
    subjects = {subject_of(released_name), subject_of(present_name)}
    return subjects != {"beam", "frame"}
