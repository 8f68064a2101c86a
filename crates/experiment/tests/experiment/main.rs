//! Jobs, plans and plots, and the detection rates that they measure.

mod jobs;
mod plans;
mod plots;
mod reference;
mod repetitions;
mod spreads;
mod strategies;
mod support;
