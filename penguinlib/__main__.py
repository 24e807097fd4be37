"""`python -m penguinlib`, which is the same as `penguinlib`."""

import sys

from .cli import main

if __name__ == "__main__":
    sys.exit(main())
