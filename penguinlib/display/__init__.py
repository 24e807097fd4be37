"""Pictures, tables and explorers for notebooks. Only this package needs matplotlib or ipywidgets.

What suits any experiment is here; what illustrates one paper is in the module named after it.
"""

from . import epc, mepc
from .plots import convergence, error_panels, growth, ranks
from .tables import show, tally, verdicts
from .watching import record

__all__ = [
    "convergence",
    "epc",
    "error_panels",
    "growth",
    "mepc",
    "ranks",
    "record",
    "show",
    "tally",
    "verdicts",
]
