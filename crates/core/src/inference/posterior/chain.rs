//! What every sampler offers: a Markov chain that yields histories.

use super::evidence::Evidence;
use super::tree::History;
use crate::error::Result;
use crate::graph::Node;
use crate::stop::Stop;

/// A Markov chain over histories. The evidence may grow between steps.
pub trait Chain<'a>: Send {
    /// A step that also tunes the proposals. Its draw is not quite from the posterior.
    fn warm_up(&mut self, evidence: &Evidence<'a>, stop: &Stop) -> Result<()>;

    /// A step that leaves the posterior unchanged.
    fn step(&mut self, evidence: &Evidence<'a>, stop: &Stop) -> Result<()>;

    /// The latest draw.
    fn history(&self) -> &History;

    /// Passes on each node's probability as the source by the latest step, which may have summed
    /// over more than its history does.
    fn law(&self, add: &mut dyn FnMut(Node, f64)) {
        let History { tree, sources, .. } = self.history();
        tree.nodes().zip(sources).for_each(|(node, &chance)| add(node, chance));
    }

    /// The work done so far, in units of about one edge visited. It is a count and not a time, so
    /// that results do not depend on the machine.
    fn work(&self) -> f64;

    /// Starts another chain from `starts`, and takes its place if that explains the answers
    /// clearly better. This is no exact move, but it frees a chain that lags far behind.
    fn challenge(&mut self, _evidence: &Evidence<'a>, _starts: &[f64], _stop: &Stop) -> Result<()> {
        Ok(())
    }
}
