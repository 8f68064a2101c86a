//! Assertions that the unit tests share.

/// Fails if `hits` is more than 4.5 standard deviations from its expectation.
#[track_caller]
pub fn assert_frequency(what: &str, hits: u64, trials: u64, chance: f64) {
    let expected = trials as f64 * chance;
    let allowed = 4.5 * (expected * (1.0 - chance)).sqrt() + 1e-9;
    assert!(
        (hits as f64 - expected).abs() <= allowed,
        "{what}: {hits} of {trials}, not {expected}"
    );
}
