//! The paper's bounds.
