"""What the teaching guide and the manual say about homework."""

from string import ascii_lowercase

from chapters import ROOT
from coursework import drawing
from coursework.problem import Problem


def sample():
    """The first problem of week 1, as the guide shows it."""
    problem = drawing.recipes("week1")[0].draw("sample").variant
    paragraphs = [problem.setting]
    for letter, part in zip(ascii_lowercase, problem.parts, strict=False):
        paragraphs += [f"({letter}) {part.question}"]
        paragraphs += [f"**Checkpoint.** {part.checkpoint}"] if part.checkpoint else []
    paragraphs += [f"**Argument.** {problem.argument}"]
    body = "\n\n".join(" ".join(paragraph.split()) for paragraph in paragraphs)
    return f":::{{admonition}} From a sheet: {problem.title}\n:class: note\n{body}\n:::\n"


def test_the_guides_sample_is_a_real_sheet():
    guide = (ROOT / "book/teaching.md").read_text(encoding="utf-8")
    assert sample() in guide, f"Put this in book/teaching.md:\n\n{sample()}"
    assert "{literalinclude} homework/example/1_two_hops.py" in guide


def test_the_manual_lists_the_problems():
    manual = (ROOT / "docs/homework.md").read_text(encoding="utf-8")
    titles = [each.title for week in "1234" for each in drawing.recipes(f"week{week}")]
    assert [title for title in titles if f"| {title} |" not in manual] == []


def test_the_manual_lists_all_that_an_author_can_call():
    manual = (ROOT / "docs/homework.md").read_text(encoding="utf-8")
    assert [name for name in vars(Problem) if name[0] != "_" and f"`p.{name}(" not in manual] == []
