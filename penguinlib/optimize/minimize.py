"""One run of one method on a user's function."""

import warnings
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from scipy.optimize import OptimizeResult

from .._checks import box, flag, one_of, worker_count
from .._progress import Progress
from ..algorithms.catalogue import Chosen
from ..problems import Problem
from .constraints import from_scipy
from .grid import combined_steps
from .loop import Loop
from .objective import Call, Mapper, all_at_once, in_processes, point_by_point
from .single import chosen_method, first_guess, outcome, watcher

QUIET_SECONDS = 2  # A run shorter than this shows no progress bar.


def minimize(
    fun: Callable[..., Any],
    bounds: Any = None,
    method: Chosen = "huddle",
    *,
    args: Any = (),
    x0: Any = None,
    max_evals: int | None = None,
    max_iter: int | None = None,
    population: int | None = None,
    options: Mapping[str, Any] | None = None,
    constraints: Any = (),
    integrality: Any = None,
    steps: Any = None,
    callback: Callable[..., Any] | None = None,
    vectorized: bool = False,
    workers: int | Mapper = 1,
    progress: bool = True,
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
        A name from `methods()`. A bare name, such as "epc", means the repaired reading. Or a
        generator function of your own (docs/extending.md).
    args
        Further arguments, for `fun(x, *args)`.
    x0
        A first guess, within the bounds. It is the first point evaluated, and takes the place of
        one member of the first population.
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
    callback
        Called after each iteration with an `OptimizeResult` of the best `x`, its `fun`, `nfev` and
        `nit`. It stops the run by returning True or raising `StopIteration`; as in SciPy, `success`
        is then false. One that takes `(x, convergence)` gets the share of the budget used.
    vectorized
        Whether `fun` and any `NonlinearConstraint` take many points at once, as (dim, points).
    workers
        The number of processes among which a slow `fun` is shared; -1 gives one per core. Or a
        map-like function, such as a pool's `map`. The result is the same however many there are.
    progress
        Whether a run that lasts over two seconds shows a progress bar.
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
    (array([ 1., -2.]), 4000, 'huddle')
    """
    return _optimize(1, **locals())


def maximize(
    fun: Callable[..., Any], bounds: Any = None, method: Chosen = "huddle", **arguments: Any
) -> OptimizeResult:
    """Search a box for the point of greatest value. The arguments are those of `minimize`.

    The result and the callback see values of the function itself. A point whose value is NaN or
    −inf never wins.

    Examples
    --------
    >>> result = maximize(lambda x: 3 - (x[0] - 1) ** 2, [(-5, 5)], rng=0)
    >>> result.x.round(4), round(result.fun, 8)
    (array([1.]), 3.0)
    """
    for name in arguments:
        one_of("argument", name, minimize.__kwdefaults__ or {})
    return _optimize(-1, fun, bounds, method, **(minimize.__kwdefaults__ or {}) | arguments)


def _optimize(sign: int, fun: Any, bounds: Any, method: Chosen, **given: Any) -> OptimizeResult:
    if not callable(fun):
        raise TypeError(f"fun must be a function or a penguinlib.problem(...), not {fun!r}.")
    chosen = chosen_method(method, given["population"], given["options"])
    if bounds is None and isinstance(fun, Problem):
        bounds = fun.bounds
    bounds = box(bounds)
    if isinstance(fun, Problem) and len(bounds) != fun.dim:
        raise ValueError(f"bounds has {len(bounds)} pairs, but {fun.name} has {fun.dim} variables.")
    args, workers, vectorized = given["args"], given["workers"], given["vectorized"]
    call = Call(fun, tuple(args) if isinstance(args, tuple | list) else (args,))
    if call.args and isinstance(fun, Problem):
        raise TypeError(f"{fun.name} takes no args.")
    flag("vectorized", vectorized)
    if vectorized and workers != 1:  # As in SciPy
        warnings.warn("workers overrides vectorized: fun gets one point at a time.", stacklevel=3)
        vectorized = False
    if not callable(workers):
        workers = None if worker_count(workers) == 1 else in_processes(worker_count(workers))

    bar = Progress(None, "eval", shown=given["progress"], delay=QUIET_SECONDS)
    ours = (
        all_at_once(call, bar.update) if vectorized else point_by_point(call, workers, bar.update)
    )
    loop = Loop(
        fun if isinstance(fun, Problem) else ours,
        bounds,
        max_evals=given["max_evals"],
        max_iter=given["max_iter"],
        constraints=from_scipy(given["constraints"], len(bounds), vectorized),
        steps=combined_steps(len(bounds), given["steps"], given["integrality"]),
        x0=first_guess(given["x0"], bounds),
        sign=sign,
    )
    watch = None if given["callback"] is None else watcher(given["callback"], loop, chosen.name)

    def after_iteration() -> bool:
        bar.update(int(loop.task.nfev[0]) - bar.done)  # A `Problem` does not report to the bar.
        return watch is not None and watch()

    bar.total, loop.task.callback = loop.task.max_evals, after_iteration
    try:
        with bar:
            loop.run(chosen.algorithm, np.random.default_rng(given["rng"]))
    except KeyboardInterrupt:
        message = "The run was interrupted; this is the best point so far."
        return outcome(loop, chosen.name, (False, message))
    return outcome(loop, chosen.name)
