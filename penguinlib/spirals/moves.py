"""One step of a cold penguin towards a warm one, in any number of dimensions.

Positions have the shape (..., dim), and `fraction` is a number or has the shape (...).
"""

import numpy as np
from numpy.typing import ArrayLike

from .._checks import Array
from .base import Spiral, share

# Below this ratio a penguin counts as standing on the pole, or two as exactly opposite.
NEGLIGIBLE = 1e-9


def length(vectors: Array) -> Array:
    """The Euclidean length along the last axis."""
    return np.sqrt(np.einsum("...d,...d->...", vectors, vectors))


def move_on_fixed_spiral(
    spiral: Spiral,
    cold: ArrayLike,
    warm: ArrayLike,
    fraction: ArrayLike,
    *,
    full_turn: bool = False,
) -> Array:
    """The move as printed: Eqs. 16–18 of Harifi et al. (2019).

    Only the penguins' angles about the origin are used, and the result lies on `spiral` itself.
    Coordinates move in consecutive pairs, and an odd last one is paired with the first. Angles are
    arctan(y/x), within ±π/2; with `full_turn` they are arctan2(y, x), within ±π.
    """

    def angles(points: Array) -> Array:
        first = np.arange(0, points.shape[-1], 2)
        x, y = points.take(first, axis=-1), points.take(first + 1, axis=-1, mode="wrap")
        if full_turn:
            return np.arctan2(y, x)
        with np.errstate(all="ignore"):  # x = 0 gives ±π/2, and the origin is given the angle 0.
            return np.arctan(np.where(y == 0, 0.0, y / x))  # Eq. 16

    cold, warm = np.asarray(cold, dtype=float), np.asarray(warm, dtype=float)
    theta_k = spiral.advance(angles(cold), angles(warm), np.expand_dims(fraction, -1))
    pairs = np.stack(spiral.point(theta_k), axis=-1)  # Eq. 18
    return pairs.reshape(*theta_k.shape[:-1], -1)[..., : cold.shape[-1]]


def move_on_fitted_spiral(
    spiral: Spiral,
    cold: ArrayLike,
    warm: ArrayLike,
    fraction: ArrayLike,
    pole: ArrayLike = 0.0,
) -> Array:
    """The move as repaired: along the spiral of this family that passes through both penguins.

    It winds about `pole`, the short way round, in the plane that the three points span. Where they
    span no plane, because they are in line or a penguin is on the pole, the path is straight.
    """
    q, pole = share(fraction), np.asarray(pole, dtype=float)
    u, v = np.asarray(cold) - pole, np.asarray(warm) - pole
    r_i, r_j = length(u), length(v)
    on_pole = np.minimum(r_i, r_j) <= NEGLIGIBLE * np.maximum(r_i, r_j)
    r_i, r_j = np.where(on_pole, 1.0, r_i), np.where(on_pole, 1.0, r_j)

    # The angle from the two diagonals of a rhombus: arccos would lose digits near 0 and π.
    towards_i, towards_j = u / r_i[..., None], v / r_j[..., None]
    across, along = length(towards_j - towards_i), length(towards_j + towards_i)
    straight = on_pole | (np.minimum(across, along) <= NEGLIGIBLE)
    angle = np.where(straight, 1.0, 2 * np.arctan2(across, along))

    radius, turned = spiral.between(r_i, r_j, angle, q)
    scale = radius / np.sin(angle)
    of_u = np.where(straight, 1 - q, scale * np.sin(angle - turned) / r_i)
    of_v = np.where(straight, q, scale * np.sin(turned) / r_j)
    return pole + of_u[..., None] * u + of_v[..., None] * v
