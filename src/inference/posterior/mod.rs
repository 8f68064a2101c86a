//! The posterior over the source.
