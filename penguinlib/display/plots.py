"""Pictures of any comparison."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, NullLocator

from ..experiments.results import Results
from ..experiments.stats import nemenyi
from ..problems import Problem
from .style import FAINT, INK, Picture, colour, dashes, picture, title

FLOOR = 1e-18  # A log scale has no zero, so smaller errors are drawn here.


def landscape(ax: Axes, problem: Problem) -> None:
    """Shade a problem in two variables, darker where it is cheaper, and star its minimum."""
    x, y = np.meshgrid(*(np.linspace(lower, upper, 90) for lower, upper in problem.bounds))
    costs = problem(np.stack([x, y], axis=-1))
    levels = np.unique(np.quantile(costs, np.linspace(0, 1, 9) ** 2))
    shades = [str(grey) for grey in np.linspace(0.68, 1, len(levels) - 1)]
    ax.contourf(x, y, costs, levels, colors=shades)
    ax.plot(*problem.argmin, "*", color="#F0E442", mec=INK, ms=16, label="minimum")
    ax.set(xlabel="$x_1$", ylabel="$x_2$", xlim=problem.bounds[0], ylim=problem.bounds[1])


def landscapes(problems: Sequence[Problem]) -> Picture:
    """Several problems in two variables."""
    size = (10, 2.2 * -(-len(problems) // 5))
    figure, axes = picture("the test functions in two variables", len(problems), size, 5)
    for ax, problem in zip(axes, problems, strict=True):
        landscape(ax, problem)
        ax.lines[0].set_markersize(10)
        ax.set_title(title(problem.name), fontsize=10)
        ax.tick_params(labelsize=8)
    return figure


def decades(axis: Any) -> None:
    """Give a logarithmic axis a few labelled decades and no clutter."""
    low, high = np.log10(axis.get_view_interval())
    if high - low < 2:
        axis.set_view_interval(10 ** np.floor(low), 10 ** np.ceil(high), ignore=True)
    axis.set_major_locator(LogLocator(numticks=4))
    axis.set_minor_locator(NullLocator())


def convergence(
    results: Results, problems: Sequence[str] | None = None, against: str = "evaluations"
) -> Picture:
    """The median run's error against "evaluations" or "iterations", with a panel per problem."""
    table = results.mean()
    names = list(table.index if problems is None else problems)
    columns = min(len(names), 5)
    size = (10, 1.2 + 2.1 * -(-len(names) // columns))
    figure, axes = picture(f"error against {against}", len(names), size, columns)
    for ax, name in zip(axes, names, strict=True):
        for method in table.columns:
            cell = results[method, name]
            error = np.maximum(np.median(cell.history, axis=1) - cell.problem.minimum, FLOOR)
            x = {"evaluations": cell.nfev.mean(axis=1), "iterations": np.arange(len(error))}
            width = 2 if ":" in method else 1.2
            ax.semilogy(x[against], error, dashes(method), color=colour(method), lw=width)
        ax.set_title(title(name), fontsize=10)
        if against == "evaluations":  # Methods may spend very different amounts.
            ax.set_xscale("log")
            ax.xaxis.set_minor_locator(NullLocator())
        decades(ax.yaxis)
    for ax in axes[-columns:]:
        ax.set_xlabel(against)
    figure.supylabel("median error", fontsize=10)
    legend(figure, axes[0].lines, list(table.columns))
    return figure


def error_panels(results: Results, judged: pd.DataFrame | None = None) -> Picture:
    """Each method's mean error, with a panel per problem, beside the published ones in `judged`."""
    errors = results.mean_error().clip(lower=FLOOR)
    rows = -(-len(errors) // 5)
    size = (10, 0.7 + rows * (0.7 + 0.2 * errors.shape[1]))
    figure, axes = picture("mean error by method", len(errors), size, 5, sharey=True)
    printed = {}
    if judged is not None:
        printed = judged.set_index(["method", "function"])["published"].astype(float).to_dict()
    for ax, (name, row) in zip(axes, errors.iterrows(), strict=True):
        for y, (method, ours) in enumerate(row.items()):
            problem = results[method, name].problem
            theirs = printed.get((method, title(name)), np.nan) - problem.minimum
            if theirs >= 0:
                ax.plot([ours, max(theirs, FLOOR)], [y, y], color=FAINT, lw=1)
                ax.plot(max(theirs, FLOOR), y, "o", mfc="white", mec=INK, ms=7)
            elif theirs < 0:
                ax.plot(0.03, y, "x", color=INK, transform=ax.get_yaxis_transform())
            ax.plot(ours, y, "o", color=colour(method), ms=5)
        ax.set_xscale("log")
        ax.set_title(title(name), fontsize=10)
        ax.set_yticks(range(len(row)), row.index)
        ax.set_ylim(len(row) - 0.5, -0.5)
        decades(ax.xaxis)
    figure.supxlabel("mean error (cost less the true minimum)", fontsize=10)
    if printed:
        marks = [
            Line2D([], [], ls="", marker=marker, mec=INK, mfc=face)
            for marker, face in [("o", INK), ("o", "white"), ("x", INK)]
        ]
        legend(figure, marks, ["ours", "published", "published below the minimum"])
    return figure


def ranks(tables: dict[str, pd.DataFrame]) -> Picture:
    """Mean ranks in each named table. The band is what Nemenyi's test cannot tell from the best."""
    height = 1.1 + 0.26 * max(table.shape[1] for table in tables.values())
    size = (min(10, 5 * len(tables)), height)
    figure, axes = picture("mean ranks and the critical difference", len(tables), size)
    for ax, (heading, table) in zip(axes, tables.items(), strict=True):
        test = nemenyi(table)
        order = test.ranks.sort_values(kind="stable")
        ax.axvspan(order.min(), order.min() + test.critical_difference, color="#E8E8E8")
        colours = [colour(name.lower()) for name in order.index]
        ax.scatter(order, list(order.index), c=colours, zorder=3)
        ax.set(xlabel="mean rank (1 is best)", xlim=(0.7, len(order) + 0.3))
        ax.set_title(heading, fontsize=10)
        ax.invert_yaxis()
    return figure


def growth(factors: pd.DataFrame) -> Picture:
    """By what factor each method's (column's) error grew on each problem (row)."""
    figure, (ax,) = picture("how the errors grow", size=(8, 1.3 + 0.26 * factors.shape[1]))
    typical = np.exp(np.log(factors).mean()).sort_values()
    ax.axvline(1, color=FAINT, zorder=0)
    for method, mean in typical.items():
        ax.plot(factors[method], [method] * len(factors), "o", color=colour(method), alpha=0.6)
        ax.plot(mean, method, "|", color=INK, ms=16, mew=2)
    ax.set(xscale="log", xlabel="error with the optimum moved ÷ error with it in place")
    ax.margins(y=0.5 / len(typical))
    legend(figure, ax.lines[1:3], ["one function", "geometric mean"])
    return figure


def legend(figure: Picture, handles: Any, labels: Sequence[str]) -> None:
    """One legend above all panels."""
    columns = len(labels) if len(labels) <= 6 else -(-len(labels) // 2)
    figure.legend(handles, labels, loc="outside upper center", ncols=columns, frameon=False)
