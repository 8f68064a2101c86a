//! Trials, tallies and plots.
