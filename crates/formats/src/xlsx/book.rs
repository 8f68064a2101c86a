//! A workbook's list of sheets, and the parts that they share.

use super::sheet;
use super::styles::{self, Style};
use crate::archive::Archive;
use crate::decode::decode;
use crate::problem::{Placed, ambiguous, listed, unreadable};
use crate::table::Table;
use crate::xml::{self, Step};
use whotold_core::error::{Code, Error, Result, quoted, shortened};
use whotold_core::graph::Strings;
use whotold_core::limits::{Limits, within};
use whotold_core::stop::Stop;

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
    pub(super) strings: Strings,
    pub(super) styles: Vec<Style>,
    /// Whether dates count from 1904, as in old Mac workbooks.
    pub(super) from_1904: bool,
    pub(super) limits: &'a Limits,
    pub(super) stop: &'a Stop,
}

impl<'a> Book<'a> {
    pub fn open(archive: Archive, limits: &'a Limits, stop: &'a Stop) -> Result<Self> {
        let (sheets, strings, styles) = (Vec::new(), Strings::default(), Vec::new());
        let mut book = Self { archive, sheets, strings, styles, from_1904: false, limits, stop };
        book.with_part("xl/workbook.xml", Self::list_sheets)?;
        book.with_part("xl/_rels/workbook.xml.rels", Self::find_sheets)?;
        book.with_part("xl/sharedStrings.xml", Self::read_strings)?;
        book.with_part("xl/styles.xml", |book, text| {
            book.styles = styles::read(text, limits, stop)?;
            Ok(())
        })?;
        book.sheets.retain(|sheet| sheet.part.is_some());
        Ok(book)
    }

    /// The name and text of the sheet that `wanted` names, or else of the one that scores best.
    pub fn choose(
        &mut self,
        wanted: Option<&str>,
        score: impl Fn(&str, &Table) -> usize,
    ) -> Result<(String, String)> {
        let names: Vec<String> = self.sheets.iter().map(|sheet| sheet.name.clone()).collect();
        if let Some(wanted) = wanted {
            let by_name =
                names.iter().position(|name| name.to_lowercase() == wanted.to_lowercase());
            let by_position = wanted.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
            let index = by_name.or(by_position.filter(|&index| index < names.len()));
            let (wanted, all) = (quoted(wanted), listed(&names));
            let unknown = || Error::invalid(format!("sheet is {wanted}; the workbook has {all}"));
            let index = index.ok_or_else(unknown)?;
            return Ok((names[index].clone(), self.text_of(index)?));
        }
        let (mut best, mut tied, mut kept) = (0, Vec::new(), String::new());
        for (index, name) in names.iter().enumerate() {
            let text = if self.sheets[index].hidden { String::new() } else { self.text_of(index)? };
            let table = super::table_of(&text, self.stop)?;
            let points = if table.sample.is_empty() { continue } else { score(name, &table) + 1 };
            drop(table);
            if points > best {
                (best, tied, kept) = (points, vec![name.clone()], text);
            } else if points == best {
                tied.push(name.clone());
            }
        }
        match &tied[..] {
            [] => Err(unreadable("the workbook is empty").on_line(1)),
            [name] => Ok((name.clone(), kept)),
            _ => {
                let detail =
                    format!("several sheets could be the one: {}; set sheet", listed(&tied));
                Err(ambiguous("sheet", detail).with("sheets", tied))
            }
        }
    }

    pub fn sheet_where(&mut self, test: impl Fn(&str) -> bool) -> Result<Option<(String, String)>> {
        let index = self.sheets.iter().position(|sheet| !sheet.hidden && test(&sheet.name));
        index.map(|index| Ok((self.sheets[index].name.clone(), self.text_of(index)?))).transpose()
    }

    fn text_of(&mut self, index: usize) -> Result<String> {
        let Some(part) = self.sheets[index].part else { return Ok(String::new()) };
        let csv = self.part(part).and_then(|xml| sheet::to_csv(&xml, self));
        let csv =
            csv.map_err(|error| error.at(format!("sheet {}", quoted(&self.sheets[index].name))))?;
        self.archive.spend(csv.len(), self.limits)?;
        Ok(csv)
    }

    /// The bytes that have been unpacked so far.
    pub(super) fn spent(&self) -> u64 {
        self.archive.spent()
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
                    self.from_1904 = tag.has("date1904", "1")? || tag.has("date1904", "true")?;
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
                    let count = self.strings.len() as u64 + 1;
                    within("the count of texts", count, "graph_edges", self.limits.graph_edges)?;
                    self.strings.push(&sheet::on_one_line(&string));
                    string.clear();
                }
                Step::Close(_) => reading = false,
                Step::Text(_) => {}
            }
            Ok(())
        })
    }
}
