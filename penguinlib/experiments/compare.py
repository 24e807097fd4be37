"""Every method on every problem, many times."""

import hashlib
import time
import warnings
from collections import Counter
from collections.abc import Iterable
from typing import Any

import numpy as np
from joblib import Parallel, delayed

from .._checks import whole
from ..algorithms.catalogue import Method, resolve
from ..optimize.loop import Loop
from ..problems import Problem
from .progress import progress_bar
from .results import Cell, Results


def compare(
    methods: Iterable[str | Method] | str | Method,
    problems: Iterable[Problem] | Problem,
    *,
    runs: int = 30,
    max_evals: int | None = None,
    max_iter: int | None = None,
    population: int | None = None,
    seed: int = 0,
    workers: int = 1,
    progress: bool = True,
) -> Results:
    """Run each method on each problem, `runs` times.

    One method on one problem is a cell. Its random numbers come from `seed` and the two names, so
    a cell is the same whatever else is in the comparison and however many workers share it.

    Parameters
    ----------
    methods
        Names from `methods()`, or results of `method(name, **options)`.
    problems
        Results of `problem(...)`.
    max_evals, max_iter, population
        As for `minimize`, for each run.
    workers
        The number of processes; -1 gives one per core.
    progress
        Whether to show a progress bar. It goes when the work is done.

    After Ctrl-C, the finished cells are returned with a warning, and `interrupted` is set.

    Examples
    --------
    >>> from penguinlib import problem
    >>> results = compare(["epc", "random"], [problem("sphere", dim=5)], runs=10, max_evals=5000)
    >>> results.mean().idxmin(axis="columns").tolist()
    ['epc:repaired']
    """
    settings = {} if population is None else {"population": population}
    chosen = [resolve(method, settings) for method in _listed(methods)]
    problems = _listed(problems)
    for problem in problems:
        if not isinstance(problem, Problem):
            raise TypeError(f"Each problem must come from penguinlib.problem(), not {problem!r}.")
    _distinct("methods", [method.name for method in chosen])
    _distinct("problems", [repr(problem) for problem in problems])
    Loop(problems[0], problems[0].bounds, runs, max_evals, max_iter)  # A bad limit fails at once.
    seed = whole("seed", seed, 0)
    workers = -1 if workers == -1 else whole("workers", workers, 1)

    jobs = [
        delayed(_run_cell)(method, problem, runs, max_evals, max_iter, seed)
        for method in chosen
        for problem in problems
    ]
    cells: list[Cell] = []
    try:
        with progress_bar(len(jobs), "cell", shown=progress) as bar:
            for cell in Parallel(workers, return_as="generator")(jobs):
                cells.append(cell)
                bar.update()
    except KeyboardInterrupt:
        warnings.warn(f"Interrupted: {len(cells)} of {len(jobs)} cells are kept.", stacklevel=2)
    return Results(tuple(cells), interrupted=len(cells) < len(jobs))


def _listed(items: Any) -> list[Any]:
    return list(items) if isinstance(items, Iterable) and not isinstance(items, str) else [items]


def _distinct(kind: str, names: list[str]) -> None:
    if not names:
        raise ValueError(f"{kind} is empty: there is nothing to compare.")
    name, count = Counter(names).most_common(1)[0]
    if count > 1:
        raise ValueError(f"{name} is among the {kind} {count} times.")


def _run_cell(
    method: Method,
    problem: Problem,
    runs: int,
    max_evals: int | None,
    max_iter: int | None,
    seed: int,
) -> Cell:
    digest = hashlib.sha256(f"{method.name}|{problem.name}|{problem.dim}".encode()).digest()
    rng = np.random.default_rng([seed, int.from_bytes(digest[:16])])
    loop = Loop(problem, problem.bounds, runs, max_evals, max_iter)
    started = time.process_time()
    loop.run(method.algorithm, rng)
    return Cell(method.name, problem, *loop.history(), loop.x, time.process_time() - started)
