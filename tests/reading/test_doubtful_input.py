"""What a copy from a PDF, or a habit of the hand, would turn into another problem."""

from fractions import Fraction as F

import pytest
from problem_cases import SPAN, E, I, L, assert_refused, couple, point, saved, span, spread, w

from solvesteps.algebra.exact.rational_functions import symbol
from solvesteps.reading.problem_source import read_problem


@pytest.mark.parametrize(
    ("key", "text", "first", "second"),
    [
        ("I", "65(106) mm4", "65e6 mm4", "65*106.0 mm4"),
        ("E", "20 × 101 GPa", "20e1 GPa", "20*101.0 GPa"),
        ("I", "65*106 mm4", "65e6 mm4", "65*106.0 mm4"),
        ("I", "65(10−6) m4", "65e-6 m4", "65*(10 - 6) m4"),
        ("E", "29 (103) ksi", "29e3 ksi", "29*103.0 ksi"),
        ("I", "65.10^6 mm^4", "65*10^6 mm^4", "(65.10)^6 mm^4"),
        ("E", "2,1.10⁵ MPa", "2,1*10^5 MPa", None),
        ("E", "210.000 N/mm2", "210 N/mm2", "210000 N/mm2"),
        ("I", "6.500 cm4", "6.5 cm4", "6500 cm4"),
        ("E", "61⁄2 GPa", "6 1/2 GPa", "61/2 GPa"),
    ],
)
def test_both_spellings_are_given_and_each_is_read(key, text, first, second):
    spellings = [spelling for spelling in (first, second) if spelling]
    assert_refused(span(beam={key: text}), "two ways", *(f"`{spelling}`" for spelling in spellings))
    assert len({read_problem(span(beam={key: spelling})).rigidity.EI for spelling in spellings}) == len(spellings)


@pytest.mark.parametrize("text", ["0–10 kN/m", "5-10 kN/m", "5 kN/m – 10 kN/m", "5 to 10 kN/m", "0 → 10 kN/m"])
def test_a_range_is_no_subtraction(text):
    assert_refused(span(loads=[spread(text)]), "range", "`start` and `end`")


@pytest.mark.parametrize(
    ("load", "words"),
    [
        (spread("0 to w"), ["range"]),
        (spread("wo"), ["`w0`", "`w*o`"]),
        (couple("Mo"), ["`M0`"]),
        (couple("wL2/8"), ["`wL^2/8`", "`wL_2/8`"]),
        (point("wl"), ["Write `L`", "symbols: [l]"]),
        (spread("w(x)"), ["names a function"]),
        (spread("w per L"), ["`per` has no meaning"]),
    ],
)
def test_symbols_that_were_not_meant(load, words):
    assert_refused(span("L", loads=[load]), *words)


def test_subscripts_that_were_meant():
    second = symbol("L2")
    assert read_problem(span("L1 + L2", loads=[point("wL2")])).loads[0].force == -w * second
    assert read_problem(span("L", loads=[point("P2 + w L")])).loads[0].force == -symbol("P2") - w * L


def test_k_is_a_kip_only_among_us_units():
    assert_refused(span("6 m", loads=[point("20k")]), "`20kN`", "`20kip`")
    assert read_problem(span("6 ft", loads=[point("20k")])).loads[0].force == -20


def test_a_pound_sign_is_not_lost_as_a_comment(tmp_path):
    assert_refused(saved(tmp_path, SPAN.replace("20 kN", "500 #") + "units: {length: m, force: kN}"), "line 13", "`#`")


@pytest.mark.parametrize("text", ["12' 1/2\"", "12'-1/2\"", "12 ft 1/2 in"])
def test_feet_and_part_of_an_inch(text):
    assert read_problem(span("20 ft", loads=[point("1 kip", text)])).loads[0].at == 12 + F(1, 24)


def test_as_a_book_puts_it():
    keys = {"method": "Macaulay’s method", "find": ["slope at A and B", "location of maximum deflection"]}
    problem = read_problem(span("6-m", {"EI": "constant"}, loads=[point("20-kN"), point("↑ 5 kN")], **keys))
    assert (problem.length, problem.rigidity.EI, *problem.methods) == (6, E * I, "singularity")
    assert [load.force for load in problem.loads] == [-20, 5]
    assert [request.key for request in problem.find] == ["slope at A", "slope at B", "maximum deflection"]
    assert read_problem(span(beam={"E": "1 kPa", "I": "2 m^{4}"})).rigidity.EI == 2


@pytest.mark.parametrize(
    ("keys", "hint"),
    [
        ({"find": ["max stress"]}, "greatest in magnitude"),
        ({"find": ["max positive moment"]}, "between A and B"),
        ({"loads": [point("20 kp")]}, "`kip`"),
        ({"loads": [couple("5 nm")]}, "Nm`"),
        ({"loads": [point("1 kN", "2 m from B")]}, "`B - 2 m`"),
    ],
)
def test_advice_does_not_lead_to_another_problem(keys, hint):
    assert_refused(span(**keys), hint)
