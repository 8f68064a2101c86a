//! Opens a list's file, whether it is text, a workbook or JSON.

use whotold_core::error::Result;
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;

use super::vocabulary::Topic;
use crate::cells::text::{among, key, past_comments};
use crate::cells::words::state;
use crate::file::archive::within_unpacked;
use crate::file::decode::decode;
use crate::file::json::Json;
use crate::file::records::{cell, is_json, to_grid, wrapped, write_row};
use crate::file::unpack::{Content, unpack};
use crate::file::xlsx::Book;
use crate::options::{TableOptions, given};
use crate::problem::{Placed, Warning, unreadable};
use crate::table::{Grid, Table};

pub enum Body {
    Text(String),
    Grid(Grid),
}

/// What was found out about a file on the way to its rows.
#[derive(Default)]
pub struct Origin {
    pub encoding: &'static str,
    pub warnings: Vec<Warning>,
}

/// `promise` says how much a sheet's rows look like the list that is wanted.
pub fn open(
    bytes: Vec<u8>,
    options: &TableOptions,
    topic: Topic,
    promise: impl Fn(&Table) -> usize,
    limits: &Limits,
    stop: &Stop,
) -> Result<(Body, Origin)> {
    let file = unpack(bytes, given(&options.member), limits, stop)?;
    let mut origin = Origin { encoding: "UTF-8", warnings: file.warnings };
    let body = match file.content {
        Content::Workbook(archive) => {
            let score = |name: &str, table: &Table| {
                promise(table) * (1 + 2 * usize::from(among(&key(name), topic.sheets())))
            };
            let mut book = Book::open(archive, limits, stop)?;
            Body::Grid(book.choose(given(&options.sheet), score)?)
        }
        Content::Plain(bytes) => {
            let decoded = decode(bytes, given(&options.encoding), limits, stop)?;
            origin.encoding = decoded.encoding;
            origin.warnings.extend(decoded.warning);
            of_text(decoded.text, limits, stop)?
        }
    };
    Ok((body, origin))
}

fn of_text(text: String, limits: &Limits, stop: &Stop) -> Result<Body> {
    let body = past_comments(&text).trim_end();
    let inner = [('[', ']'), ('{', '}')]
        .iter()
        .find_map(|&(open, close)| body.strip_prefix(open)?.strip_suffix(close));
    let printed = inner.filter(|inner| !inner.contains(['"', '[', ']', '{', '}', ':']));
    match (is_json(body) || inner.is_some()).then(|| Json::check(&text, limits, stop)) {
        Some(Ok(count)) => of_json(&text, count, limits, stop).map(Body::Grid),
        Some(Err(error)) if printed.is_none() && is_json(body) => Err(error),
        // A list or a set as Python or NumPy prints it.
        _ => Ok(Body::Text(match printed {
            Some(inner) if inner.contains(',') => inner
                .split(',')
                .map(|name| name.trim().trim_matches('\'').to_owned() + "\n")
                .collect(),
            Some(inner) => inner
                .split_whitespace()
                .map(|name| name.trim_matches('\'').to_owned() + "\n")
                .collect(),
            None => text,
        })),
    }
}

/// `count` is the number of the text's values, which is more than one in JSON Lines.
fn of_json(text: &str, count: usize, limits: &Limits, stop: &Stop) -> Result<Grid> {
    let values = Json::values(text, stop);
    let Some(root) = values.clone().next().filter(|_| count == 1) else {
        return to_grid(values, text, limits, stop);
    };
    if let Some(list) = Some(root).filter(|root| root.is_list()).or_else(|| wrapped(root, stop)) {
        return to_grid(list.items(stop), text, limits, stop);
    }
    let lists: Vec<_> = root.members(stop).filter(|(_, value)| value.is_list()).take(10).collect();
    let is_status = |key: &Json| state(key.raw()).is_some();
    let mut grid = Grid { headed: true, lines: vec![1], ..Grid::default() };
    write_row(&mut grid.csv, &["id", "status"]);
    let mut add = |id: Json, status: Json| {
        write_row(&mut grid.csv, &[cell(id)?, cell(status)?]);
        within_unpacked(grid.csv.len() as u64, limits)
    };
    match &lists[..] {
        // {"Ada": "infected", "Ben": "healthy"}
        [] if !root.members(stop).any(|(_, value)| value.is_object()) => {
            root.members(stop).try_for_each(|(id, status)| add(id, status))?;
        }
        [(key, list)] if !is_status(key) => return to_grid(list.items(stop), text, limits, stop),
        // {"infected": ["Ada"], "healthy": ["Ben"]}
        [_, ..] if lists.iter().all(|(key, _)| is_status(key)) => {
            for &(status, list) in &lists {
                list.items(stop).try_for_each(|id| add(id, status))?;
            }
        }
        _ => {
            let detail =
                "the JSON must be a list of names or of records, or give each name its status";
            return Err(unreadable(detail).on_line(1));
        }
    }
    stop.check().map(|()| grid)
}
