"""Spirals, and the two ways of moving a penguin along one."""

from .base import Spiral
from .custom import Custom
from .logarithmic import Logarithmic
from .moves import move_on_fitted_spiral, move_on_fixed_spiral
from .power import Archimedean, Hyperbolic

__all__ = [
    "Archimedean",
    "Custom",
    "Hyperbolic",
    "Logarithmic",
    "Spiral",
    "move_on_fitted_spiral",
    "move_on_fixed_spiral",
]
