//! Seeds and the independent random streams that derive from them.

use std::hash::Hasher;

use rand::{Rng as _, SeedableRng};
use siphasher::sip::SipHasher13;

use crate::error::{Error, Result};

/// A generator whose output is the same in every version of `rand`.
pub type Rng = rand::rngs::Xoshiro256PlusPlus;

/// Seeds fit in 53 bits, so that JavaScript and spreadsheets keep them exactly.
pub const MAX_SEED: u64 = (1 << 53) - 1;

/// What a stream is for. The numbers are part of what a seed means: never change one.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Purpose {
    /// Drawing a random graph.
    Graph = 1,
    /// The source and the spread.
    Spread = 2,
    /// The numbering of a snapshot's nodes.
    Shuffle = 3,
    /// Each node's hidden truthfulness.
    Honesty = 4,
    /// The answers.
    Answers = 5,
    /// A strategy's own choices.
    Strategy = 6,
    /// The sampler's chains.
    Posterior = 7,
    /// The waits between the infections of an SI spread.
    Times = 8,
}

/// The key of one stream. SipHash is one-way, so whatever a querier learns of one stream
/// (a random graph's edges, say) tells nothing of the seed or of the other streams.
pub fn derive(seed: u64, index: u64, purpose: Purpose) -> u64 {
    let mut hasher = SipHasher13::new_with_keys(seed, index);
    hasher.write(&[purpose as u8]);
    hasher.finish()
}

/// The stream for `purpose` in trial `index` of the experiment with this `seed`.
pub fn stream(seed: u64, index: u64, purpose: Purpose) -> Rng {
    Rng::seed_from_u64(derive(seed, index, purpose))
}

/// A number below `bound`, for the innermost loops. Its bias is under 2⁻³². Unlike
/// `random_range` it has no branch, and so the generator stays in registers.
#[inline]
pub(crate) fn below(bound: u32, rng: &mut Rng) -> u32 {
    ((u128::from(rng.next_u64()) * u128::from(bound)) >> 64) as u32
}

/// The user's seed once checked, or a fresh one from the operating system.
pub fn given_or_fresh(seed: Option<u64>) -> Result<u64> {
    match seed {
        Some(seed) if seed > MAX_SEED => {
            Err(Error::invalid(format!("seed is {seed}; it must fit in 53 bits (0 to {MAX_SEED})")))
        }
        Some(seed) => Ok(seed),
        None => Ok(getrandom::u64().map_err(Error::internal)? & MAX_SEED),
    }
}
