"""The gain from a second core"""

import time
from functools import partial
from typing import Any

import penguinlib as pl
from penguinlib.published import epc

from .timing import heading, quickest, row


def slow(x: Any) -> float:
    """Sphere, after 20 ms of work."""
    end = time.process_time() + 0.02
    while time.process_time() < end:
        pass
    return float(x @ x)


def main() -> None:
    jobs: dict[str, Any] = {
        "EPC's Table 2": partial(epc.TABLE_2.run, progress=False),
        "`minimize`, 20 ms objective": partial(
            pl.minimize, slow, [(-1, 1)] * 5, max_evals=230, rng=0, progress=False
        ),
    }
    pl.minimize(slow, [(-1, 1)], max_evals=40, workers=2, progress=False)  # Starts the workers
    heading("Job", "One core, s", "Two cores, s", "Gain")
    for name, job in jobs.items():
        one, two = (quickest(partial(job, workers=workers), 1)[0] for workers in (1, 2))
        row(name, one, two, one / two)
