"""The wording of `find` phrases and of the condition in `solve_for`. Positions in them stay text."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import cast

from solvesteps.errors import ProblemError
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Quantity
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import did_you_mean, nearest, past_limit, quoted
from solvesteps.reading.document.keywords import Words
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.text_encoding import without_controls
from solvesteps.reading.document.typography import tidy

_QUANTITIES = {
    "deflection": "(?:vertical )?(?:deflection|displacement)",
    "slope": "slope|rotation|angle of rotation",
    "shear": "shear(?:ing)? force|shear",
    "moment": "bending moment|moment",
}
_QUANTITY = "(?:" + "|".join(f"(?P<{name}>{words})" for name, words in _QUANTITIES.items()) + ")"
_LARGEST = r"(?:absolute )?(?:max\.?|maximum|largest|greatest)[ _]"
_VALUE = re.compile(
    rf"{_QUANTITY} (?:(?:at |just |immediately |to |the )*(?P<side>left|right) of|at|@) (?P<at>.+)", re.I
)
_MAX = re.compile(
    rf"{_LARGEST}(?:(?P<sense>up|down)(?:wards?)? )?{_QUANTITY}(?: (?:between|from) (?P<a>.+?) (?:and|to) (?P<b>.+))?",
    re.I,
)
_FUNCTION = re.compile(rf"{_QUANTITY} (?:function|equation|curve|diagram)s?", re.I)
_REACTION = re.compile(r"(?:vertical )?reaction (?:force |(?P<moment>moment) )?at (?P<at>.+)", re.I)
_WHOLE = Words(
    "reactions|reaction|support reactions|reaction forces|all reactions",
    "elastic curve|elastic line|equation of the elastic curve|deflected shape",
    "inflection points|inflection point|points of inflection|point of inflection|inflexion points"
    "|points of contraflexure|point of contraflexure",
)
_MODELS = (
    *_WHOLE.standard,
    *("shear function", "moment function", "max upward deflection", "max downward deflection"),
    *(f"max {quantity}" for quantity in _QUANTITIES),
)
_PLACED = re.compile(r"(.+?)( (?:at|left of|right of|between) .+)", re.I)

_RELATION = re.compile("<=|>=|==|=|<|>")
_PHRASE_START = re.compile(
    r"(?<![a-z_{])(abs ?\(|\|)? ?(?:the |absolute |vertical |horizontal |axial )*"
    r"(?:max|largest|greatest|deflection|displacement|slope|rotation|angle|shear|bending|moment|reaction|force)",
    re.I,
)
_ABSOLUTE = re.compile(r"abs ?\((.+)\)|\|(.+)\|", re.I)
_TRAILING_ARITHMETIC = re.compile(r"[^()]*(?:[-+] ?[0-9][^()]*|(?<![a-zA-Z])(?!L)[A-Z]'* ?[*/][^()]*)")


@dataclass(frozen=True)
class ParsedRequest:
    """A question whose positions are still to be read."""

    request: BeamRequest
    places: tuple[Text, ...] = ()


@dataclass(frozen=True)
class ConditionSide:
    """`factor` times `asked`, or, with nothing asked, the quantity `factor`."""

    factor: Text
    asked: ParsedRequest | None = None
    absolute: bool = False


@dataclass(frozen=True)
class ParsedCondition:
    left: ConditionSide
    right: ConditionSide
    limit: bool  # it was typed as an inequality
    text: Text


def plain_words(node: Text) -> str:
    if len(node.text) > limits.EXPRESSION_LENGTH:
        raise past_limit(f"{node} is too long", f"{limits.EXPRESSION_LENGTH} characters", "Shorten it.")
    return tidy(node.text)


def _quantity(found: re.Match[str]) -> Quantity:
    return cast(Quantity, next(name for name in _QUANTITIES if found[name]))


def parse_phrases(node: Text) -> list[ParsedRequest]:
    """`slope at A and B` is two, and a maximum always comes with its location."""
    text = re.sub(rf"(?i)^(?:the )?(?:location|position) of (?:the )?(?={_LARGEST})", "", plain_words(node))
    if found := re.fullmatch(r"(?i)(.+? at )(.+ and .+)", text):
        return [parse_phrase(node.part(found[1] + place)) for place in re.split("(?i) and (?:at )?", found[2])]
    return [parse_phrase(node if text == tidy(node.text) else node.part(text))]


def parse_phrase(node: Text) -> ParsedRequest:
    text = re.sub("(?i)^the ", "", plain_words(node)).removesuffix(".")
    request = BeamRequest(" ".join(without_controls(node.text).split()), "function", line=node.line)
    if found := _VALUE.fullmatch(text):
        side = {"left": -1, "right": 1, "": 0}[(found["side"] or "").lower()]
        place = request.key[-len(found["at"]) :]
        place = place if tidy(place) == found["at"] else found["at"]
        request = replace(request, kind="value", quantity=_quantity(found), place=place, side=side)
        return ParsedRequest(request, (node.part(found["at"]),))
    if (found := _MAX.fullmatch(text)) and (found["deflection"] or not found["sense"]):
        sense = {"up": 1, "down": -1, "": 0}[(found["sense"] or "").lower()]
        ends = (node.part(found["a"]), node.part(found["b"])) if found["a"] else ()
        return ParsedRequest(replace(request, kind="max", quantity=_quantity(found), sense=sense), ends)
    if found := _FUNCTION.fullmatch(text):
        return ParsedRequest(replace(request, quantity=_quantity(found)))
    if found := _REACTION.fullmatch(text):
        request = replace(request, kind="reaction", quantity="moment" if found["moment"] else "shear")
        return ParsedRequest(request, (node.part(found["at"]),))
    match _WHOLE.meaning(text):
        case "reactions":
            return ParsedRequest(replace(request, kind="reactions"))
        case "inflection points":
            return ParsedRequest(replace(request, kind="inflection", quantity="moment"))
        case "elastic curve":
            return ParsedRequest(request)
    otherwise = "Ask for `reactions`, `elastic curve`, `max deflection`, `slope at A` or the like."
    if re.match(_LARGEST + "|min", text, re.I):
        otherwise = "Ask for `max deflection`, `max slope`, `max shear` or `max moment`, each the greatest by size; "
        otherwise += "add `between A and B` for a part of the beam."
    raise ProblemError(f"{node} is not something that can be found.", did_you_mean(_nearest(text), otherwise))


def _nearest(text: str) -> str | None:
    if placed := _PLACED.fullmatch(text):
        heads = _MODELS[-4:] if placed[2].lower().startswith(" between") else (*_QUANTITIES, "reaction")
        return (head := nearest(placed[1], heads)) and head + placed[2]
    return nearest(text, _MODELS, 0.84 if re.match("max |min ", text, re.I) else 0.6)


def parse_condition(node: Text) -> ParsedCondition:
    text = plain_words(node)
    sides = _RELATION.split(text)
    if len(sides) != 2 or not all(side.strip() for side in sides):
        raise ProblemError(f"{node} is not one equation.", "Write it like `slope at B = 0`.")
    left, right = (parse_side(node.part(side)) for side in sides)
    if left.asked is None or (right.asked and right.absolute and not left.absolute):
        left, right = right, left
    if left.asked is None:
        otherwise = "Write it like `deflection at C = 5 mm down`."
        hint = did_you_mean(_nearest(sides[0].strip()), otherwise)
        raise ProblemError(f"{node} names no deflection, slope, shear, moment or reaction.", hint)
    return ParsedCondition(left, right, "<" in text or ">" in text, node)


def parse_side(node: Text, parse: Callable[[Text], ParsedRequest] = parse_phrase) -> ConditionSide:
    outer = _ABSOLUTE.fullmatch(node.text)
    text = (outer[1] or outer[2]).strip() if outer else node.text
    start = _PHRASE_START.search(text)
    if start is None:
        return ConditionSide(node.part(text), None, bool(outer))
    factor, phrase = text[: start.start()].strip().removesuffix("times").rstrip(" *×·"), text[start.start() :].strip()
    if inner := _ABSOLUTE.fullmatch(phrase):
        phrase = inner[1] or inner[2]
    asked = parse(node.part(phrase))
    if asked.request.kind not in ("value", "max", "reaction"):
        raise ProblemError(f"{quoted(phrase)} is not a single value.", "Use one such as `deflection at C`.")
    if asked.places and _TRAILING_ARITHMETIC.fullmatch(asked.places[-1].text):
        cause = f"In {quoted(phrase)}, the arithmetic may belong to the position or to the result."
        raise ProblemError(cause, "Put a position in brackets, and a factor before the phrase.")
    return ConditionSide(node.part(factor + "1" if factor in ("", "+", "-") else factor), asked, bool(outer or inner))
