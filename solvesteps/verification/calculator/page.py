"""Goes through a page from top to bottom, and redoes all its arithmetic."""

import re
from collections.abc import Iterator

from solvesteps.verification.calculator.integrals import Coefficients, check_integral, coefficients_of
from solvesteps.verification.calculator.latex_reader import NUMBER, Side
from solvesteps.verification.calculator.readings import Reading
from solvesteps.verification.calculator.roots import PrintedEquation, equation_in
from solvesteps.verification.calculator.statements import (
    Chain,
    Redone,
    chains_in,
    check_arrows,
    check_chain,
    check_link,
)
from solvesteps.verification.calculator.tables import PrintedTable

MOST_FIGURES = 9

_MATHS = re.compile(r"\$([^$]*)\$")
_LINE_BREAK = re.compile(r"\$\$|\\(?:begin|end)\{aligned\}|\\tag\{\d+\}|\\\\\n|&(?:\\qquad)?")
_BREAK_IN_A_CELL = re.compile(r"\$ \$(?=\{\}|=|\\approx)")
_FUNCTION = r"(?P<name>M[^ =(]*\([^()]*\))"
_DEFINITION = re.compile(rf"(?:^|quad ){_FUNCTION} ?= (?!.*Rightarrow)")
_DIVIDED_FUNCTION = re.compile(rf"\\frac\{{{_FUNCTION}\}}\{{(?P<divisor>{NUMBER})\}} = (?P<result>[^=]*)$")
_GIVES_A_VARIABLE = re.compile(r"(?:x|\\xi|u)(?:_\{\d+\})? ?=")
_SPEAKS_OF_ROOTS = re.compile("root|solve|formula|gives|factor|quadratic", re.IGNORECASE)
_HABITS = re.compile(
    r"\\frac\{([\d.]+)\}\{\1\}|(?<![\d.,^{])([\d.]+)/\2(?![\d.^])"  # 6/6
    r"|\}\{1\}|[\d)]/1(?![\d.\\])"  # over 1
    r"|\\cdot|\+ -|(?<!\^)- -|x\^\{1\}"
)


def redo_page(markdown: str) -> list[Redone]:
    """Redo every line of a page from its printed numbers. A line holds if it is within one in the last place."""
    reader = _PageReader()
    return [outcome for block in markdown.split("\n\n") for outcome in reader.block(block.strip())]


class _PageReader:
    """Remembers as much of what it has read as the next line may use."""

    def __init__(self) -> None:
        self._paragraph = ""
        self._known: dict[str, Reading] = {}
        self._definitions: dict[str, str] = {}
        self._equation: PrintedEquation | None = None
        self._roots_found: set[str] = set()  # each belongs to the first equation that it follows
        self._formula: Side | None = None  # with ± in it
        self._function: Coefficients = {}
        self._result: Side | None = None

    def block(self, text: str) -> Iterator[Redone]:
        if text.startswith("#"):
            self._equation = self._formula = self._result = None
        elif text.startswith("$$"):
            latex = " ".join(_LINE_BREAK.sub(" ", text).replace("{}", "").replace("{-}", "-").split())
            yield from self._display(latex)
        elif text.startswith("|"):
            yield from self._table(_BREAK_IN_A_CELL.sub(" ", text))
        else:
            self._paragraph = text
            if not _SPEAKS_OF_ROOTS.search(text) or "places" in text:
                self._equation = self._formula = None  # any x from here on is just a place
            for latex in _MATHS.findall(text):
                yield from self._maths(latex)

    def _display(self, latex: str) -> Iterator[Redone]:
        is_boxed = latex.startswith(r"\boxed{")
        if is_boxed:
            latex = latex.removeprefix(r"\boxed{").removesuffix("}")
        yield from self._maths(latex)
        yield from self._with_functions_put_in(latex)
        chains = list(chains_in(latex))
        if is_boxed:
            yield from self._answer(chains[0])
        self._result = chains[-1][-1] if chains else None
        function = coefficients_of(self._result) if self._result else {}
        is_from_a_free_body = r"\Rightarrow" in latex or (latex.startswith("M") and r"\int" not in latex)
        if not is_from_a_free_body:
            yield from check_integral(self._function, function)
        self._function = function

    def _with_functions_put_in(self, latex: str) -> Iterator[Redone]:
        """Redo M(x)/1.169 = …, with M(x) as an earlier line has it."""
        divided = _DIVIDED_FUNCTION.search(latex)
        if divided and divided["name"] in self._definitions:
            filled = f"({self._definitions[divided['name']]})/{divided['divisor']} = {divided['result']}"
            for chain in chains_in(filled):
                yield from check_chain(chain)
        defined = _DEFINITION.search(latex)
        if defined:
            self._definitions[defined["name"]] = latex.rpartition("=")[2]

    def _answer(self, chain: Chain) -> Iterator[Redone]:
        """An answer in a box is the result before it, perhaps in another unit."""
        result = self._result
        answer = chain[1] if len(chain) > 1 else None
        if not (result and answer and result.unit and answer.unit):
            return
        if (result.reading * Reading.number(result.unit / answer.unit)).resembles(answer.reading):
            yield check_link(result, answer)

    def _maths(self, latex: str, *, has_roots: bool = False) -> Iterator[Redone]:
        yield from _check_manners(latex)
        yield from check_arrows(latex)
        for chain in chains_in(latex):
            yield from check_chain(chain)
            first, last = chain[0], chain[-1]
            if first and last and len(chain) > 1 and not last.reading.letters:
                self._known[first.latex] = last.reading
            equation = equation_in(chain)
            if equation:
                self._equation = equation
                self._formula = None
            elif has_roots or _GIVES_A_VARIABLE.search(latex):
                yield from self._roots(chain, has_roots=has_roots)

    def _roots(self, chain: Chain, *, has_roots: bool) -> Iterator[Redone]:
        last = chain[-1]
        if last is None or (len(chain) > 1 and not (chain[0] and re.match(r"x|\\xi|u", chain[0].latex))):
            return
        is_listed = has_roots and not last.reading.letters - {"i"}
        if self._equation and (is_listed or last.latex not in self._roots_found):
            outcome = self._equation.check(last.latex, is_listed_as_root=is_listed)
            if outcome:
                self._roots_found.add(last.latex)
                yield outcome
        if self._formula and len(chain) > 1:
            branches = (self._formula.reading, self._formula.other_branch)
            if any(branch.resembles(last.reading) for branch in branches):
                yield check_link(self._formula, last)
        formulas = [side for side in chain if side and r"\pm" in side.latex and r"\sqrt" in side.latex]
        if formulas:
            self._formula = formulas[0]

    def _table(self, text: str) -> Iterator[Redone]:
        header, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in text.split("\n"))
        for index, row in enumerate(rows):
            for column, cell in enumerate(row):
                if cell.startswith("${}="):  # the result of the cell above
                    cell = rows[index - 1][column].removesuffix("$") + cell.removeprefix("$")
                for latex in _MATHS.findall(cell):
                    yield from self._maths(latex, has_roots=header[column].startswith("roots"))
        self._equation = self._result = None
        yield from PrintedTable(header, rows, self._known, self._paragraph).check()


def _check_manners(latex: str) -> Iterator[Redone]:
    for number in re.findall(NUMBER, latex):
        digits = re.sub(r"\\times.*|\D", "", number).lstrip("0")
        if len(digits) > MOST_FIGURES:
            yield Redone("long number", False, f"{number} in {latex}")
    for habit in _HABITS.finditer(latex):
        yield Redone("habit", False, f"{habit[0]} in {latex}")
