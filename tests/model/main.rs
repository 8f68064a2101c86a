//! The model, the paper's strategies and the experiments, checked without a server.

mod bounds;
mod command_line;
mod fairness;
mod generators;
mod jobs;
mod oracle;
mod plain;
mod plans;
mod plots;
mod priors;
mod reference;
mod repetitions;
mod spread;
mod strategies;
mod support;
