//! Investigations: a real spread on the user's own graph. `answers.rs` records what people say.

use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::json;
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::diffusion::Scene;
use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::graph::{Graph, GraphSpec, Network, Node};
use whotold_core::input::{All, NodeId};
use whotold_core::limits::{Limits, within};
use whotold_core::oracle::{AnswerMode, AnswerModel, Truthfulness};

use crate::case_file::SEED;
use crate::page::{Page, PageQuery};
use crate::records::{Head, InvestigationRecord, InvestigationSettings, Kind};
use crate::store::codec;
use crate::words::some_of;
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

/// Which connected piece of the infected nodes to take: its number, where 1 is the largest,
/// or `"largest"`.
#[derive(Clone, Copy, Deserialize, ToSchema)]
#[serde(untagged, expecting = "expected a piece's number, from 1, or \"largest\"")]
pub enum Piece {
    /// The piece with this number.
    Number(usize),
    /// The largest piece.
    Largest(Largest),
}

/// The word `"largest"`.
#[derive(Clone, Copy, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Largest {
    /// The largest piece.
    Largest,
}

/// A real spread: the graph, who has heard, and how far answers can be trusted.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({
    "graph": {"kind": "edges", "edges": [["ann", "bo"], ["bo", "cy"], ["cy", "di"], ["bo", "ed"]]},
    "infected": ["ann", "bo", "cy"], "identity_truth": 0.9, "direction_truth": 0.8
}))]
pub struct NewInvestigation {
    /// Your own graph: `edges`, `stored` or a `grid`.
    pub graph: GraphSpec,
    /// By default `"all"`.
    pub infected: Option<InfectedNodes>,
    /// How far you trust answers to "Are you the source?"; by default 1.
    pub identity_truth: Option<Truthfulness>,
    /// How far you trust answers to "Who told you?"; by default 0.8.
    pub direction_truth: Option<Truthfulness>,
    /// By default `persistent`.
    pub answer_mode: Option<AnswerMode>,
    /// The only nodes that can be the source.
    pub suspects: Option<Vec<NodeId>>,
    /// Needed when the infected nodes are in several pieces.
    pub piece: Option<Piece>,
    /// Shown in listings.
    pub name: Option<String>,
}

/// The settings to change. The others, and all answers, stay.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"identity_truth": 0.9}))]
pub struct InvestigationChanges {
    /// The new name.
    pub name: Option<String>,
    /// The chance that "Are you the source?" is answered truthfully.
    pub identity_truth: Option<Truthfulness>,
    /// The chance that "Who told you?" is answered truthfully.
    pub direction_truth: Option<Truthfulness>,
    /// Whether a node that is asked again answers afresh, or repeats itself.
    pub answer_mode: Option<AnswerMode>,
    /// Null makes every infected node a suspect again.
    #[serde(default, deserialize_with = "present")]
    #[schema(value_type = Option<Vec<NodeId>>)]
    pub suspects: Option<Option<Vec<NodeId>>>,
}

/// Tells a null from a field that was left out.
pub(crate) fn present<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
    from: D,
) -> Result<Option<T>, D::Error> {
    T::deserialize(from).map(Some)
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
}

impl From<InvestigationRecord> for Investigation {
    fn from(InvestigationRecord { head, settings, answers, .. }: InvestigationRecord) -> Self {
        Self { id: head.id, settings, answers, created_at: timestamp(head.created_at) }
    }
}

impl Service {
    /// Takes a snapshot of the infected nodes, which from then on needs its graph no more.
    pub async fn create_investigation(
        &self,
        call: &Call,
        request: NewInvestigation,
    ) -> Result<Investigation> {
        let NewInvestigation { graph: mut spec, infected, suspects, piece, name, .. } = request;
        name.as_deref().map(|name| self.check_name(name)).transpose()?;
        let usual = AnswerModel::default();
        let model = AnswerModel::new(
            request.identity_truth.unwrap_or(usual.identity),
            request.direction_truth.unwrap_or(usual.direction),
            request.answer_mode.unwrap_or(AnswerMode::Persistent),
        );
        model.validate()?;
        let Network::Fixed(graph) = self.network(&call.caller, &spec).await? else {
            return Err(Error::invalid(
                "an investigation needs a fixed graph: give graph.kind \"edges\", or upload or \
                 generate a graph under /v1/graphs and give it as \"stored\"",
            ));
        };
        let limits = self.limits().clone();
        let observed = self.compute(move |_| {
            let (scene, warnings) = observe(&graph, infected, piece, &limits)?;
            let suspects = suspects.map(|ids| suspect_ids(&scene, &ids, &limits)).transpose()?;
            Ok((codec::encode_scene(&scene)?, scene, suspects, warnings))
        });
        let (data, scene, suspects, warnings) = observed.await?;
        let kept = self.graph_to_keep(&call.caller, &mut spec).await?;
        let settings = InvestigationSettings {
            name,
            graph: spec,
            infected: scene.snapshot().node_count() as u64,
            identity_truth: model.identity,
            direction_truth: model.direction,
            answer_mode: model.mode,
            suspects,
            cases_only: scene.snapshot().is_cases_only(),
            warnings,
        };
        let head = Head::new(&call.caller.id);
        let record =
            InvestigationRecord { data_id: head.id, head, settings, answers: 0, revision: 0 };
        let mut tx =
            self.begin_creating_on(&call.caller, Kind::Investigation, data.len(), kept).await?;
        tx.insert_investigation(&record, data).await?;
        let created = tx.commit_with(call.idempotency(), Investigation::from(record)).await?;
        self.scenes.insert(created.id, Arc::new(scene)).await;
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

    /// Refuses settings under which the recorded answers would contradict each other.
    pub async fn update_investigation(
        &self,
        caller: &Caller,
        id: Uuid,
        changes: InvestigationChanges,
    ) -> Result<Investigation> {
        changes.name.as_deref().map(|name| self.check_name(name)).transpose()?;
        let limits = self.limits().clone();
        self.edit_investigation(&Call::by(caller.clone()), id, move |case, _| {
            let settings = &mut case.record.settings;
            settings.name = changes.name.clone().or(settings.name.take());
            settings.identity_truth = changes.identity_truth.unwrap_or(settings.identity_truth);
            settings.direction_truth = changes.direction_truth.unwrap_or(settings.direction_truth);
            settings.answer_mode = changes.answer_mode.unwrap_or(settings.answer_mode);
            settings.model().validate()?;
            if let Some(suspects) = &changes.suspects {
                let resolve = |ids| suspect_ids(&case.scene, ids, &limits);
                settings.suspects = suspects.as_deref().map(resolve).transpose()?;
            }
            Ok(case.record.clone().into())
        })
        .await
    }

    /// Deletes an investigation and its answers.
    pub async fn delete_investigation(&self, caller: &Caller, id: Uuid) -> Result<()> {
        let record = self.own_investigation(caller, id).await?;
        self.store.delete(Kind::Investigation, id).await?;
        self.scenes.remove(record.data_id).await;
        Ok(())
    }

    pub(crate) async fn own_investigation(
        &self,
        caller: &Caller,
        id: Uuid,
    ) -> Result<InvestigationRecord> {
        let investigation = self.store.investigation(id).await?;
        caller.reach(Kind::Investigation, &investigation.head)?;
        Ok(investigation)
    }
}

/// The scene of the chosen piece of the infected nodes, and what the user should know of it.
fn observe(
    graph: &Graph,
    infected: Option<InfectedNodes>,
    piece: Option<Piece>,
    limits: &Limits,
) -> Result<(Scene, Vec<String>)> {
    let nodes = match infected {
        Some(InfectedNodes::Listed(ids)) => find_all(graph, &ids)?,
        _ => graph.adjacency().nodes().collect(),
    };
    let pieces = Scene::pieces(graph, &nodes, limits)?;
    let number = match piece {
        Some(Piece::Number(number)) => number,
        None if pieces.len() > 1 => return Err(in_pieces(graph, &pieces)),
        _ => 1,
    };
    let Some(chosen) = number.checked_sub(1).and_then(|index| pieces.get(index)) else {
        let count = pieces.len();
        return Err(Error::invalid(format!("piece is {number}; it must be from 1 to {count}")));
    };
    let scene = Scene::observed(graph, chosen, SEED);
    let mut warnings = Vec::new();
    if pieces.len() > 1 {
        let left_out = pieces.iter().map(Vec::len).sum::<usize>() - chosen.len();
        warnings.push(format!(
            "This covers piece {number} of {}. Infected nodes left out: {left_out}.",
            pieces.len()
        ));
    }
    if scene.snapshot().is_cases_only() {
        warnings.push(
            "No infected node has a healthy neighbour, so the ranking starts from rumor \
             centrality and its probabilities are approximate. Healthy contacts would sharpen it."
                .to_owned(),
        );
    }
    Ok((scene, warnings))
}

fn find_all(graph: &Graph, ids: &[NodeId]) -> Result<Vec<Node>> {
    if ids.is_empty() {
        return Err(Error::invalid("infected is empty; list at least one node, or give \"all\""));
    }

    let unknown: Vec<_> = ids.iter().filter(|id| graph.find_named(&id.0).is_none()).collect();
    if unknown.is_empty() {
        return Ok(ids.iter().filter_map(|id| graph.find_named(&id.0)).collect());
    }
    let detail = format!(
        "infected names nodes that are not in the graph: {}",
        some_of(unknown.iter().map(|id| quoted(&id.0)))
    );
    Err(Error::new(Code::UnknownNode, detail))
}

fn in_pieces(graph: &Graph, pieces: &[Vec<Node>]) -> Error {
    let detail = format!(
        "the infected nodes are in {} unconnected pieces, of sizes {}, and one spread makes one \
         piece. Add the missing contacts, or choose one with \"piece\": its number, where 1 is \
         the largest",
        pieces.len(),
        some_of(pieces.iter().map(|piece| piece.len().to_string()))
    );
    let described = pieces.iter().take(100).zip(1..).map(|(piece, number)| {
        let examples: Vec<_> = piece.iter().take(3).map(|&node| graph.id(node)).collect();
        json!({"piece": number, "size": piece.len(), "examples": examples})
    });
    Error::new(Code::DisconnectedInfected, detail).with("pieces", described.collect::<Vec<_>>())
}

fn suspect_ids(scene: &Scene, ids: &[NodeId], limits: &Limits) -> Result<Vec<String>> {
    within("the number of suspects", ids.len() as u64, "suspects", limits.suspects)?;
    if ids.is_empty() {
        return Err(Error::invalid("suspects is empty; list at least one, or leave it out"));
    }
    let mut seen = hashbrown::HashSet::new();
    let mut suspects = Vec::new();
    for id in ids {
        let node = scene.find_infected(&id.0).map_err(|error| error.at("suspects"))?;
        if seen.insert(node) {
            suspects.push(scene.id(node).into_owned());
        }
    }
    Ok(suspects)
}
