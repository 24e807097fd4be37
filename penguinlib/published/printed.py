"""The papers' tables, as printed. docs/published.md gives their sources."""

from decimal import Decimal
from pathlib import Path

import pandas as pd

from .._checks import one_of

TABLES = Path(__file__).parent / "tables"


def table(paper: str, number: int | str) -> pd.DataFrame:
    """A table's values as printed, misprints included.

    Tables of results have a row per function, under its name in `penguinlib.problem`, and the
    paper's own column headings. A function that has several rows is named with its dimension, as
    in "griewank (d = 10)", and a deviation printed beside a mean gets a column such as "DE std".

    >>> float(table("epc", 2).loc["michalewicz", "DE"])
    -4.7952
    """
    return figures(paper, number).map(float)


def figures(paper: str, number: int | str) -> pd.DataFrame:
    """A table as text, which keeps the number of digits that were printed."""
    folder = TABLES / one_of("paper", paper, sorted(path.name for path in TABLES.iterdir()))
    files = {path.stem.lstrip("0"): path for path in sorted(folder.glob("*.csv"))}
    path = files[one_of(f"table of {paper}", str(number), files)]
    text = pd.read_csv(path, dtype=str)
    return text.set_index(text.columns[0])


def rounding(figure: str) -> float:
    """Half a unit in the last printed place. A bare 0 is exact: these tables print 1e-45 in full.

    >>> rounding("0.0028"), rounding("3.1821e-08"), rounding("0")
    (5e-05, 5e-13, 0.0)
    """
    return 0.0 if figure == "0" else float(f"0.5e{Decimal(figure).as_tuple().exponent}")
