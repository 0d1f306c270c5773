"""Repairs the layout of YAML that has tabs, or the spaces and bullets of a word processor."""

import re

# Tabs, and no-break, thin and other spaces, for use inside a character class.
_ODD_SPACES = "\t\xa0\u1680\u2000-\u200a\u202f\u205f\u3000"
_ZERO_WIDTH_SPACE = "\u200b"
_BULLETS = "–—−•"

_ODD_SPACE = re.compile(f"[{_ODD_SPACES}]")
_NEEDS_REPAIR = re.compile(f"[{_ODD_SPACES}{_ZERO_WIDTH_SPACE}{_BULLETS}]")
_MARGIN = re.compile(
    f"[ {_ODD_SPACES}{_ZERO_WIDTH_SPACE}]*"  # the indentation
    f"(?:[-{_BULLETS}][ {_ODD_SPACES}]+)*"  # and the dashes that begin items of lists
)
_SPACES_BESIDE_PUNCTUATION = re.compile(
    rf"(?<=[:,\[\]{{}}\"'])[ {_ODD_SPACES}]+"  # after a colon, a comma, a bracket or a quote
    rf"|[{_ODD_SPACES}](?=#|$)"  # before a comment, or at the end of the line
)
_PROSE_KEY = re.compile(rf"[\"']?(?:title|statement)[\"']? *:[ {_ODD_SPACES}]*", re.IGNORECASE)
_BULLETS_TO_DASHES = str.maketrans(_BULLETS, "-" * len(_BULLETS), _ZERO_WIDTH_SPACE)


def with_plain_layout(text: str, tab_width: int) -> str:
    """Put ordinary spaces and dashes wherever YAML gives them meaning. The words of a title or statement are kept."""
    if not _NEEDS_REPAIR.search(text):
        return text

    lines = []
    prose_column: int | None = None  # that of the key, while a title or a statement goes on
    for line in text.split("\n"):
        margin, content = _split_margin(line, tab_width)
        indentation = len(margin) - len(margin.lstrip())
        continues_prose = prose_column is not None and (indentation > prose_column or not content)
        if continues_prose:
            lines.append(" " * indentation + line.lstrip())
        elif key := _PROSE_KEY.match(content):
            prose_column = len(margin)
            lines.append(margin + _ODD_SPACE.sub(" ", key[0]) + content[key.end() :])
        else:
            prose_column = None
            lines.append(margin + _SPACES_BESIDE_PUNCTUATION.sub(_as_many_spaces, content))
    return "\n".join(lines)


def _split_margin(line: str, tab_width: int) -> tuple[str, str]:
    """Split a line into its margin, made of plain spaces and dashes, and the rest as it was typed."""
    match = _MARGIN.match(line)
    assert match is not None  # a margin may be empty
    margin = match[0].translate(_BULLETS_TO_DASHES).expandtabs(tab_width)
    return _ODD_SPACE.sub(" ", margin), line[match.end() :]


def _as_many_spaces(match: re.Match[str]) -> str:
    return " " * len(match[0])
