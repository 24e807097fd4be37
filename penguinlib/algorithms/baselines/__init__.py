"""The algorithms that the papers compare themselves with, one to a file."""
