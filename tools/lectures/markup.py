"""A slide's Markdown, with formulas written in any of LaTeX's usual ways."""

import html
import json
import re
import subprocess
import sys
from pathlib import Path

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, table
from markdown_it.rules_inline import StateInline

from lectures.source import DeckError

FORMULA = re.compile(
    r"""\$\$ (?P<dollars>.+?) \$\$
    | \\\[ (?![a-zA-Z\d][a-zA-Z\d ,.]*\\\]) (?P<brackets>.+?) \\\]  # \[1\] is a plain [1]
    | (?P<environment> \\begin\{(?P<name>[\w*]+)\} .*? \\end\{(?P=name)\} )
    | \$ (?!\d[^$]*\$\d) (?P<inline>(?:\\.|[^$\\])+) \$  # $5 and $6 are prices
    | \\\( (?P<inline_brackets>.+?) \\\)""",
    re.VERBOSE | re.DOTALL,
)
FIELD_ADVICE = "Write a field as {{ rate:.3f }}, with its spaces"
# What would be shown raw if it stood among plain words, and the way out.
STRAY = {
    r"\{\{": FIELD_ADVICE,
    r"\$[$\\a-zA-Z]": r"This formula has no end. For a plain dollar, write \$",
    r"\\[a-zA-Z]+\{": "Put LaTeX between dollars, and use Markdown for the rest",
    r"<!--(?![\s\S]*-->)": "Start a long comment on a line of its own",
}
# Double braces are valid LaTeX. These have a field's digits, or a whole name that no command takes.
FIELD_IN_TEX = re.compile(
    r"\{\{[^{}]*:[+,z]*\.\d+[efg%] ?\}\}|(?<![\w{}^])\{\{ ?[a-z][\w.]{2,}(\(.*\))? ?\}\}"
)
BAR = "\ue000"  # stands for a bar in a formula while its table is split into cells


def render(text: str, *, inline: bool = False) -> str:
    made: str = (MARKDOWN.renderInline if inline else MARKDOWN.render)(text)
    return made.replace(BAR, "|")


def tex_faults(pages: list[str], mathjax: Path) -> list[tuple[int, DeckError]]:
    """The formulas that the decks' own MathJax cannot typeset, each with the place of its page."""
    found = [
        (place, html.unescape(tex))
        for place, page in enumerate(pages)
        for tex in re.findall(r'(?s)class="math">\\[(\[](.*?)\\[)\]]</', page)
    ]
    if not found:
        return []
    script = Path(__file__).with_name("typeset.js")
    command = [sys.executable, "-m", "deno", "run", "--no-config", "-R", str(script), str(mathjax)]
    said = subprocess.check_output(command, input=json.dumps([tex for _, tex in found]).encode())
    return [
        (place, DeckError(f"{fault}, in the formula {tex}", tex))
        for (place, tex), fault in zip(found, json.loads(said), strict=True)
        if fault
    ]


def _for_mathjax(formula: re.Match[str], tag: str = "span") -> str:
    kind = str(formula.lastgroup)
    if field := FIELD_IN_TEX.search(formula[kind]):
        raise DeckError(f"{FIELD_ADVICE}, or LaTeX's braces as {{ {{: {field[0]}", field[0])
    tex = html.escape(formula[kind].strip(), quote=False)
    tex = rf"\({tex}\)" if kind.startswith("inline") else rf"\[{tex}\]"
    return f'<{tag} class="math">{tex}</{tag}>'


def _refuse_strays(text: str, place: int) -> None:
    for pattern, advice in STRAY.items():
        if re.compile(pattern).match(text, place):
            rest = text[place:].partition("\n")[0]
            raise DeckError(f"{advice}: {rest}", rest)


def _inline_formula(state: StateInline, silent: bool) -> bool:
    formula = FORMULA.match(state.src, state.pos, state.posMax)
    if not formula:
        _refuse_strays(state.src, state.pos)
        return False
    if not silent:
        state.push("html_inline", "", 0).content = _for_mathjax(formula)
    state.pos = formula.end()
    return True


def _block_formula(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """A display on lines of its own. One that starts with a minus is then no list."""
    if not state.src.startswith(
        ("$$", "\\[", "\\begin"), state.bMarks[start] + state.tShift[start]
    ):
        return False
    text = state.getLines(start, end, state.blkIndent, False).lstrip()
    formula = FORMULA.match(text)
    if not formula or text[formula.end() :].partition("\n")[0].strip():
        return False
    if not silent:
        state.line = start + 1 + formula[0].count("\n")
        state.push("formula", "", 0).content = _for_mathjax(formula, "div") + "\n"
    return True


def _table(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """Markdown drops the cells that a row has too many. Look for a formula's bar, or refuse."""

    def row(line: int) -> str:
        return state.src[state.bMarks[line] : state.eMarks[line]]

    def cells(text: str) -> int:
        return len(re.split(r"(?<!\\)\|", text.strip().removeprefix("|").rstrip("| ")))

    def hide_bars(found: re.Match[str]) -> str:
        return re.sub(r"(?<!\\)\|", BAR, found[0])

    if start + 1 == end or not re.fullmatch(r"(?=.*-)(?=.*\|)[\s|:-]+", row(start + 1)):
        return False
    line, width = start, cells(row(start + 1))
    while line < end and not state.isEmpty(line):
        if cells(text := row(line)) > width:
            whole = re.sub(r"`.*?`", hide_bars, FORMULA.sub(hide_bars, text))
            if cells(whole) > width:
                raise DeckError(rf"This row has over {width} cells. For a bar, write \|", text)
            state.src = state.src[: state.bMarks[line]] + whole + state.src[state.eMarks[line] :]
        line += 1
    return table(state, start, end, silent)


def _raw_html(text: str) -> str:
    """A lecturer's own block of HTML may hold formulas too."""
    if re.match(r"\s*<(pre|script|style)", text):
        return text
    for brace in re.finditer(r"\{\{", words := FORMULA.sub("", text)):
        _refuse_strays(words, brace.start())
    return FORMULA.sub(_for_mathjax, text)


MARKDOWN = MarkdownIt("commonmark")
MARKDOWN.inline.ruler.before("escape", "formula", _inline_formula)
MARKDOWN.block.ruler.before("fence", "formula", _block_formula, {"alt": ["paragraph"]})
MARKDOWN.block.ruler.before("code", "whole_table", _table, {"alt": ["paragraph", "reference"]})
MARKDOWN.add_render_rule("formula", lambda _, tokens, place, *__: tokens[place].content)
MARKDOWN.add_render_rule("html_block", lambda _, tokens, at, *__: _raw_html(tokens[at].content))
