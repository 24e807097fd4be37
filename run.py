"""Set up the course in a local environment, then open it, test it or refresh it.

python run.py [OPTION ...]            open JupyterLab, passing it any options
python run.py test                    run ruff, mypy, pytest, and nbval on every notebook
python run.py refresh [NOTEBOOK ...]  run notebooks and store their outputs
"""

# Only the standard library, and syntax that an old Python can read far enough to be told so.
from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
# Not .venv: this folder is rebuilt without asking, and that one may be the user's own.
ENV = ROOT / ".course-env"
SUPPORTED = ((3, 11), (3, 12), (3, 13))

CHECKS = [
    ["ruff", "check"],
    ["ruff", "format", "--check"],
    ["mypy"],
    ["pytest", "-q", "--nbval", "tests", "penguinlib", "notebooks"],
]


def interpreter() -> Path:
    return ENV / "Scripts" / "python.exe" if os.name == "nt" else ENV / "bin" / "python"


def call(*command: object) -> int:
    """Run a command in the project's folder, as if the environment were activated."""
    path = os.pathsep.join([str(interpreter().parent), os.environ.get("PATH", "")])
    env = dict(os.environ, PATH=path, JUPYTER_PREFER_ENV_PATH="1", PYTHONUTF8="1")
    process = subprocess.Popen([str(part) for part in command], cwd=ROOT, env=env)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:
            continue  # The command got Ctrl-C too. JupyterLab, for one, asks before it stops.


def fingerprint() -> str:
    """What the environment depends on: its place, the Python that made it, and the packages."""
    parts = [os.fsencode(ROOT), sys.version.encode()]
    parts += [(ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt")]
    return hashlib.sha256(b"\0".join(parts)).hexdigest()


def set_up() -> None:
    """Make the environment, unless a finished and current one is there.

    The stamp is written last. Without it the environment is built from nothing, since pip would
    take a half-installed package for a whole one.
    """
    stamp = ENV / "complete"
    if interpreter().exists() and stamp.exists() and stamp.read_text() == fingerprint():
        return
    if Path(sys.prefix).resolve() == ENV:
        sys.exit(f"{ENV.name} must be rebuilt. Deactivate it, then run this command again.")
    print(f"Installing the course into {ENV.name}. This takes a few minutes, once.", flush=True)
    stamp.unlink(missing_ok=True)
    if call(sys.executable, "-m", "venv", "--clear", ENV):
        sys.exit("Could not make an environment. On Debian or Ubuntu, install python3-venv.")
    if call(interpreter(), "-m", "pip", "install", "-c", "constraints.txt", "-e", ".[course,test]"):
        sys.exit("The installation did not finish. Run the same command to start it again.")
    stamp.write_text(fingerprint())


def commands(arguments: list[str]) -> list[list[str]]:
    """The modules to run in the environment, each with its arguments."""
    first, rest = (arguments[0], arguments[1:]) if arguments else ("", [])
    if first in ("-h", "--help"):
        print(__doc__)
        sys.exit(0)
    if first == "test" and not rest:
        return CHECKS
    if first == "refresh":
        return [["tools.refresh", *(str(Path(name).resolve()) for name in rest)]]
    if first and not first.startswith("-"):
        sys.exit(f"Unknown command: {' '.join(arguments)}\n\n{__doc__}")
    opening = min((ROOT / "notebooks").glob("*.ipynb")).name
    lab = ["jupyterlab", "notebooks", f"--LabApp.default_url=/lab/tree/{opening}", *arguments]
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0  # As in most containers
    return [[*lab, "--allow-root"] if is_root else lab]


def main(arguments: list[str]) -> int:
    chosen = commands(arguments)
    if sys.version_info[:2] not in SUPPORTED:
        sys.exit(f"The course needs Python 3.11 to 3.13, and this is {sys.version.split()[0]}.")
    set_up()
    for command in chosen:
        print("+", *command, flush=True)
        status = call(interpreter(), "-m", *command)
        if status:
            return status
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
