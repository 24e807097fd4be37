"""From moving a control in JupyterLab to seeing the new picture: the median of five moves"""

import re
import statistics
import tempfile
from pathlib import Path

import nbformat

from tools import lab

from .timing import heading, met, row


def main() -> None:
    if not lab.find_browser():
        print(f"Skipped: {lab.NO_BROWSER}")
        return
    calls = []
    for path in sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb")):
        cells = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
        calls += [cell.source for cell in cells if "<Explorer" in str(cell.outputs)]
    sources = ["from penguinlib import display", *calls]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}

    heading("Explorer", "Seconds", "Target")
    with tempfile.TemporaryDirectory() as folder, lab.lab(Path(folder)) as jupyter:
        nbformat.write(notebook, Path(folder, "course", "explorers.ipynb"))
        jupyter.open("explorers.ipynb")
        jupyter.run_all()
        jupyter.explorers().nth(len(calls) - 1).wait_for()
        for call, explorer in zip(calls, jupyter.explorers().all(), strict=True):
            seconds = statistics.median(jupyter.move(explorer, back=k % 2 == 1) for k in range(5))
            row(
                f"`{re.sub(r'^display.|[(].*', '', call)}`",
                seconds,
                met(seconds < 0.5, "under 0.5"),
            )
