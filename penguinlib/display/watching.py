"""Watching one run on a landscape."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ..algorithms.catalogue import Method, resolve
from ..optimize.loop import Loop
from ..problems import Problem
from .plots import landscape
from .style import INK, colour

State = dict[str, Any]


def record(method: str | Method, problem: Problem, iterations: int, seed: Any = 0) -> list[State]:
    """What the method reports at the start and after each iteration, with the best cost so far."""
    states: list[State] = []
    loop = Loop(problem, problem.bounds, max_iter=iterations)
    loop.task.watch = lambda state: states.append(
        {name: value[0].copy() for name, value in state.items()} | {"best": loop.fun[0]}
    )
    loop.run(resolve(method, {}).algorithm, np.random.default_rng(seed))
    return states


def colony(ax: Axes, method: str, problem: Problem, state: State) -> None:
    """The penguins of one state, on the landscape."""
    landscape(ax, problem)
    ax.plot(*state["points"].T, "o", color=colour(method), mec="white", mew=0.6, label="penguins")
    ax.plot(0, 0, "+", color=INK, ms=13, mew=1, zorder=1.5, label="origin")
