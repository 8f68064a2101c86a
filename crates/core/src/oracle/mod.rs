//! Questions, their possibly untrue answers, and the budget.

mod likelihood;
mod model;
mod repeats;
mod time;

use rand::{RngExt, SeedableRng};
use serde::{Deserialize, Serialize};

pub(crate) use likelihood::Honesty;
pub(crate) use model::LATEST;
pub use model::{AnswerMode, AnswerModel, HiddenTruthfulness, Truthfulness, Unknown};
pub use time::ReportedTime;

use crate::diffusion::{Slot, Snapshot, SpreadModel, Truth};
use crate::graph::Node;
use crate::random::{Purpose, Rng, derive, stream};

/// `identity` asks "Are you the source?", `direction` "Who told you?", `time` "When did you hear?"
/// and `state` "Have you heard?".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum QuestionType {
    /// "Are you the source?"
    Identity = 0,
    /// "Who told you?"
    Direction = 1,
    /// "When did you hear?"
    Time = 2,
    /// "Have you heard?"
    State = 3,
}

impl QuestionType {
    /// Every kind of question.
    pub const ALL: &[Self] = &[Self::Identity, Self::Direction, Self::Time, Self::State];

    /// The name in JSON.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Identity => "identity",
            Self::Direction => "direction",
            Self::Time => "time",
            Self::State => "state",
        }
    }
}

/// What a node said.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reply {
    /// Whether it claims to be the source.
    Identity(bool),
    /// The neighbour that it names as its teller.
    Direction(Slot),
    /// "Nobody told me", which is true of a source or an introduction, and is also what a
    /// forgetful person says.
    Nobody,
    /// "Someone outside the graph told me."
    Outsider,
    /// When it says that it heard.
    Time(ReportedTime),
    /// Whether it says that it has heard.
    State(bool),
    /// "Won't or can't say", which only real people answer. It is no evidence.
    Declined(QuestionType),
}

impl Reply {
    /// The question that this replies to.
    pub fn kind(self) -> QuestionType {
        match self {
            Self::Identity(_) => QuestionType::Identity,
            Self::Direction(_) | Self::Nobody | Self::Outsider => QuestionType::Direction,
            Self::Time(_) => QuestionType::Time,
            Self::State(_) => QuestionType::State,
            Self::Declined(kind) => kind,
        }
    }
}

/// What one node said, once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Answer {
    /// The speaker.
    pub node: Node,
    /// What it said.
    pub reply: Reply,
}

impl Answer {
    /// Whether the answer is untrue. The source was told by nobody, so whomever it names is a lie.
    /// Of a time, only [`Oracle::time_was_a_lie`] can tell.
    pub fn is_lie(self, snapshot: &Snapshot, truth: &Truth) -> bool {
        match self.reply {
            Reply::Identity(yes) => yes != (self.node == truth.source()),
            Reply::Direction(slot) => {
                let parent = truth.parent(self.node);
                parent.is_none() || snapshot.infected_at(self.node, slot) != parent
            }
            Reply::Nobody | Reply::Outsider => self.node != truth.source(),
            Reply::State(heard) => !heard,
            Reply::Time(_) | Reply::Declined(_) => false,
        }
    }
}

/// The secret keys behind one game's answers.
#[derive(Clone, Copy, Debug)]
pub struct OracleKeys {
    honesty: u64,
    answers: u64,
}

impl OracleKeys {
    /// The keys of game number `index` of those that `seed` stands for.
    pub fn new(seed: u64, index: u64) -> Self {
        Self {
            honesty: derive(seed, index, Purpose::Honesty),
            answers: derive(seed, index, Purpose::Answers),
        }
    }
}

/// Answers questions about a hidden truth, which it never shows, until the budget is spent.
///
/// An independent answer is a function of the keys and the question's number in the game; a
/// persistent one, of the keys, the node and the kind. So a game replays exactly, however its
/// questions are grouped into requests. Stored sessions rely on these functions staying as
/// they are.
///
/// ```
/// use whotold_core::diffusion::{Snapshot, Truth};
/// use whotold_core::graph::Adjacency;
/// use whotold_core::oracle::{AnswerMode, AnswerModel, Oracle, OracleKeys};
///
/// // Node 1 told node 0, and each has one healthy neighbour.
/// let snapshot = Snapshot::new(Adjacency::from_edges(2, &[(0, 1)]), vec![2, 2]);
/// let truth = Truth::new(vec![1, 0], vec![1, 1]);
/// let honest = AnswerModel::fixed(1.0, 1.0, AnswerMode::Independent);
/// let mut oracle = Oracle::new(&snapshot, &truth, honest, OracleKeys::new(1, 0), 2);
/// assert_eq!(oracle.direction(0), snapshot.slot_of(0, 1));
/// assert_eq!(oracle.identity(1), Some(true));
/// assert_eq!(oracle.identity(0), None, "the budget is spent");
/// ```
pub struct Oracle<'a> {
    snapshot: &'a Snapshot,
    truth: &'a Truth,
    model: AnswerModel,
    spread: SpreadModel,
    keys: OracleKeys,
    spent: u64,
    limit: u64,
    transcript: Option<Vec<Answer>>,
}

impl<'a> Oracle<'a> {
    /// An oracle that will answer up to `budget` questions.
    pub fn new(
        snapshot: &'a Snapshot,
        truth: &'a Truth,
        model: AnswerModel,
        keys: OracleKeys,
        budget: u64,
    ) -> Self {
        let spread = SpreadModel::default();
        Self { snapshot, truth, model, spread, keys, spent: 0, limit: budget, transcript: None }
    }

    /// Tells the querier that the spread followed this model, and not the paper's.
    #[must_use]
    pub fn under(self, spread: SpreadModel) -> Self {
        Self { spread, ..self }
    }

    /// The model that the spread followed.
    pub fn spread(&self) -> &SpreadModel {
        &self.spread
    }

    /// Continues a game in which `spent` questions were asked before, with this oracle's
    /// budget on top of them, and keeps a transcript of the new ones.
    #[must_use]
    pub fn resumed(self, spent: u64) -> Self {
        Self { spent, limit: spent + self.remaining(), transcript: Some(Vec::new()), ..self }
    }

    /// How truthful the answers are.
    pub fn model(&self) -> &AnswerModel {
        &self.model
    }

    /// The number of questions asked.
    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// The number of questions that may still be asked.
    pub fn remaining(&self) -> u64 {
        self.limit - self.spent
    }

    /// The answers since [`Oracle::resumed`].
    pub fn into_transcript(self) -> Vec<Answer> {
        self.transcript.unwrap_or_default()
    }

    /// Asks one question of a node of the snapshot. `None` if it cannot be asked.
    pub fn ask(&mut self, kind: QuestionType, node: Node) -> Option<Answer> {
        let reply = match kind {
            QuestionType::Identity => Reply::Identity(self.identity(node)?),
            QuestionType::Direction => Reply::Direction(self.direction(node)?),
            QuestionType::Time => Reply::Time(ReportedTime::at(self.time(node)?)),
            QuestionType::State => return None,
        };
        Some(Answer { node, reply })
    }

    /// "Are you the source?" `None` once the budget is spent.
    pub fn identity(&mut self, node: Node) -> Option<bool> {
        let (honest, _) = self.charge(QuestionType::Identity, node)?;
        let yes = honest == (node == self.truth.source());
        self.record(node, Reply::Identity(yes));
        Some(yes)
    }

    /// "Who told you?" `None` once the budget is spent, or if the node has no neighbour.
    pub fn direction(&mut self, node: Node) -> Option<Slot> {
        let degree = self.snapshot.degree(node);
        if degree == 0 {
            return None;
        }
        let (honest, mut rng) = self.charge(QuestionType::Direction, node)?;
        let slot = match self.parent_slot(node) {
            None => rng.random_range(0..degree),
            Some(parent) if honest || degree == 1 => parent,
            Some(parent) => {
                let other = rng.random_range(0..degree - 1);
                other + u32::from(other >= parent)
            }
        };
        self.record(node, Reply::Direction(slot));
        Some(slot)
    }

    /// Spends one question. Returns whether its answer is honest, and randomness for the rest.
    fn charge(&mut self, kind: QuestionType, node: Node) -> Option<(bool, Rng)> {
        if self.spent == self.limit {
            return None;
        }
        let (chance, mut rng) = self.charge_for(kind, node, 1);
        Some((rng.random::<f64>() < chance, rng))
    }

    /// Spends `times` questions. Returns the node's truthfulness, and randomness for its answers.
    fn charge_for(&mut self, kind: QuestionType, node: Node, times: u64) -> (f64, Rng) {
        // The first two kinds take the numbers below 2³³, as stored sessions expect.
        let question = 2 * u64::from(node) + kind as u64 % 2 + ((kind as u64 / 2) << 33);
        let chance = match self.model.truthfulness(kind).of_role(node == self.truth.source()) {
            Truthfulness::Fixed(chance) => chance,
            hidden => hidden.draw(&mut stream(self.keys.honesty, question, Purpose::Honesty)),
        };
        let draw = match self.model.mode {
            AnswerMode::Independent => self.spent,
            AnswerMode::Persistent => question,
        };
        self.spent += times;
        (chance, Rng::seed_from_u64(self.keys.answers.wrapping_add(draw)))
    }

    fn parent_slot(&self, node: Node) -> Option<Slot> {
        self.snapshot.slot_of(node, self.truth.parent(node)?)
    }

    fn record(&mut self, node: Node, reply: Reply) {
        if let Some(transcript) = &mut self.transcript {
            transcript.push(Answer { node, reply });
        }
    }
}
