//! Damaged files must give a graph or a reader's error, never a panic.

use std::panic::catch_unwind;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::any_file::read_any;
use crate::support::{FIXTURES, gzip, sheet, workbook_parts, zip};

const MORE_SEEDS: [&str; 16] = [
    "a 2\nb {}\nc {'weight': 1}\nb 0\n",
    "% bip unweighted\n% 2 2 2\n1 1 5 1262304000\n2 1 1 1262304001\n",
    "Title\n\n\"x\" \"y\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n",
    "0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n",
    "a: b, c\nb: c\n",
    "%%MatrixMarket matrix array real skew-symmetric\n3 3\n0\n1\n1\n",
    "*Vertices 3 1\n*Matrix\n1 1\n",
    "{\"nodes\":[{\"name\":\"a\"},{}],\"adjacency\":[[{\"id\":1}],[]],\"links\":[[0,1]]}",
    "dl n=3 format=edgelist1\nlabels:\na,b,c\ndata:\n1 2 1\n2 3\n",
    "nodedef>name VARCHAR,label VARCHAR\na,'A, x'\nedgedef>node1,node2,weight\na,b,2\n",
    "a\ttold\tb\tc\nb\ttold\td\ne\n",
    "[{\"user\":{\"name\":\"ann\"},\"reply_to\":[\"bo\",\"cy\"]}]",
    "id,status,onset,told by\nann,case,03/11/2026 9:30,\nbo,contact,20/11/2026,ann or cy\n",
    "Name,Contact 1,Contact 2,How often\nann,\"bo, cy\",,daily\nbo,ann,cy,never\n",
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

/// `WHOTOLD_MUTATIONS` sets the number of files, for a longer search.
#[test]
fn mutated_files_never_panic() {
    let count = std::env::var("WHOTOLD_MUTATIONS").map_or(4000, |count| count.parse().unwrap());
    let panics = (0..count).filter_map(|seed| {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut file = damaged_file(&mut rng);
        file.extend(rng.random::<[u8; 2]>());
        let result = catch_unwind(|| read_any(&file));
        result.is_err().then(|| format!("\"{}\"", file.escape_ascii()))
    });
    let panics: Vec<String> = panics.take(20).collect();
    assert!(panics.is_empty(), "{}", panics.join("\n"));
}
