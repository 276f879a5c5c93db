"""The site's BibTeX, read back by pybtex, against CITATION.cff."""

import datetime

import yaml
from bookbuild.citing import entry
from bookbuild.paths import ROOT
from pybtex.database import parse_string

BOOK = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))


def read_back(work):
    return parse_string(entry("misc", "key", work), "bibtex").entries["key"]


def test_the_paper_s_entry_is_whole():
    found = read_back(BOOK["references"][0])
    assert [who.last_names for who in found.persons["author"]] == [["Ong"], ["Motani"], ["Johnson"]]
    assert [found.fields[name] for name in ("volume", "number", "year")] == ["58", "9", "2012"]
    assert found.fields["doi"] in (ROOT / "README.md").read_text(encoding="utf-8")


def test_the_book_gets_an_address_and_a_year_only_from_the_file():
    bare = {name: BOOK[name] for name in ("authors", "title", "version")}
    assert dict(read_back(bare).fields).keys() == {"title", "note"}
    found = read_back(bare | {"url": "https://example.org", "date-released": datetime.date.max})
    assert (found.fields["url"], found.fields["year"]) == ("https://example.org", "9999")
    assert [str(who) for who in found.persons["author"]] == ["{The hdmrc contributors}"]
