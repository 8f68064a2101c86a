//! What the columns of a line list are taken for.

use serde_json::json;

use crate::case_support::{
    answers, assert_warned, list, people, problems, read, roles, with_first_choices,
};
use crate::support::outline;

#[test]
fn epicontacts() {
    let listed = "\"\",\"case_id\",\"generation\",\"date_of_infection\",\"date_of_onset\",\"date_of_outcome\",\"outcome\",\"gender\"\n\
        \"1\",\"d1fafd\",0,NA,2014-04-07,2014-04-19,NA,\"f\"\n\
        \"2\",\"53371b\",1,2014-04-09,2014-04-15,NA,\"Death\",\"m\"\n\
        \"3\",\"f5c3d8\",1,2014-04-18,2014-04-21,2014-04-30,\"Recover\",\"f\"\n";
    let contacts = "\"\",\"infector\",\"case_id\",\"source\"\n\"2\",\"d1fafd\",\"53371b\",\"other\"\n\"3\",\"cac51e\",\"f5c3d8\",\"funeral\"\n";
    assert_eq!(problems(read(listed, contacts, "", json!({}))), "people.roles");
    let case = with_first_choices(listed, contacts, "");
    assert_eq!(roles(&case), "case_id:id date_of_onset:time infector:to case_id:from");
    assert_eq!(outline(&case.graph), "53371b~d1fafd | cac51e~f5c3d8");
}

#[test]
fn go_data() {
    let token = "LNG_REFERENCE_DATA_CATEGORY_CASE_CLASSIFICATION";
    let listed = format!(
        "id,visualId,dateOfReporting,firstName,lastName,dob,classification,dateOfOnset,isDateOfOnsetApproximate,deleted\n\
         c498a75c,CASE-1,2020-06-08T00:00:00.000Z,Ann,Lee,1980-01-01T00:00:00.000Z,{token}_CONFIRMED,2020-06-01T00:00:00.000Z,false,false\n\
         5a891dab,CASE-2,2020-06-09T00:00:00.000Z,Bo,Day,,{token}_SUSPECT,2020-06-05T00:00:00.000Z,true,false\n\
         cf356e61,CASE-3,2020-06-09T00:00:00.000Z,Cy,Wu,,{token}_NOT_A_CASE_DISCARDED,,false,false\n"
    );
    let contacts = "id,sourcePerson.visualId,sourcePerson.gender,targetPerson.visualId,targetPerson.gender\n\
        r1,CASE-1,Female,CASE-2,Male\nr2,CASE-2,Male,CONTACT-9,Female\n";
    let case = read(&listed, contacts, "", json!({})).unwrap();
    assert_eq!(
        people(&case),
        "CASE-1 infected 2020-06-01 | CASE-2 infected 2020-06-05 | CASE-3 healthy"
    );
    assert!(
        outline(&case.graph)
            .starts_with("CASE-1~CASE-2 | CASE-2~CONTACT-9 | CASE-3 | CASE-1=Ann Lee")
    );
    assert_warned(&case, "Suspected or possible cases, which count as having it: 1");
}

#[test]
fn sormas() {
    let listed = "CaseData;CaseData;Person;Person;CaseData;CaseData;CaseData;Symptoms;CaseData\n\
        id;uuid;person.firstName;person.lastName;caseClassification;investigationStatus;reportDate;symptoms.onsetDate;outcome\n\
        ##Id;Case ID;First name;Last name;Case classification;Investigation status;Date of report;Date of symptom onset;Outcome\n\
        71;QW3RT-1;Ann;Lee;Confirmed case with no symptoms;Investigation done;6/21/2020;6/1/2020;Recovered\n\
        72;AS5DF-2;Bo;Day;Not yet classified;Investigation pending;6/22/2020;;No Outcome Yet\n\
        73;ZX7CV-3;Cy;Wu;Not a case;Investigation discarded;6/22/2020;;No Outcome Yet\n";
    let contacts = "Contact;Contact;Person;Person\nuuid;sourceCaseUuid;person.firstName;person.lastName\n\
        ##Contact ID;Source case ID;First name;Last name\nCT1-AA;QW3RT-1;Bo;Day\nCT2-BB;QW3RT-1;Di;Ho\n";
    for contacts in [contacts, &contacts.replace("sourceCaseUuid", "caze")] {
        let case = read(listed, contacts, "", json!({})).unwrap();
        assert_eq!(
            people(&case),
            "QW3RT-1 infected 2020-06-01 | AS5DF-2 unknown | ZX7CV-3 healthy"
        );
        assert!(outline(&case.graph).starts_with("AS5DF-2~QW3RT-1 | CT2-BB~QW3RT-1 | ZX7CV-3"));
    }
}

#[test]
fn microbetrace() {
    let listed = "index,_id,seq,Collection_Date,Date of symptom onset Date,Date symptoms resolved,State,Zip_code,cluster,degree,visible\n\
        0,MZ1,agat,7/20/2021,7/2/2021,7/25/2021,Georgia,30301,0,1,true\n1,MZ2,agtt,7/21/2021,7/5/2021,7/28/2021,Texas,73301,0,1,true\n";
    let contacts = "source,target,Contact type,,Exposure\nMZ1,MZ2,sports team,,high\n";
    let case = read(listed, contacts, "", json!({})).unwrap();
    assert_eq!(people(&case), "MZ1 infected 2021-07-02 | MZ2 infected 2021-07-05");
}

#[test]
fn home_made_sheets() {
    let same = [
        "Who has heard it\n\nNo.,Employee,Heard?,When,Who told you?\n1,Ann Lee,yes,Day 1,\n2,Bo Day,yes,Day 2,Ann Lee\nTotal,,2\n",
        "First name\tLast name\tHeard\tDay\tHeard from\nAnn\tLee\t✓\t1\t-\nBo\tDay\t✓\t2\tann lee\n\nUpdated: last Friday\n",
        "\"name\" \"state\" \"t\" \"parent\"\n\"Ann Lee\" \"I\" 1 NA\n\"Bo Day\" \"I\" 2 \"Ann Lee\"\n",
        r#"[{"name":"Ann Lee","infected":true,"time":1},{"name":"Bo Day","infected":true,"time":2,"told_by":"Ann Lee"}]"#,
    ];
    for file in same {
        let case = list(file).unwrap_or_else(|refusal| panic!("{file}: {:?}", refusal.problems));
        assert_eq!(people(&case), "Ann Lee infected 1 | Bo Day infected 2", "{file}");
        assert_eq!(answers(&case), "Bo Day<Ann Lee", "{file}");
    }
    assert_eq!(answers(&list("case,infector\n#1,\n#2,#1\n").unwrap()), "#2<#1");
}

#[test]
fn values_decide_where_headings_say_nothing() {
    let listed =
        "Wer,Lage,Seit,Durch\nAnn,positiv,2026-11-03,\nBo,negativ,,\nCy,positiv,2026-11-05,Ann\n";
    assert_eq!(problems(list(listed)), "people.roles");
    let case = with_first_choices(listed, "", "");
    assert_eq!(roles(&case), "Wer:id Lage:status Seit:time Durch:teller");
    assert_warned(&case, "\"Seit\" was taken for when");
    assert_eq!(
        people(&list("Ann,case,2026-11-03\nBo,contact,\n").unwrap()),
        "Ann infected 2026-11-03 | Bo healthy"
    );
}

#[test]
fn the_words_of_a_status() {
    let words = "confirmed,probable,suspect,discarded,not a case,negative,not detected,contact,not heard,unknown,,R,I,S";
    let rows: String =
        words.split(',').enumerate().map(|(at, word)| format!("p{at},{word}\n")).collect();
    let states: Vec<_> =
        list(&format!("id,status\n{rows}")).unwrap().people.iter().map(|it| it.state).collect();
    let expected = "infected infected infected healthy healthy healthy healthy healthy healthy unknown unknown recovered active healthy";
    assert_eq!(json!(states), json!(expected.split(' ').collect::<Vec<_>>()));

    let odd = "id,status\na,Suspect\nb,Cleared\nc,CLEARED\nd,\ne,heard?\n";
    assert_eq!(problems(list(odd)), "statuses Cleared,heard?");
    let meanings = json!({"statuses": {"cleared": "healthy", "heard?": "active", "suspect": "unknown", "": "healthy"}});
    assert_eq!(
        people(&read(odd, "", "", meanings).unwrap()),
        "a unknown | b healthy | c healthy | d healthy | e active"
    );
    assert_eq!(problems(list("id,status\na,negative\n")), "statuses");
}

#[test]
fn a_column_that_could_be_a_status_is_asked_about() {
    let symptoms = "id,fever\na,yes\nb,no\n";
    assert_eq!(problems(list(symptoms)), "people.roles");
    assert_eq!(people(&with_first_choices(symptoms, "", "")), "a infected | b infected");
    for (listed, expected) in [
        ("id,Knows the rumour?\na,Y\nb,N\n", "a infected | b healthy"),
        ("id,Didn't hear\na,N\nb,Y\n", "a infected | b healthy"),
        (
            "id,vegan,covid,day\na,N,Y,1\nb,Y,N,\nc,Y,Y,2\n",
            "a infected 1 | b healthy | c infected 2",
        ),
        ("id,fever,day\na,Y,1\nb,N,2\n", "a infected 1 | b infected 2"),
    ] {
        assert_eq!(people(&with_first_choices(listed, "", "")), expected);
    }
    let rivals = "id,lab,classification\na,negative,probable\nb,positive,confirmed\n";
    assert_eq!(roles(&with_first_choices(rivals, "", "")), "id:id classification:status");
}

#[test]
fn any_column_can_be_reassigned() {
    let listed = "id,alias,status,sick,onset,seen,infector\na,x,case,no,1,5,\nb,y,case,yes,2,6,a\n";
    let with = |roles| read(listed, "", "", json!({"people": {"roles": roles}}));
    let moved = with(
        json!({"2": "id", "id": "name", "sick": "status", "seen": "time", "infector": "contact"}),
    )
    .unwrap();
    assert_eq!(
        (people(&moved).as_str(), answers(&moved).as_str()),
        ("x healthy | y infected 6", "")
    );
    assert_eq!(outline(&moved.graph), "x~y | x=a | y=b");
    assert_eq!(
        roles(&with(json!({"sick": "none", "onset": "none"})).unwrap()),
        "id:id status:status infector:teller"
    );
    assert_eq!(problems(with(json!({"sick": "none", "age": "time"}))), "people.roles");
    assert_eq!(problems(with(json!({"sick": "none", "seen": "weight"}))), "people.roles seen");
    assert_eq!(problems(with(json!({"sick": "status", "status": "status"}))), "people.roles");
}

#[test]
fn rows_that_cannot_be_right_are_named() {
    assert_eq!(problems(list("id,status\na,case\nb,case\na,contact\n")), "fault [4]");
    assert_eq!(problems(list("name,status\nLee, Ann,case\nBo,case\n")), "fault [2] | statuses Ann");
    assert_eq!(problems(list("id,status\n1.23457E+17,case\n2,case\n")), "fault [2]");
    let repeated = list("id,infector\na,\nb,\nc,a\nc,b\n").unwrap();
    assert_eq!((repeated.people.len(), answers(&repeated).as_str()), (3, "c<a/b"));
}

/// Ann and Bo have it, and Cy and Di do not, if the column is read rightly.
fn four_people(heading: &str, cells: &str) -> String {
    let rows = ["Ann", "Bo", "Cy", "Di"].iter().zip(cells.split('|'));
    format!("name;{heading}\n{}", rows.map(|(a, b)| format!("{a};{b}\n")).collect::<String>())
}

#[test]
fn unknown_words_do_not_hide_a_status() {
    for (heading, cells) in [
        ("Final status", "Open|Open|Closed|Closed"),
        ("Case status code", "C|C|N|N"),
        ("Category", "Primary|Secondary|Cleared|Cleared"),
        ("Lab", "virus detected|virus detected|virus not detected|virus not detected"),
        ("PCR", "+|+|-|-"),
    ] {
        assert_eq!(problems(list(&four_people(heading, cells))), "people.roles", "{heading}");
    }
    assert_eq!(problems(list(&four_people("状态", "确诊|确诊|排除|排除"))), "statuses 确诊,排除");
    for (heading, cells) in [("Marital status", "single|single|wed|wed"), ("Site", "A|A|B|B")] {
        assert_eq!(problems(list(&four_people(heading, cells))), "none", "{heading}");
    }
}

#[test]
fn a_yes_under_a_heading_that_denies_clears_a_person() {
    let expected = "Ann infected | Bo infected | Cy healthy | Di healthy";
    for (heading, cells) in [
        ("Heard nothing", "no|no|yes|yes"),
        ("Not infected", "0|0|1|1"),
        ("Healthy", "N|N|Y|Y"),
        ("Ruled out", "||x|x"),
    ] {
        let case = with_first_choices(&four_people(heading, cells), "", "");
        assert_eq!(people(&case), expected, "{heading}");
    }
    for heading in ["Heard or not", "Heard/not heard", "Positive/negative"] {
        let chosen = json!({"people": {"roles": {"2": "status"}}});
        let case = read(&four_people(heading, "yes|yes|no|no"), "", "", chosen).unwrap();
        assert_eq!(people(&case), expected, "{heading}");
    }
    let overruled = "id,status,excluded\na,confirmed,no\nb,confirmed,yes\n";
    assert_eq!(problems(list(overruled)), "people.roles");
}

#[test]
fn a_column_of_other_people_is_asked_about_and_is_no_id() {
    for (heading, cells) in [("Via", ["", "Ann", "Bo"]), ("Infected", ["Bo Day", "Cy Wu", ""])] {
        let [a, b, c] = cells;
        let listed = format!("name,{heading}\nAnn Lee,{a}\nBo Day,{b}\nCy Wu,{c}\n");
        let refusal = list(&listed).unwrap_err();
        assert!(refusal.problems[0].message.contains("names other people"), "{heading}");
        assert_eq!(refusal.problems.len(), 1, "{heading}");
    }
    assert_eq!(problems(list("name,called\nAnn Lee,Ann\nBo Day,Bo\n")), "none");
}

#[test]
fn a_header_that_starts_with_a_hash_may_have_a_title() {
    let listed = "Inquiry,,,\n,,,\n#,Name,Status,Who from\n1,Ann,Heard,\n2,Bo,Heard,Ann\n";
    assert_eq!(roles(&list(listed).unwrap()), "Name:name Status:status Who from:teller");
}

#[test]
fn a_column_of_dates_is_used_or_named() {
    for heading in ["Symptom start date", "Start of symptoms"] {
        let case = list(&format!("id,{heading}\na,2026-11-03\n")).unwrap();
        assert_eq!(people(&case), "a infected 2026-11-03", "{heading}");
    }
    for (heading, cell) in
        [("Start date", "2026-11-03"), ("When", "Monday"), ("Days since heard", "5")]
    {
        let case = list(&format!("id,{heading}\na,{cell}\n")).unwrap();
        assert_eq!(people(&case), "a infected");
        assert_warned(&case, &format!("choose it: \"{heading}\""));
    }
}

#[test]
fn a_staff_list_of_active_people_does_not_make_them_all_cases() {
    let listed = "name,Status,Heard\nAnn,Active,yes\nBo,Active,no\n";
    assert_eq!(problems(list(listed)), "people.roles");
    assert_eq!(people(&with_first_choices(listed, "", "")), "Ann infected | Bo healthy");
    let other = "name,Status,Rumour\nAnn,Active,yes\nBo,Active,no\n";
    assert_eq!(problems(list(other)), "people.roles");
    assert_eq!(problems(list("name,Status\nAnn,Active\nBo,Active\n")), "none");
}

#[test]
fn a_column_of_listeners_is_not_offered_first_as_the_tellers() {
    for heading in ["Who they told", "Who did they tell?", "Secondary cases", "Source of"] {
        let listed =
            format!("name,{heading}\nAnn Lee,Bo Day; Cy Wu\nBo Day,Di Fox\nCy Wu,\nDi Fox,\n");
        let case = with_first_choices(&listed, "", "");
        assert_eq!(roles(&case), format!("name:name {heading}:contact"));
    }
}

#[test]
fn a_bare_number_among_names_makes_no_new_teller() {
    assert_eq!(problems(list("name,told by\nAnn Lee,\nBo Day,1\nCy Wu,2\n")), "names 1,2");
    assert_eq!(problems(list("id,name,told by\n2,Ann Lee,1\n3,Bo Day,2\n")), "none");
}
