//! Starts a case from a graph and a list of people.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::json;
use utoipa::ToSchema;
use whotold_core::diffusion::{Scene, Snapshot, State};
use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::graph::{Graph, Names, Node};
use whotold_core::input::NodeId;
use whotold_core::limits::Limits;
use whotold_formats::Others;

use crate::dossier::Dossier;
use crate::edit::NewPerson;
use crate::roster::{Person, Roster};
use crate::settings::{Changes, Settings};
use crate::words::{plainly, some_of};

/// Which connected piece of the infected nodes to take: its number, where 1 is the largest,
/// or `"largest"`.
#[derive(Clone, Copy, Debug, Deserialize, ToSchema)]
#[serde(untagged, expecting = "expected a piece's number, from 1, or \"largest\"")]
pub enum Piece {
    /// The piece with this number.
    Number(usize),
    /// The largest piece.
    Largest(Largest),
}

/// The word `"largest"`.
#[derive(Clone, Copy, Debug, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Largest {
    /// The largest piece.
    Largest,
}

/// Who is in a new case.
#[derive(Clone, Debug)]
pub enum Cast {
    /// These nodes have heard, or all if there is no list. Perhaps only one piece of them counts.
    Infected(Option<Vec<NodeId>>, Option<Piece>),
    /// These people, each with a state and perhaps a time.
    People(Vec<NewPerson>),
}

impl Dossier {
    /// A case on a graph, which it copies, with the paper's assumptions but for `changes`.
    pub fn start(
        graph: Arc<Graph>,
        cast: Cast,
        changes: &Changes,
        limits: &Limits,
    ) -> Result<Self> {
        let add_tellers = matches!(cast, Cast::People(_));
        let settings = Settings { add_tellers, ..Settings::default() }.changed(changes)?;
        let mut dossier = match cast {
            Cast::Infected(ids, piece) => {
                Self::new(infected(graph, ids, piece, &settings, limits)?, settings, limits)?
            }
            Cast::People(people) => listed(graph, &people, settings, limits)?,
        };
        dossier.roster = Arc::new(Arc::unwrap_or_clone(dossier.roster).trimmed(&dossier.scene));
        dossier.name_suspects(changes, limits).map(|()| dossier)
    }
}

fn listed(
    graph: Arc<Graph>,
    people: &[NewPerson],
    settings: Settings,
    limits: &Limits,
) -> Result<Dossier> {
    // With one source, a case without a contact is more likely a slip of the pen.
    if !settings.spread.introductions {
        let loners = people.iter().filter(|person| person.contacts.is_empty());
        let remedy = "; add their contacts, or set spread.introductions to true";
        find_all(&graph, "people", loners.map(|person| &person.id), remedy)?;
    }
    let nobody = Scene::new(Snapshot::default(), Names::numbered(), Vec::new(), Vec::new());
    let roster = Arc::new(Roster::new(graph, Vec::new()));
    let mut dossier = Dossier::of_parts(roster, Arc::new(nobody), settings, Vec::new());
    let (_, additions) = dossier.set_people(people, limits)?;
    Arc::make_mut(&mut dossier.roster).notes = additions;
    Ok(dossier)
}

/// The roster of the chosen piece of the infected nodes, or of all where one spread can join them.
fn infected(
    graph: Arc<Graph>,
    ids: Option<Vec<NodeId>>,
    piece: Option<Piece>,
    settings: &Settings,
    limits: &Limits,
) -> Result<Roster> {
    let nodes = match ids {
        Some(ids) if ids.is_empty() => {
            let detail = "infected is empty; list at least one node, or give \"all\"";
            return Err(plainly(Error::invalid(detail), "Mark at least one person."));
        }
        Some(ids) => find_all(&graph, "infected", ids.iter(), "")?,
        None => graph.adjacency().nodes().collect(),
    };
    let pieces = Scene::pieces(&graph, &nodes, limits)?;
    let may_be_apart = settings.spread.introductions || settings.others == Others::Unknown;
    let chosen = match piece {
        None if may_be_apart => &pieces[..],
        None if pieces.len() > 1 => return Err(in_pieces(&graph, &pieces)),
        Some(Piece::Number(number)) if !(1..=pieces.len()).contains(&number) => {
            let count = pieces.len();
            return Err(Error::invalid(format!("piece is {number}; it must be from 1 to {count}")));
        }
        Some(Piece::Number(number)) => &pieces[number - 1..number],
        _ => &pieces[..pieces.len().min(1)],
    };
    let case = |&node: &Node| Person { node, state: State::Infected, time: None };
    let mut roster = Roster::new(graph, chosen.iter().flatten().map(case).collect());
    if chosen.len() < pieces.len() {
        let left_out = pieces.iter().map(Vec::len).sum::<usize>() - roster.people.len();
        let number = if let Some(Piece::Number(number)) = piece { number } else { 1 };
        roster.notes.push(format!(
            "This covers piece {number} of {}. Infected nodes left out: {left_out}.",
            pieces.len()
        ));
    }
    Ok(roster)
}

fn find_all<'a>(
    graph: &Graph,
    field: &str,
    ids: impl Iterator<Item = &'a NodeId> + Clone,
    remedy: &str,
) -> Result<Vec<Node>> {
    let unknown: Vec<_> = ids.clone().filter(|id| graph.find_named(&id.0).is_none()).collect();
    if unknown.is_empty() {
        return Ok(ids.filter_map(|id| graph.find_named(&id.0)).collect());
    }
    let names = some_of(unknown.iter().map(|id| quoted(&id.0)));
    let detail = format!("{field} names nodes that are not in the graph: {names}{remedy}");
    Err(Error::new(Code::UnknownNode, detail))
}

fn in_pieces(graph: &Graph, pieces: &[Vec<Node>]) -> Error {
    let fact = format!(
        "are in {} unconnected pieces, of sizes {}, and one spread makes one piece",
        pieces.len(),
        some_of(pieces.iter().map(|piece| piece.len().to_string()))
    );
    let detail = format!(
        "the infected nodes {fact}. Add the missing contacts, or choose one with \"piece\": its \
         number, where 1 is the largest. To keep them all, set spread.introductions to true"
    );
    let described = pieces.iter().take(100).zip(1..).map(|(piece, number)| {
        let examples: Vec<_> = piece.iter().take(3).map(|&node| graph.id(node)).collect();
        json!({"piece": number, "size": piece.len(), "examples": examples})
    });
    plainly(Error::new(Code::DisconnectedInfected, detail), format!("The marked people {fact}."))
        .with("pieces", described.collect::<Vec<_>>())
}
