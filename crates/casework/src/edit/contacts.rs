//! Adds and removes contacts.

use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::graph::InlineEdge;
use whotold_core::limits::Limits;

use super::rewiring::{Additions, Rewiring};
use crate::dossier::Dossier;

impl Dossier {
    /// Adds contacts, or gives new weights to old ones. A new name becomes an unlisted person.
    pub fn add_contacts(&mut self, edges: &[InlineEdge], limits: &Limits) -> Result<Additions> {
        if edges.is_empty() {
            return Err(Error::invalid("edges is empty; give at least one contact"));
        }
        let mut rewiring = Rewiring::of(self);
        for (index, InlineEdge { ends: [from, to], weight }) in edges.iter().enumerate() {
            let mut link = || {
                let (from, to) = (rewiring.node(&from.0)?, rewiring.node(&to.0)?);
                rewiring.link(from, to, *weight)
            };
            link().map_err(|error| error.at(format_args!("edges[{index}]")))?;
        }
        let additions = rewiring.additions();
        rewiring.apply(self, limits).map(|()| additions)
    }

    /// Removes a contact; where the spread follows directions, only the way from `from` to `to`.
    /// An answer that rests on it stays, and is set aside.
    pub fn remove_contact(&mut self, from: &str, to: &str, limits: &Limits) -> Result<()> {
        let mut rewiring = Rewiring::of(self);
        if !rewiring.unlink(self.find(from)?, self.find(to)?) {
            let detail = format!("there is no contact from {} to {}", quoted(from), quoted(to));
            return Err(Error::new(Code::NotFound, detail));
        }
        rewiring.apply(self, limits)
    }
}
