"""The algorithms. Each yields points and is sent their costs: see `task.Algorithm`."""
