"""Setting up one run from a user's arguments, and reporting on it."""

from collections.abc import Callable, Mapping
from inspect import signature
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import OptimizeResult

from .._checks import Array
from ..algorithms.catalogue import Chosen, Method, resolve
from .loop import Loop


def chosen_method(method: Chosen, population: Any, options: Any) -> Method:
    """The method with its settings."""
    if not isinstance(options, Mapping | None):
        raise TypeError(f"options must be a dict of settings by name, not {options!r}.")
    size = {} if population is None else {"population": population}
    return resolve(method, {**(options or {}), **size})


def first_guess(x0: Any, bounds: Array) -> Array | None:
    """`x0` as a new array, having checked that it lies in the box."""
    if x0 is None:
        return None
    try:
        guess = np.array(x0, dtype=float, ndmin=1)
    except (TypeError, ValueError):
        guess = np.empty(0)
    if guess.shape != (len(bounds),):
        raise ValueError(f"x0 must be one number for each of the {len(bounds)} variables: {x0!r}.")
    lower, upper = bounds.T
    for k in np.flatnonzero(~((lower <= guess) & (guess <= upper)))[:1]:
        raise ValueError(
            f"x0 has {guess[k]:g} for variable {k}, whose bounds are ({lower[k]:g}, {upper[k]:g})."
        )
    return guess


def watcher(callback: Any, loop: Loop, method: str) -> Callable[[], bool]:
    """Calls `callback` in either of SciPy's two ways, and says whether it asked to stop."""
    if not callable(callback):
        raise TypeError(f"callback must be a function, not {callback!r}.")
    try:
        parameters = signature(callback).parameters
    except ValueError:  # Some built-in functions have no signature.
        parameters = signature(lambda result: None).parameters
    needed = [p for p in parameters.values() if p.default is p.empty and "*" not in str(p)]

    def watch() -> bool:
        state = so_far(loop, method)
        try:
            if "intermediate_result" in parameters:
                return bool(callback(intermediate_result=state))
            if len(needed) == 2 or "convergence" in parameters:
                return bool(callback(state.x, float(loop.task.progress()[0])))
            return bool(callback(state))
        except StopIteration:
            return True

    return watch


def so_far(loop: Loop, method: str) -> OptimizeResult:
    """The best point, and what it has cost to find."""
    return OptimizeResult(
        x=loop.x[0].copy(),
        fun=loop.sign * float(loop.fun[0]),
        nfev=int(loop.task.nfev[0]),
        nit=loop.task.iteration,
        method=method,
    )


def outcome(loop: Loop, method: str, ending: tuple[bool, str] | None = None) -> OptimizeResult:
    """The whole result. `ending` is its success and message, if the run did not end by itself."""
    result = so_far(loop, method)
    result.success, result.message = ending or _ending(loop)
    nfev, best = loop.history()
    history = {"nfev": nfev[:, 0], "best": loop.sign * best[:, 0]}
    result.history = pd.DataFrame(history).rename_axis("iteration")
    if loop.constraints and result.nfev:
        worst = np.fmin(loop.constraint_values(loop.x), np.inf).max()
        result.maxcv = result.constr_violation = max(0.0, float(worst))
    return result


def _ending(loop: Loop) -> tuple[bool, str]:
    if loop.fun[0] == np.inf and loop.task.nfev[0]:
        worst = "+inf" if loop.sign > 0 else "-inf"
        return False, f"The objective returned NaN or {worst} at every point that was tried."
    if loop.violation[0] > 0 and loop.task.nfev[0]:
        total = f"{loop.violation[0]:.3g}"
        return False, f"No feasible point was found. This one violates least, by {total} in all."
    if loop.task.halted:
        return False, "The callback asked to stop."
    if loop.asked is not None:
        return bool(loop.task.nfev[0]), "The budget is not yet used."
    if not loop.ended:
        return False, "The method failed with an error; this is the best point so far."
    if loop.task.stalled:
        return True, "The method had no new point to try."
    if loop.task.nfev[0] == loop.task.max_evals:
        return True, "The budget of evaluations was used."
    return True, "The last iteration was completed."
