//! The next questions, as an investigator gets them.

use whotold_core::error::Code;
use whotold_core::inference::posterior::{Analysis, Case, analyze};
use whotold_core::oracle::{Answer, AnswerModel, QuestionType, Reply};
use whotold_core::stop::Stop;
use whotold_core::strategy::adaptive::{Advice, Settings, advice, run};

use crate::enumeration::exact_with_total;
use crate::support::*;

fn analysis(case: Case) -> Analysis {
    analyze(case, 1.0, 14, &Stop::default()).unwrap()
}

fn advise(case: Case, count: usize) -> Vec<Advice> {
    let name = |node| format!("person-{node}");
    advice(&analysis(case), Settings::default(), None, count, &name, 5, &Stop::default()).unwrap()
}

/// The mutual information between the source and an answer, in bits, by enumeration.
fn information(case: Case, Advice { kind, node, .. }: &Advice) -> f64 {
    let replies = match kind {
        QuestionType::Identity => vec![Reply::Identity(true), Reply::Identity(false)],
        QuestionType::Direction => (0..case.snapshot.degree(*node)).map(Reply::Direction).collect(),
        other => unreachable!("{other:?} was not allowed"),
    };
    let (before, total) = exact_with_total(case, &[1.0; 16]);
    let entropy =
        |law: &[f64]| law.iter().filter(|&&p| p > 0.0).map(|p| -p * p.log2()).sum::<f64>();
    let after = replies.into_iter().map(|reply| {
        let answers = [case.answers, &[Answer { node: *node, reply }]].concat();
        let case = Case::new(case.snapshot, case.model, &answers);
        let (law, part) = exact_with_total(case, &[1.0; 16]);
        part / total * entropy(&law)
    });
    entropy(&before) - after.sum::<f64>()
}

#[test]
fn the_information_is_what_enumeration_gives() {
    let tree = spread(&TREE, 9, 0).snapshot;
    for (snapshot, tolerance) in [(tree, 1e-5), (kite(), 0.04)] {
        for model in [independent(0.8, 0.7), hidden(LIARS, BETA), hidden(BETA, LIARS)] {
            let answers = [says(0, true), names(&snapshot, 2, snapshot.neighbors(2)[0])];
            let case = case(&snapshot, &model, &answers);
            let all = advise(case, 100);
            assert!(all.len() > snapshot.node_count());
            for question in &all {
                let truth = information(case, question);
                assert!((question.information - truth).abs() < tolerance, "{question:?} {truth}");
            }
            let most = all.iter().map(|question| question.information).fold(0.0, f64::max);
            assert!(advise(case, 1)[0].information >= 0.7 * most - tolerance, "{all:#?}");
        }
    }
}

#[test]
fn the_first_piece_of_advice_is_what_the_strategy_asks() {
    let (spread, model) = (spread(&TREE, 60, 0), independent(0.8, 0.6));
    let mut oracle = oracle(&spread, model, 30, 0);
    run(
        case(&spread.snapshot, &model, &[]),
        &mut oracle,
        None,
        Settings::default(),
        5,
        &Stop::default(),
    )
    .unwrap();
    let answers = oracle.into_transcript();
    for asked in 0..10 {
        let first = &advise(case(&spread.snapshot, &model, &answers[..asked]), 5)[0];
        assert_eq!((first.node, first.kind), (answers[asked].node, answers[asked].reply.kind()));
    }
}

#[test]
fn answered_and_declined_questions_are_not_advised_again() {
    let (snapshot, model) = (kite(), persistent(0.8, 0.7));
    let declined = Answer { node: 0, reply: Reply::Declined(QuestionType::Direction) };
    let asked = |model: &AnswerModel, node, kind| {
        let advice = advise(case(&snapshot, model, &[declined, says(1, false)]), usize::MAX);
        advice.iter().any(|question| (question.node, question.kind) == (node, kind))
    };
    assert!(asked(&model, 0, QuestionType::Identity) && asked(&model, 1, QuestionType::Direction));
    assert!(
        !asked(&model, 0, QuestionType::Direction) && !asked(&model, 1, QuestionType::Identity)
    );
    let afresh = independent(0.8, 0.7);
    assert!(
        asked(&afresh, 1, QuestionType::Identity) && !asked(&afresh, 0, QuestionType::Direction)
    );
    // Node 5 has one neighbour, and so nothing to tell.
    assert!(!asked(&afresh, 5, QuestionType::Direction));
}

#[test]
fn only_suspects_are_asked_whether_they_are_the_source() {
    let (snapshot, model) = (kite(), persistent(0.9, 0.7));
    let case = case(&snapshot, &model, &[]).among(Some(&[4, 5]));
    let mut accused: Vec<_> = advise(case, 20)
        .iter()
        .filter(|q| q.kind == QuestionType::Identity)
        .map(|q| q.node)
        .collect();
    accused.sort_unstable();
    assert_eq!(accused, [4, 5]);
}

#[test]
fn a_budget_that_just_covers_everyone_is_kept_for_certain_answers() {
    let (snapshot, model) = (kite(), persistent(1.0, 0.8));
    let only_identity = |budget| {
        let (case, name) = (case(&snapshot, &model, &[]), |_| String::new());
        let all = advice(
            &analysis(case),
            Settings::default(),
            Some(budget),
            20,
            &name,
            5,
            &Stop::default(),
        );
        all.unwrap().iter().all(|question| question.kind == QuestionType::Identity)
    };
    let needed = snapshot.node_count() as u64 - 1;
    assert_eq!([needed - 1, needed, needed + 1].map(only_identity), [false, true, false]);
}

#[test]
fn reasons_name_people_and_their_chances() {
    let snapshot = snapshot(&[(0, 1), (1, 2)], &[2, 1, 2]);
    let model = independent(0.9, 0.9);
    let reasons: Vec<_> =
        advise(case(&snapshot, &model, &[]), 9).into_iter().map(|q| q.reason).collect();
    for expected in [
        "person-1 is the most likely source (50%), and a yes or no would help to confirm that or \
         rule it out.",
        "person-0 may have been told by person-1 (75%), or may be the source (25%), and the \
         answer would show which way the source lies.",
    ] {
        assert!(reasons.iter().any(|reason| reason == expected), "{reasons:?}");
    }
}

#[test]
fn reasons_on_a_cases_only_snapshot_quote_the_posterior() {
    let edges: Vec<_> = (0..15).map(|node| (node, node + 1)).collect();
    // The strategy's hedge believes the end of the line much more than the posterior does.
    let (line, model, answers) =
        (snapshot(&edges, &[0; 16]), persistent(0.99, 0.7), [says(0, true)]);
    let case = case(&line, &model, &answers);
    let shown = format!("({:.0}%)", 100.0 * solve(case, 1.0).probabilities[7]);
    let all = advise(case, 100);
    let asked = all.iter().find(|q| (q.node, q.kind) == (7, QuestionType::Identity)).unwrap();
    assert!(asked.reason.contains(&shown), "{asked:?} {shown}");
}

#[test]
fn a_solved_case_gets_no_advice_and_a_contradiction_an_error() {
    let (snapshot, model, answers) = (kite(), persistent(1.0, 0.8), [says(2, true), says(3, true)]);
    assert_eq!(advise(case(&snapshot, &model, &answers[..1]), 5), []);
    assert_eq!(advise(case(&snapshot, &model, &[]), 0), []);
    let error = analyze(case(&snapshot, &model, &answers), 1.0, 0, &Stop::default()).err().unwrap();
    assert_eq!(error.code, Code::ContradictoryAnswers);
}
