use serde_json::{Value, json};
use whotold_core::diffusion::{Snapshot, Truth};
use whotold_core::oracle::{AnswerMode, AnswerModel, Oracle, OracleKeys, QuestionType, Reply};

use crate::support::{assert_frequency, snapshot};

const GAMES: u64 = 10_000;
const MODES: [AnswerMode; 2] = [AnswerMode::Independent, AnswerMode::Persistent];

/// The source 2 told 1, which told 0. Node 1 also has two healthy neighbours, and node 2 one.
fn world() -> (Snapshot, Truth) {
    (snapshot(&[(0, 1), (1, 2)], &[0, 2, 1]), Truth::new(vec![2, 1, 0], vec![1, 2, 2]))
}

fn model(truthfulness: Value, mode: AnswerMode) -> AnswerModel {
    let truthfulness = serde_json::from_value(truthfulness).unwrap();
    AnswerModel::new(truthfulness, truthfulness, mode)
}

/// The sum of `play` over many games.
fn total(model: AnswerModel, play: impl Fn(Oracle) -> u64) -> u64 {
    let (snapshot, truth) = world();
    let game = |index| Oracle::new(&snapshot, &truth, model, OracleKeys::new(1, index), 1000);
    (0..GAMES).map(game).map(play).sum()
}

#[test]
fn single_answers_have_the_stated_frequencies() {
    for mode in MODES {
        let model = AnswerModel::fixed(0.7, 0.4, mode);
        let expected = [
            (2, Reply::Identity(true), 0.7),
            (1, Reply::Identity(true), 0.3),
            (1, Reply::Direction(1), 0.4),
            (1, Reply::Direction(0), 0.2),
            (1, Reply::Direction(2), 0.2),
            (1, Reply::Direction(3), 0.2),
            (0, Reply::Direction(0), 1.0),
            (2, Reply::Direction(0), 0.5),
            (2, Reply::Direction(1), 0.5),
        ];
        for (node, reply, chance) in expected {
            let says = |mut oracle: Oracle| oracle.ask(reply.kind(), node).unwrap().reply == reply;
            let hits = total(model, |oracle| says(oracle).into());
            assert_frequency(&format!("{node} says {reply:?}"), hits, GAMES, chance);
        }
    }
}

/// Two true answers from one node have the chance E[p²]; from two nodes, E[p]².
#[test]
fn a_node_keeps_its_hidden_truthfulness_and_its_persistent_answer() {
    let beta = json!({"kind": "beta", "mean": 0.7, "concentration": 2});
    let liars = json!({"kind": "liars", "share": 0.25, "honest": 0.9, "liar": 0.1});
    for (truthfulness, square) in [(json!(0.7), 0.49), (beta, 0.49 + 0.21 / 3.0), (liars, 0.61)] {
        for (mode, twice) in MODES.into_iter().zip([square, 0.7]) {
            let model = model(truthfulness.clone(), mode);
            let check = |what: &str, chance, event: fn(Oracle) -> bool| {
                let hits = total(model, |oracle| event(oracle).into());
                assert_frequency(&format!("{what} under {model:?}"), hits, GAMES, chance);
            };
            check("two yeses", twice, |mut o| [o.identity(2), o.identity(2)] == [Some(true); 2]);
            check("two yeses at once", twice, |mut o| o.count_yeses(2, 2) == 2);
            check("two parents", twice, |mut o| [o.direction(1), o.direction(1)] == [Some(1); 2]);
            check("two nodes", 0.49, |mut o| [o.identity(0), o.identity(1)] == [Some(false); 2]);
        }
    }
}

#[test]
fn counts_drawn_at_once_are_binomial() {
    let model = AnswerModel::fixed(0.7, 0.4, AnswerMode::Independent);
    for times in [5, 100] {
        let yeses = total(model, |mut oracle| oracle.count_yeses(1, times));
        assert_frequency("false yeses", yeses, GAMES * times, 0.3);
        for (node, slot, chance) in [(1, 1, 0.4), (1, 0, 0.2), (2, 0, 0.5), (0, 0, 1.0)] {
            let votes = total(model, |mut oracle| {
                let mut votes = Vec::new();
                oracle.count_votes(node, times, &mut votes);
                assert_eq!(oracle.spent(), times);
                votes[slot]
            });
            assert_frequency("votes", votes, GAMES * times, chance);
        }
    }
    let at_the_mode = total(model, |mut oracle| (oracle.count_yeses(2, 100) == 70).into());
    assert_frequency("70 of 100", at_the_mode, GAMES, 0.086_784);
}

#[test]
fn a_transcript_is_the_same_however_questions_are_grouped() {
    let (snapshot, truth) = world();
    for mode in MODES {
        let model = AnswerModel::fixed(0.6, 0.5, mode);
        let open = |spent, budget| {
            Oracle::new(&snapshot, &truth, model, OracleKeys::new(1, 0), budget).resumed(spent)
        };
        let mut grouped = open(0, 120);
        grouped.count_yeses(1, 60);
        grouped.count_votes(1, 70, &mut Vec::new());
        assert_eq!((grouped.remaining(), grouped.identity(1)), (0, None));
        let kind =
            |spent| if spent < 60 { QuestionType::Identity } else { QuestionType::Direction };
        let single: Vec<_> =
            (0..120).filter_map(|spent| open(spent, 1).ask(kind(spent), 1)).collect();
        assert_eq!(grouped.into_transcript(), single);
    }
}
