"""Penguin-inspired optimisers, as their papers print them and as repaired, and ways to check them.

Pictures and explorers are in `penguinlib.display`, which is imported only on request.
"""

from . import heat, published, spirals
from .algorithms.catalogue import method, methods
from .experiments import stats
from .experiments.compare import compare
from .optimize.minimize import minimize
from .problems import problem

__all__ = [
    "compare",
    "heat",
    "method",
    "methods",
    "minimize",
    "problem",
    "published",
    "spirals",
    "stats",
]
