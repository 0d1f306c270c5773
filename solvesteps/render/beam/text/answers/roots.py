"""The roots of one equation: how each factor is solved, and which roots are accepted."""

from collections.abc import Sequence
from fractions import Fraction
from typing import assert_never

from solvesteps.algebra.exact.elementary_functions import NotRealError
from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in, total
from solvesteps.algebra.expressions.tree import Num
from solvesteps.algebra.roots.closed_form import SolvedFactor
from solvesteps.render.beam.maths_helpers import BeamMaths, words
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import EquationRoots
from solvesteps.render.page.maths_helpers import ARROW
from solvesteps.render.page.wording import maths
from solvesteps.render.typeset.text_width import width
from solvesteps.trace.beam.answers import Requirement, Root, Search

WIDEST_ROOT_IN_A_LIST = 7  # em


def has_working(equation: EquationRoots[Search | Requirement]) -> bool:
    """Tell whether an equation is worth solving on the page: it has an accepted root, and not just zero."""
    accepted = [root.real for root in equation.accepted]
    return bool(accepted) and accepted != [0]


def write_solvings(page: BeamPage, equation: EquationRoots[Search | Requirement], subject: str) -> None:
    """Solve each factor that gave an accepted root. The `subject` names an equation that has no factors."""
    say = page.out.wording("beam/answers/roots")
    is_factor = equation.step.factored is not None
    for solving in equation.solvings:
        if not solving.used:
            continue
        if is_factor:
            subject = say.the_factor(factor=maths(page.tex.inline(solving.solved.factor)))
        _write_solving(page, solving.solved, subject, is_factor=is_factor)


def _write_solving(page: BeamPage, solved: SolvedFactor, subject: str, *, is_factor: bool) -> None:
    match solved.method:
        case "linear":
            _write_linear(page, solved, subject, is_factor=is_factor)
        case "square":
            _write_square(page, solved, subject, is_factor=is_factor)
        case "quadratic":
            _write_quadratic(page, solved, subject, is_factor=is_factor)
        case "biquadratic":
            _write_biquadratic(page, solved, subject)
        case "numerical":
            _write_numerical(page, solved, subject)
        case _:
            assert_never(solved.method)


def _write_linear(page: BeamPage, solved: SolvedFactor, subject: str, *, is_factor: bool) -> None:
    say = page.out.wording("beam/answers/roots")
    tex = page.tex
    if is_factor and solved.factor.terms[0].size == 1:  # x − a shows its root
        page.out.end_paragraph()
        return
    assert solved.formula is not None
    root = maths(f"{tex.tex(solved.factor.variable)} = {tex.chain([solved.formula, solved.results[0]], tex.inline)}")
    if is_factor:
        page.out.text(say.factor_is_zero_at(factor=subject, root=root))
    else:
        page.out.text(say.equation_gives_root(equation=subject, root=root))


def _write_square(page: BeamPage, solved: SolvedFactor, subject: str, *, is_factor: bool) -> None:
    say = page.out.wording("beam/answers/roots")
    assert solved.formula is not None
    page.out.text(say.factor_is_zero_where(factor=subject) if is_factor else say.equation_gives(equation=subject))
    variable = page.tex.tex(solved.factor.variable)
    sides = [variable, page.tex.tex(solved.formula), _alternatives(page, solved.results, variable)]
    page.out.equation(" = ".join(dict.fromkeys(sides)))


def _write_quadratic(page: BeamPage, solved: SolvedFactor, subject: str, *, is_factor: bool) -> None:
    say = page.out.wording("beam/answers/roots")
    assert solved.formula is not None
    if is_factor:
        page.out.text(say.factor_by_quadratic_formula(factor=subject))
    else:
        page.out.text(say.equation_by_quadratic_formula(equation=subject))
    variable = page.tex.tex(solved.factor.variable)
    page.out.equation(f"{variable} = {page.tex.tex(solved.formula)}")
    page.out.equation(f"{variable} = {_alternatives(page, solved.results, variable)}")


def _write_biquadratic(page: BeamPage, solved: SolvedFactor, subject: str) -> None:
    say = page.out.wording("beam/answers/roots")
    tex = page.tex
    assert solved.reduced and solved.change and solved.formula
    square = tex.tex(solved.reduced.variable)
    page.out.text(say.is_a_quadratic_in(equation=subject, change=maths(f"{square} = {tex.inline(solved.change)}")))
    page.out.equation(f"{tex.tex(solved.reduced)} = 0{ARROW}{square} = {tex.tex(solved.formula)}")
    page.out.equation(f"{square} = {_alternatives(page, solved.results, square)}")

    roots = rf"\pm\sqrt{{{square}}}"
    centre = total(real for real, _ in solved.roots) / len(solved.roots)
    if centre:
        roots = f"{tex.amount(centre)} {roots}"
    page.out.text(say.square_root_gives_the_roots(roots=maths(f"{tex.tex(solved.factor.variable)} = {roots}")))


def _write_numerical(page: BeamPage, solved: SolvedFactor, subject: str) -> None:
    say = page.out.wording("beam/answers/roots")
    tex = page.tex
    if solved.change is None:
        page.out.text(say.has_no_formula(equation=subject))
        return
    assert solved.reduced is not None
    scaled = tex.tex(solved.reduced.variable)
    page.out.text(say.is_freed_of_symbols(equation=subject, change=maths(f"{scaled} = {tex.inline(solved.change)}")))
    page.out.equation(f"{tex.tex(solved.reduced)} = 0")
    roots = _joined(tex, solved.results, r",\ ")
    page.out.text(say.solved_numerically(roots=maths(f"{scaled} = {roots}")))


def _alternatives(page: BeamPage, values: Sequence[Scalar], variable: str) -> str:
    """Write the values that a variable may have, each after the first as an equation of its own."""
    say = page.out.wording("beam/answers/roots")
    return _joined(page.tex, values, rf"\qquad{words(say.or_else())}\quad {variable} = ")


def _joined(tex: BeamMaths, values: Sequence[Scalar], separator: str) -> str:
    """Write some values in a row, or with ± if they are a pair that differ only in sign."""
    if len(values) == 2 and values[0] == -values[1]:
        size = values[1] * tex.apparent_sign(values[1])
        return rf"\pm {tex.printer.bound(Num(size), 1)}{_with_either_sign(tex.beside(size))}"
    return separator.join(tex.tex(value) + tex.beside(value) for value in values)


def root_rows(page: BeamPage, roots: Sequence[Root]) -> list[list[str]]:
    """Give the rows of a table, each with some roots and the verdict that they share."""
    rows = []
    for group in _grouped_by_verdict(roots):
        verdict = _verdict(page, group[0])
        entries = written_roots(page.tex, group)
        if max(map(width, entries)) > WIDEST_ROOT_IN_A_LIST:
            rows += [[maths(entry), verdict] for entry in entries]
        else:
            rows.append([", ".join(map(maths, entries)), verdict])
    return rows


def _grouped_by_verdict(roots: Sequence[Root]) -> list[list[Root]]:
    """Put the rejected real roots first, then the accepted, and then one of each complex pair."""
    shown = {(root.real, root.imaginary**2): root for root in roots}.values()
    groups: dict[str, list[Root]] = {}
    for root in sorted(shown, key=lambda root: (root.reason == "not real", root.accepted)):
        groups.setdefault(root.reason, []).append(root)
    if "outside its stretch" in groups and not symbols_in(*(root.real for root in shown)):
        # A root that is off the beam is outside its segment too, so one row serves both.
        groups["outside its stretch"] += groups.pop("off the beam", [])
    return list(groups.values())


def _verdict(page: BeamPage, root: Root) -> str:
    say = page.out.wording("beam/answers/roots")
    match root.reason:
        case "in its stretch" | "admissible":
            return say.accepted()
        case "not real":
            return say.rejected_as_not_real()
        case "off the beam":
            return say.rejected_as_off_the_beam()
        case "outside its stretch":
            return say.rejected_as_outside_its_segment()
        case "not positive":
            return say.rejected_as_not_positive()
        case "against the assumptions":
            return say.rejected_by_the_assumptions()
        case _:
            assert_never(root.reason)


def written_roots(tex: BeamMaths, roots: Sequence[Root]) -> list[str]:
    """Write roots as LaTeX, in rising order. Two that differ only in sign are one entry."""
    real_roots = [root.real for root in roots if not root.imaginary]
    entries = []
    for root in sorted(roots, key=lambda root: _rough_value(tex, root)):
        if root.imaginary:
            entries.append(_complex_pair(tex, root))
        elif not root.real or -root.real not in real_roots:
            entries.append(_real_root(tex, root))
        elif _rough_value(tex, root) > 0:
            entries.append(r"\pm " + _with_either_sign(_real_root(tex, root)))
    return entries


def _rough_value(tex: BeamMaths, root: Root) -> Fraction:
    try:
        return evaluate(root.real, tex.sample)
    except NotRealError:  # it belongs to another case than the sample does
        return ZERO


def _real_root(tex: BeamMaths, root: Root) -> str:
    """Write a root, with its number beside it where the symbols have values."""
    final = tex.problem.assumptions.put_in(root.real)
    return tex.chain([Num(root.real), Num(final)], tex.inline) + tex.beside(final)


def _complex_pair(tex: BeamMaths, root: Root) -> str:
    size = root.imaginary * tex.apparent_sign(root.imaginary)
    imaginary = "i"
    if size != 1:
        binding = 2 if symbols_in(size) else 1
        imaginary = rf"{tex.inline.bound(Num(size), binding)}\,i"
    if root.real:
        return rf"{tex.amount(root.real)} \pm {imaginary}"
    return rf"\pm {imaginary}"


def _with_either_sign(chain: str) -> str:
    """Put ± before each side of a chain but the first."""
    return chain.replace(r"\approx ", r"\approx\pm ").replace("= ", r"= \pm ")
