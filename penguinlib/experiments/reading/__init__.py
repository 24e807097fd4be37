"""Reading a table of results that a user saved, or pasted from a paper."""

from .table import read_table

__all__ = ["read_table"]
