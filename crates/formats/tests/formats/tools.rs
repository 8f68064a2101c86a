//! Exports from the tools of epidemiology and social media.

use whotold_formats::Format;

use crate::support::{assert_warns, check, check_ties, input, outcome, outline, read};

const TREE: &str = "Ada~Ben | Ada~Cyr | Ben~Dov | Ben~Eva | Cyr~Fox | Fox~Gil";
const PATH: &str = "a~b | b~c";

#[test]
fn one_tree_as_each_tool_writes_it() {
    let files = [
        ("line-list.csv", "", Format::Csv),
        ("line-list-infected-by.csv", "", Format::Csv),
        ("cytoscape.sif", "", Format::Sif),
        ("retweets.csv", "", Format::Csv),
        ("kumu-pipes.xlsx", "", Format::Xlsx),
        ("kumu.json", "", Format::Kumu),
        ("with-origin.csv", "", Format::Csv),
        ("wide-contacts.csv", "", Format::Csv),
        ("wide-contacts.csv", "format=adjacency_list", Format::AdjacencyList),
        ("ucinet.dl", "", Format::Dl),
        ("messages.json", "", Format::NodeLink),
        ("messages.json", "columns=user,parent_user_id", Format::NodeLink),
        ("guess.gdf", "ids=labels", Format::Gdf),
        ("neo4j.csv", "ids=labels", Format::Csv),
    ];
    for (name, query, format) in files {
        for query in [query.to_owned(), format!("{query}&filename={name}")] {
            let imported =
                read(input(name), &query).unwrap_or_else(|error| panic!("{name}: {error}"));
            assert_eq!(
                (outline(&imported.built.graph).as_str(), imported.report.format),
                (TREE, format),
                "{name}"
            );
        }
    }
    assert!(
        outcome(input("neo4j.csv"), "").starts_with("1~2 | 1~3 | 2~4 | 2~5 | 3~6 | 6~7 | 1=Ada")
    );
}

#[test]
fn files_that_pass_for_another_graph() {
    let all_pairs = "Ada~Ben | Ada~Cyr | Ada~Dov | Ben~Cyr | Ben~Dov | Cyr~Dov";
    let close_pairs = "Ada~Ben | Ada~Cyr | Ben~Cyr | Dov";
    let files = [
        ("two-names-in-a-cell.csv", "", "P1~P3 | P2~P3 | P3~P4 | P3~P5 | P4~P5"),
        ("kumu-elements.xlsx", "", &format!("{TREE} | Hal")),
        ("distances.csv", "", all_pairs),
        ("distances.csv", "keep=distance<=2", close_pairs),
        ("distance-matrix.csv", "", all_pairs),
        ("distance-matrix.csv", "keep=distance<=2", close_pairs),
        ("session.microbetrace", "", "Ada~Ben | Ben~Cyr"),
        ("nodexl-skip.xlsx", "", "Ada~Ben | Ben~Cyr"),
        ("float-ids.csv", "", "unreadable 3"),
        ("look-alikes.csv", "", "@Ada~Dov | Ada~Ben | Cyr~ada"),
        ("look-alikes.csv", "merge_names=true", "Ada~Ben | Ada~Cyr | Ada~Dov"),
        ("matrix-numbered-headings.csv", "", "id1~id2 | id1~id5 | id2~id3 | id3~id4"),
        ("attributes.dot", "", PATH),
        ("merged-cells.xlsx", "", "a~b | a~c | a~d | a~e"),
    ];
    for (name, query, expected) in files {
        assert_eq!(outcome(input(name), query), expected, "{name} {query}");
    }
    for (name, counts) in [("long-path.tar", (4, 2)), ("padded.tgz", (3, 2))] {
        let graph = read(input(name), "").unwrap().built.graph;
        assert_eq!((graph.node_count(), graph.edge_count()), counts, "{name}");
    }
    for name in ["distances.csv", "distance-matrix.csv"] {
        assert_warns(input(name), "", "are distances, and every pair is linked");
        assert_warns(input(name), "", "keep=distance<=2");
    }
    assert_warns(input("nodexl-skip.xlsx"), "", "skipped, which were left out: 1");
    assert_warns(input("look-alikes.csv"), "", r#"("Ada", "ada", "@Ada"); merge_names=true"#);
    let unused = read(input("line-list.csv"), "").unwrap().report.unused_columns;
    assert_eq!(unused, ["sex", "age", "onset", "source"]);
}

#[test]
fn several_names_in_a_cell() {
    let star = "a~b | a~c | b~d";
    check(&[
        ("from,to\na,b; c\nb,d\n", "", star),
        ("source,target\na,b|c\nb,d\n", "", star),
        ("source,target\na,\"b, c\"\nb,d\n", "", star),
        ("from,to\na,\"b\nc\"\nb,d\n", "", star),
        ("user,mentions\na,\"['b', 'c']\"\nb,['d']\nd,[]\n", "", star),
        ("id,infector\na,\nb,\nc,a or b\n", "", "a~c | b~c"),
        ("id,infector\n1,\n2,1\n3,\"1,2\"\n", "", "1~2 | 1~3 | 2~3"),
        ("user,mentions\n@a,@b @c\n", "", "@a~@b | @a~@c"),
        ("from,to\na|b,c|d\na,e\n", "", "a~c | a~d | a~e | b~c | b~d"),
        ("from,to\n\"Lee, Ann\",\"Day, Di; Ho, Al\"\n", "", "Day, Di~Lee, Ann | Ho, Al~Lee, Ann"),
        ("from,to\nsp|P1,sp|P2\nsp|P2,sp|P3\n", "", "sp|P1~sp|P2 | sp|P2~sp|P3"),
        ("from,to\na,\"Lee, Ann\"\n", "", "Lee, Ann~a"),
        ("from,to\na,\"Lee, Ann\"\n", "split=comma", "Ann~a | Lee~a"),
        ("Name,Contacts\nAda,\"Ben, Cyr\"\n", "", "Ada~Ben | Ada~Cyr"),
        ("Name,Contacts\nAda Wu,\"Lee, Ann\"\n", "", "Ada Wu~Lee, Ann"),
        ("from,to\na,R and D\nR,a\n", "", "R and D~a | R~a"),
        ("from,to\na,b|c\n", "split=none", "a~b|c"),
        ("from,to\na,b\n", "split=!", "invalid"),
    ]);
}

#[test]
fn ids_that_went_through_floats() {
    check(&[
        ("source,target\n1294030472427835392.0,5\n", "", "unreadable 2"),
        ("1.294030472427835392e+18 5\n", "", "unreadable 1"),
        (r#"[{"source": 1.2940304724278354e+18, "target": 5}]"#, "", "unreadable 1"),
        ("id,infector\n1,\n2,1.0\n3,nan\n", "", "1~2 | 3"),
        ("\"source\",\"target\"\n\"1\",\"2.0\"\n\"2\",\"3.0\"\n", "", "1~2 | 2~3"),
    ]);
}

#[test]
fn names_that_look_alike_are_told_of_and_merged_on_request() {
    let file = r#"[["Zoë Lee", "b"], ["zoe\nlee", "c"]]"#;
    assert_warns(file, "", "merge_names=true");
    assert_eq!(outcome(file, "merge_names=true"), "Zoë Lee~b | Zoë Lee~c");
    assert_warns(file, "merge_names=true", "were merged");
    assert!(read("A,b\nb,C\n", "").unwrap().warnings.is_empty());
}

#[test]
fn hidden_links() {
    check(&[
        ("source,target,visible\na,b,TRUE\nb,c,FALSE\n", "", "a~b | c"),
        ("source,target,visible\na,b,TRUE\nb,c,FALSE\n", "hidden=keep", PATH),
        ("source,target,deleted\na,b,false\nb,c,true\n", "", "a~b | c"),
        (r#"{"edges":[{"from":"a","to":"b"},{"from":"b","to":"c","hidden":true}]}"#, "", "a~b | c"),
        ("graph { a -- b; b -- c [style=invis] }", "", "a~b | c"),
        ("graph { { edge [style=invis]; b -- c } a -- b }", "", "a~b | c"),
    ]);
}

#[test]
fn json_records_are_read_as_a_table() {
    let tweets = r#"{"data":[{"id":7,"user":{"screen_name":"b"},"retweeted_status":{"user":{"screen_name":"a"}}},
        {"id":8,"user":{"screen_name":"c"},"retweeted_status":{"user":{"screen_name":"b"}}}]}"#;
    let neo4j = r#"{"type":"node","id":"1","properties":{"name":"Ann"}}
        {"type":"node","id":"2","properties":{"name":"Bo"}}
        {"type":"relationship","id":"0","start":{"id":"1"},"end":{"id":"2"}}"#;
    let session = r#"{"session":{"data":{"nodes":[{"id":"x","_id":"a"},{"id":"y","_id":"b"}],
        "links":[{"source":"a","target":"b"}]}}}"#;
    check(&[
        (tweets, "", PATH),
        (tweets, "columns=id,user.screen_name", "7~b | 8~c"),
        (neo4j, "", "1~2 | 1=Ann | 2=Bo"),
        (session, "", "x~y"),
        (r#"[{"source":"x","target":"y","p":"a","q":"b"}]"#, "columns=p,q", "a~b"),
        (r#"{"nodes":["a","b"],"links":[{"p":"a","q":"b"}]}"#, "columns=p,q", "a~b"),
        (r#"{"nodes":["a","b"],"links":[{"p":"a","q":"b"}]}"#, "", "unreadable 1"),
        ("[[9,\"a\",\"b\"],[8,\"b\",\"c\"]]", "columns=2,3", PATH),
        (r#"[{"p":"a","q":"b"}]"#, "columns=p,r", "invalid"),
        ("[{\"p\":\"a\",\"q\":\"b\"},\n\n\n{\"p\":\"NA\",\"q\":\"b\"}]", "", "ambiguous na 4"),
        (
            r#"{"elements":[{"id":"1","label":"A"},{"id":"2","label":"B"}],"connections":[{"from":"A","to":"2"}]}"#,
            "",
            "1~2 | 1=A | 2=B",
        ),
    ]);
}

#[test]
fn cytoscape_interactions() {
    let table = "SUID,interaction,name,selected,shared name\n7,pp,a (pp) b,false,a (pp) b\n8,pp,b (pp) c,false,b (pp) c\n";
    let two = "a likes b\nb hates c\nd\n";
    check(&[
        (table, "", PATH),
        (table, "columns=name", PATH),
        ("name\nAnn Lee (talks to) Bo\nBo (talks to) Cy\n", "", "Ann Lee~Bo | Bo~Cy"),
        ("a (pp) b\nb (pp) c\n", "", PATH),
        (
            "Ann (HR) Lee,Bo (IT) Wu\nBo (IT) Wu,Cy (IT) Ho\n",
            "",
            "Ann (HR) Lee~Bo (IT) Wu | Bo (IT) Wu~Cy (IT) Ho",
        ),
        ("a pp b c\nb pp d\ne\n", "", "a~b | a~c | b~d | e"),
        ("1 pp 2\n1 pd 3\n", "", "1~2 | 1~3"),
        ("Ann Lee\tmet with\tBo\n", "filename=g.sif", "Ann Lee~Bo"),
        (two, "format=sif", "a~b | b~c | d"),
        (two, "format=sif&relation=likes", "a~b | c | d"),
        ("a pp b\nb pp\n", "format=sif", "unreadable 2"),
    ]);
}

#[test]
fn ucinet() {
    let two = "dl n=3 nm=2 labels: a b c matrix labels: kin work data:\n0 1 0\n1 0 0\n0 0 0\n0 0 0\n0 0 4\n0 4 0\n";
    check_ties(&[
        ("DL N = 3\nData:\n0 1 0\n1 0 1\n0 1 0\n", "", "1~2 | 2~3"),
        (
            "dl\nn=2\nlabels embedded\nformat=fullmatrix\ndata:\na \"b c\"\na 0 2\n\"b c\" 0 0\n",
            "",
            "a>b c:2",
        ),
        (
            "dl n=3 format=lowerhalf diagonal absent labels:\na,b,c\ndata:\n2\n0 3\n",
            "",
            "a~b:2 | b~c:3",
        ),
        ("dl n=3 format=uh data:\n0 1 0\n0 1\n0\n", "directed=true", "1~2 | 2~3"),
        ("dl n=3 format=nodelist1 labels embedded: data:\na b c\n", "", "a>b | a>c"),
        ("dl nr=1, nc=2\nrow labels:\na\ncolumn labels:\nx y\ndata:\n1 1\n", "", "a~x | a~y"),
        ("dl n=2 nm=2 format=el1 data:\n1 2\n!\n2 1 5\n", "relation=2", "2>1:5"),
        (two, "", "a~b:1 | b~c:4"),
        (two, "relation=kin", "a~b"),
        ("dl n=2 data:\n0 1\n1\n", "", "unreadable 3"),
        ("dl n=2 data:\n0 1\n1 0\n1\n", "", "unreadable 4"),
        ("dl n=2 format=edgelist1 data:\n1 3\n", "", "unreadable 2"),
        ("dl n=3 labels:\na b\ndata:\n", "", "unreadable 3"),
        ("dl n=2 format=blockmatrix data:", "", "unreadable 1"),
        ("dl n=99999999999 data:", "", "limit"),
        ("dl n\nn x\n", "", "dl~n | n~x"),
    ]);
}

#[test]
fn gdf() {
    let nodes = "nodedef>name VARCHAR,label VARCHAR\n'a','O'Neil, Al'\nb,\n";
    let edges = "edgedef>node1 VARCHAR,node2 VARCHAR,color VARCHAR,weight DOUBLE default 2,directed BOOLEAN\n";
    let file = format!("{nodes}{edges}a,b,'0,0,9',,true\n");
    check(&[
        (&file, "", "a~b | a=O'Neil, Al"),
        (nodes, "", "unreadable 3"),
        (&format!("{nodes}{edges}a"), "", "unreadable 5"),
    ]);
    check_ties(&[(&file, "", "a>b:2")]);
}

#[test]
fn a_pajek_relation_can_be_chosen() {
    let file = "*Vertices 3\n*Arcs :1 \"likes\"\n1 2\n*Arcs :2 \"dislikes\"\n2 3\n*Edges\n1: 1 3\n";
    check(&[
        (file, "", "1~2 | 1~3 | 2~3"),
        (file, "relation=Likes", "1~2 | 1~3"),
        (file, "relation=2", "2~3 | 1"),
        (file, "relation=hates", "invalid"),
        ("a b\n", "relation=1", "invalid"),
    ]);
    assert_eq!(read(file, "").unwrap().report.relations, ["likes", "dislikes"]);
    assert_warns(file, "", "relation=likes");
}

#[test]
fn graphviz_output_is_not_gml() {
    let file = "digraph \"G\" {\n\tgraph [bb=\"0,0,54,108\",\n\t\trankdir=LR];\n\tnode [label=\"\\N\"];\n\ta -> b\t[pos=\"e,27,36\"];\n}\n";
    check(&[(file, "", "a~b"), ("graph\n[\nnode [ id 1 label \"{\" ]\n]", "", "1 | 1={")]);
}
