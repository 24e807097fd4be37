"""Test functions, with their domains and true minima."""

from .problem import Problem, problem

__all__ = ["Problem", "problem"]
