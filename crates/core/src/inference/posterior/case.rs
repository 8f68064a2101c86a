//! All that is known about one spread.

use crate::diffusion::{Snapshot, SpreadFamily, SpreadModel, State};
use crate::error::{Conflict, Error, Result};
use crate::graph::Node;
use crate::oracle::{Answer, AnswerModel, LATEST, Reply, Truthfulness};

/// All that is known about one spread.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Case<'a> {
    /// Who has heard, or may have.
    pub snapshot: &'a Snapshot,
    /// How truthful the answers are.
    pub model: &'a AnswerModel,
    /// What people said, in the order in which they said it. A date in a line list is an answer
    /// to "When did you hear?".
    pub answers: &'a [Answer],
    /// The only nodes that may be the source, if the others are ruled out.
    pub suspects: Option<&'a [Node]>,
    /// How the rumor spread.
    pub spread: SpreadModel,
}

impl<'a> Case<'a> {
    /// The paper's spread, in which every node of the snapshot is a suspect.
    pub fn new(snapshot: &'a Snapshot, model: &'a AnswerModel, answers: &'a [Answer]) -> Self {
        Self { snapshot, model, answers, suspects: None, spread: SpreadModel::default() }
    }

    /// The same case with only these suspects, or with everyone.
    #[must_use]
    pub fn among(self, suspects: Option<&'a [Node]>) -> Self {
        Self { suspects, ..self }
    }

    /// The same case under another spread model.
    #[must_use]
    pub fn under(self, spread: SpreadModel) -> Self {
        Self { spread, ..self }
    }

    /// Whether the record ties the spread to a clock, by a reported time or by its duration.
    pub fn has_clock(&self) -> bool {
        self.spread.duration.is_some()
            || self.answers.iter().any(|answer| matches!(answer.reply, Reply::Time(_)))
    }

    /// Whether the paper's model covers the case, so that its closed forms and its sampler apply.
    pub(crate) fn fits_the_paper(&self) -> bool {
        self.snapshot.fits_the_paper(&self.spread)
            && !self.has_clock()
            && ![self.model.identity, self.model.direction].contains(&Truthfulness::UNKNOWN)
    }

    pub(super) fn validate(&self) -> Result<()> {
        let Self { snapshot, model, answers, suspects, spread } = *self;
        model.validate()?;
        spread.validate()?;
        if !snapshot.adjacency().nodes().any(|node| snapshot.state(node).is_case()) {
            return Err(Error::invalid("nobody is known to have heard"));
        }
        let inside = |node: Node| (node as usize) < snapshot.node_count();
        if suspects.is_some_and(|nodes| nodes.is_empty() || !nodes.iter().copied().all(inside)) {
            return Err(Error::invalid(
                "suspects must list at least one node, and only infected ones",
            ));
        }
        for (index, &Answer { node, reply }) in answers.iter().enumerate() {
            let fault = match reply {
                _ if !inside(node) => "come from an infected node",
                Reply::Direction(slot) if slot >= snapshot.degree(node) => {
                    "name one of its speaker's neighbours"
                }
                Reply::Time(time)
                    if !((-LATEST..=0.0).contains(&time.start)
                        && (0.0..=LATEST).contains(&time.length)) =>
                {
                    "give a time that is not after the snapshot, and at most 1e19 before it"
                }
                _ => continue,
            };
            return Err(Error::invalid(format!("answers[{index}] must {fault}")));
        }
        self.check_recoveries()
    }

    fn check_recoveries(&self) -> Result<()> {
        let Self { snapshot, spread, .. } = *self;
        let remedy = match spread.model {
            _ if spread.allows_recovery() => return Ok(()),
            SpreadFamily::Sir => "leave spread.recovery out",
            _ => "set spread.model to sir or auto",
        };
        let recovered = |&node: &Node| snapshot.state(node) == State::Recovered;
        let people: Vec<Node> = snapshot.adjacency().nodes().filter(recovered).collect();
        if people.is_empty() {
            return Ok(());
        }
        let detail = format!(
            "listed as recovered, but nobody recovers in this {} model; {remedy}, or list them as \
             infected",
            spread.model.as_str()
        );
        Err(Error::invalid(detail).blaming(Conflict { people, ..Conflict::default() }))
    }
}
