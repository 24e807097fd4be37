"""From a file to rows of cells."""

import codecs
import csv
import io
import re
import zipfile
from pathlib import Path
from typing import Any

from ..._checks import one_of
from .numbers import is_missing, parts, tidy

Row = tuple[int, list[Any]]  # A line's number, and its cells: text, or a spreadsheet's values

SEPARATORS = ["\t", ";", "|", " ", ","]  # The comma is last, because it may be a decimal mark.
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
]
_RULE = re.compile(r"[\s|:+=-]*[-=]{3}[\s|:+=-]*")  # As under the heading of a Markdown table


def rows_of(
    path: Path, sheet: str | None, encoding: str | None, separator: str | None
) -> tuple[list[Row], bool]:
    """Every row of the file, and whether semicolons part its cells. Its content tells its kind."""
    content = path.read_bytes()
    if content.startswith(b"PK\x03\x04"):
        return _sheet_rows(content, sheet), False
    if content.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise ValueError(
            "it is a PDF, or an old or locked workbook. Save the table as xlsx or CSV."
        )
    lines = re.split(
        r"\r+\n|\r|\n", _decoded(content, encoding).replace("\ufeff", "").rstrip("\x1a")
    )
    if hint := re.fullmatch(r'"?sep=(.)"?', lines[0]):  # Excel's way of naming the separator
        separator, lines[0] = separator or hint[1], ""
    lines = ["" if _RULE.fullmatch(line) and line.count("---") else line for line in lines]
    if separator is None:
        separator = _separator(lines)
    elif not (isinstance(separator, str) and len(separator) == 1):
        raise ValueError(f"separator must be one character, such as ';', not {separator!r}.")
    rows = _split(lines, separator)
    if rows[-1][1] and rows[-1][1][-1].endswith("\n"):
        opened = rows[-1][0] - rows[-1][1][-1].count("\n") + 1
        raise ValueError(f"line {opened} opens a quotation mark that is never closed.")
    return rows, separator == ";"


def _separator(lines: list[str]) -> str:
    """The mark that leaves the most lines as a name and figures. A tie goes to the earlier mark."""

    def fit(mark: str) -> int:
        rows = [
            [tidy(cell) for cell in cells if tidy(cell)] for _, cells in _split(lines[:300], mark)
        ]
        figures = [cells for cells in rows if any(map(parts, cells[1:]))]
        # A wrong mark leaves the right one inside the cells.
        clean = [c for c in figures if all(parts(text) or is_missing(text) for text in c[1:])]
        return len(figures) + len(clean)

    marked = sum(bool(re.search(r"[\t;|]|, ", line.strip())) for line in lines)
    unspaced = 2 * marked > sum(bool(line.strip()) for line in lines)
    return max((mark for mark in SEPARATORS if mark != " " or not unspaced), key=fit)


def _split(lines: list[str], separator: str) -> list[Row]:
    if separator == " ":
        # A hyphen may be a gap or a sign. Only a heading with its corner can show up a wrong guess.
        named = any(re.match(r"\s*(fun|problem|name|bench)", line, re.IGNORECASE) for line in lines)
        signs = "−–-" if named else "−"
        return [(number, _words(line, signs)) for number, line in enumerate(lines, start=1)]
    reader = csv.reader((f"{line}\n" for line in lines), delimiter=separator, skipinitialspace=True)
    try:
        return [(reader.line_num, cells) for cells in reader]
    except csv.Error as error:
        raise ValueError(f"line {reader.line_num} cannot be read as a table's: {error}.") from None


def _words(line: str, signs: str) -> list[str]:
    """A line pasted from a PDF: cells end at two spaces, or else at one that is not in a figure."""
    line = re.sub(r"(?<=\d)\s*(?=\(|±|\+/?-)", "", line.strip())
    line = re.sub(r"(±|\+/-|\()\s+", r"\1", line)
    line = re.sub(r"\s*([×·])\s*", r"\1", re.sub(r"(?<=\d[eE])\s*([-−–+])\s*", r"\1", line))
    if "  " in line:
        return re.split(r"\s{2,}", line)
    words = re.sub(rf"(?<=\s)([{signs}])\s(?=\d)", r"\1", line).split()
    first = next((k for k, w in enumerate(words) if k and re.match(r"[-−–+]?[.,]?\d", w)), 1)
    return [" ".join(words[:first]), *words[first:]]


def _decoded(content: bytes, encoding: str | None) -> str:
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if marked is None and content.count(0) > len(content) / 4:  # UTF-16 without its mark
        marked = "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding or marked or "utf-8")
    except LookupError:
        raise ValueError(f"there is no encoding called {encoding!r}.") from None
    except UnicodeDecodeError as error:
        text = content.decode("cp1252", errors="replace")
        # Windows' western code page is taken only if the result looks like western text.
        odd = re.search(r"[^\x00-\x7f±×–—·°µ²³¹‘’“”†‡\xa0À-ÖØ-öø-ÿŠšŽžŒœ]|[À-ÖØ-öø-ÿ]{3}", text)
        if encoding or marked or odd:
            line = content.count(b"\n", 0, odd.start() if odd else error.start) + 1
            raise ValueError(
                f"line {line} is not {encoding or marked or 'UTF-8'} text. Name its encoding, as "
                "in encoding='cp1251', or save it as UTF-8."
            ) from None
    if "\0" in text:
        raise ValueError("it is neither text nor an xlsx workbook.")
    return text


def _sheet_rows(content: bytes, sheet: str | None) -> list[Row]:
    from openpyxl import load_workbook

    try:
        values, written = (load_workbook(io.BytesIO(content), data_only=v) for v in (True, False))
    except (zipfile.BadZipFile, KeyError, OSError, SyntaxError):
        raise ValueError(
            "it is damaged, or is not an xlsx workbook. Save it as xlsx or CSV."
        ) from None
    tables = {
        page.title: [[cell.value for cell in row] for row in page.iter_rows()]
        for page in values.worksheets
        if page.sheet_state == "visible" or page.title == sheet
    }
    if sheet is None:
        # A cover page or a page of notes has no row with several cells.
        used = [
            name for name, rows in tables.items() if any(len(r) - r.count(None) > 1 for r in rows)
        ]
        if len(used) > 1:
            raise ValueError(f"it has several sheets. Choose one with sheet=: {', '.join(used)}.")
        sheet = used[0] if used else next(iter(tables))
    rows = tables[one_of("sheet", sheet, tables)]
    for cell in (cell for row in written[sheet].iter_rows() for cell in row):
        if cell.data_type == "f" and rows[cell.row - 1][cell.column - 1] is None:
            raise ValueError(
                f"cell {cell.coordinate} has a formula but no value. "
                "Open the file in a spreadsheet and save it."
            )
    return list(enumerate(rows, start=1))
