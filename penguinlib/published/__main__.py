"""Make the results that ship with the library anew: python -m penguinlib.published NAME."""

import argparse

from . import epc, epo, mepc, pesoa

SAVED = [*epc.SAVED, *mepc.SAVED, *pesoa.SAVED, *epo.SAVED]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m penguinlib.published", description=__doc__)
    parser.add_argument("name", help="a file's name, or the start of several, such as epc-table-4")
    parser.add_argument("--workers", type=int, default=-1, help="default: one per core")
    arguments = parser.parse_args()
    chosen = [saved for saved in SAVED if saved.name.startswith(arguments.name)]
    if not chosen:
        parser.error(f"no name starts so. The names: {', '.join(saved.name for saved in SAVED)}")
    for saved in chosen:
        saved.save(arguments.workers)
        print(f"Wrote {saved.path.name}", flush=True)


if __name__ == "__main__":
    main()
