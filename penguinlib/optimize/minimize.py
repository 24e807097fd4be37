"""One run of one method on a user's function."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import OptimizeResult

from .._checks import Array, box
from ..algorithms.catalogue import Method, resolve
from ..problems import Problem
from .loop import Loop, make_task
from .objective import point_by_point


def minimize(
    fun: Callable[[Array], Any],
    bounds: Any = None,
    method: str | Method = "epc",
    *,
    max_evals: int | None = None,
    max_iter: int | None = None,
    population: int | None = None,
    options: Mapping[str, Any] | None = None,
    rng: int | np.random.Generator | None = None,
) -> OptimizeResult:
    """Search a box for the point of least cost.

    Parameters
    ----------
    fun
        A function from a point, (dim,), to its cost, or a `problem`. A point whose cost is NaN or
        +inf never wins.
    bounds
        A (lower, upper) pair for each variable, or a `scipy.optimize.Bounds`. A `problem` brings
        its own. No point outside them is evaluated.
    method
        A name from `methods()`. A bare name, such as "epc", means the repaired reading.
    max_evals, max_iter
        The run ends at whichever limit comes first. With neither, it gets 2000 evaluations per
        variable. Scoring the first population counts as evaluations, but not as an iteration.
    population, options
        The size of the population, and other settings of the method by name (docs/methods.md).
    rng
        A seed or a NumPy generator. The same seed gives the same result.

    Returns
    -------
    OptimizeResult
        `x`, `fun`, `nfev`, `nit`, `message`, the full name of the `method`, and `history`, a
        DataFrame of `nfev` and the `best` cost after each iteration. `success` says that the run
        came to its end with a usable point, not that this is the global minimum. After Ctrl-C the
        best point so far is returned, with `success` false.

    Examples
    --------
    >>> result = minimize(lambda x: (x[0] - 1) ** 2 + (x[1] + 2) ** 2, [(-5, 5), (-5, 5)], rng=0)
    >>> result.x.round(4), result.nfev, result.method
    (array([ 1., -2.]), 4000, 'epc:repaired')
    """
    if not callable(fun):
        raise TypeError(f"fun must be a function or a penguinlib.problem(...), not {fun!r}.")
    if not isinstance(options, Mapping | None):
        raise TypeError(f"options must be a dict of settings by name, not {options!r}.")
    settings = dict(options or {})
    if population is not None:
        settings["population"] = population
    chosen = resolve(method, settings)
    if bounds is None and isinstance(fun, Problem):
        bounds = fun.bounds
    task = make_task(box(bounds), 1, max_evals, max_iter)

    loop = Loop(task, fun if isinstance(fun, Problem) else point_by_point(fun))
    try:
        loop.run(chosen.algorithm, np.random.default_rng(rng))
        success, message = _ending(loop)
    except KeyboardInterrupt:
        success, message = False, "The run was interrupted; this is the best point so far."

    nfev, best = loop.history()
    return OptimizeResult(
        x=loop.x[0],
        fun=float(loop.fun[0]),
        nfev=int(task.nfev[0]),
        nit=task.iteration,
        success=success,
        message=message,
        method=chosen.name,
        history=pd.DataFrame({"nfev": nfev[:, 0], "best": best[:, 0]}).rename_axis("iteration"),
    )


def _ending(loop: Loop) -> tuple[bool, str]:
    if loop.fun[0] == np.inf:
        return False, "The objective returned NaN or +inf at every point that was tried."
    if loop.task.stalled:
        return True, "The method had no new point to try."
    if loop.task.nfev[0] == loop.task.max_evals:
        return True, "The budget of evaluations was used."
    return True, "The last iteration was completed."
