//! The choice of the columns that hold an edge's ends.

use crate::support::{assert_warns, check, outcome, read};

const PATH: &str = "a~b | b~c";

#[test]
fn line_lists_link_each_case_to_its_infector() {
    check(&[
        ("sex,Told by,Name\nf,,a\nm,a,b\nf,b,c\n", "", PATH),
        ("id,age,infector\n1,2,NA\n2,3,1\n3,1,2\n4,2,2\n", "", "1~2 | 2~3 | 2~4"),
        ("case,onset_day,infector\n1,2,0\n2,3,1\n3,1,0\n", "", "1~2 | 3"),
        ("case,onset_day,infector\n1,2,0\n0,1,-1\n", "", "0~1"),
        (
            "\"id\",\"city\",\"infector\"\n\"a\",\"X\",\"imported\"\n\"b\",\"X\",\"a\"\n\"c\",\"Y\",\"unknown\"\n",
            "",
            "a~b | c",
        ),
        ("id,infector\na,index\nb,a\n", "na=name", "a~b | a~index"),
        ("id,sex,infector\na,f\nb,m,a\nc,f", "", "a~b | c"),
        ("id,name,source\nP1,Ann,\nP2,Bo,P1\n", "", "P1~P2 | P1=Ann | P2=Bo"),
        ("No,Name,Infected by\n1,Ann,\n2,Bo,1\n3,Cy,2\n", "", "1~2 | 2~3 | 1=Ann | 2=Bo | 3=Cy"),
        (
            "Fall;Ort;Geschlecht;Von wem\na;X;w;\nb;Y;m;a\nc;X;w;b\nd;Y;m;b\ne;X;w;c\nf;Y;m;c\n",
            "",
            "a~b | b~c | b~d | c~e | c~f",
        ),
        ("tree,case,infector\nA,1,\nA,2,1\nB,2,\nB,1,2\n", "", "ambiguous keep 2"),
        ("tree,case,infector\nA,1,\nA,2,1\nB,2,\nB,1,2\n", "keep=tree=A", "1~2"),
    ]);
}

#[test]
fn columns_that_describe_the_ends_are_no_rivals() {
    let go_data = "uuid,source_uuid,source_visualid,source_gender,target_uuid,target_visualid,target_gender\n\
        r1,aaaa-1,C-1,f,bbbb-2,C-2,m\nr2,bbbb-2,C-2,m,cccc-3,C-3,f\nr3,aaaa-1,C-1,f,dddd-4,,f\nr4,cccc-3,C-3,f,eeee-5,C-5,m\n";
    let labels = "aaaa-1=C-1 | bbbb-2=C-2 | cccc-3=C-3 | eeee-5=C-5";
    let sormas = "Contact,Contact,Person\nuuid,sourceCaseUuid,person.sex\n##Contact ID,Source case,Sex\nb,a,Male\nc,b,Female\n";
    check(&[
        (
            go_data,
            "",
            &format!("aaaa-1~bbbb-2 | aaaa-1~dddd-4 | bbbb-2~cccc-3 | cccc-3~eeee-5 | {labels}"),
        ),
        (sormas, "", PATH),
        (
            "person,relation,other\na,kin,b\nb,kin,c\na,pal,d\nc,pal,e\n",
            "",
            "a~b | a~d | b~c | c~e",
        ),
        ("source,target,origin\na,b,x.csv\nb,c,y.csv\n", "", PATH),
        (
            "p,pp,q,qq\na,X,b,X\nb,X,c,Y\nc,Y,d,Y\nd,Y,e,X\ne,X,f,Y\nf,Y,a,X\n",
            "",
            "a~b | a~f | b~c | c~d | d~e | e~f",
        ),
        ("x1,x2,x3\n20,1,2\n40,2,3\n60,3,1\n", "", "1~2 | 1~3 | 2~3"),
    ]);
}

#[test]
fn wide_tables_link_the_first_column_to_the_rest() {
    let star = "a~b | a~c | b~d";
    check(&[
        ("Age,Respondent,Friend1,Friend2,Team\n30,a,b,c,X\n41,b,d,,X\n", "", star),
        ("Name,Contacts,,\na,b,c\nb,d\n", "", star),
        ("Name,Contact A,Contact B\na,b,c\nb,d,\n", "", star),
        ("Respondent,Age,Best friend,Second friend\na,20,b,c\nb,21,d,\n", "", star),
        ("ego,alter1,alter2\n1,2,3\n2,4,\n", "", "1~2 | 1~3 | 2~4"),
        ("Who,F1,F2,F3\na,b,c,\nb,d,a,\n", "", star),
        ("Name,Contact 1,Contact 2\na,b,c\nx,y,none\n", "", "a~b | a~c | x~y"),
        ("x,y,z\na,b,c\nb,d,\n", "columns=x,y,z", star),
        ("id,person1,person2\n1,a,b\n2,b,c\n", "", PATH),
        ("node1,node2,node3\n0,1,0\n1,0,1\n0,1,0\n", "", "node1~node2 | node2~node3"),
        ("id1,id2,id3,id4\n0,2,0,0\n2,0,3,0\n0,3,0,0\n0,0,0,0\n", "", "id1~id2 | id2~id3 | id4"),
    ]);
}

#[test]
fn a_question_lists_sensible_pairs_with_the_best_first() {
    let file = "id,user,lang,in_reply_to_user,retweeted_user\n1,b,en,a,c\n2,c,en,b,\n3,d,de,b,a\n4,a,en,c,\n";
    let error = read(file, "").unwrap_err();
    let extra = error.extra.unwrap();
    let candidates = extra["candidates"].as_array().unwrap();
    assert_eq!(candidates[0]["columns"], "user,in_reply_to_user");
    assert_eq!(candidates[0]["sample"][0], serde_json::json!(["b", "a"]));
    assert_eq!(candidates[1]["columns"], "user,retweeted_user");
    let hint = error.detail.rsplit(' ').next().unwrap();
    assert_eq!(outcome(file, hint), "a~b | a~c | b~c | b~d");
}

#[test]
fn a_table_of_people_gets_no_hint() {
    let files = [
        "case_id,sex,age\nAda,f,20\nBen,m,27\nCyr,f,34\nDov,m,41\n",
        "name,town,onset\nAda,X,2024-03-01\nBen,Y,2024-03-02\nCyr,X,2024-03-03\nDov,Y,2024-03-04\n",
        "id,age,sex\n1,3,f\n2,4,m\n3,1,f\n4,2,m\n",
        "first,last,born\nAda,Lee,1970\nBen,Day,1981\nCyr,Wu,1962\n",
    ];
    for file in files {
        let error = read(file, "").expect_err(file);
        assert!(!error.detail.contains("columns="), "{error}");
    }
}

#[test]
fn a_graph_that_looks_wrong_gets_a_warning() {
    assert_warns("a b\na c\na d\nb c\nb d\nc d\n", "", "complete");
    assert_warns(
        "id,sex\na,f\nb,m\nc,f\nd,m\n",
        "columns=id,sex",
        "star round what may be a category",
    );
    assert_warns("id,parent_id\nc1,t3_p\nc2,t1_c1\nc3,t1_c2\n", "", "no chain of transmission");
    check(&[(
        "Name,PCR,Onset\na,POS,2026-11-02\nb,POS,2026-11-05\nc,NEG,\n",
        "",
        "ambiguous columns 2",
    )]);
    assert_warns("0 1\n1 0\n1 1\n0 1\n", "", "called 0 and 1");
    assert!(read("source,target\na,b\na,c\na,d\na,e\n", "").unwrap().warnings.is_empty());
    assert_warns("graph { a -- b }", "columns=1,2", "columns was not used");
}
