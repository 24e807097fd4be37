"""A progress bar for terminals and notebooks."""

from typing import Any

WIDGET = "application/vnd.jupyter.widget-view+json"


def progress_bar(total: int, unit: str, *, shown: bool) -> Any:
    """A tqdm bar that leaves nothing behind. In a terminal it appears after a second."""
    from tqdm import auto, notebook, std  # Imported late: tqdm.auto probes for Jupyter.

    if not (shown and issubclass(auto.tqdm, notebook.tqdm) and notebook.IProgress):
        return std.tqdm(total=total, unit=unit, leave=False, delay=1, disable=not shown)
    from IPython.display import display

    # The widget alone, without tqdm's text, whose timings would fail a notebook's test.
    bar = notebook.tqdm(total=total, unit=unit, leave=False, display=False)
    display(bar.container, include=[WIDGET])
    return bar
