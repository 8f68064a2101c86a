//! The formats that have a syntax of their own.

use crate::support::{FIXTURES, check, outcome, outline, read};

#[test]
fn every_format_is_detected_whatever_the_file_is_called() {
    for (format, file, expected) in FIXTURES {
        for query in ["", "filename=graph.txt", "filename=GRAPH.CSV", "filename=graph.gml"] {
            let imported = read(file, query).unwrap_or_else(|error| panic!("{format:?}: {error}"));
            assert_eq!(imported.report.format, format);
            assert_eq!(outline(&imported.built.graph), expected, "{format:?} {query}");
        }
    }
}

#[test]
fn a_file_with_closing_syntax_is_refused_wherever_it_is_cut() {
    for (format, file, _) in &FIXTURES[6..] {
        let file = file.trim_end().as_bytes();
        for length in 40..file.len() {
            let found = outcome(&file[..length], "");
            assert!(found.starts_with("unreadable "), "{format:?} cut at {length} gave {found}");
        }
    }
}

#[test]
fn gml() {
    let repeated = "graph [ node [ id 0 ] node [ id 1 ] node [ id 2 ] \
        edge [ source 0 target 1 ] edge [ source 0 target 1 ] ]";
    assert_eq!(read(repeated, "").unwrap().report.duplicates_merged, 1);
    let networkx = r#"graph [ node [ id 0 label "1" ] node [ id 1 label "2" ] node [ id 2 label "0" ]
        edge [ source 0 target 1 ] ]"#;
    let named = r#"graph[node[id 0 label "A &amp; B&C &eacute;"]node[id 1 label "x \"y\" z"]]"#;
    check(&[
        (repeated, "", "0~1 | 2"),
        (networkx, "", "1~2 | 0"),
        (networkx, "ids=file", "0~1 | 2 | 0=1 | 1=2 | 2=0"),
        (named, "", "0 | 1 | 0=A & B&C é | 1=x \\\"y\\\" z"),
        ("graph [ node [ id 0 label \"a\" ] node [ id 1 ] ]", "ids=labels", "1 | a"),
        ("graph [ node [ id 0 label \"1\" ] node [ id 1 ] ]", "ids=labels", "unreadable"),
        ("graph [\nedge [ source 0 ]\n]", "", "unreadable 2"),
        ("graph [ node [ id 0 ] ]\ngraph [ node [ id 1 ] ]", "", "unreadable 2"),
        ("Creator \"someone\"", "", "unreadable 1"),
        ("hello world", "filename=g.gml", "ambiguous format 1"),
    ]);
}

#[test]
fn pajek() {
    check(&[
        ("% note\n*Network n\n*vertices 3\n*arcs :1 \"likes\"\n1 2\n", "", "1~2 | 3"),
        ("*Vertices 3\n*Matrix\n0 1 0\n1 0 2\n0 2 0\n", "", "1~2 | 2~3"),
        ("*Vertices 3 1\n*Matrix\n1 1\n", "", "1~2 | 1~3"),
        ("*Vertices 2\n0 a\n1 b\n*Edges\n0 1\n", "", "0~1 | 0=a | 1=b"),
        ("*vertices 3\n1 0 0.0\n2 1 0.0\n3 2 0.0\n*edges\n1 2 1.0\n", "", "0~1 | 2"),
        ("*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n2\n", "", "1~2"),
        ("*Vertices 2\n*Edges\n1 3\n", "", "unreadable 3"),
        ("*Vertices 2\n*Edges\n1 2\n2", "", "unreadable 4"),
        ("*Vertices 3\n1 \"a\"\n", "", "unreadable 2"),
        ("*Vertices 2\n*Matrix\n0 1\n", "", "unreadable 3"),
    ]);
}

#[test]
fn matrix_market() {
    let file = |kind: &str, body: &str| format!("%%MatrixMarket matrix {kind}\n{body}");
    check(&[
        (&file("coordinate real general", "3 3 2\n1 2 0.5\n2 3 0\n"), "", "1~2 | 3"),
        (&file("coordinate pattern general", "2 1 2\n1 1\n2 1\n"), "", "L1~R1 | L2~R1"),
        (&file("array real symmetric", "3 3\n0\n1\n0\n0\n1\n0\n"), "", "1~2 | 2~3"),
        (&file("array real skew-symmetric", "3 3\n0\n1\n1\n"), "", "1~3 | 2~3"),
        (&file("array integer general", "2 2\n0\n0\n1\n0\n"), "", "1~2"),
        ("3 3 2\n1 2\n2 3\n", "", "1~2 | 2~3"),
        (&file("coordinate pattern general", "3 3 2\n1 2\n"), "", "unreadable 3"),
        (&file("coordinate pattern general", "3 3 1\n1 2\n2 3\n"), "", "unreadable 4"),
        (&file("coordinate pattern general", "3 3 1\n0 2\n"), "", "unreadable 3"),
    ]);
}

#[test]
fn graphml_and_gexf() {
    let file = |body: &str| format!("<graphml><graph>{body}</graph></graphml>");
    let pair = r#"<node id="a"/><node id="b"/><edge source="a" target="b"/>"#;
    let prefixed =
        r#"<g:graphml xmlns:g="x"><g:graph><g:node id="a&amp;b"/></g:graph></g:graphml>"#;
    let drawn = r#"<node id="a"><data key="d"><y:S><y:NodeLabel>Ann<y:M/></y:NodeLabel></y:S></data>
        <graph><node id="b"/></graph></node>"#;
    check(&[
        (&file(pair), "", "a~b"),
        (prefixed, "", "a&b"),
        (&file(drawn), "", "a | b | a=Ann"),
        (&file(r#"<edge source="a"/>"#), "", "unreadable 1"),
        (&file("<hyperedge/>"), "", "unreadable 1"),
        (&file("\n<node id=\"a\">\n</edge>"), "", "unreadable 3"),
        ("<!DOCTYPE html>\n<html><body>Sign in</body></html>", "", "unreadable 2"),
        (r#"<gexf><graph><edges><edge source="a" target="b"/></edges></graph></gexf>"#, "", "a~b"),
    ]);
    let dangling = read(file(r#"<node id="a"/><edge source="a" target="b"/>"#), "").unwrap();
    assert!(dangling.warnings[0].contains("only edges name"));
}

#[test]
fn entities_are_never_expanded() {
    let body = r#"<graphml><graph><node id="&x;"/></graph></graphml>"#;
    let text =
        r#"<graphml><graph><node id="a"><data key="name">&x;</data></node></graph></graphml>"#;
    let secret = tempfile::NamedTempFile::new().unwrap();
    let external = format!(r#"<!ENTITY x SYSTEM "file://{}">"#, secret.path().display());
    check(&[
        (&format!("<!DOCTYPE g [{external}]>{text}"), "", "unreadable 1"),
        (
            &format!(r#"<!DOCTYPE g [<!ENTITY y "yy"><!ENTITY x "&y;&y;">]>{body}"#),
            "",
            "unreadable 1",
        ),
        (body, "", "unreadable 1"),
        (text, "", "unreadable 1"),
        (&format!(r#"<!DOCTYPE graphml SYSTEM "g.dtd">{}"#, body.replace("&x;", "a")), "", "a"),
    ]);
}

#[test]
fn json_links_hold_ids_or_positions() {
    let file = |extra: &str, ids: [&str; 3], a: u8, b: u8| {
        let nodes = ids.map(|id| format!(r#"{{"id":{id}}}"#)).join(",");
        format!(r#"{{{extra}"links":[{{"source":{a},"target":{b}}}],"nodes":[{nodes}]}}"#)
    };
    check(&[
        (&file("", ["2", "0", "1"], 0, 1), "", "0~1 | 2"),
        (&file("", ["2", "0", "1"], 0, 1), "links=positions", "0~2 | 1"),
        (&file(r#""graph":[],"#, ["2", "0", "1"], 0, 1), "", "0~2 | 1"),
        (&file("", [r#""a""#, r#""b""#, r#""c""#], 0, 2), "", "a~c | b"),
        (&file("", [r#""a""#, r#""b""#, r#""c""#], 0, 3), "", "unreadable 1"),
        (&file("", ["1", "2", "3"], 0, 1), "", "ambiguous links 1"),
        (&file("", ["1", "2", "3"], 1, 3), "", "1~3 | 2"),
        (r#"{"nodes":[{"name":"a"},{"name":"a"},{}],"links":[[0,1]]}"#, "", "1~a | 2 | 1=a"),
        (r#"{"nodes":[{"name":"a"},{"name":"b"}],"links":[["a","b"]]}"#, "", "a~b"),
        (r#"{"nodes":[{"name":"a"},{"name":"b"}],"links":[[0,2]]}"#, "", "unreadable 1"),
    ]);
}

#[test]
fn json_in_other_shapes() {
    check(&[
        (r#"{"edges":[{"from":"a","to":"b","weight":NaN},],}"#, "", "a~b"),
        (
            r#"{"graph":{"nodes":{"a":{"label":"A"}},"edges":[{"source":"a","target":"b"}]}}"#,
            "",
            "a~b | a=A",
        ),
        (r#"{"nodes":[{"id":"a"},{"id":"b"}],"adjacency":[[{"id":"b"}],[]]}"#, "", "a~b"),
        (r#"{"edges":[{"source":[0,1],"target":{"id":2.0}}]}"#, "", "(0, 1)~2"),
        (r#"[{"data":{"source":"a","target":"b"}},{"data":{"id":"c"}}]"#, "", "a~b | c"),
        ("[[123456789012345678901,\"\\u00e9\"]]", "", "123456789012345678901~é"),
        ("{\"source\":1,\"target\":2}\n{\"source\":2,\"target\":3}\n", "", "1~2 | 2~3"),
        (r#"{"a":["b"],"b":{"c":{}},"d":[]}"#, "", "a~b | b~c | d"),
        (r#"{"nodes":["a","b"],"links":[[" a ","b"]]}"#, "", "a~b"),
        (r#"[["source","target"],["a","b"]]"#, "", "a~b"),
        ("[[0,1,0],[1,0,1],[0,1,0]]", "", "unreadable 1"),
        (r#"{"source":["a"],"target":["b"]}"#, "", "unreadable 1"),
        (r#"{"error":"not found"}"#, "", "unreadable 1"),
        ("{\"links\":[\n{\"source\":1,\"target\":null}]}", "", "unreadable 2"),
        ("{\"links\":[\n[1,2]\n[2,3]]}", "", "unreadable 3"),
    ]);
}

#[test]
fn dot() {
    check(&[
        ("digraph{a->b->c;d}", "", "a~b | b~c | d"),
        ("graph { {a b a} -- {c d} }", "", "a~c | a~d | b~c | b~d"),
        ("graph { a -- { b -- c } -- d }", "", "a~b | a~c | b~c | b~d | c~d"),
        ("graph { a, b -- c [label=\"e\"]; a [label=\"Ann\\nLee\"] }", "", "a~c | b~c | a=Ann Lee"),
        ("graph { rankdir=LR; \"node\" -- -1.5; x [label=<<b>y</b>>] }", "", "-1.5~node | x"),
        ("// note\ngraph g {\n# 1\n\"a\\\"\" -- b:p:n }", "", "a\"~b"),
        ("graph { subgraph s { a } subgraph s { b } -- c }", "", "unreadable 1"),
        ("graph {\nweb-1 -- b }", "", "unreadable 2"),
        ("graph { a -- }", "", "unreadable 1"),
        ("graph { a }\ngraph { b }", "", "unreadable 2"),
        ("graph theory {}\ntheory proof {}\n", "format=edge_list", "graph~theory | proof~theory"),
    ]);
}
