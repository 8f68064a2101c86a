//! Hands a file to the reader of its format.

use whotold_core::error::{Result, quoted};
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;

use super::draft::Draft;
use super::finish::finish;
use super::tabular::{self, Guidance};
use super::{
    detect, dl, dot, gdf, gexf, gml, graphml, json, matrix_market, pajek, workbook, written_list,
};
use crate::file::decode::decode;
use crate::file::unpack::{Content, unpack};
use crate::options::{Format, ImportOptions, extension, given};
use crate::problem::{Placed, Warning, ambiguous, unreadable};
use crate::report::Imported;
use crate::table::{Table, detect_separator};

/// Reads a graph from a file in any of the formats.
///
/// ```
/// use whotold_core::{limits::Limits, stop::Stop};
/// use whotold_formats::{ImportOptions, import};
///
/// let file = "case_id,sex,infector\nAda,f,\nBen,m,Ada\nCyr,f,Ada\n";
/// let read = import(file.into(), &ImportOptions::default(), &Limits::default(), &Stop::default())?;
/// assert_eq!(read.built.graph.edge_count(), 2);
/// assert_eq!(read.report.unused_columns, ["sex"]);
/// # Ok::<(), whotold_core::error::Error>(())
/// ```
pub fn import(
    bytes: Vec<u8>,
    options: &ImportOptions,
    limits: &Limits,
    stop: &Stop,
) -> Result<Imported> {
    let mut draft = Draft::new(options, limits, stop)?;
    read(bytes, &mut Guidance::default(), &mut draft)?;
    let (built, report, warnings) = finish(draft)?;
    let warnings = warnings.iter().map(Warning::full).chain(built.warnings()).collect();
    Ok(Imported { built, report, warnings })
}

/// Fills the draft from a file. What was found before an error stays in it.
pub fn read(bytes: Vec<u8>, guidance: &mut Guidance, draft: &mut Draft) -> Result<()> {
    let Draft { options, limits, stop, .. } = *draft;
    let file = unpack(bytes, given(&options.member), limits, stop)?;
    draft.warnings = file.warnings;
    draft.report.compression = (!file.layers.is_empty()).then(|| file.layers.join("+"));
    draft.report.member = file.member;
    let name = draft.report.member.as_deref().or(given(&options.filename));
    let extension = name.map(extension).unwrap_or_default();
    draft.report.format = match file.content {
        Content::Workbook(archive) => workbook::read(archive, guidance, draft)?,
        Content::Plain(bytes) => {
            let decoded = decode(bytes, given(&options.encoding), limits, stop)?;
            draft.report.encoding = decoded.encoding.to_owned();
            draft.warnings.extend(decoded.warning);
            read_text(&decoded.text, &extension, guidance, draft)?
        }
    };
    if given(&options.columns).is_some() && draft.report.columns.is_empty() {
        draft.warn("The choice of columns was not used, as the file is no table of edges");
    }
    let Some((name, bytes)) = file.node_table else { return Ok(()) };
    let read = decode(bytes, given(&options.encoding), limits, stop).and_then(|decoded| {
        let nodes = Table::new(&decoded.text, detect_separator(&decoded.text)?, None, stop)?;
        tabular::nodes::read(&nodes, &name, draft)
    });
    read.map_err(|error| error.at(quoted(&name)))
}

fn read_text(
    text: &str,
    extension: &str,
    guidance: &mut Guidance,
    draft: &mut Draft,
) -> Result<Format> {
    let options = draft.options;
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
    let Some(format) = format else { return read_unmarked(text, extension, guidance, draft) };
    match format {
        Format::MatrixMarket => matrix_market::read(text, draft)?,
        Format::Pajek => pajek::read(text, draft)?,
        Format::Gml => gml::read(text, draft)?,
        Format::Graphml => graphml::read(text, draft)?,
        Format::Gexf => gexf::read(text, draft)?,
        Format::Dot => dot::read(text, draft)?,
        Format::Dl => dl::read(text, draft)?,
        Format::Gdf => gdf::read(text, draft)?,
        Format::NodeLink | Format::Cytoscape | Format::Kumu => {
            return json::read(text, guidance, draft);
        }
        Format::Xlsx => return Err(unreadable("format is xlsx, but the file is text").on_line(1)),
        _ => return tabular::read_text(text, extension, guidance, draft),
    }
    Ok(format)
}

/// Reads text that shows no syntax of its own as a table, whatever its extension promises.
fn read_unmarked(
    text: &str,
    extension: &str,
    guidance: &mut Guidance,
    draft: &mut Draft,
) -> Result<Format> {
    let format = tabular::read_text(text, extension, guidance, draft)?;
    if detect::promises_syntax(extension) {
        let mismatch = format!("name ends in .{extension}, but it is a plain table");
        // Any two words pass for an edge, so one edge is no proof of a table.
        if draft.report.edge_records < 2 && format == Format::EdgeList {
            let cause = format!("the file's {mismatch} of one edge");
            return Err(
                ambiguous("format", cause, "if that is right, set format=edge_list").on_line(1)
            );
        }
        draft.warn(format!("The file's {mismatch}"));
    }
    Ok(format)
}
