#!/usr/bin/env python3
"""Sends a NetworkX graph, runs a sweep on it, and prints the results as a pandas table.

Usage: pip install networkx pandas; examples/sweep.py [URL]      Set WHOTOLD_KEY if it has keys.
"""

import json
import os
import sys
import time
import urllib.error
import urllib.request
from io import BytesIO
from typing import Any

import networkx as nx
import pandas as pd

URL: str = sys.argv[1] if len(sys.argv) > 1 else "http://127.0.0.1:8080"


def fetch(path: str, body: object = None) -> bytes:
    """A GET, or a POST of `body` as JSON. Exits with the server's own words on an error."""
    key = os.environ.get("WHOTOLD_KEY")
    headers = {"Authorization": f"Bearer {key}"} if key else {}
    data = None if body is None else json.dumps(body).encode()
    try:
        with urllib.request.urlopen(urllib.request.Request(f"{URL}/v1{path}", data, headers)) as it:
            return bytes(it.read())
    except urllib.error.HTTPError as error:
        sys.exit(json.load(error)["detail"])


def main() -> None:
    network: Any = nx.les_miserables_graph()
    graph = json.loads(fetch("/graphs/import?filename=miserables.json", nx.node_link_data(network)))
    sweep = {
        "graph": {"kind": "stored", "id": graph["id"]},
        "spread": {"model": "sir", "rate": 0.3, "weights": True},
        "infected": 20,
        "budget": [4, 8, 16],
        "identity_truth": 0.9,
        "direction_truth": 0.7,
        "strategies": [{"name": "sb_mle"}, {"name": "id_q"}, {"name": "adaptive"}],
        "trials": 60,
        "seed": 1,
    }
    job = json.loads(fetch("/jobs", sweep))
    while job["status"] in ("queued", "running"):
        time.sleep(0.5)
        job = json.loads(fetch(f"/jobs/{job['id']}"))
    if job["error"]:
        sys.exit(job["error"]["detail"])
    results = pd.read_csv(BytesIO(fetch(f"/jobs/{job['id']}/results.csv")))
    print(results.pivot_table("detection_rate", index="budget", columns="strategy").round(2))


if __name__ == "__main__":
    main()
