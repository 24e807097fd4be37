"""Timing and printing."""

import time
from collections.abc import Callable
from typing import Any


def quickest(job: Callable[[], Any], repeats: int = 3) -> tuple[float, Any]:
    """The least wall time of `repeats` calls, and the last result. Noise only ever adds time."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        result = job()
        times.append(time.perf_counter() - started)
    return min(times), result


def row(*cells: Any) -> None:
    """Print a line of a Markdown table."""
    texts = [
        f"{float(f'{cell:.3g}'):g}" if isinstance(cell, float) else str(cell) for cell in cells
    ]
    print("|", " | ".join(texts), "|", flush=True)


def heading(*names: str) -> None:
    """Print the head of a Markdown table."""
    row(*names)
    print("|---" * len(names) + "|")


def met(ok: bool, target: str) -> str:
    """A target, and whether it was met."""
    return f"{target}: {'met' if ok else 'MISSED'}"
