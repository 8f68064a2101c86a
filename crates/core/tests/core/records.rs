//! Every model and feature, alone and combined, against simulation on a small graph.

use rand::RngExt;
use serde_json::{Value, json};
use whotold_core::diffusion::{Scene, SpreadModel, State};
use whotold_core::graph::{Graph, GraphBuilder, Node};
use whotold_core::inference::posterior::{Case, Method, Reconstruction, analyze, posterior};
use whotold_core::limits::Limits;
use whotold_core::oracle::{
    Answer, AnswerMode, AnswerModel, QuestionType, Reply, ReportedTime, Truthfulness,
};
use whotold_core::random::{Purpose, Rng, stream};
use whotold_core::stop::Stop;
use whotold_core::strategy::adaptive::{Settings, advice};

use crate::simulation::{Manners, Sieve, Sums};
use crate::support::assert_close;
use crate::world::{Events, Law, Until, World};

/// The simulation is worth this many spreads, so its standard error is at most 0.007. The
/// sampler's is about the same, and the tolerance is about four of both together.
const SPREADS: f64 = 5000.0;
const TOLERANCE: f64 = 0.04;

const MANNERS: Manners = Manners {
    confession: 0.3,
    denial: 0.9,
    direction: 0.7,
    time_error: 0.4,
    time_truth: 1.0,
    state_truth: 1.0,
    mode: AnswerMode::Independent,
};

/// The triangle a, b, c with the tail c, d, e, and f beside a. Two edges lead one way only.
pub fn village() -> Graph {
    let limits = Limits::default();
    let mut builder = GraphBuilder::new(&limits);
    "abcdef".chars().for_each(|id| drop(builder.node(&id.to_string())));
    let ties = [
        (0, 1, 2.0, true),
        (1, 2, 0.5, false),
        (2, 0, 1.0, false),
        (2, 3, 3.0, false),
        (3, 4, 0.3, false),
        (5, 0, 1.0, true),
    ];
    ties.into_iter()
        .for_each(|(a, b, weight, one_way)| builder.tie(a, b, Some(weight), one_way).unwrap());
    builder.finish().graph
}

/// A record on the village: a letter for each person's state, and what they said.
pub struct Record {
    pub graph: Graph,
    pub states: Vec<State>,
    pub scene: Scene,
    pub spread: SpreadModel,
    pub manners: Manners,
    pub answers: Vec<Answer>,
}

impl Record {
    pub fn new(letters: &str, spread: Value) -> Self {
        let state = |letter| match letter {
            'I' => State::Infected,
            'A' => State::Active,
            'R' => State::Recovered,
            '?' => State::Unknown,
            _ => State::Healthy,
        };
        let (graph, states): (_, Vec<_>) = (village(), letters.chars().map(state).collect());
        let (people, spread): (Vec<_>, _) =
            ((0..).zip(states.clone()).collect(), serde_json::from_value(spread).unwrap());
        let scene =
            Scene::of_record(&graph, &people, false, &spread, 3, &Limits::default()).unwrap();
        Self { graph, states, scene, spread, manners: MANNERS, answers: Vec::new() }
    }

    pub fn node(&self, id: &str) -> Node {
        self.scene.find(id).unwrap()
    }

    pub fn says(mut self, id: &str, reply: Reply) -> Self {
        self.answers.push(Answer { node: self.node(id), reply });
        self
    }

    pub fn names(self, id: &str, teller: &str) -> Self {
        let slot = self.scene.neighbors(self.node(id)).position(|other| other == self.node(teller));
        self.says(id, Reply::Direction(slot.unwrap() as u32))
    }

    pub fn heard(self, id: &str, time: f64) -> Self {
        self.says(id, Reply::Time(ReportedTime::at(time)))
    }

    pub fn with(mut self, change: impl FnOnce(&mut Manners)) -> Self {
        change(&mut self.manners);
        self
    }

    pub fn model(&self) -> AnswerModel {
        let Manners { confession, denial, direction, time_error, time_truth, state_truth, mode } =
            self.manners;
        let identity = serde_json::from_value(
            json!({"kind": "by_role", "source": confession, "others": denial}),
        );
        let mut model = AnswerModel::new(identity.unwrap(), Truthfulness::Fixed(direction), mode)
            .with_times(Some(time_error), time_truth);
        model.state_truth = state_truth;
        model
    }

    pub fn case<'a>(&'a self, model: &'a AnswerModel) -> Case<'a> {
        Case::new(self.scene.snapshot(), model, &self.answers).under(self.spread)
    }

    #[track_caller]
    fn matches(&self, world: World, until: Until) {
        self.matches_with(&self.model(), |rng| {
            Some((world.simulate(&self.graph, until, rng)?, self.manners, 0.0))
        });
    }

    #[track_caller]
    fn matches_with(
        &self,
        model: &AnswerModel,
        draw: impl FnMut(&mut Rng) -> Option<(Events, Manners, f64)>,
    ) -> (Reconstruction, Sums) {
        let sieve = Sieve {
            graph: &self.graph,
            states: &self.states,
            scene: &self.scene,
            answers: &self.answers,
        };
        let sums = sieve.run(spreads(), &mut stream(1, 0, Purpose::Spread), draw);
        let analysis =
            analyze(self.case(model), 4.0 * spreads() / SPREADS, 1, &Stop::default()).unwrap();
        let found = analysis.reconstruction();
        let check = |what: &str, found: Vec<f64>, sums_of: &[f64]| {
            assert_close(
                what,
                &found,
                &sums_of.iter().map(|sum| sum / sums.total).collect::<Vec<_>>(),
                TOLERANCE * (SPREADS / spreads()).sqrt(),
            );
        };
        check("source", analysis.posterior().probabilities.clone(), &sums.source);
        check("heard", found.nodes.iter().map(|story| story.infected).collect(), &sums.heard);
        check(
            "introduced",
            found.nodes.iter().map(|story| story.introduced).collect(),
            &sums.introduced,
        );
        for (story, expected) in found.nodes.iter().zip(&sums.tellers) {
            let mut tellers = vec![0.0; expected.len()];
            story.tellers.iter().for_each(|&(teller, chance)| tellers[teller as usize] = chance);
            check("tellers", tellers, expected);
        }
        if self.manners.mode == AnswerMode::Independent {
            check("untrue", found.untrue.iter().flatten().copied().collect(), &sums.untrue);
        }
        (found, sums)
    }
}

/// `WHOTOLD_TEST_SPREADS` asks for a longer and stricter comparison.
fn spreads() -> f64 {
    std::env::var("WHOTOLD_TEST_SPREADS").map_or(SPREADS, |count| count.parse().unwrap())
}

/// Fails unless about 5%, 50% and 95% of the simulated marks lie below the number's interval.
#[track_caller]
fn assert_interval(name: &str, (found, sums): (Reconstruction, Sums)) {
    let interval = found.numbers.iter().find(|number| number.0 == name).unwrap().1;
    let share = |bound| {
        sums.marks.iter().filter(|mark| mark.1 < bound).map(|mark| mark.0).sum::<f64>() / sums.total
    };
    assert_close(
        name,
        &[interval.low, interval.median, interval.high].map(share),
        &[0.05, 0.5, 0.95],
        0.06,
    );
}

/// A draw from the documented prior of a number's coordinate: Student's t with 5 degrees.
fn coordinate(rng: &mut Rng) -> f64 {
    let law = rand_distr::StudentT::new(5.0).unwrap();
    std::iter::repeat_with(|| rng.sample::<f64, _>(law)).find(|value| value.abs() <= 6.0).unwrap()
}

const SI: World = World {
    law: Law::Rate(1.0),
    recovery: 0.0,
    introductions: 0.0,
    weights: false,
    directed: false,
};

#[test]
fn si_with_a_known_duration() {
    Record::new("IIIISS", json!({"rate": 1, "duration": 1.2})).matches(SI, Until::Time(1.2));
}

#[test]
fn si_with_hidden_rates() {
    let world = World::of(Law::GammaRates(1.0, 1.5));
    Record::new("IIIISS", json!({"variation": 1.5, "rate": 1, "duration": 3}))
        .matches(world, Until::Time(3.0));
    Record::new("IIIISS", json!({"variation": 1.5})).names("c", "d").matches(world, Until::Size(4));
}

#[test]
fn sir_with_and_without_the_recoveries() {
    let (world, model) = (
        World { recovery: 1.0, ..World::of(Law::Rate(2.0)) },
        json!({"model": "sir", "rate": 2, "recovery": 1, "duration": 1.2}),
    );
    Record::new("RARISS", model.clone()).matches(world, Until::Time(1.2));
    Record::new("IIIISS", model).matches(world, Until::Time(1.2));
}

#[test]
fn a_cascade_with_gamma_delays() {
    let model =
        json!({"model": "cascade", "chance": 0.6, "delay": {"mean": 1, "sd": 0.4}, "duration": 2});
    Record::new("IIIISS", model)
        .matches(World::of(Law::Cascade { chance: 0.6, mean: 1.0, sd: 0.4 }), Until::Time(2.0));
}

#[test]
fn weights_and_directions_alone_and_together() {
    for (weights, directed) in [(true, false), (false, true), (true, true)] {
        let record = Record::new("IIIISS", json!({"weights": weights, "directed": directed}));
        record.matches(World { weights, directed, ..SI }, Until::Size(4));
    }
    let world =
        World { weights: true, ..World::of(Law::Cascade { chance: 0.4, mean: 1.0, sd: 1.0 }) };
    Record::new(
        "IIIISS",
        json!({"model": "cascade", "chance": 0.4, "duration": 2, "weights": true}),
    )
    .matches(world, Until::Time(2.0));
}

#[test]
fn unknown_states_and_answers_about_them() {
    let record = || Record::new("?I??S?", json!({"rate": 1, "duration": 1}));
    record().matches(SI, Until::Time(1.0));
    record().names("d", "c").says("f", Reply::State(false)).matches(SI, Until::Time(1.0));
    let doubted = record().with(|manners| manners.state_truth = 0.8);
    doubted
        .says("d", Reply::State(true))
        .says("a", Reply::State(false))
        .says("c", Reply::Identity(true))
        .matches(SI, Until::Time(1.0));
}

#[test]
fn introductions_join_pieces_and_explain_outsiders() {
    // The prior of their rate is exponential, with a mean of one in the whole spread.
    let record =
        |letters| Record::new(letters, json!({"rate": 1, "duration": 1, "introductions": true}));
    for record in [
        record("IISI?S"),
        record("III?SS").says("b", Reply::Outsider).says("a", Reply::Nobody).names("c", "a"),
    ] {
        record.matches_with(&record.model(), |rng| {
            let world = World { introductions: -rng.random::<f64>().ln() / 6.0, ..SI };
            Some((world.simulate(&record.graph, Until::Time(1.0), rng)?, record.manners, 0.0))
        });
    }
}

#[test]
fn the_papers_sampler_takes_roles_and_nobody() {
    let record =
        Record::new("IIIISS", json!({})).says("c", Reply::Identity(false)).says("a", Reply::Nobody);
    let record = record.says("d", Reply::Outsider).names("b", "c").says("b", Reply::Identity(true));
    record.matches(SI, Until::Size(4));
    record
        .with(|manners| manners.mode = AnswerMode::Persistent)
        .names("b", "a")
        .names("a", "b")
        .matches(SI, Until::Size(4));
}

#[test]
fn times_that_are_noisy_whole_days_or_lies() {
    let record = || Record::new("IIIISS", json!({"rate": 0.5, "duration": 3}));
    let world = World::of(Law::Rate(0.5));
    record().heard("a", -2.2).heard("d", -1.0).matches(world, Until::Time(3.0));
    let day = Reply::Time(ReportedTime { start: -3.0, length: 1.0 });
    record()
        .with(|manners| manners.time_error = 0.1)
        .says("b", day)
        .matches(world, Until::Time(3.0));
    let lying = || {
        record()
            .with(|manners| manners.time_truth = 0.7)
            .heard("d", -2.9)
            .heard("c", -0.4)
            .heard("c", -2.0)
    };
    lying().matches(world, Until::Time(3.0));
    lying().with(|manners| manners.mode = AnswerMode::Persistent).matches(world, Until::Time(3.0));
}

#[test]
fn an_unknown_start_is_inferred_from_the_times() {
    let record = Record::new("II?ISS", json!({"rate": 0.7}))
        .with(|manners| (manners.time_error, manners.time_truth) = (0.6, 0.8));
    let record = record.heard("a", -1.2).heard("d", -0.6);
    let found = record.matches_with(&record.model(), |rng| {
        let duration = 9.0 * rng.random::<f64>();
        Some((
            World::of(Law::Rate(0.7)).simulate(&record.graph, Until::Time(duration), rng)?,
            record.manners,
            duration,
        ))
    });
    assert_interval("duration", found);
}

#[test]
fn an_unknown_rate_and_an_unknown_recovery_are_inferred() {
    // A contact of these cases has 1.6 further ones, so the prior's generation of a quarter of the
    // duration is a rate of 0.7 / 1.6 / 0.5.
    let record = Record::new("RAIISS", json!({"model": "sir", "duration": 2}));
    let found = record.matches_with(&record.model(), |rng| {
        let generation = 0.5 * (1.3 * coordinate(rng)).exp();
        let (rate, recovery) =
            (0.7 / 1.6 / generation, 0.5 / generation * (1.3 * coordinate(rng)).exp());
        let world = World { recovery, ..World::of(Law::Rate(rate)) };
        Some((world.simulate(&record.graph, Until::Time(2.0), rng)?, record.manners, rate))
    });
    assert_interval("rate", found);
}

#[test]
fn an_unknown_chance_is_inferred() {
    let record = Record::new(
        "IIIISS",
        json!({"model": "cascade", "delay": {"mean": 1, "sd": 0.5}, "duration": 3}),
    );
    let found = record.matches_with(&record.model(), |rng| {
        let chance = 1.0 - (-2.0 / 1.6 * (1.3 * coordinate(rng)).exp()).exp();
        let world = World::of(Law::Cascade { chance, mean: 1.0, sd: 0.5 });
        Some((world.simulate(&record.graph, Until::Time(3.0), rng)?, record.manners, chance))
    });
    assert_interval("chance", found);
}

#[test]
fn unknown_truthfulness_is_inferred() {
    let record = Record::new("IIIISS", json!({}))
        .names("a", "c")
        .names("a", "c")
        .names("b", "a")
        .names("b", "c");
    let record =
        record.names("d", "c").says("c", Reply::Identity(false)).says("a", Reply::Identity(true));
    let mut model = record.model();
    (model.identity, model.direction) = (Truthfulness::UNKNOWN, Truthfulness::UNKNOWN);
    let found = record.matches_with(&model, |rng| {
        let [denial, direction, hiding] = [(); 3].map(|()| rng.random::<f64>());
        let manners = Manners {
            confession: 1.0 - hiding * hiding,
            denial: denial.sqrt(),
            direction: direction.sqrt(),
            ..MANNERS
        };
        Some((SI.simulate(&record.graph, Until::Size(4), rng)?, manners, manners.direction))
    });
    assert_interval("direction_truth", found);
}

#[test]
fn everything_at_once() {
    let model = json!({"model": "sir", "rate": 1, "recovery": 0.5, "duration": 2, "weights": true, "directed": true, "introductions": true});
    let record = Record::new("R?I?S?", model)
        .with(|manners| (manners.time_error, manners.time_truth) = (0.6, 0.8));
    let record = record
        .heard("c", -1.5)
        .names("a", "c")
        .says("d", Reply::Outsider)
        .says("c", Reply::Identity(false));
    record.matches_with(&record.model(), |rng| {
        let introductions = -rng.random::<f64>().ln() / 12.0;
        let world = World { recovery: 0.5, introductions, weights: true, directed: true, ..SI };
        Some((world.simulate(&record.graph, Until::Time(2.0), rng)?, record.manners, 0.0))
    });
}

#[test]
fn only_a_closed_form_or_a_single_possible_source_is_exact() {
    let solve =
        |record: Record| posterior(record.case(&record.model()), 0.2, 1, &Stop::default()).unwrap();
    let sampled = solve(Record::new("IIIISS", json!({"model": "auto"})));
    assert!(!sampled.exact && sampled.method == Method::Sampled && sampled.diagnostic.is_some());
    let only_f = solve(Record::new("IIIISI", json!({"model": "auto", "directed": true})));
    assert!(only_f.exact && only_f.probabilities.contains(&1.0));
    let cases_only = solve(Record::new("IIIIII", json!({"model": "auto"})).heard("a", -3.0));
    assert!(!cases_only.exact && cases_only.note.unwrap().contains("not calibrated"));
}

#[test]
fn advice_on_times_and_states_has_the_information_that_the_answers_bring() {
    let record = Record::new("I?I?SS", json!({"rate": 1, "duration": 1}))
        .with(|manners| manners.time_error = 0.05)
        .heard("a", -0.9);
    let (model, stop) = (record.model(), Stop::default());
    let analysis = analyze(record.case(&model), 1.0, 1, &stop).unwrap();
    let settings = Settings::for_case(&record.case(&model));
    let all =
        advice(&analysis, settings, None, 20, &|node| record.scene.id(node).into_owned(), 1, &stop)
            .unwrap();
    let bits = |kind, id| {
        all.iter()
            .find(|advice| (advice.kind, advice.node) == (kind, record.node(id)))
            .unwrap()
            .information
    };
    let entropy =
        |law: &[f64]| law.iter().filter(|&&p| p > 0.0).map(|p| -p * p.log2()).sum::<f64>();
    let before = entropy(&analysis.posterior().probabilities);
    let after = [false, true].map(|heard| {
        let answers =
            [&record.answers[..], &[Answer { node: record.node("b"), reply: Reply::State(heard) }]]
                .concat();
        let case = Case::new(record.scene.snapshot(), &model, &answers).under(record.spread);
        entropy(&posterior(case, 2.0, 1, &stop).unwrap().probabilities)
    });
    let heard = analysis.reconstruction().nodes[record.node("b") as usize].infected;
    assert_close(
        "state",
        &[bits(QuestionType::State, "b")],
        &[before - heard * after[1] - (1.0 - heard) * after[0]],
        0.05,
    );
    // So precise a time all but settles whether c is the source.
    let own = analysis.posterior().probabilities[record.node("c") as usize];
    assert!(
        (0.5 * entropy(&[own, 1.0 - own])..before).contains(&bits(QuestionType::Time, "c")),
        "{all:?}"
    );
    assert!(
        !all.iter()
            .any(|advice| (advice.kind, advice.node) == (QuestionType::State, record.node("a")))
    );
}
