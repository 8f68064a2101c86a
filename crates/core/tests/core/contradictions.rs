//! Answers that no spread could give.

use rand::RngExt;
use whotold_core::error::Code;
use whotold_core::inference::posterior::{Case, check_consistent, posterior};
use whotold_core::oracle::{Answer, Reply};
use whotold_core::random::{Purpose, stream};
use whotold_core::stop::Stop;

use crate::enumeration::exact;
use crate::support::*;

/// The indices of the answers to blame, if there is a contradiction.
fn blamed(case: Case) -> Option<Vec<usize>> {
    let error = check_consistent(case, &Stop::default()).err()?;
    assert_eq!(error.code, Code::ContradictoryAnswers);
    assert_eq!(posterior(case, 1.0, 0, &Stop::default()).unwrap_err(), error);
    Some(error.conflict().unwrap().answers.clone())
}

#[test]
fn two_confessions_conflict_only_if_nobody_lies() {
    let (snapshot, answers) =
        (kite(), [says(1, false), says(0, true), says(3, false), says(5, true)]);
    assert_eq!(blamed(case(&snapshot, &persistent(1.0, 0.8), &answers)), Some(vec![1, 3]));
    assert_eq!(blamed(case(&snapshot, &persistent(0.0, 0.8), &answers)), Some(vec![0, 2]));
    assert_eq!(blamed(case(&snapshot, &persistent(0.99, 0.8), &answers)), None);
}

#[test]
fn a_changed_answer_conflicts_if_nobody_lies() {
    let (snapshot, model) = (kite(), persistent(1.0, 1.0));
    let answers = [says(1, false), says(2, false), says(1, true)];
    assert_eq!(blamed(case(&snapshot, &model, &answers)), Some(vec![0, 2]));
    let answers = [names(&snapshot, 0, 1), names(&snapshot, 0, 3)];
    assert_eq!(blamed(case(&snapshot, &model, &answers)), Some(vec![0, 1]));
    // The source draws each independent answer afresh, so this gives it away.
    assert_eq!(solve(case(&snapshot, &independent(1.0, 1.0), &answers), 1.0).probabilities[0], 1.0);
}

#[test]
fn two_who_name_each_other_must_include_the_source() {
    let (snapshot, model) = (kite(), persistent(1.0, 1.0));
    let answers = [names(&snapshot, 0, 1), names(&snapshot, 1, 0), says(0, false), says(1, false)];
    let mut possible = solve(case(&snapshot, &model, &answers[..2]), 0.1).credible_set(1.0);
    possible.sort_unstable();
    assert_eq!(possible, [0, 1]);
    assert_eq!(blamed(case(&snapshot, &model, &answers)), Some(vec![0, 1, 2, 3]));
}

#[test]
fn only_the_source_names_a_healthy_teller() {
    let (snapshot, model) = (kite(), persistent(0.7, 1.0));
    let answers = [names_healthy(&snapshot, 3), says(1, true), names_healthy(&snapshot, 4)];
    assert_eq!(solve(case(&snapshot, &model, &answers[..2]), 1.0).credible_set(1.0), [3]);
    assert_eq!(blamed(case(&snapshot, &model, &answers)), Some(vec![0, 2]));
}

#[test]
fn answers_can_conflict_with_the_suspects() {
    let (snapshot, model, answers) =
        (kite(), persistent(1.0, 0.8), [says(2, false), says(0, true)]);
    let case = case(&snapshot, &model, &answers).among(Some(&[1, 3]));
    assert_eq!(blamed(case), Some(vec![1]));
    assert!(check_consistent(case, &Stop::default()).unwrap_err().detail.contains("suspects"));
}

#[test]
fn a_pair_is_found_among_many_answers() {
    let (spread, model) = (spread(&TREE, 300, 0), independent(1.0, 0.7));
    let mut answers = random_answers(&spread, model, 20_000, 0);
    answers[777] = says(spread.truth.order[5], true);
    let blamed = blamed(case(&spread.snapshot, &model, &answers)).unwrap();
    assert!(blamed.contains(&777) && blamed.len() <= 3, "{blamed:?}");
}

#[test]
fn made_up_answers_conflict_just_when_enumeration_says_so() {
    let (snapshot, mut rng) = (kite(), stream(1, 0, Purpose::Answers));
    let mut conflicts = 0;
    for round in 0..400 {
        let model = independent([1.0, 0.7][round % 2], [1.0, 1.0, 0.0][round % 3]);
        let answers = [(); 6].map(|()| {
            let node = rng.random_range(0..6);
            match rng.random_range(0..10) {
                0 => says(node, true),
                1..4 => says(node, false),
                _ => Answer {
                    node,
                    reply: Reply::Direction(rng.random_range(0..snapshot.degree(node))),
                },
            }
        });
        let possible =
            |answers: &[Answer]| exact(case(&snapshot, &model, answers), &[1.0; 6]).is_some();
        let Some(blamed) = blamed(case(&snapshot, &model, &answers)) else {
            assert!(possible(&answers));
            continue;
        };
        conflicts += 1;
        let core: Vec<Answer> = blamed.iter().map(|&index| answers[index]).collect();
        assert!(!possible(&core));
        for spared in 0..core.len() {
            assert!(possible(&[&core[..spared], &core[spared + 1..]].concat()));
        }
    }
    assert!((50..350).contains(&conflicts), "{conflicts}");
}
