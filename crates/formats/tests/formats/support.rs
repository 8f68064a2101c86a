use std::io::{Cursor, Write};

use serde::de::DeserializeOwned;
use serde_json::{Map, Value};
use whotold_core::error::{Code, Error, Result};
use whotold_core::graph::{Edge, Graph};
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;
use whotold_formats::{Format, Imported, import};

pub const OFFICE: &str = "ann~bo | ann~cy | bo~cy | cy~zoë";
const NUMBERED: &str = "1~2 | 1~3 | 2~3 | 3~4";
const LABELLED: &str = "1~2 | 1~3 | 2~3 | 3~4 | 1=ann | 2=bo | 3=cy | 4=zoë";

/// One graph in every text format: the format, the file and its outline.
pub const FIXTURES: [(Format, &str, &str); 12] = [
    (Format::EdgeList, include_str!("fixtures/office.edges"), OFFICE),
    (Format::Csv, include_str!("fixtures/office.csv"), OFFICE),
    (Format::AdjacencyMatrix, include_str!("fixtures/office-matrix.csv"), OFFICE),
    (Format::AdjacencyList, include_str!("fixtures/office.adjlist"), OFFICE),
    (Format::MatrixMarket, include_str!("fixtures/office.mtx"), NUMBERED),
    (Format::Pajek, include_str!("fixtures/office.net"), LABELLED),
    (Format::Gml, include_str!("fixtures/office.gml"), LABELLED),
    (Format::Graphml, include_str!("fixtures/office.graphml"), LABELLED),
    (Format::Gexf, include_str!("fixtures/office.gexf"), LABELLED),
    (Format::NodeLink, include_str!("fixtures/office.json"), OFFICE),
    (Format::Cytoscape, include_str!("fixtures/office.cyjs"), LABELLED),
    (Format::Dot, include_str!("fixtures/office.dot"), OFFICE),
];

/// Options from text such as `header=true&columns=2,3`.
pub fn options<T: DeserializeOwned>(query: &str) -> T {
    let pairs = query.split('&').filter_map(|pair| pair.split_once('='));
    let value = |text: &str| text.parse().map_or_else(|_| text.into(), Value::Bool);
    let map: Map<_, _> = pairs.map(|(key, text)| (key.to_owned(), value(text))).collect();
    serde_json::from_value(map.into()).unwrap()
}

pub fn read_within(file: impl AsRef<[u8]>, query: &str, limits: &Limits) -> Result<Imported> {
    import(file.as_ref().to_vec(), &options(query), limits, &Stop::default())
}

pub fn read(file: impl AsRef<[u8]>, query: &str) -> Result<Imported> {
    read_within(file, query, &Limits::default())
}

/// A graph's edges, isolated nodes and labels, each sorted: `a~b | c | a=Ann`.
pub fn outline(graph: &Graph) -> String {
    let adjacency = graph.adjacency();
    let edge = |(a, b)| {
        let mut ends = [graph.id(a), graph.id(b)];
        ends.sort();
        ends.join("~")
    };
    let alone = adjacency.nodes().filter(|&node| adjacency.neighbors(node).is_empty());
    let labels = graph.names().labels().iter();
    let mut parts: [Vec<String>; 3] = [
        adjacency.edges().map(edge).collect(),
        alone.map(|node| graph.id(node).into_owned()).collect(),
        labels.map(|(&node, label)| format!("{}={label}", graph.id(node))).collect(),
    ];
    parts.iter_mut().for_each(|part| part.sort());
    parts.concat().join(" | ")
}

/// A graph's edges with their directions and weights, sorted: `a>b:2 | b~c`.
pub fn ties(graph: &Graph) -> String {
    let edge = |edge: Edge| {
        let mut ends = [graph.id(edge.from), graph.id(edge.to)];
        if !graph.is_directed() {
            ends.sort();
        }
        let weight = edge.weight.map(|weight| format!(":{weight}")).unwrap_or_default();
        ends.join(if graph.is_directed() { ">" } else { "~" }) + &weight
    };
    let mut edges: Vec<String> = graph.edges().map(edge).collect();
    edges.sort();
    edges.join(" | ")
}

#[track_caller]
pub fn check_ties(cases: &[(&str, &str, &str)]) {
    let outcome = |file: &str, query: &str| {
        read(file, query).map_or_else(|e| refusal(&e), |it| ties(&it.built.graph))
    };
    check_with(outcome, cases);
}

#[track_caller]
pub fn assert_warns(file: impl AsRef<[u8]>, query: &str, part: &str) {
    let warnings = read(file, query).unwrap().warnings;
    assert!(warnings.iter().any(|warning| warning.contains(part)), "no {part:?} in {warnings:#?}");
}

/// One of the small files that are laid out as tools and people write them.
pub fn input(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/formats/inputs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// A refusal in short: `ambiguous columns 3`, `unreadable 2`, `limit` or `invalid`.
pub fn refusal(error: &Error) -> String {
    let fact = |key: &str| error.extra.as_ref().and_then(|extra| extra.get(key));
    let line = fact("line").map(|line| format!(" {line}")).unwrap_or_default();
    match error.code {
        Code::AmbiguousFile => {
            let option = fact("option").and_then(Value::as_str).unwrap();
            assert!(error.detail.contains(option), "{error} does not name {option}");
            format!("ambiguous {option}{line}")
        }
        Code::UnreadableFile => format!("unreadable{line}"),
        Code::LimitExceeded => "limit".to_owned(),
        Code::InvalidValue => "invalid".to_owned(),
        other => panic!("{other:?} is not a reader's error: {error}"),
    }
}

pub fn outcome(file: impl AsRef<[u8]>, query: &str) -> String {
    read(file, query).map_or_else(|error| refusal(&error), |read| outline(&read.built.graph))
}

/// Checks each file and options against an outline or a refusal, and reports all that differ.
#[track_caller]
pub fn check_with(outcome: impl Fn(&str, &str) -> String, cases: &[(&str, &str, &str)]) {
    let wrong = cases.iter().filter_map(|&(file, query, expected)| {
        let found = outcome(file, query);
        (found != expected).then(|| format!("{file:?} {query}\n  gave {found}\n  not  {expected}"))
    });
    let wrong: Vec<String> = wrong.collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[track_caller]
pub fn check(cases: &[(&str, &str, &str)]) {
    check_with(|file, query| outcome(file, query), cases);
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub fn zip(members: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        writer.start_file(name.as_ref(), zip::write::SimpleFileOptions::default()).unwrap();
        writer.write_all(bytes.as_ref()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

pub fn tar(members: &[(&str, &str)]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (path, text) in members {
        let mut header = tar::Header::new_gnu();
        header.set_size(text.len() as u64);
        builder.append_data(&mut header, path, text.as_bytes()).unwrap();
    }
    builder.into_inner().unwrap()
}

/// The rows of a sheet from lines of comma-separated cells.
pub fn sheet(table: &str) -> String {
    let cell = |text: &str| match text.parse::<f64>() {
        Ok(_) => format!("<c><v>{text}</v></c>"),
        Err(_) => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    let row = |line: &str| format!("<row>{}</row>", line.split(',').map(cell).collect::<String>());
    table.lines().map(row).collect()
}

/// The parts of a workbook with these sheets, each a name and its rows. Style 1 is a date, and
/// style 2 pads to three digits.
pub fn workbook_parts(sheets: &[(&str, &str)], strings: &str) -> Vec<(String, String)> {
    let (mut list, mut relations, mut parts) = (String::new(), String::new(), Vec::new());
    for (index, (name, rows)) in sheets.iter().enumerate() {
        list += &format!(r#"<sheet name="{name}" r:id="r{index}"/>"#);
        relations +=
            &format!(r#"<Relationship Id="r{index}" Type="x/worksheet" Target="s{index}.xml"/>"#);
        let size = r#"<dimension ref="A1:XFD1048576"/>"#;
        let sheet = format!("<worksheet>{size}<sheetData>{rows}</sheetData></worksheet>");
        parts.push((format!("xl/s{index}.xml"), sheet));
    }
    let styles = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts>
        <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>"#;
    let shared = [
        ("workbook.xml", format!("<workbook><sheets>{list}</sheets></workbook>")),
        ("_rels/workbook.xml.rels", format!("<Relationships>{relations}</Relationships>")),
        ("sharedStrings.xml", format!(r#"<sst uniqueCount="4000000000">{strings}</sst>"#)),
        ("styles.xml", styles.to_owned()),
    ];
    parts.extend(shared.map(|(path, text)| (format!("xl/{path}"), text)));
    parts
}

pub fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    zip(&workbook_parts(sheets, ""))
}

/// The default limits with one of them changed.
pub fn limited(change: impl FnOnce(&mut Limits)) -> Limits {
    let mut limits = Limits::default();
    change(&mut limits);
    limits
}
