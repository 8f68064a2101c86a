//! Damaged files must give a graph or a reader's error, never a panic.

use std::panic::catch_unwind;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use whotold_core::stop::Stop;
use whotold_formats::{read_answers, read_node_list};

use crate::support::{FIXTURES, gzip, options, read_within, refusal, sheet, workbook_parts, zip};

const MORE_SEEDS: [&str; 10] = [
    "a 2\nb {}\nc {'weight': 1}\nb 0\n",
    "% bip unweighted\n% 2 2 2\n1 1 5 1262304000\n2 1 1 1262304001\n",
    "Title\n\n\"x\" \"y\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n",
    "0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n",
    "a: b, c\nb: c\n",
    "%%MatrixMarket matrix array real skew-symmetric\n3 3\n0\n1\n1\n",
    "*Vertices 3 1\n*Matrix\n1 1\n",
    "{\"nodes\":[{\"name\":\"a\"},{}],\"adjacency\":[[{\"id\":1}],[]],\"links\":[[0,1]]}",
    "name,infected\nann,yes\nbo,no\n",
    "type,node,answer\nidentity,ann,no\ndirection,ann,bo\n",
];

const PIECES: [&str; 32] = [
    "\n",
    " ",
    "\t",
    ",",
    ";",
    "\"",
    "\\",
    "#",
    "%",
    "{",
    "}",
    "[",
    "]",
    "(",
    "<",
    ">",
    "/",
    "&",
    ":",
    "=",
    "-",
    "é",
    "\u{a0}",
    "\u{feff}",
    "0",
    "1",
    "18446744073709551615",
    "1e+308",
    "NA",
    "--",
    "```",
    "*",
];

const QUERIES: [&str; 12] = [
    "columns=2,3",
    "columns=source,target",
    "header=true",
    "header=false",
    "separator=space",
    "format=adjacency_matrix",
    "format=adjacency_list",
    "format=dot",
    "format=node_link",
    "format=matrix_market",
    "ids=labels",
    "comments=false",
];

fn mutate(file: &[u8], donor: &[u8], rng: &mut Xoshiro256PlusPlus) -> Vec<u8> {
    let mut file = file.to_vec();
    for _ in 0..rng.random_range(1..=6) {
        let start = rng.random_range(0..=file.len());
        let end = file.len().min(start + rng.random_range(0..12));
        let from = rng.random_range(0..donor.len());
        let piece = PIECES[rng.random_range(0..PIECES.len())].as_bytes();
        let (range, new) = match rng.random_range(0..12) {
            0 => (start..file.len(), Vec::new()),
            1 => (start..end, vec![rng.random()]),
            2 | 3 => (start..end, Vec::new()),
            4 => (start..start, file[start..end].repeat(3)),
            5 | 6 => (start..end, donor[from..].iter().take(30).copied().collect()),
            7 | 8 => (start..end, piece.to_vec()),
            _ => (start..start, piece.to_vec()),
        };
        file.splice(range, new);
    }
    file
}

fn damaged_file(rng: &mut Xoshiro256PlusPlus) -> Vec<u8> {
    let seeds: Vec<&str> = FIXTURES.iter().map(|fixture| fixture.1).chain(MORE_SEEDS).collect();
    let [seed, donor] = [(); 2].map(|()| seeds[rng.random_range(0..seeds.len())].as_bytes());
    match rng.random_range(0..50) {
        0 => mutate(&gzip(seed), donor, rng),
        1 => mutate(&zip(&[("g", seed)]), donor, rng),
        2 => {
            let rows = sheet("from,to\nann,1")
                + r#"<row r="4"><c r="A4" t="s"><v>0</v></c><c s="1"><v>9</v></c></row>"#;
            let parts = workbook_parts(&[("S", &rows)], "<si><t>bo</t></si>");
            let mut parts: Vec<_> =
                parts.into_iter().map(|(path, text)| (path, text.into_bytes())).collect();
            let part = rng.random_range(0..2 * parts.len()).saturating_sub(parts.len());
            parts[part].1 = mutate(&parts[part].1, rows.as_bytes(), rng);
            zip(&parts)
        }
        _ => mutate(seed, donor, rng),
    }
}

fn read_every_way(file: &[u8], query: &str) {
    let limits = crate::support::limited(|limits| limits.graph_nodes = 1000);
    let is_node = |name: &str| ["ann", "bo", "1"].contains(&name);
    let table =
        options(if query.starts_with("col") || query.starts_with("head") { query } else { "" });
    let errors = [
        read_within(file, query, &limits).err(),
        read_node_list(file.to_vec(), &table, &is_node, &limits, &Stop::default()).err(),
        read_answers(file.to_vec(), &table, &is_node, &limits, &Stop::default()).err(),
    ];
    for error in errors.iter().flatten() {
        assert!(!refusal(error).is_empty() && error.detail.len() < 4000);
    }
}

/// `WHOTOLD_MUTATIONS` sets the number of files, for a longer search.
#[test]
fn mutated_files_never_panic() {
    let count = std::env::var("WHOTOLD_MUTATIONS").map_or(3000, |count| count.parse().unwrap());
    let panics = (0..count).filter_map(|seed| {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let file = damaged_file(&mut rng);
        let query = QUERIES.get(rng.random_range(0..3 * QUERIES.len())).unwrap_or(&"");
        let result = catch_unwind(|| read_every_way(&file, query));
        result.is_err().then(|| format!("{query} \"{}\"", file.escape_ascii()))
    });
    let panics: Vec<String> = panics.take(20).collect();
    assert!(panics.is_empty(), "{}", panics.join("\n"));
}
