//! An edge list among shuffled attribute columns, under headings that say nothing, gives the right
//! graph or a question, and never another graph.

use std::collections::BTreeSet;

use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use whotold_core::error::Code;
use whotold_formats::Imported;

use crate::support::read;

/// `WHOTOLD_TABLES` sets another number, for a longer search.
const TABLES: u64 = 1000;

/// A connected graph in which each node joins one or two earlier ones.
fn edges(rng: &mut Rng) -> Vec<[usize; 2]> {
    let nodes = [8, 12, 25, 60, 150][rng.random_range(0..5)];
    let mut edges = BTreeSet::from([[0, 1], [1, 2], [2, 3]]);
    for _ in 0..rng.random_range(1..=2) {
        edges.extend((4..nodes).map(|node| [rng.random_range(0..node), node]));
    }
    let mut edges: Vec<_> = edges.into_iter().collect();
    if rng.random() {
        edges.shuffle(rng);
    }
    edges
}

fn word(number: usize) -> String {
    let syllable = |at: usize| {
        format!("{}{}", char::from(b"bdfgklmnprst"[at % 12]), char::from(b"aeiou"[at / 12 % 5]))
    };
    syllable(number) + &syllable(number / 60 + 7) + "x"
}

fn name(style: u32, node: usize) -> String {
    match style {
        0 => node.to_string(),
        1 => (node + 1).to_string(),
        2 => format!("P{node:03}"),
        3 => (70_000_000 + node * 7919 % 1009 * 4001).to_string(),
        4 => format!("{} {}", word(node), word(node * 7 + 3)),
        _ => word(node),
    }
}

/// One or two columns that describe each row, or each of its two people.
fn attribute(edges: &[[usize; 2]], rng: &mut Rng) -> Vec<Vec<String>> {
    let (kind, salt) = (rng.random_range(0..14), rng.random_range(1..1000));
    let of_node = |node: usize, range: usize| {
        Rng::seed_from_u64((node * 1000 + salt) as u64).random_range(0..range)
    };
    let cell = |rng: &mut Rng, row: usize, node: usize| match kind {
        0 => ["f", "m"][of_node(node, 2)].to_owned(),
        1 => (18 + of_node(node, 70)).to_string(),
        2 => ["Northby", "Southby", "Eastby"][of_node(node, 3)].to_owned(),
        3 => ["call", "visit", "mail"][rng.random_range(0..3)].to_owned(),
        4 => rng.random_range(1..=5).to_string(),
        5 => rng.random_range(0..100).to_string(),
        6 => format!("{:.2}", rng.random::<f64>() * 9.0),
        7 => format!("2026-03-{:02}", rng.random_range(1..=28)),
        8 => (1_700_000_000 + row * 977).to_string(),
        9 => (row + 1).to_string(),
        10 => format!("R-{}", row * 31 + salt),
        11 => ["true", "false"][rng.random_range(0..2)].to_owned(),
        12 => format!("saw {} near the {}", word(rng.random_range(900..999)), word(row + 500)),
        _ => "met".to_owned(),
    };
    let sides = if kind <= 2 && rng.random() { 0..2 } else { 0..1 };
    sides
        .map(|side| {
            edges.iter().enumerate().map(|(row, ends)| cell(rng, row, ends[side])).collect()
        })
        .collect()
}

fn pairs(imported: &Imported) -> BTreeSet<BTreeSet<String>> {
    let graph = &imported.built.graph;
    graph
        .edges()
        .map(|edge| [edge.from, edge.to].map(|node| graph.id(node).into_owned()).into())
        .collect()
}

#[test]
fn the_result_is_the_right_graph_or_a_question() {
    let (mut right, mut questions, mut good_hints, mut wrong) = (0, 0, 0, Vec::new());
    for seed in 0..std::env::var("WHOTOLD_TABLES").map_or(TABLES, |count| count.parse().unwrap()) {
        let rng = &mut Rng::seed_from_u64(seed);
        let (edges, style) = (edges(rng), rng.random_range(0..6));
        let expected: BTreeSet<BTreeSet<String>> =
            edges.iter().map(|ends| ends.map(|node| name(style, node)).into()).collect();
        let mut columns: Vec<Vec<String>> =
            [0, 1].map(|side| edges.iter().map(|ends| name(style, ends[side])).collect()).into();
        for _ in 0..rng.random_range(1..=5) {
            columns.extend(attribute(&edges, rng));
        }
        columns.shuffle(rng);
        let numbered = rng.random();
        let heading = |at: usize| {
            if numbered { format!("col_{at}") } else { word(2000 + 61 * at).to_uppercase() }
        };
        let mut file = (0..columns.len()).map(heading).collect::<Vec<_>>().join(",") + "\n";
        for row in 0..edges.len() {
            file +=
                &(columns.iter().map(|column| column[row].as_str()).collect::<Vec<_>>().join(",")
                    + "\n");
        }
        match read(&file, "") {
            Ok(imported) if pairs(&imported) == expected => right += 1,
            Err(error) if error.code == Code::AmbiguousFile => {
                let hint = error.detail.rsplit(' ').next().unwrap_or_default();
                let hint = if hint.starts_with("columns=") { hint } else { "header=true" };
                questions += 1;
                good_hints += u64::from(read(&file, hint).is_ok_and(|it| pairs(&it) == expected));
            }
            other => wrong.push(format!(
                "seed {seed}: {:?}\n{}",
                other.map(|it| it.report.columns),
                &file[..file.len().min(300)]
            )),
        }
    }
    println!(
        "{right} read, {questions} questions, of which {good_hints} have the right first hint"
    );
    assert!(wrong.is_empty(), "{} wrong:\n{}", wrong.len(), wrong[..wrong.len().min(8)].join("\n"));
    // A reader that always asks would be safe, and useless.
    assert!(right > 2 * questions && good_hints * 4 > questions * 3);
}
