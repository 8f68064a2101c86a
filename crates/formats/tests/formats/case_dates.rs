//! The times in a case's files.

use serde_json::{Value, json};

use crate::case_support::{assert_warned, list, problems, read};
use crate::support::check_with;

fn listed(cells: &str) -> String {
    let rows = cells.split('|').enumerate().map(|(at, cell)| format!("p{at}\t{cell}\n"));
    format!("id\tonset\n{}", rows.collect::<String>())
}

/// The times that cells, parted by `|`, become; or the problems.
fn times(cells: &str, options: &str) -> String {
    let options: Value = serde_json::from_str(&format!("{{{options}}}")).unwrap();
    match read(&listed(cells), "", "", options) {
        Ok(case) => case
            .people
            .iter()
            .map(|it| it.time.map(|time| time.to_string()).unwrap_or_default())
            .collect::<Vec<_>>()
            .join("|"),
        refused => problems(refused),
    }
}

#[test]
fn every_spelling_gives_the_same_days() {
    let spellings = [
        "2026-11-03|2026-10-20",
        "03/11/2026|20/10/2026",
        "11/3/26|10/20/26",
        "3.11.2026|20.10.2026",
        "3 Nov 2026|October 20th, 2026",
        "03-Nov-26|20 Oct",
        "20261103|20261020",
        "46329|46315",
        "46329|20/10/2026",
        "2026-11-03T00:00:00.000Z|2026-10-20 00:00",
        "1793664000|1792454400",
    ];
    check_with(times, &spellings.map(|cells| (cells, "", "2026-11-03|2026-10-20")));
}

#[test]
fn numbers_and_times_of_day() {
    check_with(
        times,
        &[
            ("0|-2|1,5|Day 4|NA|?", "", "0|-2|1.5|4||"),
            ("9:30|2 pm", "", "9.5|14"),
            ("2026-11-03T10:00+01:00|2026-11-04", "", "2026-11-03T09:00:00|2026-11-04"),
            ("46329.5|46330", "", "2026-11-03T12:00:00|2026-11-04T00:00:00"),
            ("2026-11-03|2026-11-04|5", "", "fault [4]"),
            ("2026-11-03|2026-02-30|last week", "", "fault [3, 4]"),
        ],
    );
    let both = list("id,Date heard,Time heard\na,2026-11-03,9:30\nb,2026-11-03,\n").unwrap();
    assert_eq!(
        json!([both.people[0].time, both.people[1].time]),
        json!(["2026-11-03T09:30:00", "2026-11-03"])
    );
}

#[test]
fn the_order_is_settled_by_the_files_or_asked() {
    check_with(
        times,
        &[
            ("03/11/2026|04/11/2026", "", "date_order"),
            ("03/11/2026|04/11/2026", r#""date_order":"month_first""#, "2026-03-11|2026-04-11"),
            ("03/03/2026", "", "2026-03-03"),
            ("03.11.2026", "", "2026-11-03"),
            ("20/10/2026|10/21/2026", "", "fault [] | fault [3]"),
            ("20/10/2026", r#""date_order":"month_first""#, "fault [2]"),
            ("26/11/03|26/11/05", "", "date_order"),
            ("26/11/03|26/11/05", r#""date_order":"year_first""#, "2026-11-03|2026-11-05"),
            ("30 Dec|2 Jan", "", "year"),
            ("30 Dec|2 Jan", r#""year":2025"#, "2025-12-30|2026-01-02"),
        ],
    );
    let first = |people: &str, contacts: &str| {
        read(people, contacts, "", json!({})).unwrap().people[0].time.unwrap().to_string()
    };
    assert_eq!(first("id,onset\na,03/11/2026\n", "from,to,met\na,b,10/20/2026\n"), "2026-03-11");
    assert_eq!(
        first("id,onset,born\na,03/11/2026,25/01/1980\n", "from,to,met\na,b,10/20/2026\n"),
        "2026-11-03"
    );
    let question = &list(&listed("11/03/2026|11/05/2026")).unwrap_err().problems[0];
    assert_eq!(question.choices[0].label, "3 November 2026");
}

#[test]
fn dates_that_may_be_mistakes_get_a_warning() {
    assert_warned(
        &list(&listed("2026-11-03|2025-11-04|2026-11-05|2026-11-06|2026-11-06")).unwrap(),
        "\"2025-11-04\" (line 3)",
    );
    assert_warned(&list(&listed("2026-03-11|20/11/2026")).unwrap(), "swapped");
}

/// Each person's time, or a dash.
fn times_of(cells: &str) -> String {
    let case = read(&listed(cells), "", "", json!({"date_order": "day_first"})).unwrap();
    let times = case.people.iter().map(|it| it.time.map_or("-".to_owned(), |it| it.to_string()));
    times.collect::<Vec<_>>().join("|")
}

#[test]
fn a_code_for_no_time_makes_no_first_case() {
    for (cells, expected) in [
        ("3|-99|5|999", "3|-|5|-"),
        ("46328|0|46330", "2026-11-02|-|2026-11-04"),
        ("2026-11-02|1900-01-01|31/12/9999", "2026-11-02|-|-"),
        ("0|40|41", "0|40|41"),
        ("20|70|99", "20|70|99"),
        ("1969-12-30|1970-01-01", "1969-12-30|1970-01-01"),
    ] {
        assert_eq!(times_of(cells), expected);
    }
    assert_warned(&list(&listed("3|-99|5")).unwrap(), "mean no time, and were not used: \"-99\"");
}

#[test]
fn dates_without_separators_keep_their_order() {
    for cells in ["301126|011226", "30112026|01122026", "30112026|1122026", "2026-11-30|01.12"] {
        assert_eq!(times_of(cells), "2026-11-30|2026-12-01", "{cells}");
    }
    assert_eq!(times_of("100000|250000"), "100000|250000");
    assert_eq!(times_of("0.5|1.5"), "0.5|1.5");
    assert_warned(&list(&listed("30.11|1.12")).unwrap(), "If they are days and months");
}

#[test]
fn a_date_in_three_columns_is_one_date() {
    for header in ["Year,Month,Day", "onset_year,onset_month,onset_day", "Jahr,Monat,Tag"] {
        let listed = format!("id,{header}\na,2026,10,30\nb,2026,Nov,2\nc,,,\n");
        let chosen = if header.starts_with('J') { json!({"4": "time"}) } else { json!({}) };
        let case = read(&listed, "", "", json!({"people": {"roles": chosen}})).unwrap();
        let times: Vec<_> = case.people.iter().map(|it| it.time.map(|it| it.to_string())).collect();
        assert_eq!(times, [Some("2026-10-30".into()), Some("2026-11-02".into()), None], "{header}");
    }
    assert_eq!(problems(list("id,Month,Day\na,10,30\nb,11,2\n")), "year");
    let monthless = list("id,Year,Month,Day\na,2026,10,30\nb,2026,,2\n").unwrap_err();
    assert!(monthless.problems[0].message.contains("\"2 ? 2026\" (line 3)"), "{monthless:?}");
    let born = list("id,Birth year,Birth month,Day\na,1990,10,30\nb,1985,11,2\n").unwrap();
    assert_eq!(born.people[0].time.unwrap().to_string(), "30");
}

#[test]
fn whoever_heard_most_days_ago_is_first() {
    for (heading, expected) in [
        ("Onset (days ago)", ["-9", "0"]),
        ("Days since heard", ["-9", "0"]),
        ("Onset (days since first onset)", ["9", "0"]),
        ("Days since outbreak onset", ["9", "0"]),
        ("Days since the party", ["9", "0"]),
    ] {
        let chosen = json!({"people": {"roles": {"2": "time"}}});
        let case = read(&format!("id,{heading}\na,9\nb,0\n"), "", "", chosen).unwrap();
        let times: Vec<_> = case.people.iter().map(|it| it.time.unwrap().to_string()).collect();
        assert_eq!(times, expected, "{heading}");
    }
    for heading in ["Onset (days ago)", "Heard (days ago)"] {
        let case = list(&format!("id,{heading}\na,9\nb,0\n")).unwrap();
        assert_warned(&case, "counts back from now");
    }
}
