"""Keep the tests independent of how new or how slow the machine is, and the first ones quick."""

import gc
import os
import tempfile
from collections.abc import Generator
from pathlib import Path

import pytest
from bookbuild.kernels import PATIENCE, build_font_cache

KERNEL_SETTINGS = """
import gc
gc.set_threshold(100_000)  # the usual 700 costs a kernel a fifth of its start
c.InlineBackend.print_figure_kwargs = {"bbox_inches": None}  # cropping draws a picture twice
"""


def pytest_configure(config: pytest.Config) -> None:
    build_font_cache()
    config.option.nbval_kernel_startup_timeout = PATIENCE
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # each core has a test to run already
    os.environ["HDMRC_SLIDERS"] = "live"  # as a reader has them. The build draws every setting.
    # Kernels that share a history file print an error when they wait too long for it.
    profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
    config.add_cleanup(profile.cleanup)
    os.environ["IPYTHONDIR"] = profile.name
    (settings := Path(profile.name, "profile_default")).mkdir()
    (settings / "ipython_kernel_config.py").write_text(KERNEL_SETTINGS)


@pytest.hookimpl(wrapper=True)
def pytest_collection() -> Generator[None, object, object]:
    """Modules and tests last for the whole run, so spare the garbage collector from them."""
    gc.disable()
    try:
        return (yield)
    finally:
        gc.freeze()
        gc.enable()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    for item in items:
        # The built site and JupyterLab each run chapters again.
        if {"site", "lab"} & set(getattr(item, "fixturenames", ())):
            item.add_marker(pytest.mark.exhaustive)
        if hasattr(item, "output_timeout"):  # nbval has no option for its five seconds
            item.output_timeout = PATIENCE
