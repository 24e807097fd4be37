"""SciPy's own differential evolution, as a method that `compare` can run beside ours."""

from concurrent.futures import CancelledError
from queue import SimpleQueue
from threading import Thread
from typing import Any

from numpy.random import Generator
from scipy.optimize import Bounds, differential_evolution

from .._checks import Array
from ..algorithms.catalogue import Method
from ..algorithms.own import OneRun, OneSearch, Own


def _scipy_de(task: OneRun, rng: Generator) -> OneSearch:
    """SciPy insists on calling the objective, so it runs in a thread that waits for our costs."""
    asked: SimpleQueue[Any] = SimpleQueue()
    told: SimpleQueue[Array | None] = SimpleQueue()

    def objective(columns: Array) -> Array:
        asked.put(columns.T)
        if (costs := told.get()) is None:
            raise CancelledError
        return costs

    def solve() -> None:
        try:  # Its defaults, except that it is vectorised, does not polish and does not stop early
            settings = {"vectorized": True, "updating": "deferred", "polish": False, "tol": 0}
            bounds = Bounds(task.lower, task.upper)
            differential_evolution(objective, bounds, maxiter=10**9, rng=rng, **settings)
            asked.put(None)
        except Exception as error:
            asked.put(error)

    Thread(target=solve, daemon=True).start()
    try:
        while (request := asked.get()) is not None:
            if isinstance(request, Exception):
                raise request
            told.put((yield request))
    finally:
        told.put(None)


SCIPY_DE = Method("scipy-de", Own(_scipy_de))
