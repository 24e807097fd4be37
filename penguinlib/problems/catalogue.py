"""Test functions by name, with their usual domains and the places of their minima."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from .._checks import Array
from . import functions as f


@dataclass(frozen=True)
class Definition:
    """A formula, its usual `domain`, and `locate`, which maps a box to the minimum's place.

    The last pair of `domain` serves for all further variables. `locate` gives NaN where it does
    not know.
    """

    formula: Callable[[Array], Array]
    domain: Sequence[tuple[float, float]]
    locate: Callable[[Array], Array]
    least_dim: int = 1


def _at(*place: float, rest: float | None = None) -> Callable[[Array], Array]:
    """A minimum over all of space: at `place`, then at `rest` in each further variable.

    Without `rest`, further variables are idle, and any value will do for them.
    """

    def locate(box: Array) -> Array:
        argmin = box.mean(axis=1) if rest is None else np.full(len(box), float(rest))
        argmin[: len(place)] = place
        inside = np.all((box[:, 0] <= argmin) & (argmin <= box[:, 1]))
        return argmin if inside else np.full(len(box), np.nan)

    return locate


def _michalewicz_argmin(box: Array) -> Array:
    """Each term has one variable, so the minimum is found one variable at a time."""
    argmin = np.full(len(box), np.nan)
    for i, (lower, upper) in enumerate(box, start=1):
        # A valley near x is about 1/(i·|x|) wide: put several grid points in each.
        count = 3 + 16 * i * max(1, abs(lower), abs(upper)) * (upper - lower)
        if count > 1e7:
            return np.full(len(box), np.nan)
        grid, step = np.linspace(lower, upper, int(count), retstep=True)
        depth = np.pad(f.michalewicz_term(grid, i), 1, constant_values=np.inf)
        dips = (depth[1:-1] <= depth[:-2]) & (depth[1:-1] <= depth[2:])
        near = grid[dips & (depth[1:-1] <= depth.min() + 0.02)]
        for _ in range(14):  # Zoom in on every promising valley at once.
            zoomed = np.clip(near[:, None] + step * np.linspace(-1, 1, 9), lower, upper)
            near = zoomed[np.arange(len(near)), f.michalewicz_term(zoomed, i).argmin(axis=1)]
            step /= 4
        argmin[i - 1] = near[f.michalewicz_term(near, i).argmin()]
    return argmin


CATALOGUE = {
    "ackley": Definition(f.ackley, [(-32.768, 32.768)], _at(rest=0)),
    "sphere": Definition(f.sphere, [(-5.12, 5.12)], _at(rest=0)),
    "rosenbrock": Definition(f.rosenbrock, [(-5, 10)], _at(rest=1), least_dim=2),
    "rastrigin": Definition(f.rastrigin, [(-5.12, 5.12)], _at(rest=0)),
    "griewank": Definition(f.griewank, [(-600, 600)], _at(rest=0)),
    "bukin": Definition(f.bukin, [(-15, -5), (-3, 3)], _at(-10, 1), least_dim=2),
    "bohachevsky": Definition(f.bohachevsky, [(-100, 100)], _at(0, 0), least_dim=2),
    "zakharov": Definition(f.zakharov, [(-5, 10)], _at(rest=0)),
    "booth": Definition(f.booth, [(-10, 10)], _at(1, 3), least_dim=2),
    "michalewicz": Definition(f.michalewicz, [(0, np.pi)], _michalewicz_argmin),
}
