//! Puts the result of inference into words and pictures.

mod assumptions;
mod finding;
mod grounds;
mod likely_tree;
mod markup;
mod picture;
mod report;
mod sensitivity;

use hashbrown::HashMap;
use serde::Serialize;
use utoipa::ToSchema;
use whotold_core::diffusion::SpreadModel;
use whotold_core::error::{Code, Result, shortened};
use whotold_core::graph::Node;
use whotold_core::inference::posterior::{Story, posterior};
use whotold_core::oracle::Answer;
use whotold_core::stop::Stop;
use whotold_formats::Time;

pub use finding::{Clarity, Finding, Steps, Suspect};
pub use picture::{Frame, Picture};
pub use report::reading;
pub use sensitivity::{Check, Sensitivity};

use crate::dossier::Dossier;
use crate::evidence::{Evidence, Origin};
use crate::statement::Statement;
use crate::study::Study;

/// The most characters of a name in a sentence.
const LONGEST_NAME: usize = 60;

/// A case with the result of its inference. Nodes are the scene's unless a method says otherwise.
pub struct Review<'a> {
    dossier: &'a Dossier,
    evidence: &'a Evidence,
    study: &'a Study,
    /// The snapshot's nodes, the likeliest source first.
    ranking: Vec<Node>,
    /// Each node's place in the ranking, if names are to be hidden.
    codes: Option<Vec<usize>>,
    /// The first time on record for each node that has one.
    times: HashMap<Node, Time>,
}

/// Someone's chance of being the source.
#[derive(Clone, Debug, Serialize, ToSchema)]
#[schema(as = SuspectStanding)]
pub struct Standing {
    /// Their id.
    pub id: String,
    /// What the sentences call them.
    pub name: String,
    /// The chance that they were first.
    pub probability: f64,
}

impl<'a> Review<'a> {
    /// `evidence` must be the dossier's, and `study` that of the evidence.
    pub fn new(dossier: &'a Dossier, evidence: &'a Evidence, study: &'a Study) -> Self {
        let times = dossier.times().into_iter().rev();
        let times =
            times.filter_map(|(node, time)| Some((dossier.in_scene(node)?, time))).collect();
        Self { dossier, evidence, study, ranking: study.posterior.ranking(), codes: None, times }
    }

    /// Calls people P1, P2 and so on, by their rank, and leaves out all text of the user's own.
    /// Any order that is fixed beforehand, such as a file's, could give the names away.
    #[must_use]
    pub fn with_codes(mut self) -> Self {
        let mut codes: Vec<usize> = (0..self.evidence.scene.node_count()).collect();
        self.ranking.iter().enumerate().for_each(|(rank, &node)| codes[node as usize] = rank);
        self.codes = Some(codes);
        self
    }

    /// Everything that is written calls a person by this.
    fn name(&self, node: Node) -> String {
        if let Some(codes) = &self.codes {
            return format!("P{}", codes[node as usize] + 1);
        }
        let scene = &self.evidence.scene;
        let id = shortened(&scene.id(node), LONGEST_NAME);
        match scene.label(node) {
            Some(label) if scene.find(label) == Some(node) => shortened(label, LONGEST_NAME),
            Some(label) => format!("{} ({id})", shortened(label, LONGEST_NAME)),
            None if id.bytes().all(|byte| byte.is_ascii_digit()) => format!("#{id}"),
            None => id,
        }
    }

    fn standing(&self, node: Node, probability: f64) -> Standing {
        let name = self.name(node);
        let id = if self.codes.is_some() { name.clone() } else { self.evidence.id(node) };
        Standing { id, name, probability }
    }

    fn chance(&self, node: Node) -> f64 {
        self.study.posterior.probabilities[node as usize]
    }

    fn story(&self, node: Node) -> &Story {
        &self.study.reconstruction.nodes[node as usize]
    }

    /// A statement, whose nodes are the roster's, as a clause.
    fn clause(&self, statement: &Statement) -> String {
        let name = |node| self.dossier.in_scene(node).map_or("someone".into(), |it| self.name(it));
        statement.in_words(&name)
    }

    fn clause_of(&self, origin: Origin) -> String {
        self.dossier.statement(origin).map_or_else(String::new, |it| self.clause(&it))
    }

    /// The law of the source under another spread, with only some of the answers; `None` if no
    /// such spread could have produced them. `share` scales the effort.
    fn rerun(
        &self,
        spread: SpreadModel,
        keeps: &dyn Fn(Origin, Answer) -> bool,
        share: f64,
        stop: &Stop,
    ) -> Result<Option<Vec<f64>>> {
        let evidence = self.evidence;
        let answers = evidence.answers.iter().enumerate();
        let answers = answers.filter(|&(index, &answer)| keeps(evidence.origin(index), answer));
        let answers: Vec<Answer> = answers.map(|(_, &answer)| answer).collect();
        let mut case = evidence.case().under(spread);
        case.answers = &answers;
        // A review makes many such runs, so a larger case gives each less. At a fifth of the
        // default effort a probability is still good to two or three points.
        let thrift = match evidence.scene.snapshot().node_count() {
            0..=40 => 1.0,
            41..=1000 => 0.5,
            _ => 0.2,
        };
        match posterior(case, (self.study.effort * thrift * share).max(0.01), evidence.seed, stop) {
            Ok(found) => Ok(Some(found.probabilities)),
            Err(error) if error.code == Code::Stopped => Err(error),
            Err(_) => Ok(None),
        }
    }
}
