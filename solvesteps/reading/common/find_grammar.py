"""Parses a beam's `find` phrases, and the conditions of `solve_for` and `require`. Positions in them stay text.

The phrases themselves are in `model/beam_requests.py`. This file says only what each blank of a pattern matches.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache

from solvesteps.errors import ProblemError
from solvesteps.model.beam_requests import BEAM_REQUESTS, BeamRequest, BeamRequestKind
from solvesteps.model.dimensions import Quantity
from solvesteps.reading.common.phrase_patterns import (
    UnknownRequestError,
    compile_pattern,
    filled_blanks,
    plain_words,
    request_key,
    words_to_match,
)
from solvesteps.reading.common.raw_problem import pieces
from solvesteps.reading.document.error_collector import did_you_mean, nearest, quoted
from solvesteps.reading.document.keywords import Words
from solvesteps.reading.document.nodes import Node, Text
from solvesteps.reading.document.typography import tidy

_QUANTITIES: dict[Quantity, str] = {
    "deflection": "(?P<deflection>(?:vertical )?(?:deflection|displacement))",
    "slope": "(?P<slope>slope|rotation|angle of rotation)",
    "shear": "(?P<shear>shear(?:ing)? force|shear)",
    "moment": "(?P<moment>bending moment|moment)",
}
_MAX = r"(?:absolute )?(?:max\.?|maximum|largest|greatest)[ _]"
_BLANKS = {
    "{quantity}": "(?:" + "|".join(_QUANTITIES.values()) + ")",
    "{deflection}": _QUANTITIES["deflection"],
    "{slope}": _QUANTITIES["slope"],
    "{shear}": _QUANTITIES["shear"],
    "{moment}": _QUANTITIES["moment"],
    "{force or moment}": "(?:force|(?P<moment>moment))",
    "{place}": "(?P<place>.+)",
    "{support}": "(?P<support>.+)",
    "{side}": "(?:at |just |immediately |to |the )*(?:(?P<left>left)|(?P<right>right))",
    "{between}": "(?:between|from) (?P<start>.+?) (?:and|to) (?P<end>.+)",
    "{max} ": _MAX,  # with its space, for which an underscore may stand
    "{sense}": "(?:(?P<up>up)|(?P<down>down))(?:wards?)?",
    "{diagram}": "(?P<drawn>diagram)",
    "{shape}": "(?P<drawn>(?:deflected|deformed)[ _-]shape)",
    "{SFD}": r"(?P<drawn>(?P<shear>s\.?f\.?d\.?|(?:sf|v)[ -]diagram))",
    "{BMD}": r"(?P<drawn>(?P<moment>b\.?m\.?d\.?|b?m[ -]diagram))",
}
_KIND_OF_PHRASE = {entry.phrases[0]: kind for kind, entry in BEAM_REQUESTS.items() if entry.phrases}
_FIXED_PHRASES = Words(*("|".join(BEAM_REQUESTS[kind].phrases) for kind in _KIND_OF_PHRASE.values()))

_LOCATION_OF = re.compile(rf"^(?:the )?(?:location|position) of (?:the )?(?={_MAX})", re.I)
_SEVERAL_PLACES = re.compile("(?P<head>.+? at )(?P<places>.+ and .+)", re.I)
_SHEAR_AND_MOMENT = re.compile(
    "(?:the )?(?:shear(?:[ -]force)?|V) (?:and|&) (?:(?:bending[ -])?moment|M) "
    "(?P<rest>(?P<kind>diagrams?|functions?|equations?)|at .+)",
    re.I,
)
_BOTH_DIAGRAMS = re.compile("(?:the )?SFD ?(?:and|&|/) ?BMD", re.I)
_HEAD_AND_PLACE = re.compile("(?P<head>.+?)(?P<place> (?:at|left of|right of|(?P<between>between)) .+)", re.I)

_RELATION = re.compile("<=|>=|==|=|<|>")
_ABSOLUTE = re.compile(r"abs ?\((.+)\)|\|(.+)\|", re.I)
_TRAILING_ARITHMETIC = re.compile(r"[^()]*(?:[-+] ?[0-9][^()]*|(?<![a-zA-Z])(?!L)[A-Z]'* ?[*/][^()]*)")
# The first words of the blanks above, and of a frame's phrases, which `require` may have.
_OPENING_WORDS = "max|largest|greatest|deflection|displacement|slope|rotation|angle|shear|bending|moment|reaction|force"


@dataclass(frozen=True)
class ParsedRequest:
    """A request whose positions are still to be read: none, one for `at`, or two for `between`."""

    request: BeamRequest
    places: tuple[Text, ...] = ()
    at_support: bool = False  # its position must be that of a support


@dataclass(frozen=True)
class ConditionSide:
    """One side of a condition: `factor` times `asked`, or, with nothing asked, the quantity `factor`."""

    factor: Text
    asked: ParsedRequest | None = None
    absolute: bool = False


@dataclass(frozen=True)
class ParsedCondition:
    """The condition of `solve_for`, turned so that its left side has a request."""

    left: ConditionSide
    right: ConditionSide
    is_limit: bool  # it was typed as an inequality
    is_upper_limit: bool  # and the left side may not be the greater
    text: Text


def is_request(text: str) -> bool:
    """Tell whether a beam's `find` knows this wording. Its positions are not looked at."""
    try:
        parse_find_item(Text(text))
    except ProblemError as error:
        return not isinstance(error, UnknownRequestError)
    return True


def parse_find_item(node: Node) -> list[ParsedRequest]:
    """Parse one item of `find`, which may be several phrases with commas between."""
    requests = []
    for piece in pieces(node, "a `find` phrase"):
        requests += [parse_phrase(phrase) for phrase in _single_phrases(piece)]
    return requests


def _single_phrases(node: Text) -> list[Text]:
    """Split `slope at A and B` in two. "Location of" is dropped, since a maximum always comes with its location."""
    plain = plain_words(node)
    text = _LOCATION_OF.sub("", plain)
    if match := _SHEAR_AND_MOMENT.fullmatch(text):
        rest = match["rest"].lower().removesuffix("s") if match["kind"] else match["rest"]
        return [phrase for word in ("shear", "moment") for phrase in _single_phrases(node.part(f"{word} {rest}"))]
    if _BOTH_DIAGRAMS.fullmatch(text):
        return [node.part("SFD"), node.part("BMD")]
    if match := _SEVERAL_PLACES.fullmatch(text):
        places = re.split("(?i) and (?:at )?", match["places"])
        return [node.part(match["head"] + place) for place in places]
    if text == plain:
        return [node]  # so that its key stays as it was typed
    return [node.part(text)]


def parse_phrase(node: Text) -> ParsedRequest:
    """Parse one phrase, or raise `UnknownRequestError`."""
    text = words_to_match(node)
    if phrase := _FIXED_PHRASES.meaning(text):
        return _parsed_request(node, _KIND_OF_PHRASE[phrase], {})
    for kind, entry in BEAM_REQUESTS.items():
        for pattern in entry.patterns:
            if match := _compiled(pattern).fullmatch(text):
                return _parsed_request(node, kind, filled_blanks(match))
    raise _unknown_request(node, text)


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return compile_pattern(pattern, _BLANKS)


def _parsed_request(node: Text, kind: BeamRequestKind, blanks: Mapping[str, str]) -> ParsedRequest:
    key = request_key(node)
    named_quantities = (quantity for quantity in _QUANTITIES if quantity in blanks)
    request = BeamRequest(
        key,
        kind,
        quantity=next(named_quantities, BEAM_REQUESTS[kind].quantity),
        place=_as_typed(blanks["place"], key) if "place" in blanks else "",
        side=_sign(blanks, positive="right", negative="left"),
        sense=_sign(blanks, positive="up", negative="down"),
        line=node.line,
        is_drawn="drawn" in blanks,
    )
    places = tuple(node.part(blanks[name]) for name in ("place", "support", "start", "end") if name in blanks)
    return ParsedRequest(request, places, at_support="support" in blanks)


def _as_typed(place: str, key: str) -> str:
    """Take the place from the end of the key, if it is there, so that it keeps its typography."""
    typed = key[-len(place) :]
    return typed if tidy(typed) == place else place


def _sign(blanks: Mapping[str, str], *, positive: str, negative: str) -> int:
    if positive in blanks:
        return 1
    if negative in blanks:
        return -1
    return 0


def _unknown_request(node: Text, text: str) -> UnknownRequestError:
    if re.match(_MAX + "|min", text, re.I):
        advice = (
            "Ask for `max deflection`, `max slope`, `max shear` or `max moment`, each the greatest in magnitude; "
            "add `between A and B` for a part of the beam."
        )
    else:
        advice = "Ask for `reactions`, `elastic curve`, `max deflection`, `slope at A` or the like."
    hint = did_you_mean(_nearest_phrase(text), advice)
    return UnknownRequestError(f"{node} is not something that can be found.", hint)


def _nearest_phrase(text: str) -> str | None:
    """Find the example that is most like the text. A position that was typed is kept."""
    examples: list[str] = []
    for entry in BEAM_REQUESTS.values():
        examples += entry.examples + entry.more_examples

    typed = _HEAD_AND_PLACE.fullmatch(text)
    if typed is None:
        unplaced = [example for example in examples if not _HEAD_AND_PLACE.fullmatch(example)]
        # All maxima look alike, so a loose match would offer another quantity's.
        cutoff = 0.84 if re.match("max |min ", text, re.I) else 0.6
        return nearest(text, unplaced, cutoff)

    heads = []
    for example in examples:
        placed = _HEAD_AND_PLACE.fullmatch(example)
        if placed and bool(placed["between"]) == bool(typed["between"]):
            heads.append(placed["head"])
    head = nearest(typed["head"], heads)
    return head + typed["place"] if head else None


def parse_condition(node: Text) -> ParsedCondition:
    """Parse the equation or the inequality of `solve_for`."""
    text = plain_words(node)
    sides = _RELATION.split(text)
    if len(sides) != 2 or not all(side.strip() for side in sides):
        raise ProblemError(f"{node} is not one equation.", "Write it like `slope at B = 0`.")
    left = parse_side(node.part(sides[0]))
    right = parse_side(node.part(sides[1]))
    only_right_is_absolute = right.asked is not None and right.absolute and not left.absolute
    at_most = "<"
    if left.asked is None or only_right_is_absolute:
        left, right = right, left
        at_most = ">"
    if left.asked is None:
        hint = did_you_mean(_nearest_phrase(sides[0].strip()), "Write it like `deflection at C = 5 mm down`.")
        raise ProblemError(f"{node} names no deflection, slope, shear, moment or reaction.", hint)
    return ParsedCondition(left, right, is_limit="<" in text or ">" in text, is_upper_limit=at_most in text, text=node)


def parse_side(node: Text, parse: Callable[[Text], ParsedRequest] = parse_phrase) -> ConditionSide:
    """Parse one side of a condition: a quantity, or a phrase with perhaps a factor before it and `abs` round it."""
    text, whole_is_absolute = _without_abs(node.text)
    if whole_is_absolute:
        text = text.strip()
    start = _phrase_start().search(text)
    if start is None:
        return ConditionSide(node.part(text), absolute=whole_is_absolute)

    factor = text[: start.start()].strip().removesuffix("times").rstrip(" *×·")
    if factor in ("", "+", "-"):
        factor += "1"
    phrase, phrase_is_absolute = _without_abs(text[start.start() :].strip())
    asked = parse(node.part(phrase))
    if not BEAM_REQUESTS[asked.request.kind].single_value:
        raise ProblemError(f"{quoted(phrase)} is not a single value.", "Use one such as `deflection at C`.")
    if asked.places and _TRAILING_ARITHMETIC.fullmatch(asked.places[-1].text):
        cause = f"In {quoted(phrase)}, the arithmetic may belong to the position or to the result."
        raise ProblemError(cause, "Put a position in brackets, and a factor before the phrase.")
    return ConditionSide(node.part(factor), asked, absolute=whole_is_absolute or phrase_is_absolute)


def _without_abs(text: str) -> tuple[str, bool]:
    """Take `abs(…)` or `|…|` from round the text, and tell whether it was there."""
    if match := _ABSOLUTE.fullmatch(text):
        return match[1] or match[2], True
    return text, False


@cache
def _phrase_start() -> re.Pattern[str]:
    """Compile the expression that finds where a factor ends and a phrase begins."""
    opening_words = _OPENING_WORDS.split("|")
    for entry in BEAM_REQUESTS.values():
        if entry.single_value:
            wordings = entry.phrases + entry.examples + entry.more_examples
            opening_words += [re.escape(wording.split()[0]) for wording in wordings]
    lead_in = r"(?<![a-z_{])(?:abs ?\(|\|)? ?(?:the |absolute |vertical |horizontal |axial )*"
    return re.compile(lead_in + "(?:" + "|".join(dict.fromkeys(opening_words)) + ")", re.I)
