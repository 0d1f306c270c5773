import sys

import pytest

from solvesteps import cli


@pytest.fixture
def run(capsysbinary, monkeypatch, tmp_path):
    """Run the command in an empty folder, for its exit status, its output and its error messages."""
    monkeypatch.chdir(tmp_path)

    def command(*arguments):
        monkeypatch.setattr(sys, "argv", ["solvesteps", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            cli.main()
        return stop.value.code, *(stream.decode() for stream in capsysbinary.readouterr())

    return command
