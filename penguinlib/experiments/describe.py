"""A text that tells one method's settings from another's, and is the same in every process."""

import hashlib
import inspect
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import fields, is_dataclass
from functools import partial
from types import CodeType
from typing import Any

import numpy as np

from ..spirals import Spiral

_PLAIN = int | float | str | list | tuple | dict | np.ndarray | np.generic


def describe(thing: Any, within: tuple[int, ...] = ()) -> str:
    """Settings by value, and a user's code by a digest of its source and the values it reads.

    `within` holds the ids of what is being described already, in case a thing contains itself.
    """
    if id(thing) in within:
        return "itself"
    inner = partial(describe, within=(*within, id(thing)))
    if isinstance(thing, np.ndarray | np.generic):
        return (
            inner(thing.tolist()) if thing.size < 100 else f"array#{_digest(repr(thing.tolist()))}"
        )
    if isinstance(thing, list | tuple):
        return f"[{', '.join(map(inner, thing))}]"
    if isinstance(thing, Mapping):
        return ", ".join(f"{key}={inner(value)}" for key, value in thing.items())
    if isinstance(thing, partial):
        return f"{inner(thing.func)}({inner(thing.args)}, {inner(thing.keywords)})"
    if inspect.ismethod(thing):
        return f"{inner(thing.__self__)}.{thing.__name__}"
    if inspect.isfunction(thing):
        if _is_ours(thing):
            return f"{thing.__name__}()"
        return f"{thing.__name__}#{_digest(_source(thing))}({inner(_read_by(thing))})"
    if not isinstance(thing, type) and (values := _attributes(thing)) is not None:
        return f"{type(thing).__name__}({inner(values)})"
    return re.sub(r" at 0x\w+", "", repr(thing))


def _is_ours(thing: Any) -> bool:
    return (thing.__module__ or "").startswith("penguinlib.")


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def _attributes(thing: Any) -> dict[str, Any] | None:
    """The state of a dataclass, algorithm or spiral. For a user's class, its attributes too."""
    if is_dataclass(thing):
        values = {field.name: getattr(thing, field.name) for field in fields(thing)}
    elif hasattr(thing, "__dict__") and (hasattr(thing, "search") or isinstance(thing, Spiral)):
        values = dict(vars(thing))
    else:
        return None
    for kind in type(thing).__mro__:
        if not _is_ours(kind):
            for name, value in vars(kind).items():
                if not name.startswith("__") and (
                    isinstance(value, _PLAIN) or inspect.isfunction(value)
                ):
                    values.setdefault(name, value)
    return values


def _read_by(function: Any) -> dict[str, Any]:
    """A function's defaults and closure, and the plain values and functions of its own module."""
    values = {"defaults": function.__defaults__} if function.__defaults__ else {}
    values |= function.__kwdefaults__ or {}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):  # The variable has no value yet.
            values[name] = cell.cell_contents
    for name in sorted(_names(function.__code__) & function.__globals__.keys()):
        value = function.__globals__[name]
        if isinstance(value, _PLAIN) or getattr(value, "__globals__", None) is function.__globals__:
            values[name] = value
    return values


def _names(code: CodeType) -> set[str]:
    return set(code.co_names).union(*(_names(c) for c in code.co_consts if isinstance(c, CodeType)))


def _source(function: Any) -> str:
    """The source. Where that is a whole line shared with other code, or lost, the compiled form."""
    if function.__name__ != "<lambda>":
        with suppress(OSError):
            return inspect.getsource(function)
    code = function.__code__
    return re.sub(
        r"<code object.*?, line \d+>", "", repr((code.co_code, code.co_names, code.co_consts))
    )
