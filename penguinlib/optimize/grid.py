"""Variables that take only whole numbers, or whole multiples of a step."""

from typing import Any

import numpy as np

from .._checks import Array


class Grid:
    """Rounds the variables whose step is not 0 to the multiples of it within their bounds.

    `widened` is the box for an algorithm to search. It gives every multiple an equal share of the
    range, which rounding inside the plain bounds would not give the first and the last.
    """

    def __init__(self, bounds: Array, steps: Array) -> None:
        self.stepped = np.flatnonzero(steps)
        self.step, (self.lower, self.upper) = steps[self.stepped], bounds[self.stepped].T
        # The slack lets 0.3 count as three steps of 0.1.
        self.first = np.ceil(self.lower / self.step - 1e-9)
        self.last = np.floor(self.upper / self.step + 1e-9)
        for index in self.stepped[self.first > self.last][:1]:
            raise ValueError(
                f"Variable {index} must be a whole multiple of {steps[index]:g}, but its bounds, "
                f"({bounds[index, 0]:g}, {bounds[index, 1]:g}), hold none."
            )
        self.widened = bounds.copy()
        self.widened[self.stepped] = (np.array([self.first - 0.5, self.last + 0.5]) * self.step).T

    def snap(self, points: Array) -> Array:
        """Round `points`, (..., dim), in place, and return them."""
        multiple = np.rint(points[..., self.stepped] / self.step).clip(self.first, self.last)
        points[..., self.stepped] = (multiple * self.step).clip(self.lower, self.upper) + 0.0
        return points


def combined_steps(dim: int, steps: Any, integrality: Any) -> Array:
    """Each variable's step, from the arguments of `minimize`."""
    step = _per_variable("steps", steps, dim)
    whole = _per_variable("integrality", integrality, dim)
    for index in np.flatnonzero((whole != 0) & (whole != 1))[:1]:
        raise ValueError(
            f"integrality must be True or False; variable {index} has {whole[index]:g}."
        )
    for index in np.flatnonzero(~(np.isfinite(step) & (step >= 0)))[:1]:
        raise ValueError(
            f"A step must be finite and not negative; variable {index} has {step[index]:g}."
        )
    for index in np.flatnonzero(whole * (step % 1))[:1]:
        raise ValueError(f"Variable {index} cannot be whole and move in steps of {step[index]:g}.")
    return np.maximum(step, whole)


def within(steps: Array, own: Array) -> Array:
    """A user's `steps` on a problem that has its `own`: each must keep to the problem's grid."""
    ratio = steps / np.where(own > 0, own, 1)
    for index in np.flatnonzero((own > 0) & (np.abs(ratio - np.rint(ratio)) > 1e-9 * ratio))[:1]:
        raise ValueError(
            f"Variable {index} of this problem moves in steps of {own[index]:g}, "
            f"and {steps[index]:g} is no multiple of that."
        )
    return np.where(steps > 0, steps, own)


def _per_variable(name: str, values: Any, dim: int) -> Array:
    try:
        return np.broadcast_to(np.asarray(0 if values is None else values, dtype=float), dim)
    except (TypeError, ValueError):
        raise ValueError(
            f"{name} must be one value, or one for each of the {dim} variables; got {values!r}."
        ) from None
