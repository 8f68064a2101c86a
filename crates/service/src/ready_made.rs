//! The challenges that every server starts with.

use whotold_core::diffusion::{Infected, SpreadModel};
use whotold_core::error::Result;
use whotold_core::graph::GraphSpec;
use whotold_core::limits::Limits;
use whotold_core::oracle::{AnswerMode, HiddenTruthfulness, Truthfulness};

use crate::Service;
use crate::challenges::NewChallenge;
use crate::records::ChallengeRecord;

/// Owns them, so that only an admin can delete one.
const OWNER: &str = "whotold";

/// Its rate makes a spread last about two weeks, if the unit of time is a day.
fn hiding_source() -> NewChallenge {
    let mut spread = SpreadModel::default();
    spread.rate = Some(0.1);
    NewChallenge {
        name: "A hiding source, with dates".to_owned(),
        games: 20,
        graph: GraphSpec::ErdosRenyi { nodes: 500, mean_degree: 4.0 },
        spread,
        infected: Infected::Count(60),
        budget: 25,
        identity_truth: Truthfulness::Hidden(HiddenTruthfulness::ByRole {
            source: 0.2,
            others: 0.99,
        }),
        direction_truth: Truthfulness::Fixed(0.7),
        time_error: Some(1.0),
        time_truth: Some(0.9),
        ..NewChallenge::default()
    }
}

/// Hardest first, because listings show the newest first.
fn under_the_papers_spread() -> [NewChallenge; 3] {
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
    /// Each set is added once to a database, under its mark. So a deleted challenge stays deleted,
    /// and a server that is upgraded gets the sets that it lacks.
    pub(crate) async fn add_ready_made_challenges(&self) -> Result<()> {
        let sets = [
            ("ready-made challenge with dates", vec![hiding_source()]),
            ("ready-made challenges", under_the_papers_spread().into()),
        ];
        let mut tx = self.store.begin().await?;
        for (mark, challenges) in sets {
            if !tx.first_time(mark).await? {
                continue;
            }
            for new in challenges {
                // An operator's lower limits may refuse an entry, but must not stop the server.
                let record = ChallengeRecord::new(OWNER, new.settled(&Limits::default())?);
                tx.insert_challenge(&record, None).await?;
            }
        }
        tx.commit().await
    }
}
