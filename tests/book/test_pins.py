"""constraints.txt against what pyproject.toml asks for."""

import tomllib

from bookbuild.paths import ROOT
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

TEXT = (ROOT / "constraints.txt").read_text()
PINS = [Requirement(line) for line in TEXT.splitlines() if not line.startswith("#")]


def test_every_package_that_is_asked_for_is_pinned_within_its_range():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    for lines in (project["dependencies"], *project["optional-dependencies"].values()):
        for wanted in map(Requirement, lines):
            name = canonicalize_name(wanted.name)
            versions = [spec.version for pin in PINS if pin.name == name for spec in pin.specifier]
            assert versions, f"{name} has no pin. Run make constraints ONLY={name}."
            assert all(version in wanted.specifier for version in versions), name


def test_each_pin_is_one_version_and_no_address():
    assert {tuple(spec.operator for spec in pin.specifier) for pin in PINS} == {("==",)}
    assert "://" not in TEXT
