"""From a file's bytes to text, however an editor or a word processor saved it."""

import codecs
import json
import re
from itertools import islice
from pathlib import Path

from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import did_you_mean, nearest, past_limit

_MOST_FILES_COMPARED = 2000  # in the search for a name like that of a missing file
_SAMPLE_BYTES = 400  # enough to recognise UTF-16

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_WINDOWS_1252 = re.compile(
    rb"""
      [\xa1-\xff]{4}            # a run of accented letters: another alphabet
    | [\x81\x8d\x8f\x90\x9d]    # the bytes that Windows-1252 does not use
    | [\xc2\xc3][\x80-\xbf]     # an accented letter in UTF-8
    | (?:[\x82\x83].){2}        # Japanese kana in Shift JIS
    """,
    re.VERBOSE,
)
_CODE_FENCE = re.compile(r"^```[a-z]* *$", re.MULTILINE)  # left on by a copy from Markdown
_LINE_END = re.compile("\r\r?\n|[\r\x85\u2028\u2029]")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")
_ESCAPED_SURROGATES = re.compile(
    r"""
      \\\\                      # an escaped backslash, which begins no other escape
    | \\ud[89ab][0-9a-f]{2}     # a high surrogate
      \\ud[c-f][0-9a-f]{2}      # and a low one
    """,
    re.VERBOSE | re.IGNORECASE,
)


def read_bytes(path: Path, what: str = "a problem file", times: int = 1) -> bytes:
    """Read a file that may be so many `times` as large as a problem file. Errors say `what` it should be."""
    most_bytes = limits.FILE_BYTES * times
    try:
        with path.open("rb") as file:
            data = file.read(most_bytes + 1)
    except FileNotFoundError:
        hint = did_you_mean(_similar_file_name(path), "Check its name.")
        raise ProblemError("There is no such file.", hint) from None
    except (OSError, ValueError) as error:
        reason = str(error)
        if isinstance(error, OSError) and error.strerror:
            reason = error.strerror
        raise ProblemError(f"The file cannot be read ({reason}).", f"Give the path of {what}.") from None
    if len(data) > most_bytes:
        raise past_limit("The file is too large", f"{most_bytes // 1000} kB", f"Is it {what}?")
    return data


def _similar_file_name(path: Path) -> str | None:
    try:
        neighbours = islice(path.parent.iterdir(), _MOST_FILES_COMPARED)
        return nearest(path.name, (neighbour.name for neighbour in neighbours))
    except OSError:
        return None


def decode(data: bytes) -> str:
    """Decode UTF-8, UTF-16, UTF-32 or else Windows-1252, to text with plain line ends and no control characters."""
    encoding = _unicode_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise _not_plain_text() from None
        text = _decode_windows_1252(data)

    is_binary = "\0" in text.rstrip("\0") or text == "\0"
    if is_binary or text.startswith(("%PDF", "{\\rtf")):
        raise _not_plain_text()

    text = _CODE_FENCE.sub("", without_controls(text))
    if text.lstrip().startswith("{"):  # JSON may escape a character as two surrogates, which YAML refuses
        text = _ESCAPED_SURROGATES.sub(_join_surrogates, text)
    return text


def without_controls(text: str) -> str:
    """Make every line end a newline, and remove the other control characters except tabs."""
    return _CONTROL.sub("", _LINE_END.sub("\n", text))


def _not_plain_text() -> ProblemError:
    return ProblemError("This is not a plain text file.", "Save it as plain text, in UTF-8.")


def _unicode_encoding(data: bytes) -> str:
    """Tell which encoding of Unicode a file has, supposing that it has one."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding

    # In UTF-16, every other byte of Latin text is zero.
    sample = data[:_SAMPLE_BYTES]
    even_zeros = sample[0::2].count(0)
    odd_zeros = sample[1::2].count(0)
    if max(even_zeros, odd_zeros) * 4 <= len(sample):
        return "utf-8"
    if even_zeros > odd_zeros:
        return "utf-16-be"
    return "utf-16-le"


def _decode_windows_1252(data: bytes) -> str:
    """Decode Windows-1252. Other code pages would decode too, but to nonsense, so signs of them are refused."""
    data = data.removeprefix(codecs.BOM_UTF8)
    for line_number, line in enumerate(data.splitlines(), start=1):
        before_comment = line.partition(b"#")[0]
        if _NOT_WINDOWS_1252.search(before_comment):
            cause = "The file's encoding is neither Unicode nor Windows-1252, or is a mixture."
            raise ProblemError(cause, "Save it as UTF-8.", line_number)
    return data.decode("cp1252", "replace")


def _join_surrogates(match: re.Match[str]) -> str:
    escapes = match[0]
    if escapes == r"\\":
        return escapes
    character: str = json.loads(f'"{escapes.lower()}"')
    return character
