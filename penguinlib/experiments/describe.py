"""A text that tells one method's settings from another's, and is the same in every process."""

import hashlib
import inspect
import re
from contextlib import suppress
from dataclasses import fields, is_dataclass
from functools import partial
from typing import Any

import numpy as np


def describe(thing: Any, depth: int = 5) -> str:
    """Settings by value, and a user's code by a digest of its source.

    A function's defaults, its closure and the numbers that it reads from its module count too.
    The other functions that it calls do not.
    """
    if not depth:
        return "…"
    inner = partial(describe, depth=depth - 1)
    if isinstance(thing, list | tuple | np.ndarray | np.generic):
        items = thing.tolist() if hasattr(thing, "tolist") else thing
        return f"[{', '.join(map(inner, items))}]" if np.iterable(thing) else repr(items)
    if isinstance(thing, dict):
        return ", ".join(f"{key}={inner(value)}" for key, value in thing.items())
    if isinstance(thing, partial):
        return f"{inner(thing.func)}({inner(thing.args)}, {inner(thing.keywords)})"
    if inspect.ismethod(thing):
        return f"{inner(thing.__self__)}.{thing.__name__}"
    if inspect.isfunction(thing):
        read = inspect.getclosurevars(thing)
        numbers = {k: v for k, v in read.globals.items() if isinstance(v, int | float | str)}
        defaults = {"defaults": thing.__defaults__} if thing.__defaults__ else {}
        values = {**defaults, **(thing.__kwdefaults__ or {}), **read.nonlocals, **numbers}
        return f"{_named(thing)}({inner(values)})"
    if is_dataclass(thing) and not isinstance(thing, type):
        values = {field.name: getattr(thing, field.name) for field in fields(thing)}
        return f"{_named(thing)}({inner(values)})"
    if hasattr(thing, "search") and hasattr(thing, "__dict__"):
        return f"{_named(thing)}({inner(vars(thing))})"
    return re.sub(r" at 0x\w+", "", repr(thing))


def _named(thing: Any) -> str:
    """The name of a function or of an object's class; unless it is ours, with a digest."""
    kind = thing if inspect.isfunction(thing) else type(thing)
    code = getattr(kind, "search", kind)
    if (kind.__module__ or "").startswith("penguinlib.") or not inspect.isfunction(code):
        return kind.__name__
    source = repr((code.__code__.co_code, code.__code__.co_names, code.__code__.co_consts))
    source = re.sub(r" at 0x\w+", "", source)
    with suppress(OSError):
        source = inspect.getsource(code)
    return f"{kind.__name__}#{hashlib.sha256(source.encode()).hexdigest()[:12]}"
