"""A search that its user drives, for costs that no Python function can give."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from scipy.optimize import OptimizeResult

from .._checks import Array, box, flag
from ..algorithms.catalogue import Chosen
from .constraints import from_scipy
from .grid import combined_steps
from .loop import Loop
from .objective import as_costs
from .single import chosen_method, first_guess, outcome

_TOLD = "tell needs {count} real numbers, one for each point of the last ask, but it got {came}."


class AskTell:
    """Ask for points, find their costs by any means, and tell them, until it is `done`.

    The arguments are those of `minimize`, and with the same seed so is the result. With `maximize`,
    greater values are better. Tell NaN for a trial that failed. Points that break the `constraints`
    are asked for too.

    To go on another day, keep the seed and the costs. A new search with the same arguments, told
    the same costs, is back where this one was.

    Examples
    --------
    >>> search = AskTell([(-5, 5), (-5, 5)], max_evals=2000, rng=0)
    >>> while not search.done:
    ...     points = search.ask()
    ...     search.tell([(x - 1) ** 2 + y**2 for x, y in points])
    >>> abs(search.result.x.round(3))
    array([1., 0.])
    """

    def __init__(
        self,
        bounds: Any,
        method: Chosen = "huddle",
        *,
        x0: Any = None,
        max_evals: int | None = None,
        max_iter: int | None = None,
        population: int | None = None,
        options: Mapping[str, Any] | None = None,
        constraints: Any = (),
        integrality: Any = None,
        steps: Any = None,
        maximize: bool = False,
        rng: int | np.random.Generator | None = None,
    ) -> None:
        flag("maximize", maximize)
        chosen, bounds = chosen_method(method, population, options), box(bounds)
        self._name = chosen.name
        self._loop = Loop(
            None,
            bounds,
            max_evals=max_evals,
            max_iter=max_iter,
            constraints=from_scipy(constraints, len(bounds)),
            steps=combined_steps(len(bounds), steps, integrality),
            x0=first_guess(x0, bounds),
            sign=-1 if maximize else 1,
        )
        self._loop.start(chosen.algorithm, np.random.default_rng(rng))

    @property
    def done(self) -> bool:
        """Whether the budget is used, or the method has ended."""
        return self._loop.asked is None

    @property
    def result(self) -> OptimizeResult:
        """What `minimize` would return, for the costs told so far."""
        return outcome(self._loop, self._name)

    def ask(self) -> Array:
        """The next points, a row each. Until they are told, asking again gives the same ones."""
        return self._asked().copy()

    def tell(self, costs: Any) -> None:
        """Give the costs of the points of `ask`, in their order. After an error, tell again."""
        self._loop.tell(as_costs(costs, len(self._asked()), _TOLD))

    def _asked(self) -> Array:
        if self._loop.asked is None:
            raise RuntimeError("The search is done: see its result, or begin one with more budget.")
        return self._loop.asked
