"""A spiral of the user's own, worked out numerically from r(θ) alone."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import tanhsinh
from scipy.optimize.elementwise import find_root

from .._checks import Array, box
from .base import Spiral, share

SEGMENTS = 32  # In the polygon that stands for a fitted arc


@dataclass(frozen=True, repr=False)
class Custom(Spiral):
    """The spiral given by a function `r` from an array of angles to their radii.

    The printed move asks for angles of both signs. The repaired move takes the piece of the curve
    within `span` that starts at its largest radius and shrinks in the ratio of the two penguins'
    radii, and stretches it to join them. For the built-in spirals that gives their own families.

    Results show the spiral by `name`, which by default is the function's.

    >>> fermat = Custom(lambda theta: np.sqrt(np.abs(theta)), name="Fermat")
    >>> print(fermat, f"{fermat.arc_length(0.5, 2):.6f}")
    Fermat 1.813061
    """

    r: Callable[[Array], ArrayLike]
    name: str | None = None
    span: tuple[float, float] = (1e-3, 20.0)

    def __post_init__(self) -> None:
        if not callable(self.r):
            raise TypeError(f"r must be a function of the angle, not {self.r!r}.")
        box([self.span])

    def __repr__(self) -> str:
        return self.name or getattr(self.r, "__name__", "Custom")

    def radius(self, theta: ArrayLike) -> Array:
        theta = np.asarray(theta, dtype=float)
        try:
            with np.errstate(all="ignore"):
                r = np.broadcast_to(self.r(theta), theta.shape)
        except Exception as error:
            error.add_note("A spiral's r(θ) is called with arrays: write it with NumPy functions.")
            raise
        if np.iscomplexobj(r) or np.isnan(r).any():
            bad = theta.flat[np.argmax(np.isnan(r) | np.iscomplex(r))]
            raise ValueError(
                f"The spiral {self!r} has no real radius at θ = {bad:.3g}. "
                "The printed move needs negative angles too; try np.abs(theta)."
            )
        return r.astype(float)[()]

    def arc_length(self, theta_i: ArrayLike, theta_j: ArrayLike) -> Array:
        # Split at θ = 0, where many spirals have a cusp: tanh-sinh copes with one at an end.
        cusp = np.clip(0.0, np.minimum(theta_i, theta_j), np.maximum(theta_i, theta_j))
        return self._smooth_arc(theta_i, cusp) + self._smooth_arc(cusp, theta_j)

    def advance(self, theta_i: ArrayLike, theta_j: ArrayLike, fraction: ArrayLike) -> Array:
        start, end, q = np.broadcast_arrays(theta_i, theta_j, share(fraction))
        theta_k = np.where(q == 1, end, start).astype(float)
        midway = (q > 1e-15) & (q < 1) & (start != end)
        if midway.any():
            start, end, q = start[midway], end[midway], q[midway]
            theta_k[midway] = find_root(
                lambda theta, start, goal: self.arc_length(start, theta) - goal,
                (np.minimum(start, end), np.maximum(start, end)),
                args=(start, q * self.arc_length(start, end)),
                tolerances={"xatol": 1e-14, "xrtol": 1e-11},
            ).x
        return theta_k[()]

    def between(self, r_i: Array, r_j: Array, angle: Array, fraction: Array) -> tuple[Array, Array]:
        r_i, r_j, angle, q = (v[..., None] for v in np.broadcast_arrays(r_i, r_j, angle, fraction))
        outer, inner = np.maximum(r_i, r_j), np.minimum(r_i, r_j)
        thetas, shrunk = self._inward
        last = np.interp(-inner / outer, -shrunk, thetas)
        top, bottom = np.abs(self.radius(thetas[0])), np.abs(self.radius(last))
        flat = top - bottom <= 1e-9 * top

        def radius_at(turned: Array) -> Array:
            inward = np.where(r_i > r_j, turned, 1 - turned)
            fall = top - np.abs(self.radius(thetas[0] + inward * (last - thetas[0])))
            fall = np.where(flat, inward, fall / np.where(flat, 1, top - bottom))
            return outer - fall * (outer - inner)

        radii = radius_at(np.linspace(0, 1, SEGMENTS + 1))
        sides = np.hypot(np.diff(radii), (radii[..., 1:] + radii[..., :-1]) / 2 * angle / SEGMENTS)
        ends = sides.cumsum(axis=-1)
        covered = np.clip(1 + (q * ends[..., -1:] - ends) / sides, 0, 1)  # The share of each side
        turned = covered.mean(axis=-1, keepdims=True)
        return radius_at(turned)[..., 0], (turned * angle)[..., 0]

    @cached_property
    def _inward(self) -> tuple[Array, Array]:
        """Angles from the largest radius in `span` to the smallest, and the share of it left."""
        thetas = self.span[0] + np.ptp(self.span) * np.linspace(0, 1, 4001) ** 3
        radii = np.abs(self.radius(thetas))
        if not 0 < radii.max() < np.inf:
            raise ValueError(f"{self!r} must be finite, and not all zero, within {self.span}.")
        first, last = radii.argmax(), radii.argmin()
        inward = np.linspace(first, last, abs(last - first) + 1).round().astype(int)
        return thetas[inward], np.minimum.accumulate(radii[inward]) / radii[first]

    def _smooth_arc(self, start: ArrayLike, end: ArrayLike) -> Array:
        def speed(theta: Array) -> Array:
            h = 1e-3 * np.clip(np.abs(theta), 1e-200, 1)  # Never across θ = 0
            r = [self.radius(theta + k * h) for k in range(-2, 3)]
            with np.errstate(all="ignore"):
                return np.hypot(r[2], (r[0] - 8 * r[1] + 8 * r[3] - r[4]) / (12 * h))

        # Over [0, 1], so that an arc between nearly equal angles still has room for its nodes.
        width = np.subtract(end, start)
        mean_speed = tanhsinh(
            lambda t, start, width: speed(start + t * width),
            0.0,
            1.0,
            args=(start, width),
            rtol=1e-10,
            maxlevel=7,
        ).integral
        return np.where(width == 0, 0.0, mean_speed) * width
