//! Measures the real binary from outside, on Linux: `cargo bench --bench server [SECTION…]`.
//!
//! It uses SQLite, or PostgreSQL where `WHOTOLD_TEST_POSTGRES` is set as for the tests.

mod jobs;
mod limits;
mod questions;
mod recovery;
#[expect(dead_code, unused_imports, reason = "the tests use more of it")]
#[path = "../../tests/api/support/mod.rs"]
mod support;

use std::time::Instant;

fn main() {
    let sections: [(&str, fn()); 7] = [
        ("questions", questions::measure),
        ("scaling", jobs::scaling),
        ("chunks", jobs::chunk_cost),
        ("reactions", jobs::reactions),
        ("recovery", recovery::measure),
        ("import", limits::large_import),
        ("limits", limits::refusals),
    ];
    let wanted: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for (name, measure) in sections {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("\n## {name}");
            measure();
        }
    }
}

/// What `action` returns, and the seconds that it took.
fn timed<T>(action: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (action(), start.elapsed().as_secs_f64())
}
