"""Running jobs on this machine's cores, or on a Dask cluster."""

import warnings
from collections.abc import Generator, Sequence
from contextlib import ExitStack
from functools import partial
from typing import Any

from joblib import Parallel, delayed, parallel_config

CONNECT_SECONDS = 10


def results_of(
    jobs: Sequence[tuple[Any, ...]], workers: int, *, ordered: bool, scheduler: str | None = None
) -> Generator[Any, None, None]:
    """The result of each job, (function, *arguments): in order, or as soon as it is ready."""
    if not jobs:
        return
    with ExitStack() as stack:
        if scheduler is not None:  # Dask gives a lost worker's jobs to another.
            stack.enter_context(_client(scheduler))
            stack.enter_context(parallel_config(backend="dask", wait_for_workers_timeout=60))
            workers = -1
        kind = "generator" if ordered else "generator_unordered"
        # As partials: joblib would leave plain arguments on one worker, and lose them with it.
        calls = (delayed(partial(function, *rest))() for function, *rest in jobs)
        results = Parallel(workers, return_as=kind, batch_size=1)(calls)
        try:
            for result in results:  # noqa: UP028 (`yield from` would close it, with a warning)
                yield result
        finally:
            with warnings.catch_warnings(action="ignore"):  # About jobs that were left undone
                results.close()


def _client(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise ImportError(
            "A scheduler needs Dask, here and on every worker: pip install 'dask[distributed]'."
        ) from None
    try:
        return Client(address, timeout=CONNECT_SECONDS)
    except (OSError, ValueError) as error:
        raise ConnectionError(f"No Dask scheduler answered at {address!r}: {error}") from None
