"""A progress bar for terminals and notebooks."""

import time
from typing import Any

WIDGET = "application/vnd.jupyter.widget-view+json"


class Progress:
    """A tqdm bar that appears once `delay` seconds have passed, and leaves nothing behind."""

    def __init__(self, total: int | None, unit: str, *, shown: bool, delay: float = 0) -> None:
        self.total, self.unit, self.done = total, unit, 0
        self._due = time.monotonic() + delay if shown else float("inf")
        self._bar: Any = None

    def __enter__(self) -> "Progress":
        self.update(0)
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def update(self, count: int = 1) -> None:
        self.done += count
        if self._bar is not None:
            self._bar.update(count)
        elif time.monotonic() >= self._due:
            self._bar = self._open()

    def _open(self) -> Any:
        from tqdm import auto, notebook, std  # Imported late: tqdm.auto probes for Jupyter.

        settings = {"total": self.total, "initial": self.done, "unit": self.unit, "leave": False}
        if not (issubclass(auto.tqdm, notebook.tqdm) and notebook.IProgress):
            return std.tqdm(**settings, delay=0 if self.done else 1)
        from IPython.display import display

        # The widget alone, without tqdm's text, whose timings would fail a notebook's test.
        bar = notebook.tqdm(**settings, display=False)
        display(bar.container, include=[WIDGET])
        return bar
