"""The experiments of the EPC paper (Harifi et al., 2019), and ours that go with them."""

from dataclasses import replace
from typing import Any

from ..algorithms.catalogue import method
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


TABLE_2 = Experiment(RIVALS + READINGS, problems(), runs=30, population=20, max_iter=100)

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
