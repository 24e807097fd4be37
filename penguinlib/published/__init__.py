"""The papers' tables, their experiments, and the rule that judges one by the other.

The modules `epc`, `mepc`, `pesoa`, `epo` and `contest` hold the experiments, and `reports` says
which table comes from which. They are imported on request.
"""

from .printed import table
from .verdicts import judge, verdict

__all__ = ["judge", "table", "verdict"]
