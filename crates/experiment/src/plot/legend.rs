//! The legend: one entry for each curve, and notes on how to read the figure.

use super::chart::{LINE, Painter, SMALL};
use super::drawing::{At, Shape, text_width, wrapped};
use super::figure::Figure;

/// The room for an entry's sample line.
const SAMPLE: f32 = 40.0;
/// The room between two entries, and between two columns.
const ROW_GAP: f32 = 5.0;
const COLUMN_GAP: f32 = 18.0;

pub(super) struct Legend {
    /// The lines of each entry's text. The curves that it has no room for are left out.
    entries: Vec<Vec<String>>,
    notes: Vec<String>,
    columns: usize,
    column_width: f32,
}

impl Legend {
    /// The width at which no entry has to be broken.
    pub fn natural_width(figure: &Figure) -> f32 {
        let names = figure.curves.iter().map(|curve| text_width(&figure.name_of(curve), SMALL));
        let notes = figure.notes.iter().map(String::as_str).chain(["999 more are left out"]);
        let notes = notes.map(|note| text_width(note, SMALL) - SAMPLE);
        SAMPLE + names.chain(notes).fold(0.0, f32::max) + 1.0
    }

    /// In as many columns as the `width` holds, and with as many entries as the `height` does.
    pub fn new(figure: &Figure, width: f32, height: f32) -> Self {
        let column_width = Self::natural_width(figure).min(width);
        let columns = ((width + COLUMN_GAP) / (column_width + COLUMN_GAP)).max(1.0) as usize;
        let entry = |curve| wrapped(&figure.name_of(curve), SMALL, column_width - SAMPLE, 4);
        let entries = figure.curves.iter().map(entry).collect();
        let mut legend = Self { entries, notes: Vec::new(), columns, column_width };
        loop {
            let left_out = figure.left_out + figure.curves.len() - legend.entries.len();
            let missing = (left_out > 0).then(|| format!("{left_out} more are left out"));
            let notes = missing.iter().chain(&figure.notes);
            legend.notes = notes.flat_map(|note| wrapped(note, SMALL, width, 2)).collect();
            if legend.height() <= height || legend.entries.pop().is_none() {
                return legend;
            }
        }
    }

    /// How many of the figure's curves it names.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn height(&self) -> f32 {
        self.entries.chunks(self.columns).map(row_height).sum::<f32>()
            + LINE * self.notes.len() as f32
    }

    pub fn draw(&self, painter: &mut Painter, (left, mut top): At) {
        let (ink, faint) = (painter.theme.ink, painter.theme.faint);
        for (row, entries) in self.entries.chunks(self.columns).enumerate() {
            for (column, lines) in entries.iter().enumerate() {
                let index = row * self.columns + column;
                let x = left + column as f32 * (self.column_width + COLUMN_GAP);
                let (look, y) = (painter.looks[index], top + 0.4 * LINE);
                if painter.figure.has_lines() {
                    let (points, color) = (vec![(x, y), (x + 32.0, y)], look.color);
                    painter.add(Shape::Line { points, color, width: 2.0, dashes: look.dashes });
                }
                if !painter.figure.curves[index].level {
                    painter.mark(look, (x + 16.0, y));
                }
                painter.paragraph(lines, (x + SAMPLE, top), 0.0, SMALL, ink);
            }
            top += row_height(entries);
        }
        painter.paragraph(&self.notes, (left, top), 0.0, SMALL, faint);
    }
}

fn row_height(entries: &[Vec<String>]) -> f32 {
    LINE * entries.iter().map(Vec::len).max().unwrap_or(0) as f32 + ROW_GAP
}
