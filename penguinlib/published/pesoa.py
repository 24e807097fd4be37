"""The experiments of the PeSOA paper (Gheraibia et al., 2019)."""

from dataclasses import replace

from ..algorithms.catalogue import method
from ..problems import problem
from .experiment import Saved

READINGS = ["pesoa:printed", "pesoa:repaired"]
RIVALS = ["pso", "abc", "ba", "ga", "de", "cs"]
COLUMNS = {rival: rival.upper() for rival in RIVALS[:-1]} | dict.fromkeys(READINGS, "PeSOA")

# F01 to F20. The paper gives no domains, nor the dimension of Ackley, quartic, Schwefel or Sphere.
PROBLEMS = [
    *map(
        problem, ["hartmann3", "hartmann6", "kowalik", "shekel5", "shekel7", "shekel10", "branin"]
    ),
    problem("ackley", 30),
    *(problem("griewank", dim) for dim in (10, 20, 30)),
    problem("quartic", 30),
    *(problem(name, dim) for name in ("rastrigin", "rosenbrock") for dim in (10, 20, 30)),
    problem("schwefel226", 30),
    problem("sphere", 30),
]

# The budget is ours: 100 cycles of five dives by the paper's 200 penguins.
# Each rival has 50 members.
TABLE_3 = Saved(
    [*(replace(method(rival, population=50), name=rival) for rival in RIVALS), *READINGS],
    PROBLEMS,
    runs=10,
    max_evals=100_000,
    name="pesoa-table-3",
)

FIVE = [problem(name, 10) for name in ("ackley", "sphere", "rastrigin", "rosenbrock", "griewank")]

# Section 4.1, as (groups, members of each)
SIZES = {
    "groups": [(groups, 40) for groups in (2, 3, 4, 5, 7, 10, 15, 20, 30, 40, 50)],
    "members": [(5, members) for members in range(5, 101, 5)],
}
SWEEPS = {
    varied: Saved(
        [method(name, groups=k, population=k * each) for name in READINGS for k, each in sizes],
        FIVE,
        runs=10,
        max_iter=20,
        name=f"pesoa-sweep-{varied}",
    )
    for varied, sizes in SIZES.items()
}

SAVED = [TABLE_3, *SWEEPS.values()]
