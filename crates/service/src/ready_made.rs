//! The challenges that a new server starts with.

use whotold_core::diffusion::Infected;
use whotold_core::error::Result;
use whotold_core::graph::GraphSpec;
use whotold_core::oracle::{AnswerMode, HiddenTruthfulness, Truthfulness};

use crate::Service;
use crate::challenges::NewChallenge;
use crate::records::ChallengeRecord;

/// Owns them, so that only an admin can delete one.
const OWNER: &str = "whotold";

/// Hardest first, because listings show the newest first.
fn ready_made() -> [NewChallenge; 3] {
    let liars =
        Truthfulness::Hidden(HiddenTruthfulness::Liars { share: 0.2, honest: 0.95, liar: 0.1 });
    [
        NewChallenge {
            name: "Hard: persistent liars".to_owned(),
            games: 30,
            graph: GraphSpec::ScaleFree { nodes: 2000, edges_per_node: 1.5 },
            budget: 40,
            identity_truth: liars,
            direction_truth: liars,
            answer_mode: AnswerMode::Persistent,
            ..NewChallenge::default()
        },
        NewChallenge {
            name: "The paper's".to_owned(),
            games: 50,
            identity_truth: Truthfulness::Fixed(0.7),
            direction_truth: Truthfulness::Fixed(0.6),
            ..NewChallenge::default()
        },
        NewChallenge {
            name: "Easy".to_owned(),
            games: 10,
            infected: Infected::Count(50),
            budget: 30,
            direction_truth: Truthfulness::Fixed(0.9),
            ..NewChallenge::default()
        },
    ]
}

impl Service {
    /// Once for each database, so that a deleted challenge stays deleted.
    pub(crate) async fn add_ready_made_challenges(&self) -> Result<()> {
        let mut tx = self.store.begin().await?;
        if !tx.first_time("ready-made challenges").await? {
            return Ok(());
        }
        for new in ready_made() {
            let record = ChallengeRecord::new(OWNER, new.into());
            tx.insert_challenge(&record, None).await?;
        }
        tx.commit().await
    }
}
