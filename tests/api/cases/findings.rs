use serde_json::{Value, json};

use super::{FILES, chain, chance, item, office, office_files, ranking, say};
use crate::support::App;

fn has(sentences: &Value, words: &str) -> bool {
    sentences.as_array().unwrap().iter().any(|it| it.as_str().unwrap().contains(words))
}

#[test]
fn everything_quotes_one_number_whichever_is_asked_first() {
    let mut app = App::start();
    let case = office(&app);
    let advice = app.get(&format!("{case}/advice?top=50&question_types=identity")).ok();
    let nodes = ranking(&app, &case);
    app.restart(&[]);
    assert_eq!(ranking(&app, &case), nodes);
    let (leader, chance) =
        (nodes[0]["id"].as_str().unwrap(), nodes[0]["probability"].as_f64().unwrap());
    let percent = format!("({:.0}%)", 100.0 * chance);
    let questions = advice["questions"].as_array().unwrap();
    let reason = &questions.iter().find(|it| it["node"] == leader).unwrap()["reason"];
    assert!(reason.as_str().unwrap().contains(&percent), "{reason} against {percent}");
    let finding = app.get(&format!("{case}/finding")).ok();
    assert_eq!(finding["suspects"][0]["probability"], chance);
    assert!(
        app.get(&format!("{case}/report.html?checks=false"))
            .text
            .contains(&format!("{leader} {percent}"))
    );
}

#[test]
fn each_fact_stands_on_the_side_to_which_it_moves_the_suspect() {
    let app = App::start();
    let mut record = chain();
    (record["time_error"], record["identity_truth"]) = (6.into(), 0.7.into());
    for (kind, speaker, answer, words, side) in [
        ("direction", "Ben", json!("Ada"), "Ada told them", "against"),
        ("direction", "Ben", json!("Cyr"), "Cyr told them", "for"),
        ("direction", "Ben", json!({"kind": "outsider"}), "from outside", "for"),
        ("identity", "Ben", json!(true), "They say that they started it", "for"),
        ("identity", "Ben", json!(false), "deny", "against"),
        ("identity", "Cyr", json!(true), "Cyr says that they started it", "against"),
    ] {
        let case = app.create("/v1/investigations", record.clone());
        let before = chance(&app, &case, "Ben");
        say(&app, &case, kind, speaker, answer).ok();
        let finding = app.get(&format!("{case}/finding")).ok();
        let ben = item(&finding["suspects"], "Ben");
        assert!(has(&ben[side], words) && has(&ben["against"], "later than that of Ada"), "{ben}");
        assert_eq!(ben["probability"].as_f64() > Some(before), side == "for", "{ben}");
    }
}

#[test]
fn an_answer_that_fits_badly_is_doubted() {
    let app = App::start();
    let case = app.create("/v1/investigations", chain());
    say(&app, &case, "direction", "Ben", json!("Ada")).ok();
    say(&app, &case, "direction", "Cyr", json!("Dov")).ok();
    let finding = app.get(&format!("{case}/finding")).ok();
    let ada = item(&finding["suspects"], "Ada");
    assert!(
        has(&ada["for"], "1 Nov 2026, is the earliest") && has(&ada["for"], "Ben names them"),
        "{ada}"
    );
    assert!(ada["steps"]["times"].as_f64() > ada["steps"]["contacts"].as_f64(), "{ada}");
    assert!(
        has(&finding["doubts"], "Cyr names Dov") && !has(&finding["doubts"], "Ben"),
        "{finding}"
    );
}

#[test]
fn a_record_that_cannot_decide_says_so_in_plain_words() {
    let app = App::start();
    let ring = json!({"kind": "edges", "edges": [["a", "b"], ["b", "c"], ["c", "a"]]});
    let case = app.create("/v1/investigations", json!({"graph": ring}));
    let finding = app.get(&format!("{case}/finding")).ok();
    assert_eq!(finding["clarity"], "undecided");
    assert!(has(&finding["caveats"], "approximate"));
    let report = app.get(&format!("{case}/report.html")).text;
    assert!(
        report.contains("cannot tell the suspects apart")
            && report.contains("never proof against a person")
    );

    let mut strained = chain();
    strained["time_error"] = 0.1.into();
    strained["people"][1]["time"] = "2026-12-20".into();
    let finding = app.get(&format!("{}/finding", app.create("/v1/investigations", strained))).ok();
    assert!(has(&finding["caveats"], "not to be trusted"), "{finding}");
}

#[test]
fn the_answer_on_which_the_lead_rests_is_found() {
    let app = App::start();
    let record = json!({"graph": chain()["graph"], "infected": ["Ada", "Ben", "Cyr", "Dov"], "identity_truth": 0.99});
    let case = app.create("/v1/investigations", record);
    say(&app, &case, "direction", "Ben", json!("Cyr")).ok();
    let confession =
        say(&app, &case, "identity", "Dov", json!(true)).ok()["answers"][0]["id"].take();
    say(&app, &case, "identity", "Ada", json!(false)).ok();
    let found = app.get(&format!("{case}/sensitivity")).ok();
    let (last, models) = found["checks"].as_array().unwrap().split_last().unwrap();
    assert_eq!(
        (&found["stable"], &last["answer"], &last["leader"]["id"]),
        (&json!(false), &confession, &json!("Ben"))
    );
    assert!(
        models.len() == 3 && models.iter().all(|check| check["leader"]["id"] == "Dov"),
        "{found}"
    );
}

#[test]
fn a_coded_report_holds_no_name() {
    let app = App::start();
    let [people, contacts] = office_files();
    let settings = (
        "settings",
        json!({"name": "Carlos again", "suspects": ["Carlos Ruiz", "Maria Garcia"]}).to_string(),
    );
    let case = app.form(FILES, &[people, contacts, settings]).location();
    let [named, coded] = ["false", "true"]
        .map(|codes| app.get(&format!("{case}/report.html?effort=0.1&codes={codes}")).text);
    assert!(
        coded.contains("P1 (")
            && coded.contains("The seed is 0")
            && coded.matches("<svg").count() == 2
    );
    for person in app.get(&format!("{case}/people?everyone=true")).ok()["items"].as_array().unwrap()
    {
        let words = person["id"].as_str().unwrap().split([' ', '\'']).filter(|word| word.len() > 2);
        for word in words {
            assert!(named.contains(word) && !coded.contains(word), "{word}");
        }
    }
    assert!(!["src=", "href=", "url(", "<script"].iter().any(|link| named.contains(link)));
}

#[test]
fn names_stay_text_in_the_report_and_the_pictures() {
    let app = App::start();
    let name = "<b x=\"'>&\u{1}";
    let people = json!([{"id": name, "time": 1}, {"id": "b", "time": 9, "label": name}]);
    let graph = json!({"kind": "edges", "edges": [[name, "b"]]});
    let case = app
        .create("/v1/investigations", json!({"graph": graph, "people": people, "name": "<b x>"}));
    say(&app, &case, "direction", "b", json!(name)).ok();
    for part in ["report.html", "tree.svg", "timeline.svg?width=280"] {
        let text = app.get(&format!("{case}/{part}")).text;
        assert!(text.contains("&lt;b x=&quot;&#39;&gt;&amp; "), "{text}");
        assert!(
            !text.contains("<b x") && !text.contains('\u{1}') && !text.contains("NaN"),
            "{text}"
        );
    }
    app.get(&format!("{case}/tree.svg?rows=0")).problem(422, "invalid_value", "rows is 0");
}
