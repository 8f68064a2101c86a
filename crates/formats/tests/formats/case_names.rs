//! Which names in a case's files stand for one person.

use serde_json::{Value, json};

use crate::case_support::{answers, assert_warned, list, problems, read, with_first_choices};
use crate::support::{check_with, outline};

const STAFF: &str = "name\ttold by\nMaria García\t\nTom Becker\t\nTom Day\t\nLi Wei\t";

/// What Li Wei's cell for a teller becomes; or the problems.
fn teller(cell: &str, names: &str) -> String {
    let names: Value = serde_json::from_str(&format!("{{{names}}}")).unwrap();
    match read(&format!("{STAFF}{cell}\n"), "", "", json!({"names": names})) {
        Ok(case) => answers(&case).trim_start_matches("Li Wei").to_owned(),
        refused => problems(refused),
    }
}

#[test]
fn a_teller_is_matched_where_only_one_person_fits() {
    let spellings = [
        "maria  GARCIA",
        "MariaGarcia",
        "Maria",
        "M. García",
        "García, Maria",
        "probably Maria",
        "Maria?",
        "Maria (at lunch)",
    ];
    check_with(teller, &spellings.map(|cell| (cell, "", "<Maria García")));
    for cell in spellings {
        let matches = list(&format!("{STAFF}{cell}\n")).unwrap().report.matches;
        assert!(matches.iter().any(|it| it.id == "Maria García"), "{cell} is not reported");
    }
}

#[test]
fn a_teller_who_could_be_several_or_none_is_asked_about() {
    check_with(
        teller,
        &[
            ("Tom", "", "names Tom"),
            ("Tom", r#""Tom":{"same_as":"Tom Day"}"#, "<Tom Day"),
            ("Tom Beker", "", "names Tom Beker"),
            ("Tom Beker", r#""Tom Beker":"separate""#, "<Tom Beker"),
            ("Maria", r#""Maria":"separate""#, "<Maria"),
            ("my sister", "", "names my sister"),
            ("my sister", r#""my sister":"outsider""#, "<Outsider"),
            ("Maria or someone else", "", "names Maria or someone else"),
            ("Zed Young", "", "<Zed Young"),
        ],
    );
    assert_eq!(
        answers(&with_first_choices(&format!("{STAFF}Tom Beker\n"), "", "")),
        "Li Wei<Tom Becker"
    );
}

#[test]
fn alternatives_and_words_are_no_people() {
    check_with(
        teller,
        &[
            ("Maria or Tom Day", "", "<Maria García/Tom Day"),
            ("either Becker or Day", "", "<Tom Becker/Tom Day"),
            ("Tom Day / Tom Becker; Maria", "", "<Tom Day/Tom Becker/Maria García"),
            ("can't remember", "", "<Declined"),
            ("No one", "", "<Nobody"),
            ("Li Wei", "", "<Nobody"),
            ("social media", "", "<Outsider"),
            ("N/A", "", ""),
            ("0", "", ""),
        ],
    );
}

#[test]
fn the_contacts_are_matched_to_the_list() {
    let graph = |people: &str, contacts: &str| match read(
        people,
        &format!("from,to\n{contacts}"),
        "",
        json!({}),
    ) {
        Ok(case) => outline(&case.graph),
        refused => problems(refused),
    };
    check_with(
        graph,
        &[
            ("id\n007\n", "7,8\n", "007~8"),
            (
                "id,name\n1,Ann Lee\n2,Bo Day\n",
                "ann lee,\"Day, Bo\"\n",
                "1~2 | 1=Ann Lee | 2=Bo Day",
            ),
            ("name\nAnn\nBo Day\n", "Ann Lee,Bo\n", "Ann~Bo Day"),
            ("name\nAnn\nBo\n", "Ann,Ann Lee\nAnn,Bo\n", "Ann~Ann Lee | Ann~Bo"),
            ("name\nAnn\n", "Ann,Zoë\nzoe,Cy\n", "Ann~Zoë | Cy~Zoë"),
            ("name\nAnn\nBo\n", "Ann Lee,Bo\nAnn Day,Bo\n", "names Ann Lee | names Ann Day"),
            ("name\nAnn Lee\nBo\n", "Ann Lee,Bo\nAnn,Cy\n", "names Ann"),
            ("name\nTom Becker\nBo\n", "Tom Beker,Bo\n", "names Tom Beker"),
            ("id,name\n1,Al Wu\n2,Al Wu\n", "Al Wu,1\n", "names Al Wu"),
            ("id\nP10\nP11\n", "P10,P12\n", "P10~P12 | P11"),
        ],
    );
    let near = read("name\nTom Becker\n", "from,to\nTom Becker,Al\nTom Beker,Bo\n", "", json!({}))
        .unwrap();
    assert_warned(&near, "Tom Beker and Tom Becker");
    let refused =
        read("name\nAda\n", "from,to\nAda,ada\n", "", json!({"names": {"ada": "separate"}}));
    assert_eq!(outline(&refused.unwrap().graph), "Ada~ada");
}

#[test]
fn two_rows_that_look_alike_are_asked_about() {
    let listed = "name,day\nZoë,3\nzoe,\n";
    assert_eq!(problems(list(listed)), "names zoe");
    assert_eq!(with_first_choices(listed, "", "").people.len(), 1);
    assert_eq!(
        read(listed, "", "", json!({"names": {"zoe": "separate"}})).unwrap().people.len(),
        2
    );
}

#[test]
fn a_place_or_a_channel_is_not_made_a_person() {
    for cell in ["Lift", "WhatsApp group", "car park"] {
        assert_eq!(problems(list(&format!("{STAFF}{cell}"))), format!("names {cell}"));
    }
    assert_eq!(problems(list("id,infector\nC1,Bats\nC2,C1\n")), "names Bats");
    assert_eq!(answers(&list("id,infector\nC1,C9\nC2,C1\n").unwrap()), "C1<C9 | C2<C1");
    assert_eq!(answers(&list(&format!("{STAFF}Eve Lund")).unwrap()), "Li Wei<Eve Lund");
}

#[test]
fn a_second_teller_in_brackets_is_kept() {
    let case = list(&format!("{STAFF}Tom Day (or Maria)")).unwrap();
    assert_eq!(answers(&case), "Li Wei<Tom Day/Maria García");
}
