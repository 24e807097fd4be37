"""A test function in a box."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._checks import Array, box, number, one_of, whole
from .._memory import require
from . import bbob
from .catalogue import CATALOGUE, Definition, rotated
from .minima import Formula, at


@dataclass(frozen=True, eq=False)
class Problem:
    """A cost function of points, (..., dim), with `bounds`, (dim, 2). Make one with `problem`.

    `name` is what results show: the `function`, with any shift or box of the user's.
    `minimum` and `argmin` are NaN if the box leaves the function's known minimum out.
    """

    function: str
    name: str
    bounds: Array = field(repr=False)
    _definition: Definition = field(repr=False)
    _offset: Array = field(repr=False)

    @property
    def dim(self) -> int:
        return len(self.bounds)

    @property
    def fixed(self) -> bool:
        """Whether the function has a fixed number of variables."""
        return self._definition.fixed

    @property
    def constraints(self) -> Formula | None:
        """A function from points to values, (..., constraints), that must be at most 0; or None."""
        limits = self._definition.constraints
        return limits and (lambda points: limits(np.asarray(points, dtype=float)))

    @property
    def steps(self) -> Array:
        """The step of each variable that takes only multiples of one, and 0 for the others."""
        return np.array(self._definition.steps or [0] * self.dim, dtype=float)

    @cached_property
    def argmin(self) -> Array:
        argmin = self._unshifted_argmin + self._offset
        argmin.flags.writeable = False
        return argmin

    @cached_property
    def minimum(self) -> float:
        # Without the offset, whose rounding would show on a cusp such as Bukin's.
        return float(self._definition.formula(self._unshifted_argmin))

    @cached_property
    def _unshifted_argmin(self) -> Array:
        return self._definition.locate(self.bounds - self._offset[:, None])

    def __call__(self, points: ArrayLike, rng: np.random.Generator | None = None) -> Array:
        """The costs. A noisy function draws from `rng`, or from a fresh generator without one."""
        points = np.asarray(points, dtype=float)
        if points.shape[-1:] != (self.dim,):
            raise ValueError(
                f"{self.name} has {self.dim} variables, so points must have the shape "
                f"(..., {self.dim}), not {points.shape}."
            )
        # One memory layout for every call, so that a point costs the same alone as in a batch.
        rows = np.ascontiguousarray(points).reshape(-1, self.dim)
        if np.count_nonzero(self._offset):
            rows = rows - self._offset
        costs = self._definition.formula(rows)
        if self._definition.noisy:
            costs = costs + np.random.default_rng(rng).random(len(rows))
        return costs.reshape(points.shape[:-1])[()]

    def in_runs(self, rows: Array, runs: Callable[[], Array], rng: Any) -> Array:
        """The costs of `rows`, for the evaluating loop. `runs()` says which run asks for each."""
        return self(rows, rng)

    def __repr__(self) -> str:
        return f"<{self.name} in {self.dim} dimensions>"


@dataclass(frozen=True, eq=False, repr=False)
class BbobSuite(Problem):
    """A problem that is another BBOB function in each run: see `bbob.Suite`."""

    _suite: bbob.Suite

    def in_runs(self, rows: Array, runs: Callable[[], Array], rng: Any) -> Array:
        return self._suite(rows, runs)


def bbob_suite(dim: int, first: int) -> Problem:
    """The 24 BBOB functions, less their minima, from the instance `first` on. Give it 24·k runs."""
    one = bbob.Instance(1, first, dim)
    definition = Definition(lambda x: one(x) - one.minimum, bbob.DOMAIN, at(*one.argmin))
    name, bounds = f"bbob from instance {first}", np.tile(bbob.DOMAIN, (dim, 1))
    return BbobSuite("bbob", name, bounds, definition, np.zeros(dim), bbob.Suite(dim, first))


def problem(
    name: str,
    dim: int | None = None,
    bounds: Any = None,
    shift: float = 0.0,
    *,
    rotation: int | None = None,
    instance: int | None = None,
) -> Problem:
    """A test function by name.

    Parameters
    ----------
    name
        docs/problems.md lists them, and so does the error for an unknown one.
    dim
        The number of variables: by default as many as `bounds` has pairs, or the function's own
        number, or else 2. A function of a fixed number, such as Booth, ignores any more.
    bounds
        One (lower, upper) pair for all variables, or a pair for each, or a `Bounds`. By default,
        the function's usual domain.
    shift
        Gives f(x − shift·range) in the same box, which moves the minimum by that share of it.
    rotation
        Turns the function about its minimum. Each whole number gives another random rotation.
    instance
        For "bbob1" to "bbob24": which of the suite's moved and turned copies. By default, 1.

    Examples
    --------
    >>> sphere = problem("sphere", dim=3, bounds=(-10, 10), shift=0.1)
    >>> sphere.argmin, sphere.minimum
    (array([2., 2., 2.]), 0.0)
    >>> sphere([[2, 2, 2], [2, 2, 5]])
    array([0., 9.])
    """
    is_bbob = one_of("problem", name, [*CATALOGUE, *bbob.NAMES]) in bbob.NAMES
    if instance is not None and not is_bbob:
        raise ValueError(f"Only the BBOB functions have instances, and {name} is not one.")
    # A BBOB function is made below, once its dimension is known.
    definition = Definition(np.sum, bbob.DOMAIN, at(), 2) if is_bbob else CATALOGUE[name]
    shift = number("shift", shift, -1, 1)
    if bounds is None:
        pairs = box(definition.domain)
    else:
        one_pair = isinstance(bounds, tuple | list | np.ndarray) and all(map(np.isscalar, bounds))
        pairs = box([bounds] if one_pair else bounds)
    if dim is None:
        dim = len(pairs) if len(pairs) > 1 else max(2, definition.least_dim)
    dim = whole(f"dim, for {name},", dim, definition.least_dim)
    require(8 * dim + (4 * dim**2 if is_bbob or rotation is not None else 0), f"{dim:,} variables")
    if bounds is not None and len(pairs) not in (1, dim):
        raise ValueError(f"bounds has {len(pairs)} pairs, but dim is {dim}.")

    if definition.constraints and (shift or dim != definition.least_dim):
        raise ValueError(f"{name} has {definition.least_dim} variables, and cannot be shifted.")

    label = name
    if is_bbob:
        instance = whole("instance", 1 if instance is None else instance, 1)
        function = bbob.Instance(bbob.NAMES.index(name) + 1, instance, dim)
        definition = Definition(function, bbob.DOMAIN, at(*function.argmin), 2)
        label += f" instance {instance}"
    if rotation is not None:
        rotation = whole("rotation", rotation, 0)
        definition = rotated(name, definition, dim, rotation)
        label += f" in rotation {rotation}"
    if bounds is not None:
        shown = pairs[:1] if np.all(pairs == pairs[0]) else pairs
        label += " in " + "×".join(f"[{lower:.10g}, {upper:.10g}]" for lower, upper in shown)
    if shift:
        label += f" shifted by {shift:.10g}"
    pairs = pairs[np.minimum(np.arange(dim), len(pairs) - 1)]
    pairs.flags.writeable = False
    return Problem(name, label, pairs, definition, shift * (pairs[:, 1] - pairs[:, 0]))
