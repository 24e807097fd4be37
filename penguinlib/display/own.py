"""Pictures for notebook 7."""

from collections.abc import Callable

import numpy as np

from .._checks import Array
from .explorer import Explorer, slider
from .style import COLD, FAINT, GOLD, GREEN, INK, PINK, SKY, WARM, Picture, picture

TINTS = [COLD, GOLD, GREEN, PINK, SKY, WARM]


def fits(t: Array, y: Array, curves: dict[str, Array]) -> Picture:
    """Measurements, and named curves through them."""
    figure, (ax,) = picture("models against the measurements", size=(8, 3.4))
    ax.plot(t, y, "o", color=INK, ms=3, label="measured")
    for (name, curve), tint in zip(curves.items(), [WARM, COLD], strict=False):
        ax.plot(t, curve, color=tint, label=name)
    ax.set(xlabel="time, s", ylabel="tilt, degrees")
    ax.legend(frameon=False)
    return figure


def tuning() -> Explorer:
    """Why a fit of a frequency has many local minima."""
    t = np.linspace(0, 10, 200)
    frequencies = np.linspace(0.5, 10, 400)
    figure, (waves, misfit) = picture("the misfit against the frequency", 2, (9, 3.6))

    def draw(omega: float, seconds: float) -> None:
        time = t * seconds / 10
        truth, guess = np.cos(6 * time), np.cos(omega * time)
        waves.plot(time, truth, color=INK, lw=1, label="data, at ω = 6")
        waves.plot(time, guess, color=COLD, label="model")
        waves.set(xlabel="time, s", ylabel="signal", ylim=(-1.1, 1.6))
        waves.legend(frameon=False, ncols=2, loc="upper center")
        costs = np.mean((np.cos(frequencies[:, None] * time) - truth) ** 2, axis=1)
        misfit.plot(frequencies, costs, color=INK, lw=1)
        misfit.plot(omega, np.mean((guess - truth) ** 2), "o", color=COLD)
        misfit.set(xlabel="the model's frequency ω", ylabel="mean squared misfit", ylim=(0, 1.6))

    return Explorer(
        figure,
        draw,
        omega=slider("ω", 3.0, 0.5, 10, 0.1),
        seconds=slider("seconds of data", 10.0, 1, 15, 0.5),
    )


def clusters(points: Array, centres: dict[str, Array]) -> Picture:
    """Points, coloured by their nearest centre, for each named set of centres."""
    figure, axes = picture("nests and their nearest centres", len(centres), (9, 3.9), sharey=True)
    for ax, (name, these) in zip(axes, centres.items(), strict=True):
        these = these[np.argsort(these[:, 0])]
        nearest = np.linalg.norm(points[:, None] - these, axis=-1).argmin(axis=1)
        ax.scatter(points[:, 0], points[:, 1], c=[TINTS[k] for k in nearest], s=14)
        ax.plot(*these.T, "X", color=INK, mec="white", ms=12)
        ax.set(xlabel="metres east", ylabel="metres north", title=name)
        ax.label_outer()
    return figure


def gantt(machines: Array, hours: Array, starts: dict[str, Array]) -> Picture:
    """Named schedules: a bar for each step of each job, on its machine's row."""
    figure, axes = picture("schedules", len(starts), (9, 2.1 * len(starts)), 1, sharex=True)
    for ax, (name, start) in zip(axes, starts.items(), strict=True):
        for job, row in enumerate(machines):
            bars = ax.barh(row, hours[job], left=start[job], color=TINTS[job], edgecolor="white")
            ax.bar_label(bars, [job] * len(row), label_type="center", color="white", weight="bold")
        ax.set(ylabel="machine", yticks=range(machines.shape[1]))
        ax.set_title(f"{name}: {(start + hours).max():g} hours", fontsize=10)
    axes[-1].set_xlabel("hours (the number on a bar is its job)")
    return figure


def trials(points: Array, values: Array, truth: Callable[[Array], Array]) -> Picture:
    """An experiment's trials in order, on the true response that the experimenter cannot see."""
    figure, (land, curve) = picture("the trials of an experiment", 2, (9, 3.6))
    grid = np.stack(np.meshgrid(np.linspace(20, 90, 60), np.linspace(1, 12, 60)))
    land.clabel(land.contour(*grid, truth(grid), [20, 40, 60, 75], colors=FAINT), fontsize=8)
    failed, order = np.isnan(values), np.arange(1, len(values) + 1)
    dots = land.scatter(
        points[~failed, 0], points[~failed, 1], c=order[~failed], cmap="viridis_r", s=22, zorder=3
    )
    land.plot(*points[failed].T, "x", color=WARM, label="boiled over")
    land.set(xlabel="temperature, °C", ylabel="hours")
    land.legend(loc="upper left", fontsize=8)
    figure.colorbar(dots, label="trial")
    curve.plot(order, values, "o", color=COLD, ms=4)
    curve.step(order, np.fmax.accumulate(values), where="post", color=WARM, label="best so far")
    curve.set(xlabel="trial", ylabel="measured yield, %")
    curve.legend(frameon=False, loc="lower right")
    return figure
