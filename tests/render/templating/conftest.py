import shutil
from pathlib import Path

import pytest

RELEASE = Path(__file__).parent / "release-e3b8607"


@pytest.fixture
def new_folder(run):
    """The folder `mine`, as `solvesteps templates` makes it today."""
    assert run("templates", "mine")[0] == 0
    return Path("mine")


@pytest.fixture
def old_folder(run):
    """The folder `mine`, as release e3b8607 made it."""
    return shutil.copytree(RELEASE, Path("mine"))


@pytest.fixture
def edit():
    """Replace a text in a file of the folder `mine`, and give the line on which it first stood."""

    def replace(name, old, new):
        path = Path("mine") / name
        text = path.read_text("utf-8")
        line = text[: text.index(old)].count("\n") + 1
        path.write_text(text.replace(old, new), "utf-8")
        return line

    return replace
