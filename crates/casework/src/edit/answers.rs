//! Records and corrects what people said.

use uuid::Uuid;
use whotold_core::diffusion::State;
use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::graph::Node;
use whotold_core::limits::{Limits, within};
use whotold_core::oracle::QuestionType;

use super::rewiring::{Additions, Rewiring};
use crate::dossier::Dossier;
use crate::roster::Person;
use crate::statement::{GivenAnswer, NewAnswer, Recorded, Statement};
use crate::words::{named, plainly, some_of};

impl Dossier {
    /// Records answers after the others. `at` puts the place of the answer with an index before
    /// an error about it.
    pub fn record(
        &mut self,
        answers: &[NewAnswer],
        at: &dyn Fn(usize, Error) -> Error,
        limits: &Limits,
    ) -> Result<Additions> {
        let (statements, additions) = self.admit(answers, at, limits)?;
        self.append(statements, limits).map(|()| additions)
    }

    /// Replaces an answer, which keeps its id and its place.
    pub fn correct(&mut self, id: Uuid, answer: &NewAnswer, limits: &Limits) -> Result<Additions> {
        let place = self.place_of(id)?;
        let (mut statements, additions) =
            self.admit(std::slice::from_ref(answer), &|_, error| error, limits)?;
        self.answers[place].statement = statements.remove(0);
        Ok(additions)
    }

    /// The place in [`Dossier::answers`] of the answer with this id.
    pub fn place_of(&self, id: Uuid) -> Result<usize> {
        self.answers.iter().position(|answer| answer.id == id).ok_or_else(|| {
            Error::new(Code::NotFound, format!("this investigation has no answer with the id {id}"))
        })
    }

    /// Takes over the answers of a file, even those that are set aside. It adds no contact.
    pub(crate) fn adopt(&mut self, answers: &[NewAnswer], limits: &Limits) -> Result<()> {
        let mut rewiring = Rewiring::of(self);
        let adopt = |(index, new): (usize, &NewAnswer)| {
            let node = self.find(&new.node.0);
            let statement = node
                .and_then(|node| Ok(Statement { node, said: new.said(&mut |id| self.find(id))? }));
            statement.map_err(|error| error.at(format_args!("answers[{index}]")))
        };
        let statements = answers.iter().enumerate().map(adopt).collect::<Result<Vec<_>>>()?;
        statements.iter().for_each(|it| self.list_speaker(&mut rewiring, it.node));
        rewiring.apply(self, limits)?;
        self.append(statements, limits)
    }

    fn append(&mut self, statements: Vec<Statement>, limits: &Limits) -> Result<()> {
        let count = (self.answers.len() + statements.len()) as u64;
        within("the investigation's answer count", count, "answers", limits.answers)?;
        let record = |statement| Recorded { id: Uuid::new_v4(), statement };
        self.answers.extend(statements.into_iter().map(record));
        Ok(())
    }

    /// Checks new answers, and adds the people and the contacts that they need.
    fn admit(
        &mut self,
        answers: &[NewAnswer],
        at: &dyn Fn(usize, Error) -> Error,
        limits: &Limits,
    ) -> Result<(Vec<Statement>, Additions)> {
        let (mut rewiring, mut linked) = (Rewiring::of(self), Vec::new());
        let mut admit = |new: &NewAnswer| {
            let node = self.speaker(new, &rewiring)?;
            self.list_speaker(&mut rewiring, node);
            let said = new.said(&mut |name| {
                let (teller, is_new) = self.teller(name, node, new, &mut rewiring)?;
                linked.extend(
                    is_new.then(|| format!("{} with {}", quoted(name), quoted(&new.node.0))),
                );
                Ok(teller)
            })?;
            Ok(Statement { node, said })
        };
        let each =
            answers.iter().enumerate().map(|(index, new)| admit(new).map_err(|it| at(index, it)));
        let statements = each.collect::<Result<_>>()?;
        let mut additions = rewiring.additions();
        if !linked.is_empty() {
            additions.push(format!("Now in contact: {}.", some_of(linked.into_iter())));
        }
        rewiring.apply(self, limits).map(|()| (statements, additions))
    }

    /// A label need only be unique in the scene.
    fn find_near(&self, name: &str, rewiring: &Rewiring) -> Option<Node> {
        let in_scene = || self.roster.graph.find(&self.scene.id(self.scene.find(name)?));
        rewiring.find(name).or_else(in_scene)
    }

    fn speaker(&self, new: &NewAnswer, rewiring: &Rewiring) -> Result<Node> {
        let name = &new.node.0;
        let agrees = new.kind == QuestionType::State
            && matches!(new.answer, None | Some(GivenAnswer::Flag(false)));
        let may_speak = |&node: &Node| {
            agrees || rewiring.is_new(node) || self.person(node).state != State::Healthy
        };
        self.find_near(name, rewiring).filter(may_speak).ok_or_else(|| {
            let unknown =
                Error::new(Code::UnknownNode, format!("node {} is unknown", quoted(name)));
            let plain =
                format!("{} is not listed as having heard. Change that first.", quoted(name));
            let mut error = self.scene.find_infected(name).err().unwrap_or(unknown);
            if self.find_near(name, rewiring).is_some() {
                error.detail = format!(
                    "node {} is healthy; if they have heard after all, change their state first",
                    quoted(name)
                );
            }
            plainly(error, plain)
        })
    }

    /// Someone of unknown state must be listed for their answers to reach the scene.
    fn list_speaker(&self, rewiring: &mut Rewiring, node: Node) {
        let person = self.person(node);
        if person.state == State::Unknown && self.roster.place(node).is_err() {
            rewiring.people.insert(node, person);
        }
    }

    /// The node that `speaker` names, and whether the contact between them is new.
    fn teller(
        &self,
        name: &str,
        speaker: Node,
        new: &NewAnswer,
        rewiring: &mut Rewiring,
    ) -> Result<(Node, bool)> {
        let (graph, found) = (&self.roster.graph, self.find_near(name, rewiring));
        if !self.settings.add_tellers {
            let contacts = graph.adjacency().neighbors(speaker);
            let teller = found.filter(|teller| contacts.binary_search(teller).is_ok());
            return teller.map(|it| (it, false)).ok_or_else(|| self.no_contact(name, speaker, new));
        }
        if found == Some(speaker) {
            let detail = format!("{} names themselves; record that as a confession", quoted(name));
            return Err(Error::invalid(detail));
        }
        if let Some(other) = found.is_none().then(|| rewiring.look_alike(name)).flatten() {
            let detail = format!(
                "nobody in the case is called {}. Write {} if that is who is meant, or else add the \
                 new person first",
                quoted(name),
                named(graph, other)
            );
            return Err(Error::new(Code::UnknownNode, detail));
        }
        let teller = found.map_or_else(|| rewiring.node(name), Ok)?;
        if found.is_none() {
            rewiring
                .people
                .insert(teller, Person { node: teller, state: State::Unknown, time: None });
        }
        Ok((teller, rewiring.link(teller, speaker, None)?))
    }

    fn no_contact(&self, name: &str, speaker: Node, new: &NewAnswer) -> Error {
        let speaker = self.in_scene(speaker).filter(|&node| self.scene.is_infected(node));
        let neighbors: Vec<_> =
            speaker.iter().flat_map(|&node| self.scene.neighbors(node)).collect();
        let (name, speaker) = (quoted(name), quoted(&new.node.0));
        let detail = format!(
            "answer is {name}, who is not a neighbour of {speaker} in the graph. The neighbours \
             are: {}. Name one, record null, add the contact, or set add_tellers to true",
            some_of(neighbors.iter().map(|&neighbor| quoted(&self.scene.id(neighbor))))
        );
        plainly(
            Error::invalid(detail),
            format!("{name} is not a contact of {speaker}. Add that contact first."),
        )
    }
}
