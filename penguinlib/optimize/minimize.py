"""One run of one method on a user's function."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import OptimizeResult

from .._checks import Array, box
from ..algorithms.catalogue import Method, resolve
from ..problems import Problem
from .constraints import from_scipy
from .grid import combined_steps
from .loop import Loop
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
    constraints: Any = (),
    integrality: Any = None,
    steps: Any = None,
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
    constraints
        A `NonlinearConstraint`, `LinearConstraint` or `Bounds` from `scipy.optimize`, or a list of
        them. A feasible point beats an infeasible one, and a smaller total violation beats a
        larger. `fun` is called at infeasible points too, and may return NaN there.
    integrality, steps
        For each variable, whether it takes only whole numbers; or the step of which it takes only
        whole multiples, with 0 for a continuous one. Every point evaluated is on this grid.
    rng
        A seed or a NumPy generator. The same seed gives the same result.

    Returns
    -------
    OptimizeResult
        `x`, `fun`, `nfev`, `nit`, `message`, the full name of the `method`, and `history`, a
        DataFrame of `nfev` and the `best` cost after each iteration. `success` says that the run
        came to its end with a usable point, not that this is the global minimum. After Ctrl-C the
        best point so far is returned, with `success` false. With constraints, `maxcv` and
        `constr_violation` are the largest violation at `x`; if no point was feasible, `x` is the
        least violating one and `success` is false.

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
    bounds = box(bounds)
    if isinstance(fun, Problem) and len(bounds) != fun.dim:
        raise ValueError(f"bounds has {len(bounds)} pairs, but {fun.name} has {fun.dim} variables.")

    loop = Loop(
        fun if isinstance(fun, Problem) else point_by_point(fun),
        bounds,
        max_evals=max_evals,
        max_iter=max_iter,
        constraints=from_scipy(() if constraints is None else constraints, len(bounds)),
        steps=combined_steps(len(bounds), steps, integrality),
    )
    try:
        loop.run(chosen.algorithm, np.random.default_rng(rng))
        success, message = _ending(loop)
    except KeyboardInterrupt:
        success, message = False, "The run was interrupted; this is the best point so far."

    nfev, best = loop.history()
    result = OptimizeResult(
        x=loop.x[0],
        fun=float(loop.fun[0]),
        nfev=int(loop.task.nfev[0]),
        nit=loop.task.iteration,
        success=success,
        message=message,
        method=chosen.name,
        history=pd.DataFrame({"nfev": nfev[:, 0], "best": best[:, 0]}).rename_axis("iteration"),
    )
    if loop.constraints and result.nfev:
        worst = np.fmin(loop.constraint_values(loop.x), np.inf).max()
        result.maxcv = result.constr_violation = max(0.0, float(worst))
    return result


def _ending(loop: Loop) -> tuple[bool, str]:
    if loop.fun[0] == np.inf:
        return False, "The objective returned NaN or +inf at every point that was tried."
    if loop.violation[0] > 0:
        total = f"{loop.violation[0]:.3g}"
        return False, f"No feasible point was found. This one violates least, by {total} in all."
    if loop.task.stalled:
        return True, "The method had no new point to try."
    if loop.task.nfev[0] == loop.task.max_evals:
        return True, "The budget of evaluations was used."
    return True, "The last iteration was completed."
