"""Huddle: our own method, assembled from the course's lessons. Notebook 6 takes it apart."""

from .colony import Huddle

__all__ = ["Huddle"]
