"""Scoring runs by the share of targets that they reach, as the BBOB workshops do."""

import numpy as np
import pandas as pd

from .._checks import Array
from .results import Cell

TARGETS = np.logspace(2, -8, 51)  # Errors to get down to
BUDGETS = np.geomspace(10, 2000, 24).round(1)  # Evaluations per variable


def reached(errors: Array) -> Array:
    """The share of the targets that each of `errors` reaches."""
    return np.mean(np.asarray(errors)[..., None] <= TARGETS, axis=-1)


def reached_by_budget(cell: Cell) -> pd.Series:
    """The runs' mean share of targets, after the last iteration that fits in each budget."""
    errors = cell.history - cell.problem.minimum
    best = [
        np.min(errors, 0, where=cell.nfev <= b * cell.problem.dim, initial=np.inf) for b in BUDGETS
    ]
    return pd.Series(reached(np.array(best)).mean(axis=1), BUDGETS)
