//! Runs numerical code with the widest vectors that the processor has.
//!
//! The results have the same bits on every processor: Rust neither reorders floating-point
//! operations nor fuses them, whatever instructions it may use. NEON needs no choice, since every
//! 64-bit ARM processor has it.

use multiversion::multiversion;

/// Calls `work`, in a copy that is compiled for AVX2 if the processor has that. Only what is inlined
/// into it gains, so the closure and the functions under it are `#[inline(always)]`.
#[inline]
pub(crate) fn with_wide_vectors<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(test)]
    if PORTABLE.get() {
        return work();
    }
    dispatch(work)
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt"))]
fn dispatch<T, F: FnOnce() -> T>(work: F) -> T {
    work()
}

#[cfg(test)]
thread_local! {
    /// Makes this thread use the plain copies.
    static PORTABLE: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

#[cfg(test)]
mod tests {
    use crate::diffusion::{Infected, Outbreak};
    use crate::graph::GraphSpec;
    use crate::inference::{Prior, scores};
    use crate::limits::Limits;
    use crate::stop::Stop;

    #[test]
    fn wide_and_portable_code_give_the_same_bits() {
        let limits = Limits::default();
        let network = GraphSpec::ErdosRenyi { nodes: 200, mean_degree: 6.0 }.network(&limits);
        let outbreak = Outbreak::new(network.unwrap(), Infected::Count(80), None, &limits);
        let snapshot = outbreak.unwrap().spread(1, 0).unwrap().snapshot;
        let [wide, portable] = [false, true].map(|portable| {
            super::PORTABLE.set(portable);
            scores(Prior::Posterior, &snapshot, 1, &Stop::default()).unwrap().values
        });
        assert_eq!(wide, portable);
    }
}
