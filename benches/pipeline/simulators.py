"""Simulates spreads on a square grid with EoN, and prints their sizes as JSON.

Usage: simulators.py SIDE TRIALS SPREAD, where SPREAD is a job's `spread` with a duration.
"""

import json
import math
import random
import sys
from typing import Any

import EoN  # type: ignore[import-untyped, import-not-found, unused-ignore]
import networkx as nx  # type: ignore[import-untyped, import-not-found, unused-ignore]


def delay(spread: dict[str, Any]) -> float:
    """How long one edge takes to transmit, in the models where nobody recovers."""
    if spread["model"] == "cascade":
        mean, sd = spread["delay"]["mean"], spread["delay"]["sd"]
        transmits = random.random() < spread["chance"]
        return random.gammavariate((mean / sd) ** 2, sd**2 / mean) if transmits else math.inf
    variance = spread["variation"] ** 2
    return random.expovariate(spread["rate"] * random.gammavariate(1 / variance, variance))


def size(graph: Any, spread: dict[str, Any]) -> int:
    rules = {"initial_infecteds": random.randrange(len(graph)), "tmax": spread["duration"]}
    if spread["model"] == "sir":
        course = EoN.fast_SIR(graph, spread["rate"], spread["recovery"], **rules)
    else:
        course = EoN.fast_nonMarkov_SIR(
            graph, trans_time_fxn=lambda *_: delay(spread), rec_time_fxn=lambda _: math.inf, **rules
        )
    return len(graph) - int(course[1][-1])


def main() -> None:
    side, trials, spread = map(json.loads, sys.argv[1:])
    random.seed(1)
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))
    print(json.dumps([size(graph, spread) for _ in range(trials)]))


if __name__ == "__main__":
    main()
