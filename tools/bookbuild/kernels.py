"""Run chapters in Jupyter kernels, on all cores. Nothing here limits how long a cell may take."""

import logging
import os
import re
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbformat import NotebookNode
from traitlets.config import Config

PATIENCE = 1800  # seconds, for a kernel to start or to deliver what it has printed


class ChapterError(Exception):
    """A chapter raised, warned or killed its kernel. The last line names it and the cause."""


def build_font_cache() -> None:
    """Matplotlib does this on its first import, and says so on standard error if it is slow.

    In a chapter that line would look like a warning. So do it before any kernel starts.
    """
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
    import matplotlib.font_manager  # noqa: F401


def client(notebook: NotebookNode, **options: Any) -> NotebookClient:
    return NotebookClient(
        notebook,
        config=Config({"KernelManager": {"transport_encryption": "auto"}}),
        timeout=None,
        startup_timeout=PATIENCE,
        iopub_timeout=PATIENCE,
        raise_on_iopub_timeout=True,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        **options,
    )


def run(path: Path, sliders: str, sharp: bool) -> NotebookNode:
    notebook = nbformat.read(path, as_version=4)
    environment = os.environ | {"HDMRC_SLIDERS": sliders, "OPENBLAS_NUM_THREADS": "1"}
    environment |= {"SOURCE_DATE_EPOCH": "0", "PYTHONHASHSEED": "0"}  # so that two runs agree
    kind = "svg" if sliders == "frames" else "retina"  # the site recolours SVG for dark mode
    arguments = [f"--InlineBackend.figure_formats={kind}"] if sharp else []

    def check(cell: NotebookNode, cell_index: int, execute_reply: object) -> None:
        for output in cell.outputs:
            if output.output_type == "error":
                trace = re.sub(r"\x1b\[[\d;]*m", "", "\n".join(output.traceback))
                cause = f"raised {output.ename}: {output.evalue}"
            elif output.get("name") == "stderr":
                trace = output.text
                first_line = re.sub(r"^.*?:\d+: ", "", trace.strip().split("\n")[0])
                cause = f"wrote to standard error: {first_line}"
            else:
                continue
            summary = " ".join(f"{path.name}, cell {cell_index + 1}, {cause}".split())
            raise ChapterError(f"{trace.strip()}\n\n{summary}")

    try:
        runner = client(notebook, on_cell_executed=check, extra_arguments=arguments)
        return runner.execute(cwd=path.parent, env=environment)
    except (CellExecutionError, DeadKernelError) as error:
        raise ChapterError(f"{path.name} stopped: {error}") from None


def run_all(
    paths: Sequence[Path], sliders: str, sharp: bool = False
) -> Iterator[tuple[Path, NotebookNode]]:
    """Each chapter with fresh outputs, as it finishes. Exits at the first that fails.

    ``sliders`` is the value of ``HDMRC_SLIDERS``, and ``sharp`` asks for finer figures.
    """
    if not paths:
        return
    build_font_cache()
    with ProcessPoolExecutor(min(os.cpu_count() or 1, len(paths))) as pool:
        jobs = {pool.submit(run, path, sliders, sharp): path for path in paths}
        for count, job in enumerate(as_completed(jobs), start=1):
            try:
                notebook = job.result()
            except ChapterError as error:
                pool.shutdown(cancel_futures=True)
                sys.exit(str(error))
            print(f"Ran {jobs[job].name} ({count} of {len(paths)})", flush=True)
            yield jobs[job], notebook
