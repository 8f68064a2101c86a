//! The prior of the source where the record lists cases only.
//!
//! With no healthy person in it, the spread's likelihood is the same for every source: it would
//! have reached everyone from anywhere. What the record hides is each case's contacts who never
//! heard, and a prior has to stand in for them.

use super::case::Case;
use crate::diffusion::{Snapshot, SpreadFamily};
use crate::error::Result;
use crate::inference::scores::{Prior, centrality};
use crate::stop::Stop;

/// The dispersion of the number of people whom a case tells. Outbreaks with superspreading have
/// values from 0.1 to 1 (Lloyd-Smith, Schreiber, Kopp and Getz, 2005).
const DISPERSION: f64 = 0.5;

/// What stands in for the missing contacts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StandIn {
    /// Where there is no clock: the sizes of the branches tell how long each has been growing.
    RumorCentrality,
    /// Under `auto` with a clock, which already tells that: the source told all its contacts, and
    /// anyone else all but one. With negative binomial counts that favours a case with d contacts
    /// by d − 1 + the dispersion.
    Contacts,
}

impl StandIn {
    pub fn for_case(case: &Case) -> Option<Self> {
        let snapshot = case.snapshot;
        let has_no_order = !case.has_clock() && !snapshot.has_recovered();
        match snapshot.is_cases_only() && snapshot.node_count() > 1 {
            true if has_no_order && snapshot.is_connected() => Some(Self::RumorCentrality),
            true if has_no_order || case.spread.model == SpreadFamily::Auto => Some(Self::Contacts),
            _ => None,
        }
    }

    pub fn ln_prior(self, snapshot: &Snapshot, stop: &Stop) -> Result<Vec<f64>> {
        let by_contacts = |node| (f64::from(snapshot.degree(node).max(1) - 1) + DISPERSION).ln();
        match self {
            Self::RumorCentrality => ln_rumor_centrality(snapshot, stop),
            Self::Contacts => Ok(snapshot.adjacency().nodes().map(by_contacts).collect()),
        }
    }

    pub fn note(self) -> &'static str {
        match self {
            Self::RumorCentrality => {
                "No infected node has a healthy neighbour, so the spread itself favours no source. \
                 Rumor centrality serves as the prior, and the probabilities are not calibrated."
            }
            Self::Contacts => {
                "No case has a healthy contact, so the spread itself favours no source. People \
                 with more contacts count as likelier, and the probabilities are not calibrated."
            }
        }
    }
}

/// Nodes that a large snapshot leaves unscored share the weight of the lowest scored one.
pub fn ln_rumor_centrality(snapshot: &Snapshot, stop: &Stop) -> Result<Vec<f64>> {
    let mut values = centrality(Prior::RumorCentrality, snapshot, stop)?;
    let lowest = values.iter().copied().filter(|value| value.is_finite()).fold(f64::MAX, f64::min);
    let unscored = lowest - (values.len() as f64).ln();
    values.iter_mut().for_each(|value| *value = value.max(unscored));
    Ok(values)
}
