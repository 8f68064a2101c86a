use serde_json::{Value, json};

use super::{FILES, chance, item, office, office_files, ranking, sayings};
use crate::support::{App, project_file};

const CHAIN: &str = "source,target\nAda,Ben\nBen,Cyr\nCyr,Dov\nDov,Eva\n";

#[test]
fn the_office_files_become_a_case_with_real_life_defaults() {
    let app = App::start();
    let reply = app.form(FILES, &office_files());
    let (made, case) = (reply.ok(), reply.location());
    assert_eq!(made["spread"], json!({"model": "auto", "weights": true, "introductions": true}));
    assert_eq!(made["identity_truth"], json!({"kind": "by_role", "source": 0.2, "others": 0.99}));
    assert_eq!(made["clock"], json!({"observed_at": "2026-11-09", "time_error": 1.0}));
    assert_eq!(made["import"]["dates"]["order"], "day_first");
    let people = app.all(&format!("{case}/people"), 4);
    let count = |test: &dyn Fn(&Value) -> bool| people.iter().filter(|it| test(it)).count();
    let states = ["infected", "healthy", "unknown"].map(|state| count(&|it| it["state"] == state));
    assert_eq!((states, count(&|it| !it["time"].is_null())), ([9, 3, 3], 8));
    let either =
        json!(["Anna Kowalski", {"kind": "one_of", "nodes": ["Sean O'Brien", "Dave Kim"]}]);
    assert!(sayings(&app, &case).as_array().unwrap().contains(&either));
    assert!(chance(&app, &case, "Carlos Ruiz") > 5.0 * chance(&app, &case, "Tom Becker"));
    assert!(app.get(&case).ok()["import"].is_null());
}

#[test]
fn unlabelled_files_find_their_parts_in_any_order() {
    let app = App::start();
    let [(_, people), (_, contacts)] = office_files();
    let answers = "name,question,answer\nLi Wei,identity,no\n".to_owned();
    let statuses = "name,status\nAda,case\nBen,case\nCyr,contact\n".to_owned();
    let bare = "id\nAda\nBen\n".to_owned();
    for files in [
        vec![&people, &contacts, &answers],
        vec![&people, &contacts],
        vec![&statuses, &CHAIN.to_owned()],
        vec![&bare, &CHAIN.to_owned()],
    ] {
        let labelled: Vec<_> = ["people", "contacts", "answers"].into_iter().zip(&files).collect();
        let read = |parts: &[_]| {
            let preview = app.form(&format!("{FILES}?preview=true"), parts).ok();
            [&preview["size"], &preview["first_people"], &preview["answers"]].map(Value::clone)
        };
        let backwards: Vec<_> = files.iter().rev().map(|file| ("file", file)).collect();
        assert_eq!(read(&backwards), read(&labelled));
    }
    assert_eq!(app.all("/v1/investigations", 10).len(), 0, "a preview stored something");
}

#[test]
fn all_questions_come_at_once_and_settings_answer_them() {
    let app = App::start();
    let list = "id,status,onset,infector\nAda,confirmed,03/11/2026,\nBen,cleared?!,,\nCyr,probable,09/11/2026,Ada\n";
    let problem = app.form(FILES, &[("people", list)]).problem(422, "ambiguous_file", "cleared?!");
    let mut options: Vec<_> =
        problem["problems"].as_array().unwrap().iter().map(|it| &it["option"]).collect();
    options.sort_by_key(ToString::to_string);
    assert_eq!(options, ["date_order", "statuses"]);
    let settings = json!({"date_order": "day_first", "statuses": {"cleared?!": "healthy"}, "time_error": 2, "name": "x"});
    let made = app.form(FILES, &[("people", list), ("settings", &settings.to_string())]).ok();
    assert_eq!(
        json!([made["infected"], made["name"], made["clock"]["time_error"]]),
        json!([2, "x", 2.0])
    );
}

#[test]
fn a_bad_form_is_named() {
    let app = App::start();
    let list = ("people", "id\nAda\n");
    for (parts, code, words) in [
        (vec![("contacts", CHAIN)], "invalid_value", "no line list"),
        (vec![list, list], "invalid_value", "people twice"),
        (vec![("graph", CHAIN)], "unknown_field", "\"graph\""),
        (vec![list, ("settings", r#"{"colour": 1}"#)], "unknown_field", "`date_order`"),
        (vec![list, ("settings", r#"{"time_truth": 2}"#)], "invalid_value", "time_truth is 2"),
        (vec![list, ("settings", r#"{"name": " "}"#)], "invalid_value", "not blank"),
        (vec![list, ("case", "{}")], "invalid_value", "by itself"),
        (vec![("case", "{}")], "unreadable_file", "no saved case"),
        (vec![("file", "a"); 4], "invalid_value", "at most three"),
    ] {
        app.form(FILES, &parts).problem(422, code, words);
    }
}

#[test]
fn a_case_without_a_contact_is_kept_and_a_transmission_leads_from_the_teller() {
    let app = App::start();
    let pairs = "from,to\nAda,Ben\n";
    let reply = app.form(
        FILES,
        &[("people", "id\nAda\nBen\nYan\nZed\n"), ("contacts", CHAIN), ("answers", pairs)],
    );
    assert_eq!(reply.ok()["import"]["without_contacts"], json!(["Yan", "Zed"]));
    assert_eq!(ranking(&app, &reply.location()).as_array().unwrap().len(), 4);
    assert_eq!(sayings(&app, &reply.location()), json!([["Ben", "Ada"]]));
    let finding = app.get(&format!("{}/finding", reply.location())).ok();
    let summary = finding["summary"].as_str().unwrap();
    assert!(summary.contains("have no contact on record, and rank high only"), "{summary}");

    let refusal = super::say(&app, &reply.location(), "state", "Cyr", json!(true)).text;
    assert!(refusal.contains("change their state first"), "{refusal}");
}

#[test]
fn a_retry_makes_one_case() {
    let app = App::start();
    let client = app.header("idempotency-key", "k");
    assert_eq!(office(&client), office(&client));
    client.form(FILES, &office_files()[..1]).problem(422, "idempotency_key_reused", "");
}

#[test]
fn a_file_of_answers_may_have_every_kind() {
    let app = App::start();
    let case = app.create("/v1/investigations", super::chain());
    let table =
        "name,told by,when did you hear\nAda,nobody,2026-11-02\nBen,Ada or Cyr,\nCyr,outsider,\n";
    app.send("POST", &format!("{case}/answers/import"), table).ok();
    let either = json!({"kind": "one_of", "nodes": ["Ada", "Cyr"]});
    let expected = json!([["Ada", {"kind": "nobody"}], ["Ada", "2026-11-02"], ["Ben", either], ["Cyr", {"kind": "outsider"}]]);
    assert_eq!(sayings(&app, &case), expected);
}

#[test]
#[ignore = "needs ../shared"]
fn real_outbreaks_load_with_at_most_the_choice_of_a_date() {
    let app = App::start();
    let read = |name| {
        std::fs::read_to_string(project_file(&format!("../shared/data/outbreaks/{name}.csv")))
            .unwrap()
    };
    let mers = [("people", read("mers_korea_cases")), ("contacts", read("mers_korea_contacts"))];
    let mers = app.form(FILES, &mers).location();
    assert_eq!(ranking(&app, &mers)[0]["id"], "SK_1");
    assert_eq!(item(&app.get(&format!("{mers}/layout")).ok()["nodes"], "SK_1")["infected"], true);
    let prodrome = json!({"people": {"roles": {"date_of_prodrome": "time"}}}).to_string();
    let measles =
        app.form(FILES, &[("people", read("hagelloch_measles")), ("settings", prodrome)]).ok();
    assert_eq!(measles["infected"], 188);
    app.form(FILES, &[("people", read("dated_trees"))]).ok();
}
