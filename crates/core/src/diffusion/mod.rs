//! The SI spread, split into what a querier may see and what stays hidden.

mod ranks;
mod scene;
mod snapshot;
mod spread;

pub use scene::Scene;
pub use snapshot::{Slot, Snapshot};
pub use spread::{Infected, Outbreak, Spread, Truth};
