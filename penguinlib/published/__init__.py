"""The papers' tables, their experiments, and the rule that judges one by the other."""

from . import epc, epo, mepc, pesoa
from .printed import table
from .verdicts import judge, verdict

__all__ = ["epc", "epo", "judge", "mepc", "pesoa", "table", "verdict"]
