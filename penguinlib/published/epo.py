"""The experiments of the two papers on the EPO family: Serag et al. (2023) and (2024)."""

from dataclasses import replace

from ..algorithms.catalogue import Method, method
from ..problems import Problem, problem
from .experiment import Experiment, Saved, median_by_iteration
from .printed import table

# The papers give no dimensions. These, and the domains that are not the usual ones, are those of
# the authors' programs.
_DOMAINS = {"ackley": (-32, 32), "bukin": (-15, 5)}


def problems(paper: str) -> list[Problem]:
    """The functions of Table 3 in "mepo" or "epowiv": in ten dimensions where there is a choice."""
    return [sized(name) for name in table(paper, 3).index]


def sized(name: str) -> Problem:
    """One function as both papers' programs run it."""
    return problem(name, None if problem(name).fixed else 10, _DOMAINS.get(name))


def readings(algorithms: list[str], *kinds: str) -> list[str]:
    """The full names of these readings of these algorithms. EPOLG has no printed one."""
    names = [f"{algorithm}:{kind}" for kind in kinds for algorithm in algorithms]
    return [name for name in names if name != "epolg:printed"]


def column(name: str) -> str:
    """A method's column in the papers' tables."""
    return name.partition(":")[0].upper()


def corrected(algorithm: str) -> Method:
    """The released program, with the call of its weighted sum put right."""
    return replace(method(f"{algorithm}:released", corrected=True), name=f"{algorithm}:corrected")


FIRST, SECOND = ["epo", "epolg", "mepo"], ["epo", "epoiv", "epow", "epowiv"]
KINDS = ("printed", "released", "repaired")

# One experiment per reading, each with the papers' 100 penguins and 100 iterations.
MEPO_TABLE_3 = {
    kind: Saved(
        readings(FIRST, kind),
        problems("mepo"),
        max_iter=100,
        name=f"mepo-{kind}",
        curve=median_by_iteration,
    )
    for kind in KINDS
}
EPOWIV_TABLE_3 = {
    kind: Saved(readings(SECOND, kind), problems("epowiv"), max_iter=100, name=f"epowiv-{kind}")
    for kind in KINDS
}
EPOWIV_TABLE_3["corrected"] = replace(
    EPOWIV_TABLE_3["released"],
    methods=[corrected("epow"), corrected("epowiv")],
    name="epowiv-corrected",
)

THRESHOLDS = [0.0, 0.2, 0.4, 0.6, 0.8, 0.9, 1.0]
THRESHOLD_SWEEP = Saved(
    [method(f"mepo:{kind}", threshold=value) for kind in KINDS[1:] for value in THRESHOLDS],
    [sized(name) for name in ("ackley", "michalewicz", "rosenbrock", "schwefel")],
    max_iter=100,
    name="mepo-threshold",
)

HIGH_THRESHOLD = Saved(
    [method("mepo:released", threshold=0.9)], problems("mepo"), max_iter=100, name="mepo-high"
)

VESSEL = Experiment(
    readings(["epowiv"], *KINDS),
    [problem("pressure_vessel_printed"), problem("pressure_vessel")],
    max_evals=20_000,
    name="epowiv-vessel",
)

SAVED = [*MEPO_TABLE_3.values(), THRESHOLD_SWEEP, HIGH_THRESHOLD, *EPOWIV_TABLE_3.values()]
