//! The adaptive querier.
