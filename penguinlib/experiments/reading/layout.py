"""Finding the table among a file's rows."""

import re
from collections import Counter
from collections.abc import Callable
from typing import Any

from .files import Row
from .numbers import is_missing, parts, tidy

# Rows that sum up the others, and would count as one more problem
_SUMMARY = re.compile(
    r"((grand |overall |mean |average |avg\.? |friedman )*"
    r"(totals?|sum|mean|average|avg\.?|rank(s|ing)?)"
    r"|w/[tl]/[tl]|\+/[=≈−-]/[=≈−-]):?",
    re.IGNORECASE,
)
_CORNER = re.compile(r"$|f$|fun|fonc|problem|name|bench|test|instance|id$|no\b", re.IGNORECASE)
_UNIT = re.compile(r"\(.*\)|\[.*\]|")


def table_in(rows: list[Row], left_out: Callable[[str], None]) -> tuple[list[str], list[Row]]:
    """The heading and the rows under it, each with its name first.

    Titles, notes and empty rows and columns go in silence. `left_out` is told of anything else.
    """
    rows = [(line, cells) for line, cells in rows if _filled(cells)]
    data = [k for k, (_, cells) in enumerate(rows) if _is_data(cells)]
    if not data:
        raise ValueError("it has no rows of numbers, each with a name and a cell for each method.")
    counts = Counter(_filled(rows[k][1]) for k in data)
    full = max(counts, key=lambda count: (counts[count], count))
    first = next(k for k in data if _filled(rows[k][1]) >= full)
    # A title has fewer cells than the heading, which may lack only its corner.
    above = [k for k in range(first) if k not in data and not _is_units(rows[k][1])]
    top = max(reversed(above), key=lambda k: min(full, _filled(rows[k][1]) + 1), default=None)
    if top is None or _filled(rows[top][1]) < full - 1:
        raise ValueError(
            f"line {rows[first][0]} has numbers, but no heading above it names each column. "
            "If the headings are numbers, put a letter before each."
        )
    heading = [tidy(cell) for cell in rows[top][1]]
    last = max(k for k, (_, cells) in enumerate(rows) if k in data or _is_spoilt(cells, full))

    body: list[Row] = []
    end = _end(rows, data)
    for line, cells in rows[top + 1 : last + 1]:
        name = next(filter(None, map(tidy, cells)))
        if _filled(cells) == 1 or (body and _SUMMARY.fullmatch(name) and line > end):
            left_out(f"line {line} ({name})")
        elif [tidy(cell) for cell in cells] != heading and not _is_units(cells):
            body.append((line, cells))
    return _columns(_fitted(heading, body), body, left_out)


def _end(rows: list[Row], data: list[int]) -> int:
    """The line of the last row of numbers that is no summary."""
    names = {rows[k][0]: next(filter(None, map(tidy, rows[k][1]))) for k in data}
    return max((line for line, name in names.items() if not _SUMMARY.fullmatch(name)), default=0)


def _fitted(heading: list[str], body: list[Row]) -> list[str]:
    """The heading, having checked that every row has a cell under each of its names."""
    longer = all(len(cells) == len(heading) + 1 and tidy(cells[-1]) for _, cells in body)
    if longer and not _CORNER.match(heading[0]):
        heading = ["", *heading]  # As R writes a table, and as one is often pasted
    named = _reach(heading)
    for line, cells in body:
        if len(cells) < named or _reach(cells) > named:
            raise ValueError(
                f"line {line} has {max(min(len(cells), named), _reach(cells))} cells, and the "
                f"heading has {named}. Every column needs a name, and every gap an empty cell. "
                "If commas are both separator and decimal mark, save it with semicolons."
            )
    return heading[:named]


def _columns(
    heading: list[str], body: list[Row], left_out: Callable[[str], None]
) -> tuple[list[str], list[Row]]:
    """The names are in the first column, unless only a later one has text. Other text goes."""
    columns = [[cells[k] for _, cells in body] for k in range(len(heading))]
    used = [k for k, column in enumerate(columns) if heading[k] or _filled(column)]
    words = [k for k in used if _is_words(columns[k])]
    names = used[0] if heading[used[0]] and _CORNER.match(heading[used[0]]) else (words or used)[0]
    if all(map(_is_figure, columns[names])) and not _CORNER.match(heading[names]):
        raise ValueError(
            "no column names the rows. Put the problems' names first, under 'problem'."
        )
    for k in used:
        if k != names and (k in words or (k < names and not heading[k])):
            left_out(f"column {k + 1} ({heading[k]})")
    kept = [k for k in used if k != names and k not in words and (heading[k] or k > names)]
    order = [names, *kept]
    return [heading[k] for k in order], [(line, [row[k] for k in order]) for line, row in body]


def _is_figure(cell: Any) -> bool:
    return parts(tidy(cell)) is not None


def _is_words(cells: list[Any]) -> bool:
    texts = [tidy(cell) for cell in cells if not is_missing(tidy(cell))]
    return bool(texts) and not any(
        _is_figure(t) or re.match(r"[-−–+(<>~]? ?[.,]?\d", t) for t in texts
    )


def _is_data(cells: list[Any]) -> bool:
    figures = sum(map(_is_figure, cells))
    gaps = sum(is_missing(tidy(cell)) for cell in cells if tidy(cell))
    return figures > 0 and _filled(cells) > 1 and 2 * (figures + gaps) >= _filled(cells) - 1


def _is_spoilt(cells: list[Any], full: int) -> bool:
    """Whether a row that is not data is too like it to be passed over as a note."""
    rest = [text for text in map(tidy, cells) if text][1:]
    return len(rest) + 1 >= full and not any(re.search(r"[^\W\d]{4}.* ", text) for text in rest)


def _is_units(cells: list[Any]) -> bool:
    return all(_UNIT.fullmatch(tidy(cell)) and not re.search(r"\d", tidy(cell)) for cell in cells)


def _filled(cells: list[Any]) -> int:
    return sum(bool(tidy(cell)) for cell in cells)


def _reach(cells: list[Any]) -> int:
    """The number of cells up to the last that is not empty."""
    return max(k + 1 for k, cell in enumerate(cells) if tidy(cell))
