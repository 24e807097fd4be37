"""The spiral of the EPC paper, Harifi et al. (2019), whose equation numbers these are."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .._checks import Array, number, positive
from .base import Spiral, share


@dataclass(frozen=True)
class Logarithmic(Spiral):
    """The spiral r = a·exp(bθ).

    >>> spiral = Logarithmic(a=0.2, b=0.5)
    >>> print(f"{spiral.arc_length(0.5, 2):.6f} {spiral.advance(0.5, 2, 0.8):.6f}")
    0.641419 1.776960
    """

    a: float = 0.2
    b: float = 0.5

    def __post_init__(self) -> None:
        positive("a", self.a)
        number("b", self.b)

    def radius(self, theta: ArrayLike) -> Array:
        return self.a * np.exp(np.multiply(self.b, theta))  # Eq. 12

    def arc_length(self, theta_i: ArrayLike, theta_j: ArrayLike) -> Array:
        turn = np.subtract(theta_j, theta_i)
        # Eq. 14, with r(θ_i) factored out so that a short arc keeps its digits.
        growth = np.expm1(self.b * turn) / self.b if self.b else turn
        return self.radius(theta_i) * np.hypot(1, self.b) * growth

    def advance(self, theta_i: ArrayLike, theta_j: ArrayLike, fraction: ArrayLike) -> Array:
        q, theta_i, theta_j = share(fraction), np.asarray(theta_i), np.asarray(theta_j)
        if not self.b:
            return (1 - q) * theta_i + q * theta_j
        # Eq. 18, summed in logarithms so that no exponential overflows. ln 0 = −∞ is meant.
        with np.errstate(divide="ignore"):
            cold, warm = np.log1p(-q) + self.b * theta_i, np.log(q) + self.b * theta_j
        return np.logaddexp(cold, warm) / self.b

    def between(self, r_i: Array, r_j: Array, angle: Array, fraction: Array) -> tuple[Array, Array]:
        # The radius is linear in arc length, and the angle is linear in ln r.
        growth = (r_j - r_i) / r_i
        growth = np.where(growth == 0, 1e-20, growth)  # Equal radii: a circle, as the limit.
        turned = np.log1p(fraction * growth) / np.log1p(growth)
        return r_i + fraction * (r_j - r_i), turned * angle
