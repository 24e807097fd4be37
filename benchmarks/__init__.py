"""Speed and memory, beside their targets. docs/speed.md has the method and the current figures."""
