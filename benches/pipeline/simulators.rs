//! The sizes of simulated spreads beside those of EoN's simulators.

use std::path::Path;

use serde_json::json;
use whotold_core::diffusion::{Infected, Outbreak};
use whotold_core::graph::GraphSpec;
use whotold_core::limits::Limits;

use crate::{Outcome, script};

const SIDE: u64 = 8;
const TRIALS: u64 = 20_000;
/// Two samples of one law differ by more than this, times √(2 / trials), once in a thousand runs.
const KOLMOGOROV: f64 = 1.95;

/// Fails if the two laws of the size differ by more than chance allows.
pub fn run(python: &Path) -> Outcome<()> {
    let limits = Limits::default();
    let grid = GraphSpec::Grid { rows: SIDE, columns: SIDE }.network(&limits)?;
    for spread in [
        json!({"model": "si", "rate": 1, "variation": 1.5, "duration": 2}),
        json!({"model": "sir", "rate": 1.3, "recovery": 1, "duration": 1.5}),
        json!({"model": "cascade", "chance": 0.6, "delay": {"mean": 1, "sd": 0.5}, "duration": 4}),
    ] {
        let model = serde_json::from_value(spread.clone())?;
        let outbreak = Outbreak::under(model, grid.clone(), Infected::default(), None, &limits)?;
        let size = |index| Ok(outbreak.spread(1, index)?.snapshot.node_count() as u64);
        let ours = (0..TRIALS).map(size).collect::<Outcome<Vec<_>>>()?;
        let arguments = [SIDE.to_string(), TRIALS.to_string(), spread.to_string()];
        let theirs: Vec<u64> = serde_json::from_value(script(python, "simulators.py", arguments)?)?;
        let share = |sizes: &[u64], most| {
            sizes.iter().filter(|&&size| size <= most).count() as f64 / TRIALS as f64
        };
        let gaps = (1..SIDE * SIDE).map(|most| (share(&ours, most) - share(&theirs, most)).abs());
        let (gap, allowed) = (gaps.fold(0.0, f64::max), KOLMOGOROV * (2.0 / TRIALS as f64).sqrt());
        let [ours, theirs] =
            [ours, theirs].map(|all| all.iter().sum::<u64>() as f64 / TRIALS as f64);
        println!("{spread}: mean size {ours:.2}, EoN {theirs:.2}; Kolmogorov distance {gap:.4}");
        if gap > allowed {
            return Err(format!("the sizes differ by more than the {allowed:.4} of chance").into());
        }
    }
    Ok(())
}
