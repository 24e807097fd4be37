"""What a method adds to the cost of the objective, in microseconds per evaluation"""

from functools import partial
from typing import Any

import numpy as np
from scipy.optimize import differential_evolution

import penguinlib as pl

from .timing import heading, met, quickest, row

EVALUATIONS = 6000


def plain(x: Any) -> float:
    """Rosenbrock, as a user might write it."""
    return sum(100 * (x[k + 1] - x[k] ** 2) ** 2 + (1 - x[k]) ** 2 for k in range(len(x) - 1))


def main() -> None:
    problem, box = pl.problem("rastrigin", 5), [(-5, 10)] * 5
    points = np.random.default_rng(0).uniform(-5, 5, (6000, 5))
    scipy = partial(differential_evolution, plain, box, maxiter=EVALUATIONS // 75 - 1, tol=0)
    seconds, theirs = quickest(partial(scipy, polish=False, rng=0))
    limit = 1e6 * seconds / theirs.nfev

    heading("Method", "30 runs of Rastrigin", "One run, plain Python", "Its cost", "Target")
    alone: list[Any] = [partial(problem, points), lambda: [plain(x) for x in points]]
    row("The objective alone", *(1e6 * quickest(job)[0] / len(points) for job in alone), "", "")
    row("SciPy's DE", "", limit, theirs.fun, "")
    for name in ["huddle", "de", "pso", *(name for name in pl.methods() if ":" in name)]:
        together = partial(pl.compare, name, problem, max_evals=EVALUATIONS, progress=False)
        seconds, results = quickest(together, 1)
        each = 1e6 * seconds / results.frame["nfev"].sum()
        single = partial(
            pl.minimize, plain, box, name, max_evals=EVALUATIONS, rng=0, progress=False
        )
        seconds, result = quickest(single, 2)
        ours = 1e6 * seconds / result.nfev
        row(f"`{name}`", each, ours, result.fun, met(ours <= limit, "as quick as SciPy"))
