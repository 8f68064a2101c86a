//! Tables with a row for each person or each answer.
//!
//! [`list`] opens such a file, [`status`] and [`statements`] find what its columns say, and the
//! two readers here match it to a graph that is already known.

mod answers;
mod infected;
pub mod list;
mod source;
pub mod statements;
pub mod status;
pub mod vocabulary;

pub use answers::{ListedAnswer, read_answers};
pub use infected::{ListedNode, read_node_list};
