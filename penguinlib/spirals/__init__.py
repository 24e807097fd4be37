"""Spirals, and the two ways of moving a penguin along one."""

from .curves import Logarithmic, Spiral
from .moves import move_on_fitted_spiral, move_on_fixed_spiral

__all__ = ["Logarithmic", "Spiral", "move_on_fitted_spiral", "move_on_fixed_spiral"]
