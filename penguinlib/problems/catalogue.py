"""Test functions by name, with their usual domains and the places of their minima."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from . import fixed, scalable
from .minima import Formula, Locator, at, near, separable


@dataclass(frozen=True)
class Definition:
    """A formula, its usual `domain`, and a way to `locate` its minimum in a box.

    The last pair of `domain` serves for all further variables. A `noisy` function has a uniform
    number from [0, 1) added to each cost.
    """

    formula: Formula
    domain: Sequence[tuple[float, float]]
    locate: Locator
    least_dim: int = 1
    noisy: bool = False


def _known_near(formula: Formula, side: tuple[float, float], *place: float) -> Definition:
    return Definition(formula, [side], near(formula, *place), len(place))


_ORIGIN = at(rest=0)
_MICHALEWICZ = separable(scalable.michalewicz_term, lambda i, largest: 1 / (16 * i * largest))
_SCHWEFEL = separable(scalable.schwefel_term, lambda i, largest: 0.25)

CATALOGUE = {
    "ackley": Definition(scalable.ackley, [(-32.768, 32.768)], _ORIGIN),
    "sphere": Definition(scalable.sphere, [(-5.12, 5.12)], _ORIGIN),
    "rosenbrock": Definition(scalable.rosenbrock, [(-5, 10)], at(rest=1), 2),
    "rastrigin": Definition(scalable.rastrigin, [(-5.12, 5.12)], _ORIGIN),
    "griewank": Definition(scalable.griewank, [(-600, 600)], _ORIGIN),
    "bukin": Definition(fixed.bukin, [(-15, -5), (-3, 3)], at(-10, 1), 2),
    "bohachevsky": Definition(fixed.bohachevsky, [(-100, 100)], at(0, 0), 2),
    "zakharov": Definition(scalable.zakharov, [(-5, 10)], _ORIGIN),
    "booth": Definition(fixed.booth, [(-10, 10)], at(1, 3), 2),
    "michalewicz": Definition(scalable.michalewicz, [(0, np.pi)], _MICHALEWICZ),
    "hartmann3": _known_near(partial(fixed.hartmann, dim=3), (0, 1), 0.115, 0.556, 0.852),
    "hartmann6": _known_near(
        partial(fixed.hartmann, dim=6), (0, 1), 0.202, 0.150, 0.477, 0.275, 0.312, 0.657
    ),
    "kowalik": _known_near(fixed.kowalik, (-5, 5), 0.193, 0.191, 0.123, 0.136),
    "shekel5": _known_near(partial(fixed.shekel, terms=5), (0, 10), 4, 4, 4, 4),
    "shekel7": _known_near(partial(fixed.shekel, terms=7), (0, 10), 4, 4, 4, 4),
    "shekel10": _known_near(partial(fixed.shekel, terms=10), (0, 10), 4, 4, 4, 4),
    "branin": Definition(fixed.branin, [(-5, 10), (0, 15)], at(np.pi, 2.275), 2),
    "quartic": Definition(scalable.quartic, [(-1.28, 1.28)], _ORIGIN, noisy=True),
    "schwefel226": Definition(scalable.schwefel226, [(-500, 500)], _SCHWEFEL),
}
