"""What the workflow installs, on a mock of each runner. Nothing here reaches a real apt-get."""

import shutil
import subprocess

import pytest
import yaml
from chapters import ROOT

# What GitHub's list of software for Ubuntu 24.04 says is there.
ON_THE_RUNNER = ("chromium", "firefox", "geckodriver", "Xvfb")
APT = """case "$*" in
    update*) ;;
    *--simulate*) [ "$3" = "$DRIVER" ] ;;
    *) echo "$*" >&2 ;;
esac"""


@pytest.fixture
def browsers(tmp_path):
    scripts = dict.fromkeys(ON_THE_RUNNER, "") | {"apt-get": APT, "id": "echo 0"}
    for name, script in scripts.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    for name in ("dirname", "env"):
        (tmp_path / name).symlink_to(shutil.which(name))

    def run(part, driver):
        command = [shutil.which("bash"), ROOT / ".ci/browsers", part]
        environment = {"PATH": str(tmp_path), "DRIVER": driver}
        done = subprocess.run(command, env=environment, capture_output=True, text=True)
        return done.returncode, done.stderr

    return run


def test_publishing_needs_no_driver(browsers):
    jobs = yaml.safe_load((ROOT / ".github/workflows/book.yml").read_text())["jobs"]
    assert {job["runs-on"] for job in jobs.values()} == {"ubuntu-24.04"}
    steps = jobs[jobs["deploy"]["needs"]]["steps"]
    (command,) = (s["run"] for s in steps if "run" in s and not s.get("continue-on-error"))
    assert browsers(command.removeprefix("bash .ci/run "), driver="none") == (0, "")
    status, said = browsers("engines", driver="none")
    assert status == 1 and "cannot install" in said


def test_the_pdf_is_built_before_the_site_goes_out_and_cannot_hold_it_up():
    jobs = yaml.safe_load((ROOT / ".github/workflows/book.yml").read_text())["jobs"]
    *_, pdf, upload = jobs["check"]["steps"]
    assert "make pdf" in pdf["run"] and pdf["continue-on-error"]
    assert "upload-pages" in upload["uses"]


@pytest.mark.parametrize("driver", ["webkit2gtk-driver", "webkitgtk-webdriver"])
def test_webkits_driver_is_installed_under_either_name(browsers, driver):
    status, said = browsers("engines", driver)
    assert status == 0 and said.endswith(f"--no-install-recommends {driver}\n")
