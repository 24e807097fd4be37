"""The verdicts on all five papers' own methods, in one table."""

import pandas as pd

from . import contest, epc, epo, mepc, pesoa
from .verdicts import VERDICTS, judge


def scoreboard() -> pd.DataFrame:
    """How often each verdict falls on the means of each paper's own methods, by reading."""
    spirals = mepc.PRINTED + mepc.REPAIRED
    colonies = contest.COLONIES.load()
    columns = {name: epo.column(name) for name in spirals}
    judged = {
        "EPC": [judge("epc", 2, colonies, dict.fromkeys(epc.READINGS, "EPC"))],
        "MEPC1, MEPC2": [judge("mepc", 4, colonies, columns)],
        "PeSOA": [judge("pesoa", 3, pesoa.TABLE_3.load(), dict.fromkeys(pesoa.READINGS, "PeSOA"))],
        "MEPO": [
            judge("mepo", 3, epo.MEPO_TABLE_3[kind].load(), {f"mepo:{kind}": "MEPO"})
            for kind in epo.KINDS
        ],
        "EPOWIV": [
            judge(
                "epowiv", 3, epo.EPOWIV_TABLE_3[kind].load(), {f"epowiv:{kind}": "EPOWIV"}, runs=10
            )
            for kind in epo.KINDS
        ],
    }
    counts = {}
    for paper, parts in judged.items():
        cells = pd.concat(parts)
        for reading, said in cells.groupby(cells["method"].str.partition(":")[2], sort=False):
            counts[f"{paper}, {reading}"] = said["verdict"].value_counts().reindex(VERDICTS)
    return pd.DataFrame(counts).T.fillna(0).astype(int).rename_axis(columns=None)
