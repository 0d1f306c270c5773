"""From a file's bytes to text that YAML accepts, however an editor or a word processor saved it."""

import codecs
import json
import re
from pathlib import Path

from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import did_you_mean, nearest, past_limit

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_WESTERN = re.compile(rb"[\xa1-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|[\xc2\xc3][\x80-\xbf]|(?:[\x82\x83].){2}")
_FENCE = re.compile(r"^```[a-z]* *$", re.M)  # left on by a copy from Markdown
_LINE_END = re.compile("\r\r?\n|[\r\x85\u2028\u2029]")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")
_SURROGATE_PAIR = re.compile(r"\\\\|\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}", re.I)

_ODD = "\t\xa0\u1680\u2000-\u200a\u202f\u205f\u3000"
_ODD_SPACE = re.compile(f"[{_ODD}]")
_UNUSUAL = re.compile(f"[{_ODD}\u200b–—−•]")
_MARGIN = re.compile(f"[ {_ODD}\u200b]*(?:[-–—−•][ {_ODD}]+)*")
_BESIDE_PUNCTUATION = re.compile(rf"(?<=[:,\[\]{{}}\"'])[ {_ODD}]+|[{_ODD}](?=#|$)")
_PROSE_KEY = re.compile(rf"[\"']?(?:title|statement)[\"']? *:[ {_ODD}]*", re.I)
_BULLETS = str.maketrans("–—−•", "----", "\u200b")


def read_bytes(path: Path, what: str = "a problem file", times: int = 1) -> bytes:
    """It may be so many `times` as large as a problem file."""
    most = limits.FILE_BYTES * times
    try:
        with path.open("rb") as file:
            data = file.read(most + 1)
    except FileNotFoundError:
        raise ProblemError("There is no such file.", did_you_mean(_neighbour(path), "Check its name.")) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise ProblemError(f"The file cannot be read ({reason}).", f"Give the path of {what}.") from None
    if len(data) > most:
        raise past_limit("The file is too large", f"{most // 1000} kB", f"Is it {what}?")
    return data


def _neighbour(path: Path) -> str | None:
    try:
        return nearest(path.name, (other.name for other, _ in zip(path.parent.iterdir(), range(2000), strict=False)))
    except OSError:
        return None


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) * 4 > len(data[:400]):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def decode(data: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32, or else Windows-1252, with plain line ends and no control characters."""
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = _windows_1252(data) if encoding == "utf-8" else "\0"
    if "\0" in text.rstrip("\0") or text == "\0" or text.startswith(("%PDF", "{\\rtf")):
        raise ProblemError("This is not a plain text file.", "Save it as plain text, in UTF-8.")
    text = _FENCE.sub("", without_controls(text))
    if text.lstrip().startswith("{"):  # JSON may escape a character as two surrogates, which YAML refuses
        text = _SURROGATE_PAIR.sub(lambda m: m[0] if len(m[0]) == 2 else json.loads(f'"{m[0].lower()}"'), text)
    return text


def _windows_1252(data: bytes) -> str:
    """Other code pages decode too, but to nonsense, which shows as runs of accented letters and signs."""
    data = data.removeprefix(codecs.BOM_UTF8)
    for number, line in enumerate(data.splitlines(), 1):
        if _NOT_WESTERN.search(line.partition(b"#")[0]):
            cause = "The file's encoding is neither Unicode nor Windows-1252, or is a mixture."
            raise ProblemError(cause, "Save it as UTF-8.", number)
    return data.decode("cp1252", "replace")


def without_controls(text: str) -> str:
    return _CONTROL.sub("", _LINE_END.sub("\n", text))


def with_plain_layout(text: str, tab_width: int) -> str:
    """Ordinary spaces and dashes wherever YAML gives them meaning. The words of a title or statement are kept."""
    if not _UNUSUAL.search(text):
        return text
    lines = []
    prose_depth: int | None = None
    for line in text.split("\n"):
        margin = found[0] if (found := _MARGIN.match(line)) else ""
        plain = _ODD_SPACE.sub(" ", margin.translate(_BULLETS).expandtabs(tab_width))
        depth, rest = len(plain) - len(plain.lstrip()), line[len(margin) :]
        if prose_depth is not None and (depth > prose_depth or not rest):
            lines.append(" " * depth + line.lstrip())
        elif key := _PROSE_KEY.match(rest):
            prose_depth = len(plain)
            lines.append(plain + _ODD_SPACE.sub(" ", key[0]) + rest[key.end() :])
        else:
            prose_depth = None
            lines.append(plain + _BESIDE_PUNCTUATION.sub(lambda m: " " * len(m[0]), rest))
    return "\n".join(lines)
