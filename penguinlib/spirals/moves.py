"""One step of a cold penguin towards a warm one, in any number of dimensions.

Positions have the shape (..., dim), and `fraction` is a number or has the shape (...). Each move is
also here in parts, for a colony that works out once what all of a penguin's trials share.
"""

import numpy as np
from numpy.typing import ArrayLike

from .._checks import Array
from .base import Spiral, share

# Below this ratio a penguin counts as standing on the pole, or two as exactly opposite.
NEGLIGIBLE = 1e-9


def dot(a: Array, b: Array) -> Array:
    """The scalar product along the last axis. vecdot is the quicker on long rows only."""
    return np.vecdot(a, b) if a.shape[-1] > 100 else np.einsum("...d,...d->...", a, b)


def length(vectors: Array) -> Array:
    """The Euclidean length along the last axis."""
    return np.sqrt(dot(vectors, vectors))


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
    cold, warm = np.asarray(cold, dtype=float), np.asarray(warm, dtype=float)
    theta_i, theta_j = angles(cold, full_turn), angles(warm, full_turn)
    theta_k = spiral.advance(theta_i, theta_j, np.expand_dims(fraction, -1))
    return on_spiral(spiral, theta_k, cold.shape[-1])


def angles(points: Array, full_turn: bool) -> Array:
    """The angle about the origin of each consecutive pair of coordinates."""
    first = np.arange(0, points.shape[-1], 2)
    x, y = points.take(first, axis=-1), points.take(first + 1, axis=-1, mode="wrap")
    if full_turn:
        return np.arctan2(y, x)
    with np.errstate(all="ignore"):  # x = 0 gives ±π/2, and the origin is given the angle 0.
        return np.arctan(np.where(y == 0, 0.0, y / x))  # Eq. 16


def on_spiral(spiral: Spiral, theta: Array, dim: int) -> Array:
    """The position whose pairs of coordinates lie on `spiral` at the angles `theta`."""
    pairs = np.stack(spiral.point(theta), axis=-1)  # Eq. 18
    return pairs.reshape(*theta.shape[:-1], 2 * theta.shape[-1])[..., :dim]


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
    pole = np.asarray(pole, dtype=float)
    (r_i, u), (r_j, v) = polar(np.asarray(cold) - pole), polar(np.asarray(warm) - pole)
    of_u, of_v = fitted_walk(spiral, r_i, r_j, length(v - u), length(v + u), share(fraction))
    return pole + of_u[..., None] * u + of_v[..., None] * v


def polar(vectors: Array) -> tuple[Array, Array]:
    """Lengths, and directions of length 1. A vector of no length has the direction 0."""
    radius = length(vectors)
    return radius, vectors / np.where(radius > 0, radius, 1)[..., None]


def fitted_walk(
    spiral: Spiral, r_i: Array, r_j: Array, across: Array, along: Array, q: Array
) -> tuple[Array, Array]:
    """Where the repaired move ends, as multiples of the penguins' directions u and v from the pole.

    `across` and `along` are the lengths of v − u and v + u, the diagonals of a rhombus. They give
    the angle in full, where arccos would lose digits near 0 and π.
    """
    on_pole = np.minimum(r_i, r_j) <= NEGLIGIBLE * np.maximum(r_i, r_j)
    straight = on_pole | (np.minimum(across, along) <= NEGLIGIBLE)
    angle = np.where(straight, 1.0, 2 * np.arctan2(across, along))
    radii = np.where(on_pole, 1.0, r_i), np.where(on_pole, 1.0, r_j)
    radius, turned = spiral.between(*radii, angle, q)
    scale = radius / np.sin(angle)
    return (
        np.where(straight, (1 - q) * r_i, scale * np.sin(angle - turned)),
        np.where(straight, q * r_j, scale * np.sin(turned)),
    )
