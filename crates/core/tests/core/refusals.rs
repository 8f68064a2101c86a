//! Records that the chosen model cannot produce, and numbers at the ends of their ranges.

use serde_json::json;
use whotold_core::diffusion::SpreadModel;
use whotold_core::error::{Code, Error};
use whotold_core::inference::posterior::{analyze, check_consistent, posterior};
use whotold_core::oracle::Reply;
use whotold_core::stop::Stop;
use whotold_core::strategy::adaptive::{Settings, advice};

use crate::records::Record;

#[track_caller]
fn assert_refused(record: Record, code: Code, words: &[&str]) -> Error {
    let error = record
        .scene
        .name_people(check_consistent(record.case(&record.model()), &Stop::default()).unwrap_err());
    assert!(
        error.code == code && words.iter().all(|word| error.detail.contains(word)),
        "{error:?}"
    );
    error
}

#[test]
fn an_impossible_record_names_the_people_and_the_setting() {
    assert_refused(
        Record::new("IISISS", json!({})),
        Code::DisconnectedInfected,
        &["\"d\":", "spread.introductions"],
    );
    assert_refused(
        Record::new("IRISSS", json!({})),
        Code::InvalidValue,
        &["\"b\":", "sir or auto"],
    );
    let exact = |spread| Record::new("ISIISS", spread).with(|manners| manners.time_error = 0.0);
    let valley = |spread| exact(spread).heard("a", -5.0).heard("c", -1.0).heard("d", -4.0);
    let error = assert_refused(
        valley(json!({})),
        Code::ContradictoryAnswers,
        &["time_error", "spread.introductions"],
    );
    assert_eq!(error.conflict().unwrap().answers, [0, 1, 2]);
    let mended = valley(json!({"introductions": true}));
    check_consistent(mended.case(&mended.model()), &Stop::default()).unwrap();
    assert_refused(
        exact(json!({"duration": 2})).heard("a", -5.0),
        Code::ContradictoryAnswers,
        &["one answer"],
    );
    assert_refused(
        Record::new("IIISSS", json!({})).says("a", Reply::State(false)),
        Code::ContradictoryAnswers,
        &["state_truth"],
    );
    assert_refused(
        Record::new("IIISSS", json!({})).heard("a", 1.0),
        Code::InvalidValue,
        &["after the snapshot"],
    );
}

#[test]
fn directions_can_leave_no_suspect() {
    let record = Record::new("IISSSI", json!({"directed": true}));
    let (model, suspects) = (record.model(), [record.node("b")]);
    let error =
        check_consistent(record.case(&model).among(Some(&suspects)), &Stop::default()).unwrap_err();
    assert!(error.detail.contains("widen suspects"), "{error:?}");
}

#[test]
fn a_number_of_another_model_or_out_of_range_is_named() {
    for (spread, words) in [
        (json!({"recovery": 1}), "spread.recovery does not apply to the model si; it is for sir"),
        (json!({"model": "auto", "rate": 1}), "it is for si and sir"),
        (json!({"model": "cascade", "chance": 1.5}), "spread.chance is 1.5"),
        (json!({"model": "sir", "rate": 0}), "spread.rate is 0.0; it must be above 0"),
        (json!({"model": "cascade", "delay": {"mean": 1, "sd": 100}}), "spread.delay.sd"),
    ] {
        let error = serde_json::from_value::<SpreadModel>(spread).unwrap().validate().unwrap_err();
        assert!(error.detail.contains(words), "{error:?}");
    }
}

#[test]
fn dates_that_no_spread_fits_are_flagged() {
    let record =
        Record::new("ISIISS", json!({})).heard("a", -50.0).heard("c", -10.0).heard("d", -40.0);
    let note = posterior(record.case(&record.model()), 0.2, 1, &Stop::default()).unwrap().note;
    assert!(note.unwrap().contains("fit no spread within time_error"));
}

#[test]
fn extreme_numbers_give_probabilities_or_a_message() {
    let spreads = [
        json!({"rate": 1e15}),
        json!({"rate": 1e-15, "duration": 1e15, "variation": 10}),
        json!({"rate": 1e15, "duration": 1e15, "weights": true}),
        json!({"model": "sir", "rate": 1e-15, "recovery": 1e15}),
        json!({"model": "sir", "recovery": 1e-15, "duration": 1e-15}),
        json!({"model": "cascade", "chance": 1e-15, "delay": {"mean": 1e15, "sd": 1e13}}),
        json!({"model": "cascade", "chance": 1, "delay": {"sd": 1e-15}, "weights": true}),
        json!({"model": "auto", "introductions": true, "directed": true, "weights": true}),
    ];
    for spread in spreads {
        for (times, error) in
            [(&[][..], 0.0), (&[0.0, 0.0], 0.0), (&[-1e19, -1e-300], 1e-300), (&[-1.0, -2.0], 1e19)]
        {
            let record = Record::new("I?IIS?", spread.clone())
                .with(|manners| (manners.time_error, manners.time_truth) = (error, 0.9));
            let record = times
                .iter()
                .zip(["a", "d"])
                .fold(record, |record, (&time, id)| record.heard(id, time));
            let (model, stop) = (record.model(), Stop::default());
            let analysis = match analyze(record.case(&model), 0.02, 1, &stop) {
                Ok(analysis) => analysis,
                Err(error) => {
                    assert!(
                        error.detail.contains("check their units"),
                        "{spread} {times:?}: {error:?}"
                    );
                    continue;
                }
            };
            let total: f64 = analysis.posterior().probabilities.iter().sum();
            let advised = advice(
                &analysis,
                Settings::for_case(&record.case(&model)),
                None,
                5,
                &|_| String::new(),
                1,
                &stop,
            );
            let text = format!("{:?} {:?}", analysis.reconstruction(), advised.unwrap());
            assert!(
                (total - 1.0).abs() < 1e-6
                    && !text.contains("NaN")
                    && !text.contains(": inf")
                    && !text.contains("-inf"),
                "{spread} {times:?}: {total} {text}"
            );
        }
    }
}
