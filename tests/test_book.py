import re
import subprocess
import sys

import nbformat

import penguinlib as pl
import run


def test_the_book_builds_without_a_warning_and_is_whole(tmp_path):
    command = [sys.executable, "-m", *run.BOOK, tmp_path]
    command[command.index("build/doctrees")] = tmp_path / "doctrees"
    done = subprocess.run(command, cwd=run.ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr

    assert (tmp_path / "index.html").exists()
    for path in run.ROOT.glob("notebooks/*.ipynb"):
        page = (tmp_path / "notebooks" / f"{path.stem}.html").read_text("utf-8")
        outputs = [o for cell in nbformat.read(path, 4).cells for o in cell.get("outputs", [])]
        pictures = sum("image/png" in output.get("data", {}) for output in outputs)
        assert len(re.findall(r'<img [^>]*src="../_images/', page)) == pictures
        assert 'class="math' in page and "<details>" in page
        assert not re.findall(r"\\begin{split}[^<]*\\tag", page)
        assert not re.findall(r'<script[^>]*src="http', page)  # It can be read offline.
    api = (tmp_path / "docs" / "api.html").read_text("utf-8")
    for module, prefix in [
        (pl, ""),
        *((getattr(pl, m), f"{m}.") for m in ("heat", "spirals", "stats", "published")),
    ]:
        for name in set(module.__all__) - {"heat", "spirals", "stats", "published"}:
            assert re.search(rf'id="penguinlib\.(experiments\.)?{prefix}{name}"', api), name
