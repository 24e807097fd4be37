"""Calling a user's function safely: point by point, on all points at once, or in parallel."""

import reprlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from .._checks import Array, shown
from .._parallel import results_of
from .loop import Interrupted, Objective

Mapper = Callable[[Callable[[Array], float], Any], Iterable[float]]


@dataclass(frozen=True)
class Call:
    """`fun` with its `args`. It gets its own copy of each point, to change or to keep."""

    fun: Callable[..., Any]
    args: tuple[Any, ...]

    def __call__(self, point: Array) -> float:
        try:
            return as_cost(self.fun(point.copy(), *self.args))
        except Exception as error:
            error.add_note(f"The objective was called with x = {shown(point)}.")
            raise


def point_by_point(call: Call, mapper: Mapper | None, tick: Callable[[int], None]) -> Objective:
    """An objective that applies `call` to each point, through any `mapper`, and `tick`s."""

    def objective(points: Array) -> Array:
        costs: list[float] = []
        try:
            # Not through `map`, which would take a StopIteration from `call` for its own end
            for item in points if mapper is None else mapper(call, points):
                costs.append(call(np.asarray(item)) if mapper is None else float(item))
                tick(1)
        except KeyboardInterrupt:
            raise Interrupted(np.array(costs)) from None
        if len(costs) != len(points):
            raise ValueError(f"workers returned {len(costs)} results for {len(points)} points.")
        return np.array(costs, dtype=float)

    return objective


def all_at_once(call: Call, tick: Callable[[int], None]) -> Objective:
    """An objective that hands the function every point together, as columns."""

    def objective(points: Array) -> Array:
        with _noting(points):
            costs = as_costs(call.fun(points.T.copy(), *call.args), len(points), _VECTORIZED)
        tick(len(points))
        return costs

    return objective


def in_processes(workers: int) -> Mapper:
    """A map that joblib shares out. It can send a function that was defined in a notebook."""
    return lambda call, points: results_of([(call, x) for x in points], workers, ordered=True)


def as_cost(value: Any, wanted: str = "The objective must return one real number") -> float:
    """`value` as a float, or an error that says what was `wanted` and what came."""
    if isinstance(value, float):
        return value
    if isinstance(value, Real | Decimal) or getattr(value, "is_real", False) is True:  # Or sympy's
        try:
            return float(value)
        except OverflowError:  # A whole number beyond the floats
            return np.inf if value > 0 else -np.inf
    if hasattr(value, "__array__"):
        array = np.ma.asarray(value)
        if array.size == 1 and array.dtype.kind in "biuf":
            return float(np.ma.filled(array.astype(float), np.nan).item())
    raise TypeError(f"{wanted}, but it returned {_came(value)}.")


def as_costs(values: Any, count: int, wanted: str) -> Array:
    """`values` as a new array of `count` floats, or an error that starts with `wanted`."""
    try:
        array = np.ma.asarray(values)
    except (TypeError, ValueError):
        array = np.ma.empty(0)
    if array.size != count or np.squeeze(array).ndim > 1 or array.dtype.kind not in "biuf":
        raise TypeError(wanted.format(count=count, came=_came(values)))
    return np.ma.filled(array.astype(float), np.nan).reshape(count)


_VECTORIZED = (
    "With vectorized=True the objective gets the shape (dim, {count}) and must return {count} real "
    "numbers, one for each column, but it returned {came}."
)


@contextmanager
def _noting(points: Array) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        error.add_note(f"The objective was called with the columns x = {shown(points.T)}.")
        raise


def _came(value: Any) -> str:
    if hasattr(value, "__array__") and not np.isscalar(value):
        array = np.asarray(value)
        return f"an array of shape {array.shape} and type {array.dtype}"
    return "None" if value is None else f"the {type(value).__name__} {reprlib.repr(value)}"
