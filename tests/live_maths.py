"""Questions for the live figures' mathematics, which deno answers, and networks to ask about."""

import itertools
import json
import os
import subprocess
from pathlib import Path

import numpy as np
from deno import find_deno_bin

ROOT = Path(__file__).resolve().parents[1]
# Only the ratio of power to noise matters. The sliders stop well short of what can be typed.
SLID = list(itertools.product([(1e-3, 100), (1e7, 1e-5)], [1, 8]))
TYPED = list(itertools.product([(1e-30, 1e30), (1e30, 1)], [0.01, 20]))
CORNERS = [{"power": power, "noise": noise, "eta": eta} for (power, noise), eta in SLID + TYPED]


def ask(questions, root=ROOT):
    command = [find_deno_bin(), "run", "--no-config", root / "tests/live/answer.js"]
    options = {"input": json.dumps(questions), "env": os.environ | {"DENO_NO_UPDATE_CHECK": "1"}}
    return json.loads(subprocess.check_output(command, text=True, **options))


def agree(ours, theirs):
    np.testing.assert_allclose(np.array(ours, dtype=float), theirs, rtol=1e-6, atol=0)


def layouts(kind, count, most=12):
    """The SNR at a typical distance runs from 1e-9 to 1e9."""
    rng = np.random.default_rng(list(kind.encode()))
    for snr in np.geomspace(1e-9, 1e9, count):
        nodes, eta = rng.integers(2, most + 1), rng.choice([2, 2.5, 3, 4, 6])
        stacked = 50.0 * rng.integers(0, 3, (nodes, 2))  # ties, and nodes on top of each other
        points = {
            "scattered": rng.uniform(0, 100, (nodes, 2)),
            "line": np.sort(rng.uniform(0, (100, 0), (nodes, 2)), axis=0),
            "stacked": stacked,
            "nearly stacked": stacked + rng.normal(0, 10 ** rng.uniform(-9, -1), (nodes, 2)),
            "every scale": rng.normal(size=(nodes, 2)) * 10 ** rng.uniform(-1, 4, (nodes, 1)),
        }[kind]
        yield points.tolist(), {"power": snr * 50.0**eta, "noise": 1, "eta": float(eta)}
