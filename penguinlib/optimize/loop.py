"""The one loop. It owns the budget, the bounds, NaN, the best so far and the history."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

from .._checks import Array, whole
from ..algorithms.task import Algorithm, Masked, Task
from ..problems import Problem

Objective = Callable[[Array], Array]  # Points, (count, dim), to costs, (count,)

EVALS_PER_VARIABLE = 2000  # The budget when none is given


class Interrupted(KeyboardInterrupt):
    """Ctrl-C in the middle of a batch, with the costs of the points finished before it."""

    def __init__(self, costs: Array) -> None:
        self.costs = costs


def make_task(bounds: Array, runs: int, max_evals: Any, max_iter: Any) -> Task:
    """A task in checked `bounds`, with the limits as a user gave them."""
    if max_evals is None and max_iter is None:
        max_evals = EVALS_PER_VARIABLE * len(bounds)
    return Task(
        lower=bounds[:, 0].copy(),
        upper=bounds[:, 1].copy(),
        runs=whole("runs", runs, 1),
        max_evals=None if max_evals is None else whole("max_evals", max_evals, 1),
        max_iter=None if max_iter is None else whole("max_iter", max_iter, 0),
    )


class Loop:
    """Advances all of a task's runs together.

    `x` and `fun` hold each run's best point and its cost, in which NaN counts as +inf.
    """

    def __init__(self, task: Task, objective: Objective) -> None:
        self.task, self.objective = task, objective
        self.x = np.full((task.runs, task.dim), np.nan)
        self.fun = np.full(task.runs, np.inf)
        self._history: dict[int, tuple[Array, Array]] = {}
        self._run = np.arange(task.runs)

    def run(self, algorithm: Algorithm, rng: Generator) -> "Loop":
        """Run to the end of the budget. After Ctrl-C, what was found so far is still here."""
        task = self.task
        if isinstance(self.objective, Problem):  # Any noise gets a stream that the seed fixes.
            self.objective = partial(self.objective, rng=rng.spawn(1)[0])
        search = algorithm.search(task, rng)
        request = next(search)
        while True:
            costs = self._evaluate(request)
            if task.max_evals and task.nfev.min() >= task.max_evals:
                return self
            try:
                request = search.send(costs)
            except StopIteration:
                return self

    def history(self) -> tuple[Array, Array]:
        """Evaluations used, and best cost, after each iteration: (iterations + 1, runs)."""
        rows = np.array(list(self._history.values())).reshape(-1, 2, self.task.runs)
        return rows[:, 0].astype(np.int64), rows[:, 1]

    def _evaluate(self, request: Array | Masked) -> Array:
        task = self.task
        points, wanted = request if isinstance(request, Masked) else (request, None)
        points = task.clip(points)
        if np.isnan(points).any():
            raise FloatingPointError("The method proposed a point with a NaN coordinate.")
        if wanted is None:
            wanted = np.ones(points.shape[:2], dtype=bool)
        if task.max_evals and task.nfev.max() + wanted.shape[1] > task.max_evals:
            wanted = wanted & (task.nfev[:, None] + wanted.cumsum(axis=1) <= task.max_evals)

        index = np.flatnonzero(wanted)
        rows = points.reshape(-1, task.dim)
        try:
            found = self.objective(rows.take(index, axis=0)) if len(index) else np.empty(0)
        except Interrupted as interruption:
            self._record(points, index[: len(interruption.costs)], interruption.costs)
            raise
        return self._record(points, index, found)

    def _record(self, points: Array, index: Array, found: Array) -> Array:
        """Book the costs `found` at the flat `index` of `points`. Returns every point's cost."""
        task, (runs, count) = self.task, points.shape[:2]
        costs = np.full((runs, count), np.inf)
        costs.put(index, np.fmin(found, np.inf))  # fmin turns NaN into +inf.
        if not task.nfev.all():  # Until a cost is finite, the best point is the first one tried.
            run, first = np.unique(index // count, return_index=True)
            new = task.nfev[run] == 0
            self.x[run[new]] = points[run[new], index[first[new]] % count]

        cheapest = costs.argmin(axis=1)
        cost = costs[self._run, cheapest]
        self.x, self.fun, task.nfev = (
            np.where((cost < self.fun)[:, None], points[self._run, cheapest], self.x),
            np.minimum(cost, self.fun),
            task.nfev + np.bincount(index // count, minlength=runs),
        )
        self._history[task.iteration] = task.nfev, self.fun
        return costs
