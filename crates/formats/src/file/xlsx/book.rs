//! A workbook's list of sheets, and the parts that they share.

use whotold_core::error::{Code, Error, Result, quoted, shortened};
use whotold_core::limits::{Limits, within};
use whotold_core::stop::Stop;

use super::sheet::{self, Shared};
use super::styles;
use crate::file::archive::Archive;
use crate::file::decode::decode;
use crate::file::xml::{self, Step};
use crate::problem::{Placed, ambiguous, listed, unreadable};
use crate::table::{Grid, Table};

const MOST_SHEETS: usize = 1000;

struct Sheet {
    name: String,
    relation: String,
    /// The sheet's member of the archive; `None` for a chart.
    part: Option<usize>,
    hidden: bool,
}

pub struct Book<'a> {
    archive: Archive,
    sheets: Vec<Sheet>,
    shared: Shared,
    limits: &'a Limits,
    stop: &'a Stop,
}

impl<'a> Book<'a> {
    pub fn open(archive: Archive, limits: &'a Limits, stop: &'a Stop) -> Result<Self> {
        let mut book =
            Self { archive, sheets: Vec::new(), shared: Shared::default(), limits, stop };
        book.with_part("xl/workbook.xml", Self::list_sheets)?;
        book.with_part("xl/_rels/workbook.xml.rels", Self::find_sheets)?;
        book.with_part("xl/sharedStrings.xml", Self::read_strings)?;
        book.with_part("xl/styles.xml", |book, text| {
            book.shared.styles = styles::read(text, limits, stop)?;
            Ok(())
        })?;
        book.sheets.retain(|sheet| sheet.part.is_some());
        Ok(book)
    }

    /// The names of the sheets that are not hidden.
    pub fn names(&self) -> Vec<String> {
        self.sheets.iter().filter(|sheet| !sheet.hidden).map(|sheet| sheet.name.clone()).collect()
    }

    /// The sheet that `wanted` names, or else the one that scores best.
    pub fn choose(
        &mut self,
        wanted: Option<&str>,
        score: impl Fn(&str, &Table) -> usize,
    ) -> Result<Grid> {
        let names: Vec<String> = self.sheets.iter().map(|sheet| sheet.name.clone()).collect();
        if let Some(wanted) = wanted {
            let by_name =
                names.iter().position(|name| name.to_lowercase() == wanted.to_lowercase());
            let by_position = wanted.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
            let index = by_name.or(by_position.filter(|&index| index < names.len()));
            let detail =
                format!("sheet is {}; the workbook has {}", quoted(wanted), listed(&names));
            let unknown = Error::invalid(detail).with("option", "sheet").with("sheets", names);
            return self.grid(index.ok_or(unknown)?);
        }
        let (mut best, mut tied, mut kept) = (0, Vec::new(), Grid::default());
        for (index, name) in names.into_iter().enumerate() {
            let grid = if self.sheets[index].hidden { continue } else { self.grid(index)? };
            let table = grid.table(self.stop)?;
            let points = if table.sample.is_empty() { continue } else { score(&name, &table) + 1 };
            drop(table);
            if points > best {
                (best, tied, kept) = (points, vec![name], grid);
            } else if points == best {
                tied.push(name);
            }
        }
        match tied.len() {
            0 => Err(unreadable("the workbook is empty").on_line(1)),
            1 => Ok(kept),
            _ => {
                let cause = format!("several sheets could be the one: {}", listed(&tied));
                Err(ambiguous("sheet", cause, "set sheet").with("sheets", tied))
            }
        }
    }

    pub fn sheet_where(&mut self, test: impl Fn(&str) -> bool) -> Result<Option<Grid>> {
        let index = self.sheets.iter().position(|sheet| !sheet.hidden && test(&sheet.name));
        index.map(|index| self.grid(index)).transpose()
    }

    fn grid(&mut self, index: usize) -> Result<Grid> {
        let Some(part) = self.sheets[index].part else { return Ok(Grid::default()) };
        let name = self.sheets[index].name.clone();
        let grid = self.part(part).and_then(|xml| {
            sheet::to_grid(&xml, &self.shared, self.archive.spent(), self.limits, self.stop)
        });
        let grid = grid.map_err(|error| error.at(format!("sheet {}", quoted(&name))))?;
        self.archive.spend(grid.csv.len(), self.limits)?;
        Ok(Grid { sheet: Some(name), ..grid })
    }

    fn part(&mut self, index: usize) -> Result<String> {
        let bytes = self.archive.read(index, self.limits, self.stop)?;
        let size = bytes.len();
        let text = decode(bytes, Some("utf-8"), self.limits, self.stop)?.text;
        self.archive.spend(text.len().saturating_sub(size), self.limits)?;
        Ok(text)
    }

    fn with_part(
        &mut self,
        path: &str,
        read: impl Fn(&mut Self, &str) -> Result<()>,
    ) -> Result<()> {
        let Some(index) = self.archive.find(path) else { return Ok(()) };
        self.part(index).and_then(|text| read(self, &text)).map_err(|error| error.at(path))
    }

    fn list_sheets(&mut self, text: &str) -> Result<()> {
        xml::walk(text, self.limits, self.stop, |step| {
            match step {
                Step::Open(tag) if tag.name == "workbookPr" && tag.parent == "workbook" => {
                    self.shared.from_1904 =
                        tag.has("date1904", "1")? || tag.has("date1904", "true")?;
                }
                Step::Open(tag) if tag.name == "sheet" => self.sheets.push(Sheet {
                    name: shortened(&tag.need("name")?, 100),
                    relation: shortened(&tag.need("id")?, 100),
                    part: None,
                    hidden: tag.get("state")?.is_some_and(|state| state != "visible"),
                }),
                _ => {}
            }
            if self.sheets.len() > MOST_SHEETS {
                let detail =
                    format!("the workbook has more sheets than the limit of {MOST_SHEETS}");
                return Err(Error::new(Code::LimitExceeded, detail).with("limit", MOST_SHEETS));
            }
            Ok(())
        })
    }

    fn find_sheets(&mut self, text: &str) -> Result<()> {
        let mut left = MOST_SHEETS;
        xml::walk(text, self.limits, self.stop, |step| {
            let Step::Open(tag) = step else { return Ok(()) };
            if left == 0 || !tag.get("Type")?.is_some_and(|kind| kind.ends_with("/worksheet")) {
                return Ok(());
            }
            left -= 1;
            let (id, target) = (tag.need("Id")?, tag.need("Target")?);
            let path =
                target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned);
            let missing = || unreadable(format!("the workbook lacks its part {}", quoted(&path)));
            if let Some(sheet) = self.sheets.iter_mut().find(|sheet| sheet.relation == id) {
                sheet.part = Some(self.archive.find(&path).ok_or_else(missing)?);
            }
            Ok(())
        })
    }

    fn read_strings(&mut self, text: &str) -> Result<()> {
        let (mut string, mut reading) = (String::new(), false);
        xml::walk(text, self.limits, self.stop, |step| {
            match step {
                // Text under <rPh> is a guide to pronunciation.
                Step::Open(tag) => reading = tag.name == "t" && tag.parent != "rPh",
                Step::Text(piece) if reading => xml::append(&mut string, &piece),
                Step::Close("si") => {
                    let count = self.shared.strings.len() as u64 + 1;
                    within("the count of texts", count, "graph_edges", self.limits.graph_edges)?;
                    self.shared.strings.push(&sheet::on_one_line(&string));
                    string.clear();
                }
                Step::Close(_) => reading = false,
                Step::Text(_) => {}
            }
            Ok(())
        })
    }
}
