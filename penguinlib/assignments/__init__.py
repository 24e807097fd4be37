"""What the assignments import: each student's numbers, and checks that give away no answer."""

from .checks import check_design, close, own_work, same_formula, value
from .sheet import Sheet

__all__ = ["Sheet", "check_design", "close", "own_work", "same_formula", "value"]
