"""Pictures and explorers for the Archimedean and hyperbolic spirals."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from matplotlib.patches import Rectangle

from .._checks import Array
from ..problems import problem
from ..spirals import (
    Archimedean,
    Hyperbolic,
    Logarithmic,
    move_on_fitted_spiral,
    move_on_fixed_spiral,
)
from .epc import penguin_controls, polar, walk, walk_on
from .explorer import Explorer, menu, slider
from .plots import decades, landscape, legend
from .style import COLD, FAINT, GREEN, INK, WARM, Picture, colour, picture

SPIRALS = {"epc": Logarithmic(), "mepc1": Archimedean(), "mepc2": Hyperbolic()}
TITLES = {
    "epc": r"EPC: $r = ae^{b\theta}$",
    "mepc1": r"MEPC1: $r = a\theta$",
    "mepc2": r"MEPC2: $r = a/\theta$",
}


def idea(theta_i: float, theta_j: float, q: float) -> Picture:
    """The same step on each spiral."""
    figure, axes = picture("one step on each of three spirals", 3, (10, 3.9), sharey=True)
    shown = {"epc": (-9, 2.4), "mepc1": (0, 2.9), "mepc2": (0.3, 30)}
    for ax, (name, spiral) in zip(axes, SPIRALS.items(), strict=True):
        first, last = shown[name]
        ax.plot(*spiral.point(np.linspace(first, last, 600)), color=FAINT)
        walk_on(ax, spiral, theta_i, theta_j, q)
        ax.set(title=TITLES[name], xlim=(-0.4, 0.5), ylim=(-0.2, 0.6))
        ax.label_outer()
    legend(figure, *axes[0].get_legend_handles_labels())
    return figure


def signs(
    stops: dict[str, dict[str, Callable[[float], float]]], ends: tuple[float, float]
) -> Picture:
    """The stopping angle against Q, for each version of each equation."""
    figure, axes = picture("the stopping angle against Q", len(stops), (9, 3.4), sharey=True)
    q = np.linspace(0, 1, 21)
    for ax, (title, versions) in zip(axes, stops.items(), strict=True):
        ax.axhspan(*ends, color="#EEEEEE", label="between the penguins")
        for (label, stop), tint, line in zip(
            versions.items(), [COLD, WARM], ["-", "--"], strict=True
        ):
            ax.plot(q, [stop(share) for share in q], line, color=tint, lw=2, label=label)
        ax.set(title=title, xlabel="$Q$")
    axes[0].set_ylabel(r"stopping angle $\theta_k$")
    legend(figure, *axes[0].get_legend_handles_labels())
    return figure


def three_spirals() -> Explorer:
    """One step along each spiral, in either reading."""
    figure, axes = picture("three spirals side by side", 3, (10, 3.8))
    whole = np.linspace(0, 1, 200)

    def draw(reading: str, r_i: float, angle_i: int, r_j: float, angle_j: int, q: float) -> None:
        cold, warm = polar(r_i, angle_i), polar(r_j, angle_j)
        move: Callable[..., Array] = move_on_fitted_spiral
        if reading == "printed":
            move = move_on_fixed_spiral
        for ax, (name, spiral) in zip(axes, SPIRALS.items(), strict=True):
            # As dots, since the hyperbolic walk may jump from one branch to the other.
            ax.plot(*move(spiral, cold, warm, whole).T, ".", color=FAINT, ms=4)
            path = move(spiral, cold, warm, q * whole)
            jumps = 1 + np.flatnonzero(np.abs(np.diff(path[:, 0])) > 0.1)
            walk(ax, cold, warm, np.insert(path, jumps, np.nan, axis=0), path[-1])
            ax.set(title=TITLES[name], xlim=(-1.3, 1.3), ylim=(-1.3, 1.3))
            ax.set(xticks=[-1, 0, 1], yticks=[-1, 0, 1])
        axes[0].legend(loc="lower left", fontsize=8)

    return Explorer(
        figure,
        draw,
        reading=menu("reading", ["printed", "repaired"]),
        **penguin_controls(cold=(1.2, 20), warm=(0.5, 85)),
        q=slider("Q", 0.6, 0, 1, 0.05),
    )


def cloud() -> Explorer:
    """Where a cloud of penguins lands after one printed step towards partners in the cloud."""
    figure, axes = picture("a cloud of penguins after one printed step", 3, (10, 3.8))
    unit, noise = np.random.default_rng(0).uniform(-1, 1, (2, 300, 2))

    def draw(x: float, y: float, width: float, q: float, mutation: float) -> None:
        cold = np.array([x, y]) + width / 2 * unit
        for ax, (name, spiral) in zip(axes, SPIRALS.items(), strict=True):
            landed = move_on_fixed_spiral(spiral, cold, cold[::-1], q) + mutation * noise
            ax.plot(*cold.T, ".", color=FAINT, ms=4, label="before")
            ax.plot(*landed.T, ".", color=colour(f"{name}:printed"), ms=4, label="after")
            ax.plot(0, 0, "+", color=INK, ms=10)
            ax.set(title=TITLES[name], xlim=(-3, 3), ylim=(-3, 3), aspect="equal")
            ax.set(xlabel="$x$", ylabel="$y$", xticks=[-2, 0, 2], yticks=[-2, 0, 2])
            ax.legend(loc="lower left", fontsize=8, markerscale=2)

    return Explorer(
        figure,
        draw,
        x=slider("cloud's x", 0, -2, 2, 0.25),
        y=slider("cloud's y", 0, -2, 2, 0.25),
        width=slider("width", 5, 0.5, 6, 0.5),
        q=slider("Q", 1, 0, 1, 0.05),
        mutation=slider("mutation φ", 0, 0, 1, 0.05),
    )


def sweep(errors: pd.DataFrame) -> Picture:
    """Mean errors with a row per function, and a column per (method, mutation)."""
    figure, axes = picture("error against mutation", len(errors), (10, 5), 5, sharex=True)
    for ax, (function, row) in zip(axes, errors.iterrows(), strict=True):
        for method, marker in zip(errors.columns.unique(0), "os", strict=True):
            ax.semilogy(row[method], marker=marker, ms=4, color=colour(method), label=method)
        ax.set_title(function, fontsize=10)
        ax.set_xticks([0.01, 0.05, 0.09])
        decades(ax.yaxis)
    figure.supxlabel("mutation, as a share of the range", fontsize=10)
    figure.supylabel("mean error", fontsize=10)
    legend(figure, *axes[0].get_legend_handles_labels())
    return figure


def two_pulls(reach: float) -> Picture:
    """Booth's function, with the best place within `reach` of the origin, and on the diagonal."""
    figure, (ax,) = picture("the origin and the diagonal on Booth", size=(7.5, 4))
    booth = problem("booth", bounds=(-1.5, 4.5))
    landscape(ax, booth)
    ax.add_patch(Rectangle((-reach, -reach), 2 * reach, 2 * reach, fill=False, color=WARM, lw=2))
    ax.plot([-1.5, 4.5], [-1.5, 4.5], color=GREEN, lw=2)
    near = f"best in the square: {booth([reach, reach]):.1f}"
    ax.plot(reach, reach, "s", color=WARM, ms=8, label=near)
    ax.plot(2, 2, "o", color=GREEN, ms=9, label=f"best on the diagonal: {booth([2, 2]):.0f}")
    ax.set(aspect="equal", title="Booth")
    figure.legend(loc="outside right center", frameon=False)
    return figure
