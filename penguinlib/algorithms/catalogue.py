"""Methods by name."""

from dataclasses import dataclass, fields, replace
from typing import Any

from .._checks import one_of, whole
from ..spirals import Archimedean, Hyperbolic, Logarithmic
from . import epc, pesoa
from .baselines.abc import BeeColony
from .baselines.ba import Bat
from .baselines.cs import CuckooSearch
from .baselines.de import DifferentialEvolution
from .baselines.ga import GeneticAlgorithm
from .baselines.gwo import GreyWolf
from .baselines.hs import HarmonySearch
from .baselines.ica import ImperialistCompetition
from .baselines.iwo import InvasiveWeed
from .baselines.pso import ParticleSwarm
from .baselines.random_search import RandomSearch
from .epo.readings import FAMILY
from .task import Algorithm

CATALOGUE: dict[str, Algorithm] = {
    "epc:printed": epc.EmperorPenguinsColony(),
    "epc:repaired": epc.repaired(Logarithmic()),
    "mepc1:printed": epc.EmperorPenguinsColony(spiral=Archimedean(), mutation=0.05),
    "mepc1:repaired": epc.repaired(Archimedean()),
    "mepc2:printed": epc.EmperorPenguinsColony(spiral=Hyperbolic(), mutation=0.05),
    "mepc2:repaired": epc.repaired(Hyperbolic()),
    "pesoa:printed": pesoa.PenguinSearch(),
    "pesoa:repaired": pesoa.repaired(),
    **FAMILY,
    "ga": GeneticAlgorithm(),
    "ica": ImperialistCompetition(),
    "pso": ParticleSwarm(),
    "abc": BeeColony(),
    "de": DifferentialEvolution(),
    "hs": HarmonySearch(),
    "iwo": InvasiveWeed(),
    "gwo": GreyWolf(),
    "cs": CuckooSearch(),
    "ba": Bat(),
    "random": RandomSearch(),
}


@dataclass(frozen=True)
class Method:
    """An algorithm with its settings, and the name that results show for it."""

    name: str
    algorithm: Algorithm


def methods() -> list[str]:
    """Every full method name.

    >>> methods()[:2]
    ['epc:printed', 'epc:repaired']
    """
    return list(CATALOGUE)


def method(name: str, **options: Any) -> Method:
    """A method with some settings changed, to pass to `compare` or `minimize`.

    A bare name, such as "epc", means the repaired reading.

    >>> method("epc", noise="levy").name
    "epc:repaired(noise='levy')"
    """
    bare = [full.removesuffix(":repaired") for full in CATALOGUE if full.endswith(":repaired")]
    name = one_of("method", name, [*CATALOGUE, *bare])
    name = name if name in CATALOGUE else f"{name}:repaired"
    changes = ", ".join(f"{key}={value!r}" for key, value in sorted(_plain(options).items()))
    return Method(f"{name}({changes})" if options else name, _set(CATALOGUE[name], options))


def resolve(chosen: str | Method, options: dict[str, Any]) -> Method:
    """The method that a user chose, with further options that leave its name as it is."""
    if not isinstance(chosen, Method):
        chosen = method(chosen)
    return Method(chosen.name, _set(chosen.algorithm, options))


def _plain(options: dict[str, Any]) -> dict[str, Any]:
    """NumPy's scalars as Python's, so that equal settings get equal names."""
    return {key: v.item() if getattr(v, "ndim", None) == 0 else v for key, v in options.items()}


def _set(algorithm: Any, options: dict[str, Any]) -> Algorithm:
    types = {field.name: field.type for field in fields(algorithm)}
    options = _plain(options)
    for key, value in options.items():
        if types[one_of("option", key, types)] in (int, int | None) and isinstance(value, float):
            options[key] = whole(key, value, 0)
    return replace(algorithm, **options)
