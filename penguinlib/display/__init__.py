"""Pictures, tables and explorers for notebooks. Only this package needs matplotlib or ipywidgets.

What suits any experiment is here; what illustrates one paper is in the module named after it.
"""

from . import epc, epo, mepc, pesoa, vessel
from .plots import convergence, error_panels, growth, landscapes, ranks
from .tables import show, tally, verdicts
from .watching import record

__all__ = [
    "convergence",
    "epc",
    "epo",
    "error_panels",
    "growth",
    "landscapes",
    "mepc",
    "pesoa",
    "ranks",
    "record",
    "show",
    "tally",
    "verdicts",
    "vessel",
]
