//! A whole case, and what follows from it without inference.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use utoipa::ToSchema;
use whotold_core::diffusion::{Scene, State};
use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::graph::Node;
use whotold_core::inference::posterior;
use whotold_core::limits::Limits;
use whotold_core::oracle::{Answer, Reply};
use whotold_core::stop::Stop;
use whotold_formats::Time;

use crate::clock::Clock;
use crate::evidence::{Evidence, Origin};
use crate::roster::{Person, Roster};
use crate::settings::Settings;
use crate::statement::{Recorded, RecordedAnswer, Said, Statement};
use crate::words::{count, named, people, plainly, some_of};

/// The people of a case, what they said, and what is assumed. Cloning it shares the large parts.
///
/// Its methods keep the scene in step with the roster and the settings. After an edit,
/// [`Dossier::check`] tells whether any spread could still have produced the record.
#[derive(Clone, Debug)]
pub struct Dossier {
    pub(crate) roster: Arc<Roster>,
    pub(crate) scene: Arc<Scene>,
    pub(crate) settings: Settings,
    /// Oldest first.
    pub answers: Vec<Recorded>,
}

/// What an investigation covers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
#[schema(as = InvestigationSummary)]
pub struct Summary {
    /// How many people are known to have heard.
    pub infected: u64,
    /// Whether everyone in the snapshot has heard, and none of them has a healthy neighbour.
    pub cases_only: bool,
    /// What to keep in mind about it, in sentences.
    pub warnings: Vec<String>,
    /// Null for an investigation that release 0.1 stored, until it is changed.
    pub size: Option<CaseSize>,
    /// Null where the record has no time.
    pub clock: Option<Clock>,
}

/// How large an investigation's record is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct CaseSize {
    /// Everyone in its graph, listed or not.
    pub people: u64,
    /// The pairs who are in contact.
    pub contacts: u64,
    /// The people whose state is unknown.
    pub unknown: u64,
    /// The people who are listed with a time.
    pub dated: u64,
    /// Whether the contacts have weights, which count under `spread.weights`.
    pub weighted: bool,
    /// Whether they have directions, which count under `spread.directed`.
    pub directed: bool,
}

impl Dossier {
    /// A case with no answers. Fails if nobody in it has heard, or if it is past a limit.
    pub fn new(roster: Roster, settings: Settings, limits: &Limits) -> Result<Self> {
        let scene = roster.scene(&settings, limits).map_err(|error| match error.code {
            Code::InvalidValue => plainly(error, "At least one person must have heard."),
            _ => error,
        })?;
        Ok(Self::of_parts(Arc::new(roster), Arc::new(scene), settings, Vec::new()))
    }

    /// A case from the parts of an earlier one.
    pub fn of_parts(
        roster: Arc<Roster>,
        scene: Arc<Scene>,
        settings: Settings,
        answers: Vec<Recorded>,
    ) -> Self {
        Self { roster, scene, settings, answers }
    }

    /// The people and their contacts.
    pub fn roster(&self) -> &Arc<Roster> {
        &self.roster
    }

    /// The part of the graph that the spread could have reached.
    pub fn scene(&self) -> &Arc<Scene> {
        &self.scene
    }

    /// What is assumed.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// What is known of a node of the roster's graph.
    pub fn person(&self, node: Node) -> Person {
        self.roster.person(node, self.settings.others)
    }

    /// The scene's node for one of the roster's graph.
    pub(crate) fn in_scene(&self, node: Node) -> Option<Node> {
        self.scene.names().find(&self.roster.graph.id(node))
    }

    /// An answer as a response shows it.
    pub fn describe(&self, Recorded { id, statement }: &Recorded) -> RecordedAnswer {
        let written = statement.written(&self.roster.graph);
        let set_aside = self.set_aside(statement);
        let (kind, node, answer) = (written.kind, written.node.0, written.answer);
        RecordedAnswer { id: *id, kind, node, answer, set_aside }
    }

    /// Why a statement cannot count as things stand. One that only agrees with the roster needs
    /// no reason.
    pub(crate) fn set_aside(&self, statement: &Statement) -> Option<&'static str> {
        let (speaker, tellers) = (statement.node, statement.tellers());
        let is_contact =
            |&teller: &Node| self.roster.graph.adjacency().edge(speaker, teller).is_some();
        match statement.said {
            Said::State(false) | Said::Declined(_) => None,
            _ if self.person(speaker).state == State::Healthy => {
                Some("The speaker is listed as not having heard.")
            }
            Said::Tellers(_) if !tellers.iter().any(is_contact) => {
                Some("The teller is not a contact of the speaker.")
            }
            _ => None,
        }
    }

    /// The listed times and then the answers, without those that are set aside.
    pub(crate) fn statements(&self) -> impl Iterator<Item = (Origin, Statement)> + '_ {
        let listed = (0..self.roster.people.len()).map(Origin::Listed);
        let recorded = (0..self.answers.len()).map(Origin::Recorded);
        let all =
            listed.chain(recorded).filter_map(|origin| Some((origin, self.statement(origin)?)));
        all.filter(|(_, statement)| self.set_aside(statement).is_none())
    }

    pub(crate) fn statement(&self, origin: Origin) -> Option<Statement> {
        match origin {
            Origin::Recorded(place) => Some(self.answers[place].statement.clone()),
            Origin::Listed(place) => {
                let Person { node, time, .. } = self.roster.people[place];
                Some(Statement { node, said: Said::Time(time?) })
            }
        }
    }

    pub(crate) fn times(&self) -> Vec<(Node, Time)> {
        let time = |(_, Statement { node, said })| match said {
            Said::Time(time) => Some((node, time)),
            _ => None,
        };
        self.statements().filter_map(time).collect()
    }

    /// The case as inference takes it. Fails if its times do not fit together.
    pub fn evidence(&self) -> Result<Evidence> {
        let Self { scene, settings, .. } = self;
        let clock = Clock::of(&self.times(), settings, &self.roster.graph)?;
        let (mut answers, mut origins) = (Vec::new(), Vec::new());
        for (origin, Statement { node, said }) in self.statements() {
            let Some(node) = self.in_scene(node).filter(|&node| scene.is_infected(node)) else {
                continue;
            };
            let mut add = |reply| answers.push(Answer { node, reply });
            match said {
                Said::Identity(yes) => add(Reply::Identity(yes)),
                Said::State(yes) => add(Reply::State(yes)),
                Said::Nobody => add(Reply::Nobody),
                Said::Outsider => add(Reply::Outsider),
                Said::Declined(kind) => add(Reply::Declined(kind)),
                Said::Time(time) => clock.iter().for_each(|it| add(Reply::Time(it.relative(time)))),
                Said::Tellers(tellers) => {
                    let slot = |teller| scene.neighbors(node).position(|other| other == teller);
                    let slots = tellers.iter().filter_map(|&it| slot(self.in_scene(it)?));
                    slots.for_each(|slot| add(Reply::Direction(slot as u32)));
                }
            }
            origins.resize(answers.len(), origin);
        }
        Ok(Evidence {
            scene: scene.clone(),
            answers,
            model: settings.model(clock.map(|it| it.time_error).or(settings.time_error)),
            spread: settings.spread,
            suspects: settings.suspects.as_deref().map(|ids| self.suspects(ids)).transpose()?,
            seed: settings.seed,
            origins,
            clock,
        })
    }

    /// A suspect who has since been listed as healthy is none.
    fn suspects(&self, ids: &[String]) -> Result<Vec<Node>> {
        let nodes: Vec<_> = ids.iter().filter_map(|id| self.scene.names().find(id)).collect();
        let nodes: Vec<_> = nodes.into_iter().filter(|&it| self.scene.is_infected(it)).collect();
        if nodes.is_empty() {
            let detail = "none of the only possible sources would have heard; name others first";
            return Err(Error::invalid(detail));
        }
        Ok(nodes)
    }

    /// Fails if no spread could have produced the record. The error names people and answers, and
    /// gives the ids of only the first `recorded` answers.
    pub fn check(&self, recorded: usize, stop: &Stop) -> Result<()> {
        let evidence = self.evidence()?;
        posterior::check_consistent(evidence.case(), stop)
            .map_err(|error| self.blame(&evidence, error, recorded))
    }

    /// Rewrites an error of inference as one that names people and answers.
    pub fn explain(&self, evidence: &Evidence, error: Error) -> Error {
        self.blame(evidence, error, self.answers.len())
    }

    fn blame(&self, evidence: &Evidence, error: Error, recorded: usize) -> Error {
        let Some(conflict) = error.conflict() else {
            let plain =
                "None of the only possible sources can have reached everyone who has heard.";
            return if error.code == Code::InvalidValue { plainly(error, plain) } else { error };
        };
        if conflict.answers.is_empty() {
            let mut ids: Vec<_> = conflict.people.iter().map(|&node| evidence.id(node)).collect();
            ids.sort_unstable();
            let name = |&node: &Node| evidence.label(node).unwrap_or_else(|| evidence.id(node));
            let names = some_of(conflict.people.iter().map(name));
            let plain = match error.code {
                Code::DisconnectedInfected => format!(
                    "No chain of contacts would join the other cases to {names}. Add a contact, or \
                     allow that people may hear it from outside."
                ),
                _ => format!("Nobody stops spreading it in the chosen model, as {names} did."),
            };
            ids.truncate(100);
            return plainly(self.scene.name_people(error), plain).with("people", ids);
        }
        let mut origins: Vec<_> = conflict.answers.iter().map(|&it| evidence.origin(it)).collect();
        origins.dedup();
        let graph = &self.roster.graph;
        let blamed: Vec<_> = origins.iter().filter_map(|&it| self.statement(it)).collect();
        let entry = |(&origin, statement): (&Origin, &Statement)| {
            let mut entry = json!(statement.written(graph));
            match origin {
                Origin::Recorded(place) if place >= recorded => {}
                Origin::Recorded(place) => entry["id"] = json!(self.answers[place].id),
                Origin::Listed(_) => entry["listed"] = true.into(),
            }
            entry
        };
        let listed: Vec<Value> = origins.iter().zip(&blamed).map(entry).collect();
        let clauses =
            |name: &dyn Fn(Node) -> String| some_of(blamed.iter().map(|it| it.in_words(name)));
        let detail = format!("{}: {}", clauses(&|node| quoted(&graph.id(node))), error.detail);
        let plain = format!(
            "{}. No spread fits that, unless people can be mistaken or lie.",
            clauses(&|node| graph.label(node).map_or_else(|| graph.id(node).into(), str::to_owned))
        );
        plainly(Error::new(error.code, detail), plain).with("answers", listed)
    }

    /// The counts and the warnings. Fails if the times do not fit together.
    pub fn summary(&self) -> Result<Summary> {
        let (graph, listed) = (&self.roster.graph, &self.roster.people);
        let among =
            |test: &dyn Fn(&Person) -> bool| listed.iter().filter(|it| test(it)).count() as u64;
        let unlisted = (graph.node_count() - listed.len()) as u64;
        let others_unknown = self.settings.others == whotold_formats::Others::Unknown;
        let times = self.times();
        let size = CaseSize {
            people: graph.node_count() as u64,
            contacts: graph.edge_count() as u64,
            unknown: among(&|it| it.state == State::Unknown) + u64::from(others_unknown) * unlisted,
            dated: among(&|it| it.time.is_some()),
            weighted: graph.is_weighted(),
            directed: graph.is_directed(),
        };
        Ok(Summary {
            infected: among(&|it| it.state.is_case()),
            cases_only: self.scene.snapshot().is_cases_only(),
            warnings: self.warnings(!times.is_empty()),
            size: Some(size),
            clock: Clock::of(&times, &self.settings, graph)?,
        })
    }

    fn warnings(&self, has_times: bool) -> Vec<String> {
        let (roster, snapshot) = (&self.roster, self.scene.snapshot());
        let mut warnings = roster.notes.clone();
        if snapshot.is_cases_only() {
            let paper = snapshot.is_connected() && !has_times && !snapshot.has_recovered();
            warnings.push(format!(
                "No infected node has a healthy neighbour, so the {} probabilities are \
                 approximate. Healthy contacts would sharpen it.",
                if paper { "ranking starts from rumor centrality and its" } else { "ranking's" }
            ));
        }
        if roster.left_out > 0 {
            warnings.push(format!(
                "The graph is large, so the case keeps the {} nearest to the spread, and leaves \
                 out {}.",
                people(roster.graph.node_count()),
                roster.left_out
            ));
        }
        let matters =
            |node: &&Node| self.in_scene(**node).is_some_and(|it| self.scene.is_infected(it));
        let lacking: Vec<_> = roster.untraced.keys().filter(matters).collect();
        if !lacking.is_empty() {
            warnings.push(format!(
                "The case did not keep all contacts of {}. Add the missing ones.",
                some_of(lacking.iter().map(|&&node| named(&roster.graph, node)))
            ));
        }
        let aside =
            self.answers.iter().filter(|it| self.set_aside(&it.statement).is_some()).count();
        if aside > 0 {
            warnings.push(format!(
                "{} kept and not counted, because the speaker has not heard or the teller is no \
                 contact.",
                count(aside, "answer is", "answers are")
            ));
        }
        let spread = &self.settings.spread;
        for (is_asked, is_there, what) in [
            (spread.weights, roster.graph.is_weighted(), "weights"),
            (spread.directed, roster.graph.is_directed(), "directions"),
        ] {
            if is_asked && !is_there {
                warnings
                    .push(format!("The spread is to follow {what}, and the contacts have none."));
            }
        }
        warnings
    }
}
