"""What a name in an answer file refers to."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from solvesteps.algebra.expressions.tree import Name
from solvesteps.errors import ProblemError
from solvesteps.model.beam import BeamProblem
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import DIMENSIONS, INERTIA, LENGTH, PURE, RIGIDITY, Dimension, Quantity
from solvesteps.reading.document.error_collector import did_you_mean, nearest, quoted
from solvesteps.reading.document.nodes import Items, Text
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.problem_source import ProblemSource
from solvesteps.reading.quantities import symbol_names as symbols
from solvesteps.render.typeset.symbol_letters import GREEK_NAMES, Letters
from solvesteps.trace.beam.names import EI, SECOND_MOMENT, ReactionName, is_real_reaction
from solvesteps.trace.names import ConstantName, NumberedName, SymbolName

FUNCTIONS = ("q(x)", "V(x)", "M(x)", "EI slope(x)", "EI deflection(x)")
_FUNCTION = re.compile(r"(?P<letter>[^\d'()]+?) ?_?(?P<label>\d*)(?P<primes>'*) ?(?:\((?P<argument>.+)\))?")
_DERIVED: tuple[Quantity, ...] = ("deflection", "slope")


@dataclass(frozen=True)
class AnswerName:
    """A `function` with a `label` is one stretch's, in its own coordinate if it is `local`. `scaled` is times EI."""

    kind: Literal["name", "symbol", "function", "value", "max", "location", "inflection"]
    dimension: Dimension
    quantity: Quantity | None = None
    name: Name | None = None
    request: BeamRequest | None = None
    label: str = ""
    local: bool = False
    scaled: bool = False
    weight: Name | None = None  # of a virtual moment m(x)

    def times_rigidity(self) -> AnswerName:
        if self.scaled and self.name:  # an area is that of the M diagram, with or without EI before it
            return self
        if self.quantity not in _DERIVED or self.kind == "location":
            raise ProblemError("Only a slope or a deflection is given times EI.", "Leave out the EI.")
        return replace(self, scaled=True, dimension=Dimension(self.dimension.force + 1, self.dimension.length + 2))

    def over_rigidity(self) -> AnswerName:
        return replace(self, scaled=False, dimension=Dimension(self.dimension.force - 1, self.dimension.length - 2))


def squeezed(text: str) -> str:
    """One spelling for A_y, Ay and A_{y}."""
    return re.sub(r"[\s_{},\\]", "", "".join(GREEK_NAMES.get(c, c) for c in tidy(text)))


def names_stretches(names: Iterable[str]) -> bool:
    return any(re.search(r"\( ?x_?\d+ ?\)", tidy(name)) for name in names)


class AnswerNames:
    def __init__(
        self,
        source: ProblemSource,
        problem: BeamProblem,
        letters: Letters,
        names: Iterable[Name],
        lines: Mapping[str, AnswerName],
    ) -> None:
        self.source, self.problem, self.letters, self.lines = source, problem, letters, lines
        notation = letters.notation
        usual: dict[str, Quantity] = {"q": "load", "w": "load", "V": "shear", "Q": "shear", "M": "moment"}
        usual |= {
            "v": "deflection",
            "y": "deflection",
            "delta": "deflection",
            "Delta": "deflection",
            "theta": "slope",
            "phi": "slope",
        }
        own: dict[str, Quantity] = {letters.load: "load", letters.deflection: "deflection"}
        own |= {squeezed(notation.shear): "shear", squeezed(notation.moment): "moment", notation.slope: "slope"}
        self.quantities = usual | own | {word: word for word in ("load", "shear", "moment", *_DERIVED)}
        self.spellings: dict[str, Name] = {}
        for name in names:
            self.spellings |= dict.fromkeys(map(squeezed, self._aliases(name)), name)
        self.spellings |= {squeezed(letters.plain(name)): name for name in self.spellings.values()}

    def _aliases(self, name: Name) -> list[str]:
        match name:
            case ReactionName(is_couple=True):
                others = [f"M{name.support}", f"MR{name.support}"]
            case ReactionName(support=support):
                others = [f"{support}y", f"R{support}", f"R{support}y"]
                if support.lower() not in self.problem.points:
                    others.append(f"R{support.lower()}")
            case ConstantName():
                others = [f"C{name.number}", f"c{name.number}"]
            case NumberedName(role="centroid"):
                others = [f"xbar{name.number}", f"x̄{name.number}"]
            case _:
                others = []
        return [*others, self.letters.plain(name)]

    def find(self, typed: str) -> AnswerName:
        """`ProblemError` if it is the name of nothing."""
        text, wanted = tidy(typed), self.problem.solve_for
        if wanted and symbols.identity(text) == symbols.identity(wanted.symbol):
            return AnswerName(
                "symbol", self.problem.dimensions.get(wanted.symbol, PURE), name=SymbolName(wanted.symbol)
            )
        if name := self.spellings.get(squeezed(text)):
            return self._named(name)
        if slot := self._of_the_method(text):
            return slot
        if text in ("EI", "I"):
            return AnswerName("name", RIGIDITY if text == "EI" else INERTIA, name=EI if text == "EI" else SECOND_MOMENT)
        if found := re.fullmatch(r"EI[ *·_]*(.+)", text):
            return self.find(found[1]).times_rigidity()
        if found := re.fullmatch(r"(?i)(?:location|position|place) of (?:the )?(.+)", text):
            slot = self.find(found[1])
            if slot.kind == "max":
                return replace(slot, kind="location", dimension=LENGTH)
        if found := re.fullmatch(r"(?i)inflection point (\d+)", text):
            return AnswerName("inflection", LENGTH, label=found[1])
        return self._by_letter(text) or self._by_phrase(text)

    def _of_the_method(self, text: str) -> AnswerName | None:
        """An area, a deviation, a virtual moment. One that the page writes with EI before it may be given without."""
        lines = {squeezed(spelled): slot for spelled, slot in self.lines.items()}
        if "m1(x1)" in lines and "m2(x2)" not in lines:
            lines["m(x)"] = lines["m1(x1)"]
        if slot := lines.get(squeezed(text)):
            return slot
        return lines["EI" + squeezed(text)].over_rigidity() if "EI" + squeezed(text) in lines else None

    def _named(self, name: Name) -> AnswerName:
        quantity: Quantity | None = None
        if is_real_reaction(name):
            quantity = "moment" if name.is_couple else "shear"
        return AnswerName("name", Dimension(*name.unit or PURE), quantity, name)

    def _by_letter(self, text: str) -> AnswerName | None:
        """M(x), v1'(x1), v(3), θ_A and v_max."""
        text = "".join(GREEK_NAMES.get(c, c) for c in text).replace("{", "").replace("}", "")
        if squeezed(text) == "xmax":
            asked = [q for q in self.problem.find if q.kind == "max"]
            return self.find(f"location of {asked[0].key}") if len(asked) == 1 else None
        text = re.sub(r"^d(\w) ?/ ?dx$", r"\1'", text)
        found = _FUNCTION.fullmatch(text + "(x)" * (len(text.rstrip("'")) == 1 or text in ("theta", "phi")))
        quantity = self.quantities.get(squeezed(found["letter"])) if found else None
        if found and quantity and (found["argument"] or "").strip():
            if found["primes"] and (quantity != "deflection" or len(found["primes"]) > 1):
                raise ProblemError(f"{quoted(text)} is not checked.", "Give the slope, the moment or the shear.")
            quantity = "slope" if found["primes"] else quantity
            if variable := re.fullmatch(r"x_?(\d*)", found["argument"].strip()):
                label = found["label"] or variable[1]
                if variable[1] not in ("", label):
                    raise ProblemError(f"{quoted(text)} mixes two stretches.", "Write it like `M1(x1)`.")
                return AnswerName("function", DIMENSIONS[quantity], quantity, label=label, local=bool(variable[1]))
            bare = re.fullmatch(r"[\d.]+", found["argument"]) and self.problem.units
            place = (
                f"{found['argument']} {self.problem.units.length}" if bare and self.problem.units else found["argument"]
            )
            return None if found["label"] else self._by_phrase(f"{quantity} at {place}")
        for letter, quantity in sorted(self.quantities.items(), key=lambda pair: -len(pair[0])):
            rest = squeezed(text).removeprefix(letter) if " " not in text and squeezed(text).startswith(letter) else ""
            point = next((name for name in self.problem.points if squeezed(name) == rest.rstrip("^+-")), None)
            if rest == "max" and quantity != "load":
                return self._by_phrase(f"max {quantity}")
            if point and quantity != "load":
                return self._by_phrase(f"{quantity} { {'-': 'left of', '+': 'right of'}.get(rest[-1], 'at') } {point}")
        return None

    def _by_phrase(self, text: str) -> AnswerName:
        if found := re.fullmatch(r"(?i)(?:vertical )?reaction (?:force |(moment) )?at (.+)", text):
            if (name := ReactionName(found[2], is_couple=bool(found[1]))) in self.spellings.values():
                return self._named(next(each for each in self.spellings.values() if each == name))
            raise ProblemError(f"The beam has no {text}.", self._mend(text))
        try:
            request = self.source.changed(find=Items([Text(text)])).read_beam().find[0]
        except ProblemError as error:
            if "not something that can be found" in error.cause:
                raise ProblemError(f"{quoted(text)} names nothing in this solution.", self._mend(text)) from None
            raise ProblemError(error.cause, error.hint) from None
        dimension = DIMENSIONS[request.quantity]
        if request.kind == "function":
            return AnswerName("function", dimension, request.quantity)
        if request.kind == "inflection":
            return AnswerName("inflection", LENGTH)
        if request.kind == "value" or request.kind == "max":
            return AnswerName(request.kind, dimension, request.quantity, request=request)
        raise ProblemError("Each reaction needs a line of its own.", "Write it like `reaction at A: 22.5 kN`.")

    def _mend(self, text: str) -> str:
        if re.fullmatch(r"[A-Z]_?x|H_?[A-Z]", text):
            return "A beam here has no horizontal reaction: leave the line out."
        known = [*FUNCTIONS, *self.lines, *(request.key for request in self.problem.find)]
        for name in self.spellings.values():
            known.append(self.letters.plain(name))
            if is_real_reaction(name):
                known.append(f"reaction moment at {name.support}" if name.is_couple else f"reaction at {name.support}")
        return did_you_mean(nearest(text, known, 0.6), "`solvesteps check PROBLEM --blank` lists the names.")
