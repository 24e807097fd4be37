"""Emperor Penguins Colony.

Harifi, Khalilian, Mohammadzadeh and Ebrahimnejad, Evolutionary Intelligence 12 (2019),
doi:10.1007/s12065-019-00212-x. docs/methods.md says where each setting comes from.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
from numpy.random import Generator

from .._checks import Array, number, one_of, positive, whole
from ..heat import attenuated, radiated_power
from ..spirals import Logarithmic, Spiral, move_on_fitted_spiral, move_on_fixed_spiral
from ..spirals.moves import length
from .noise import NOISES
from .population import Scored, pick
from .task import Masked, Search, Task

# An iteration has N(N − 1)/2 trials. They are made in blocks of about this many coordinates a run.
BLOCK = 2**13


@dataclass(frozen=True)
class EmperorPenguinsColony:
    """Every penguin tries a spiral step towards each warmer one. The defaults are as printed.

    `heat`, `attenuation` and `mutation` are starting values, and each is multiplied by its `_rate`
    after every iteration. `mutation` is a share of each variable's range.

    With `frame="origin"` the move is Eq. 18, in the problem's own units, with angles from `angle`.
    With `frame="colony"` the spiral winds about the centroid and through both penguins, in the unit
    box; distances are shares of its diagonal; and the rates apply per hundredth of the budget.

    `survival` is "merge" (the best of parents and trials) or "replace" (each takes its best trial).
    """

    population: int = 20
    spiral: Spiral = field(default_factory=Logarithmic)
    frame: str = "origin"
    angle: str = "arctan"
    heat: float = float(radiated_power())  # Eq. 6
    heat_rate: float = 0.98
    attenuation: float = 1.0
    attenuation_rate: float = 1.02
    mutation: float = 0.02
    mutation_rate: float = 0.85
    noise: str = "uniform"
    survival: str = "merge"

    def __post_init__(self) -> None:
        whole("population", self.population, 2)
        if not isinstance(self.spiral, Spiral):
            raise TypeError(
                f"spiral must be one of penguinlib.spirals, not {self.spiral!r}. "
                "For a function r(θ) of your own, pass penguinlib.spirals.Custom(r)."
            )
        one_of("frame", self.frame, ["origin", "colony"])
        one_of("angle", self.angle, ["arctan", "arctan2"])
        one_of("noise", self.noise, NOISES)
        one_of("survival", self.survival, ["merge", "replace"])
        for name in ("heat", "attenuation", "mutation"):
            number(name, getattr(self, name), 0, 1e12)
            positive(f"{name}_rate", getattr(self, f"{name}_rate"))

    def search(self, task: Task, rng: Generator) -> Search:
        """Algorithm 1 of the paper."""
        size, as_printed = self.population, self.frame == "origin"
        # The algorithm's own coordinates: the problem's, or those of the unit box.
        own = task if as_printed else task.unit_box()
        place = np.asarray if as_printed else task.from_unit

        start = own.sample(rng, size)
        colony = Scored(start, (yield place(start))).fittest(size)
        task.report(points=place(colony.points))
        for progress in task.iterations():
            age = task.iteration - 1 if as_printed else 100 * progress
            phi = _aged(self.mutation, self.mutation_rate, age) * own.span
            moved = Scored(colony.points[:, :1], np.full((task.runs, 1), np.inf))
            for cold, warm in _pairs(size, task.dim):
                trials = self._spiral_step(colony.points, cold, warm, age)
                trials = own.clip(trials + phi * NOISES[self.noise](rng, trials.shape))  # Eq. 19
                # As printed, equal costs make no trial, so a colony on a plateau stands still.
                warmer = colony.costs[:, warm] < colony.costs[:, cold]
                costs = yield Masked(trials, warmer) if as_printed else place(trials)
                best = _best_trials(costs, cold, warm)
                moved = moved.join(pick(trials, best), pick(costs, best))
            if self.survival == "merge":
                colony = colony.join(moved.points, moved.costs)
            else:
                colony = colony.replace(moved.costs < np.inf, moved.points, moved.costs)
            colony = colony.fittest(size)
            task.report(points=place(colony.points))

    def _spiral_step(self, points: Array, cold: Array, warm: Array, age: Array | int) -> Array:
        """Where each cold penguin gets to on its way to its warm partner."""
        # With the short axis of variables outermost in memory, NumPy's inner loops are long.
        x_i, x_j = (points.T.take(index, axis=1).T for index in (cold, warm))
        distance = length(x_j - x_i)[..., None]
        if self.frame == "colony":
            distance /= math.sqrt(points.shape[-1])
        heat = _aged(self.heat, self.heat_rate, age)
        mu = _aged(self.attenuation, self.attenuation_rate, age)
        q = np.minimum(1, attenuated(heat, distance, mu))[..., 0]  # Eq. 11, cut off at 1
        if self.frame == "colony":
            centroid = points.mean(axis=1, keepdims=True)
            return move_on_fitted_spiral(self.spiral, x_i, x_j, q, centroid)
        return move_on_fixed_spiral(self.spiral, x_i, x_j, q, full_turn=self.angle == "arctan2")


def repaired(spiral: Spiral) -> EmperorPenguinsColony:
    """The reading that is indifferent to the origin, the units and a constant added to the cost."""
    return EmperorPenguinsColony(
        spiral=spiral, frame="colony", heat=1.0, attenuation_rate=0.98, mutation=0.5
    )


def _aged(start: float, rate: float, age: Array | int) -> Array:
    """start·rate^age, levelled off long before a growing value could overflow."""
    return start * np.exp(np.minimum(age * math.log(rate), 200))


def _pairs(size: int, dim: int) -> Iterator[tuple[Array, Array]]:
    """Blocks of every pair (cold, warm) with warm < cold. No cold penguin spans two blocks."""
    rows = max(1, BLOCK // (size * dim))
    for first in range(1, size, rows):
        cold, warm = np.nonzero(np.arange(first, size)[:rows, None] > np.arange(size))
        yield cold + first, warm


def _best_trials(costs: Array, cold: Array, warm: Array) -> Array:
    """For each cold penguin in a block, the index of its cheapest trial."""
    table = np.full((len(costs), cold[-1] - cold[0] + 1, cold[-1]), np.inf)
    table[:, cold - cold[0], warm] = costs
    return np.flatnonzero(warm == 0) + table.argmin(axis=-1)
