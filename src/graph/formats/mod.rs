//! Reads and writes graph files.
