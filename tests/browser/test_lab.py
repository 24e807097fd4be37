"""Each notebook in JupyterLab, as a student meets it."""

from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

from tools import lab

PATHS = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))
WAIT = {"timeout": 60_000}

pytestmark = pytest.mark.skipif(not lab.find_browser(), reason=f"Browser tests: {lab.NO_BROWSER}")


@pytest.fixture(scope="module")
def jupyter(tmp_path_factory):
    with lab.lab(tmp_path_factory.mktemp("lab")) as running:
        assert running.page.url.endswith(PATHS[0].name)
        yield running


@pytest.mark.parametrize("path", PATHS, ids=lambda path: path.name)
def test_a_notebook_shows_runs_and_responds(jupyter, path):
    cells = nbformat.read(path, 4).cells
    stored = [o.get("data", {}) for c in cells for o in c.get("outputs", [])]
    prose = "\n".join(c.source for c in cells if c.cell_type == "markdown")
    jupyter.open(path.name)

    pictures = jupyter.find(".jp-RenderedImage img")
    expect(pictures).to_have_count(sum("image/png" in data for data in stored), **WAIT)
    assert min(pictures.evaluate_all("all => all.map(image => image.naturalWidth)")) > 300

    # All mathematics is typeset once no dollar sign is left outside code.
    unset = """all => all.map(node => node.cloneNode(true)).filter(copy => {
        copy.querySelectorAll('code, pre').forEach(code => code.remove());
        return copy.textContent.includes('$');
    }).length"""
    texts = ".jp-RenderedMarkdown, .jp-RenderedLatex"
    jupyter.page.wait_for_function(
        f"!({unset})([...document.querySelectorAll('{texts}')])", polling=500
    )
    assert jupyter.find("mjx-container").count() >= 3
    assert jupyter.find("mjx-merror").count() == 0

    solutions = jupyter.find("details")
    expect(solutions).to_have_count(prose.count("<details>"))
    for solution in solutions.all():
        expect(solution.locator("pre").first).to_be_hidden()
        solution.locator("summary").dispatch_event("click")
        expect(solution.locator("pre").last).to_be_visible()

    ran = jupyter.run_all()
    outputs = [output for cell in ran for output in cell["outputs"]]
    assert [o for o in outputs if o["output_type"] == "error" or o.get("name") == "stderr"] == []
    assert [cell["execution_count"] for cell in ran] == list(range(1, len(ran) + 1))

    count = sum(data.get("text/plain", "").startswith("<Explorer") for data in stored)
    expect(jupyter.explorers()).to_have_count(count, **WAIT)
    for explorer in jupyter.explorers().all():
        size = "async image => (await (await fetch(image.src)).blob()).size"
        before = explorer.locator("img.widget-image").evaluate(size)
        jupyter.move(explorer)
        assert explorer.locator("img.widget-image").evaluate(size) != before
