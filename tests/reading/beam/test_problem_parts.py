"""What each part of a problem becomes, and what is refused."""

from fractions import Fraction as F

import pytest
from problem_cases import E, I, L, P, a, assert_refused, b, couple, point, span, spread, w

from solvesteps.algebra.exact.rational_functions import PI, symbol
from solvesteps.model.beam import Coordinate, Rigidity, Segment, Support
from solvesteps.model.beam_loads import Couple, LinearLoad, PointLoad
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.notation import PRESETS
from solvesteps.reading.problem_source import read_problem


def held(length, *supports, **keys):
    """A beam on these supports, each a type, a position and perhaps more keys."""
    written = [{"type": kind, "at": at, **dict(*more)} for kind, at, *more in supports]
    return span(length, **keys) | {"supports": written}


def stepped(beam, *segments, length=6):
    """A simple span with these segments, each its two ends and its keys."""
    written = [{"from": start, "to": end, **keys} for start, end, keys in segments]
    return span(length, beam=beam | {"segments": written})


def unknown(condition, name="P", length="6 m", **keys):
    """A loaded span whose unknown is fixed by the condition."""
    loads = [point("P", "C"), spread("2 kN/m" if length == "6 m" else "w")]
    solve_for = {"symbol": name, "such_that": condition}
    return span(length, loads=loads, points={"C": "midspan"}, solve_for=solve_for, **keys)


@pytest.mark.parametrize(
    ("section", "inertia"),
    [
        ({"shape": "rectangle", "width": 2, "height": 6}, 36),
        ({"shape": "Round", "d": 4}, 4 * PI),
        ({"shape": "tube", "diameter": 4, "thickness": 1}, 15 * PI / 4),
        # Two flanges by the parallel-axis theorem, and the web.
        ({"shape": "I-beam", "width": 6, "height": 10, "flange": 1, "web": 3}, 2 * (F(1, 2) + 6 * F(81, 4)) + 128),
        ({"shape": "rectangle", "width": "b", "height": "2b"}, 2 * b**4 / 3),
    ],
)
def test_sections(section, inertia):
    rigidity = read_problem(span(6, beam={"E": 5, "section": section})).rigidity
    assert (inertia, 5 * inertia) == (rigidity.I, rigidity.EI)


@pytest.mark.parametrize(
    ("beam", "segment", "expected"),
    [
        ({}, {"EI": "2 EI"}, Rigidity(2 * E * I)),
        ({}, {"I": "2 I"}, Rigidity(2 * E * I, E, 2 * I)),
        ({"E": 3, "I": 5}, {"I": "2 I"}, Rigidity(30, 3, 10)),
        ({"E": 3, "I": 5}, {"EI": "2EI"}, Rigidity(30)),
        ({"E": 3, "I": 5}, {"E": 4}, Rigidity(20, 4, 5)),
        ({"EI": 7}, {"EI": "EI/2"}, Rigidity(F(7, 2))),
        ({"EI": 7}, {"I": "2I"}, Rigidity(14)),
        ({"EI": 7}, {"E": "3E"}, Rigidity(21)),
        ({"EI": 7}, {"E": 2, "I": 3}, Rigidity(6, 2, 3)),
        ({"EI": "2EI"}, {"EI": "EI"}, Rigidity(E * I)),
        ({"I": "I0"}, {"I": "2I"}, Rigidity(2 * E * symbol("I0"), E, 2 * symbol("I0"))),
    ],
)
def test_segments_are_multiples_of_the_beams_own(beam, segment, expected):
    assert read_problem(stepped(beam, (4, 2, segment))).segments == (Segment(2, 4, expected),)


def test_segments_that_cover_the_beam_give_it_its_rigidity():
    problem = read_problem(stepped({}, (2, 6, {"EI": 5}), (0, 2, {"EI": 9})))
    assert (problem.rigidity, problem.segments) == (Rigidity(9), (Segment(2, 6, Rigidity(5)),))


def test_supports_are_sorted_and_named():
    supports = [
        ("Clamped", "6 m", {"settlement": "10 mm"}),
        ("spring", "4 m", {"k": "3 kN/mm", "k_rotation": "2 kN*m/deg"}),
        ("pinned", 0, {"settlement": "2 mm up"}),
        ("roller", "Q"),
    ]
    problem = read_problem(held("6 m", *supports, points={"B": "1 m", "Q": "2 m"}, loads=[point("1 kN", "D - 1 m")]))
    assert problem.supports == (
        Support("A", "pin", 0, settlement=F(-1, 500)),
        Support("Q", "roller", 2),
        Support("C", "spring", 4, 3000, 360 / PI),
        Support("D", "fixed", 6, settlement=F(1, 100)),
    )
    assert (problem.loads[0].at, problem.points) == (5, {"A": 0, "B": 1, "Q": 2, "C": 4, "D": 6})


def test_a_load_between_unnamed_supports_orders_them():
    problem = read_problem(held("L", ("pin", "b"), ("pin", "a"), loads=[spread("w", ("a", "b"))]))
    assert problem.points == {"A": a, "B": b}


def test_a_spring_may_be_a_multiple_of_the_beams_rigidity():
    problem = read_problem(held("L", ("spring", "L", {"k": "3EI/L^3"}), values={"EI": 5}))
    assert (problem.rigidity, problem.supports[0].k) == (Rigidity(5), 15 / L**3)


@pytest.mark.parametrize(
    ("load", "expected"),
    [
        (point(-3, 2, direction="Upward"), [PointLoad(2, -3)]),
        (couple(3, 2, "clockwise", side="left"), [Couple(2, -3)]),
        (couple(3, 4, "anti-clockwise", side="left"), [Couple(4, 3, -1)]),
        ({"type": "couple", "at": 1, "value": "3 cw"}, [Couple(1, -3)]),
        ({"type": "UDL", "from": 2, "value": 3}, [LinearLoad(2, 6, -3, -3)]),
        (spread(between=(5, 1), start=2, end=0), [LinearLoad(1, 5, 0, -2)]),
        (spread("2x", (5, 1)), [LinearLoad(1, 5, -2, -10)]),
        (point(0), []),
        (spread(start=0, end=0), []),
    ],
)
def test_loads(load, expected):
    assert list(read_problem(span(6, beam={"hinges": [4]}, loads=[load])).loads) == expected


@pytest.mark.parametrize(
    ("points", "at", "expected"),
    [
        ({"C": "D - 1", "D": "B - 2"}, "C", 3),
        ({"B'": 2}, "B′ + 1", 3),
        ({"load point": 2, "load": 1}, "load point + load", 3),
        ({"Mitte-links": 2, "点": 1}, "Mitte-links - 点", 1),
        ({"1": 4}, "point 1", 4),
        ({"1": 4}, "1.0", 1),
        ({"4": 4}, "4", 4),
        ({"P": 4}, "P", 4),
        ({"middle": 1}, "middle", 1),
        ({}, "the right end", 6),
    ],
)
def test_names(points, at, expected):
    assert read_problem(span(6, points=points, loads=[point("P", at)])).loads[0].at == expected


def test_a_name_may_be_the_symbol_that_it_stands_for():
    problem = read_problem(span("L", points={"L": "L", "a": "a"}, loads=[point("P", "L - a")], assume=["a < L/2"]))
    assert problem.loads[0].at == L - a


def test_the_tip_of_a_cantilever():
    assert read_problem(held(6, ("fixed", 6), loads=[point(1, "tip")])).loads[0].at == 0


@pytest.mark.parametrize(
    "keys",
    [
        {"assume": ["a < b < L"]},
        {"assume": "b ≥ a"},
        {"assume": ["a < L/sqrt(3) < b"]},
        {"assume": ["a^2 < b^2"]},
        {"assume": ["a < C < b"], "points": {"C": "L/2"}},
        {"values": {"a": "L/3", "b": "2a"}},
        {"find": ["max moment between a and b"]},
    ],
)
def test_what_orders_two_positions(keys):
    assumptions = read_problem(span("L", loads=[point("P", "b"), point("P", "a")], **keys)).assumptions
    assert assumptions.sorted([L, b, F(0), a]) == [0, a, b, L]


def test_an_assumption_of_loads():
    keys = {"loads": [spread("w", ("a", "b")), point("P", "c")]}
    assert_refused(span("L", assume=["P > wL"], **keys), "not clear whether")
    problem = read_problem(span("L", assume=["P > wL", "b < c"], **keys))
    assert (problem.assumptions.sign(P - w * L), len(problem.assumed)) == (1, 2)


def test_an_assumption_may_place_a_question():
    problem = read_problem(span("L", loads=[point("P", "a")], symbols=["b"], assume=["b < a"], find=["slope at b"]))
    assert problem.find[0].at == b


def test_a_long_chain_of_assumptions():
    names = [f"a{n}" for n in range(8)]
    problem = read_problem(span("L", loads=[point("P", name) for name in names], assume=" < ".join(names)))
    assert problem.assumptions.compare(symbol("a0"), symbol("a7")) == problem.assumptions.compare(symbol("a0"), L) == -1


def test_positions_that_coincide_by_their_values_are_one():
    loads = [point("P", "a"), point("P", "L/2"), point("P", "b")]
    problem = read_problem(span("L", loads=loads, values={"L": "4 m", "a": "200 cm", "b": 4, "P": "1 kN"}))
    assert [load.at for load in problem.loads] == [a, a, L]
    assert problem.assumptions.values == {"L": 4, "a": 2, "b": 4, "P": 1}


def test_coordinates():
    coordinates = [{"from": "B", "to": 4}, {"from": 1, "to": 4, "origin": "A"}, {"from": "A", "to": 1}]
    expected = (Coordinate(4, 6, 6, -1), Coordinate(1, 4, 0, 1), Coordinate(0, 1, 0, 1))
    assert read_problem(span(6, coordinates=coordinates)).coordinates == expected


@pytest.mark.parametrize(
    ("phrase", "kind", "fields"),
    [
        ("Support Reactions", "reactions", {}),
        ("the elastic curve", "function", {}),
        ("bending moment diagram", "function", {"quantity": "moment", "is_drawn": True}),
        ("SFD", "function", {"quantity": "shear", "is_drawn": True}),
        ("deflected shape", "function", {"is_drawn": True}),
        ("Shear force just left of B", "value", {"quantity": "shear", "at": 6, "place": "B", "side": -1}),
        ("rotation at 1½ m", "value", {"quantity": "slope", "at": F(3, 2), "place": "1 1/2 m"}),
        ("maximum moment between B and 2 m", "max", {"quantity": "moment", "between": (2, 6)}),
        ("max upward deflection", "max", {"sense": 1}),
        ("points of contraflexure", "inflection", {"quantity": "moment"}),
    ],
)
def test_find_phrases(phrase, kind, fields):
    assert read_problem(span(find=[phrase, phrase])).find == (BeamRequest(phrase, kind, **fields),)


def test_defaults():
    problem = read_problem(span())
    assert [request.key for request in problem.find] == ["reactions", "elastic curve", "max deflection"]
    assert (problem.default_find, problem.methods[0], problem.notation, problem.loads) == (
        True,
        "auto",
        PRESETS["hibbeler"],
        (),
    )


def test_method_and_notation():
    problem = read_problem(span(method="Double Integration", notation="Crandall"))
    assert (problem.methods[0], problem.notation) == ("double-integration", PRESETS["crandall"])


@pytest.mark.parametrize(
    ("condition", "left", "right", "factor", "magnitude"),
    [
        ("slope at B = 0", "slope at B", 0, 1, False),
        ("slope at B = 1 deg cw", "slope at B", -PI / 180, 1, False),
        ("deflection at C = 5 mm down", "deflection at C", F(-1, 200), 1, False),
        ("5 mm = 2 deflection at C", "deflection at C", F(1, 400), 1, False),
        ("|deflection at C| = 5 mm", "deflection at C", F(1, 200), 1, True),
        ("deflection at C <= 5 mm", "deflection at C", F(1, 200), 1, True),
        ("max deflection = L/360", "max deflection", F(1, 60), 1, True),
        ("abs(max deflection) ≤ L/360", "max deflection", F(1, 60), 1, True),
        ("deflection at L/2 = -L/360", "deflection at L/2", F(-1, 60), 1, False),
        ("reaction at A = 2 reaction at B", "reaction at A", "reaction at B", 2, False),
        ("moment at C = L/4 * reaction at B", "moment at C", "reaction at B", F(3, 2), False),
        ("max moment between A and C = -moment at B", "max moment between A and C", "moment at B", -1, False),
        ("abs(slope at A) = 3 abs(slope at B)", "slope at A", "slope at B", 3, True),
    ],
)
def test_conditions(condition, left, right, factor, magnitude):
    solve_for = read_problem(unknown(condition)).solve_for
    assert (solve_for.symbol, solve_for.left.key, getattr(solve_for.right, "key", solve_for.right)) == (
        "P",
        left,
        right,
    )
    assert (solve_for.factor, solve_for.magnitude) == (factor, magnitude)


@pytest.mark.parametrize(
    ("name", "beam"), [("I", {"E": 1}), ("h", {"section": {"shape": "rectangle", "width": 1, "height": "h"}})]
)
def test_the_unknown_may_be_part_of_the_rigidity(name, beam):
    solve_for = read_problem(unknown("max deflection = wL^4/100P/L^2", name, "L", beam=beam)).solve_for
    assert (solve_for.symbol, solve_for.right) == (name, w * L**2 / (100 * P))


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (span(0) | {"supports": []}, ["length", "not positive"]),
        (span(6, beam={"I": 0}), ["`I`", "not positive"]),
        (span(6, beam={"EI": 1, "E": 1}), ["both `EI` and `E`"]),
        (span(6, beam={"section": {"shape": "tube", "diameter": 4, "thickness": 2}}), ["half the diameter"]),
        (span(6, beam={"section": {"shape": "rectangle", "width": 4}}), ["no `height`"]),
        (stepped({"EI": 7}, (0, 2, {"I": 3})), ["only `EI`"]),
        (stepped({}, (0, 3, {"EI": 1}), (2, 4, {"EI": 2})), ["overlaps"]),
        (stepped({}, (0, 3, {})), ["`EI`, `E`, `I` or `section`"]),
        (held(6, ("pin", 2), ("roller", "4/2")), ["`A` and `B`", "both at `4/2`"]),
        (held(6, ("pin", 0, {"name": "A"}), ("pin", 6, {"name": "A"})), ["also named `A`"]),
        (held(6, ("pin", 0, {"name": "A"}), points={"A": 1}), ["point of that name"]),
        (held(6, ("pin", 0, {"name": "$A"})), ["cannot be a name"]),
        (held(6, ("pin", 0, {"k": 1})), ["cannot have `k`"]),
        (held(6, ("spring", 0)), ["`k_rotation`"]),
        (held(6, ("spring", 0, {"k": -1})), ["not positive"]),
        (held(6, ("guided", 0, {"settlement": 1})), ["cannot settle"]),
        (held(6, ("rollr", 0)), ["Did you mean `roller`?"]),
        (held(6, ("fixed", 2), beam={"hinges": [2]}), ["resists moment"]),
        (held(6, ("pin", 0), ("pin", 4), loads=[point(1, "midspan")]), ["of the beam or of a span"]),
        (held("L", ("pin", 0, {"name": "L"}), ("pin", "L")), ["`point L`", "`1L`"]),
        (span(6, beam={"hinges": ["B"]}), ["at an end"]),
        (span(6, beam={"hinges": [2]}, loads=[couple(1, 2)]), ["`side: left`"]),
        (span(6, loads=[couple(1, 2, None)]), ["`direction: cw`"]),
        (span(6, loads=[point("1 up", direction="down")]), ["contradicts"]),
        (span(6, loads=[point(1, direction="cw")]), ["`up` or `down`"]),
        (span(6, loads=[point(1, 7)]), ["`7`", "right end"]),
        (span("L", loads=[point(1, "-a")]), ["`-a`", "left end"]),
        (span(6, loads=[spread(1, (2, 2))]), ["length is zero"]),
        (span(6, loads=[spread(1, start=0, end=3)]), ["positions go under `from` and `to`"]),
        (span(6, loads=[spread(start=1)]), ["no `end`"]),
        (span(6, loads=[{"type": "triangular", "value": 1}]), ["`start` and `end`"]),
        (span(6, loads=[{"type": "udl", "start": 0, "end": 3}]), ["different intensities"]),
        (span(6, loads=[point(1, "C")]), ["`C` is not the name"]),
        (span(6, loads=[point(1, "L")]), ["`L` is not the name", "`length: L`"]),
        (span("L", loads=[point(1, "l/2")]), ["Did you mean `L`?"]),
        (span(6, points={"centre line": 3}, loads=[point(1, "center line")]), ["`centre line`"]),
        (span(6, points={"1": 4}, loads=[point(1, 1)]), ["`point 1`", "`1.0`"]),
        (span("a + b", points={"a": "b"}, loads=[point(1, "a")]), ["`point a`"]),
        (span(6, points={"C": "D", "D": "C"}), ["depends on itself"]),
        (span("L", loads=[point("P", "a"), point("P", "L/2")]), ["`assume: [a < L/2]`", "`assume: [a > L/2]`"]),
        (span("L", loads=[point("P", "a")], assume=["a < L/2", "a > L"]), ["`a > L`", "cannot hold"]),
        (span("a + b", loads=[spread("w", ("sqrt(2)", "c"))], find=["slope at a"]), ["not clear"]),
        (span("L", loads=[point("P", "a")], assume=["a = L/2"]), ["`values`"]),
        (span("L", loads=[point("P", "a")], assume=["b < L"]), ["`b`", "does not use"]),
        (span("L", values={"l": 2}), ["Did you mean `L`?"]),
        (span("L", loads=[point("P")], values={"P": -2}), ["not positive"]),
        (span("L", loads=[point("P")], values={"P": "2Q", "Q": "P"}), ["depends on itself"]),
        (span("L", loads=[point("P")], values={"L": "2 m", "P": 2}), ["no unit"]),
        (span("L", loads=[spread("w"), spread("w")], values={"L": "2 m", "w": "2 kN"}), ["w is a force"]),
        (span("L", loads=[point("1/(L - a)")], values={"L": 2, "a": 2}), ["divides by zero"]),
        (span(6, coordinates=[{"from": 0, "to": 2}, {"from": 6, "to": 3}]), ["gap between `2` and `3`"]),
        (span(6, coordinates=[{"from": 0, "to": 4}, {"from": 6, "to": 3}]), ["overlap"]),
        (span(6, coordinates=[{"from": 0, "to": 4}]), ["the right end"]),
        (span(6, coordinates=[{"from": 0, "to": 6, "origin": 6}]), ["negative"]),
        (span(6, find=["slope left of A"]), ["no beam left of `A`"]),
        (span(6, find=["deflection at b"]), ["Did you mean `B`?"]),
        (span(6, find=["deflecton at B"]), ["Did you mean `deflection at B`?"]),
        (span(6, find=["max slope between B and 6"]), ["zero length"]),
        (span(6, method="singularty"), ["Did you mean `singularity`?"]),
        (unknown("slope at B"), ["not one equation"]),
        (unknown("slope at B = 5 mm"), ["a length"]),
        (unknown("slope at B = deflection at C"), ["different kinds"]),
        (unknown("reaction at C = 0"), ["no support at `C`"]),
        (unknown("reaction moment at A = 0"), ["resists no moment"]),
        (unknown("reaction at A = reaction at B / 2"), ["a factor before"]),
        (unknown("slope at B = 0", "Q", "L"), ["`Q` is the unknown"]),
        (unknown("slope at B = 0", values={"P": "1 kN"}), ["also has a value"]),
    ],
)
def test_refused_problems(problem, words):
    assert_refused(problem, *words)
