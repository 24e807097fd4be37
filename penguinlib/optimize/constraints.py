"""Constraints, as the amounts by which points break them."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint

from .._checks import Array, shown

# Points, (count, dim), to (count, constraints). A constraint holds where its value is at most 0.
Constraints = Callable[[Array], Array]


def violation(values: Array) -> Array:
    """The total by which each point breaks its constraints. A NaN breaks one without limit."""
    with np.errstate(over="ignore"):
        return np.fmin(np.maximum(values, 0).sum(axis=-1), np.inf)


def ranked(costs: Array, violations: Array) -> Array:
    """One number per point, in which feasible beats infeasible and less violation beats more.

    Algorithms only compare and combine costs, so this is all that they need to be told. Feasible
    costs are kept up to 1e100, and violations are mapped above that.
    """
    feasible = np.where(costs < np.inf, np.minimum(costs, 1e100), np.inf)
    return np.where(violations > 0, 1e200 * violations.clip(1e-90, 1e100), feasible)


def from_scipy(constraints: Any, dim: int, vectorized: bool = False) -> list[Constraints]:
    """One of SciPy's constraint objects, or a list of them, in our form."""
    if constraints is None:
        return []
    listed = constraints if isinstance(constraints, list | tuple) else [constraints]
    return [_converted(constraint, k, dim, vectorized) for k, constraint in enumerate(listed)]


def _converted(constraint: Any, k: int, dim: int, vectorized: bool) -> Constraints:
    fun: Callable[[Array], Any]
    if isinstance(constraint, NonlinearConstraint):
        fun = constraint.fun
    elif isinstance(constraint, LinearConstraint):
        if constraint.A.shape[1] != dim:
            columns = constraint.A.shape[1]
            raise ValueError(
                f"Constraint {k} has {columns} columns, but there are {dim} variables."
            )
        fun, vectorized = constraint.A.dot, False  # A batch would be rounded differently.
    elif isinstance(constraint, Bounds):
        fun, vectorized = np.asarray, True
    else:
        raise TypeError(
            f"Constraint {k} must be a NonlinearConstraint, LinearConstraint or Bounds from "
            f"scipy.optimize, not {constraint!r}. For g(x) <= 0, pass "
            "NonlinearConstraint(g, -np.inf, 0)."
        )
    lower, upper = (np.ravel(side).astype(float) for side in (constraint.lb, constraint.ub))
    if not np.all(lower <= upper):
        raise ValueError(f"The limits of constraint {k} are reversed or NaN: {lower}, {upper}.")

    def at(x: Array) -> Array:
        """The values at one point, (constraints,), or at several, (constraints, points)."""
        try:
            returned = fun(x.copy())
        except Exception as error:
            error.add_note(f"Constraint {k} was called with x = {shown(x)}.")
            raise
        values = np.ravel(returned) if x.ndim == 1 else np.atleast_2d(returned)
        count = max(len(lower), len(upper))
        fits = len(values) and count in (1, len(values)) and values.shape[1:] == x.shape[1:]
        if values.dtype.kind not in "iuf" or not fits:
            wanted = "real numbers" if count == 1 else f"{count} real numbers"
            wanted += " for each point, in columns" * (x.ndim > 1)
            raise TypeError(f"Constraint {k} must return {wanted}, but it returned {returned!r}.")
        return values

    def excess(points: Array) -> Array:
        values = np.array(at(points.T).T if vectorized else [at(x) for x in points], dtype=float)
        with np.errstate(invalid="ignore"):  # An infinite value meets an infinite limit.
            return np.fmax(lower - values, values - upper)

    return excess
