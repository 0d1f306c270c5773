"""Files as editors save them, the report of their errors, and the limits."""

import codecs
import json
import pickle
import subprocess
import sys
from dataclasses import replace
from time import process_time

import pytest
from problem_cases import SPAN, assert_refused, point, refusal, saved, span, spread

from solvesteps.reading.problem_source import read_problem

TITLE = "Flèche\xa0! “n° 2” – 6\xa0m²"
TITLED = f"title: {TITLE}\n{SPAN}"


def essence(problem):
    """The problem without what depends on its file, so that two can be compared."""
    return replace(problem, assumptions=None, file=None, lines={}, find=[request.key for request in problem.find])


@pytest.mark.parametrize(
    "content",
    [
        *(TITLED.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")),
        codecs.BOM_UTF16_BE + TITLED.encode("utf-16-be"),
        TITLED.replace("\n", "\r\n") + "\x1a",
        TITLED.replace("\n", "\r"),
        TITLED.replace("  ", "\t"),
        TITLED.replace("    ", "\t"),
        TITLED.replace("  ", "\xa0\xa0").replace("e: ", "e:\xa0").replace(", ", ",\u2009"),
        TITLED.replace("  - ", "  – "),
        TITLED.replace("beam", "BEAM").replace("loads", "Load").replace("value", "magnitude"),
        TITLED.replace("at: 0", "at:0"),
        TITLED.replace("[reactions, max deflection]", "reactions, max deflection"),
        TITLED.replace("length: 6 m", "length: &span !!str 6 m").replace("at: 6 m", "at: *span"),
        TITLED.replace("{name: A", "&first {name: A").replace("    type: roller", "    <<: *first\n    type: roller"),
        f"```yaml\n{TITLED}```\n",
        f"---\n{TITLED}method: ~\n---\n",
    ],
    ids=lambda content: "",
)
def test_a_file_means_the_same_however_it_was_saved(tmp_path, content):
    expected = essence(read_problem(saved(tmp_path, TITLED)))
    assert expected.title == TITLE
    assert essence(read_problem(saved(tmp_path, content))) == expected


@pytest.mark.parametrize("layout", [{"separators": (",", ":")}, {"indent": "\t"}])
def test_json(tmp_path, layout):
    problem = span(6.5, beam={"hinges": [2, 4]}, loads=[point(1e-3, 1)], title="𝛿 at B")
    assert essence(read_problem(saved(tmp_path, json.dumps(problem, **layout)))) == essence(read_problem(problem))


@pytest.mark.parametrize(
    ("line", "title"),
    [("no", "no"), ("1:30", "1:30"), ("Beam  # mine", "Beam"), ("'Beam #3'", "Beam #3"), ('"a\\e[0m"', "a[0m")],
)
def test_titles(tmp_path, line, title):
    assert read_problem(saved(tmp_path, f"title: {line}\n{SPAN}")).title == title


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", ["empty"]),
        (f"{SPAN}title: Прогиб балки".encode("cp1251"), ["line 15", "UTF-8"]),
        (TITLED.encode() + b"statement: caf\xe9", ["line 1", "UTF-8"]),
        (SPAN.replace("20 kN", "n/a"), ["`n/a` is not a quantity"]),
        ("// a span\n" + SPAN, ["line 1", "`#`"]),
        ("- 1", ["must be a mapping"]),
        (b"PK\x03\x04\x00\x00" + b"zip" * 50, ["not a plain text file"]),
        (SPAN.replace("supports", "suports"), ["line 5", "`suports`", "Did you mean `supports`?"]),
        (SPAN + "Loads: []", ["line 15", "twice", "line 10"]),
        (SPAN + "points: {C: 1 m, C: 2 m}", ["twice"]),
        (SPAN + "hinges: [2 m]", ["under `beam`"]),
        (SPAN + "points: {C: 1,5 m}", ["line 15", "`1,5 m`", "`1.5 m`"]),
        (SPAN.replace("  E:", "  hinges: [1,5 m]\n  E:"), ["line 3", "`1.5 m`"]),
        (SPAN.replace("  E:", "  hinges: [1,5]\n  E:").replace("1.5", "2,5"), ["`1.5`"]),
        (SPAN + "title: Problem #3", ["`#3`", "quotes"]),
        (SPAN + "title: Problem 3: a beam", ["line 15", "quotes"]),
        (SPAN.replace("at: 0}", "at: 0"), ["line 6", "Close the bracket"]),
        (SPAN.replace("length: 6", "length:6"), ["line 2", "space after the colon"]),
        (SPAN.replace("value: 20 kN", "value:"), ["line 13", "`value` is empty"]),
        (SPAN.replace("20 kN", "!!python/object/apply:os.getcwd []"), ["line 13", "tag"]),
        (SPAN + "points: &loop {C: *loop}", ["alias"]),
        (SPAN + "---\n" + SPAN, ["line 16", "more than one"]),
        (SPAN + "truss: {}", ["only one of"]),
    ],
    ids=lambda content: "",
)
def test_refused_files(tmp_path, content, words):
    assert_refused(saved(tmp_path, content), "problem.yaml", *words)


def test_paths_that_cannot_be_read(tmp_path):
    saved(tmp_path, SPAN)
    assert_refused(str(tmp_path / "problem.yml"), "no such file", "`problem.yaml`")
    assert_refused(tmp_path, "cannot be read")


def test_independent_errors_come_together_in_order(tmp_path):
    text = SPAN.replace("200 GPa", "200").replace("roller", "rollr").replace("1.5 m", "7 m").replace("kN", "kN/m")
    error = refusal(saved(tmp_path, text + "colour: red"))
    assert [single.line for single in error.errors] == [3, 8, 12, 13, 15]
    assert str(error).splitlines() == [str(single) for single in error.errors]
    assert str(pickle.loads(pickle.dumps(error))) == str(error)


@pytest.mark.parametrize(
    "problem",
    [
        span(points={"C": "2 kg", "D": "C + 1 m"}, loads=[point("1 kN", "D")], find=["slope at C"]),
        span(loads=[point("P"), point("2P"), spread("P/(2 m)")]),
        span(loads=[point("1 kN", 2)]) | {"beam": {"length": "6,000 m"}},
        span(loads=[point("1 kN", "B")]) | {"supports": "pin and roller"},
        span(loads=[point("P")], values={"P": "2 kg"}),
    ],
)
def test_one_slip_is_one_error(problem):
    assert_refused(problem)


def test_the_report_is_cut_short():
    assert len(refusal(span(loads=[point(n) for n in range(1, 99)])).errors) == 31


def billion_laughs():
    """A short file whose aliases expand to billions of entries."""
    levels = [f"l{n}: &l{n} [{', '.join([f'*l{n - 1}'] * 9)}]" for n in range(1, 12)]
    return "\n".join(["l0: &l0 [a]", *levels])


def cyclic():
    problem = span()
    problem["points"] = problem
    return problem


@pytest.mark.parametrize(
    "source",
    [
        "#" * 300_000,
        "[" * 200_000,
        billion_laughs(),
        cyclic(),
        span(6, loads=[point(1)] * 501),
        span(6, loads=[point("1+" * 190 + "1")] * 500),
        span("L", assume=" < ".join(f"a{n}" for n in range(28))),
        span(6, points={"C": "exp(sqrt(1e40 - 1))"}),
        span("L", loads=[point(1, "a^4 - 1e40")]),
        span(6, loads=[point(10**400)]),
        span(6, loads=[point(f"P{n}") for n in range(40)]),
        span(6, points={f"C{n}": f"C{n + 1}" for n in range(400)} | {"C400": 1}),
        *(
            span(6, loads=[spread(text)])
            for text in ("9^9^9^9", "1e999999999", "x^13", "(a+b+c+d+e)^9", "(" * 99 + "1", "1+" * 300, "exp(9^9)")
        ),
        span("L", loads=[point(1, "sqrt(ab) - sqrt(L^2 - a^2)")]),
        span(6, loads=[point("a^12")], values={"a": "b^12", "b": "1e9"}),
    ],
    ids=lambda source: "",
)
def test_limits_refuse_quickly(tmp_path, source):
    began = process_time()
    assert "the limit" in str(refusal(saved(tmp_path, source) if isinstance(source, str) else source))
    assert process_time() - began < 2


def test_a_problem_at_the_limits_is_read():
    supports = [{"type": "pin", "at": f"{n}L"} for n in range(100)]
    loads = [point("P", f"{n}L/7") for n in range(500)]
    problem = read_problem({"beam": {"length": "100L"}, "supports": supports, "loads": loads})
    assert (len({support.name for support in problem.supports}), len(problem.loads)) == (100, 500)


def test_reading_needs_no_sympy(tmp_path):
    script = (
        "import sys; from solvesteps.reading.problem_source import read_problem;"
        "read_problem(sys.argv[1]); print(*sys.modules)"
    )
    run = subprocess.run([sys.executable, "-c", script, saved(tmp_path, SPAN)], capture_output=True, check=True)
    assert b"sympy" not in run.stdout.split()
