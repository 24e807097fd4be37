"""An algorithm that is written for one run, as a plain generator function."""

import inspect
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._checks import Array
from .task import Box, Masked, Search, Task

OneSearch = Generator[Any, Any, None]


@dataclass
class OneRun(Box):
    """The task of a single run. `progress` is the share of its budget that has been used."""

    progress: float = 0.0

    def iterations(self) -> Iterator[float]:
        """`progress`, again and again. The run is ended from outside when its budget is spent."""
        while True:
            yield self.progress


@dataclass(frozen=True)
class Own:
    """Runs `generator(task, rng)` once for each run."""

    generator: Callable[..., OneSearch]

    def search(self, task: Task, rng: np.random.Generator) -> Search:
        return side_by_side(self.generator, task, rng)


def side_by_side(
    generator: Callable[..., OneSearch], task: Task, rng: np.random.Generator
) -> Search:
    """Advance one generator per run. Every yield after the first is an iteration.

    Each yields points of any shape (..., dim), and is sent costs of the shape (...).
    """
    tasks = [OneRun(task.lower.copy(), task.upper.copy(), 1, x0=task.x0) for _ in range(task.runs)]
    searches = [generator(*pair) for pair in zip(tasks, rng.spawn(task.runs), strict=True)]
    if not inspect.isgenerator(searches[0]):
        raise TypeError(
            "A method of your own must be a generator: it yields points and is sent their costs, "
            f"as in `cost = yield x`. This one returned {type(searches[0]).__name__} instead."
        )
    replies: dict[int, Any] = dict.fromkeys(range(task.runs))
    rounds = task.iterations()
    try:
        requests = _next_requests(searches, replies, task.dim)
        if len(requests) < task.runs:
            raise ValueError("The method ended before it had yielded a point.")
        while requests:
            counts = {run: points.size // task.dim for run, points in requests.items()}
            points = np.zeros((task.runs, max(counts.values()), task.dim))
            wanted = np.zeros(points.shape[:2], dtype=bool)
            for run, count in counts.items():
                points[run, :count] = requests[run].reshape(count, -1)
                wanted[run, :count] = True
            costs = yield Masked(points, wanted)

            if (progress := next(rounds, None)) is None:
                return
            replies = {}
            for run, count in counts.items():
                tasks[run].progress = progress.item(run)
                if tasks[run].progress < 1:
                    replies[run] = costs[run, :count].reshape(requests[run].shape[:-1])[()]
            requests = _next_requests(searches, replies, task.dim)
        task.iteration -= 1  # The last one found every generator at its end.
        task.stalled = True
    finally:
        for search in searches:
            search.close()


def _next_requests(
    searches: list[OneSearch], replies: dict[int, Any], dim: int
) -> dict[int, Array]:
    requests = {}
    for run, reply in replies.items():
        try:
            request = searches[run].send(reply)
        except StopIteration:
            continue
        try:
            points = np.asarray(request, dtype=float)
        except (TypeError, ValueError):
            points = np.empty(0)
        if points.shape[-1:] != (dim,) or not points.size:
            came = f"the shape {points.shape}" if points.ndim and points.size else repr(request)
            raise ValueError(
                f"The method must yield one point, of the shape ({dim},), or several, of the "
                f"shape (count, {dim}), but it yielded {came}."
            )
        requests[run] = points
    return requests
