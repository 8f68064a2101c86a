//! The tree of who told whom and the timeline, as SVG with a row for each person.
//!
//! Colours are attributes, so a picture stands by itself, and parts have classes, so that a page's
//! style sheet can give them others. There is no script and no style element.

mod timeline;
mod tree;

use whotold_core::error::shortened;
use whotold_core::graph::Node;

use super::Review;
use super::markup::{Text, put};

const ROW: f64 = 26.0;
/// The room above the rows, for the columns' titles or the axis.
const HEAD: f64 = 28.0;
/// About the width of a letter of a name.
const LETTER: f64 = 6.9;

const INK: &str = r##"class="ink" fill="#1d1c22""##;
const MUTED: &str = r##"class="muted" fill="#635f68" font-size="12""##;

/// The room that a picture may take.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// In pixels.
    pub width: u32,
    /// The most people.
    pub rows: usize,
}

/// Which picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Picture {
    /// One likely tree of who told whom.
    Tree,
    /// When each person heard.
    Timeline,
}

/// A picture in the making.
struct Sheet {
    body: String,
    width: f64,
    rows: usize,
}

/// The middle of a row.
fn level(row: usize) -> f64 {
    HEAD + ROW * (row as f64 + 0.5)
}

/// Cuts text to a width. Letters beyond the alphabets are about twice as wide.
fn fitted(text: &str, width: f64) -> String {
    let mut left = width / LETTER;
    let fits = |letter: &char| {
        left -= if *letter >= '\u{2E80}' {
            2.0
        } else if letter.is_uppercase() {
            1.35
        } else {
            1.0
        };
        left >= 0.0
    };
    shortened(text, text.chars().take_while(fits).count().max(3))
}

impl Sheet {
    fn new(frame: Frame, rows: usize) -> Self {
        let (mut body, width) = (String::new(), f64::from(frame.width));
        for row in (0..rows).step_by(2) {
            let y = level(row) - ROW / 2.0;
            put!(
                body,
                r##"<rect class="stripe" fill="#f6f4f0" y="{y}" width="{width}" height="{ROW}"/>"##
            );
        }
        Self { body, width, rows }
    }

    fn note(&mut self, x: f64, y: f64, anchor: &str, text: &str) {
        put!(
            self.body,
            r#"<text {MUTED} x="{x:.1}" y="{}" text-anchor="{anchor}">{}</text>"#,
            y + 4.0,
            Text(text)
        );
    }

    /// Ends with the sentences of `key`, wrapped to the width.
    fn finish(mut self, title: &str, key: &str) -> String {
        let (mut y, mut line) = (level(self.rows) + 2.0, String::new());
        for word in key.split(' ') {
            if (line.chars().count() + word.len()) as f64 * 0.86 * LETTER > self.width {
                self.note(0.0, y, "start", &std::mem::take(&mut line));
                y += 16.0;
            }
            put!(line, "{word} ");
        }
        self.note(0.0, y, "start", &line);
        let (Self { body, width, .. }, height) = (self, y + 12.0);
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" class="picture" role="group" aria-label="{title}" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="-apple-system, 'Segoe UI', Roboto, 'Helvetica Neue', 'Liberation Sans', Arial, sans-serif" font-size="13">{body}</svg>"#
        )
    }
}

impl Review<'_> {
    /// A picture as an SVG document.
    pub fn picture(&self, picture: Picture, frame: Frame) -> String {
        match picture {
            Picture::Tree => self.tree(frame),
            Picture::Timeline => self.timeline(frame),
        }
    }

    fn is_known(&self, node: Node) -> bool {
        self.evidence.scene.snapshot().state(node).is_case()
    }

    /// A person's mark, their name, and a remark if there is room for it before `end`.
    fn draw_person(&self, sheet: &mut Sheet, node: Node, [x, y, end]: [f64; 3], remark: &str) {
        let (name, body) = (self.name(node), &mut sheet.body);
        match self.codes {
            Some(_) => body.push_str("<g>"),
            None => put!(body, r#"<g data-id="{}">"#, Text(&self.evidence.id(node))),
        }
        put!(body, "<title>{} {}</title>", Text(&name), Text(remark));
        let (radius, heat) = (5.0, self.chance(node) / self.chance(self.ranking[0]));
        let look = match heat {
            _ if !self.is_known(node) => {
                r##"class="unknown" fill="#fff" stroke="#635f68" stroke-width="1.5" stroke-dasharray="2.5 2""##
            }
            0.5.. => r##"class="hot" fill="#c63d14""##,
            0.1.. => r##"class="warm" fill="#eda532""##,
            _ => r##"class="cold" fill="#8a8590""##,
        };
        put!(
            body,
            r#"<circle {look} cx="{x:.1}" cy="{y}" r="{:.1}"/>"#,
            radius + 2.5 * heat.sqrt()
        );
        let (room, weight) = (end - x - 14.0, if heat >= 0.5 { 700 } else { 400 });
        put!(body, r#"<text {INK} x="{:.1}" y="{}" font-weight="{weight}">"#, x + 12.0, y + 4.5);
        put!(body, "{}", Text(&fitted(&name, room)));
        let both = format!("{name} {remark}");
        if !remark.is_empty() && fitted(&both, 1.05 * room) == both {
            put!(body, r#"<tspan {MUTED} dx="7" font-weight="400">{}</tspan>"#, Text(remark));
        }
        body.push_str("</text></g>");
    }

    /// What a picture's key says of the marks and of those who have no row.
    fn key(&self, shown: &[Node]) -> String {
        let mut key = "Red and amber mark the likelier sources.".to_owned();
        if !shown.iter().all(|&node| self.is_known(node)) {
            key += " A hollow circle is someone who is not known to have heard.";
        }
        let has_heard = |node: &&Node| self.story(**node).infected >= 0.5;
        match self.ranking.iter().filter(has_heard).count() - shown.iter().filter(has_heard).count()
        {
            0 => key,
            left_out => format!("{key} Not drawn: {left_out} more who have heard."),
        }
    }
}
