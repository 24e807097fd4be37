"""The 24 BBOB functions (Hansen, Finck, Ros and Auger, INRIA RR-6829, 2009), from `ioh`."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from .._checks import Array

FUNCTIONS = 24
DOMAIN = [(-5.0, 5.0)]
NAMES = [f"bbob{number}" for number in range(1, FUNCTIONS + 1)]


@dataclass(frozen=True)
class Instance:
    """One function, moved and turned as its `instance` prescribes. It can be pickled."""

    number: int
    instance: int
    dim: int

    @cached_property
    def _ioh(self) -> Any:
        import ioh

        return ioh.get_problem(self.number, self.instance, self.dim, ioh.ProblemClass.BBOB)

    @property
    def argmin(self) -> Array:
        return np.array(self._ioh.optimum.x)

    @cached_property
    def minimum(self) -> float:
        return float(self._ioh.optimum.y)

    def __call__(self, points: Array) -> Array:
        rows = points.reshape(-1, self.dim)
        return np.reshape(self._ioh(rows) if len(rows) else [], points.shape[:-1])

    def __getstate__(self) -> dict[str, int]:
        return {"number": self.number, "instance": self.instance, "dim": self.dim}


@dataclass(frozen=True)
class Suite:
    """All the functions as one problem, so that a single cell runs them side by side.

    Run k meets function k mod 24 + 1, in instance `first` + k div 24. Its cost is the error.
    """

    dim: int
    first: int
    _met: dict[int, Instance] = field(default_factory=dict, repr=False, compare=False)

    def __call__(self, rows: Array, runs: Callable[[], Array]) -> Array:
        present, starts = np.unique(runs(), return_index=True)
        errors, ends = np.empty(len(rows)), [*starts[1:], len(rows)]
        for run, start, end in zip(present.tolist(), starts, ends, strict=True):
            if run not in self._met:
                instance, function = divmod(run, FUNCTIONS)
                self._met[run] = Instance(function + 1, self.first + instance, self.dim)
            met = self._met[run]
            errors[start:end] = met._ioh(rows[start:end])
            errors[start:end] -= met.minimum
        return errors
