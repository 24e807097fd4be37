"""Calling a user's function safely."""

import reprlib
from collections.abc import Callable
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from .._checks import Array
from .loop import Interrupted, Objective


def point_by_point(fun: Callable[[Array], Any]) -> Objective:
    """An objective that hands `fun` each point as a copy of its own, to change or to keep."""

    def objective(points: Array) -> Array:
        costs: list[float] = []
        try:
            for point in points:
                costs.append(_as_cost(fun(point.copy())))
        except KeyboardInterrupt:
            raise Interrupted(np.array(costs)) from None
        except Exception as error:
            error.add_note(f"The objective was called with x = {points[len(costs)].tolist()}.")
            raise
        return np.array(costs)

    return objective


def _as_cost(value: Any) -> float:
    if isinstance(value, float):
        return value
    if isinstance(value, Real | Decimal):
        return float(value)
    if hasattr(value, "__array__"):
        array = np.asarray(value)
        if array.size == 1 and array.dtype.kind in "biuf":
            return float(array.item())
        came = f"an array of shape {array.shape} and type {array.dtype}"
    elif getattr(value, "is_real", False):  # A sympy number
        return float(value)
    else:
        came = "None" if value is None else f"the {type(value).__name__} {reprlib.repr(value)}"
    raise TypeError(f"The objective must return one real number, but it returned {came}.")
