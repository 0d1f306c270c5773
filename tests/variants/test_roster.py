import pytest

from solvesteps import ProblemError
from solvesteps.variants.roster import read_roster

EXPECTED = [("007", "Zoë Ash"), ("12", "Student Two")]


def read(tmp_path, text, encoding="utf-8", column=None):
    path = tmp_path / "roster.csv"
    path.write_bytes(text.encode(encoding))
    return [(student.id, student.name) for student in read_roster(path, column).students]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "id,name\n007,Zoë Ash\n12,Student Two",
        "Class list, autumn\r\n\r\nNAME;Group;Student ID\r\nZoë Ash;1,5;007\r\n;;\r\nStudent Two;2;12\r\n",
        'Student_ID\tFull Name\n="007"\tZoë Ash\n12\t Student  Two \n',
        "First name,Surname,ID number,Email address\nZoë,Ash,007,a@example.org\nStudent,Two,12,b@example.org\n",
        'Student,ID,SIS User ID\n  Points Possible,,\nZoë Ash,007,1\nStudent Two,12,2\n"Student, Test",99,\n',
    ],
)
def test_rosters_as_they_are_exported(tmp_path, text, encoding):
    assert read(tmp_path, text, encoding) == EXPECTED


def test_another_column_can_be_named(tmp_path):
    assert read(tmp_path, "ID,SIS User ID\n1,0042\n", column="sis user id") == [("0042", "")]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("a1,X\nA1,Y", "line 3: The id `A1` is repeated from line 2"),
        ("../up,X", "cannot be the name of a folder"),
        ("..,X", "cannot be the name of a folder"),
        ("/root,X", "cannot be the name of a folder"),
        ("a\\b,X", "cannot be the name of a folder"),
        ("answers.csv,X", "cannot be the name of a folder"),
        ("1,X\n,Y", "line 3: This student has no id"),
        ("1.23E+11,X", "rounded by a spreadsheet"),
        ("1,Ash, Zoë", "more cells than the header"),
        ("", "no students"),
    ],
)
def test_a_faulty_roster_is_refused(tmp_path, rows, message):
    with pytest.raises(ProblemError, match=message):
        read(tmp_path, f"id,name\n{rows}\n")
