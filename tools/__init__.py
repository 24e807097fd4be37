"""Helpers for developing the course. They are not part of the library."""
