"""The one loop that evaluates points, and `minimize` on top of it."""
