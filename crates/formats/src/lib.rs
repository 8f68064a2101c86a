//! Reading and writing graph files, and reading the lists that an investigator uploads.
//!
//! A file is unpacked, decoded, recognised and then read into a `Draft`. Where it could be read in
//! two ways, it is refused with the option that settles the doubt.

mod archive;
mod decode;
mod detect;
mod dot;
mod draft;
mod export;
mod gexf;
mod gml;
mod graphml;
mod json;
mod lists;
mod matrix_market;
mod options;
mod pajek;
mod problem;
mod report;
mod table;
mod unpack;
mod written_list;
mod xlsx;
mod xml;

pub use export::{ExportFormat, export};
pub use lists::{ListedAnswer, ListedNode, Said, read_answers, read_node_list};
pub use options::{Format, IdSource, ImportOptions, LinkEnds, NaMeaning, TableOptions};
pub use report::{ImportReport, Imported};
pub use table::cells::csv_cell;

use self::draft::Draft;
use self::options::{extension, given};
pub use self::problem::Placed;
use self::problem::{ambiguous, unreadable};
use self::unpack::Content;
use whotold_core::error::Result;
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;

/// Reads a graph from a file in any of the formats.
pub fn import(
    bytes: Vec<u8>,
    options: &ImportOptions,
    limits: &Limits,
    stop: &Stop,
) -> Result<Imported> {
    let file = unpack::unpack(bytes, given(&options.member), limits, stop)?;
    let mut draft = Draft::new(limits, stop);
    draft.warnings = file.warnings;
    draft.report.compression = (!file.layers.is_empty()).then(|| file.layers.join("+"));
    draft.report.member = file.member;
    let name = draft.report.member.as_deref().or(given(&options.filename));
    let extension = name.map(extension).unwrap_or_default();
    draft.report.format = match file.content {
        Content::Workbook(archive) => xlsx::read(archive, options, &mut draft)?,
        Content::Plain(bytes) => {
            let decoded = decode::decode(bytes, given(&options.encoding), limits, stop)?;
            draft.report.encoding = decoded.encoding.to_owned();
            draft.warnings.extend(decoded.warning);
            read_text(&decoded.text, &extension, options, &mut draft)?
        }
    };
    if let Some((name, bytes)) = file.node_table {
        let decoded = decode::decode(bytes, given(&options.encoding), limits, stop);
        let read = decoded.and_then(|decoded| {
            let separator = table::detect_separator(&decoded.text)?;
            let nodes = table::Table::new(&decoded.text, separator, None, stop)?;
            table::nodes::read(&nodes, &name, &mut draft)
        });
        read.map_err(|error| error.at(whotold_core::error::quoted(&name)))?;
    }
    draft.finish(options.ids)
}

fn read_text(
    text: &str,
    extension: &str,
    options: &ImportOptions,
    draft: &mut Draft,
) -> Result<Format> {
    if written_list::is_one(text) && options.format.is_none_or(|asked| asked == Format::EdgeList) {
        return written_list::read(text, draft).map(|()| Format::EdgeList);
    }
    let format = match options.format {
        Some(format) => Some(format),
        None => detect::detect(text)?.or_else(|| {
            let sized = matrix_market::has_size_line(text, extension == "mtx");
            (sized && given(&options.columns).is_none()).then_some(Format::MatrixMarket)
        }),
    };
    let Some(format) = format else { return read_unmarked(text, extension, options, draft) };
    match format {
        Format::MatrixMarket => matrix_market::read(text, draft)?,
        Format::Pajek => pajek::read(text, draft)?,
        Format::Gml => gml::read(text, draft)?,
        Format::Graphml => graphml::read(text, draft)?,
        Format::Gexf => gexf::read(text, draft)?,
        Format::Dot => dot::read(text, draft)?,
        Format::NodeLink | Format::Cytoscape => return json::read(text, options.links, draft),
        Format::Xlsx => return Err(unreadable("format is xlsx, but the file is text").on_line(1)),
        _ => return table::read_text(text, extension, options, draft),
    }
    Ok(format)
}

/// Reads text that shows no syntax of its own as a table, whatever its extension promises.
fn read_unmarked(
    text: &str,
    extension: &str,
    options: &ImportOptions,
    draft: &mut Draft,
) -> Result<Format> {
    let format = table::read_text(text, extension, options, draft)?;
    if detect::promises_syntax(extension) {
        let mismatch = format!("name ends in .{extension}, but it is a plain table");
        // Any two words pass for an edge, so one edge is no proof of a table.
        if draft.report.edge_records < 2 && format == Format::EdgeList {
            let fix = "if that is right, set format=edge_list";
            let detail = format!("the file's {mismatch} of one edge; {fix}");
            return Err(ambiguous("format", detail).on_line(1));
        }
        draft.warn(format!("The file's {mismatch}."));
    }
    Ok(format)
}
