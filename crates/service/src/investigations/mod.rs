//! Investigations: a real spread among the user's own people. The case itself is a dossier of
//! `whotold-casework`, and this module stores it and says who may reach it.

pub mod answers;
mod case_file;
pub mod files;
pub mod findings;
mod loaded;
pub mod people;

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_casework::{Cast, Changes, Dossier, NewPerson, Piece};
use whotold_core::diffusion::SpreadModel;
use whotold_core::error::{Error, Result};
use whotold_core::graph::{GraphSpec, Network};
use whotold_core::input::{All, NodeId};
use whotold_core::oracle::{AnswerMode, Truthfulness};
use whotold_formats::{CaseReport, Others, Time};

pub(crate) use loaded::Loaded;

use crate::kept_graph::KeptGraph;
use crate::page::{Page, PageQuery};
use crate::records::{Head, InvestigationRecord, InvestigationSettings, Kind};
use crate::store::case_codec;
use crate::{Call, Caller, Service, timestamp};

/// The infected nodes' ids, or `"all"` for every node of the graph.
#[derive(Deserialize, ToSchema)]
#[serde(untagged, expecting = "expected a list of node ids, or \"all\"")]
pub enum InfectedNodes {
    /// These nodes.
    Listed(Vec<NodeId>),
    /// Every node.
    All(All),
}

/// A real spread: the graph, who has heard, and how far answers can be trusted.
#[derive(Default, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({
    "graph": {"kind": "edges", "edges": [["ann", "bo"], ["bo", "cy"], ["cy", "di"], ["bo", "ed"]]},
    "infected": ["ann", "bo", "cy"], "identity_truth": 0.9, "direction_truth": 0.8
}))]
pub struct NewInvestigation {
    /// Your own graph: `edges`, `stored` or a `grid`.
    pub graph: GraphSpec,
    /// Who has heard; by default `"all"`. Give this or `people`.
    pub infected: Option<InfectedNodes>,
    /// People with their states and times, in place of `infected`.
    pub people: Option<Vec<NewPerson>>,
    /// The state of everyone who is not listed; by default `healthy`.
    pub others: Option<Others>,
    /// How the rumor spreads; by default the paper's `si`. For real records, choose
    /// `{"model": "auto", "introductions": true}`.
    pub spread: Option<SpreadModel>,
    /// When the states held; by default the latest time on record.
    pub observed_at: Option<Time>,
    /// The standard deviation of a truthful time, in days for dates. By default it is 1 for whole
    /// days and whole numbers, and otherwise 2% of the range of the times.
    pub time_error: Option<f64>,
    /// The chance that a time is truthful; by default 1.
    pub time_truth: Option<f64>,
    /// How far you trust answers to "Are you the source?"; by default 1.
    pub identity_truth: Option<Truthfulness>,
    /// How far you trust answers to "Who told you?"; by default 0.8.
    pub direction_truth: Option<Truthfulness>,
    /// How far you trust answers to "Have you heard?"; by default 1.
    pub state_truth: Option<f64>,
    /// By default `persistent`.
    pub answer_mode: Option<AnswerMode>,
    /// Whether a teller who is not a contact becomes one; by default only if `people` is given.
    pub add_tellers: Option<bool>,
    /// The only nodes that can be the source.
    pub suspects: Option<Vec<NodeId>>,
    /// Needed when `infected` is in several pieces, and the spread has no introductions.
    pub piece: Option<Piece>,
    /// The seed of the sampler; by default 0.
    pub seed: Option<u64>,
    /// Shown in listings.
    pub name: Option<String>,
}

impl NewInvestigation {
    fn into_parts(self) -> Result<(GraphSpec, Cast, Changes)> {
        let cast = match (self.people, self.infected, self.piece) {
            (Some(people), None, None) => Cast::People(people),
            (Some(_), ..) => {
                let detail = "people takes the place of infected and piece; give one or the other";
                return Err(Error::invalid(detail));
            }
            (None, Some(InfectedNodes::Listed(ids)), piece) => Cast::Infected(Some(ids), piece),
            (None, _, piece) => Cast::Infected(None, piece),
        };
        let changes = Changes {
            name: self.name,
            identity_truth: self.identity_truth,
            direction_truth: self.direction_truth,
            answer_mode: self.answer_mode,
            suspects: Some(self.suspects),
            spread: self.spread,
            others: self.others,
            observed_at: Some(self.observed_at),
            time_error: Some(self.time_error),
            time_truth: self.time_truth,
            state_truth: self.state_truth,
            add_tellers: self.add_tellers,
            seed: self.seed,
        };
        Ok((self.graph, cast, changes))
    }
}

/// A real spread whose source is sought.
#[derive(Serialize, ToSchema)]
pub struct Investigation {
    /// The investigation's id.
    pub id: Uuid,
    /// What it covers and assumes.
    #[serde(flatten)]
    pub settings: InvestigationSettings,
    /// How many answers are recorded.
    pub answers: u64,
    /// When it was made.
    #[schema(format = DateTime)]
    pub created_at: String,
    /// How its files were read. Only the response that makes it from files has this.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<CaseReport>)]
    pub import: Option<Arc<CaseReport>>,
}

impl From<InvestigationRecord> for Investigation {
    fn from(InvestigationRecord { head, settings, answers, .. }: InvestigationRecord) -> Self {
        Self {
            id: head.id,
            settings,
            answers,
            created_at: timestamp(head.created_at),
            import: None,
        }
    }
}

impl InvestigationSettings {
    fn of(graph: Option<GraphSpec>, dossier: &Dossier) -> Result<Self> {
        Ok(Self { graph, assumed: dossier.settings().clone(), summary: dossier.summary()? })
    }
}

impl Service {
    /// Copies the graph, which from then on the investigation needs no more.
    pub async fn create_investigation(
        &self,
        call: &Call,
        request: NewInvestigation,
    ) -> Result<Investigation> {
        let (mut spec, cast, changes) = request.into_parts()?;
        changes.name.as_deref().map(|name| self.check_name(name)).transpose()?;
        let Network::Fixed(graph) = self.network(&call.caller, &spec).await? else {
            return Err(Error::invalid(
                "an investigation needs a fixed graph: give graph.kind \"edges\", or upload or \
                 generate a graph under /v1/graphs and give it as \"stored\"",
            ));
        };
        let limits = self.limits().clone();
        let started = self.compute(move |stop| {
            let dossier = Dossier::start(graph, cast, &changes, &limits)?;
            dossier.check(0, stop).map(|()| dossier)
        });
        let dossier = started.await?;
        let kept = self.graph_to_keep(&call.caller, &mut spec).await?;
        self.store_investigation(call, dossier, Some(spec), kept).await
    }

    async fn store_investigation(
        &self,
        call: &Call,
        dossier: Dossier,
        graph: Option<GraphSpec>,
        kept: KeptGraph,
    ) -> Result<Investigation> {
        let (loaded, import) = (Arc::new(Loaded::of(&dossier)), dossier.roster().import.clone());
        let encoded = self.compute(move |_| {
            let settings = InvestigationSettings::of(graph, &dossier)?;
            let data = case_codec::encode_roster(dossier.roster())?;
            Ok((settings, data, (0..).zip(dossier.answers).collect::<Vec<_>>()))
        });
        let (settings, data, rows) = encoded.await?;
        let (head, answers) = (Head::new(&call.caller.id), rows.len() as u64);
        let record = InvestigationRecord { data_id: head.id, head, settings, answers, revision: 0 };
        let mut tx =
            self.begin_creating_on(&call.caller, Kind::Investigation, data.len(), kept).await?;
        tx.insert_investigation(&record, data, &rows).await?;
        let created = Investigation { import, ..record.into() };
        let created = tx.commit_with(call.idempotency(), created).await?;
        self.cases.insert(created.id, loaded).await;
        Ok(created)
    }

    /// An investigation's settings.
    pub async fn investigation(&self, caller: &Caller, id: Uuid) -> Result<Investigation> {
        Ok(self.own_investigation(caller, id).await?.into())
    }

    /// The caller's investigations, newest first.
    pub async fn list_investigations(
        &self,
        caller: &Caller,
        query: PageQuery,
    ) -> Result<Page<Investigation>> {
        let rows = self.store.investigations(query.listing(caller.scope())?).await?;
        query.page(rows, |row| row.head.id, Investigation::from)
    }

    /// Refuses settings under which no spread could have produced the record.
    pub async fn update_investigation(
        &self,
        caller: &Caller,
        id: Uuid,
        changes: Changes,
    ) -> Result<Investigation> {
        changes.name.as_deref().map(|name| self.check_name(name)).transpose()?;
        self.edit_investigation(
            &Call::by(caller.clone()),
            id,
            Arc::new(move |case, limits| {
                case.dossier.change(&changes, limits)?;
                case.described(Vec::new())
            }),
        )
        .await
    }

    /// Deletes an investigation and its answers.
    pub async fn delete_investigation(&self, caller: &Caller, id: Uuid) -> Result<()> {
        let record = self.own_investigation(caller, id).await?;
        self.store.delete(Kind::Investigation, id).await?;
        self.cases.remove(record.data_id).await;
        Ok(())
    }

    async fn own_investigation(&self, caller: &Caller, id: Uuid) -> Result<InvestigationRecord> {
        let investigation = self.store.investigation(id).await?;
        caller.reach(Kind::Investigation, &investigation.head)?;
        Ok(investigation)
    }
}
