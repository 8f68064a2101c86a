//! Each strategy's transcript is checked against its procedure.

use serde_json::{Value, json};
use whotold_core::diffusion::Spread;
use whotold_core::graph::Node;
use whotold_core::inference::Prior;
use whotold_core::input;
use whotold_core::limits::Limits;
use whotold_core::oracle::{Answer, AnswerMode, AnswerModel, Oracle, OracleKeys, Reply};
use whotold_core::stop::Stop;
use whotold_core::strategy::{StrategySpec, estimate};

use crate::plain;
use crate::support::outbreak;

struct Game {
    spread: Spread,
    /// The BFS heuristic by its plain definition.
    prior: Vec<f64>,
    named: Node,
    transcript: Vec<Answer>,
}

fn games(name: &str, r: u64, budget: u64, p: f64, q: f64) -> impl Iterator<Item = Game> {
    let spec = json!({"name": name, "repetitions": r, "prior": "bfs_heuristic"});
    let spec: StrategySpec = input::deserialize(spec).unwrap();
    let model = AnswerModel::fixed(p, q, AnswerMode::Independent);
    (0..60).map(move |index| {
        let kind = ["regular_tree", "scale_free", "grid"][index as usize % 3];
        let spread = outbreak(json!({"kind": kind}), 40).spread(1, index).unwrap();
        let (snapshot, keys) = (&spread.snapshot, OracleKeys::new(1, index));
        let mut oracle = Oracle::new(snapshot, &spread.truth, model, keys, budget).resumed(0);
        let named = estimate(&spec, snapshot, &mut oracle, &[], 1, &Stop::default()).unwrap().node;
        let prior = (0..40).map(|node| plain::score(Prior::BfsHeuristic, snapshot, node)).collect();
        let transcript = oracle.into_transcript();
        Game { spread, prior, named, transcript }
    })
}

impl Game {
    /// Each node of a batch with its yeses.
    fn batch(&self, r: usize) -> Vec<(Node, usize)> {
        let yeses = |answers: &[Answer]| {
            assert!(answers.iter().all(|answer| answer.node == answers[0].node));
            (answers[0].node, answers.iter().filter(|a| a.reply == Reply::Identity(true)).count())
        };
        self.transcript.chunks(r).map(yeses).collect()
    }
}

#[track_caller]
fn assert_best(chosen: Node, among: &[Node], merit: impl Fn(Node) -> f64) {
    assert!(among.contains(&chosen));
    assert!(among.iter().all(|&other| merit(other) <= merit(chosen) + 1e-9));
}

#[test]
fn sb_q_asks_around_the_center_and_takes_the_best_majority() {
    for p in [0.7, 0.3] {
        for game in games("sb_q", 4, 47, p, 0.8) {
            let batch = game.batch(4);
            assert_eq!(game.transcript.len(), 44);
            let asked: Vec<_> = batch.iter().map(|&(node, _)| node).collect();
            assert_best(asked[0], &Vec::from_iter(0..40), |node| game.prior[node as usize]);
            let hops = plain::search(&game.spread.snapshot, asked[0]).hops;
            let radius = asked.iter().map(|&node| hops[node as usize]).max().unwrap();
            assert!((0..40).all(|node| asked.contains(&node) || hops[node as usize] >= radius));
            let passes = |yeses| if p > 0.5 { yeses >= 2 } else { yeses <= 2 };
            let passed: Vec<_> = batch.iter().filter(|b| passes(b.1)).map(|b| b.0).collect();
            let finalists = if passed.is_empty() { asked } else { passed };
            assert_best(game.named, &finalists, |node| game.prior[node as usize]);
        }
    }
}

#[test]
fn sb_mle_asks_the_top_nodes_and_takes_the_likeliest() {
    for game in games("sb_mle", 3, 30, 0.7, 0.8) {
        let (asked, yeses): (Vec<_>, Vec<_>) = game.batch(3).into_iter().unzip();
        let least = asked.iter().map(|&node| game.prior[node as usize]).fold(f64::MAX, f64::min);
        assert_eq!(asked.len(), 10);
        assert!(
            (0..40).all(|node| asked.contains(&node) || game.prior[node as usize] < least + 1e-9)
        );
        assert_best(game.named, &asked, |node| {
            let yeses = yeses[asked.iter().position(|&other| other == node).unwrap()] as f64;
            game.prior[node as usize] + (2.0 * yeses - 3.0) * (0.7_f64 / 0.3).ln()
        });
    }
}

/// Checks a walk with r = 3 and K = 22, given the merit of moving to a neighbour with some votes.
fn check_walk(game: &Game, merit: impl Fn(Node, Node, f64) -> f64) {
    let snapshot = &game.spread.snapshot;
    assert_best(game.transcript[0].node, &Vec::from_iter(0..40), |node| game.prior[node as usize]);
    let visits: Vec<_> = game.transcript.chunks(4).collect();
    for pair in visits.windows(2) {
        let (here, next) = (pair[0][0].node, pair[1][0].node);
        assert_eq!(pair[0][0].reply, Reply::Identity(false));
        assert_best(next, snapshot.neighbors(here), |neighbor| {
            let reply = Reply::Direction(snapshot.slot_of(here, neighbor).unwrap());
            let votes = pair[0].iter().filter(|&&answer| answer == Answer { node: here, reply });
            merit(here, neighbor, votes.count() as f64)
        });
    }
    let [last] = visits[visits.len() - 1] else { panic!("the walk ends on an identity question") };
    assert_eq!(last.node, game.named);
    assert!(last.reply == Reply::Identity(true) || game.transcript.len() == 21);
}

#[test]
fn id_q_follows_the_majority() {
    games("id_q", 3, 22, 0.95, 0.5).for_each(|game| check_walk(&game, |_, _, votes| votes));
}

#[test]
fn id_mle_weighs_votes_against_the_prior_of_each_branch() {
    for game in games("id_mle", 3, 22, 0.95, 0.6) {
        let snapshot = &game.spread.snapshot;
        check_walk(&game, |here, neighbor, votes| {
            let branches = plain::search(snapshot, here).subtrees(|v| game.prior[v as usize].exp());
            let others = f64::from(snapshot.degree(here) - 1).max(1.0);
            branches[neighbor as usize].ln() + votes * (0.6 * others / 0.4).ln()
        });
    }
}

#[test]
fn settings_are_echoed_as_given_and_bad_ones_are_named() {
    let parse = |spec: Value| input::deserialize::<StrategySpec, _>(spec);
    let given = json!({"name": "id_q", "repetitions": "auto"});
    assert_eq!(json!(parse(given.clone()).unwrap()), given);
    let cases = [
        (json!({"name": "id_q", "repetitions": 11}), "repetitions is 11, above the budget of 10"),
        (json!({"name": "id_q", "repetitions": 0}), "repetitions is 0"),
        (json!({"name": "id_q", "repetitions": "many"}), "\"auto\" or \"paper\""),
        (json!({"name": "center", "repetitions": 1}), "repetitions does not apply"),
        (json!({"name": "sb_q", "confidence": 0.9}), "confidence does not apply"),
        (json!({"name": "sb_mle", "prior": "jordan"}), "only ranks"),
        (json!({"name": "adaptive", "prior": "netsleuth"}), "prior is netsleuth"),
        (json!({"question_types": []}), "question_types has 0"),
        (json!({"confidence": 0}), "confidence is 0"),
        (json!({"effort": 101}), "effort is 101"),
        (json!({"name": "idq"}), "id_q"),
        (json!("id_q"), "a strategy, such as"),
    ];
    for (spec, cause) in cases {
        let error = parse(spec).and_then(|spec| spec.validate(10, &Limits::default())).unwrap_err();
        assert!(error.detail.contains(cause), "{error}");
    }
}
