"""NetworkX and igraph read each export as the same graph, and what they write imports too."""

import csv
import io
import json
import urllib.request

import igraph
import networkx as nx
import pytest

EDGES = [("ann", "bo", 2.5), ("bo", "ann", 1.0), ("bo", "zoë", 0.125), ("007", "zoë", 1e-7)]
KINDS = pytest.mark.parametrize("weighted", [False, True], ids=["plain", "weighted"])
WAYS = pytest.mark.parametrize("directed", [False, True], ids=["undirected", "directed"])


def original(directed, weighted):
    graph = nx.DiGraph() if directed else nx.Graph()
    graph.add_node("alone")
    for a, b, weight in EDGES:
        graph.add_edge(a, b, **({"weight": weight} if weighted else {}))
    return graph


def exporter(url, file):
    """Imports a file, and returns a function that downloads the graph in a format."""
    with urllib.request.urlopen(f"{url}/v1/graphs/import", file) as reply:
        address = f"{url}/v1/graphs/{json.load(reply)['id']}/export"

    def export(format):
        with urllib.request.urlopen(f"{address}?format={format}") as reply:
            return reply.read().decode()

    return export


def ties(graph):
    order = tuple if graph.is_directed() else frozenset
    edges = {order((a, b)): weight for a, b, weight in graph.edges(data="weight")}
    return graph.is_directed(), edges


def from_igraph(graph, names):
    converted = nx.DiGraph() if graph.is_directed() else nx.Graph()
    converted.add_nodes_from(graph.vs[names])
    for edge in graph.es:
        converted.add_edge(
            edge.source_vertex[names], edge.target_vertex[names], **edge.attributes()
        )
    return converted


@WAYS
@KINDS
def test_other_libraries_read_every_export(url, tmp_path, directed, weighted):
    graph = original(directed, weighted)
    export = exporter(url, json.dumps(nx.node_link_data(graph)).encode())
    path = tmp_path / "graph"

    data = json.loads(export("node_link"))
    path.write_text(export("graphml"), encoding="utf-8")
    whole = [
        nx.node_link_graph(data),
        nx.node_link_graph(data, edges="links"),
        nx.read_graphml(path),
        from_igraph(igraph.Graph.Read_GraphML(str(path)), "id"),
        from_igraph(
            igraph.Graph.DictList(data["nodes"], data["edges"], data["directed"], "id"), "id"
        ),
    ]
    for read in whole:
        assert (set(read), ties(read)) == (set(graph), ties(graph))

    # These formats leave it to the reader to say whether edges are directed.
    lines = export("edge_list").splitlines()
    columns = [("weight", float)] if weighted else False
    assert ties(nx.parse_edgelist(lines, create_using=type(graph), data=columns)) == ties(graph)
    # igraph knows no comments.
    path.write_text("".join(f"{line}\n" for line in lines if line[0] != "#"), encoding="utf-8")
    read = igraph.Graph.Read_Ncol(str(path), directed=directed)
    assert ties(from_igraph(read, "name")) == ties(graph)

    rows = [row for row in csv.DictReader(io.StringIO(export("csv"))) if row["target"]]
    rows = [row | {"weight": float(row["weight"])} if weighted else row for row in rows]
    read = igraph.Graph.DictList(None, rows, directed)
    assert ties(from_igraph(read, "name")) == ties(graph)
    assert all((row.get("type") == "Directed") == directed for row in rows)


@WAYS
def test_what_other_libraries_write_keeps_its_ties(url, tmp_path, directed):
    graph, path = original(directed, weighted=True), tmp_path / "graph"
    named = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
    writers = [
        lambda: nx.write_graphml(graph, path),
        lambda: nx.write_gexf(graph, path),
        lambda: nx.write_gml(graph, path),
        lambda: nx.write_pajek(graph, path),
        lambda: path.write_text(json.dumps(nx.adjacency_data(graph))),
        lambda: path.write_text(json.dumps(nx.cytoscape_data(graph))),
        lambda: named.write_graphml(str(path)),
        lambda: named.write_gml(str(path)),
        lambda: named.write_dot(str(path)),
    ]
    for number, write in enumerate(writers):
        write()
        read = nx.node_link_graph(json.loads(exporter(url, path.read_bytes())("node_link")))
        labels = {node: label or node for node, label in read.nodes(data="label")}
        assert ties(nx.relabel_nodes(read, labels)) == ties(graph), f"writer {number}"
