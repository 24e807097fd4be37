"""The first iteration of EPC on Sphere, as the colony and the dimension grow"""

import json
import subprocess
import sys

from .timing import heading, met, row

# A fresh process for each size, so that its peak memory is its own.
JOB = """
import json, sys, psutil, penguinlib as pl
method, size, dim = sys.argv[1], *map(int, sys.argv[2:])
cell = pl.compare(
    method, pl.problem("sphere", dim), runs=1, population=size, max_iter=1, progress=False
).cells[0]
if sys.platform == "win32":
    peak = psutil.Process().memory_info().peak_wset
elif sys.platform == "linux":  # There, getrusage would count the parent's peak too.
    peak = 1024 * int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
else:
    import resource
    peak = resource.getrusage(0).ru_maxrss
print(json.dumps([cell.seconds, peak]))
"""
SIZES = [(20, 5), (200, 50), (100, 100), (1000, 1000)]


def main() -> None:
    heading("Method", "N/d", "Seconds", "ns ÷ (pairs × d)", "Peak MB", "Target")
    for method in ("epc:repaired", "epc:printed"):
        unit = {}
        for size, dim in SIZES:
            command = [sys.executable, "-c", JOB, method, *map(str, (size, dim))]
            seconds, peak = json.loads(subprocess.check_output(command))
            unit[size, dim] = each = 1e9 * seconds / (size * (size - 1) / 2 * dim)
            targets = []
            if tenth := unit.get((size // 10, dim // 10)):
                targets.append(met(each <= tenth, "no more ns than at a tenth of the size"))
            if size == dim == 1000:
                targets.append(met(peak < 1e9, "under 1 GB"))
            row(
                f"`{method}`", f"{size}/{dim}", seconds, each, round(peak / 1e6), "; ".join(targets)
            )
