"""Numbers, units and expressions, in the ways that people type them."""

from fractions import Fraction as F

import pytest
from problem_cases import E, I, L, M, N, P, a, assert_refused, couple, k, point, span, spread, w, w0, x

from solvesteps.algebra.exact.elementary_functions import exp, sin, sqrt
from solvesteps.algebra.exact.rational_functions import PI, symbol
from solvesteps.model.beam_loads import LinearLoad
from solvesteps.model.dimensions import FORCE, INERTIA, INTENSITY, LENGTH, MODULUS, MOMENT, Conversion, Units
from solvesteps.reading.problem_source import read_problem

SI, US = {"force": "kN", "length": "m"}, {"force": "lb", "length": "in"}


def cases(*rows):
    """Each row is a value, then its spellings with `;` between."""
    return [(text, *row[:-1]) for row in rows for text in row[-1].split("; ")]


@pytest.mark.parametrize(
    ("text", "length", "expected"),
    cases(
        ("6 m", F(3, 2), "1.5 m; 1.5m; 1,5 m; 1.5; 1500 mm; 1 500 mm; 1\u202f500 mm; 1'500 mm; 150 CM; 1.5 M"),
        ("6 m", F(3, 2), "1.5 metres; 1.5 Meters; 1½ m; 1 1/2 m; 3/2 m; 3/2m; 1.5*m; 1.5\xa0m; 15e-1 m; “1.5 m”"),
        ("6 m", F(3, 2), "1.500 m; 1.500,0 mm; 1,500.0 mm; 1 m + 50 cm; 1 + 0.5 m; (1 + 1/2) m; x = 1.5 m; 1.5 m."),
        ("6 m", F(3, 2), "B - 4.5 m; B - 4.5; A + 1500 mm; midspan - 1.5 m; 3 sin(30°) m; 3 cos(60 deg) m"),
        ("6 m", F(1, 8), "0,125 m; .125 m; ⅛ m"),
        ("10 ft", F(5, 2), "2'-6\"; 2' 6\"; 2'6''; 2′ − 6″; 2 ft 6 in; 2ft6in; 2 ft. 6 in.; 2 feet 6 inches; 30\""),
        ("10 ft", F(5, 2), "2.5'; 2½'; 2 1/2 ft; 30 in; 2 ft + 6 in; 2.5; B - 7'-6\""),
        ("10'-6\"", F(61, 24), "2'-6 1/2\"; 2'-6-1/2\"; 2'-6½\""),
        ("L", 2 * L / 3, "2L/3; 2/3 L; 2/3L; ⅔L; 2*L/3; L - L/3; (2/3)L; 2·L/3; 2𝐿/3"),
        ("L", L / sqrt(F(3)), "L/sqrt(3); L/√3; L*3^-0.5; L/SQRT(3)"),
    ),
)
def test_positions(text, length, expected):
    assert read_problem(span(length, loads=[point(1 if length == "L" else "1 kN", text)])).loads[0].at == expected


@pytest.mark.parametrize(
    ("text", "units", "load", "expected"),
    cases(
        (SI, point, -20, "20 kN; 20 KN; 20kn; 20000 N; 20 000 newtons; 0.02 MN; 2e7 mN; 20; 2(10^4) N; 20 kN down"),
        (SI, point, 20, "−20 kN; –20 kN; 20 kN up; 20 kN ↑; 20 kN (upward); -(4*5) kN"),
        (SI, point, F("-9.80665"), "1000 kgf; 1 tf"),
        (SI, point, F("-4.4482216152605"), "1 kip; 1,000 lb"),
        (US, point, -2000, "2 k; 2 K; 2 kips; 2,000 lbs; 2000 lbf; 2000#; 2000 pounds; 2000 pound-force; 2 KIP"),
        (SI, couple, 3, "3 kNm; 3 kN·m; 3 kN-m; 3 kN m; 3 kN.m; 3 kN*m; 3000 Nm; 3e6 Nmm; 3 m kN; 3 KNM; 3000 mN"),
        (US, couple, 24000, "2 kip-ft; 2 k-ft; 2 ft-kips; 2 kft; 2000 ft·lb; 24 in-k; 2000 foot-pounds; 2000 lbft"),
    ),
)
def test_forces_and_couples(text, units, load, expected):
    (read,) = read_problem(span("6 m", loads=[load(text)], units=units)).loads
    assert (read.force if load is point else read.moment) == expected


@pytest.mark.parametrize(
    ("text", "units", "key", "expected"),
    cases(
        (SI, "E", 2 * 10**8, "200 GPa; 200 Gpa; 200 gpa; 200 GN/m²; 200x10^3 N/mm^2; 2e5 Mpa; 200 kN/mm2; 2e11 Pa"),
        (SI, "E", 2 * 10**8, "200 × 10⁹ Pa; 200·10^9 N m^-2; 200*10**9 N/m**2; 200E9 pascals; 200,000,000 kPa"),
        (US, "E", 29 * 10**6, "29,000 ksi; 29 Mpsi; 29 Msi; 29e6 lb/in.²; 29e6 pounds per square inch"),
        (SI, "I", F(65, 10**6), "65e6 mm^4; 65e6mm4; 65.0(10^6) mm⁴; 65(10)^6 mm^4; 6500 cm4; 65×10⁻⁶ m⁴"),
        (SI, "EI", 5, "5 kNm2; 5 kN·m²; 5 kN-m^2; 5e9 Nmm^2; 5 GPa * 1e6 mm^4"),
    ),
)
def test_rigidities(text, units, key, expected):
    assert getattr(read_problem(span(beam={key: text}, units=units)).rigidity, key) == expected


@pytest.mark.parametrize(
    ("text", "length", "at_start", "at_end"),
    cases(
        ("6 m", 3, 3, "3 kN/m; 3kN/m; 3 kN per m; 3 kN / m; 3 kN m⁻¹; 3 kN m-1; 3 kNm^-1; 3 kPa * 1 m"),
        ("6 m", 0, 12, "2x kN/m; 2 kN/m x; 2 kN/m^2 * x; 12 kN/m * x/(6 m); 12 kN/m (x/6 m); 12 x/6 kN/m"),
        ("6 m", 8, 2, "8 - x kN/m; (8 - x) kN/m; 8 kN/m - x kN/m"),
        ("6 ft", 3, 3, "3 klf; 3 k/ft; 3 kips/ft; 3 plf; 3 lbs per foot; 0.25 lb/in."),
        ("L", 0, w0, "w0 x/L; w0x/L; w₀ x/L; w0/L x; (w0/L) x"),
        ("L", M / L**2 / 2, M / L**2 / 2, "M/2L^2; M/2 L^2; M/(2L²)"),
    ),
)
def test_straight_loads(text, length, at_start, at_end):
    problem = read_problem(span(length, loads=[spread(text, direction="up")]))
    assert problem.loads == (LinearLoad(0, problem.length, at_start, at_end),)


@pytest.mark.parametrize(
    ("text", "length", "expected"),
    [
        ("w0 (x/L)^2", "L", w0 * x * x / (L * L)),
        ("w0sin(pix/L)", "L", w0 * sin(PI * x / L)),
        ("w0/2 sin(π x/2L)", "L", w0 / 2 * sin(PI * x / (2 * L))),
        ("w exp(-x/L)", "L", w / exp(x / L)),
        ("w sqrt(x/L)", "L", w * sqrt(x / L)),
        ("w L/(L + x)", "L", w * L / (L + x)),
        ("8 - 3(x - 5)^2", 6, -3 * x * x + 30 * x - 67),
        ("4 sin(pi x/6) kN/m", "6 m", 4 * sin(PI * x / 6)),
        ("4 kN/m * (x/(600 cm))^2", "6 m", x * x / 9),
    ],
)
def test_curved_loads(text, length, expected):
    assert read_problem(span(length, loads=[spread(text)])).loads[0].intensity == -expected


@pytest.mark.parametrize(
    ("text", "load", "expected"),
    cases(
        (point, w * L / 2, "wL/2; w L/2; 1/2 wL; 1/2wL; ½wL; 0.5wL"),
        (point, P / 2, "P/2; 1/2P"),
        (point, M / (2 * L), "M/2L; M/2 L"),
        (point, 3 * E * I / L**2, "3EI/L^2; 3 E I L^-2"),
        (point, 2000, "2e3; 2E+3"),
        (point, 2 * N, "2*N; N + N"),
        (point, symbol("alpha") * symbol("F_AB"), "alpha F_AB; alphaF_{AB}"),
        (couple, -2 * P * a, "2 Pa; 2Pa"),
        (couple, -P * L / 2, "P/2 L; PL/2"),
        (couple, -2 * M, "2 M"),
    ),
)
def test_letters_are_symbols_without_units(text, load, expected):
    problem = read_problem(span("L", loads=[load(text)]))
    assert problem.units is None
    assert (problem.loads[0].force if load is point else problem.loads[0].moment) == -expected


@pytest.mark.parametrize(("text", "expected"), [("1 + x^2", 1 + x * x), ("5 sin(pi x/6)", 5 * sin(PI * x / 6))])
def test_a_function_of_x_may_take_the_stated_units(text, expected):
    assert read_problem(span(6, loads=[spread(text)], units=SI)).loads[0].intensity == -expected
    assert_refused(span(loads=[spread(text)]), "no unit")


def test_a_letter_that_is_a_symbol_elsewhere_is_no_unit():
    problem = read_problem(span("L", loads=[point("N"), point("5 N"), point("k"), point("3 k")]))
    assert [load.force for load in problem.loads] == [-N, -5 * N, -k, -3 * k]


def test_the_field_decides_between_a_unit_and_declared_symbols():
    problem = read_problem(span(beam={"E": "2 Pa"}, loads=[point("P", "a"), couple("2 Pa")], symbols=["P", "a"]))
    assert (problem.rigidity.E, problem.loads[1].moment) == (F(2, 1000), 2 * P * a)


def test_two_spellings_of_a_symbol_are_one_symbol():
    loads = [spread("w0"), spread("w_0"), point("α"), point("alpha")]
    first, second, third, fourth = read_problem(span("L", loads=loads)).loads
    assert (first, third) == (second, fourth)


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (span(loads=[point("1 kN", "1,500 m")]), ["`1,500`", "`1.5`", "`1500`"]),
        (span(loads=[point("1.500 N", "1,5 m")]), ["`1.500`", "`1.5`", "`1500`"]),
        (span(loads=[point("1,50,0 N")]), ["not a number"]),
        (span(loads=[point("1·5 kN")]), ["`1.5 kN`", "`1*5 kN`"]),
        (span(beam={"I": "65 × 106 mm4"}), ["`65e6 mm4`"]),
        (span(6, beam={"E": "200 e3"}), ["`200e3`", "`200*e3`"]),
        (span("10 ft", loads=[point("1 k", "6 ft 3")]), ["`6 ft 3 in`"]),
        (span("10 ft", loads=[point("1 k", "6 ft-3 in")]), ["`6 ft 3 in`", "`6 ft - (3 in)`"]),
        (span("10 ft", loads=[point("1 k", "2-1/2 ft")]), ["`2 1/2`", "`2 - 1/2`"]),
        (span(loads=[point("1 kN", "2 + 300 mm")]), ["do not agree"]),
        (span(loads=[point("2 tons")]), ["`tons`", "`tf`"]),
        (span(6, loads=[point("2 kg")]), ["mass"]),
        (span(loads=[point("2 mn")]), ["`MN`", "`mN`"]),
        (span(beam={"E": "2 mPa"}), ["`MPa`"]),
        (span(loads=[point("20 kNN")]), ["`kNN`", "`kN`"]),
        (span(6, loads=[point("20 kNN")]), ["`kNN`"]),
        (span(loads=[point("20 Nm")]), ["a moment", "a force"]),
        (span(loads=[point("kN")]), ["follows no number"]),
        (span(loads=[point(20)]), ["no unit", "`20 kN`"]),
        (span(loads=[point("P")]), ["`P`", "`symbols: [P]`"]),
        (span("L", loads=[point("5 N")]), ["`symbols: [L]`", "`5 N`", "`*`"]),
        (span("L", loads=[point("3 k")]), ["`3 k`"]),
        (span("6 M", loads=[point("P")]), ["`6 M`"]),
        (span(loads=[point("2 k")], symbols=["k"]), ["`2*kip`", "`2*k`"]),
        (span("L", loads=[point("1 kN", "L/2 m")], symbols=["L"]), ["`L/2 m`", "a length is needed"]),
        (span("L", loads=[point("1/2S")]), ["`1/2*S`", "`1/(2*S)`"]),
        (span("L", loads=[point("F_AL")]), ["`F_A L`", "`F_{AL}`"]),
        (span("L", loads=[point("P sin(30)")]), ["`sin(30 deg)`", "`sin(30 rad)`"]),
        (span("L", loads=[point("P tan(pi/4)")]), ["`tan`", "function"]),
        (span("L", loads=[point("P", "sqrt(exp(a))")]), ["Only a load"]),
        (span("L", loads=[spread("w e^x")]), ["`exp(...)`"]),
        (span("L", loads=[spread("w X/L")]), ["capital X"]),
        (span("L", loads=[spread("w x2")]), ["`x^2`"]),
        (span("L", loads=[point("w x")]), ["uses x"]),
        (span("L", loads=[point("2e1"), point("e1")]), ["two ways"]),
        (span("L", loads=[point("P 2")]), ["no sign before the 2"]),
        (span("L", loads=[point("(P")]), ["not closed"]),
        (span("L", loads=[point("P +")]), ["at its end"]),
        (span("L", loads=[point("P/(L - L)")]), ["divides by zero"]),
        (span("L", loads=[point("sqrt(-2)")]), ["negative"]),
        (span("L", loads=[point(float("inf"))]), ["`inf`"]),
        (span("L", loads=[point(True)]), ["`True`"]),
        (span("L", loads=[point("__import__('os')")]), ["not a quantity"]),
        (span(loads=[spread("w sin(x)")], symbols=["w"]), ["Divide x by a length"]),
        (span("6 ft", loads=[spread("2x lb/in")]), ["Divide x by a length"]),
        (span(loads=[point("w"), spread("w")], symbols=["w"]), ["w is a force", "a force per length is needed"]),
        (span("6000 mm", loads=[point("1 kN", 2)], units=SI), ["`2 m`", "`2 mm`"]),
        (span(6, find=["slope at 2 m"]), ["the rest of the problem has none"]),
        (span(units={"length": "yd"}), ["`yd`", "`ft`"]),
    ],
)
def test_refused_quantities(problem, words):
    assert_refused(problem, *words)


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        (span("6 m", loads=[point("5 N"), point("1 kN")]), ("N", "m", "mm", 1000)),
        (span("600 cm", beam={"E": "200 GPa"}), ("kN", "cm", "mm", 10)),
        (span("10'-6\"", loads=[spread("2 plf")]), ("lb", "ft", "in", 12)),
        (span("0.01 km", loads=[point("1 daN")]), ("N", "m", "mm", 1000)),
        (span("L", loads=[spread("w")], values={"w": "1 kip/ft", "L": "9 in"}), ("kip", "in", "in", 1)),
        (span("L", loads=[point("2 kip")], symbols=["L"]), ("kip", "ft", "in", 12)),
        (span(6, units={"length": "Metres", "force": "KN", "deflection": "cm"}), ("kN", "m", "cm", 100)),
    ],
)
def test_working_units(problem, expected):
    assert read_problem(problem).units == Units(*expected)


def test_conversions_are_recorded_once_and_positive():
    loads = [point("1 lb"), spread("-24 lb/ft"), spread("24 plf"), point("P")]
    problem = read_problem(span("10 in", beam={"I": "2 in^4"}, loads=loads, values={"P": "3 kip"}))
    assert set(problem.conversions) == {
        Conversion(24, (("lb", 1), ("ft", -1)), 2, INTENSITY),
        Conversion(3, (("kip", 1),), 3000, FORCE),
    }
    assert len(problem.conversions) == 2


def test_dimensions_follow_from_use_in_any_order():
    problem = read_problem(span("L", loads=[couple("Pb"), point("P", "a"), couple("M0"), point("uv")]))
    expected = {"L": LENGTH, "a": LENGTH, "b": LENGTH, "P": FORCE, "M0": MOMENT, "E": MODULUS, "I": INERTIA}
    assert problem.dimensions == expected


def test_inconsistent_use_is_allowed_without_units():
    assert read_problem(span("L", loads=[point("w"), spread("w")])).loads[1].at_end == -w


def test_python_numbers_are_exact():
    loads = [point(0.1, F(1, 3)), point(1e-07, 2)]
    assert [(load.at, load.force) for load in read_problem(span(6, loads=tuple(loads))).loads] == [
        (F(1, 3), F(-1, 10)),
        (2, F(-1, 10**7)),
    ]


@pytest.mark.parametrize(("length", "value", "decimal"), [(6, "P", True), ("L", "P/2", False), ("L", "0.5P", False)])
def test_decimal_style(length, value, decimal):
    assert read_problem(span(length, loads=[point(value)])).decimal is decimal
