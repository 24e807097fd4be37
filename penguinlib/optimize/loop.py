"""The one loop. It owns the budget, bounds, grid, constraints, NaN, best so far and history."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

from .._checks import Array, whole
from ..algorithms.task import Algorithm, Masked, Task
from ..problems import Problem
from .constraints import Constraints, ranked, violation
from .grid import Grid

Objective = Callable[[Array], Array]  # Points, (count, dim), to costs, (count,)

EVALS_PER_VARIABLE = 2000  # The budget when none is given


class Interrupted(KeyboardInterrupt):
    """Ctrl-C in the middle of a batch, with the costs of the points finished before it."""

    def __init__(self, costs: Array) -> None:
        self.costs = costs


class Loop:
    """Advances a number of runs together. A `Problem` brings its own constraints and steps.

    `x`, `fun` and `violation` describe each run's best point: the cheapest of those that violate
    least. A cost of NaN counts as +inf, and such a point is the best only while there is no other.
    """

    def __init__(
        self,
        objective: Objective,
        bounds: Array,
        runs: int = 1,
        max_evals: Any = None,
        max_iter: Any = None,
        constraints: Sequence[Constraints] = (),
        steps: Array | None = None,
    ) -> None:
        self.objective, self.constraints = objective, list(constraints)
        steps = np.zeros(len(bounds)) if steps is None else steps
        if isinstance(objective, Problem):
            self.constraints += [objective.constraints] if objective.constraints else []
            steps = np.where(steps > 0, steps, objective.steps) if objective.steps.any() else steps
        self.grid = Grid(bounds, steps) if steps.any() else None
        if max_evals is None and max_iter is None:
            max_evals = EVALS_PER_VARIABLE * len(bounds)
        lower, upper = (self.grid.widened if self.grid else bounds).T.copy()
        self.task = task = Task(
            lower,
            upper,
            runs=whole("runs", runs, 1),
            max_evals=None if max_evals is None else whole("max_evals", max_evals, 1),
            max_iter=None if max_iter is None else whole("max_iter", max_iter, 0),
        )
        self.x = np.full((task.runs, task.dim), np.nan)
        self.fun = np.full(task.runs, np.inf)
        self.violation = np.full(task.runs, np.inf if self.constraints else 0.0)
        self._history: dict[int, tuple[Array, Array, Array]] = {}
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
        """Evaluations used, and best feasible cost, by iteration: (iterations + 1, runs)."""
        rows = np.array(list(self._history.values())).reshape(-1, 3, self.task.runs)
        return rows[:, 0].astype(np.int64), np.where(rows[:, 2] > 0, np.inf, rows[:, 1])

    def constraint_values(self, points: Array) -> Array:
        """Every constraint at each of `points`, (count, constraints)."""
        return np.hstack([constraint(points) for constraint in self.constraints])

    def _evaluate(self, request: Array | Masked) -> Array:
        task = self.task
        points, wanted = request if isinstance(request, Masked) else (request, None)
        points = task.clip(points)
        if np.count_nonzero(np.isnan(points)):
            raise FloatingPointError("The method proposed a point with a NaN coordinate.")
        if self.grid:
            points = self.grid.snap(points)
        runs, count = points.shape[:2]
        if task.max_evals and task.nfev.max() + count > task.max_evals:
            wanted = np.ones((runs, count), dtype=bool) if wanted is None else wanted
            wanted = wanted & (task.nfev[:, None] + wanted.cumsum(axis=1) <= task.max_evals)

        index = np.arange(runs * count) if wanted is None else np.flatnonzero(wanted)
        if not len(index):
            return self._record(points, index, np.empty(0), np.empty(0))
        rows = points.reshape(-1, task.dim)
        rows = rows if wanted is None else rows.take(index, axis=0)
        broken = violation(self.constraint_values(rows)) if self.constraints else np.empty(0)
        try:
            found = self.objective(rows)
        except Interrupted as interruption:
            done = len(interruption.costs)
            self._record(points, index[:done], interruption.costs, broken[:done])
            raise
        return self._record(points, index, found, broken)

    def _record(self, points: Array, index: Array, found: Array, broken: Array) -> Array:
        """Book the finds at the flat `index` of `points`. Returns what the algorithm is told."""
        task, (runs, count) = self.task, points.shape[:2]
        found = np.fmin(found, np.inf)  # This turns NaN into +inf.
        spent: Array | int
        if len(index) == runs * count:
            costs, spent = found.reshape(runs, count), count
        else:
            costs, spent = np.full((runs, count), np.inf), np.bincount(index // count, None, runs)
            costs.put(index, found)
        told = costs
        if np.count_nonzero(task.nfev) < runs:  # Until a cost is finite, the first point is best.
            run, first = np.unique(index // count, return_index=True)
            new = task.nfev[run] == 0
            self.x[run[new]] = points[run[new], index[first[new]] % count]

        to_beat, least = self.fun, self.violation
        if self.constraints:
            violations = np.zeros((runs, count))
            violations.put(index, broken)
            told = ranked(costs, violations)
            # Only the least violating points, the best so far among them, compete on cost.
            violations[costs == np.inf] = np.inf
            least = np.minimum(violations.min(axis=1), self.violation)
            costs = np.where(violations == least[:, None], costs, np.inf)
            to_beat = np.where(self.violation == least, self.fun, np.inf)

        cheapest = costs.argmin(axis=1)
        cost = costs[self._run, cheapest]
        self.x, self.fun, self.violation, task.nfev = (
            np.where((cost < to_beat)[:, None], points[self._run, cheapest], self.x),
            np.minimum(cost, to_beat),
            least,
            task.nfev + spent,
        )
        self._history[task.iteration] = task.nfev, self.fun, self.violation
        return told
