"""The search of each segment for the zeros of a function, which leads to a maximum or to points of inflection."""

from solvesteps.algebra.exact.evaluation import is_long_surd
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Call, Expr, Num
from solvesteps.model.dimensions import LENGTH
from solvesteps.render.beam.text.answers.roots import (
    has_working,
    is_about_the_slope,
    root_rows,
    square_roots,
    write_solvings,
    write_verdicts,
)
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart, EquationRoots, SearchGroup
from solvesteps.render.page.maths_helpers import ARROW
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.answers import CaseStart, Maximum, Search

# The solver keeps the working of no more segments than this, but for those that lead to the answer.
MOST_SEGMENTS_WORKED = 4


def write_case_start(page: BeamPage, step: CaseStart) -> None:
    """Head one of the cases into which the symbols split a search."""
    say = page.out.wording("beam/answers/searches")
    if step.number == 1:
        page.out.text(say.outcome_depends_on_proportions())
    page.out.heading(say.case_heading(number=step.number, bounds=page.bounds(step.bounds)), 3)


def write_searches(page: BeamPage, group: SearchGroup, part: BeamPart) -> None:
    """Solve each segment's equation, and judge its roots. Many equations go in a table."""
    if page.problem.all_roots or len(group.equations) > MOST_SEGMENTS_WORKED:
        _write_tabulated(page, group, part)
        return
    say = page.out.wording("beam/answers/searches")
    if part.topic == "diagrams":
        page.out.text(say.moment_peaks_at_zero_shear())
    for equation in group.equations:
        if not was_solved_before(equation, group, part):
            _write_equation_and_roots(page, equation)
        elif equation.accepted and not part.follows_table_of("shear"):
            places = [maths(f"x = {page.tex.position(root.position)}") for root in equation.accepted]
            page.out.text(say.roots_were_found_above(places=places))
        page.out.end_paragraph()


def was_solved_before(equation: EquationRoots[Search], group: SearchGroup, part: BeamPart) -> bool:
    """Tell whether an earlier search has solved the same equation on the same segment."""
    earlier = [other.step for searches in part.already_written(SearchGroup, group) for other in searches.equations]
    search = equation.step
    return any((other.coordinate, other.equation) == (search.coordinate, search.equation) for other in earlier)


def _write_equation_and_roots(page: BeamPage, equation: EquationRoots[Search]) -> None:
    say = page.out.wording("beam/answers/searches")
    search = equation.step
    span = _span(page, search)
    if _is_derivative(search):
        page.out.text(say.set_derivative_to_zero_in(span=span, equation=search.cites))
    elif search.cites is None:
        page.out.text(say.set_slope_to_zero())
    elif (search.coordinate.start, search.coordinate.end) == (ZERO, page.problem.length):
        page.out.text(say.set_one_to_zero(equation=search.cites))
    else:
        page.out.text(say.set_to_zero_in(span=span, equation=search.cites))
    is_zero = f"{page.tex.chain(_forms(search))} = 0"
    solved = [solving.solved for solving in equation.solvings]
    if len(solved) == 1 and solved[0].method == "linear" and solved[0].formula:
        root = [search.equation.variable, solved[0].formula, *solved[0].results]
        page.out.equation(is_zero + ARROW + page.tex.chain(root))
    elif search.cites is None and not search.factored and [each.method for each in solved] == ["square"]:
        page.out.equation(is_zero + ARROW + square_roots(page, solved[0]))
    else:
        page.out.equation(is_zero)
        _write_known_factor(page, equation)
        write_solvings(page, equation, say.it(), every_factor=True)

    if search.outcome == "numerical":
        page.out.text(_not_a_polynomial(page, search, say.it()))
    if search.outcome == "steady":
        page.out.text(say.a_factor_keeps_its_sign())
    write_verdicts(page, equation, span)
    _write_positions_from_the_left(page, equation)


def _write_known_factor(page: BeamPage, equation: EquationRoots[Search]) -> None:
    """Say how a cubic was factored, if a wall or symmetry gives one of its roots."""
    say = page.out.wording("beam/answers/searches")
    search = equation.step
    if search.factored is None or search.equation.terms[0].power < 3 or not is_about_the_slope(search):
        return
    symmetry = page.trace.symmetry
    for root in equation.accepted:
        support = page.support_at(root.position)
        is_level = support is not None and support.type in ("fixed", "guided")
        if root.real and (is_level or (symmetry and symmetry.sign > 0 and root.position == symmetry.middle)):
            page.out.text(say.one_factor_is_known(place=page.place(root.position)))
            return


def _is_derivative(search: Search) -> bool:
    function = search.line.sides[0]
    return isinstance(function, Call) and function.derivative > 0


def _write_tabulated(page: BeamPage, group: SearchGroup, part: BeamPart) -> None:
    """Tabulate the equation and the roots of each segment, and then solve those with an accepted root."""
    say = page.out.wording("beam/answers/searches")
    searches = [equation.step for equation in group.equations]
    is_one_of_several = len(searches) > 1
    equations = page.cite(search.cites for search in searches if search.cites is not None)
    if _is_derivative(searches[0]):
        page.out.text(say.set_derivative_to_zero(equations=equations, has_segments=is_one_of_several))
    elif page.problem.all_roots:
        page.out.text(say.set_to_zero(equations=equations, has_segments=is_one_of_several))
    else:
        page.out.text(say.set_to_zero_where_needed(equations=equations))
    _write_table(page, group)

    worked = [equation for equation in group.equations if equation.accepted]
    if len(worked) > MOST_SEGMENTS_WORKED and _places_of_maximum(group, part):
        page.out.text(say.only_some_are_worked())
        worked = leading_to_the_answer(group, part)
    for equation in worked:
        if has_working(equation):
            _write_working(page, equation, is_one_of_several=is_one_of_several)
        page.out.end_paragraph()


def leading_to_the_answer(group: SearchGroup, part: BeamPart) -> list[EquationRoots[Search]]:
    """Give the equations with a root at the maximum, or else all that have an accepted root."""
    solved = [equation for equation in group.equations if equation.accepted]
    places = _places_of_maximum(group, part)
    if not places:
        return solved
    return [equation for equation in solved if any(root.position in places for root in equation.accepted)]


def _places_of_maximum(group: SearchGroup, part: BeamPart) -> list[Scalar]:
    """Give the places of the maximum that some searches lead to, if they lead to one."""
    for entry in part.entries[part.index(group) :]:
        if isinstance(entry, Maximum):
            return [winner.at for winner in entry.winners]
    return []


def _write_table(page: BeamPage, group: SearchGroup) -> None:
    say = page.out.wording("beam/answers/searches")
    has_unit = page.problem.units and page.tex.printer.bare_decimals
    roots_title = page.column_title(say.roots_title(), page.tex.unit(LENGTH) if has_unit else "")
    rows = [row for equation in group.equations for row in _segment_rows(page, equation)]
    page.out.table([say.segment_title(), say.equation_title(), roots_title, ""], rows)


def _segment_rows(page: BeamPage, equation: EquationRoots[Search]) -> list[list[str]]:
    say = page.out.wording("beam/answers/searches")
    search = equation.step
    span = _span(page, search)
    # A repeated root is lost in rounded coefficients, and plain to see in the factors.
    has_repeated_root = search.factored is not None and any(map(_is_repeated_factor, search.factored.walk()))
    function = page.tex.tex(search.factored if search.factored and has_repeated_root else search.equation)
    if search.outcome == "constant":
        return [[span, maths(rf"{function} \ne 0"), say.no_roots(), ""]]
    is_zero = maths(f"{function} = 0")
    if search.outcome == "flat":
        return [[span, is_zero, say.all_are_roots(), say.zero_throughout()]]
    if not equation.roots:
        return [[span, is_zero, say.no_roots_here(), say.keeps_one_sign()]]
    first, *others = root_rows(page, equation.roots)
    if search.outcome == "steady":
        others.append([say.no_other_roots_here(), say.remaining_factor_keeps_one_sign()])
    return [[span, is_zero, *first], *(["", "", *row] for row in others)]


def _is_repeated_factor(node: Expr) -> bool:
    return isinstance(node, tree.Power) and isinstance(node.base, tree.Sum | Series | tree.Group)


def _write_working(page: BeamPage, equation: EquationRoots[Search], *, is_one_of_several: bool) -> None:
    say = page.out.wording("beam/answers/searches")
    search = equation.step
    forms = _forms(search)
    if len(forms) > 1:  # the table has not said it all
        page.out.text(say.on_segment_equation_is(span=_span(page, search)) if is_one_of_several else say.equation_is())
        page.out.equation(f"{page.tex.chain(forms)} = 0")
        subject = say.it()
    elif is_one_of_several:
        subject = say.the_equation_on_segment(span=_span(page, search))
    else:
        subject = say.the_equation()

    if search.outcome == "numerical":
        page.out.text(_not_a_polynomial(page, search, subject))
    write_solvings(page, equation, subject)
    _write_positions_from_the_left(page, equation)


def _forms(search: Search) -> list[Expr]:
    """Give a segment's equation as it is reached, multiplied out and factored, where these differ."""
    forms: list[Expr] = []
    if any(_is_shifted_variable(node, search) for node in search.opened.walk()):
        forms.append(search.opened)
    forms.append(search.equation)
    if search.factored:
        forms.append(search.factored)
    return forms


def _is_shifted_variable(node: Expr, search: Search) -> bool:
    """Tell x − a, which is what a bracket opens into."""
    return isinstance(node, tree.Sum) and search.equation.variable in node.terms and len(node.terms) == 2


def _not_a_polynomial(page: BeamPage, search: Search, subject: str) -> str:
    say = page.out.wording("beam/answers/searches")
    terms = search.equation.terms
    if len(terms) != 1:
        return say.is_not_a_polynomial(equation=subject)
    wave = terms[0].wave
    assert wave is not None
    if wave.trig == "sin":
        return say.holds_where_sine_is_zero(equation=subject)
    return say.holds_where_cosine_is_zero(equation=subject)


def _write_positions_from_the_left(page: BeamPage, equation: EquationRoots[Search]) -> None:
    say = page.out.wording("beam/answers/searches")
    tex = page.tex
    coordinate = equation.step.coordinate
    if not coordinate.origin and coordinate.direction > 0:
        return
    variable = tex.tex(equation.step.equation.variable)
    for root in equation.accepted:
        if page.support_at(root.position):
            continue  # its verdict has named the support
        is_rounded = is_long_surd(root.real) or is_long_surd(root.position)
        moved = tree.add(
            [Num(coordinate.origin), tree.signed(coordinate.direction, Num(root.real, decimal=is_rounded))]
        )
        position = tex.chain([moved, Num(root.position, LENGTH, decimal=is_rounded)], tex.inline)
        local = maths(f"{variable} = {tex.amount(root.real)}")
        page.out.text(say.root_from_the_left_end(root=local, position=maths(f"x = {position}")))


def _span(page: BeamPage, search: Search) -> str:
    return maths(page.tex.span(search.coordinate, search.equation.variable))
