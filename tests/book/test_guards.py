"""Plant faults in copies of the library and the book, and see the checks catch them."""

import os
import re
import shutil
import subprocess
import sys
from types import SimpleNamespace
from xml.etree import ElementTree

import install
import nbformat
import pytest
from chapters import CHAPTERS, ROOT
from publishing import site
from small_book import small_book

pytestmark = pytest.mark.exhaustive

DISCRETE = ("theorem1", "theorem3", "coding")  # these have no path loss
GAUSSIAN = [name for name in CHAPTERS if name not in DISCRETE]
STOP_EACH_CHAPTER_AT_ITS_FIRST_FAILURE = """
failed = set()

def pytest_runtest_setup(item):
    if item.path in failed:
        pytest.skip()

def pytest_exception_interact(node):
    failed.add(node.path)
"""
FAULTY_SLIDER = """\
from hdmrc.display import Control, slider
slider(lambda ax, x: ax.plot(1 / x), "a dot", x=Control("x", [1, 0]))
"""


@pytest.fixture(scope="module")
def failures_under_a_wrong_path_loss(tmp_path_factory):
    """What nbval says of each chapter, under the real settings. The copied library comes first."""
    folder = tmp_path_factory.mktemp("planted")
    module = shutil.copytree(ROOT / "hdmrc", folder / "hdmrc") / "_model/network.py"
    source = module.read_text(encoding="utf-8")
    assert source.count("return kappa * ") == 1
    module.write_text(source.replace("return kappa * ", "return 1.001 * kappa * "), "utf-8")
    settings = (ROOT / "conftest.py").read_text(encoding="utf-8")
    (folder / "conftest.py").write_text(settings + STOP_EACH_CHAPTER_AT_ITS_FIRST_FAILURE, "utf-8")
    for name in GAUSSIAN:
        shutil.copy(ROOT / f"book/{name}.ipynb", folder)
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, (folder, ROOT / "tools")))}
    command = [sys.executable, "-m", "pytest", "--nbval", "--junitxml=report.xml", "--ignore=hdmrc"]
    subprocess.run(command, capture_output=True, cwd=folder, env=environment)
    cells = ElementTree.parse(folder / "report.xml").iterfind(".//testcase[failure]")
    return {cell.get("classname"): cell.findtext("failure") for cell in cells}


@pytest.mark.parametrize("name", GAUSSIAN)
def test_an_error_of_a_thousandth_in_the_path_loss_fails_nbval(
    name, failures_under_a_wrong_path_loss
):
    assert "Cell outputs differ" in failures_under_a_wrong_path_loss[f"{name}.ipynb"]


@pytest.mark.parametrize(
    ("code", "text", "ending"),
    [
        (FAULTY_SLIDER, "# Title", "index.ipynb, cell 2, raised ZeroDivisionError"),
        ("import warnings; warnings.warn('Odd')", "# Title", "index.ipynb, cell 2, .*Warning: Odd"),
        ("import os; os._exit(1)", "# Title", "index.ipynb stopped: Kernel died"),
        ("1", "# Title\n[lost](lost.md)", "index.ipynb.*WARNING.*lost.md"),
    ],
    ids=["slider", "warning", "crash", "link"],
)
def test_a_failed_build_ends_with_the_chapter_and_the_cause(code, text, ending, tmp_path, capfd):
    with pytest.raises(SystemExit) as stop:
        site.html(small_book(tmp_path, code, text=text))
    assert re.search(ending, str(stop.value).splitlines()[-1])
    assert "TCP" not in "".join(capfd.readouterr())


def test_a_slow_first_look_at_the_fonts_does_not_fail_the_build(tmp_path):
    """Matplotlib speaks up after five seconds. Here it is made to do so at once."""
    (small_book(tmp_path, "import matplotlib.pyplot") / "sitecustomize.py").write_text(
        "import threading\n"
        "class Timer(threading.Timer):\n"
        "    def __init__(self, seconds, *rest):\n"
        "        super().__init__(0 if seconds == 5 else seconds, *rest)\n"
        "threading.Timer = Timer\n"
    )

    def first_run(cache, *command):
        settings = {"PYTHONPATH": str(tmp_path), "MPLCONFIGDIR": str(tmp_path / cache)}
        options = {"env": os.environ | settings, "capture_output": True, "text": True}
        return subprocess.run([sys.executable, *command], check=True, **options)

    assert "font cache" in first_run("one", "-c", "import matplotlib.pyplot").stderr
    assert first_run("two", tmp_path / "tools/build_book.py", "html").stderr == ""
    page = (tmp_path / "_build/html/book/index.html").read_text(encoding="utf-8")
    assert not any(host in page for host in ("mybinder.org", "colab.research", "github.com"))


def test_the_repository_setting_turns_on_the_buttons(tmp_path):
    small_book(tmp_path, "1", "https://github.com/OWNER/NAME")
    subprocess.run([sys.executable, tmp_path / "tools/build_book.py", "html"], check=True)
    page = (tmp_path / "_build/html/book/index.html").read_text(encoding="utf-8")
    assert "mybinder.org/v2/gh/OWNER/NAME/main?urlpath=lab/tree/book/index.ipynb" in page
    [opened] = re.findall(r'href="https://colab.research.google.com/github/OWNER/NAME/(.*?)"', page)
    copy = nbformat.read(tmp_path / opened.removeprefix("blob/main/"), as_version=4)
    assert "git+https://github.com/OWNER/NAME@main" in copy.cells[1].source


@pytest.mark.parametrize("version", [(3, 10), (3, 16)])
def test_a_python_without_wheels_is_refused_at_once(version, monkeypatch):
    monkeypatch.setattr(install, "sys", SimpleNamespace(version_info=version, exit=sys.exit))
    with pytest.raises(SystemExit, match=rf"3\.11 to 3\.15, but this is 3\.{version[1]}"):
        install.install("book")
