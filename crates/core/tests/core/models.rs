//! Simulated spreads of every model: their exact probabilities, their secrecy, and games on them.

use std::sync::Arc;

use serde_json::{Value, json};
use whotold_core::diffusion::{Infected, Outbreak, Spread, State};
use whotold_core::error::{Code, Result};
use whotold_core::game::Game;
use whotold_core::graph::{Graph, GraphSpec, Network};
use whotold_core::input::{All, NodeId};
use whotold_core::limits::Limits;
use whotold_core::oracle::{AnswerMode, AnswerModel, Oracle, OracleKeys};
use whotold_core::stop::Stop;
use whotold_core::strategy::StrategySpec;

use crate::records::village;
use crate::support::{assert_close, assert_frequency, independent};

const TRIALS: u64 = 8000;

fn outbreak(
    model: &Value,
    network: Network,
    infected: Infected,
    source: Option<&str>,
) -> Result<Outbreak> {
    let (model, source) =
        (serde_json::from_value(model.clone()).unwrap(), source.map(|id| NodeId(id.to_owned())));
    Outbreak::under(model, network, infected, source.as_ref(), &Limits::default())
}

fn network(graph: Value) -> Network {
    serde_json::from_value::<GraphSpec>(graph).unwrap().network(&Limits::default()).unwrap()
}

fn fixed(graph: Graph) -> Network {
    Network::Fixed(Arc::new(graph))
}

#[track_caller]
fn assert_chance(what: &str, outbreak: &Outbreak, chance: f64, holds: impl Fn(&Spread) -> bool) {
    let hits = (0..TRIALS).filter(|&index| holds(&outbreak.spread(1, index).unwrap())).count();
    assert_frequency(what, hits as u64, TRIALS, chance);
}

fn has(spread: &Spread, id: &str) -> bool {
    spread.scene().find_infected(id).is_ok()
}

fn every_model() -> [Value; 6] {
    [
        json!({}),
        json!({"variation": 2}),
        json!({"model": "sir", "rate": 2}),
        json!({"model": "cascade", "chance": 0.7, "delay": {"mean": 3, "sd": 0.03}}),
        json!({"model": "sir", "rate": 2, "duration": 0.4}),
        json!({"weights": true, "directed": true}),
    ]
}

#[test]
fn one_edge_transmits_with_the_chance_that_each_model_defines() {
    // From d, the edge to e weighs 0.3 and is the only way there.
    let cases = [
        (json!({"rate": 2, "duration": 1}), 1.0 - (-2.0_f64).exp()),
        (json!({"rate": 2, "duration": 1, "weights": true}), 1.0 - (-0.6_f64).exp()),
        (json!({"variation": 1.5, "duration": 2}), 1.0 - (1.0 + 2.25 * 2.0_f64).powf(-1.0 / 2.25)),
        (
            json!({"model": "sir", "rate": 2, "recovery": 3, "duration": 0.2}),
            0.4 * (1.0 - (-1.0_f64).exp()),
        ),
        (
            json!({"model": "cascade", "chance": 0.8, "delay": {"mean": 2, "sd": 2.0_f64.sqrt()}, "duration": 1}),
            0.8 * (1.0 - 2.0 / 1.0_f64.exp()),
        ),
        (
            json!({"model": "cascade", "chance": 0.8, "duration": 99, "weights": true}),
            1.0 - 0.2_f64.powf(0.3),
        ),
    ];
    for (mut model, chance) in cases {
        model["directed"] = json!(true);
        let outbreak = outbreak(&model, fixed(village()), Infected::default(), Some("d")).unwrap();
        assert_chance(&model.to_string(), &outbreak, chance, |spread| has(spread, "e"));
    }
}

#[test]
fn a_recovery_stops_all_edges_together_and_shows_in_the_snapshot() {
    // The middle of a line tells both ends before it recovers with the chance 2/3 × 1/2.
    let (line, model) = (|| fixed(Graph::numbered(3, &[(0, 1), (1, 2)])), json!({"model": "sir"}));
    let whole = outbreak(&model, line(), Infected::All(All::All), Some("1")).unwrap();
    assert_chance("both ends", &whole, 1.0 / 3.0, |spread| spread.snapshot.node_count() == 3);
    let living = outbreak(&model, line(), Infected::Count(3), Some("1")).unwrap();
    assert_chance("no redraw", &living, 1.0 / 3.0, |spread| spread.redraws == 0);
    let timed =
        outbreak(&json!({"model": "sir", "duration": 0.5}), line(), Infected::default(), Some("1"))
            .unwrap();
    let recovered =
        |spread: &Spread| spread.snapshot.state(spread.truth.source()) == State::Recovered;
    assert_chance("recovered", &timed, 1.0 - (-0.5_f64).exp(), recovered);
}

#[test]
fn weights_race_and_directions_block() {
    let from_a = |model| outbreak(&model, fixed(village()), Infected::Count(2), Some("a")).unwrap();
    assert_chance("b", &from_a(json!({"weights": true, "directed": true})), 2.0 / 3.0, |spread| {
        has(spread, "b")
    });
    assert_chance("f", &from_a(json!({"directed": true})), 0.0, |spread| has(spread, "f"));
    assert_chance("f", &from_a(json!({"weights": true})), 1.0 / 5.0, |spread| has(spread, "f"));
}

#[test]
fn a_regular_tree_grows_as_a_branching_process() {
    let tree = || Network::RegularTree { degree: 3 };
    let cascade = outbreak(
        &json!({"model": "cascade", "chance": 0.3, "duration": 1e3}),
        tree(),
        Infected::default(),
        None,
    )
    .unwrap();
    assert_chance("one node", &cascade, 0.343, |spread| spread.snapshot.node_count() == 1);
    assert_chance("two nodes", &cascade, 3.0 * 0.3 * 0.49 * 0.49, |spread| {
        spread.snapshot.node_count() == 2
    });
    // The paper's model gets its times after the fact. Three edges race for the second node.
    let si = outbreak(&json!({"rate": 2}), tree(), Infected::Count(3), None).unwrap();
    let first_wait = |Spread { truth, .. }: &Spread| {
        truth.ages[truth.order[0] as usize] - truth.ages[truth.order[1] as usize]
    };
    assert_chance("a long wait", &si, (-1.2_f64).exp(), |spread| first_wait(spread) > 0.2);
}

#[test]
fn a_spread_that_cannot_live_or_cannot_end_is_refused() {
    let error = |model| {
        outbreak(&model, Network::RegularTree { degree: 3 }, Infected::Count(400), None)
            .and_then(|outbreak| outbreak.spread(1, 0))
            .unwrap_err()
    };
    let died = error(json!({"model": "cascade", "chance": 0.1}));
    assert!(
        died.code == Code::SpreadDiedOut && died.detail.contains("raise spread.chance"),
        "{died:?}"
    );
    assert_eq!(error(json!({"duration": 1e3})).code, Code::LimitExceeded);
    assert!(error(json!({"model": "auto"})).detail.contains("simulate si, sir or cascade"));
    assert!(error(json!({"introductions": true})).detail.contains("for investigations"));
}

#[test]
fn no_position_tells_of_the_source_under_any_model() {
    for model in every_model() {
        for network in [Network::RegularTree { degree: 3 }, fixed(village())] {
            let outbreak = outbreak(&model, network, Infected::Count(3), None).unwrap();
            let spreads = (0..TRIALS / 2).map(|index| outbreak.spread(2, index).unwrap());
            let sources: Vec<_> = spreads
                .filter(|spread| spread.snapshot.node_count() == 3)
                .map(|spread| spread.truth.source())
                .collect();
            for position in 0..3 {
                let hits = sources.iter().filter(|&&source| source == position).count();
                assert_frequency(&model.to_string(), hits as u64, sources.len() as u64, 1.0 / 3.0);
            }
        }
    }
}

/// On a complete graph all nodes are alike, and these answers are pure noise. Only a recovery may
/// tell anything, so under `sir` the source is compared with the nodes in its own state.
#[test]
fn no_strategy_beats_chance_without_evidence_under_any_model() {
    let noise = AnswerModel::fixed(0.5, 0.2, AnswerMode::Independent).with_times(Some(1e9), 1.0);
    for model in every_model() {
        let complete = network(json!({"kind": "erdos_renyi", "nodes": 6, "mean_degree": 5}));
        let outbreak = outbreak(&model, complete, Infected::Count(4), None).unwrap();
        for name in ["center", "sb_q", "sb_mle", "id_q", "id_mle", "adaptive"] {
            let strategy = serde_json::from_value::<StrategySpec>(json!({"name": name})).unwrap();
            let strategy = if name == "adaptive" { strategy.with_effort(0.02) } else { strategy };
            let [mut hits, mut expected, mut variance] = [0.0; 3];
            for index in 0..600 {
                let mut game = Game::deal(&outbreak, 3, index).unwrap();
                let outcome = game.play(&strategy, noise, 5, &Stop::default()).unwrap();
                let Spread { snapshot, truth, .. } = game.spread();
                let is_alike = |&node: &u32| snapshot.state(node) == snapshot.state(truth.source());
                let chance = f64::from(is_alike(&outcome.estimate.node))
                    / snapshot.adjacency().nodes().filter(is_alike).count() as f64;
                (hits, expected, variance) = (
                    hits + f64::from(outcome.detected),
                    expected + chance,
                    variance + chance * (1.0 - chance),
                );
            }
            assert_close(
                &format!("{name} {model}"),
                &[hits],
                &[expected],
                4.0 * f64::sqrt(variance),
            );
        }
    }
}

#[test]
fn reported_times_are_negative_noisy_and_sometimes_lies() {
    let spread =
        outbreak(&json!({}), Network::RegularTree { degree: 3 }, Infected::Count(200), None)
            .unwrap()
            .spread(1, 0)
            .unwrap();
    let oracle =
        |model| Oracle::new(&spread.snapshot, &spread.truth, model, OracleKeys::new(1, 0), TRIALS);
    let (source, last) = (spread.truth.source(), spread.truth.order[199]);
    assert_eq!(oracle(independent(1.0, 1.0)).time(source), None);
    let (mut asking, mut near) = (oracle(independent(1.0, 1.0).with_times(Some(0.01), 0.7)), 0);
    let lies = (0..TRIALS).filter(|&number| {
        let error = asking.time(source).unwrap() + spread.truth.ages[source as usize];
        let is_lie = asking.time_was_a_lie(source, number);
        near += u64::from(!is_lie && error.abs() < 0.01);
        is_lie
    });
    assert_frequency("lies", lies.count() as u64, TRIALS, 0.3);
    assert_frequency("within one standard error", near, TRIALS, 0.7 * 0.6827);
    let mut persistent =
        oracle(AnswerModel::fixed(1.0, 1.0, AnswerMode::Persistent).with_times(Some(1.0), 1.0));
    assert!(
        persistent.time(last) == persistent.time(last)
            && (0..200).all(|node| persistent.time(node) < Some(0.0))
    );
}

fn detected(
    outbreak: &Outbreak,
    strategy: Value,
    model: AnswerModel,
    budget: u64,
    trials: u64,
) -> f64 {
    let strategy: StrategySpec = serde_json::from_value(strategy).unwrap();
    strategy.validate(budget, &Limits::default()).unwrap();
    let play = |index| {
        Game::deal(outbreak, 4, index)
            .unwrap()
            .play(&strategy, model, budget, &Stop::default())
            .unwrap()
    };
    let outcomes = (0..trials).map(play).inspect(|outcome| {
        assert!(outcome.rank.is_none_or(|rank| (rank == 1) == outcome.detected))
    });
    outcomes.filter(|outcome| outcome.detected).count() as f64 / trials as f64
}

#[test]
fn adaptive_finds_a_hiding_source_under_every_model_that_it_knows_or_infers() {
    let hiding =
        serde_json::from_value(json!({"kind": "by_role", "source": 0.2, "others": 0.99})).unwrap();
    let answers =
        AnswerModel::new(hiding, independent(1.0, 0.8).direction, AnswerMode::Independent);
    let humble = json!({"spread": {"model": "auto"}, "identity_truth": "unknown", "direction_truth": "unknown"});
    for model in &every_model()[..4] {
        let outbreak = outbreak(
            model,
            network(json!({"kind": "erdos_renyi", "nodes": 200})),
            Infected::Count(25),
            None,
        )
        .unwrap();
        for strategy in [json!({"effort": 0.3}), json!({"effort": 0.3, "assumes": humble})] {
            let rate = detected(&outbreak, strategy.clone(), answers, 40, 12);
            assert!(rate > 0.7, "{model} {strategy}: {rate}");
        }
    }
}

#[test]
fn adaptive_asks_for_times_where_they_are_allowed() {
    let outbreak =
        outbreak(&json!({}), Network::RegularTree { degree: 3 }, Infected::Count(30), None)
            .unwrap();
    let noise = AnswerModel::fixed(0.5, 1.0 / 3.0, AnswerMode::Persistent);
    for strategy in [json!({}), json!({"assumes": {"spread": {"model": "auto"}}})] {
        let rate = detected(&outbreak, strategy, noise.with_times(Some(0.01), 1.0), 12, 20);
        assert!(rate > 0.7, "{rate}");
    }
    assert!(detected(&outbreak, json!({}), noise, 12, 100) < 0.5);
}

#[test]
fn a_strategy_that_assumes_the_impossible_still_names_a_node() {
    let outbreak =
        outbreak(&json!({"model": "sir", "rate": 3}), fixed(village()), Infected::Count(5), None)
            .unwrap();
    let assumes = json!({"spread": {"directed": true}, "identity_truth": 1, "direction_truth": 1});
    for name in ["sb_q", "sb_mle", "id_mle", "adaptive"] {
        let rate = detected(
            &outbreak,
            json!({"name": name, "prior": "posterior", "repetitions": (name != "adaptive").then_some(1), "assumes": assumes}),
            independent(0.8, 0.5),
            8,
            6,
        );
        assert!(rate < 1.0, "{name}");
    }
    // Believing that answers are flipped makes the batch strategy name a node that denied it.
    let outbreak = crate::support::outbreak(json!({"kind": "regular_tree"}), 20);
    let sb_q = |p: f64| {
        detected(
            &outbreak,
            json!({"name": "sb_q", "assumes": {"identity_truth": p}}),
            independent(1.0, 1.0),
            20,
            50,
        )
    };
    assert_eq!([sb_q(1.0), sb_q(0.0)], [1.0, 0.0]);
}
