//! Turns a simulated spread into what an investigator would have of it.

use std::path::Path;

use rand::RngExt;
use rand_distr::StandardNormal;
use serde_json::Value;
use whotold_core::diffusion::{Scene, SpreadModel, State};
use whotold_core::graph::{Graph, GraphBuilder, GraphSpec, Network, Node};
use whotold_core::inference::posterior::Case;
use whotold_core::limits::Limits;
use whotold_core::oracle::{Answer, AnswerModel, QuestionType, Reply, ReportedTime};
use whotold_core::random::Rng;

use crate::Result;
use crate::world::{Events, Until, World};

pub fn erdos_renyi(nodes: u64, rng: &mut Rng) -> Result<Graph> {
    match (GraphSpec::ErdosRenyi { nodes, mean_degree: 4.0 }).network(&Limits::default())? {
        Network::Random(family) => Ok(family.draw(rng)),
        _ => Err("the family is not random".into()),
    }
}

pub fn read_edges(path: &Path) -> Result<Graph> {
    let text =
        std::fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))?;
    let limits = Limits::default();
    let mut builder = GraphBuilder::new(&limits);
    for line in text.lines().filter(|line| !line.starts_with('#')) {
        let (a, b) = line.trim().split_once(char::is_whitespace).ok_or("a line has no edge")?;
        builder.edge_between(a, b)?;
    }
    Ok(builder.finish().graph)
}

pub fn spread(model: Value) -> Result<SpreadModel> {
    Ok(serde_json::from_value(model)?)
}

/// A spread of this size. One that dies out is drawn again.
pub fn outbreak(world: &World, graph: &Graph, size: usize, rng: &mut Rng) -> Events {
    loop {
        if let Some(events) = world.simulate(graph, Until::Size(size), rng) {
            return events;
        }
    }
}

/// How much of a spread is seen.
#[derive(Clone, Copy)]
pub struct View {
    /// The share of people whose state is known, and of the known cases who give a time.
    pub known: f64,
    pub dated: f64,
    /// Whether it shows who has recovered.
    pub recoveries: bool,
}

impl View {
    pub const WHOLE: Self = Self { known: 1.0, dated: 0.0, recoveries: false };
}

/// How people really answer. They repeat their first answers.
#[derive(Clone, Copy)]
pub struct Liars {
    /// The chance that the source confesses, and that another denies.
    pub identity: [f64; 2],
    pub direction: f64,
    pub time_error: f64,
    pub time_truth: f64,
}

pub struct Record<'a> {
    pub events: &'a Events,
    pub scene: Scene,
    /// The graph's node for each of the scene's.
    pub origins: Vec<Node>,
    pub answers: Vec<Answer>,
    /// Whether each answer is untrue.
    pub untrue: Vec<bool>,
    liars: Liars,
}

impl<'a> Record<'a> {
    pub fn new(
        graph: &Graph,
        events: &'a Events,
        (view, liars): (View, Liars),
        spread: &SpreadModel,
        rng: &mut Rng,
    ) -> Result<Self> {
        let state = |node: Node| match (events.times[node as usize].is_finite(), view.recoveries) {
            (false, _) => State::Healthy,
            (true, false) => State::Infected,
            (true, true) if events.stops[node as usize] < events.end => State::Recovered,
            (true, true) => State::Active,
        };
        let known = graph.adjacency().nodes().filter(|_| rng.random::<f64>() < view.known);
        let people: Vec<_> = known.map(|node| (node, state(node))).collect();
        let scene = Scene::of_record(
            graph,
            &people,
            view.known < 1.0,
            spread,
            rng.random(),
            &Limits::default(),
        )?;
        let origins = (0..scene.node_count() as Node)
            .filter_map(|node| graph.find(&scene.id(node)))
            .collect();
        let mut record =
            Self { events, scene, origins, answers: Vec::new(), untrue: Vec::new(), liars };
        for node in record.scene.snapshot().adjacency().nodes() {
            if record.scene.snapshot().state(node).is_case() && rng.random::<f64>() < view.dated {
                record.ask(QuestionType::Time, node, rng);
            }
        }
        Ok(record)
    }

    pub fn source(&self) -> Option<Node> {
        self.origins
            .iter()
            .position(|&origin| origin == self.events.order[0])
            .map(|node| node as Node)
    }

    pub fn case<'c>(&'c self, model: &'c AnswerModel, spread: SpreadModel) -> Case<'c> {
        Case::new(self.scene.snapshot(), model, &self.answers).under(spread)
    }

    /// Someone who has not heard says so, whatever they are asked.
    pub fn ask(&mut self, kind: QuestionType, node: Node, rng: &mut Rng) {
        let (events, liars, origin) =
            (self.events, self.liars, self.origins[node as usize] as usize);
        let (is_source, degree) = (self.source() == Some(node), self.scene.degree(node));
        let mut lies = |truth: f64| rng.random::<f64>() >= truth;
        let (reply, untrue) = match kind {
            _ if events.times[origin].is_infinite() => (Reply::State(false), false),
            QuestionType::Identity => {
                let untrue = lies(liars.identity[usize::from(!is_source)]);
                (Reply::Identity(is_source != untrue), untrue)
            }
            QuestionType::Direction if degree == 0 => (Reply::Declined(kind), false),
            QuestionType::Direction => {
                let is_parent =
                    |other: Node| Some(self.origins[other as usize]) == events.parents[origin];
                let parent = self.scene.neighbors(node).position(is_parent).map(|slot| slot as u32);
                let slot = match parent {
                    Some(parent) if degree > 1 && lies(liars.direction) => {
                        (parent + rng.random_range(1..degree)) % degree
                    }
                    Some(parent) => parent,
                    None => rng.random_range(0..degree),
                };
                (Reply::Direction(slot), Some(slot) != parent)
            }
            QuestionType::Time => {
                let untrue = lies(liars.time_truth);
                let time = match untrue {
                    true => events.end * rng.random::<f64>(),
                    false => {
                        events.times[origin]
                            + liars.time_error * rng.sample::<f64, _>(StandardNormal)
                    }
                };
                // A record cannot hold a time after its snapshot.
                (Reply::Time(ReportedTime::at((time - events.end).min(0.0))), untrue)
            }
            _ => (Reply::State(true), false),
        };
        self.answers.push(Answer { node, reply });
        self.untrue.push(untrue);
    }
}
