use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use whotold_core::graph::{Graph, GraphBuilder};
use whotold_core::limits::Limits;
use whotold_formats::{ExportFormat, csv_cell, export};

use crate::support::{outline, read, ties};

const FORMATS: [ExportFormat; 4] =
    [ExportFormat::EdgeList, ExportFormat::Csv, ExportFormat::Graphml, ExportFormat::NodeLink];

/// Names that a reader could take for something else, and that every format must hold.
const TRICKY: [&str; 34] = [
    "source",
    "target",
    "Source",
    "Total",
    "0",
    "1",
    "007",
    "1.0",
    "1e+05",
    "NA",
    "-",
    "=1+1",
    "'=x",
    "@ann",
    "-5",
    "a,b",
    "a;b",
    "\"",
    "Ann Lee",
    "% x",
    "{a: b}",
    "(1)",
    "<a>&",
    "2024-01-02",
    "10:00",
    "a: b",
    "```",
    "Zoë",
    "0,1",
    "0|1",
    "0 and 1",
    "@ann @bo",
    "[0, 1]",
    "daily",
];

/// Two nodes by their places, a weight, and whether the edge leads one way.
type Tie = (usize, usize, Option<f64>, bool);

fn graph_of(nodes: &[(String, Option<String>)], edges: &[Tie], labels: bool) -> Graph {
    let limits = Limits::default();
    let mut builder = GraphBuilder::new(&limits);
    for (id, label) in nodes {
        let node = builder.node(id).unwrap();
        builder.label(node, label.as_deref().filter(|_| labels).unwrap_or_default()).unwrap();
    }
    for &(a, b, weight, one_way) in edges {
        let [a, b] = [a, b].map(|at| builder.node(&nodes[at % nodes.len()].0).unwrap());
        builder.tie(a, b, weight, one_way).unwrap();
    }
    builder.finish().graph
}

/// Whether the format took the graph. If it did, the graph must come back.
fn round_trips(nodes: &[(String, Option<String>)], edges: &[Tie], format: ExportFormat) -> bool {
    let mut file = Vec::new();
    if let Err(error) = export(&graph_of(nodes, edges, true), format, &mut file) {
        assert!(file.is_empty() && error.detail.contains("format=node_link"), "{error}");
        return false;
    }
    let both = |graph: &Graph| (outline(graph), ties(graph));
    let expected = both(&graph_of(nodes, edges, format != ExportFormat::EdgeList));
    let found = read(&file, "").map(|imported| both(&imported.built.graph));
    assert_eq!(found, Ok(expected), "from\n{}", String::from_utf8_lossy(&file));
    true
}

/// Edges that are all plain, or else have weights, directions or both.
fn edges() -> impl Strategy<Value = Vec<Tie>> {
    let weight =
        prop_oneof![Just(1.0), Just(0.0), 0.0..10.0, Just(1e-300), Just(1e100), Just(1.7e9)];
    let edges = vec((0..7_usize, 0..7_usize, weight, any::<bool>()), 0..8);
    (edges, any::<[bool; 2]>()).prop_map(|(edges, [weighted, directed])| {
        let tie = |(a, b, weight, one_way)| (a, b, weighted.then_some(weight), directed && one_way);
        edges.into_iter().map(tie).collect()
    })
}

fn nodes_named(
    name: impl Strategy<Value = String> + Clone,
) -> impl Strategy<Value = Vec<(String, Option<String>)>> {
    vec((name.clone(), proptest::option::weighted(0.2, name)), 1..7)
}

fn tricky() -> impl Strategy<Value = String> + Clone {
    proptest::sample::select(&TRICKY[..]).prop_map(str::to_owned)
}

proptest! {
    #![proptest_config(Config {
        cases: 1500,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn every_format_holds_tricky_names(
        nodes in nodes_named(tricky()),
        edges in edges(),
    ) {
        for format in FORMATS {
            prop_assert!(round_trips(&nodes, &edges, format));
        }
    }

    #[test]
    fn any_name_comes_back_or_is_refused(
        nodes in nodes_named("[ -~]{1,3}|[#%\"',=/ \t\r\n\0\u{a0}\u{feff}\u{301}ae1.]{1,3}|\\PC{1,2}"),
        edges in edges(),
    ) {
        for format in FORMATS {
            prop_assert!(round_trips(&nodes, &edges, format) || format != ExportFormat::NodeLink);
        }
    }
}

#[test]
fn formulas_are_disarmed() {
    for formula in ["=1+1", "+1", "-A1", "@SUM(A1)", "\t=1", " =1", "-2+3", "'=1"] {
        assert_eq!(csv_cell(formula), format!("'{formula}"));
    }
    for plain in ["Ann", "-1.5", "a=b", "'quoted'", ""] {
        assert_eq!(csv_cell(plain), plain);
    }
    let nodes = ["=cmd|x", "b"].map(|id| (id.to_owned(), None));
    let mut file = Vec::new();
    export(&graph_of(&nodes, &[(0, 1, None, false)], true), ExportFormat::Csv, &mut file).unwrap();
    assert_eq!(String::from_utf8(file).unwrap(), "source,target\n\"'=cmd|x\",b\n");
}
