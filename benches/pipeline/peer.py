"""Times the Python peers on one workload, and prints CPU seconds per trial as JSON.

Needs EoN, networkx and igraph, and netcenlib for --rumor-centrality. Graphs are built before the
clock starts, although whotold's figures include drawing a fresh random graph for each trial.
"""

import argparse
import gc
import json
import math
import random
import time
from collections.abc import Callable
from typing import Any

import EoN  # type: ignore[import-untyped, import-not-found, unused-ignore]
import igraph  # type: ignore[import-untyped, import-not-found, unused-ignore]
import networkx as nx  # type: ignore[import-untyped, import-not-found, unused-ignore]

INFECTED = 400
NODES = 2000
RANDOM_GRAPHS = 10
TREE_DEPTH = 16

Graph = Any
Estimator = Callable[[Graph, list[int]], object]


class EnoughError(Exception):
    """Ends EoN's simulation, which has no limit on the number of infections."""


def regular_tree() -> Graph:
    """A 3-regular tree around node 0, deep enough for nearly every spread."""
    graph = nx.Graph((0, child) for child in (1, 2, 3))
    for parent in range(1, 3 * 2 ** (TREE_DEPTH - 1) - 2):
        graph.add_edge(parent, 2 * parent + 2)
        graph.add_edge(parent, 2 * parent + 3)
    return graph


def networks(workload: str, file: str) -> list[tuple[Graph, list[int]]]:
    """Graphs, each with the nodes that may start a spread."""
    if workload == "tree":
        return [(regular_tree(), [0])]
    graphs: list[Graph]
    seeds = range(RANDOM_GRAPHS)
    if workload == "er":
        graphs = [nx.fast_gnp_random_graph(NODES, 4 / (NODES - 1), s) for s in seeds]
    elif workload == "sf":
        graphs = [nx.dual_barabasi_albert_graph(NODES, 1, 2, 0.5, s) for s in seeds]
    else:
        graphs = [nx.read_edgelist(file, nodetype=int)]
    return [(g, max(map(list, nx.connected_components(g)), key=len)) for g in graphs]


def spread(graph: Graph, source: int) -> list[int]:
    infected: list[int] = []

    def delays(node: int, healthy: list[int]) -> tuple[dict[int, float], float]:
        infected.append(node)
        if len(infected) == INFECTED:
            raise EnoughError
        return {neighbor: random.expovariate(1) for neighbor in healthy}, math.inf

    try:
        EoN.fast_nonMarkov_SIR(graph, trans_and_rec_time_fxn=delays, initial_infecteds=source)
    except EnoughError:
        return infected
    raise RuntimeError("the spread died out")


def snapshot_edges(graph: Graph, infected: list[int]) -> list[tuple[int, int]]:
    """Much quicker than networkx's own subgraph."""
    places = {node: place for place, node in enumerate(infected)}
    return [
        (place, places[neighbor])
        for node, place in places.items()
        for neighbor in graph.neighbors(node)
        if places.get(neighbor, -1) > place
    ]


def center_by_networkx(graph: Graph, infected: list[int]) -> object:
    return nx.tree.center(nx.Graph(snapshot_edges(graph, infected)))


def center_by_igraph(graph: Graph, infected: list[int]) -> object:
    snapshot = igraph.Graph(n=len(infected), edges=snapshot_edges(graph, infected))
    eccentricities = snapshot.eccentricity()
    return eccentricities.index(min(eccentricities))


def center_by_netcenlib(graph: Graph, infected: list[int]) -> object:
    import netcenlib  # type: ignore[import-untyped, import-not-found, unused-ignore]

    snapshot = nx.Graph(snapshot_edges(graph, infected))
    scores = netcenlib.rumor_centrality(snapshot)
    return max(scores, key=scores.get)


def seconds_per_trial(
    pool: list[tuple[Graph, list[int]]], estimator: Estimator, seconds: float
) -> float:
    trials, start = 0, time.process_time()
    while trials == 0 or time.process_time() - start < seconds:
        graph, sources = pool[trials % len(pool)]
        estimator(graph, spread(graph, random.choice(sources)))
        trials += 1
    return (time.process_time() - start) / trials


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workload", choices=["tree", "er", "sf", "file"])
    parser.add_argument("--file", help="an edge list of integers")
    parser.add_argument("--seconds", type=float, default=2)
    parser.add_argument("--rumor-centrality", action="store_true")
    options = parser.parse_args()
    random.seed(1)
    pool = networks(options.workload, options.file)
    # The collector would otherwise charge its walks over the big graph to the trials.
    gc.freeze()
    jordan = center_by_networkx if options.workload == "tree" else center_by_igraph
    result = {"pipeline": seconds_per_trial(pool, jordan, options.seconds)}
    if options.rumor_centrality:
        # The import is slow, and no part of a trial.
        center_by_netcenlib(nx.path_graph(3), [0, 1, 2])
        result["rumor_centrality"] = seconds_per_trial(pool, center_by_netcenlib, 0)
    print(json.dumps(result))


if __name__ == "__main__":
    main()
