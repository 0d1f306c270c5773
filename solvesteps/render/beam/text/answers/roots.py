"""The roots of one equation: how each factor is solved, and which roots are accepted."""

from collections.abc import Sequence
from fractions import Fraction
from typing import assert_never

from solvesteps.algebra.exact.elementary_functions import NotRealError
from solvesteps.algebra.exact.evaluation import evaluate, is_long_surd
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in, total
from solvesteps.algebra.expressions.tree import Num
from solvesteps.algebra.roots.closed_form import SolvedFactor
from solvesteps.model.dimensions import LENGTH, Dimension
from solvesteps.render.beam.maths_helpers import BeamMaths, words
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import EquationRoots
from solvesteps.render.page.maths_helpers import ARROW
from solvesteps.render.page.wording import maths
from solvesteps.render.typeset.text_width import width
from solvesteps.trace.beam.answers import Requirement, Root, Search
from solvesteps.trace.names import FunctionName

WIDEST_ROOT_IN_A_LIST = 7  # em


def has_working(equation: EquationRoots[Search | Requirement]) -> bool:
    """Tell whether an equation is worth solving on the page: it has an accepted root, and not just zero."""
    accepted = [root.real for root in equation.accepted]
    return bool(accepted) and accepted != [0]


def write_solvings(
    page: BeamPage, equation: EquationRoots[Search | Requirement], subject: str, *, every_factor: bool = False
) -> None:
    """Solve each factor that gave an accepted root, or else every one that has a real root.

    The `subject` names an equation that has no factors.
    """
    say = page.out.wording("beam/answers/roots")
    is_factor = equation.step.factored is not None
    for solving in equation.solvings:
        has_real_root = any(not imaginary for _, imaginary in solving.solved.roots)
        if not solving.used and not (every_factor and has_real_root):
            continue
        if is_factor:
            subject = say.the_factor(factor=maths(page.tex.inline(solving.solved.factor)))
        _write_solving(page, solving.solved, subject, is_factor=is_factor)


def write_verdicts(page: BeamPage, equation: EquationRoots[Search], span: str) -> None:
    """Accept or reject each real root of a segment's equation, with the reason."""
    say = page.out.wording("beam/answers/roots")
    real = [root for root in equation.roots if not root.imaginary]
    has_complex = len(real) < len(equation.roots)
    if not real:
        page.out.text(say.no_real_root() if has_complex else say.no_root_in_the_segment())
        return
    if has_complex:
        page.out.text(say.other_roots_are_complex())
    variable = page.tex.tex(equation.step.equation.variable)
    verdicts = []
    for root in sorted(real, key=lambda root: _rough_value(page.tex, root)):
        stated = maths(f"{variable} = {_real_root(page.tex, root, LENGTH)}")
        if root.accepted:
            verdicts.append(_acceptance(page, equation.step, root, stated, span))
        elif root.reason == "off the beam":
            verdicts.append(say.is_off_the_beam(root=stated))
        else:
            verdicts.append(say.is_outside(root=stated, span=span))
    if len(verdicts) == 1:
        page.out.text(verdicts[0])
    else:
        page.out.items(verdicts)


def is_about_the_slope(search: Search) -> bool:
    """Tell whether it is the slope that a search sets to zero."""
    return any(isinstance(node, FunctionName) and node.quantity == "slope" for node in search.line.sides[0].walk())


def _acceptance(page: BeamPage, search: Search, root: Root, stated: str, span: str) -> str:
    say = page.out.wording("beam/answers/roots")
    support = page.support_at(root.position)
    if is_about_the_slope(search) and support and support.type in ("pin", "roller", "fixed") and not support.settlement:
        return say.is_at_a_support(root=stated, support=page.place(support.at))
    return say.is_inside(root=stated, span=span)


def _write_solving(page: BeamPage, solved: SolvedFactor, subject: str, *, is_factor: bool) -> None:
    match solved.method:
        case "linear":
            _write_linear(page, solved, subject, is_factor=is_factor)
        case "square" | "power":
            _write_square(page, solved, subject, is_factor=is_factor)
        case "quadratic":
            _write_quadratic(page, solved, is_factor=is_factor)
        case "biquadratic":
            _write_biquadratic(page, solved, subject)
        case "numerical":
            _write_numerical(page, solved, subject)
        case _:
            assert_never(solved.method)


def _write_linear(page: BeamPage, solved: SolvedFactor, subject: str, *, is_factor: bool) -> None:
    say = page.out.wording("beam/answers/roots")
    tex = page.tex
    if is_factor or len(solved.factor.terms) == 1:  # x − a shows its root
        return
    assert solved.formula is not None
    root = maths(f"{tex.tex(solved.factor.variable)} = {tex.chain([solved.formula, solved.results[0]], tex.inline)}")
    page.out.text(say.equation_gives_root(equation=subject, root=root))


def _write_square(page: BeamPage, solved: SolvedFactor, subject: str, *, is_factor: bool) -> None:
    say = page.out.wording("beam/answers/roots")
    page.out.text(say.factor_is_zero_where(factor=subject) if is_factor else say.equation_gives(equation=subject))
    page.out.equation(square_roots(page, solved))


def square_roots(page: BeamPage, solved: SolvedFactor) -> str:
    """Write the roots of an equation that gives one power of its variable."""
    assert solved.formula is not None
    variable = page.tex.tex(solved.factor.variable)
    sides = [variable, page.tex.tex(solved.formula), _alternatives(page, solved.results, variable)]
    return " = ".join(dict.fromkeys(sides))


def _write_quadratic(page: BeamPage, solved: SolvedFactor, *, is_factor: bool) -> None:
    say = page.out.wording("beam/answers/roots")
    assert solved.formula is not None
    if is_factor:
        page.out.text(say.factor_by_quadratic_formula(factor=maths(page.tex.inline(solved.factor))))
    else:
        page.out.text(say.by_quadratic_formula())
    variable = page.tex.tex(solved.factor.variable)
    results = _alternatives(page, solved.results, variable)
    page.out.equation(f"{variable} = {page.tex.tex(solved.formula)}{ARROW}{variable} = {results}")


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
    return _joined(page.tex, values, rf"\quad{words(say.or_else())}\quad {variable} = ")


def _joined(tex: BeamMaths, values: Sequence[Scalar], separator: str) -> str:
    """Write some values in a row, or with ± if they are a pair that differ only in sign."""
    if len(values) == 2 and values[0] == -values[1]:
        size = values[1] * tex.apparent_sign(values[1])
        decimal = tex.closed_form(size).removeprefix(tex.tex(size))
        return rf"\pm {tex.printer.bound(Num(size), 1)}{_with_either_sign(decimal)}"
    return separator.join(map(tex.closed_form, values))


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


def _real_root(tex: BeamMaths, root: Root, unit: Dimension | None = None) -> str:
    """Write a root, with its number beside it where the symbols have values."""
    final = tex.problem.assumptions.put_in(root.real)
    sides = [Num(root.real, decimal=is_long_surd(root.real)), Num(final, unit, decimal=is_long_surd(final))]
    return tex.chain(sides, tex.inline) + tex.beside(final)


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
