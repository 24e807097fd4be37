"""Pictures and explorers for the Emperor Penguin Optimizer and its variants."""

from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from scipy.stats import binom

from .._checks import Array
from ..algorithms.catalogue import Method, method
from ..algorithms.epo import operators
from ..experiments.compare import compare
from ..experiments.results import Results
from ..problems import problem
from ..published import epo
from .explorer import Explorer, menu, slider
from .plots import FLOOR, decades, landscape, legend
from .style import COLD, FAINT, GREEN, INK, WARM, Picture, colour, picture, title


def _parents(ax: Any, first: Array, second: Array, names: tuple[str, str]) -> None:
    ax.plot(*first, "o", color=COLD, mec="white", ms=11, label=names[0])
    ax.plot(*second, "^", color=WARM, mec="white", ms=12, label=names[1])


def mixing(old: Array, moved: Array) -> Picture:
    """The corners that an information vector can reach from two parents, on Rastrigin."""
    figure, (ax,) = picture("the information vector in two dimensions", size=(7.5, 3.8))
    rastrigin = problem("rastrigin", bounds=(-2.6, 2.6))
    landscape(ax, rastrigin)
    corners = np.array([old, [old[0], moved[1]], moved, [moved[0], old[1]], old])
    ax.plot(*corners.T, "--", color=INK, lw=1)
    names = f"penguin: cost {rastrigin(old):.0f}", f"its move: cost {rastrigin(moved):.0f}"
    _parents(ax, old, moved, names)
    costs = " or ".join(f"{cost:.0f}" for cost in rastrigin(corners[1::2]))
    ax.plot(*corners[1::2].T, "D", color=GREEN, mec="white", ms=6, label=f"a mixture: cost {costs}")
    ax.set_aspect("equal")
    figure.legend(loc="outside right center", frameon=False)
    return figure


def schedules() -> Explorer:
    """The temperature and the social force over a run, as printed and as released."""
    figure, (heat, force) = picture("the two schedules against f and l", 2, (9, 3.5))
    t = np.arange(0, 99.01, 0.25)

    def draw(f: float, decay: float) -> None:
        heat.plot(t, operators.temperature(t / 100), color=WARM, label="printed: Eq. 1")
        heat.plot(t, operators.released_temperature(t / 100), "--", color=COLD, label="released")
        heat.axhline(0, color=FAINT, zorder=0)
        heat.set(ylabel="temperature $T_A$", ylim=(-12, 12))
        social = operators.social_force(t, f, decay)
        force.plot(t, social, color=WARM, label="printed: Eq. 3")
        force.plot(t, np.sqrt(social), "--", color=COLD, label="released: its root")
        force.axhline(1, color=FAINT, zorder=0)
        force.set(ylabel="social force $S$", ylim=(0, 5.2))
        for ax in (heat, force):
            ax.set(xlabel="iteration $t$", xlim=(0, 100))
            ax.legend(frameon=False, loc="lower left" if ax is heat else "upper right")

    return Explorer(figure, draw, f=slider("f", 3.5, 2, 5, 0.25), decay=slider("l", 6, 2, 50, 1.0))


def landings() -> Explorer:
    """Where one move of one penguin can land, in each reading."""
    figure, axes = picture("where one move can land", 3, (10, 3.9))

    def draw(t: int, away: float) -> None:
        p, best = np.array([1.0, -0.5]) + away, np.array([0.0, 0.0]) + away
        for ax, kind in zip(axes, epo.KINDS, strict=True):
            algorithm: Any = method(f"epo:{kind}").algorithm
            many = np.tile(p, (1500, 1))
            landed = algorithm.move(np.random.default_rng(0), many, best, t, t / 100) - away
            ax.plot(*landed.T, ".", color=GREEN, ms=2, alpha=0.5)
            _parents(ax, p - away, best - away, ("penguin", "best point"))
            inside = np.mean(np.abs(landed).max(axis=1) <= 10)
            ax.set_title(f"{kind}: {inside:.0%} in view", fontsize=11)
            ax.set(xlim=(-10, 10), ylim=(-10, 10), xticks=[-10, 0, 10], yticks=[-10, 0, 10])
            ax.set(aspect="equal", xlabel="$x_1$ from the best point")
        axes[0].set_ylabel("$x_2$ from the best point")
        axes[0].legend(loc="upper left", fontsize=9)

    return Explorer(
        figure,
        draw,
        t=slider("iteration", 5, 0, 99),
        away=slider("both moved from the origin by", 0, -10, 10, 0.5),
    )


def threshold() -> Explorer:
    """Which coordinates twenty information vectors take from the move, and how many to expect."""
    figure, (grid, law) = picture("the threshold", 2, (9, 3.5))

    def draw(value: float, dim: int) -> None:
        rng, counts = np.random.default_rng(0), np.arange(dim + 1)
        taken = operators.information_vector(rng, np.ones((20, dim)), np.zeros(dim), value)
        edges = np.arange(dim + 1) + 0.5, np.arange(21) + 0.5
        grid.pcolormesh(*edges, taken, cmap="Oranges", vmin=-0.1, vmax=1.4, edgecolors="white")
        grid.set(xlabel="coordinate", ylabel="information vector", yticks=[1, 10, 20])
        grid.set_title("dark: taken from the move", fontsize=10)
        chance = binom.pmf(counts, dim, 1 - value)
        law.bar(counts, chance, color=[FAINT, *[WARM] * (dim - 1), FAINT])
        law.set(xlabel="coordinates taken from the move", ylabel="probability", ylim=(0, 1))
        law.set_title(f"grey: a copy of a parent, {chance[0] + chance[-1]:.1%} in all", fontsize=10)
        for ax in (grid, law):
            ax.locator_params(axis="x", integer=True)

    return Explorer(
        figure, draw, value=slider("threshold", 0.6, 0, 1, 0.05), dim=slider("variables", 10, 2, 20)
    )


def threshold_sweep(errors: pd.DataFrame) -> Picture:
    """Mean errors with a row per function, and a column per (reading, threshold)."""
    figure, axes = picture("error against the threshold", len(errors), (10, 3.2))
    for ax, (name, row) in zip(axes, errors.iterrows(), strict=True):
        for reading, line in zip(errors.columns.unique(0), ["o-", "s--"], strict=True):
            ax.semilogy(row[reading], line, color=colour(reading), ms=4, label=reading)
        ax.set(title=title(name), xlabel="threshold")
        decades(ax.yaxis)
    axes[0].set_ylabel("mean error")
    legend(figure, *axes[0].get_legend_handles_labels())
    return figure


def blends(best: Array, moved: Array, points: dict[str, Array]) -> Picture:
    """Where each version of the weighted sum puts its point."""
    figure, (ax,) = picture("the weighted sum of two points", size=(7.5, 3.4))
    ax.plot(*np.transpose([best, moved]), color=FAINT)
    ax.plot(*np.transpose([best, [0, 0]]), ":", color=FAINT)
    ax.plot(0, 0, "+", color=INK, ms=12, label="origin")
    _parents(ax, moved, best, ("move $Y$", "best point $B$"))
    for (label, point), marker in zip(points.items(), "Ds", strict=False):
        ax.plot(*point, marker, color=GREEN if marker == "D" else INK, ms=8, label=label)
    ax.set(xlabel="$x_1$", ylabel="$x_2$", aspect="equal")
    figure.legend(loc="outside right center", frameon=False)
    return figure


@cache
def _dragged(name: str, shift: float) -> Results:
    methods: list[str | Method] = ["epoiv:released", "epowiv:released", epo.corrected("epowiv")]
    chosen = problem(name, 10, shift=shift)
    return compare(methods, chosen, runs=5, population=10, max_iter=12, progress=False)


def drag() -> Explorer:
    """Short runs in ten dimensions, as the optimum is dragged away from the origin."""
    figure, (land, curve) = picture("dragging the optimum off the origin", 2, (9, 3.8))

    def draw(name: str, percent: float) -> None:
        cells = _dragged(name, percent / 100).cells
        landscape(land, problem(name, shift=percent / 100))
        land.plot(0, 0, "+", color=INK, ms=14)
        land.set_title("each run's best point, in two of ten variables", fontsize=10)
        for cell, line, marker in zip(cells, ["-", "-", "-."], "osx", strict=True):
            land.plot(*cell.x[:, :2].T, marker, color=colour(cell.method), ms=5)
            error = np.maximum(np.median(cell.history, axis=1), FLOOR)
            style = {"color": colour(cell.method), "marker": marker, "ms": 4, "ls": line}
            curve.semilogy(error, label=cell.method, **style)
        curve.set(xlabel="iteration", ylabel="median error", ylim=(FLOOR / 10, 1e4))
        curve.legend(frameon=False, loc="lower left", fontsize=9)

    return Explorer(
        figure,
        draw,
        name=menu("function", ["ackley", "sphere", "rastrigin"]),
        percent=slider("optimum moved by % of the range", 0, 0, 30, 0.5),
    )


def box_plots(results: Results) -> Picture:
    """The spread of the final errors, with a panel per problem."""
    table = results.mean()
    figure, axes = picture("box plots of the final errors", len(table), (10, 9.5), 5)
    for ax, name in zip(axes, table.index, strict=True):
        errors = [np.maximum(results[each, name].errors, FLOOR) for each in table]
        drawn = ax.boxplot(errors, widths=0.6, patch_artist=True, flierprops={"ms": 2})
        for each, box, median in zip(table, drawn["boxes"], drawn["medians"], strict=True):
            box.set(facecolor=colour(each), edgecolor=colour(each), alpha=0.55)
            median.set(color=colour(each), lw=2.5)
        ax.set(yscale="log", xticks=[])
        ax.set_title(title(name), fontsize=9)
        decades(ax.yaxis)
    figure.supylabel("final error", fontsize=10)
    legend(figure, drawn["medians"], list(table))
    return figure


def scaling(measured: dict[str, pd.DataFrame]) -> Picture:
    """Measures against a size on log scales, beside lines of slope 1 and 2."""
    figure, axes = picture("time and memory against size", len(measured), (9, 3.5))
    for ax, (measure, table) in zip(axes, measured.items(), strict=True):
        factors = table.index.to_numpy(dtype=float)
        for (varied, values), tint, marker in zip(
            table.items(), [COLD, WARM, GREEN], "os^", strict=False
        ):
            ax.loglog(values / values.iloc[0], marker=marker, color=tint, label=varied)
        ax.loglog(factors, factors, ":", color=INK, label="in proportion")
        ax.loglog(factors, factors**2, "--", color=FAINT, label="as the square")
        ax.set(
            xlabel="size, as a multiple of the smallest", ylabel=f"{measure} ÷ the smallest size's"
        )
        ax.set_xticks(factors, [f"{factor:g}" for factor in factors])
        ax.set_xticks([], minor=True)
    legend(figure, *axes[0].get_legend_handles_labels())
    return figure
