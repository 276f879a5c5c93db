import shutil
from pathlib import Path

import homework
import pytest
from classroom import ANSWERS, FORMAT1


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run a command in an empty folder. Gives its status and all that it printed."""
    monkeypatch.chdir(tmp_path)

    def command(*arguments):
        status = homework.main([*map(str, arguments)])
        return status, "".join(capsys.readouterr())

    return command


@pytest.fixture
def write(run):
    def command(text="id,name\n007,Ada\nb2,Bo\n", name="example", out="set"):
        Path("class.csv").write_bytes(text if isinstance(text, bytes) else text.encode())
        return run("write", "class.csv", "--set", name, "--out", out)

    return command


@pytest.fixture
def mark(run):
    """Mark answers to the stored set, whose right answers are known."""
    shutil.copytree(FORMAT1, "set")

    def command(text=None):
        Path("answers.csv").write_text(text or ANSWERS, encoding="utf-8", newline="")
        return run("mark", "set", "answers.csv")

    return command
