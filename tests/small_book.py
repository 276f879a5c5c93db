"""A book of one chapter, under the real book's settings, which builds in seconds."""

import shutil

import nbformat
from chapters import ROOT
from nbformat import v4


def write_chapter(path, text, code):
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    cells = [v4.new_markdown_cell(text, id="text"), v4.new_code_cell(code, id="code")]
    nbformat.write(v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)


def small_book(folder, code, repository="", text="# Title"):
    for part in ("tools", "book/_static"):
        shutil.copytree(ROOT / part, folder / part)
    config = (ROOT / "_config.yml").read_text().splitlines()
    config = [f'  url: "{repository}"' if line.startswith("  url:") else line for line in config]
    (folder / "_config.yml").write_text("\n".join(config))
    (folder / "_toc.yml").write_text("format: jb-book\nroot: book/index\n")
    write_chapter(folder / "book/index.ipynb", text, code)
    return folder
