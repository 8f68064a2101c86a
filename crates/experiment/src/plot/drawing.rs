//! A finished picture as a list of shapes, which every file format writes in the same way.

use std::sync::LazyLock;

use ttf_parser::{Face, GlyphId};

/// Pixels from the left edge and from the top.
pub(super) type At = (f32, f32);
/// Red, green and blue.
pub(super) type Color = [u8; 3];

/// DejaVu Sans, which covers the Latin, Greek and Cyrillic scripts. It is among the widest of the
/// usual faces, so text that is laid out for it also fits where a viewer of SVG has another.
pub(super) static FONT: LazyLock<Face> = LazyLock::new(|| {
    Face::parse(dejavu::sans::regular(), 0).expect("the font is compiled in, and tested")
});

pub(super) struct Drawing {
    pub width: f32,
    pub height: f32,
    pub paper: Color,
    /// For screen readers and a file's properties.
    pub title: String,
    /// From the back to the front.
    pub shapes: Vec<Shape>,
}

pub(super) enum Shape {
    /// `dashes` are the lengths of the strokes and the gaps in turn.
    Line {
        points: Vec<At>,
        color: Color,
        width: f32,
        dashes: &'static [f32],
    },
    Area {
        outline: Vec<At>,
        color: Color,
        opacity: f32,
    },
    Text(Text),
}

/// One line of text.
pub(super) struct Text {
    pub content: String,
    /// A point on the baseline.
    pub at: At,
    /// Which point: 0 is the start, 0.5 the middle and 1 the end.
    pub anchor: f32,
    pub size: f32,
    pub color: Color,
    /// Whether it reads from the bottom to the top.
    pub upward: bool,
}

impl Text {
    /// The matrix `[a, b, c, d, x, y]` from the text's own frame, whose origin is the start of its
    /// baseline and whose y axis points up, to the page.
    pub fn frame(&self) -> [f32; 6] {
        let (back, (x, y)) = (self.anchor * text_width(&self.content, self.size), self.at);
        match self.upward {
            true => [0.0, -1.0, -1.0, 0.0, x, y + back],
            false => [1.0, 0.0, 0.0, -1.0, x - back, y],
        }
    }
}

/// A character's glyph, and its advance as a share of the font size.
pub(super) fn glyph(character: char) -> (GlyphId, f32) {
    let id = FONT.glyph_index(character).unwrap_or_default();
    (id, f32::from(FONT.glyph_hor_advance(id).unwrap_or(0)) / f32::from(FONT.units_per_em()))
}

pub(super) fn text_width(text: &str, size: f32) -> f32 {
    size * text.chars().map(|character| glyph(character).1).sum::<f32>()
}

/// The text without the characters that XML forbids.
pub(super) fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}'), " ")
}

/// Breaks a text at its spaces into at most `most` lines of this `width`. What does not fit is cut,
/// and ends in an ellipsis.
pub(super) fn wrapped(text: &str, size: f32, width: f32, most: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in printable(text).split(' ').filter(|word| !word.is_empty()) {
        let is_last = lines.len() == most;
        match lines.last_mut() {
            Some(line) if is_last || text_width(&format!("{line} {word}"), size) <= width => {
                *line += &format!(" {word}");
            }
            _ => lines.push(word.to_owned()),
        }
    }
    for line in lines.iter_mut().filter(|line| text_width(line, size) > width) {
        let mut used = text_width("…", size);
        let fits = |&character: &char| {
            used += size * glyph(character).1;
            used <= width
        };
        *line = line.chars().take_while(fits).chain(['…']).collect();
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::{text_width, wrapped};

    #[test]
    fn text_is_broken_at_spaces_and_cut_to_fit() {
        let width = text_width("Erdős–Rényi graph", 12.0);
        assert_eq!(
            wrapped("Erdős–Rényi graph of 2000", 12.0, width, 2),
            ["Erdős–Rényi graph", "of 2000"]
        );
        let cut = wrapped("Erdős–Rényi graph of 2000", 12.0, width, 1);
        assert!(cut.len() == 1 && cut[0].ends_with('…') && text_width(&cut[0], 12.0) <= width);
    }
}
