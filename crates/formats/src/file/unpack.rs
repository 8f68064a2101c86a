//! Takes the packing off an upload, and finds the graph among an archive's files.

use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::limits::{Limits, within};
use whotold_core::stop::Stop;

use super::archive::{Archive, Gunzip, inflate};
use crate::cells::text::among;
use crate::options::{base_name, extension};
use crate::problem::{Warning, ambiguous, listed, unreadable};

const MOST_LAYERS: usize = 3;

pub enum Content {
    Plain(Vec<u8>),
    Workbook(Archive),
}

pub struct Unpacked {
    pub content: Content,
    /// The packings, outermost first.
    pub layers: Vec<&'static str>,
    /// The path of the file that was taken from an archive.
    pub member: Option<String>,
    /// The name and bytes of a table of nodes that lay beside a table of edges.
    pub node_table: Option<(String, Vec<u8>)>,
    pub warnings: Vec<Warning>,
}

pub fn unpack(
    mut bytes: Vec<u8>,
    wanted: Option<&str>,
    limits: &Limits,
    stop: &Stop,
) -> Result<Unpacked> {
    within("the file's size", bytes.len() as u64, "upload_bytes", limits.upload_bytes)?;
    let (mut layers, mut warnings) = (Vec::new(), Vec::new());
    let (mut member, mut node_table) = (None, None::<(String, Vec<u8>)>);
    let content = loop {
        let held = node_table.as_ref().map_or(0, |(_, bytes)| bytes.len() as u64);
        let Some(layer) = packing(&bytes) else { break Content::Plain(bytes) };
        if layers.len() == MOST_LAYERS {
            let detail = format!("the file is packed more than {MOST_LAYERS} times over");
            return Err(Error::new(Code::LimitExceeded, detail).with("limit", MOST_LAYERS));
        }
        if layer == "gzip" {
            bytes = inflate(Gunzip::new(&bytes), layer, held, limits, stop)?;
            layers.push(layer);
            continue;
        }
        if !layers.is_empty() && layer == "zip" {
            // An open zip takes several times its size, so an inner one gets no more room.
            within(
                "the inner zip's size",
                bytes.len() as u64,
                "upload_bytes",
                limits.upload_bytes,
            )?;
        }
        node_table = None;
        let mut archive = if layer == "zip" { Archive::zip(bytes) } else { Archive::tar(bytes) }?;
        if is_workbook(&archive)? {
            break Content::Workbook(archive);
        }
        let choice = Choice::among(&archive.names, wanted.filter(|_| member.is_none()))?;
        bytes = archive.read(choice.graph, limits, stop)?;
        if let Some(index) = choice.nodes {
            node_table = Some((archive.names[index].clone(), archive.read(index, limits, stop)?));
        }
        warnings.extend(choice.warning);
        member = Some(archive.names[choice.graph].clone());
        layers.push(layer);
    };
    Ok(Unpacked { content, layers, member, node_table, warnings })
}

fn packing(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0x1F, 0x8B, ..] => Some("gzip"),
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some("zip"),
        _ => (bytes.get(257..262) == Some(b"ustar") && bytes[..257].contains(&0)).then_some("tar"),
    }
}

fn is_workbook(archive: &Archive) -> Result<bool> {
    let others = [
        ("xl/workbook.bin", "an xlsb workbook; save it as xlsx or CSV"),
        ("META-INF/manifest.xml", "an OpenDocument file; save it as xlsx or CSV"),
        ("Index/Document.iwa", "a Numbers document; export it as xlsx or CSV"),
        ("word/document.xml", "a Word document; save its table as CSV"),
        ("Project_xml", "a Gephi project; export its graph as GEXF"),
    ];
    match others.iter().find(|(path, _)| archive.find(path).is_some()) {
        Some((_, kind)) => Err(unreadable(format!("the file is {kind}"))),
        None => Ok(archive.find("xl/workbook.xml").is_some()),
    }
}

/// The members of an archive to read.
struct Choice {
    graph: usize,
    nodes: Option<usize>,
    warning: Option<Warning>,
}

impl Choice {
    fn among(names: &[String], wanted: Option<&str>) -> Result<Self> {
        let files: Vec<usize> = (0..names.len()).filter(|&at| !is_clutter(&names[at])).collect();
        let paths = |indexes: &[usize]| -> Vec<&str> {
            indexes.iter().take(200).map(|&index| names[index].as_str()).collect()
        };
        let keep = |test: &dyn Fn(&str) -> bool| -> Vec<usize> {
            files.iter().copied().filter(|&index| test(&names[index])).collect()
        };
        let best = files.iter().map(|&index| promise(&names[index])).max();
        let found = match wanted {
            Some(path) if names.iter().any(|name| name == path) => keep(&|name| name == path),
            Some(path) => keep(&|name| base_name(name) == base_name(path)),
            None => keep(&|name| Some(promise(name)) == best),
        };
        let graph = match (&found[..], wanted) {
            (&[only], _) => only,
            ([], None) => return Err(unreadable("the archive holds no files")),
            ([], Some(path)) => {
                let (path, all) = (quoted(path), listed(&paths(&files)));
                let error = Error::invalid(format!("member is {path}; the archive holds {all}"));
                return Err(error.with("option", "member").with("members", paths(&files)));
            }
            _ => {
                let found = paths(&found);
                let cause = "the archive holds several files that could be the one";
                let cause = format!("{cause}: {}", listed(&found));
                return Err(ambiguous("member", cause, "set member").with("members", found));
            }
        };
        let nodes = match keep(&|name| is_partner(name, &names[graph]))[..] {
            [only] => Some(only),
            _ => None,
        };
        let mut unread = keep(&|name| promise(name) > 0);
        unread.retain(|&index| index != graph && Some(index) != nodes);
        let warning = (wanted.is_none() && !unread.is_empty()).then(|| {
            let (read, unread) = (quoted(&names[graph]), listed(&paths(&unread)));
            let fact = format!("Of the archive, {read} was read and not {unread}");
            Warning::advising(fact, "member chooses another")
        });
        Ok(Self { graph, nodes, warning })
    }
}

/// Folders, and what macOS and Windows add to an archive.
fn is_clutter(path: &str) -> bool {
    let name = base_name(path);
    name.is_empty()
        || name.starts_with('.')
        || name.starts_with("~$")
        || path.contains("__MACOSX/")
        || among(&name, "thumbs.db desktop.ini")
}

/// How much a member's name promises a graph.
fn promise(path: &str) -> u8 {
    let (name, extension) = (base_name(path), extension(path));
    let about = ["readme", "license", "licence", "copying", "citation", "meta.", "ent."];
    let graphs = "gml graphml gexf cyjs dot gv net paj mtx edges edgelist ncol adjlist sif dl gdf";
    match () {
        () if about.iter().any(|start| name.starts_with(start)) => 0,
        () if among(&extension, "md html htm pdf png jpg jpeg svg bib doc docx rtf py r m") => 0,
        () if among(&extension, graphs) || name.starts_with("out.") => 3,
        () if ["edge", "links", "connections"].iter().any(|word| name.contains(word)) => 3,
        () if ["nodes", "vertices", "elements"].iter().any(|word| name.contains(word)) => 1,
        () => 2,
    }
}

/// Whether `path` is the `nodes.csv` that goes with `edges.csv`.
fn is_partner(path: &str, edges: &str) -> bool {
    let (path, edges) = (path.to_lowercase(), edges.to_lowercase());
    let pairs =
        [("edge", "node"), ("edges", "vertices"), ("link", "node"), ("connections", "elements")];
    among(&extension(&path), "csv tsv txt")
        && !path.ends_with(".gz")
        && path != edges
        && pairs.iter().any(|(edge, node)| edges.replace(edge, node) == path)
}
