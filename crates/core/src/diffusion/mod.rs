//! Spreads: their models, their simulation, and what a querier may see of one.

mod detail;
pub(crate) mod kernel;
mod model;
mod ranks;
mod record;
mod scene;
mod snapshot;
mod spread;

pub use detail::{Contact, Detail, State};
pub use model::{Delay, SpreadFamily, SpreadModel};
pub use scene::Scene;
pub use snapshot::{Slot, Snapshot};
pub use spread::{Infected, Outbreak, Spread, Truth};
