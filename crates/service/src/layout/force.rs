//! A force-directed layout.

use fjadra::{ManyBody, PositionX, PositionY, SimulationBuilder};
use whotold_core::error::Result;
use whotold_core::graph::Adjacency;
use whotold_core::stop::Stop;

/// The resting length of an edge in fjadra's units.
const EDGE_LENGTH: f64 = 30.0;

/// Relaxes `start`. A larger graph gets fewer steps, so that the time stays near a second.
pub fn positions(graph: &Adjacency, start: &[[f64; 2]], stop: &Stop) -> Result<Vec<[f64; 2]>> {
    let work = 20 * graph.len() + graph.edge_count();
    let steps = (5_000_000 / work).clamp(30, 250);
    let links = graph.edges().map(|(a, b)| (a as usize, b as usize));
    let mut simulation = SimulationBuilder::new()
        .with_alpha_decay(1.0 - 0.005_f64.powf(1.0 / steps as f64))
        .build(start.iter().map(|[x, y]| [2.0 * EDGE_LENGTH * x, 2.0 * EDGE_LENGTH * y]))
        .add_force("link", fjadra::Link::new(links).distance(EDGE_LENGTH))
        .add_force("charge", ManyBody::new().strength(-60.0))
        .add_force("x", PositionX::new().strength(0.04))
        .add_force("y", PositionY::new().strength(0.04));
    for _ in 0..steps {
        stop.check()?;
        simulation.tick(1);
    }
    Ok(simulation.positions().collect())
}
