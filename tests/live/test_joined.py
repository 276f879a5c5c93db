"""The joined script against the same modules as deno itself loads them."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from deno import find_deno_bin

from hdmrc.display import _bundle

AWKWARD = r"""
// A line comment with a ` in it, and a /* too.
/**
 * A block comment, with a ` as well.
 */
export const glob = "a/*b", end = "c*/d";
export const strings = [glob, end, "x; // y", 'import { a } from "./b.js";', /[/*]/.source];
strings.push("a lone `", 'and its \'`'); // one more `
/** @type {number} */ const cast = 1;
/* A comment that ends
   before code. */ strings.push("kept");
export const poem = `one
  // two

  /* three */
export const four = ${cast};
import { five } from "./five.js";
 `;
"""


def deno(folder, code):
    (folder / "main.js").write_text(code, encoding="utf-8")
    command = [find_deno_bin(), "run", "--no-config", folder / "main.js"]
    return json.loads(subprocess.check_output(command, text=True))


@pytest.fixture
def join(tmp_path, monkeypatch):
    def join(**modules):
        for name, text in modules.items():
            (tmp_path / f"{name}.js").write_text(text)
        return _bundle.script("a")

    monkeypatch.setattr(_bundle, "LIVE", tmp_path)
    return join


def test_strings_that_look_like_comments_or_imports_are_left_alone(join, tmp_path):
    user = 'import {\n  poem as p,\n  strings,\n} from "./b.js";\nexport const all = [p, strings];'
    show = "console.log(JSON.stringify($a.all));"
    joined = deno(tmp_path, join(a=user, b=AWKWARD) + show)
    assert joined == deno(tmp_path, 'import * as $a from "./a.js";' + show)
    assert "a/*b" in joined[1]


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ('import { TWO as two } from "./b.js";', "b.js .* TWO"),
        ('import * as b from "./b.js";', "a.js may only"),
        ("export default 1;", "a.js may only"),
        ("export let changing = 1;", "a.js may only"),
    ],
)
def test_a_form_that_joining_would_change_is_an_error(join, code, cause):
    with pytest.raises(ImportError, match=cause):
        join(a=code, b="export const ONE = 1, TWO = 2;")


def test_every_module_has_the_same_exports_when_joined(tmp_path):
    paths = sorted(_bundle.LIVE.rglob("*.js"))
    code = _bundle.script(*(path.stem for path in paths))
    code += "const kinds = (m) => Object.keys(m).sort().map((name) => [name, typeof m[name]]);"
    pairs = [f'[kinds(${path.stem}), kinds(await import("{path.as_uri()}"))]' for path in paths]
    code += f"console.log(JSON.stringify([{','.join(pairs)}]))"
    for joined, loaded in deno(tmp_path, code):
        assert joined == loaded != []


def test_the_joined_maths_gives_the_same_digits(tmp_path):
    """The parity tests' own program, with each module replaced by its joined form."""
    live = shutil.copytree(_bundle.LIVE, tmp_path / "hdmrc/display/live")
    for path in live.glob("maths/*.js"):
        names = ", ".join(re.findall(r"(?m)^export (?:async )?\S+ (\w+)", path.read_text("utf-8")))
        inner = f"(() => {{ {_bundle.script(path.stem)} return ${path.stem}; }})()"
        path.write_text(f"export const {{ {names} }} = {inner};", encoding="utf-8")
    copy = shutil.copytree(Path(__file__).parent, tmp_path / "tests/live")
    channel = {"power": 10, "noise": 0.01, "eta": 2}
    points = [[0, 0], [72, 10], [25, -8], [45, 60], [48, 4], [100, 0]]
    questions = [["network", points, channel], ["route", points, channel], ["figure2", channel]]
    answers = [
        subprocess.check_output(
            [find_deno_bin(), "run", "--no-config", folder / "answer.js"],
            input=json.dumps(questions).encode(),
        )
        for folder in (copy, Path(__file__).parent)
    ]
    assert answers[0] == answers[1]
