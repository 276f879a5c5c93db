"""The decks' text, and what a lecturer who edits one is told. tests/site has the slides."""

import html
import json
import re

import nbformat
import pytest
from chapters import ROOT, read
from lectures import slides, source
from lectures.results import FIELD
from nbformat import v4
from slides import DECKS

from hdmrc import display, paper

SAMPLES = ROOT / "tests/book/decks"
each_deck = pytest.mark.parametrize(
    "path", [ROOT / f"book/lectures/{n}.md" for n in DECKS], ids=DECKS
)


@each_deck
def test_a_deck_fills_its_time_and_ends_with_what_to_remember_and_read(path):
    deck = source.read(path)
    assert sum(slide.minutes for slide in deck) == 50
    assert [slide.title for slide in deck[-2:]] == ["What to remember", "What to read"]
    assert [slide.title for slide in deck if "Say:" not in slide.notes] == []


@each_deck
def test_a_deck_asks_the_room_and_prepares_the_speaker(path):
    questions = [slide for slide in source.read(path) if slide.answer]
    assert len(questions) >= 2
    assert [
        q.title for q in questions if not ("Expect:" in q.notes and "Mistake:" in q.notes)
    ] == []


@each_deck
def test_no_result_is_typed_in(path):
    """A setting may be typed. A result gives itself away by its digits, or as a percentage."""
    text = " ".join(" ".join([s.title, *s.steps, s.notes]) for s in source.read(path))
    text = re.sub(r"\[[^\]]*\]\(https:[^)]*\)", "", FIELD.sub("", text))
    typed = re.findall(r"\d\.\d{3,}|[1-9]\.\d\d|\d+(?:\.\d+)?\\?%", text)
    assert set(typed) <= {"1%", "50%", "100%"}


@pytest.fixture
def build(tmp_path):
    output = v4.new_output("stream", text="rate 0.25\nbound 0.5\n")
    cell = v4.new_code_cell("", outputs=[output])
    nbformat.write(v4.new_notebook(cells=[cell]), tmp_path / "chapter.ipynb")

    def build(text):
        (tmp_path / "deck.md").write_text(f"# Title\n\nMinutes: 1.5\n\n## Second\n{text}", "utf-8")
        return slides.build(tmp_path / "deck.md", tmp_path)

    return build


def test_fields_steps_and_the_clock(build):
    text = (
        "```{python}\n## a comment\nx = gamma(3)\n```\n"
        "$a<{{ x:.1f }}$, {{ -x:.0f }}, {{ later(x) }}\n"
        '. . .\n{{ printed("chapter", r"rate (.*)") }}\nAnswer: Yes.\n'
        "Minutes: 2\nSay: Half is {{ 1 }}."
    )
    deck = build(text)
    shown, notes = deck.sections[1].split("<aside")
    assert r"\(a&lt;2.0\)" in shown and "−2" in shown
    assert re.findall(r'index="(\d)">(?:<p>)?([^<]*)', shown) == [
        ("2", "2.000"),
        ("1", "0.25"),
        ("2", "Yes."),
    ]
    assert "Minute 1.5 to 3.5" in notes and "Half is 1." in notes and deck.minutes == 3.5
    assert re.search(r"(?s)Answer:.*2\.000.*Yes\.", notes) and "fragment" not in notes


def test_a_skipped_slide_takes_no_time_and_still_lends_its_variables(build):
    deck = build("## Gone {skip}\n```{python}\nx = 7\n```\nMinutes: 9\n## Last\n{{ x }} bits")
    assert "Gone" not in str(deck.sections) and "7 bits" in deck.sections[2] and deck.minutes == 1.5


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{{ rate:.3f }}", "name 'rate' is not defined"),
        ("{{ gamma(2) }}", "a number and its digits"),
        ("{{ np.nan:.2f }}", "gives nan"),
        ("{{gamma(2)}}", "with its spaces"),
        ('{{ printed("chapter", r"gap (.*)") }}', r"It picks \[\]"),
        ('{{ printed("chapter", r" (0.*)") }}', "It picks .*0.25.*0.5"),
        ('{{ printed("gone", r"rate (.*)") }}', "No chapter called 'gone'"),
        ('{{ picture("chapter", "cell-9") }}', "no picture in a cell 'cell-9'"),
        ('{{ plot("Nothing") }}', "draws a figure"),
        ("{{ live(show.Playground(paper.unit_line(7))) }}", "6 nodes at most"),
        ("{{ table('ab', [[1]]) }}", "needs 2 cells"),
        ("{{ later(1) }}", "needs an Answer"),
        ("## Third\n[a chapter](../gone.ipynb)", "leads to no chapter"),
        ("![a picture](mine.png)", "no picture called mine.png"),
        ("## Third\n```{python}\nnp.log(0)\n```", "RuntimeWarning"),
        ("```{python}\nx = 1", "code has no end"),
        ("```python\nx = 1\n## Next\n```{python}\n```", "code has no end"),
        ("<!--\n## Next", "has no end"),
        ("Words <!--\n## Next\n-->", "on a line of its own"),
        ("$x = {{rate:.3f}}$", "with its spaces"),
        ("$x = {{rate}}$", "with its spaces"),
        ("<div>{{rate}}</div>", "with its spaces"),
        (r"$\frac{{ \alpha }}{2}$", "space between its braces"),
        ("$$x = 1\n\n## Next\n$$y$$", "formula has no end"),
        ("A rate of $x bits", "formula has no end"),
        (r"\textbf{Now}", "between dollars"),
        (r"$\nonesuch$", r"Undefined control sequence \\nonesuch"),
        ("| I(X;Y|S) | b |\n|-|-|", "over 2 cells"),
        ("Minutes: two", "takes a number"),
        ("Say: This.\nAnswer: That.", "among the speaker's notes"),
    ],
)
def test_a_broken_deck_fails_and_says_where(build, text, cause):
    with pytest.raises(source.DeckError, match=rf"deck\.md, line [67].*{cause}"):
        build(text)


def shown(section):
    """A slide's words, with ¦ for each run of tags between them."""
    words = re.split(r"<[^>]*>", section.partition("<aside")[0])
    return " ¦ ".join(html.unescape(word.strip()) for word in words if word.strip())


@pytest.mark.parametrize(
    ("name", "count", "second"),
    [
        ("comment", 4, "First ¦ Shown."),
        ("fence", 2, "Try it at home ¦ # two relays on a line\nnet ="),
        ("table_bar", 3, r"first ¦ \(I(X;Y|S)\) ¦ 1.25"),
        ("braces", 2, r"\(\frac{{a}}{b}\)"),
    ],
)
def test_ordinary_markdown_gives_the_slides_that_it_seems_to(name, count, second):
    deck = slides.build(SAMPLES / f"deck_{name}.md", SAMPLES)
    assert len(deck.sections) == count and second in shown(deck.sections[1])
    assert "<!--" not in str(deck.sections) and "left out" not in str(deck.sections)


def test_a_formula_that_cannot_be_typeset_is_refused_with_its_own_line():
    with pytest.raises(source.DeckError, match="line 15.*Missing close brace"):
        slides.build(SAMPLES / "deck_tex.md", SAMPLES)


def test_formulas_may_be_written_in_any_usual_way(build):
    align = r"\begin{align*}a &= b \\ c &= d\end{align*}"
    cases = {
        "It is\n$$\na\n- b\n$$\nbits.": "It is ¦ \\[a\n- b\\] ¦ bits.",
        r"So $$a$$, \[b_1\] \(c*d*e\)": r"So ¦ \[a\] ¦ , ¦ \[b_1\] ¦ \(c*d*e\)",
        align: rf"\[{align}\]",
        "> $$\n> a<b\n> $$": r"\[a<b\]",
        r"$\newcommand{\R}{x}$ $\R$": r"\(\newcommand{\R}{x}\) ¦ \(\R\)",
        "<center>$x$</center>": r"\(x\)",
        r"See \[1\], at $5 or $6, or \$x.": "See [1], at $5 or $6, or $x.",
        "| $|h|$ | `a|b` |\n|-|-|\n| $a\\|b$ | 2 |": r"\(|h|\) ¦ a|b ¦ \(a|b\) ¦ 2",
        "| Cost ($) | Price ($) |\n|-|-|": "Cost ($) ¦ Price ($)",
        "{{ table(['I(X;Y|S)'], [[1]]) }}": "I(X;Y|S) ¦ 1",
        "~~~\nSay: {{x}}\n. . .\n~~~": "Say: {{x}}\n. . .",
        "<!-- {{ gone }}\n```{python}\n1 / 0\n```\n--> Kept\n<br>\nMinutes: 1": "Kept",
        "Under\n---\n> ## Quoted": "Under ¦ Quoted",
    }
    deck = build("".join(f"## T\n{text}\n" for text in cases))
    assert list(map(shown, deck.sections[2:])) == [f"T ¦ {words}" for words in cases.values()]


def test_a_chapter_s_live_figure_is_live_on_a_slide(build, tmp_path):
    state = display.Playground(paper.four_nodes(66, 40))._state()
    about = {"hdmrc": {"class": "Playground", "state": state}}
    cell = v4.new_code_cell(id="map", outputs=[v4.new_output("display_data", metadata=about)])
    cell.metadata["replaces"] = ["slider"]
    nbformat.write(v4.new_notebook(cells=[cell]), tmp_path / "other.ipynb")
    for name in ("map", "slider"):
        section = build(f'{{{{ picture("other", "{name}") }}}}').sections[1]
        assert 'class="live playground' in section and "rate 0.298152" in section


def test_every_picture_that_a_lecturer_s_deck_may_name_is_still_there():
    lost = []
    for chapter, released in json.loads((SAMPLES / "pictures.json").read_text()).items():
        drawn = [cell for cell in read(chapter).cells if "image/" in str(cell.get("outputs"))]
        names = {name for cell in drawn for name in [cell.id, *cell.metadata.get("replaces", [])]}
        lost += [(chapter, name) for name in released.split() if name not in names]
    assert lost == []


def test_a_lecturer_s_own_picture_travels_inside_the_deck(build, tmp_path):
    (tmp_path / "mine.png").write_bytes(b"abc")
    assert '<img src="data:image/png;base64,YWJj"' in build("![Mine](mine.png)").sections[1]


def test_a_link_may_lead_to_a_slide_a_place_in_a_deck_or_an_address(build):
    section = build("[a](#/1) [b](deck.md#/2) [c](mailto:me@example.org)").sections[1]
    assert re.findall('href="(.*?)"', section) == ["#/1", "deck.html#/2", "mailto:me@example.org"]


def test_the_guide_s_example_is_a_slide(build):
    guide = (ROOT / "book/teaching.md").read_text(encoding="utf-8")
    example = re.search(r"````markdown\n(.*?)````", guide, re.DOTALL)[1]
    assert "0.304 bits" in build(example).sections[-1]  # ac/(a + c − b), in the first chapter
