//! A line list with its contacts and answers, as a whole.

use serde_json::json;
use whotold_core::error::{Code, Error};
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;
use whotold_formats::{CaseFile, CaseFiles, CaseOptions, Others, PersonState, read_case};

use crate::case_support::{
    answers, assert_warned, list, people, problems, read, read_files, roles, with_first_choices,
};
use crate::support::{
    FIXTURES, input, limited, outline, sheet, ties, workbook, workbook_parts, zip,
};

#[test]
fn an_office_s_own_sheets_are_read_in_one_step() {
    let case =
        read_files(input("office-people.csv"), Some(input("office-contacts.csv")), None, json!({}))
            .unwrap();
    let count = |state| case.people.iter().filter(|person| person.state == state).count();
    assert_eq!(
        [PersonState::Infected, PersonState::Healthy, PersonState::Unknown].map(count),
        [9, 3, 3]
    );
    assert_eq!(case.people.iter().filter(|person| person.time.is_some()).count(), 8);
    assert!(people(&case).contains("Carlos Ruiz infected 2026-11-02"));
    assert_eq!(
        answers(&case),
        "Tom Becker<Maria Garcia | Priya Nair<Maria Garcia | Sean O'Brien<Declined | Li Wei<Tom Becker | \
         Dave Kim<Sean O'Brien | Anna Kowalski<Sean O'Brien/Dave Kim | Jack Turner<Li Wei | Carlos Ruiz<Declined"
    );
    assert_eq!((case.graph.node_count(), case.graph.edge_count()), (16, 22));
    assert!(ties(&case.graph).contains("Maria Garcia~Tom Becker:7 |"));
    assert_eq!(
        roles(&case),
        "Name:name Status:status Date heard:time Told by:teller Employee:from Talks to:to How often:weight"
    );

    let report = &case.report;
    assert!(report.dates.as_ref().unwrap().reason.contains("20/10/2026"));
    let matched: Vec<_> =
        report.matches.iter().map(|it| format!("{}:{}", it.written, it.id)).collect();
    assert_eq!(matched, ["Zoë Müller:Zoe Muller", "tom becker:Tom Becker", "Maria:Maria Garcia"]);
    let others = report.others.as_ref().unwrap();
    assert_eq!(
        (case.others, &others.examples[..]),
        (Others::Unknown, &["Fatima Khan".to_owned()][..])
    );
    assert_eq!(
        json!(report.statuses[1]),
        json!({"word": "Not heard", "count": 3, "state": "healthy"})
    );
    assert_eq!(report.frequency_weights["2-3 times a week"], 2.5);
}

#[test]
fn a_case_with_no_contact_is_kept_and_named() {
    let case =
        read_files(input("unlinked-cases.csv"), Some(input("chain.csv")), None, json!({})).unwrap();
    assert_eq!(people(&case), "Ada infected | Ben infected | Yan infected | Zed infected");
    assert_eq!(
        (case.report.without_contacts, case.others),
        (vec!["Yan".to_owned(), "Zed".to_owned()], Others::Healthy)
    );
    let chosen = read("id\nAda\n", "Ada Ben\n", "", json!({"others": "unknown"})).unwrap();
    assert_eq!(chosen.others, Others::Unknown);
}

#[test]
fn contacts_may_be_in_any_format_and_are_links_only() {
    for (format, contacts, _) in
        FIXTURES.into_iter().filter(|(_, _, outline)| outline.contains("ann"))
    {
        let case = read("name,status\nann,case\nzoë,case\n", contacts, "", json!({})).unwrap();
        let degree = |id| case.graph.adjacency().neighbors(case.graph.find(id).unwrap()).len();
        assert_eq!(
            (case.graph.node_count(), degree("ann"), degree("zoë")),
            (4, 2, 1),
            "{format:?}"
        );
        assert!(case.answers.is_empty());
    }
}

#[test]
fn a_teller_becomes_a_contact_that_fits_the_others() {
    let listed = "id,told by\na,\nb,a\nc,b\nd,x\n";
    let case = read(
        listed,
        "digraph { a -> b [weight=4]; c -> b [weight=2]; c -> d [weight=9] }",
        "",
        json!({}),
    )
    .unwrap();
    assert_eq!(ties(&case.graph), "a>b:4 | b>c:4 | c>b:2 | c>d:9 | x>d:4");
    assert_eq!(json!(case.report.added_contacts), json!([["b", "c"], ["x", "d"]]));
    assert_eq!(case.report.added_people, ["x"]);
    assert!(people(&case).ends_with("d infected | x unknown"));
    assert_eq!(ties(&list(listed).unwrap().graph), "a~b | b~c | d~x");
}

#[test]
fn a_healthy_person_s_time_and_teller_are_reported_and_not_used() {
    let case = list("id,status,day,infector\na,case,1,\nb,contact,2,a\nc,case,3,b\n").unwrap();
    assert_eq!(people(&case), "a infected 1 | b healthy | c infected 3");
    assert_eq!((answers(&case), outline(&case.graph)), ("c<b".to_owned(), "a~b | b~c".to_owned()));
    for part in [
        "their times were not used: \"b\" (line 3)",
        "became contacts and no answers",
        "named as tellers",
    ] {
        assert_warned(&case, part);
    }
}

#[test]
fn answers_of_every_type() {
    let listed = "id,told by\na,\nb,a\nc,\n";
    let long = "type,person,answer\nidentity,A,no\ndirection,b,a\ndirection,c,an outsider\ndirection,a,nobody\n\
        time,c,2026-11-03 09:30\nstate,d,yes\ndirection,c,\n";
    let case = read(listed, "", long, json!({})).unwrap();
    assert_eq!(
        answers(&case),
        "b<a | a Identity(Some(false)) | c<Outsider | a<Nobody | c at 2026-11-03T09:30:00 | d State(Some(true)) | c<Declined"
    );
    assert_warned(&case, "counted once");
    let of = |file| answers(&read("id\na\nb\n", "", file, json!({})).unwrap());
    assert_eq!(of("from,to\na,b\n"), "b<a");
    assert_eq!(
        of("Name,Did you start it?,Who told you?,When did you hear?\nb,,me,4\n"),
        "b Identity(Some(true)) | b at 4"
    );
    assert_eq!(answers(&with_first_choices("id\na\nb\n", "", "giver,taker\na,b\n")), "b<a");
    let bad = "type,node,answer\nguess,a,no\nidentity,b,perhaps\nidentity,,no\n";
    assert_eq!(
        problems(read("id\na\nb\n", "", bad, json!({}))),
        "fault [2] | fault [4] | fault [3]"
    );
}

#[test]
fn all_problems_come_in_one_reply_with_the_report() {
    let listed = "name,status,date,told by\nAnn Lee,heard,03/11/2026,\nAnn Day,gone,soon,Ann\n,heard,,\n\
        Bo,cleared,04/11/2026,someone at lunch\n";
    let refusal = read(listed, "from,to\nBo,NA\n", "", json!({})).unwrap_err();
    assert_eq!(
        refusal.report.files.iter().map(|file| file.columns.len()).collect::<Vec<_>>(),
        [4, 2]
    );
    assert_eq!(
        problems(Err(refusal.clone())),
        "contacts.na | fault [4] | statuses gone,cleared | date_order | fault [3] | names Ann | names someone at lunch"
    );
    let error = Error::from(refusal);
    assert_eq!(error.code, Code::UnreadableFile);
    assert_eq!(
        error.extra.unwrap()["import"]["statuses"][1],
        json!({"word": "gone", "count": 1, "state": null})
    );
    assert_eq!(
        Error::from(list("id,status\na,case\nb,x1\n").unwrap_err()).code,
        Code::AmbiguousFile
    );
}

#[test]
fn questions_about_the_contacts_come_as_choices() {
    let contacts = "p,q,r\na,b,c\nb,c,a\nc,a,b\n";
    assert_eq!(
        problems(read("id\na\n", contacts, "", json!({"contacts": {"header": true}}))),
        "contacts.roles"
    );
    let assigned = |roles| {
        outline(
            &read(
                "id\na\n",
                "p,q,r,n\na,b,d,2\nb,c,a,3\n",
                "",
                json!({"contacts": {"roles": roles}}),
            )
            .unwrap()
            .graph,
        )
    };
    assert_eq!(assigned(json!({"p": "from", "r": "to"})), "a~b | a~d");
    assert_eq!(assigned(json!({"p": "from", "r": "none"})), "a~b | b~c");
    assert_eq!(problems(read("id\na\n", "x y\ny z\n", "", json!({}))), "people.roles");
    let words = json!({"frequencies": {"a lot": 9, "daily": 5}});
    assert_eq!(
        ties(&read("id\na\n", "from,to,meets\na,b,A lot\nb,c,daily\n", "", words).unwrap().graph),
        "a~b:9 | b~c:5"
    );
}

#[test]
fn a_first_row_that_may_be_a_heading_is_asked_about() {
    assert_eq!(problems(read("Kunde\na\nb\n", "a b\n", "", json!({}))), "people.header");
    assert_eq!(people(&with_first_choices("Kunde\na\n", "a b\n", "")), "a infected");
}

#[test]
fn one_workbook_may_hold_all_three() {
    let sheets = [
        ("Contacts", sheet("from,to\na,b\nb,c")),
        ("Sheet1", sheet("name,heard\na,x\nb,x\nc,")),
        ("Answers", sheet("name,told by\nb,a")),
    ];
    let sheets = sheets.each_ref().map(|(name, rows)| (*name, rows.as_str()));
    let case = read_files(workbook(&sheets), None, None, json!({})).unwrap();
    assert_eq!(
        (people(&case).as_str(), answers(&case).as_str()),
        ("a infected | b infected | c healthy", "b<a")
    );
    assert_eq!(outline(&case.graph), "a~b | b~c");
}

#[test]
fn a_sheet_that_only_has_the_name_can_be_left_out() {
    let file =
        workbook(&[("Cases", &sheet("id,sex\na,f")), ("Contacts", &sheet("id,sex\nb,m\nc,f"))]);
    assert_eq!(
        problems(read_files(file.clone(), None, None, json!({}))),
        "contacts.roles | contacts.sheet"
    );
    let case = read_files(file, None, None, json!({"contacts": {"sheet": "none"}})).unwrap();
    assert_eq!(people(&case), "a infected");
}

#[test]
fn hidden_and_deleted_rows_are_asked_about() {
    let rows = sheet("id,infector\na,") + &sheet("b,a").replace("<row>", r#"<row hidden="1">"#);
    let file = zip(&workbook_parts(&[("S", &rows)], ""));
    assert_eq!(problems(read_files(file.clone(), None, None, json!({}))), "people.hidden");
    assert_eq!(
        read_files(file, None, None, json!({"people": {"hidden": "keep"}})).unwrap().people.len(),
        2
    );
    assert_eq!(people(&with_first_choices("id,deleted\na,FALSE\nb,TRUE\n", "", "")), "a infected");
}

#[test]
fn groups_become_contacts_on_request() {
    let listed = "id,family,class\na,1,0\nb,1,0\nc,2,0\nd,2,7\ne,,7\n";
    assert_eq!(list(listed).unwrap().report.suggested_groups, ["family", "class"]);
    let of = |options| ties(&read(listed, "", "", options).unwrap().graph);
    assert_eq!(
        of(json!({"people": {"roles": {"family": "group", "class": "group"}}})),
        "a~b | c~d | d~e"
    );
    let weighed =
        json!({"groups": {"family": {"weight": 5}, "class": {"weight": 1, "except": ["7"]}}});
    assert_eq!(of(weighed), "a~b:6 | a~c:1 | b~c:1 | c~d:5");
    assert_eq!(
        problems(read(listed, "", "", json!({"groups": {"family": {"weight": -1}}}))),
        "fault []"
    );
}

#[test]
fn several_outbreaks_in_one_list_stay_apart() {
    let listed = "tree,case,infector\nA,0,\nA,1,0\nB,0,1\nB,1,\n";
    assert_eq!(answers(&list(listed).unwrap()), "A/1<A/0 | B/0<B/1");
    assert_eq!(
        answers(&read(listed, "", "", json!({"people": {"keep": "tree=B"}})).unwrap()),
        "0<1"
    );
}

#[test]
fn limits_and_a_stop_are_kept() {
    let code = |text: &str, limits: &Limits, stop: &Stop| {
        let files = CaseFiles {
            people: CaseFile { name: None, bytes: text.into() },
            ..CaseFiles::default()
        };
        Error::from(read_case(files, &CaseOptions::default(), limits, stop).unwrap_err()).code
    };
    let (listed, stop) = ("id,infector\na,\nb,a\nc,b\n", Stop::default());
    let lows: [fn(&mut Limits); 3] =
        [|it| it.infected = 2, |it| it.answers = 1, |it| it.graph_edges = 1];
    for lower in lows {
        assert_eq!(code(listed, &limited(lower), &stop), Code::LimitExceeded);
    }
    assert_eq!(code("", &Limits::default(), &stop), Code::UnreadableFile);
    stop.request();
    assert_eq!(code(listed, &Limits::default(), &stop), Code::Stopped);
}
