"""What the README and the docs quote from the notebooks, so that it is written in one place.

A cell tagged `quote-NAME` gives its table to any page that has `<!-- NAME -->` and `<!-- end -->`.
"""

import base64
import re
from pathlib import Path

import nbformat

ROOT = Path(__file__).resolve().parents[1]


def copies(notebook: nbformat.NotebookNode) -> dict[Path, bytes]:
    """Each file that quotes this notebook, as it should be."""
    files = {}
    for cell in notebook.cells:
        for tag in cell.metadata.get("tags", []):
            if tag == "readme-picture":
                png = base64.b64decode(cell.outputs[0].data["image/png"])
                files[ROOT / "docs" / "colony.png"] = png
            elif tag.startswith("quote-"):
                place = re.compile(f"(?<=<!-- {tag[6:]} -->\n).*?(?=<!-- end -->)", re.DOTALL)
                for page in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]:
                    text = (files.get(page) or page.read_bytes()).decode()
                    if found := place.search(text):
                        before, after = text[: found.start()], text[found.end() :]
                        files[page] = f"{before}\n{_table(cell)}\n\n{after}".encode()
    return files


def _table(cell: nbformat.NotebookNode) -> str:
    if cell.cell_type == "markdown":
        return "\n".join(line for line in cell.source.splitlines() if line.startswith("|"))
    rows = [line.split("|") for line in cell.outputs[-1].data["text/plain"].splitlines()]
    rows.insert(1, [":--", *["--:"] * (len(rows[0]) - 1)])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)
