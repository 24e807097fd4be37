"""The command, as real processes: stopped, killed, resumed, and on a Dask cluster."""

import os
import signal
import socket
import subprocess
import sys
import threading
import time

import pandas as pd
import psutil
import pytest

from penguinlib.cli import main

SMALL = ["reproduce", "epc", "--experiment", "epc-table-4-10x3", "--runs", "2"]


def numbers(out):
    return pd.read_csv(next(out.glob("*/runs.csv")), dtype=str).drop(columns="seconds")


def finished(out):
    return len(list(out.glob("*/cells/*[!y].csv")))


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    out = tmp_path_factory.mktemp("unbroken")
    assert main([*SMALL, "--workers", "1", "--out", str(out)]) == 0
    return numbers(out)


@pytest.mark.skipif(os.name == "nt", reason="Needs POSIX signals")
def test_ctrl_c_then_a_kill_then_the_same_numbers(tmp_path, unbroken):
    command = [sys.executable, "-m", "penguinlib", *SMALL, "--out", str(tmp_path), "--workers"]
    for workers, stop, status in [("2", signal.SIGINT, 130), ("1", signal.SIGKILL, -9)]:
        before = finished(tmp_path)
        process = subprocess.Popen(
            [*command, workers],
            stderr=subprocess.PIPE,
            start_new_session=True,
            # A test run that was started in the background ignores Ctrl-C, and would pass that on.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
        )
        wait_for(lambda: finished(tmp_path) >= before + 2)  # noqa: B023
        os.killpg(process.pid, stop)
        said = process.communicate(timeout=60)[1].decode()
        assert process.returncode == status
        assert stop == signal.SIGKILL or "Run the same command" in said
    assert finished(tmp_path) < 20
    assert main([*SMALL, "--workers", "2", "--out", str(tmp_path)]) == 0
    assert numbers(tmp_path).equals(unbroken)


def test_a_cluster_that_loses_a_worker_gives_the_same_numbers(tmp_path, unbroken):
    from distributed import LocalCluster

    settings = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1"}
    with LocalCluster(**settings, dashboard_address=None, silence_logs=50) as cluster:
        victim, held = cluster.workers[0], []

        def kill():
            wait_for(lambda: finished(tmp_path) >= 3)
            held.extend(cluster.scheduler.workers[victim.worker_address].processing)
            psutil.Process(victim.pid).kill()

        killer = threading.Thread(target=kill)
        killer.start()
        assert main([*SMALL, "--scheduler", cluster.scheduler_address, "--out", str(tmp_path)]) == 0
        killer.join()
    assert held  # It had cells in hand.
    assert numbers(tmp_path).equals(unbroken)


def test_no_scheduler_is_an_error_with_the_address(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("penguinlib._parallel.CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        assert main([*SMALL, "--scheduler", address, "--out", str(tmp_path)]) == 1
    assert f"No Dask scheduler answered at '{address}'" in capsys.readouterr().err


def test_a_table_is_judged_and_other_runs_are_refused(tmp_path, capsys):
    command = ["reproduce", "epc", "--table", "2", "--function", "michalewicz", "--workers", "1"]
    assert main([*command, "--runs", "2", "--out", str(tmp_path)]) == 0
    (line,) = [line for line in capsys.readouterr().out.splitlines() if " DE " in line]
    assert line.split()[3::2] == ["-4.7952", "impossible"]
    assert main([*command, "--runs", "3", "--out", str(tmp_path)]) == 1
    assert "runs is 2 there and 3 here" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["epk"], "Did you mean 'epc'"),
        (["epc", "--table", "1"], "Choose from: 2, 3"),
        (["mepo", "--experiment", "mepo-hihg"], "Did you mean 'mepo-high'"),
        (["epc", "--table", "2", "--function", "boot"], "Did you mean 'booth'"),
        (["epc", "--table", "6", "--function", "booth"], "ranks over functions"),
        (["epc", "--runs", "0"], "--runs must be"),
        (["epc", "--workers", "0"], "workers must be"),
    ],
)
def test_a_slip_gets_a_message_and_writes_nothing(tmp_path, capsys, arguments, message):
    assert main(["reproduce", *arguments, "--out", str(tmp_path / "out")]) == 1
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
