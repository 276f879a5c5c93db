"""A reader's calls of Matplotlib: leave them out, and say how ``show.Chart`` draws the same."""

import ast
from collections.abc import Container

from inpage.needs import subject

SCALES = {"semilogx": ["logx"], "semilogy": ["logy"], "loglog": ["logx", "logy"]}
CURVES = ("plot", "scatter", "step", "bar", *SCALES)
BLOCKS = (ast.For, ast.While, ast.If, ast.With, ast.FunctionDef)


def drop_plots(statement: ast.stmt, plotters: Container[str]) -> bool:
    """Take lines like ``plt.plot(x)`` out of a block, so that the rest of a loop can run."""
    dropped = False
    for block in ast.walk(statement):
        if isinstance(block, BLOCKS):
            for lines in (block.body, getattr(block, "orelse", [])):
                for at, line in enumerate(lines):
                    match line:
                        case ast.Expr(ast.Call(called)) if subject(called) in plotters:
                            lines[at], dropped = ast.copy_location(ast.Pass(), line), True
    return dropped


def chart_for(code: str) -> str:
    """The line of ``show.Chart`` that comes nearest to what this code plots."""
    x = ""
    curves: dict[str, str] = {}
    options: dict[str, str] = {}
    for node in ast.walk(ast.parse(code)):
        match node:
            case ast.Call(ast.Attribute(attr=name), [first, *rest], keywords) if name in CURVES:
                paired = rest and not isinstance(rest[0], ast.Constant)  # that would be a style
                ys = ast.unparse(rest[0] if paired else first)
                x = x or (ast.unparse(first) if paired else f"range(len({ys}))")
                labels = [ast.unparse(each.value) for each in keywords if each.arg == "label"]
                curves[labels[0] if labels else repr(ys)] = ys
                options |= dict.fromkeys(SCALES.get(name, []), "True")
            case ast.Call(ast.Attribute(attr=name), [value]):
                name, text = name.removeprefix("set_"), ast.unparse(value)
                if name in ("xlabel", "ylabel"):
                    options[name] = text
                elif name in ("xscale", "yscale") and text == "'log'":
                    options[f"log{name[0]}"] = "True"
    listed = ", ".join(f"{label}: {ys}" for label, ys in curves.items()) or "'label': ys"
    settings = "".join(f", {name}={value}" for name, value in options.items())
    return f"show.Chart({x or 'x'}, {{{listed}}}{settings})"
