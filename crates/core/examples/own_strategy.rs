//! Plays a strategy of its own beside two built-in ones, on the same spreads.
//!
//!     cargo run --release -p whotold-core --example own_strategy

use whotold_core::diffusion::{Infected, Outbreak, Snapshot};
use whotold_core::error::Result;
use whotold_core::game::Game;
use whotold_core::graph::{Network, Node};
use whotold_core::inference::{Prior, scores};
use whotold_core::limits::Limits;
use whotold_core::oracle::{AnswerMode, AnswerModel, Oracle};
use whotold_core::stop::Stop;
use whotold_core::strategy::{StrategyName, StrategySpec};

const TRIALS: u64 = 2000;
const BUDGET: u64 = 12;

/// Starts at the centre and follows "Who told you?". The source names a neighbour at random, who
/// then points back, so the walk keeps returning to it: name the node that was visited most.
fn most_visited(snapshot: &Snapshot, oracle: &mut Oracle) -> Result<Node> {
    let mut here = scores(Prior::RumorCentrality, snapshot, 0, &Stop::default())?.center[0];
    let mut visits = vec![0; snapshot.node_count()];
    while let Some(slot) = oracle.direction(here) {
        // Whoever names a healthy neighbour has lied, and is asked again.
        if let Some(teller) = snapshot.infected_at(here, slot) {
            here = teller;
            visits[here as usize] += 1;
        }
    }
    Ok(snapshot.adjacency().nodes().max_by_key(|&node| visits[node as usize]).unwrap_or(here))
}

fn main() -> Result<()> {
    let tree = Network::RegularTree { degree: 3 };
    let outbreak = Outbreak::new(tree, Infected::Count(400), None, &Limits::default())?;
    let answers = AnswerModel::fixed(0.7, 0.8, AnswerMode::Independent);
    let [id_q, adaptive] = [StrategyName::IdQ, StrategyName::Adaptive].map(StrategySpec::named);

    let mut found = [0_u32; 3];
    for trial in 0..TRIALS {
        let mut game = Game::deal(&outbreak, 1, trial)?;
        let outcomes = [
            game.play_with(answers, BUDGET, most_visited)?,
            game.play(&id_q, answers, BUDGET, &Stop::default())?,
            game.play(&adaptive, answers, BUDGET, &Stop::default())?,
        ];
        for (count, outcome) in found.iter_mut().zip(outcomes) {
            *count += u32::from(outcome.detected);
        }
    }
    for (name, count) in ["most_visited", "id_q", "adaptive"].into_iter().zip(found) {
        println!("{name:>12} found the source in {count} of {TRIALS} games");
    }
    Ok(())
}
