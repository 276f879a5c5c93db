"""The library's reference. tests/site/test_reference.py has the built pages."""

import doctest
import pkgutil
import re

import pytest
from bookbuild.reference import TOPICS, names_on
from chapters import ROOT

import hdmrc

PAGES = sorted((ROOT / TOPICS).glob("*.md"))
MODULES = [hdmrc] + [
    pkgutil.resolve_name(f"hdmrc.{module.name}")
    for module in pkgutil.iter_modules(hdmrc.__path__)
    if not module.name.startswith("_")
]


def test_it_lists_every_public_name_once():
    public = {f"{module.__name__}.{name}" for module in MODULES for name in module.__all__}
    listed = [name for page in PAGES for name in names_on(page)]
    modules = {module.__name__ for module in MODULES}
    assert sorted(name for name in listed if name not in modules) == sorted(public - modules)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_examples_need_only_the_imports_that_the_reference_gives(page):
    """The ordinary doctests may use any name of their own private module."""
    text = (ROOT / "book/reference.md").read_text("utf-8") + page.read_text("utf-8")
    names = {}
    exec("\n".join(re.findall(r"`(import .*?|from \S+ import \*)`", text)), names)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    for name in names_on(page):
        if (thing := pkgutil.resolve_name(name)) not in MODULES:
            for examples in doctest.DocTestFinder().find(thing, name, globs=names):
                runner.run(examples)
    assert runner.failures == 0
