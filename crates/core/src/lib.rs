//! Finds who started a rumor by questioning people who may lie.
//!
//! A rumor has spread over a network, and you see who has heard it. You may ask people "Are you
//! the source?" and "Who told you?", and their answers may be untrue. This crate simulates that
//! game, plays it, and gives the probability that each person is the source. It implements Choi,
//! Moon, Woo, Son, Shin and Yi, "Rumor Source Detection under Querying with Untruthful Answers"
//! (INFOCOM 2017), and adds a Bayesian querier that needs far fewer questions.
//!
//! ```
//! use whotold_core::diffusion::{Infected, Outbreak};
//! use whotold_core::game::Game;
//! use whotold_core::graph::Network;
//! use whotold_core::limits::Limits;
//! use whotold_core::oracle::{AnswerMode, AnswerModel};
//! use whotold_core::stop::Stop;
//! use whotold_core::strategy::{StrategyName, StrategySpec};
//!
//! let tree = Network::RegularTree { degree: 3 };
//! let outbreak = Outbreak::new(tree, Infected::Count(400), None, &Limits::default())?;
//! // "Are you the source?" gets the truth 70% of the time, and "Who told you?" 80%.
//! let answers = AnswerModel::fixed(0.7, 0.8, AnswerMode::Independent);
//! let adaptive = StrategySpec::named(StrategyName::Adaptive);
//!
//! let mut found = 0;
//! for trial in 0..100 {
//!     let mut game = Game::deal(&outbreak, 1, trial)?;
//!     found += u32::from(game.play(&adaptive, answers, 22, &Stop::default())?.detected);
//! }
//! assert!(found >= 90);
//! # Ok::<(), whotold_core::error::Error>(())
//! ```
//!
//! | To | Start at |
//! |---|---|
//! | Build or generate a network | [`graph`] |
//! | Simulate a spread | [`diffusion`] |
//! | Play a built-in strategy, or your own | [`game`], then [`oracle`] and [`strategy`] |
//! | Rank the suspects of a real case | [`inference::posterior`] |
//! | Evaluate the paper's bounds | [`theory`] |
//!
//! Everything is synchronous, and all randomness comes from seeds that you pass. The feature
//! `schema` adds OpenAPI schemas, through `utoipa`, to the types that the service exchanges.

#![deny(missing_docs)]

pub mod diffusion;
pub mod error;
pub mod game;
pub mod graph;
pub mod inference;
pub mod input;
pub mod limits;
pub mod oracle;
pub mod random;
mod simd;
pub mod stop;
pub mod strategy;
pub mod theory;

#[cfg(test)]
mod testing;
