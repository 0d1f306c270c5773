import pytest
from helpers import CANTILEVER, FIXED, SIMPLE, at_numbers, problem, sample, steps_of

from solvesteps import ProblemError, solve

PARTIAL = "loads: [{type: distributed, from: a, to: L, value: w}]"


def roots_with_reasons(solution):
    return [(root.value and round(root.value, 3), root.reason) for root in steps_of(solution, "root")]


def test_every_root_is_recorded_with_its_reason():
    every_segment = problem(sample("point-and-triangular-load").read_text(), "roots: all")
    assert roots_with_reasons(solve(every_segment))[:4] == [
        (-2.627, "off the beam"),
        (2.627, "outside its stretch"),
        (-26.97, "off the beam"),
        (2.97, "in its stretch"),
    ]


def test_roots_that_are_not_real_are_recorded_too():
    # The slope is proportional to (L − x)³ − L³, with one real root and two others.
    solution = solve(problem("beam: {length: 2}", CANTILEVER, "loads: [{type: distributed, value: 3}]", "roots: all"))
    assert roots_with_reasons(solution) == [(0, "in its stretch"), (None, "not real"), (None, "not real")]
    assert solution.answers["location of max deflection"].value == 2


def test_closed_forms_are_the_book_s():
    triangular = solve(sample("triangular-load-in-symbols"))
    assert triangular.answers["location of max deflection"].exact == "L*sqrt(1 - 4/sqrt(30))"
    assert "quadratic in $u = x^{2}$" in triangular.to_markdown()
    off_centre = solve(sample("off-centre-load-in-symbols")).answers
    assert off_centre["location of max deflection"].exact == "sqrt((L**2 - b**2)/3)"


def test_a_tie_goes_to_the_leftmost_and_the_page_names_the_others():
    solution = solve(problem(FIXED, "loads: [{type: point, at: L/2, value: P}]", "find: [max moment]"))
    assert [answer.exact for answer in solution.answers.values()] == ["-P*L/8", "0"]
    assert "same magnitude is reached at $x = L/2$ and at $B$" in solution.to_markdown()


def test_a_constant_segment_is_normal():
    loads = "loads: [{type: point, at: L/3, value: P}, {type: point, at: 2L/3, value: P}]"
    solution = solve(problem(SIMPLE, loads, "find: [max moment, inflection points]"))
    assert [answer.exact for answer in solution.answers.values()] == ["P*L/3", "L/3", "()"]
    assert r"\text{for } L/3 \le x \le 2L/3" in solution.to_markdown()


def test_a_direction_in_which_nothing_moves_gives_zero():
    solution = solve(problem(SIMPLE, "loads: [{type: distributed, value: w}]", "find: [max upward deflection]"))
    assert solution.answers["max upward deflection"].value == 0


def test_a_couple_may_change_the_moment_s_sign_by_a_jump():
    loads = "loads: [{type: moment, at: L/3, value: M0, direction: cw}]"
    answers = solve(problem(SIMPLE, loads, "find: [inflection points, max moment]")).answers
    assert (answers["inflection points"].exact, answers["max moment"].exact) == ("L/3", "2*M0/3")


@pytest.mark.parametrize(("a", "place"), [(2, "L - sqrt((L**2 - a**2)/3)"), (5, "sqrt((L**2 - (L - a)**2)/3)")])
def test_a_place_that_depends_on_a_ratio_is_given_case_by_case(a, place):
    solution = solve(sample("load-anywhere-case-by-case"))
    assert at_numbers(solution.answers["location of max deflection"].exact, a=a) == pytest.approx(
        at_numbers(place, a=a)
    )
    assert "Case 2: $a/L > 1/2$" in solution.to_markdown()


def test_a_maximum_with_no_formula_asks_for_values():
    with pytest.raises(ProblemError, match="values"):
        solve(problem(SIMPLE, PARTIAL, "find: [max deflection]"))


def test_such_a_maximum_that_nobody_asked_for_is_passed_over_with_a_note():
    solution = solve(problem(SIMPLE, PARTIAL))
    assert list(solution.answers) == ["reaction at A", "reaction at B", "elastic curve"]
    assert "no simple formula" in solution.to_markdown()


def test_with_values_the_numbers_go_in_last_where_there_is_a_formula():
    values = "values: {L: 5 m, w: 3 kN/m, E: 200 GPa, I: 4e6 mm^4}"
    solution = solve(problem(SIMPLE, "loads: [{type: distributed, value: w}]", values, "find: [max deflection]"))
    assert solution.answers["max deflection"].value == pytest.approx(-5 * 3 * 5000**4 / (384 * 200e3 * 4e6))
    assert r"-\frac{5wL^{4}}{384EI} = -\frac{5(3)(5)^{4}}" in solution.to_markdown()
