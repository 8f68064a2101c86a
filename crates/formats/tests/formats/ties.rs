//! Weights, directions, and the filter on rows.

use crate::support::{assert_warns, check, check_ties, read};

const WEIGHED: &str = "a~b:2 | b~c:0.5";
const ARCS: &str = "a>b:2 | c>b:0.5";

#[test]
fn every_format_keeps_its_weights_and_directions() {
    let graphml = r#"<graphml><key id="d0" for="edge" attr.name="weight"><default>2</default></key>
        <graph edgedefault="directed"><edge source="a" target="b"/>
        <edge source="c" target="b"><data key="d0"> 0.5 </data></edge></graph></graphml>"#;
    let gexf = r#"<gexf><graph defaultedgetype="directed"><attributes class="edge"><attribute id="0" title="hours"/></attributes>
        <edges><edge source="a" target="b" weight="2"><attvalues><attvalue for="0" value="9"/></attvalues></edge>
        <edge source="c" target="b" weight="0.5"/></edges></graph></gexf>"#;
    let gml = r#"graph [ edge [ source "a" target "b" value 2 ] edge [ source "c" target "b" value 0.5 ] directed 1 ]"#;
    check_ties(&[
        ("a b 2\nb c 0.5\n", "", WEIGHED),
        ("a;b;2\nb;c;0,5\n", "", WEIGHED),
        (
            "from;to;weight\na;b;1.250,5\nb;c;1 000\nc;d;2,000,000\n",
            "",
            "a~b:1250.5 | b~c:1000 | c~d:2000000",
        ),
        (
            "a b {'weight': 2, 'kind': 'x, y'}\nb c {'w0': (1, 2), 'weight': np.float64(0.5)}\n",
            "",
            WEIGHED,
        ),
        ("a 1\nb {'weight': 2}\nb 1\nc {'weight': 0.5}\nc 0\n", "", WEIGHED),
        ("# a\nb 2\n# b\nc 0.5\n", "", WEIGHED),
        (r#"[["a","b",2],["b","c",{"weight":"0.5"}]]"#, "", WEIGHED),
        (
            r#"{"a":{"b":{"weight":2}},"b":{"a":{"weight":2},"c":{"weight":0.5}},"c":{"b":{"weight":0.5}}}"#,
            "",
            WEIGHED,
        ),
        ("% asym posweighted\na b 2 1262304000\nc b 0.5 1262304001\n", "", ARCS),
        ("Source,Target,Type,Weight\na,b,Directed,2\nc,b,Directed,0.5\n", "", ARCS),
        ("a -> b 2\nb <- c 0.5\n", "", ARCS),
        (",a,b,c\na,0,2,0\nb,0,0,0\nc,0,0.5,0\n", "", ARCS),
        (graphml, "", ARCS),
        (gexf, "", ARCS),
        (gexf, "weight=hours", "a>b:9 | c>b:1"),
        (gml, "", ARCS),
        ("digraph { edge [weight=2]; a -> b; b -> c [weight=0.5, dir=back] }", "", ARCS),
        (
            r#"{"directed":true,"links":[{"source":"a","target":"b","weight":2},{"source":"c","target":"b","weight":0.5}]}"#,
            "",
            ARCS,
        ),
        (
            r#"{"elements":{"edges":[{"data":{"source":"a","target":"b","weight":2}}]}}"#,
            "",
            "a~b:2",
        ),
        ("*Vertices 3\n*Arcs\n1 2 2\n*Edges\n2 3 3\n", "", "1>2:2 | 2>3:3 | 3>2:3"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n2 1 3\n", "", "2>1:3"),
        (":START_ID(Person),:END_ID(Person),:TYPE\na,b,KNOWS\n", "", "a>b"),
    ]);
}

#[test]
fn an_edge_that_is_listed_both_ways_weighs_once() {
    check_ties(&[
        (",a,b,c\na,0,2,0\nb,2,0,0.5\nc,0,0.5,0\n", "", WEIGHED),
        (",a,b,c\na,,2,\nb,,,0.5\nc,,,\n", "", WEIGHED),
        ("a b 2\nb c 0.5\nb a 2\nc b 0.5\n", "", WEIGHED),
        ("*Vertices 2\n*Matrix\n0 3\n3 0\n", "", "1~2:3"),
        ("*Vertices 2\n*Edges\n1 2 3\n2 1 3\n", "", "1~2:3"),
        (
            "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 3\n",
            "directed=true",
            "1~2:3",
        ),
        ("%%MatrixMarket matrix coordinate real general\n2 2 2\n2 1 3\n1 2 3\n", "", "1~2:3"),
        ("strict graph { a -- b [weight=2]; b -- a [weight=2] }", "", "a~b:2"),
        (",a,b\na,0,2\nb,2,0\n", "directed=true", "a>b:2 | b>a:2"),
        ("0 1 0\n1 0 1\n0 1 0\n", "", "0~1 | 1~2"),
        // These are separate meetings.
        ("a b 2\nb a 3\na b 2\n", "", "a~b:7"),
        ("a b 2\nb a 2\nb c 1\n", "", "a~b:4 | b~c:1"),
    ]);
}

#[test]
fn the_options_choose_weights_and_directions() {
    let table = "from,to,minutes,weight\na,b,30,2\nb,a,15,1\nb,c,5,4\n";
    check_ties(&[
        (table, "", "a~b:3 | b~c:4"),
        (table, "weight=Minutes", "a~b:45 | b~c:5"),
        (table, "weight=3&directed=true", "a>b:30 | b>a:15 | b>c:5"),
        (table, "weight=count", "a~b:2 | b~c:1"),
        (table, "weight=none", "a~b | b~c"),
        (table, "weight=hours", "invalid"),
        ("a b\nb a\n", "weight=count", "a~b:2"),
        ("digraph { a -> b [weight=2]; b -> a [weight=3] }", "directed=false", "a~b:5"),
        ("graph { a -- b }", "weight=len", "invalid"),
        ("*Vertices 2\n*Edges\n1 2\n", "weight=value", "unreadable"),
        ("id,infector\na,\nb,a\n", "directed=true", "a>b"),
    ]);
    let report =
        read("digraph { a -> b [weight=2] }", "directed=false&weight=none").unwrap().report;
    assert_eq!((report.directions_ignored, report.weights_ignored, report.weight), (1, 1, None));
}

#[test]
fn a_bad_weight_is_an_error_only_if_it_was_asked_for() {
    for bad in ["-1", "high", "NaN", "inf", "1e101"] {
        let file = format!("from,to,weight\na,b,2\nb,c,{bad}\n");
        check_ties(&[(&file, "", "a~b | b~c"), (&file, "weight=weight", "unreadable 3")]);
        assert_warns(&file, "", &format!("dropped: line 3 has the weight \"{bad}\""));
        assert!(read(&file, "weight=weight").unwrap_err().detail.contains(bad));
    }
    assert_warns("graph { a -- b [weight=-2] }", "", r#"the edge "a" to "b" has the weight "-2""#);
    assert_warns("from,to,weight\na,b,2\nb,c,\n", "", "which weigh 1: 1");
    assert_warns("from,to,weight\na,b,\"1,250\"\n", "", "decimal point");
}

#[test]
fn times_ids_and_distances_are_no_weights() {
    let plain = "a~b | b~c";
    check_ties(&[
        ("a b 1082040961\nb c 1082040001\n", "", plain),
        ("a b 2019\nb c 2017\n", "", plain),
        ("from,to,distance\na,b,2\nb,c,3\n", "", plain),
        ("from,to,duration,id,time\na,b,2,7,1\nb,c,3,8,2\n", "", plain),
        ("id,weight,infector\na,70,\nb,81,a\nc,64,b\n", "", plain),
        ("from,to,distance\na,b,2\n", "weight=distance", "a~b:2"),
        (
            ",a,b,c,d\na,0,1,2,3\nb,1,0,1,2\nc,2,1,0,1\nd,3,2,1,0\n",
            "",
            "a~b | a~c | a~d | b~c | b~d | c~d",
        ),
    ]);
    let steps: String =
        (0..7).map(|step| format!("n{step} n{} {}\n", step + 1, 3 * step)).collect();
    assert_warns(steps, "", "looks like times or ids");
    assert_warns("a b 2\nb c 1\n", "", "\"3\" was taken for the edges' weights");
}

#[test]
fn frequencies_become_stated_weights() {
    let file = "from,to,Meets\na,b,Daily\nb,c,twice a month\nb,a,weekly\n";
    check_ties(&[(file, "", "a~b:7 | b~c:0.5")]);
    let stated = read(file, "").unwrap().report.frequency_weights;
    assert_eq!(
        serde_json::json!(stated),
        serde_json::json!({"Daily": 7.0, "twice a month": 0.5, "weekly": 1.0})
    );
    assert_warns(file, "", "in contacts a week");
}

#[test]
fn keep_tests_each_row() {
    let table = "from,to,type,n,date\na,b,Retweet,1,2026-01-01 10:00\nb,c,reply,5,2026-01-02\nc,d,quote,,2026-01-03\n";
    let half = "snp-dists,a,b,c\na,0,,\nb,0,0,\nc,9,9,0\n";
    check(&[
        (table, "keep=type=retweet", "a~b | c | d"),
        (table, "keep=type=retweet|reply", "a~b | b~c | d"),
        (table, "keep=type!=retweet;n>=2", "b~c | a | d"),
        (table, "keep=date<=2026-01-01", "a~b | c | d"),
        (table, "keep=n=5.0", "b~c | a | d"),
        (table, "keep=type<2", "unreadable 2"),
        (table, "keep=type=like", "invalid"),
        (table, "keep=kind=reply", "invalid"),
        (table, "keep=n<few", "invalid"),
        (table, "keep=retweet", "invalid"),
        (half, "keep=distance<2", "a~b | c"),
        // A zero among weights is no edge, whatever the filter calls it.
        (",a,b,c,d\na,0,1,0,0\nb,1,0,5,0\nc,0,5,0,2\nd,0,0,2,0\n", "keep=distance<=2", "a~b | c~d"),
        ("graph { a -- b [kind=x]; b -- c }", "keep=kind=x", "a~b | c"),
        ("graph { a -- b }", "keep=kind=x", "invalid"),
        ("*Vertices 3\n*Edges\n1 2 1\n2 3 4\n", "keep=weight>2", "2~3 | 1"),
    ]);
}
