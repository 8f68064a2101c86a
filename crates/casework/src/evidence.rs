//! A case in the form that inference takes.

use std::sync::Arc;

use whotold_core::diffusion::{Scene, SpreadModel};
use whotold_core::graph::Node;
use whotold_core::inference::posterior::Case;
use whotold_core::oracle::{Answer, AnswerModel};

use crate::clock::Clock;

/// Where one of the answers of inference comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Origin {
    /// The time of the listed person at this place in the roster.
    Listed(usize),
    /// The recorded answer at this place. "A or B" gives several answers of inference.
    Recorded(usize),
}

/// All that an analysis starts from. Its nodes are the scene's.
#[derive(Clone, Debug)]
pub struct Evidence {
    /// Who has heard, or may have, and their healthy neighbours.
    pub scene: Arc<Scene>,
    /// The listed times, and then what people said.
    pub answers: Vec<Answer>,
    /// How truthful those are.
    pub model: AnswerModel,
    /// How the rumor spreads.
    pub spread: SpreadModel,
    /// The only nodes that can be the source.
    pub suspects: Option<Vec<Node>>,
    /// The seed of the sampler.
    pub seed: u64,
    /// By answer. Empty for a game, whose answers are its transcript.
    pub(crate) origins: Vec<Origin>,
    /// `None` where times are as inference has them.
    pub(crate) clock: Option<Clock>,
}

impl Evidence {
    /// What the querier of a game knows.
    pub fn of_game(
        scene: Arc<Scene>,
        answers: Vec<Answer>,
        model: AnswerModel,
        spread: SpreadModel,
        seed: u64,
    ) -> Self {
        Self {
            scene,
            answers,
            model,
            spread,
            suspects: None,
            seed,
            origins: Vec::new(),
            clock: None,
        }
    }

    /// The same as the core's [`Case`].
    pub fn case(&self) -> Case<'_> {
        Case::new(self.scene.snapshot(), &self.model, &self.answers)
            .among(self.suspects.as_deref())
            .under(self.spread)
    }

    /// A node's id.
    pub fn id(&self, node: Node) -> String {
        self.scene.id(node).into_owned()
    }

    /// A node's label, if it has one.
    pub fn label(&self, node: Node) -> Option<String> {
        self.scene.label(node).map(str::to_owned)
    }

    pub(crate) fn origin(&self, answer: usize) -> Origin {
        self.origins.get(answer).copied().unwrap_or(Origin::Recorded(answer))
    }
}
