"""Links from the book's pages to the slides."""

from types import SimpleNamespace

import pytest
from bookbuild.sphinx_extension import rewrite_links
from chapters import ROOT
from sphinx.errors import ExtensionError


def linked(text, kind):
    source = [text]
    builder, env = SimpleNamespace(format=kind), SimpleNamespace(doc2path=lambda page: "a.md")
    rewrite_links(SimpleNamespace(srcdir=ROOT, builder=builder, env=env), "a", source)
    return source[0]


def test_a_link_is_plain_on_the_site_only_words_on_paper_and_never_dead():
    text = "See [the talk](../lectures/overview.html#/2)."
    assert linked(text, "html") == "See <a href='../lectures/overview.html#/2'>the talk</a>."
    assert linked(text, "latex") == "See the talk."
    with pytest.raises(ExtensionError, match="week9"):
        linked("[all](../lectures/index.html) [one](../lectures/week9.html)", "html")
