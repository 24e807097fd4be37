"""What nbval does not see: the exercises' solutions, and the state of the stored files."""

import re
from pathlib import Path

import nbformat
import pytest

from tools import excerpts, refresh

PATHS = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))


def solutions(path):
    text = "\n".join(c.source for c in nbformat.read(path, 4).cells if c.cell_type == "markdown")
    folded = re.findall(r"<details>(.*?)</details>", text, re.DOTALL)
    return ["\n".join(re.findall(r"```python\n(.*?)```", part, re.DOTALL)) for part in folded]


@pytest.mark.parametrize(
    ("path", "solution"),
    [
        pytest.param(path, code, id=f"{path.name[:2]}-{k}")
        for path in PATHS
        for k, code in enumerate(solutions(path), start=1)
    ],
)
def test_a_solution_needs_only_the_notebooks_first_cell(path, solution):
    assert "assert " in solution
    imports = next(c.source for c in nbformat.read(path, 4).cells if c.cell_type == "code")
    exec(f"{imports}\n{solution}", {})


@pytest.mark.parametrize("path", PATHS, ids=lambda path: path.name)
def test_a_notebook_is_stored_run_clean_and_small(path):
    notebook = nbformat.read(path, 4)
    # nbval does not compare a cell that was never run.
    assert all(c.execution_count for c in notebook.cells if c.cell_type == "code")
    assert not refresh.faults(notebook)
    assert len(solutions(path)) >= (2 if path == PATHS[0] else 5)
    assert path.stat().st_size < 2_000_000


@pytest.mark.parametrize("k", range(len(PATHS)))
def test_a_notebook_links_to_its_neighbours_and_the_docs_quote_it_as_it_is(k):
    notebook = nbformat.read(PATHS[k], 4)
    for neighbour in PATHS[max(0, k - 1) : k] + PATHS[k + 1 : k + 2]:
        assert f"]({neighbour.name})" in notebook.cells[-1].source
    for file, content in excerpts.copies(notebook).items():
        assert file.read_bytes() == content, f"{file.name} is out of date: refresh the notebook."


def test_refresh_stores_outputs_the_same_way_twice_and_keeps_a_failing_notebook(tmp_path):
    path = tmp_path / "small.ipynb"
    code = "import ipywidgets\ndisplay(ipywidgets.Label('a'))\n6 * 7"
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)]), path)
    refresh.refresh(path)
    first = path.read_text()
    refresh.refresh(path)
    assert path.read_text() == first
    assert '"42"' in first and "model_id" not in first

    broken = first.replace("6 * 7", "import os; print(os.path.expanduser('~'))")
    path.write_text(broken)
    with pytest.raises(SystemExit, match="a warning or a path"):
        refresh.refresh(path)
    assert path.read_text() == broken
