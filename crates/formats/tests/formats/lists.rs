//! Infected lists and tables of answers.

use whotold_core::limits::Limits;
use whotold_core::stop::Stop;
use whotold_formats::{ListedAnswer, Statement, Teller, read_answers, read_node_list};

use crate::support::{check_with, input, options, refusal, sheet, workbook};

fn is_node(name: &str) -> bool {
    ["Ann", "Ann Lee", "Bo", "Cy", "Day, Di", "Zoë", "0", "1", "2", "3", "30"].contains(&name)
}

fn nodes_in(file: impl AsRef<[u8]>, query: &str) -> String {
    let limits = crate::support::limited(|limits| limits.infected = 4);
    let read =
        read_node_list(file.as_ref().into(), &options(query), &is_node, &limits, &Stop::default());
    match read {
        Ok(nodes) => nodes.into_iter().map(|node| node.id).collect::<Vec<_>>().join("|"),
        Err(error) => refusal(&error),
    }
}

fn answers_in(file: impl AsRef<[u8]>, query: &str) -> String {
    let limits = crate::support::limited(|limits| limits.answers = 4);
    let read =
        read_answers(file.as_ref().into(), &options(query), &is_node, &limits, &Stop::default());
    let short = |ListedAnswer { line, node, said }| match said {
        Statement::Identity(answer) => {
            format!("{line}:{node}={}", answer.map_or("?".into(), |a| a.to_string()))
        }
        Statement::Direction(Teller::Person(id)) => format!("{line}:{node}>{id}"),
        Statement::Direction(Teller::Declined) => format!("{line}:{node}>?"),
        Statement::Direction(other) => format!("{line}:{node}>{other:?}"),
        Statement::Time(time) => {
            format!("{line}:{node}@{}", time.map_or("?".into(), |it| it.to_string()))
        }
        Statement::State(heard) => format!("{line}:{node}!{heard:?}"),
    };
    read.map_or_else(
        |e| refusal(&e),
        |all| all.into_iter().map(short).collect::<Vec<_>>().join(" "),
    )
}

#[test]
fn a_column_of_names() {
    check_with(
        |file, query| nodes_in(file, query),
        &[
            ("Ann\nBo\n", "", "Ann|Bo"),
            ("\u{feff}Name\r\n Ann Lee \r\n\r\nBo\r\n", "", "Ann Lee|Bo"),
            ("Ann Lee\nDay, Di\nZoe\u{308}\n", "", "Ann Lee|Day, Di|Zoë"),
            ("Who has heard it\n\ninfected\nAnn\nBoo\n", "", "Ann|Boo"),
            ("name\nAnne\nBo\n", "", "Anne|Bo"),
            ("1\n2.0\n", "", "1|2"),
            (",0\n0,2\n1,3\n", "", "2|3"),
            ("1, 2, 3\n", "", "1|2|3"),
            ("Ann Bo Cy", "", "Ann|Bo|Cy"),
            ("Ann, Bo\nCy, Zoë\n", "", "ambiguous columns 1"),
            ("Kunde\nAnn\nBo\n", "", "ambiguous header 1"),
            ("Kunde\nAnn\nBo\n", "header=true", "Ann|Bo"),
            ("Xa\nYb\n", "", "Xa|Yb"),
            ("name\n", "", "unreadable 1"),
            ("0\n1\n2\n3\n30\n", "", "limit"),
        ],
    );
}

#[test]
fn a_table_with_a_status() {
    check_with(
        |file, query| nodes_in(file, query),
        &[
            ("name,infected\nAnn,Yes\nBo,no\nCy, TRUE \n", "", "Ann|Cy"),
            ("Status;Age;Person\nhealthy;30;Ann\ninfected;2;Bo\n", "", "Bo"),
            ("name,heard\nAnn,x\nBo,\nCy,X\nTotal,2\n", "", "Ann|Cy"),
            ("1,1\n2,0\n3,1\n", "", "1|3"),
            ("Ann yes\nBo no\n", "", "Ann"),
            ("id,node,age\n1,2,30\n2,3,30\n", "", "2|3"),
            ("name,team\nAnn,red\nBo,blue\n", "", "Ann|Bo"),
            ("name,infected\nAnn,yes\nBo,perhaps\n", "", "unreadable 3"),
            ("name,infected\nAnn,no\nBo,\nCy,yes\n", "", "unreadable 3"),
            ("name,infected\nAnn,no\n", "", "unreadable 1"),
            ("name,vaccinated\nAnn,yes\nBo,no\n", "", "ambiguous columns 2"),
            ("name,vaccinated\nAnn,yes\nBo,no\n", "columns=name", "Ann|Bo"),
            ("name,told\nAnn,yes\nBo,no\n", "columns=name,told", "Ann"),
        ],
    );
}

#[test]
fn answers_in_any_order_and_wording() {
    check_with(
        |file, query| answers_in(file, query),
        &[
            ("type,node,answer\nidentity,Ann,No.\ndirection,Ann,Bo\n", "", "2:Ann=false 3:Ann>Bo"),
            (
                "Reply;Person;Question\nＹ;Bo;ID\nwon't say;Bo;Who told you?\n",
                "",
                "2:Bo=true 3:Bo>?",
            ),
            ("identity,1,1\ndirection,1,0\nidentity,2,\n", "", "1:1=true 2:1>0 3:2=?"),
            ("Ann,identity,yes\nBo,direction,Ann Lee\n", "", "1:Ann=true 2:Bo>Ann Lee"),
            ("node,answer\nAnn,n\nAnn,Cy\n", "", "2:Ann=false 3:Ann>Cy"),
            ("name,is source,told by\nAnn,no,Bo\nBo,yes,\n", "", "2:Ann=false 2:Ann>Bo 3:Bo=true"),
            ("a,b,c\nyes,Ann,identity\n", "columns=c,b,a", "2:Ann=true"),
            ("type,node,answer\ndirection,Anne,Boo\n", "", "2:Anne>Boo"),
            ("type,node,answer\nidentity,Ann,probably\n", "", "unreadable 2"),
            ("type,node,answer\nidentity,Ann,-1\n", "", "unreadable 2"),
            ("type,node,answer\nidentity,Ann,no\nguess,Ann,no\n", "", "unreadable 3"),
            ("type,node,answer\ndirection,Ann,nobody\n", "", "2:Ann>Nobody"),
            ("name,told by,heard\nAnn,me,confirmed\n", "", "2:Ann=true 2:Ann!Some(true)"),
            (
                "time,Ann,20/11/2026\ntime,Bo,3 Nov 2026\ntime,Cy,?\n",
                "",
                "1:Ann@2026-11-20 2:Bo@2026-11-03 3:Cy@?",
            ),
            ("type,node,answer\ntime,Ann,03/11/2026\n", "", "unreadable 2"),
            ("type,node,answer\nidentity,Ann", "", "unreadable 2"),
            ("node,answer\n2,1\n", "", "unreadable 2"),
            ("type,node,answer\n", "", "unreadable 1"),
            (&"identity,Ann,no\n".repeat(5), "", "limit"),
        ],
    );
}

#[test]
fn a_status_is_found_by_its_words_and_never_passed_over() {
    check_with(
        |file, query| nodes_in(file, query),
        &[
            ("id,Epi class\nAnn,Probable case\nBo,Not a case\nCy,Suspect\n", "", "Ann|Cy"),
            ("id,PCR result\nAnn,Detected\nBo,Not detected\n", "", "Ann"),
            ("name,x\nAnn,heard\nBo,not heard\n", "", "Ann"),
            ("name,Has heard the news?\nAnn,ja\nBo,nein\n", "", "Ann"),
            ("name,test\nAnn,+\nBo,-\n", "columns=name,test", "Ann"),
            ("Ann,case\nBo,contact\n", "", "Ann"),
            ("name,sex,outcome\nAnn,f,Recovered\nBo,f,Alive\nCy,m,Dead\n", "", "Ann|Bo|Cy"),
            ("name,state,zip\nAnn,GA,1\nBo,TX,2\n", "", "Ann|Bo"),
            ("name,infector\nBo,Ann\nCy,Bo\n", "", "Bo|Cy"),
            ("name,type\nAnn,case\nBo,neighbour\nCy,neighbour\n", "", "ambiguous columns 2"),
            ("name,hiv\nAnn,positive\nBo,negative\n", "", "ambiguous columns 2"),
            ("name,status\nAnn,A\nBo,B\n", "", "ambiguous columns 2"),
            ("name,status\nAnn,A\nBo,B\n", "statuses=a:infected,b:healthy", "Ann"),
            (
                "id,classification,lab\nAnn,probable,negative\nBo,confirmed,positive\n",
                "",
                "ambiguous columns 2",
            ),
            ("name,status\nAnn,case\nBo,unknown\n", "", "unreadable 3"),
            ("name,status\nAnn,no\nBo,\nCy,yes\n", "statuses=blank:infected", "Bo|Cy"),
            ("name,status\nAnn,yes\n", "statuses=yes:maybe", "invalid"),
        ],
    );
}

#[test]
fn every_word_that_decides_nothing_is_named_at_once() {
    let file = "name,status\nAnn,case\nBo,cleared\nCy,pending\nZoë,cleared\n";
    let read =
        read_node_list(file.into(), &options(""), &is_node, &Limits::default(), &Stop::default());
    assert_eq!(
        read.unwrap_err().extra.unwrap()["words"],
        serde_json::json!(["cleared", "pending"])
    );
}

#[test]
fn json_and_printed_lists() {
    check_with(
        |file, query| nodes_in(file, query),
        &[
            ("[\n \"Ann\",\n \"Day, Di\"\n]", "", "Ann|Day, Di"),
            ("[1, 2, 30]", "", "1|2|30"),
            ("[\"Anne\", \"Bo\"]", "", "Anne|Bo"),
            ("['Ann', 'Ann Lee']", "", "Ann|Ann Lee"),
            ("{2, 30}", "", "2|30"),
            ("[ 2 30]", "", "2|30"),
            (r#"{"nodes": ["Ann", "Bo"]}"#, "", "Ann|Bo"),
            (r#"{"healthy": ["Ann"], "infected": ["Bo"]}"#, "", "Bo"),
            (r#"{"Ann": "S", "Bo": "I", "Cy": "R"}"#, "", "Bo|Cy"),
            (r#"[{"id": "Ann", "infected": false}, {"id": "Bo", "infected": true}]"#, "", "Bo"),
            (r#"{"infected": ["Ann"], "suspects": ["Bo"]}"#, "", "unreadable 1"),
            ("[\"Ann\", \"Bo\"", "", "unreadable 1"),
            ("Ann,Boo\n", "", "Ann|Boo"),
        ],
    );
}

#[test]
fn a_mask_is_read_by_position_or_refused() {
    check_with(
        |file, query| nodes_in(file, query),
        &[
            ("0\n1\n0\n1\n", "", "1|3"),
            ("[0. 0. 1. 1.]", "", "2|3"),
            ("[false, true, true, false]", "", "1|2"),
            ("infected\n1\n0\n0\n1\n", "", "0|3"),
            ("S,I,R,S\n", "", "1|2"),
            ("0\n1\n1\n", "", "ambiguous columns 1"),
            ("0\n1\n1\n", "columns=1", "0|1|1"),
            ("0\n1\n", "", "0|1"),
        ],
    );
}

#[test]
fn the_teller_is_never_taken_for_the_listener() {
    check_with(
        |file, query| answers_in(file, query),
        &[
            ("source,target,date\nAnn,Bo,2026-11-03\n", "", "2:Bo>Ann"),
            ("To,From\nBo,Ann\n", "", "2:Bo>Ann"),
            ("infector,infectee\n1,2\n", "", "2:2>1"),
            ("teller,listener\nAnn,Bo\n", "", "2:Bo>Ann"),
            ("name,told to\nAnn,Bo\n", "", "2:Bo>Ann"),
            ("id,sex,infected_by,source\n1,f,NA,funeral\n2,m,1.0,other\n", "", "3:2>1"),
            ("patient,source\nAnn,\nBo,Ann\nCy,unknown\n", "", "3:Bo>Ann 4:Cy>?"),
            ("person,contact\nAnn,Bo\n", "", "ambiguous columns 2"),
            ("person,contact\nAnn,Bo\nBo,\n", "columns=person,contact", "2:Ann>Bo"),
            ("name,told by\nAnn,Bo or Cy\n", "", r#"2:Ann>OneOf(["Bo", "Cy"])"#),
        ],
    );
}

#[test]
fn the_lists_that_people_upload() {
    let (limits, stop) = (Limits::default(), Stop::default());
    let is_node =
        |name: &str| ["Ada", "Ben", "Cyr", "Dov", "Eva", "0", "1", "2", "3", "4"].contains(&name);
    let infected = |name: &str| {
        let nodes = read_node_list(input(name), &options(""), &is_node, &limits, &stop).unwrap();
        nodes.into_iter().map(|node| node.id).collect::<Vec<_>>()
    };
    for name in
        ["classification.csv", "case-or-contact.csv", "fever.csv", "sir-letters.csv", "list.json"]
    {
        assert_eq!(infected(name), ["Ada", "Ben", "Cyr"], "{name}");
    }
    assert_eq!(infected("mask.txt"), ["2", "3", "4"]);

    let chain = ["Ada", "Ben", "Cyr", "Dov", "Eva"];
    for (name, count) in [("infectors.csv", 2), ("transmission-pairs.csv", 4)] {
        let answers = read_answers(input(name), &options(""), &is_node, &limits, &stop).unwrap();
        let told = (0..count).map(|at| {
            (chain[at + 1].to_owned(), Statement::Direction(Teller::Person(chain[at].to_owned())))
        });
        assert!(answers.into_iter().map(|it| (it.node, it.said)).eq(told), "{name}");
    }
}

#[test]
fn lists_come_from_workbooks_too() {
    let infected = sheet("name,infected\nAnn,1\nBo,0");
    let answers = sheet("type,node,answer\nidentity,Ann,yes\ndirection,Bo,");
    let file =
        workbook(&[("Notes", &sheet("May")), ("Infected", &infected), ("Answers", &answers)]);
    assert_eq!(nodes_in(&file, ""), "Ann");
    assert_eq!(answers_in(&file, ""), "2:Ann=true 3:Bo>?");
}
