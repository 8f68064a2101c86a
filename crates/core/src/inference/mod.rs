//! Scores from the snapshot alone, and the posterior given answers too.

mod bfs_tree;
mod distances;
mod netsleuth;
pub mod posterior;
mod pruning;
mod rooted;
mod rumor_centrality;
mod scorer;
mod scores;
mod searcher;
mod twigs;

pub(crate) use bfs_tree::BfsTree;
pub use rumor_centrality::ln_rumor_centrality_on_tree;
pub use scorer::{Scorer, scores};
pub use scores::{Prior, Scores};
