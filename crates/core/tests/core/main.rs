//! The model, the posterior and the strategies, against brute force and exact enumeration.

mod adaptive;
mod advice;
mod bounds;
mod contradictions;
mod enumeration;
mod exactness;
mod fairness;
mod models;
mod oracle;
mod plain;
mod priors;
mod records;
mod refusals;
mod simulation;
mod spread;
mod strategies;
mod support;
#[allow(dead_code, reason = "the benchmarks use the rest")]
mod world;
