"""Looks up what a name in an answer file refers to, for a beam."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.tree import Name
from solvesteps.checking.beam.lines.student_line import AnswerName
from solvesteps.checking.common.typed_names import (
    cannot_be_checked,
    names_nothing,
    squeezed,
    suggest_a_name,
    with_greek_spelled,
)
from solvesteps.errors import ProblemError
from solvesteps.model.beam import BeamProblem
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import DIMENSIONS, INERTIA, LENGTH, PURE, RIGIDITY, Dimension, Quantity
from solvesteps.reading.common.find_grammar import is_request
from solvesteps.reading.document.error_collector import quoted
from solvesteps.reading.document.nodes import Items, Text
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.problem_source import ProblemSource
from solvesteps.reading.quantities import symbol_names
from solvesteps.render.typeset.symbol_letters import Letters
from solvesteps.trace.beam.names import (
    EI,
    SECOND_MOMENT,
    CaseShareName,
    ReactionName,
    ReactionShareName,
    is_real_reaction,
)
from solvesteps.trace.names import ConstantName, FunctionName, NumberedName, SymbolName

_SUGGESTED_FUNCTIONS = ("q(x)", "V(x)", "M(x)", "EI slope(x)", "EI deflection(x)")
_FUNCTION = re.compile(r"(?P<letter>[^\d'()]+?) ?_?(?P<label>\d*)(?P<primes>'*) ?(?:\((?P<argument>.+)\))?")
_REACTION = re.compile(r"(?i)(?:vertical )?reaction (?:force |(?P<moment>moment) )?at (?P<support>.+)")
_SIDE_WORDS = {"-": "left of", "+": "right of"}

# These are understood whatever the notation is, unless it uses one of them for something else.
_USUAL_LETTERS: dict[str, Quantity] = {
    "q": "load",
    "w": "load",
    "V": "shear",
    "Q": "shear",
    "M": "moment",
    "v": "deflection",
    "y": "deflection",
    "delta": "deflection",
    "Delta": "deflection",
    "theta": "slope",
    "phi": "slope",
}
_QUANTITY_WORDS: tuple[Quantity, ...] = ("load", "shear", "moment", "deflection", "slope")


def uses_segment_coordinates(names: Iterable[str]) -> bool:
    """Tell whether any of a student's names is like M1(x1)."""
    return any(re.search(r"\( ?x_?\d+ ?\)", tidy(name)) for name in names)


def reaction_phrase(reaction: ReactionName) -> str:
    """Name a reaction in words."""
    if reaction.is_couple:
        return f"reaction moment at {reaction.support}"
    return f"reaction at {reaction.support}"


class AnswerNames:
    """The names that a student may use for the lines of one beam's solution."""

    def __init__(
        self,
        source: ProblemSource,
        problem: BeamProblem,
        letters: Letters,
        page_names: Iterable[Name],
        method_lines: Mapping[str, AnswerName],
        lettered_points: Mapping[str, Scalar],
    ) -> None:
        """`page_names` are the reactions, constants and resultants. The other two are a displacement method's."""
        self.lettered_points = lettered_points
        self.method_lines = method_lines
        self._source = source
        self._problem = problem
        self._letters = letters
        self._quantities = _quantities_by_letter(letters)
        self._page_names = self._by_spelling(page_names)
        self._method_lines = _method_lines_by_spelling(method_lines)
        for line in method_lines.values():
            if isinstance(line.page_name, CaseShareName | ReactionShareName):  # as the page writes it: (A_y)_1
                self._method_lines[squeezed(letters.name(line.page_name))] = line

    def page_name(self, typed: str) -> Name | None:
        """Find the reaction, constant or resultant that a symbol such as `Ay` or `C1` stands for."""
        return self._page_names.get(squeezed(typed))

    def find(self, typed: str) -> AnswerName:
        """Find what a name refers to, or raise a `ProblemError` if it is the name of nothing."""
        text = tidy(typed)
        unknown = self._problem.solve_for
        if unknown and symbol_names.identity(text) == symbol_names.identity(unknown.symbol):
            dimension = self._problem.dimensions.get(unknown.symbol, PURE)
            return AnswerName("symbol", dimension, page_name=SymbolName(unknown.symbol))
        if page_name := self.page_name(text):
            return _named_value(page_name)
        if name := self._method_line(text):
            return name
        if text == "EI":
            return AnswerName("named", RIGIDITY, page_name=EI)
        if text == "I":
            return AnswerName("named", INERTIA, page_name=SECOND_MOMENT)
        if match := re.fullmatch(r"EI[ *·_]*(.+)", text):
            return self.find(match[1]).multiplied_by_ei()
        if match := re.fullmatch(r"(?i)(?:location|position|place) of (?:the )?(.+)", text):
            name = self.find(match[1])
            if name.kind == "max":
                return replace(name, kind="location", dimension=LENGTH)
        if match := re.fullmatch(r"(?i)inflection point (\d+)", text):
            return AnswerName("inflection", LENGTH, label=match[1])
        return self._by_letter(text) or self._by_phrase(text)

    def _by_spelling(self, page_names: Iterable[Name]) -> dict[str, Name]:
        spellings = {}
        for page_name in page_names:
            for spelling in (*self._other_spellings(page_name), self._letters.plain(page_name)):
                spellings[squeezed(spelling)] = page_name
        # Where two names share a spelling, it goes to the one that the page itself writes so.
        as_on_the_page = {squeezed(self._letters.plain(page_name)): page_name for page_name in spellings.values()}
        return spellings | as_on_the_page

    def _other_spellings(self, page_name: Name) -> list[str]:
        match page_name:
            case ReactionName(is_couple=True, support=support):
                return [f"M{support}", f"MR{support}"]
            case ReactionName(support=support):
                spellings = [f"{support}y", f"R{support}", f"R{support}y"]
                if support.lower() not in self._problem.points:
                    spellings.append(f"R{support.lower()}")
                return spellings
            case ConstantName(number=number):
                return [f"C{number}", f"c{number}"]
            case NumberedName(role="centroid", number=number):
                return [f"xbar{number}", f"x̄{number}"]
            case _:
                return []  # it is spelled only as the page spells it

    def _method_line(self, text: str) -> AnswerName | None:
        """Find an area, a deviation or a virtual moment. One that the page writes after EI may be given without."""
        spelling = squeezed(text)
        if spelling in self._method_lines:
            return self._method_lines[spelling]
        if f"EI{spelling}" in self._method_lines:
            return self._method_lines[f"EI{spelling}"].divided_by_ei()
        return None

    def _by_letter(self, typed: str) -> AnswerName | None:
        """Read a name in letters, such as M(x), v1'(x1), v(3), θ_A or v_max."""
        text = with_greek_spelled(typed).replace("{", "").replace("}", "")
        if squeezed(text) == "xmax":
            return self._location_of_the_only_maximum()
        text = re.sub(r"^d(\w) ?/ ?dx$", r"\1'", text)

        is_lone_letter = len(text.rstrip("'")) == 1 or text in ("theta", "phi")
        match = _FUNCTION.fullmatch(f"{text}(x)" if is_lone_letter else text)
        if match and match["argument"] and match["argument"].strip():
            quantity = self._quantities.get(squeezed(match["letter"]))
            if quantity:
                return self._letter_with_argument(text, quantity, match)
        return self._letter_with_subscript(text)

    def _location_of_the_only_maximum(self) -> AnswerName | None:
        maxima = [request for request in self._problem.find if request.kind == "max"]
        if len(maxima) != 1:
            return None
        return self.find(f"location of {maxima[0].key}")

    def _letter_with_argument(self, text: str, quantity: Quantity, match: re.Match[str]) -> AnswerName | None:
        """Read M(x), v1'(x1) or v(3)."""
        if match["primes"]:
            if quantity != "deflection" or len(match["primes"]) > 1:
                raise ProblemError(f"{quoted(text)} is not checked.", "Give the slope, the moment or the shear.")
            quantity = "slope"

        variable = re.fullmatch(r"x_?(?P<label>\d*)", match["argument"].strip())
        if variable:
            label = match["label"] or variable["label"]
            if variable["label"] not in ("", label):
                raise ProblemError(f"{quoted(text)} mixes two segments.", "Write it like `M1(x1)`.")
            return AnswerName("function", DIMENSIONS[quantity], quantity, label=label, local=bool(variable["label"]))

        if match["label"]:
            return None
        place = match["argument"]
        if self._problem.units and re.fullmatch(r"[\d.]+", place):
            place = f"{place} {self._problem.units.length}"
        return self._by_phrase(f"{quantity} at {place}")

    def _letter_with_subscript(self, text: str) -> AnswerName | None:
        """Read v_max, θ_A or V_C^-."""
        if " " in text:
            return None
        spelling = squeezed(text)
        for letter in sorted(self._quantities, key=len, reverse=True):
            quantity = self._quantities[letter]
            if quantity == "load" or not spelling.startswith(letter):
                continue
            subscript = spelling.removeprefix(letter)
            if subscript == "max":
                return self._by_phrase(f"max {quantity}")
            for point in self._problem.points:
                if squeezed(point) == subscript.rstrip("^+-"):
                    where = _SIDE_WORDS.get(subscript[-1:], "at")
                    return self._by_phrase(f"{quantity} {where} {point}")
            if subscript in self.lettered_points:
                request = BeamRequest(f"{quantity} at {subscript}", "value", quantity, self.lettered_points[subscript])
                return AnswerName("value", request.dimension, quantity, request=request)
        return None

    def _by_phrase(self, text: str) -> AnswerName:
        """Read a name in words, as `find` has them."""
        if match := _REACTION.fullmatch(text):
            return self._reaction(text, ReactionName(match["support"], is_couple=bool(match["moment"])))

        request = self._read_request(text)
        match request.kind:
            case "function":
                return AnswerName("function", request.dimension, request.quantity)
            case "inflection":
                return AnswerName("inflection", LENGTH)
            case "value" | "max":
                return AnswerName(request.kind, request.dimension, request.quantity, request=request)
            case "reactions" | "reaction":
                raise ProblemError("Each reaction needs a line of its own.", "Write it like `reaction at A: 22.5 kN`.")
            case _:  # a kind of request may be added to `find` without being taught to `check`
                raise cannot_be_checked()

    def _reaction(self, text: str, reaction: ReactionName) -> AnswerName:
        for page_name in self._page_names.values():
            if page_name == reaction:
                return _named_value(page_name)  # the page's name has the unit too
        raise ProblemError(f"The beam has no {text}.", self._hint_for(text))

    def _read_request(self, text: str) -> BeamRequest:
        try:
            return self._source.changed(find=Items([Text(text)])).read_beam().find[0]
        except ProblemError as error:
            if not is_request(text):
                raise names_nothing(text, self._hint_for(text)) from None
            raise ProblemError(error.cause, error.hint) from None

    def _hint_for(self, text: str) -> str:
        """Make the hint for a name that refers to nothing."""
        if re.fullmatch(r"[A-Z]_?x|H_?[A-Z]", text):
            return "A beam here has no horizontal reaction: leave the line out."
        names = [*_SUGGESTED_FUNCTIONS, *self.method_lines]
        names += [request.key for request in self._problem.find]
        for page_name in self._page_names.values():
            names.append(self._letters.plain(page_name))
            if is_real_reaction(page_name):
                names.append(reaction_phrase(page_name))
        return suggest_a_name(text, names)


def _quantities_by_letter(letters: Letters) -> dict[str, Quantity]:
    quantities = dict(_USUAL_LETTERS)
    quantities[letters.load] = "load"
    quantities[letters.deflection] = "deflection"
    quantities[squeezed(letters.notation.shear)] = "shear"
    quantities[squeezed(letters.notation.moment)] = "moment"
    quantities[letters.notation.slope] = "slope"
    for quantity in ("shear", "moment", "slope"):  # the page's own, if a symbol of the problem has the usual letter
        quantities[squeezed(letters.plain(FunctionName(quantity)))] = quantity
    return quantities | {word: word for word in _QUANTITY_WORDS}


def _method_lines_by_spelling(lines: Mapping[str, AnswerName]) -> dict[str, AnswerName]:
    by_spelling = {squeezed(text): name for text, name in lines.items()}
    for spelling, name in list(by_spelling.items()):  # the page drops the a where symmetry leaves no part b
        by_spelling.setdefault(re.sub(r"^(m\d+)a\(", r"\1(", spelling), name)
    # An angle between tangents is counter-clockwise, and is α where the notation's slope is clockwise.
    by_spelling |= {text.replace("theta", "alpha"): name for text, name in by_spelling.items() if "/" in text}
    if "m1(x1)" in by_spelling and "m2(x2)" not in by_spelling:  # the only virtual moment needs no number
        by_spelling["m(x)"] = by_spelling["m1(x1)"]
    return by_spelling


def _named_value(page_name: Name) -> AnswerName:
    quantity: Quantity | None = None
    if is_real_reaction(page_name):
        quantity = "moment" if page_name.is_couple else "shear"
    return AnswerName("named", Dimension(*page_name.unit or PURE), quantity, page_name)
