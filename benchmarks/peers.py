"""One run of DE or PSO in each of the other libraries, at our settings. Each returns (cost, nfev).

`python -m benchmarks.peers METHOD` times mealpy, in an environment that need not have penguinlib.
"""

import json
import sys
from collections.abc import Callable
from typing import Any

import numpy as np

from .timing import quickest

RUNS, SIZE, ITERATIONS, DIM, SIDE = 30, 20, 100, 5, 5.12
F, CR, INERTIA, PULL = 0.7, 0.9, 0.7298, 1.4962
Run = tuple[float, int]


def rastrigin(x: Any) -> Any:
    """Of one point, or of columns of points."""
    return 10 * DIM + np.sum(x**2 - 10 * np.cos(2 * np.pi * x), axis=0)


def niapy(method: str, seed: int) -> Run:
    from niapy.algorithms.basic import DifferentialEvolution, ParticleSwarmAlgorithm
    from niapy.problems import Rastrigin
    from niapy.task import Task

    task = Task(Rastrigin(DIM, -SIDE, SIDE), max_evals=SIZE * (ITERATIONS + 1))
    if method == "de":
        algorithm = DifferentialEvolution(SIZE, F, CR, seed=seed)
    else:
        speed = {"min_velocity": -SIDE, "max_velocity": SIDE}
        algorithm = ParticleSwarmAlgorithm(SIZE, PULL, PULL, INERTIA, **speed, seed=seed)
    return algorithm.run(task)[1], task.evals


def mealpy(method: str, seed: int) -> Run:
    from mealpy import DE, PSO, FloatVar

    bounds = FloatVar([-SIDE] * DIM, [SIDE] * DIM)
    if method == "de":
        model = DE.OriginalDE(ITERATIONS, SIZE, wf=F, cr=CR, strategy=0)
    else:
        model = PSO.OriginalPSO(ITERATIONS, SIZE, c1=PULL, c2=PULL, w=INERTIA)
    problem = {"obj_func": rastrigin, "bounds": bounds, "minmax": "min", "log_to": None}
    return model.solve(problem, seed=seed).target.fitness, model.nfe_counter


def scipy(_: str, seed: int) -> Run:
    from scipy.optimize import differential_evolution

    result = differential_evolution(
        rastrigin,
        [(-SIDE, SIDE)] * DIM,
        strategy="rand1bin",
        maxiter=ITERATIONS,
        popsize=SIZE // DIM,
        mutation=F,
        recombination=CR,
        tol=0,
        init="random",
        polish=False,
        vectorized=True,
        updating="deferred",
        rng=seed,
    )
    return result.fun, SIZE * (result.nit + 1)  # Its nfev counts calls, not points.


class PythonRastrigin:
    def fitness(self, x: Any) -> list[float]:
        return [rastrigin(x)]

    def get_bounds(self) -> tuple[list[float], list[float]]:
        return [-SIDE] * DIM, [SIDE] * DIM


def pygmo(method: str, seed: int, compiled: bool = False) -> Run:
    import pygmo as pg

    if method == "de":
        algorithm = pg.de(ITERATIONS, F, CR, variant=7, ftol=0, xtol=0, seed=seed)
    else:
        algorithm = pg.pso(ITERATIONS, INERTIA, 2.05, 2.05, 0.5, 5, neighb_type=1, seed=seed)
    problem = pg.rastrigin(DIM) if compiled else PythonRastrigin()
    final = pg.algorithm(algorithm).evolve(pg.population(problem, SIZE, seed=seed))
    return final.champion_f[0], final.problem.get_fevals()


def measure(peer: Callable[[str, int], Run], method: str) -> list[float]:
    """Seconds for all the runs, their mean cost, and their mean number of evaluations."""
    peer(method, 0)  # Imports are not timed.
    seconds, runs = quickest(lambda: [peer(method, seed) for seed in range(RUNS)], repeats=1)
    if seconds < 2:
        seconds = min(seconds, quickest(lambda: [peer(method, seed) for seed in range(RUNS)])[0])
    return [seconds, *np.mean(runs, axis=0).tolist()]


if __name__ == "__main__":
    print(json.dumps(measure(mealpy, sys.argv[1])))
