"""Reading a table with a row per problem and a column per method."""

import re
import warnings
from os import PathLike
from pathlib import Path

import pandas as pd

from ..._checks import one_of
from .files import Row, rows_of
from .layout import table_in
from .numbers import decimal_mark, is_missing, parts, plain, tidy


def read_table(
    path: str | PathLike[str],
    *,
    part: str = "mean",
    as_text: bool = False,
    decimal: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> pd.DataFrame:
    """Read a table of results: a heading per method, and a row per problem with its name first.

    The file may be CSV, TSV, xlsx, or text pasted from a paper. Titles above the table, notes below
    it and empty rows are passed over. "− 4.56", "1.2E-03", "1.2 × 10⁻³" and "3.1 (±0.2)" are
    numbers, and an empty cell, a dash or "n/a" is NaN. Anything else, or anything that could be
    read in two ways, is a `ValueError` that names the place and the remedy. Columns of
    text, and closing rows such as "Average", are left out with a warning.

    Parameters
    ----------
    part
        "mean" for each cell's figure, or "std" for the deviation that is printed beside it.
    as_text
        Whether to give the figures as text, which keeps their digits for `published.verdict`.
    decimal, separator, encoding, sheet
        These are found from the file. Give one if the error asks for it.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "table.csv")
    ...     _ = file.write_text("Table 2\\n\\nf;A;B\\nsphere;1,2E-03;3,1 (±0,2)", "utf-8")
    ...     read_table(file).to_dict()
    {'A': {'sphere': 0.0012}, 'B': {'sphere': 3.1}}
    """
    one_of("part", part, ["mean", "std"])
    if decimal not in (None, ".", ","):
        raise ValueError(f"decimal must be '.' or ',', not {decimal!r}.")
    path = Path(path).expanduser()
    notices: list[str] = []
    try:
        rows, semicolons = rows_of(path, sheet, encoding, separator)
        heading, body = table_in(rows, notices.append)
        text = _figures(heading, body, part, decimal, None if semicolons else ".")
    except ValueError as error:
        raise ValueError(f"{path.name} was not read: {error}") from None
    if notices:
        warnings.warn(f"In {path.name}, {'; '.join(notices)}.", stacklevel=2)
    return text if as_text else text.map(float, na_action="ignore").astype(float)


def _figures(
    heading: list[str], body: list[Row], part: str, decimal: str | None, usual: str | None
) -> pd.DataFrame:
    """The figures as plain text, with None for a gap."""
    names = [tidy(cells[0]) for _, cells in body]
    _distinct("column", heading[1:], [f"column {k + 2}" for k in range(len(heading) - 1)])
    _distinct("row", names, [f"line {line}" for line, _ in body])

    table: list[list[str | None]] = [[None] * (len(heading) - 1) for _ in body]
    written = {}  # The figures whose decimal mark is still open, with their places
    for i, (line, cells) in enumerate(body):
        for j, cell in enumerate(cells[1:]):
            place, text = f"line {line}, column {heading[j + 1]!r}", tidy(cell)
            if isinstance(cell, int | float) and not isinstance(cell, bool):
                table[i][j] = repr(cell) if part == "mean" else None
            elif not isinstance(cell, str | None):
                raise ValueError(
                    f"{place} holds {text}. A spreadsheet may have made it of a number."
                )
            elif found := parts(text):
                if part == "std" and re.fullmatch(r".*[.,].*\([1-9]\d?\)", text):
                    raise ValueError(f"{place} holds {text!r}: a rank? Write a deviation with ±.")
                written[i, j] = place, found
            elif not is_missing(text):
                raise ValueError(f"{place} holds {text!r}, which is not a number.")

    numbers = [(place, n) for place, found in written.values() for n in found if n]
    mark = decimal or decimal_mark(numbers, usual)
    for (i, j), (place, found) in written.items():
        if number := found[part == "std"]:
            table[i][j] = plain(number, mark)
            if table[i][j] is None:
                raise ValueError(
                    f"{place} holds {number}: no number, if the decimal mark is {mark!r}."
                )
    return pd.DataFrame(table, pd.Index(names, name=heading[0] or None), heading[1:], dtype=object)


def _distinct(kind: str, names: list[str], places: list[str]) -> None:
    for k, name in enumerate(names):
        if not name or name in names[:k]:
            fault = f"repeats the name {name!r}" if name else "has no name"
            raise ValueError(f"{places[k]} {fault}. Give each {kind} a name of its own.")
