"""Settings that every way of running the tests needs, the notebooks' included."""

from pathlib import Path

from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


def pytest_configure(config):
    config.option.nbval_sanitize_with = str(Path(__file__).parent / "tests" / "nbval.cfg")
    config.option.nbval_current_env = not config.option.nbval_kernel_name
