"""Finding the table among a file's rows."""

import re
from collections import Counter
from collections.abc import Callable
from typing import Any

from .files import Row
from .numbers import is_missing, parts, tidy

# Rows that sum up the others, and would count as one more problem
_SUMMARY = re.compile(
    r".*\b(ranks?|ranking|totals?|average|overall|wins)\b.*|sum|mean|avg\.?|w/[tl]/[tl]|\+/./.",
    re.IGNORECASE,
)
_NOTE = re.compile(r"(notes?|sources?)\b|[*†‡#]|[^:]*:$|(\S+ ){3}", re.IGNORECASE)
_CORNER = re.compile(
    r"f$|fun|fonc|problem|name|bench|test|instance|dataset|id$|no\b", re.IGNORECASE
)
_UNIT = re.compile(r"\(.*\)|\[.*\]|")
_NUMERIC = re.compile(r"[-−–+(<>~]? ?[.,]?\d")  # How a number starts, even a spoilt one

Notice = Callable[[str], None]


def table_in(rows: list[Row], notice: Notice) -> tuple[list[str], list[Row]]:
    """The heading and the rows under it, each with its name first.

    Titles, notes and empty rows and columns go in silence. `notice` is told of anything else.
    """
    rows = [(line, cells) for line, cells in rows if _filled(cells)]
    counts = Counter(_filled(cells) for _, cells in rows if _is_data(cells))
    if not counts:
        raise ValueError("it has no rows of numbers, each with a name and a cell for each method.")
    full = max(counts, key=lambda count: (counts[count], count))
    whole = [k for k, (_, cells) in enumerate(rows) if _is_data(cells) and _filled(cells) >= full]
    top = _heading_among(rows[: whole[0]], full, rows[whole[0]][0])
    heading = [tidy(cell) for cell in rows[top][1]]

    body: list[Row] = []
    for k, (line, cells) in enumerate(rows[top + 1 :], start=top + 1):
        name, *rest = filter(None, map(tidy, cells))
        if [tidy(cell) for cell in cells] == heading or _is_units(cells):
            continue
        if k > whole[-1] and _NOTE.match(name):
            continue
        no_numbers = k > whole[-1] and not any(map(_NUMERIC.match, rest))
        if not rest or no_numbers or (body and _SUMMARY.fullmatch(name)):
            notice(f"line {line} ({name}) was left out")
        else:
            body.append((line, cells))
    return _columns(_fitted(heading, body, notice), body, notice)


def _heading_among(above: list[Row], full: int, line: int) -> int:
    """Which of the rows above the numbers is the heading. A title has fewer cells."""
    fitting = {}
    for k, (_, cells) in enumerate(above):
        texts = [text for text in map(tidy, cells) if text]
        spoilt = all(is_missing(text) or re.match(r"[<>~]|.*\d[.,]\d", text) for text in texts[1:])
        if len(texts) >= full - 1 and not (
            _is_data(cells) or _is_units(cells) or texts[1:] and spoilt
        ):
            fitting[k] = texts
    named = [k for k, texts in fitting.items() if _CORNER.match(texts[0]) and len(texts) >= full]
    widest = [k for k, texts in fitting.items() if len(texts) >= full]
    if not named and len(widest) > 1:
        first, second = (above[k][0] for k in widest[-2:])
        raise ValueError(f"line {first} or line {second} could be the heading. Keep one.")
    if not fitting:
        raise ValueError(
            f"line {line} has numbers, but no heading above it names each column. "
            "If the headings are numbers, put a letter before each."
        )
    return (named or widest or list(fitting))[-1]


def _fitted(heading: list[str], body: list[Row], notice: Notice) -> list[str]:
    """The heading, having checked that every row has a cell under each of its names."""
    longer = all(len(cells) == len(heading) + 1 and tidy(cells[-1]) for _, cells in body)
    if longer and heading[0] and not _CORNER.match(heading[0]):
        notice(f"the heading is one cell short, so {heading[0]!r} was taken for a method")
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


def _columns(heading: list[str], body: list[Row], notice: Notice) -> tuple[list[str], list[Row]]:
    """The names are in the first column, unless only a later one has text. Other text goes."""
    columns = [[cells[k] for _, cells in body] for k in range(len(heading))]
    used = [k for k, column in enumerate(columns) if heading[k] or _filled(column)]
    words = [k for k in used if _is_words(columns[k])]
    names = used[0] if heading[used[0]] and _CORNER.match(heading[used[0]]) else (words or used)[0]
    if (
        all(map(_is_figure, columns[names]))
        and heading[names]
        and not _CORNER.match(heading[names])
    ):
        raise ValueError(
            "no column names the rows. Put the problems' names first, under 'problem'."
        )
    for k in used:
        if k != names and (k in words or (k < names and not heading[k])):
            notice(f"column {k + 1} ({heading[k]}) was left out")
    kept = [k for k in used if k != names and k not in words and (heading[k] or k > names)]
    order = [names, *kept]
    return [heading[k] for k in order], [(line, [row[k] for k in order]) for line, row in body]


def _is_figure(cell: Any) -> bool:
    return parts(tidy(cell)) is not None


def _is_words(cells: list[Any]) -> bool:
    texts = [tidy(cell) for cell in cells if not is_missing(tidy(cell))]
    return bool(texts) and not any(_is_figure(t) or _NUMERIC.match(t) for t in texts)


def _is_data(cells: list[Any]) -> bool:
    figures = sum(map(_is_figure, cells))
    gaps = sum(is_missing(tidy(cell)) for cell in cells if tidy(cell))
    return figures > 0 and _filled(cells) > 1 and 2 * (figures + gaps) >= _filled(cells) - 1


def _is_units(cells: list[Any]) -> bool:
    return all(_UNIT.fullmatch(tidy(cell)) and not re.search(r"\d", tidy(cell)) for cell in cells)


def _filled(cells: list[Any]) -> int:
    return sum(bool(tidy(cell)) for cell in cells)


def _reach(cells: list[Any]) -> int:
    """The number of cells up to the last that is not empty."""
    return max(k + 1 for k, cell in enumerate(cells) if tidy(cell))
