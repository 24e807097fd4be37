"""A penguin's surface and the heat that it radiates, in SI units.

Equation numbers and measurements are those of Harifi, Khalilian, Mohammadzadeh and Ebrahimnejad,
Evolutionary Intelligence 12 (2019), doi:10.1007/s12065-019-00212-x.
"""

import numpy as np
from numpy.typing import ArrayLike

from ._checks import Array, one_of

__all__ = [
    "attenuated",
    "attractiveness",
    "beak_area",
    "body_areas",
    "flipper_area",
    "head_area",
    "intensity",
    "radiated_power",
    "trunk_area",
]

AREA = 0.56  # m², Table 1
EMISSIVITY = 0.98
STEFAN_BOLTZMANN = 5.6703e-8  # W/(m² K⁴), the paper's value
TEMPERATURE = 308.15  # K

_FALL_OFF = {"surface": 0, "point": 2, "line": 1}  # Eqs. 7, 8 and 9


def trunk_area(a: ArrayLike = 0.34, b: ArrayLike = 0.16, *, printed: bool = False) -> Array:
    """The area of a prolate spheroid with semi-axes a ≥ b (Eq. 1).

    With `printed`, e is the paper's √(a² − b²), a length, in place of the eccentricity.

    >>> print(f"{trunk_area():.4f} {trunk_area(printed=True):.4f}")
    0.5795 0.5080
    """
    a, b = np.asarray(a, dtype=float), np.asarray(b, dtype=float)
    if not np.all((a >= b) & (b > 0)):
        raise ValueError("A prolate spheroid needs semi-axes with a ≥ b > 0.")
    e = np.sqrt(a**2 - b**2) / (1 if printed else a)
    if np.any(e > 1):
        raise ValueError("As printed, Eq. 1 has no value here: √(a² − b²) exceeds 1.")
    arcsin_e_over_e = 1 / np.sinc(np.arcsin(e) / np.pi)  # Holds for a sphere, where e = 0, too.
    return 2 * np.pi * a * b * arcsin_e_over_e + 2 * np.pi * b**2  # Eq. 1


def beak_area(radius: ArrayLike = 0.02, slant: ArrayLike = 0.11) -> Array:
    """The side of a cone (Eq. 2)."""
    return np.pi * np.multiply(radius, slant)


def head_area(diameter: ArrayLike = 0.11, beak_radius: ArrayLike = 0.02) -> Array:
    """A sphere, less the disc that the beak covers (Eq. 3)."""
    return np.pi * (np.square(diameter) - np.square(beak_radius))


def flipper_area(length: ArrayLike = 0.28, width: ArrayLike = 0.065) -> Array:
    """One side of one flipper (Eq. 4)."""
    return np.multiply(length, width)


def body_areas(*, printed: bool = False) -> dict[str, float]:
    """The four parts of Table 1, in m². `printed` is as for `trunk_area`."""
    flippers = 2 * flipper_area()
    return {
        "trunk": float(trunk_area(printed=printed) - flippers),
        "head and beak": float(head_area() + beak_area()),
        "flippers": float(flippers),
        "feet": 2 * 2 * 0.0036,  # Two feet, each with a top and a sole of 36 cm².
    }


def radiated_power(
    area: ArrayLike = AREA,
    emissivity: ArrayLike = EMISSIVITY,
    temperature: ArrayLike = TEMPERATURE,
) -> Array:
    """The power, in watts, that a grey body radiates (Eq. 6).

    >>> print(f"{radiated_power():.3f}")
    280.588
    """
    return np.multiply(area, emissivity) * STEFAN_BOLTZMANN * np.power(temperature, 4.0)


def intensity(initial: ArrayLike, distance: ArrayLike, source: str) -> Array:
    """The intensity at a distance from a "surface", "point" or "line" source (Eqs. 7–9)."""
    power = _FALL_OFF[one_of("source", source, _FALL_OFF)]
    return np.asarray(initial) / np.power(distance, float(power))


def attenuated(initial: ArrayLike, distance: ArrayLike, mu: ArrayLike) -> Array:
    """What is left of `initial` after crossing a medium with attenuation `mu` (Eq. 10)."""
    return np.asarray(initial) * np.exp(-np.multiply(mu, distance))


def attractiveness(distance: ArrayLike, mu: ArrayLike = 1.0) -> Array:
    """The paper's Q, in watts: a penguin's radiation, attenuated (Eq. 11)."""
    return attenuated(radiated_power(), distance, mu)
