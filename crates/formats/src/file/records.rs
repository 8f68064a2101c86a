//! Lays JSON records out as a table, so that their keys are judged as any other columns are.

use hashbrown::HashMap;
use whotold_core::error::Result;
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;

use super::archive::within_unpacked;
use super::json::Json;
use crate::cells::names::CELL_BREAK;
use crate::problem::line_at;
use crate::table::{Grid, NAMED_COLUMNS};

/// Deep enough for a tweet's `retweeted_status.user.screen_name`.
const DEEPEST_KEY: usize = 3;

/// Longer keys are data, as in an object that is keyed by texts.
const LONGEST_KEY: usize = 120;

/// Whether text opens as JSON does. A name may start with a bracket too, as a GUID does.
pub fn is_json(head: &str) -> bool {
    let Some(rest) = head.strip_prefix(['{', '[']).map(str::trim_start) else { return false };
    rest.is_empty() || rest.starts_with(['"', '\'', '{', '[', '}', ']', '/'])
}

/// The list of objects in a wrapper such as `{"messages": […]}`: the longest, if there are several.
pub fn wrapped<'a>(root: Json<'a>, stop: &'a Stop) -> Option<Json<'a>> {
    let holds_records =
        |list: &Json<'a>| list.is_list() && list.items(stop).next().is_some_and(Json::is_object);
    root.members(stop)
        .map(|(_, value)| value)
        .filter(holds_records)
        .max_by_key(|list| list.raw().len())
}

/// A row for each record, under a header of their keys. A nested key is written `user.name`, and
/// the values in a list are joined by `|`. Records that are lists or plain values get no header.
pub fn to_grid<'a>(
    records: impl Iterator<Item = Json<'a>>,
    text: &str,
    limits: &Limits,
    stop: &'a Stop,
) -> Result<Grid> {
    let mut table = Flattened { columns: HashMap::new(), cells: Vec::new(), stop };
    let (mut grid, mut line, mut offset) = (Grid::default(), 1, 0);
    for record in records {
        line += line_at(&text[offset..], record.offset_in(text) - offset) - 1;
        offset = record.offset_in(text);
        grid.lines.push(line);
        table.cells.iter_mut().for_each(String::clear);
        if record.is_object() {
            table.add("", record, 0)?;
        } else {
            let items = record.items(stop).chain((!record.is_list()).then_some(record));
            table.cells = items.take(NAMED_COLUMNS).map(cell).collect::<Result<_>>()?;
        }
        write_row(&mut grid.csv, &table.cells);
        // Each row also costs the eight bytes of its line number.
        within_unpacked((grid.csv.len() + 8 * grid.lines.len()) as u64, limits)?;
    }
    if !table.columns.is_empty() {
        let mut keys = vec![String::new(); table.columns.len()];
        table.columns.into_iter().for_each(|(key, column)| keys[column] = key);
        let mut header = String::new();
        write_row(&mut header, &keys);
        grid.csv.insert_str(0, &header);
        grid.lines.insert(0, 1);
        grid.headed = true;
    }
    stop.check().map(|()| grid)
}

/// Adds a line of cells to CSV text.
pub fn write_row(csv: &mut String, cells: &[impl AsRef<str>]) {
    for (index, text) in cells.iter().enumerate() {
        csv.push_str(if index == 0 { "" } else { "," });
        Grid::write_cell(csv, text.as_ref());
    }
    csv.push('\n');
}

/// A value as a cell's text.
pub fn cell(value: Json) -> Result<String> {
    let text = if value.raw() == "null" { "".into() } else { value.text()? };
    let text = text.replace('\n', CELL_BREAK.encode_utf8(&mut [0; 4]));
    Ok(text.replace(char::is_control, " "))
}

struct Flattened<'a> {
    columns: HashMap<String, usize>,
    /// The open record's cells.
    cells: Vec<String>,
    stop: &'a Stop,
}

impl<'a> Flattened<'a> {
    fn add(&mut self, path: &str, value: Json<'a>, depth: usize) -> Result<()> {
        if value.is_list() {
            let mut items = value.items(self.stop).filter(|item| !item.is_list());
            return items.try_for_each(|item| self.add(path, item, depth));
        }
        if value.is_object() {
            let dot = if path.is_empty() { "" } else { "." };
            for (key, inner) in value.members(self.stop).take_while(|_| depth < DEEPEST_KEY) {
                if key.raw().len() <= LONGEST_KEY {
                    self.add(&format!("{path}{dot}{}", cell(key)?), inner, depth + 1)?;
                }
            }
            return Ok(());
        }
        let count = self.columns.len();
        if count < NAMED_COLUMNS || self.columns.contains_key(path) {
            let column = *self.columns.entry_ref(path).or_insert(count);
            self.cells.resize(self.cells.len().max(column + 1), String::new());
            let text = &mut self.cells[column];
            text.push_str(if text.is_empty() { "" } else { "|" });
            text.push_str(&cell(value)?);
        }
        Ok(())
    }
}
