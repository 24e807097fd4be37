"""The experiments of the EPC paper (Harifi et al., 2019), and ours that go with them."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import pandas as pd

from ..algorithms.catalogue import method
from ..experiments.results import Results
from ..problems import Problem, problem
from ..spirals import Logarithmic
from .experiment import Experiment, Saved
from .printed import table
from .search import Search

READINGS = ["epc:printed", "epc:repaired"]
RIVALS = ["ga", "ica", "pso", "abc", "de", "hs", "iwo", "gwo"]
COLUMNS = {rival: rival.upper() for rival in RIVALS} | dict.fromkeys(READINGS, "EPC")
WIDE_BOX = (-10, 10)  # The box of the first author's pseudo-code, for every function


def problems(dim: int = 5, **changes: Any) -> list[Problem]:
    """The ten functions of Section 4.1. `changes` are passed to `penguinlib.problem`."""
    return [problem(name, dim, **changes) for name in table("epc", 2).index]


TABLE_2 = Experiment(
    RIVALS + READINGS, problems(), runs=30, population=20, max_iter=100, name="epc-table-2"
)

# Every method gets what EPC spends in 100 iterations.
LONG_CONTEST = Saved(
    [*RIVALS, *READINGS, "random"],
    problems(),
    population=20,
    max_evals=20 + 100 * 190,
    name="epc-long-contest",
)

# The printed reading with its spiral shrunk to a point: every trial is the origin plus noise.
COLLAPSED = replace(method("epc:printed", spiral=Logarithmic(a=1e-100)), name="epc:collapsed")

TABLE_4, TABLE_4_COLLAPSED = {}, {}
for _column in table("epc", 4).columns:
    _size, _dim = map(int, _column.split("/"))
    TABLE_4[_column] = Saved(
        READINGS, problems(_dim), population=_size, max_iter=300, name=f"epc-table-4-{_size}x{_dim}"
    )
    TABLE_4_COLLAPSED[_column] = replace(
        TABLE_4[_column],
        methods=[COLLAPSED],
        problems=[problem("sphere", _dim, WIDE_BOX)],
        name=f"epc-collapsed-{_size}x{_dim}",
    )

# One run to a cell. Each of EPC's at 1000/1000 evaluates fifty million points of 1000 variables.
TABLE_5, TABLE_10, ONE_ITERATION = {}, {}, {}
for _column in table("epc", 5).columns:
    _size, _dim = map(int, _column.split("/"))
    TABLE_5[_column] = _large = Saved(
        READINGS if _size == 100 else READINGS[1:],
        problems(_dim),
        runs=1,
        population=_size,
        max_iter=100,
        name=f"epc-table-5-{_size}x{_dim}",
        partial=_size == 1000,
    )
    _whole = replace(_large, partial=False)
    if _size == _dim:
        TABLE_10[_column] = replace(
            _whole, methods=["pso", "de"], name=f"epc-table-10-{_size}x{_dim}"
        )
    if _large.partial:
        ONE_ITERATION[_column] = replace(_whole, max_iter=1, name=f"epc-iteration-{_size}x{_dim}")


def published_large_costs() -> pd.DataFrame:
    """What Tables 8 and 9 rank: a row for each size and function, with PSO, DE and EPC."""
    five, ten = table("epc", 5), table("epc", 10)
    sizes = {
        size: pd.DataFrame({"PSO": ten[f"PSO {size}"], "DE": ten[f"DE {size}"], "EPC": five[size]})
        for size in TABLE_10
    }
    return pd.concat(sizes)


def large_costs(found: Iterable[Results]) -> pd.DataFrame:
    """The same from our runs, with the repaired reading, for the rows that have all three."""
    costs: dict[str, dict[tuple[str, str], float]] = {"pso": {}, "de": {}, "epc:repaired": {}}
    for cell in (cell for results in found for cell in results.cells if cell.method in costs):
        size = f"{cell.problem.dim}/{cell.problem.dim}"
        costs[cell.method][size, cell.problem.function] = cell.best.mean()
    return pd.DataFrame(costs).dropna().rename(columns=COLUMNS)


# What the paper leaves open. The printed reading's choice comes first.
_choices: dict[str, list[Any]] = {
    "frame": ["origin", "colony"],
    "angle": ["arctan", "arctan2"],
    "a": [0.2, 1e-100, 1e-3, 1.0, 3.0],
    "b": [0.5, 0.1, 2.0, 8.0],
    "heat": [280.588, 1.0],
    "heat_rate": [0.98, 0.9, 1.0],
    "attenuation": [1.0, 0.1, 10.0],
    "attenuation_rate": [1.02, 0.98],
    "mutation": [0.02, 0.005, 0.05, 0.2, 0.5],
    "mutation_rate": [0.85, 0.2, 0.8, 0.9, 0.98],
    "noise": ["uniform", "normal", "levy"],
    "survival": ["merge", "replace"],
}


SEARCH = Search(
    "epc",
    _choices,
    boxes={"stated": problems(), "wide": problems(bounds=WIDE_BOX)},
    published=table("epc", 2)["EPC"],
    at_random=123,
    floor=1e-16,
)

SAVED = [LONG_CONTEST, *TABLE_4.values(), *TABLE_4_COLLAPSED.values(), *SEARCH.saved.values()]
SAVED += [*TABLE_5.values(), *TABLE_10.values(), *ONE_ITERATION.values()]
