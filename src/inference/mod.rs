//! Scores from the snapshot alone, and the posterior given answers too.

pub mod posterior;
mod rumor_centrality;

pub use rumor_centrality::ln_rumor_centrality_on_tree;
