"""Our methods behind `scipy.optimize.minimize`."""

import warnings
from collections.abc import Callable
from inspect import signature
from typing import Any

import numpy as np
from scipy.optimize import Bounds, NonlinearConstraint, OptimizeResult, OptimizeWarning

from .._checks import Array, one_of
from .minimize import minimize

_SCIPY_NAMES = {"maxiter": "max_iter", "maxfev": "max_evals", "disp": "progress", "seed": "rng"}
_UNUSED = ("jac", "hess", "hessp", "tol")


def scipy_method(
    fun: Callable[..., Any],
    x0: Array,
    *,
    bounds: Any = None,
    constraints: Any = (),
    callback: Callable[..., Any] | None = None,
    **options: Any,
) -> OptimizeResult:
    """Pass this as `method=` to `scipy.optimize.minimize`, with finite `bounds`.

    Its `options` are the keyword arguments of `penguinlib.minimize`, among them `method`. SciPy's
    `maxiter` and `maxfev`, its constraints as dicts and its kinds of callback work too.

    Examples
    --------
    >>> from scipy import optimize
    >>> result = optimize.minimize(
    ...     optimize.rosen, [0, 0], method=scipy_method, bounds=[(-2, 2)] * 2, options={"rng": 0}
    ... )
    >>> result.x.round(4)
    array([1., 1.])
    """
    if bounds is None:
        raise ValueError("These methods search a box: pass bounds, a (lower, upper) per variable.")
    if isinstance(bounds, Bounds):  # Its sides may be single numbers.
        bounds = Bounds(*np.broadcast_arrays(bounds.lb, bounds.ub, x0)[:2])
    for name in _UNUSED:
        if options.pop(name, None) is not None:
            warnings.warn(f"This method does not use {name}.", OptimizeWarning, stacklevel=3)
    known = [*signature(minimize).parameters, *_SCIPY_NAMES]
    options = {_SCIPY_NAMES.get(one_of("option", k, known), k): v for k, v in options.items()}
    listed = constraints if isinstance(constraints, list | tuple) else [constraints]
    listed = [_from_dict(c) if isinstance(c, dict) else c for c in listed if c is not None]
    watch = callback and _as_minimize_calls(callback)
    return minimize(fun, bounds, x0=x0, constraints=listed, callback=watch, **options)


def _from_dict(constraint: dict[str, Any]) -> NonlinearConstraint:
    kind = one_of("type of constraint", str(constraint.get("type")).lower(), ["ineq", "eq"])
    fun, args = constraint["fun"], constraint.get("args", ())
    return NonlinearConstraint(lambda x: fun(x, *args), 0, np.inf if kind == "ineq" else 0)


def _as_minimize_calls(callback: Callable[..., Any]) -> Callable[[OptimizeResult], None]:
    """`scipy.optimize.minimize` passes only x, unless asked by name, and ignores the answer."""
    try:
        by_name = "intermediate_result" in signature(callback).parameters
    except ValueError:
        by_name = False

    def watch(state: OptimizeResult) -> None:
        callback(intermediate_result=state) if by_name else callback(state.x)

    return watch
