"""The settings of an experiment, and its stored results if it is too long to run live."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
import pandas as pd

from ..algorithms.catalogue import Method, resolve
from ..experiments.compare import compare
from ..experiments.results import Cell, Results
from ..problems import Problem

RESULTS = Path(__file__).parent / "results"


@dataclass(frozen=True)
class Experiment:
    """The arguments of a call to `compare`. Vary one with `dataclasses.replace`."""

    methods: Sequence[str | Method]
    problems: Sequence[Problem]
    runs: int = 30
    population: int | None = None
    max_iter: int | None = None
    max_evals: int | None = None
    seed: int = 0

    def run(self, *, workers: int = -1, progress: bool = True) -> Results:
        """Run it, by default on every core. Ctrl-C stops the caller too, so no table has holes."""
        results = compare(
            self.methods,
            self.problems,
            runs=self.runs,
            population=self.population,
            max_iter=self.max_iter,
            max_evals=self.max_evals,
            seed=self.seed,
            workers=workers,
            progress=progress,
        )
        if results.interrupted:
            raise KeyboardInterrupt
        return results


@dataclass(frozen=True)
class Saved(Experiment):
    """An experiment whose results ship with the library, in a file called `name`.

    If it is `timed`, each cell's processor time is stored too. With `curves`, so is its median
    progress, in a second file.
    """

    name: str = field(kw_only=True)
    timed: bool = field(default=False, kw_only=True)
    curves: bool = field(default=False, kw_only=True)

    @property
    def path(self) -> Path:
        return RESULTS / f"{self.name}.csv"

    def save(self, workers: int = -1) -> None:
        """Run the experiment and store its results."""
        results = self.run(workers=workers)
        frame = results.frame
        if self.timed:
            frame["seconds"] = np.repeat([round(c.seconds, 4) for c in results.cells], self.runs)
        _write(frame, self.path)
        if self.curves:
            medians = [np.median(cell.history, axis=1) for cell in results.cells]
            _write(pd.DataFrame(medians), self.path.with_suffix(".curves.csv"))

    def medians(self) -> Results:
        """The stored curves, as results with one run per cell: the median at each iteration."""
        curves = pd.read_csv(self.path.with_suffix(".curves.csv")).to_numpy()[..., None]
        cells = zip(self.load().cells, curves, strict=True)
        unknown = np.full(curves.shape[1:], np.nan)
        return Results(tuple(replace(cell, history=curve, nfev=unknown) for cell, curve in cells))

    def load(self) -> Results:
        """The stored results. They have each run's final cost, but not its history or its point."""
        stored = pd.read_csv(self.path)
        rows = stored.groupby(["method", "problem", "dim"]).indices
        nfev, best = stored["nfev"].to_numpy(), stored["best"].to_numpy()
        cells = []
        for name in (resolve(method, {}).name for method in self.methods):
            for problem in self.problems:
                runs = rows[name, problem.name, problem.dim]
                unknown = np.full((len(runs), problem.dim), np.nan)
                seconds = stored.at[runs[0], "seconds"] if self.timed else np.nan
                cells.append(
                    Cell(name, problem, nfev[None, runs], best[None, runs], unknown, seconds)
                )
        return Results(tuple(cells))

    def check(self, method: str, problem: str) -> None:
        """Run one cell again, and raise an error unless it gives the stored costs."""
        stored = self.load()[method, problem]
        chosen = [m for m in self.methods if resolve(m, {}).name == method]
        alone = replace(self, methods=chosen, problems=[stored.problem])
        again = alone.run(workers=1, progress=False).cells[0]
        stale = f"{self.name} is out of date: run `python -m penguinlib.published {self.name}`."
        np.testing.assert_allclose(again.best, stored.best, rtol=1e-4, atol=1e-12, err_msg=stale)


def _write(frame: pd.DataFrame, path: Path) -> None:
    partial = path.with_suffix(".partial")  # An interruption leaves the old file whole.
    frame.to_csv(partial, index=False, float_format="%.10g", lineterminator="\n")
    partial.replace(path)
