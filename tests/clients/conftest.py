"""Starts a real server for each test."""

import os
import re
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import pytest


@pytest.fixture
def project():
    return Path(__file__).resolve().parents[2]


@pytest.fixture
def url(project, tmp_path):
    with serving(project, tmp_path) as address:
        yield address


@pytest.fixture
def small_server(project, tmp_path, monkeypatch):
    """Low limits keep generated requests quick."""
    limits = {"INFECTED": 400, "GRAPH_NODES": 3000, "GRAPH_EDGES": 9000, "GAMES": 20}
    limits |= {"TRIALS": 1000, "BUDGET": 5000, "EFFORT": 2}
    for name, limit in limits.items():
        monkeypatch.setenv(f"WHOTOLD_LIMITS_{name}", str(limit))
    monkeypatch.setenv("WHOTOLD_JOBS_THREADS", "1")
    with serving(project, tmp_path) as address:
        yield address


@contextmanager
def serving(project, tmp_path):
    binary = os.environ.get("WHOTOLD_BIN", project / "target/debug/whotold")
    log = tmp_path / "log"
    command = [binary, "serve", "--listen", "127.0.0.1:0", "--data-dir", tmp_path / "data"]
    with log.open("w") as stderr, subprocess.Popen(command, stderr=stderr) as server:
        try:
            while not (found := re.search(r"listening on (\S+)\n", log.read_text())):
                assert server.poll() is None, log.read_text()
                time.sleep(0.05)
            yield found[1]
        finally:
            server.kill()
    assert "panicked" not in log.read_text()
