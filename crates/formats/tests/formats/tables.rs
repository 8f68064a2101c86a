//! Edge lists, edge tables, matrices and adjacency lists.

use whotold_formats::{Format, ImportReport};

use crate::support::{assert_warns, check, outcome, read};

const PATH: &str = "a~b | b~c";
const DIGITS: &str = "1~2 | 2~3";

#[test]
fn names_are_kept_as_they_are_written() {
    check(&[
        ("team#1 ops", "", "ops~team#1"),
        ("team#1 ops\na b\nb c\n", "", "a~b | b~c | ops~team#1"),
        ("Ann Lee\tBo Chan", "", "Ann Lee~Bo Chan"),
        ("Lee, Ann\tChan, Bo\n", "", "Chan, Bo~Lee, Ann"),
        ("Lee, Ann;Chan, Bo\nChan, Bo;Day, Cy\n", "", "Chan, Bo~Day, Cy | Chan, Bo~Lee, Ann"),
        ("900000001 900000002", "", "900000001~900000002"),
        (
            "18446744073709551616 18446744073709551617",
            "",
            "18446744073709551616~18446744073709551617",
        ),
        ("007,7", "", "007~7"),
        ("0123456789012 123456789012", "", "0123456789012~123456789012"),
        ("1.1 1.10\n1.10 1.0\n", "", "1.0~1.10 | 1.1~1.10"),
        ("\"Ann Lee\" \"Bo Chan\" 2\n", "", "Ann Lee~Bo Chan"),
        ("from,to\n\"Lee, Ann\",\"Bo \"\"B\"\" Chan\"\n", "", "Bo \"B\" Chan~Lee, Ann"),
        ("from,to\n\"Big\" Joe,O'Neil\n", "", "\"Big\" Joe~O'Neil"),
        ("from,to\n\"Ann\nLee\",Bo\nBo, Ann\u{a0} Lee \n", "", "Ann Lee~Bo"),
        ("from,to\nZoe\u{308},a\nZoë,b\n", "", "Zoë~a | Zoë~b"),
        ("10.0.0.1 10.0.0.2\n", "", "10.0.0.1~10.0.0.2"),
        ("{a-1} {b-2}\n", "", "{a-1}~{b-2}"),
        ("source,target\n1.23457E+17,5\n", "", "unreadable 2"),
    ]);
}

#[test]
fn comments_are_told_from_hashtags() {
    check(&[
        ("# note\n% note\n1 2 # first\n#7 8\n2 3 #second one\n", "", DIGITS),
        ("source,target\n#rust,a\na,b\n", "", "#rust~a | a~b"),
        ("#rust #go\n#go #zig\n", "", "#go~#rust | #go~#zig"),
        ("a #rust\n#rust b\n", "", "#rust~a | #rust~b"),
        ("#source target\na b\nb c\n", "", PATH),
        ("#comment\na b\nb c\n", "", PATH),
        ("#my graph\na b\nb c\n", "", PATH),
        ("a b\n#x c\nb c\n", "", "ambiguous comments 2"),
        ("a b\n#x c\nb c\n", "comments=true", PATH),
        ("a b\n#x c\n", "comments=false", "#x~c | a~b"),
        ("#,source,target\n1,a,b\n2,b,c\n", "", PATH),
        ("# only a note\n", "", "unreadable 1"),
    ]);
}

#[test]
fn untidy_tables_give_the_same_graph() {
    let files = [
        "\u{feff}Source,Target\na,b\nb,c",
        "SOURCE ; TARGET\r\n a ; b \r\n\r\n;\r\nb;c\r\n",
        "\"source\", \"target\"\r\"a\", \"b\"\r\"b\", \"c\"\r",
        "sep=;\nfrom;to;weight\na;b;1,5\nb;c;2\n",
        "a;b;1,5\nb;c;2,5\n",
        "a b 1,5\nb c 2,5\n",
        "Contacts in May\n\nsource,target\na,b\nb,c\n",
        "Contacts, May,\nExported:,2024-05-01,\n,,\nsource,target,weight\na,b,1\nb,c,2\nTotal,,3\n",
        "People,,Strength\nsource,target,weight\n,,kg\na,b,1\nb,c,2\n",
        "weight,Target,Source,\n1,b,a,\n2,c,b,\n",
        "Id,Source,Target\n0,a,b\n1,b,c\n",
        "source,target\na,b\nsource,target\nb,c\n",
        "```csv\nsource,target\na,b\nb,c\n```\n",
        "| from | to |\n|---|---|\n| a | b |\n| b | c |\n",
        "a -> b\nb -> c\n",
        "\ta  b\t\n\tb c\t\n",
        "a\tb\t1\nb\tc\n",
        "a b friend\nb c colleague\n",
        "a b\nb c 0.5\n",
    ];
    check(&files.map(|file| (file, "", PATH)));
}

#[test]
fn reads_what_the_usual_tools_write() {
    check(&[
        // NetworkX
        ("a b {}\nb c {'weight': 1, 'kind': 'x y'}\n", "", PATH),
        ("a,b,{'weight': 1, 'k': 2}\nb,c,{}\n", "", PATH),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "", "(0, 0)~(0, 1) | (0, 1)~(1, 1)"),
        ("#x.py\n# GMT Sun Jan  1 00:00:00 2023\n# \n1 2\n2 3\n3\n4\n", "", "1~2 | 2~3 | 4"),
        ("a 1\nb {}\nb 1\nc {'weight': 2}\nc 0\nd 0\n", "", "a~b | b~c | d"),
        ("#x\n# GMT now\nAnn Lee Bo\nBo\n", "", "ambiguous format 3"),
        ("(0, 0),(0, 1),{}\n", "", "(0, 0)~(0, 1)"),
        // igraph
        ("# a\nb\n# b\nc\n# d\n", "", "a~b | b~c | d"),
        ("# 1\n2 5\n# 2\n3 7\n", "", DIGITS),
        ("# train\n1 2\n# test\n2 3\n", "", DIGITS),
        // R
        ("\"\",\"from\",\"to\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n", "", PATH),
        ("\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", "", PATH),
        ("\"V1\" \"V2\"\n\"1\" 5 6\n\"2\" 6 7\n", "", "5~6 | 6~7"),
        ("\"\",\"V1\",\"V2\"\n\"1\",5,6\n\"2\",6,7\n\"3\",7,8\n", "", "5~6 | 6~7 | 7~8"),
        ("from to\n1 a b\n2 b c\n", "", PATH),
        ("\"from\" \"to\"\n\"a \\\"x\\\" y\" \"b\"\n", "", "a \"x\" y~b"),
        ("from,to\n1e+05,7\n100000,8\n", "", "100000~7 | 100000~8"),
        // pandas and NumPy
        (",source,target\n0,a,b\n1,b,c\n", "", PATH),
        (",0,1\n0,a,b\n1,b,c\n", "", PATH),
        ("0,1\na,b\nb,c\n", "", PATH),
        (",0,1\n0,5,6\n1,6,7\n", "", "5~6 | 6~7"),
        ("0,a,b\n1,b,c\n2,a,b\n", "", PATH),
        ("0,0,1\n1,0,2\n2,0,3\n3,1,2\n4,1,3\n", "", "ambiguous columns 1"),
        ("source,target\n1,2.0\n2,3.0\n4,\n", "", "1~2 | 2~3 | 4"),
        ("1.000000000000000000e+00 2.000000000000000000e+00\n", "", "1~2"),
        // SNAP and KONECT
        ("node_1,node_2\n1,2\n2,3\n", "", DIGITS),
        ("SOURCE_SUBREDDIT\tTARGET_SUBREDDIT\tPOST_ID\na\tb\tx\nb\tc\ty\n", "", PATH),
        ("% sym positive\n1 2\t1 1262304000\n2 3\t1 1262304001\n", "", DIGITS),
        ("% bip unweighted\n1 1\n2 1\n", "", "L1~R1 | L2~R1"),
        ("1 2 1082040961\n2 3 1082155839\n", "", DIGITS),
        ("1\t2\n2 3\n1\t2\n", "", DIGITS),
        ("source_id,source_name,target_id,target_name\n1,Ann,2,Bo\n", "", "1~2 | 1=Ann | 2=Bo"),
    ]);
}

#[test]
fn times_are_never_nodes() {
    check(&[
        ("20 1 2\n40 2 3\n60 1 3\n", "", "ambiguous columns 1"),
        ("20 1 2\n40 2 3\n", "columns=2,3", DIGITS),
        ("31220\t1558\t1567\t3B\t3B\n31220\t1560\t1570\t3B\t3B\n", "", "ambiguous columns 1"),
        ("1385982020 454 640\n", "", "ambiguous columns 1"),
        ("1 10 11\n2 11 12\n3 10 12\n", "", "ambiguous columns 1"),
        ("0 1 2\n0 1 3\n1 2 3\n1 1 2\n2 3 1\n", "", "ambiguous columns 1"),
        ("137 1 18\n150 6 57\n163 16 94\n", "", "ambiguous columns 1"),
        ("0.5 1 2\n0.7 3 4\n", "", "ambiguous columns 1"),
        ("5 a b\n7 b c\n", "", "ambiguous columns 1"),
        ("t i j\n20 1 2\n40 2 3\n", "", DIGITS),
        ("# t i j\n20 1 2\n40 2 3\n", "", DIGITS),
        ("timestamp,who,whom\n20,1,2\n40,2,3\n", "", DIGITS),
        ("2024-01-02 10:00,a,b\n2024-01-02 10:05,b,c\n", "", PATH),
        ("2024-01-02 10:00:00 a b\n2024-01-02 10:05:00 b c\n", "", PATH),
        ("start_time,end_time,person_a,person_b\n1,2,a,b\n3,4,b,c\n", "", PATH),
        ("from,to,host,guest\n09:00,10:00,a,b\n10:00,11:00,b,c\n", "", PATH),
        ("2024-01-02,a\n2024-01-03,b\n", "", "ambiguous columns 1"),
        // A weight in the third column is no second node.
        ("1 2 3\n2 3 4\n", "", DIGITS),
        ("1 2 1\n1 3 3\n1 4 2\n1 5 1\n", "", "1~2 | 1~3 | 1~4 | 1~5"),
        ("10 20 1\n20 30 2\n", "", "10~20 | 20~30"),
    ]);
}

#[test]
fn a_log_too_short_to_tell_gets_a_warning() {
    assert_warns("0 1 18\n1 6 57\n", "", "columns=2,3");
}

#[test]
fn headers_are_told_from_edges() {
    check(&[
        ("a,b\nb,c\n", "", PATH),
        ("u v\nv w\n", "", "u~v | v~w"),
        ("u v\n1 2\n2 3\n", "", DIGITS),
        ("node1,node2\nnode2,node3\n", "", "node1~node2 | node2~node3"),
        ("node1,node2\nnode3,node4\n", "", "node1~node2 | node3~node4"),
        ("node1,node2\na,b\nb,c\n", "", PATH),
        ("ann,bo\ncy,di\ndi,ed\n", "", "ann~bo | cy~di | di~ed"),
        ("Giver,Taker,Times\na,b,1\nb,c,2\n", "", PATH),
        ("Person,Contact\na,b\nb,c\n", "", PATH),
        ("Giver,Taker\na,b\nb,c\n", "", "ambiguous header 1"),
        ("Giver,Taker\na,b\nb,c\n", "header=true", PATH),
        ("Giver,Taker\na,b\nb,c\n", "columns=giver,taker", PATH),
        ("source,target\na,b\n", "header=false", "a~b | source~target"),
        ("go,to\nto,be\nfrom,to\n", "", "be~to | from~to | go~to"),
        ("5 5\n1 2\n2 3\n3 4\n4 5\n5 1\n", "", "ambiguous header 1"),
        ("Id,Label\n1,Ann\n2,Bo\n", "", "ambiguous columns 2"),
        ("source,target\n", "", "unreadable 1"),
    ]);
}

#[test]
fn broken_or_unclear_rows_are_refused_with_their_line() {
    check(&[
        ("1 2\n3\n4 5\n", "", "unreadable 2"),
        ("1 2\n2 3\n4", "", "unreadable 3"),
        ("source,target\na,b\nb,", "", "unreadable 3"),
        ("source,target\na,b\n\"b,c\nc,d\n", "", "unreadable 3"),
        ("source,target\na,b\nLee, Ann,b\n", "", "ambiguous columns 3"),
        ("Ann Lee Bo Chan\nBo Chan Cy Day\n", "", "ambiguous columns 1"),
        ("Ann Lee Bo\nBo Cy\n", "", "ambiguous format 2"),
        ("Bo Cy\nAnn Lee Bo\n", "", "ambiguous format 2"),
        ("1 2\n2 3 4\n5 6\n", "", "ambiguous format 2"),
        ("a,b;c\nd,e;f\n", "", "ambiguous separator 1"),
        ("a,b;c\n", "separator=semicolon", "a,b~c"),
        ("a:b\nb:c\n", "separator=:", PATH),
        ("(1, 2)\n(2, 3)\n", "", "unreadable 1"),
        ("[1, 2]\n[2, 3]\n", "", "unreadable 1"),
        ("Source,Type,Weight\na,Directed,1\nb,Directed,2\n", "", "ambiguous columns 2"),
        ("a\nb\nc\n", "", "unreadable 1"),
        ("from,to\na,NA\nb,NA\na,b\n", "", "ambiguous na 2"),
        ("from,to\nc,NA\na,b\n", "na=missing", "a~b | c"),
        ("from,to\na,NA\n", "na=name", "NA~a"),
        ("from,to\na,b\n", "columns=from,whom", "invalid"),
        ("from,to\na,b\n", "columns=1,1", "invalid"),
        ("from,to\na,b\n", "columns=1", "invalid"),
        ("from,to\na,b\n", "separator=ab", "invalid"),
        ("*node data\nID name\n", "", "unreadable 1"),
        ("c note\np edge 2 1\ne 1 2\n", "", "unreadable 1"),
        ("4 4\n2 3\n1 3\n1 2 4\n3\n", "", "unreadable 1"),
    ]);
}

#[test]
fn matrices_are_told_from_edge_lists() {
    check(&[
        ("0 1 0\n1 0 1\n0 1 0\n", "", "0~1 | 1~2"),
        ("0,2.5,0,0\n2.5,0,7,0\n0,7,0,0\n0,0,0,0\n", "", "0~1 | 1~2 | 3"),
        ("a,b,c\n0,1,0\n1,0,1\n0,1,0\n", "", PATH),
        ("0,1,2\n0,1,0\n1,0,1\n0,1,0\n", "", "0~1 | 1~2"),
        ("a 0 1 0\nb 1 0 1\nc 0 1 0\n", "", PATH),
        ("name;a;b;c\na;;x;\nb;x;;x\nc;;x;\n", "", PATH),
        (",a,b,c\nc,0,1,0\na,0,1,0\nb,0,0,0\n", "", PATH),
        ("\"a\" \"b\" \"c\"\n\"a\" 0 1 0\n\"b\" 1 0 1\n\"c\" 0 1 0\n", "", PATH),
        (",X1,X2,X3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n", "", DIGITS),
        (",1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n", "", DIGITS),
        (",node1,node2\nnode1,0,1\nnode2,1,0\n", "", "node1~node2"),
        ("1,0,1,0\n2,1,0,1\n3,0,1,0\n", "", DIGITS),
        (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\nTotal,1,2,1\n", "", PATH),
        (",a,b,Total\na,0,1,1\nb,1,0,1\nTotal,1,1,2\n", "", "unreadable 1"),
        (",a,b,c\na,0,one,0\nb,1,0,1\nc,0,1,0\n", "", "unreadable 2"),
        ("c,b,a,\n0,1,0,a\n1,0,1,b\n0,1,0,c\n", "", "ambiguous columns 2"),
        ("0 1\n1 2\n", "", "0~1 | 1~2"),
        ("0 1 5\n1 2 3\n2 0 1\n", "", "0~1 | 0~2 | 1~2"),
        ("0 1 2\n1 0 3\n2 3 0\n", "", "ambiguous format 1"),
        ("0 1 2\n1 0 3\n2 3 0\n", "format=adjacency_matrix", "0~1 | 0~2 | 1~2"),
        ("0 1 0 0\n1 0 1 0\n", "", "ambiguous format 1"),
        ("0 1 0 0\n1 0 1 0\n", "format=adjacency_matrix", "unreadable 2"),
        ("0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0", "", "unreadable 4"),
        (",a,b,c,d\na,0,1,0,0\nb,1,0,1,0\n", "", "unreadable 3"),
        (",p,q,r,s\na,1,0,0,1\nb,0,1,1,1\n", "", "ambiguous format 1"),
        (",p,q\na,1,0\nb,1,1\n", "format=adjacency_matrix", "a~p | b~p | b~q"),
    ]);
}

#[test]
fn adjacency_lists_are_recognised_or_asked_for() {
    check(&[
        ("b a c\na\nc\nd\n", "", "a~b | b~c | d"),
        ("a;b\nb;a;c\nc;b\n", "", PATH),
        ("1 2 3\n2 1 3\n3 1 2\n", "", "1~2 | 1~3 | 2~3"),
        ("2 1 3\n", "filename=g.adjlist", DIGITS),
        ("2 1 3\n", "format=adjacency_list", DIGITS),
        ("2: 1 3\n4:\n", "", "1~2 | 2~3 | 4"),
        ("Ann Lee: Bo Chan, Cy\n", "", "Ann Lee~Bo Chan | Ann Lee~Cy"),
        ("a 2\nb {}\n", "", "unreadable 2"),
    ]);
}

#[test]
fn the_report_says_what_was_done() {
    let file =
        "Id;Source;Target;Type;Weight\n1;a;b;Directed;2\n2;b;a;Directed;\n3;c;c;Undirected;1\n";
    let imported = read(file, "").unwrap();
    let names = |text: &str| text.split(' ').map(str::to_owned).collect::<Vec<_>>();
    let expected = ImportReport {
        format: Format::Csv,
        encoding: "UTF-8".to_owned(),
        separator: Some("semicolon".to_owned()),
        header: Some(true),
        columns: names("Source Target"),
        available_columns: names("Id Source Target Type Weight"),
        sample_edges: vec![["a".into(), "b".into()], ["b".into(), "a".into()]],
        edge_records: 3,
        duplicates_merged: 1,
        self_loops_dropped: 1,
        weight: Some("Weight".to_owned()),
        unused_columns: names("Id"),
        ..ImportReport::default()
    };
    assert_eq!(imported.report, expected);
    assert!(imported.built.warnings().iter().all(|warning| imported.warnings.contains(warning)));
}

#[test]
fn a_declared_edge_count_shows_a_cut() {
    let file = "# Nodes: 3 Edges: 3\n1 2\n2 3";
    assert_eq!(outcome(file, ""), "unreadable 3");
    assert!(read(format!("{file}\n"), "").unwrap().warnings[0].contains("cut off"));
}

#[test]
fn rows_past_the_sample_are_checked_too() {
    let rows: String = (0..25_000).map(|row| format!("n{row} n{}\n", row + 1)).collect();
    assert_eq!(read(&rows, "").unwrap().built.graph.edge_count(), 25_000);
    assert_eq!(outcome(rows + "Ann Lee Bo\n", ""), "ambiguous columns 25001");
}
