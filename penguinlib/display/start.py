"""Pictures for notebook 0."""

import numpy as np

from ..problems import Problem, problem
from .explorer import Explorer, menu, slider
from .plots import FLOOR, landscape
from .style import COLD, INK, WARM, Picture, colour, picture
from .watching import record


def blindfold() -> Explorer:
    """The reader searches a hidden function by hand, and sees only the costs of their guesses."""
    hidden = problem("levy", bounds=(-10, 10), shift=-0.25)
    guesses: dict[tuple[float, float], float] = {}
    figure, (land, curve) = picture("a search by hand", 2, (9, 4.2))

    def draw(view: str, x: float, y: float) -> None:
        cost = guesses.setdefault((x, y), float(hidden([x, y])))
        if view == "shown":
            landscape(land, hidden)
        costs, best = list(guesses.values()), min(guesses, key=guesses.__getitem__)
        land.plot(*np.transpose(list(guesses)), "o", color=COLD, label="your guesses")
        land.plot(*best, "o", color=WARM, label="your best")
        land.plot(x, y, "o", mfc="none", mec=INK, ms=14)
        land.set(xlim=(-10, 10), ylim=(-10, 10), xlabel="$x_1$", ylabel="$x_2$")
        land.set_title(f"the cost at ({x:g}, {y:g}) is {cost:.2f}")
        land.legend(loc="lower right", fontsize=8)
        count = np.arange(1, len(costs) + 1)
        curve.plot(count, costs, "o", color=COLD)
        curve.step(count, np.minimum.accumulate(costs), where="post", color=WARM)
        curve.set(xlabel="evaluations", ylabel="cost", xlim=(0, max(20, len(costs) + 1)))
        curve.set_ylim(0, max(40, 1.1 * max(costs)))
        curve.locator_params(axis="x", integer=True)

    return Explorer(
        figure,
        draw,
        view=menu("landscape", ["hidden", "shown"]),
        x=slider("x₁", 4.0, -10, 10, 0.5),
        y=slider("x₂", 4.0, -10, 10, 0.5),
    )


def first_run(method: str, chosen: Problem, iterations: tuple[int, ...]) -> Picture:
    """A colony at a few iterations, and its best cost throughout."""
    states = record(method, chosen, 100)
    figure, axes = picture("a colony closes on the minimum", len(iterations) + 1, (10, 2.8))
    for ax, iteration in zip(axes, iterations, strict=False):
        landscape(ax, chosen)
        ax.plot(*states[iteration]["points"].T, "o", color=colour(method), mec="white", mew=0.6)
        ax.set_title(f"iteration {iteration}", fontsize=10)
    errors = np.maximum([state["best"] - chosen.minimum for state in states], FLOOR)
    axes[-1].semilogy(errors, color=colour(method))
    axes[-1].set(xlabel="iteration", ylabel="error of the best point")
    return figure
