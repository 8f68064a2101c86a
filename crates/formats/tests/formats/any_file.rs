//! Reads arbitrary bytes, and panics if a reader breaks one of its promises. The seeded mutations
//! and the fuzzer in `fuzz` both drive this.

use std::io::{Cursor, Write};

use serde_json::{Value, from_str, from_value, json};
use whotold_core::error::{Code, Error};
use whotold_core::graph::Graph;
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;
use whotold_formats::{
    CaseFile, CaseFiles, ExportFormat, PersonState, Statement, Teller, Time, export, import,
    read_answers, read_case, read_node_list,
};
use zip::write::SimpleFileOptions;

const GRAPH_OPTIONS: [&str; 24] = [
    r#""columns":"2,3""#,
    r#""columns":"source,target""#,
    r#""columns":"1,2,3""#,
    r#""header":true"#,
    r#""header":false"#,
    r#""separator":"space""#,
    r#""format":"adjacency_matrix""#,
    r#""format":"adjacency_list""#,
    r#""format":"dot""#,
    r#""format":"node_link""#,
    r#""format":"matrix_market""#,
    r#""format":"pajek""#,
    r#""format":"gml""#,
    r#""format":"sif""#,
    r#""format":"dl""#,
    r#""format":"gdf""#,
    r#""ids":"labels""#,
    r#""comments":false,"na":"missing""#,
    r#""weight":"3","directed":true"#,
    r#""weight":"count","directed":false"#,
    r#""keep":"distance<=2""#,
    r#""merge_names":true"#,
    r#""relation":"1""#,
    r#""split":"comma","hidden":"keep""#,
];

const LIST_OPTIONS: [&str; 4] =
    [r#""columns":"2,1""#, r#""columns":"1,2,3""#, r#""header":true"#, r#""statuses":"x:healthy""#];

const CASE_OPTIONS: [&str; 5] = [
    r#""date_order":"day_first","year":2026"#,
    r#""people":{"roles":{"2":"id","3":"teller","1":"outbreak"}}"#,
    r#""groups":{"2":{"weight":2}},"people":{"header":true}"#,
    r#""names":{"ann":{"same_as":"bo"},"a":"separate","b":"nobody"}"#,
    r#""contacts":{"roles":{"2":"to"}},"answers":{"roles":{"1":"teller"}}"#,
];

/// The last two bytes choose the reader and its options, and the rest is the file.
pub fn read_any(data: &[u8]) {
    let [file @ .., reader, choice] = data else { return };
    // Half of the choices leave every option out.
    let options = |all: &[&str]| {
        let chosen = all.get(usize::from(*choice) % (2 * all.len())).unwrap_or(&"");
        from_str::<Value>(&format!("{{{chosen}}}")).unwrap()
    };
    let mut limits = Limits::default();
    (limits.graph_nodes, limits.graph_edges, limits.unpacked_bytes) = (1000, 20_000, 1 << 20);
    let (is_node, stop) =
        (|name: &str| ["ann", "bo", "0", "1", "2"].contains(&name), Stop::default());
    let list = || from_value(options(&LIST_OPTIONS)).unwrap();
    let error = match reader % 8 {
        0 => read_node_list(file.into(), &list(), &is_node, &limits, &stop).err(),
        1 => read_answers(file.into(), &list(), &is_node, &limits, &stop).err(),
        3 | 4 => return check_case(file, options(&CASE_OPTIONS), &limits),
        other => {
            let file =
                if other == 5 && file.starts_with(b"<row") { workbook(file) } else { file.into() };
            let read = import(file, &from_value(options(&GRAPH_OPTIONS)).unwrap(), &limits, &stop);
            read.map(|imported| check_export(&imported.built.graph, *choice)).err()
        }
    };
    if let Some(Error { code, detail, .. }) = error {
        let codes =
            [Code::AmbiguousFile, Code::UnreadableFile, Code::LimitExceeded, Code::InvalidValue];
        assert!(codes.contains(&code) && detail.len() < 20_000, "{code:?}: {detail}");
    }
}

/// A workbook whose one sheet has these rows.
fn workbook(rows: &[u8]) -> Vec<u8> {
    let sheet = [b"<worksheet><sheetData>", rows, b"</sheetData></worksheet>"].concat();
    let parts: [(&str, &[u8]); 5] = [
        ("workbook.xml", br#"<workbook><sheet name="S" id="r"/></workbook>"#),
        ("_rels/workbook.xml.rels", br#"<R Id="r" Type="/worksheet" Target="s.xml"/>"#),
        ("sharedStrings.xml", b"<sst><si><t>ann</t></si></sst>"),
        ("styles.xml", br#"<cellXfs><xf/><xf numFmtId="14"/></cellXfs>"#),
        ("s.xml", &sheet),
    ];
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, bytes) in parts {
        writer.start_file(format!("xl/{path}"), stored).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// Whatever was imported comes back from an export.
fn check_export(graph: &Graph, choice: u8) {
    use ExportFormat::{Csv, EdgeList, Graphml, NodeLink};
    let edges = |graph: &Graph| {
        let mut edges: Vec<_> = graph
            .edges()
            .map(|edge| {
                let mut ends = [edge.from, edge.to].map(|node| graph.id(node).into_owned());
                if !graph.is_directed() {
                    ends.sort();
                }
                (ends, edge.weight.map(f64::to_bits))
            })
            .collect();
        edges.sort();
        (graph.node_count(), edges)
    };
    let mut file = Vec::new();
    if export(graph, [Csv, EdgeList, Graphml, NodeLink][usize::from(choice / 64)], &mut file)
        .is_ok()
    {
        let again = import(file.clone(), &Default::default(), &Limits::default(), &Stop::default());
        let text = String::from_utf8_lossy(&file);
        assert_eq!(again.map(|imported| edges(&imported.built.graph)), Ok(edges(graph)), "{text}");
    }
}

/// Form feeds part the line list from the contacts and the answers.
fn check_case(file: &[u8], options: Value, limits: &Limits) {
    let mut parts =
        file.split(|&byte| byte == 0x0C).map(|bytes| CaseFile { name: None, bytes: bytes.into() });
    let files = CaseFiles {
        people: parts.next().unwrap_or_default(),
        contacts: parts.next(),
        answers: parts.next(),
    };
    let case = match read_case(files, &from_value(options).unwrap(), limits, &Stop::default()) {
        Ok(case) => case,
        Err(refusal) => return assert!(!refusal.problems.is_empty()),
    };
    let node = |id: &String| case.graph.find(id).unwrap();
    let times: Vec<Time> = case.people.iter().filter_map(|person| person.time).collect();
    assert!(times.windows(2).all(|pair| pair[0].is_date() == pair[1].is_date()));
    assert_eq!(from_value::<Vec<Time>>(json!(times)).unwrap(), times);
    for person in &case.people {
        node(&person.id);
        assert!(person.state != PersonState::Healthy || person.time.is_none());
    }
    for answer in &case.answers {
        let tellers = match &answer.statement {
            Statement::Direction(Teller::Person(teller)) => std::slice::from_ref(teller),
            Statement::Direction(Teller::OneOf(tellers)) => tellers,
            _ => &[],
        };
        let contacts = case.graph.adjacency().neighbors(node(&answer.person));
        assert!(tellers.iter().all(|teller| contacts.contains(&node(teller))));
    }
}
