"""Refusing a job that cannot fit in memory, before the system has to end it."""

import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

import numpy as np
import psutil

# glibc hands freed arrays back to the system, and faults them in again at the next iteration, until
# it has seen a larger one freed. This one is never touched, and saves up to a third of the time.
np.empty(2**22 - 2**12)


@cache
def limit() -> int:
    """The bytes that we may use: the machine's, or less in a container or under ulimit."""
    limits = [psutil.virtual_memory().total]
    for name in ("memory.max", "memory/memory.limit_in_bytes"):
        with suppress(OSError, ValueError):
            limits.append(int(Path("/sys/fs/cgroup", name).read_text()))
    if sys.platform != "win32":
        import resource

        limits.append(resource.getrlimit(resource.RLIMIT_AS)[0])
    return min(size for size in limits if size > 0)


def require(numbers: int, job: str) -> None:
    """Raise a MemoryError unless this many floats fit. `job` names the sizes that ask for them."""
    if 8 * numbers > limit():
        raise MemoryError(
            f"{job} would need about {8 * numbers / 1e9:,.1f} GB of memory, "
            f"and the limit here is {limit() / 1e9:,.1f} GB."
        )
