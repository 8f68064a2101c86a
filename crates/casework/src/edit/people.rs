//! Adds, changes, merges and removes people.

use serde::Deserialize;
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::diffusion::State;
use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::graph::Node;
use whotold_core::input::NodeId;
use whotold_core::limits::Limits;
use whotold_formats::Time;

use super::rewiring::{Additions, Rewiring};
use crate::dossier::Dossier;
use crate::roster::Person;
use crate::settings::present;
use crate::statement::{Recorded, Said, Statement};
use crate::words::{count, named, plainly};

/// A person to list or to change. What is left out stays as it is.
#[derive(Clone, Debug, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"id": "ann", "state": "infected", "time": "2026-11-03"}))]
pub struct NewPerson {
    /// Their id, or their label.
    pub id: NodeId,
    /// Whether they have heard. For someone who is not listed yet, it is `infected` by default.
    pub state: Option<State>,
    /// When they heard. Null removes the time, and so does the state `healthy`.
    #[serde(default, deserialize_with = "present")]
    #[schema(value_type = Option<Time>)]
    pub time: Option<Option<Time>>,
    /// A name to show in place of the id. The empty name removes it.
    pub label: Option<String>,
    /// People to put them in contact with.
    #[serde(default)]
    pub contacts: Vec<NodeId>,
}

/// Two entries that are one person.
#[derive(Clone, Debug, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"from": "Tom B.", "into": "Tom Becker"}))]
pub struct Merger {
    /// The entry that goes.
    pub from: NodeId,
    /// The entry that stays, and gets the other's contacts and answers.
    pub into: NodeId,
}

impl Rewiring {
    /// Lists people, and returns their nodes.
    pub(crate) fn list(&mut self, dossier: &Dossier, people: &[NewPerson]) -> Result<Vec<Node>> {
        if people.is_empty() {
            return Err(Error::invalid("people is empty; list at least one person"));
        }
        let list = |(index, new)| {
            let listed = self.list_one(dossier, new);
            listed.map_err(|error| {
                let plain = format!("{}.", error.detail);
                plainly(error.at(format_args!("people[{index}]")), plain)
            })
        };
        people.iter().enumerate().map(list).collect()
    }

    fn list_one(&mut self, dossier: &Dossier, new: &NewPerson) -> Result<Node> {
        let node = self.node(&new.id.0)?;
        let old = dossier.roster.place(node).ok().map(|place| dossier.roster.people[place]);
        // A new name or contact alone must not turn someone who is unlisted into a case.
        let is_aside =
            new.time.flatten().is_none() && (new.label.is_some() || !new.contacts.is_empty());
        let usual = match old.is_some() || is_aside && !self.is_new(node) {
            true => dossier.person(node).state,
            false => State::Infected,
        };
        let state = new.state.unwrap_or(usual);
        let kept = old.and_then(|old| old.time).filter(|_| state != State::Healthy);
        let time = new.time.unwrap_or(kept);
        if let Some(time) = time.filter(|_| state == State::Healthy) {
            return Err(Error::invalid(format!(
                "{} is healthy and has the time {time}; only someone who has heard has a time",
                quoted(&new.id.0)
            )));
        }
        if self.people.insert(node, Person { node, state, time }).is_some() {
            return Err(Error::invalid(format!("{} is listed twice", quoted(&new.id.0))));
        }
        new.label.iter().for_each(|label| self.label(node, label));
        for contact in &new.contacts {
            let contact = self.node(&contact.0)?;
            self.link(contact, node, None)?;
            self.link(node, contact, None)?;
        }
        Ok(node)
    }
}

impl Dossier {
    /// Adds or changes people, and returns their nodes.
    pub fn set_people(
        &mut self,
        people: &[NewPerson],
        limits: &Limits,
    ) -> Result<(Vec<Node>, Additions)> {
        let mut rewiring = Rewiring::of(self);
        let nodes = rewiring.list(self, people)?;
        let additions = rewiring.additions();
        rewiring.apply(self, limits).map(|()| (nodes, additions))
    }

    /// Makes one person of two. A contact that both have keeps its larger weight, and a second
    /// time becomes an answer to "When did you hear?".
    pub fn merge(&mut self, Merger { from, into }: &Merger, limits: &Limits) -> Result<()> {
        let (gone, kept) = (self.find(&from.0)?, self.find(&into.0)?);
        if gone == kept {
            return Err(Error::invalid(format!("{} is one person already", quoted(&into.0))));
        }
        let mut rewiring = Rewiring::of(self);
        let listed = |node| self.roster.place(node).ok().map(|place| self.roster.people[place]);
        let (theirs, own) = (listed(gone), listed(kept));
        if let Some(first) = own.or(theirs) {
            let state = self.joint_state(first, theirs.unwrap_or(first))?;
            let time = first.time.or(theirs.and_then(|it| it.time));
            let other_time = theirs.and_then(|it| it.time).filter(|&other| Some(other) != time);
            // Someone who may have heard at some time turns out not to have: the time is kept aside.
            let (time, untold) = if state == State::Healthy { (None, time) } else { (time, None) };
            rewiring.people.insert(kept, Person { node: kept, state, time });
            self.answers.extend(other_time.into_iter().chain(untold).map(|time| Recorded {
                id: Uuid::new_v4(),
                statement: Statement { node: kept, said: Said::Time(time) },
            }));
        }
        let graph = self.roster.graph.clone();
        if let (None, Some(label)) = (graph.label(kept), graph.label(gone)) {
            rewiring.label(kept, label);
        }
        for &other in graph.adjacency().neighbors(gone).iter().filter(|&&other| other != kept) {
            for [old, new] in [[(gone, other), (kept, other)], [(other, gone), (other, kept)]] {
                let Some(weight) = rewiring.edge(old.0, old.1) else { continue };
                let own = rewiring.edge(new.0, new.1).flatten();
                rewiring.set_edge(new.0, new.1, weight.map(|it| it.max(own.unwrap_or(0.0))));
            }
        }
        self.remove(rewiring, gone, Some(kept), limits)
    }

    fn joint_state(&self, own: Person, theirs: Person) -> Result<State> {
        match (own.state, theirs.state) {
            (State::Unknown, state) | (state, State::Unknown) => Ok(state),
            (a, b) if a.is_case() != b.is_case() => {
                let [a, b] = [own.node, theirs.node].map(|node| named(&self.roster.graph, node));
                Err(Error::invalid(format!(
                    "of {a} and {b}, one has heard and one has not; correct one of them first"
                )))
            }
            (State::Infected, state) | (state, _) => Ok(state),
        }
    }

    /// Removes someone whom no answer involves, with their contacts.
    pub fn remove_person(&mut self, name: &str, limits: &Limits) -> Result<()> {
        let node = self.find(name)?;
        let involves =
            |it: &&Recorded| it.statement.node == node || it.statement.tellers().contains(&node);
        match self.answers.iter().filter(involves).count() {
            0 => self.remove(Rewiring::of(self), node, None, limits),
            answers => Err(Error::new(
                Code::InUse,
                format!(
                    "{} gave or is named in {}; merge them with someone, or delete those first",
                    quoted(name),
                    count(answers, "answer", "answers")
                ),
            )),
        }
    }

    /// Removes a node, and points to its `heir` whatever pointed to it.
    fn remove(
        &mut self,
        mut rewiring: Rewiring,
        gone: Node,
        heir: Option<Node>,
        limits: &Limits,
    ) -> Result<()> {
        rewiring.gone = Some(gone);
        let moved = |node: Node| rewiring.renumbered(heir.filter(|_| node == gone).unwrap_or(node));
        for Recorded { statement, .. } in &mut self.answers {
            statement.node = moved(statement.node);
            if let Said::Tellers(tellers) = &mut statement.said {
                let mut seen = hashbrown::HashSet::new();
                *tellers =
                    tellers.iter().map(|&it| moved(it)).filter(|&it| seen.insert(it)).collect();
            }
        }
        let id = |node| self.roster.graph.id(node).into_owned();
        let (gone, heir) = (id(gone), heir.map(id));
        if let Some(suspects) = self.settings.suspects.as_mut().filter(|ids| ids.contains(&gone)) {
            suspects.retain(|id| *id != gone && Some(id) != heir.as_ref());
            suspects.extend(heir);
        }
        rewiring.apply(self, limits)
    }
}
