"""How long large files take to read, and how much memory."""

import csv
import gzip
import tempfile
import warnings
from pathlib import Path

import numpy as np

import hdmrc
from benchmarks.timing import measure, row, table
from hdmrc._files.rows.source import MAX_BYTES
from hdmrc._files.rows.workbook import MAX_ROWS

NODES = 250


def readings(rows: int, decimals: int) -> list[tuple[str, str, float]]:
    rng = np.random.default_rng(0)
    senders = rng.integers(NODES, size=rows)
    receivers = (senders + rng.integers(1, NODES, size=rows)) % NODES
    rssi = rng.uniform(-94, -40, rows).round(decimals).tolist()
    return [(f"n{i}", f"n{k}", value) for i, k, value in zip(senders, receivers, rssi, strict=True)]


def write(folder: Path) -> dict[str, Path]:
    import openpyxl

    def text(decimals: int, note: str = "") -> bytes:
        lines = (
            f"{i},{k},{value:.{decimals}f},{note}\n" for i, k, value in readings(10**6, decimals)
        )
        return "".join(["src,dst,rssi,note\n", *lines]).encode()

    full = text(0, "x" * 300)[:MAX_BYTES].rpartition(b"\n")[0]
    contents = {
        "A million rows, whole dBm": text(0),
        "A million rows, six decimals": text(6),
        "256 MiB of long rows": full,
        "The same, gzipped": gzip.compress(full, 1),
    }
    paths = {name: folder / str(number) for number, name in enumerate(contents)}
    for name, content in contents.items():
        paths[name].write_bytes(content)
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for cells in [("src", "dst", "rssi"), *readings(MAX_ROWS - 1, 0)]:
        sheet.append(cells)
    book.save(folder / "book.xlsx")
    return paths | {f"A workbook of {MAX_ROWS:,} rows": folder / "book.xlsx"}


def read(path: Path) -> int:
    with warnings.catch_warnings(action="ignore", category=hdmrc.InputWarning):
        return len(hdmrc.read_network(path, noise_dbm=-95))


def skim(path: Path) -> int:
    """The least that any reader must do: split each row into cells."""
    if path.suffix == ".xlsx":
        import openpyxl

        return sum(1 for _ in openpyxl.load_workbook(path, read_only=True).active.values)
    with path.open("rb") as file:
        opener = gzip.open if file.read(2) == b"\x1f\x8b" else open
    with opener(path, "rt", newline="") as lines:
        return sum(1 for _ in csv.reader(lines))


def run() -> None:
    table("Reading links", "File", "Nodes", "Time", "÷ splitting the rows", "Peak memory")
    with tempfile.TemporaryDirectory() as folder:
        for name, path in write(Path(folder)).items():
            nodes, seconds, megabytes = measure(read, path)
            ratio = seconds / measure(skim, path).seconds
            row(name, nodes, f"{seconds:.2g} s", f"{ratio:.1f}", f"{megabytes:.0f} MB")
