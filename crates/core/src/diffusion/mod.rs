//! Spreads: their models, their simulation, and what a querier may see of one.

mod detail;
mod events;
pub(crate) mod kernel;
mod model;
mod outbreak;
mod ranks;
mod record;
mod scene;
mod snapshot;
mod spread;

pub use detail::{Contact, Detail, State};
pub use model::{Delay, SpreadFamily, SpreadModel};
pub use outbreak::{Infected, Outbreak};
pub use scene::Scene;
pub use snapshot::{Slot, Snapshot};
pub use spread::{Spread, Truth};
