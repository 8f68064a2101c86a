//! Who told whom, as an outline: each person hangs from their likely teller.

use whotold_core::graph::Node;

use super::{Frame, HEAD, Sheet, level};
use crate::review::Review;
use crate::review::likely_tree::{Branch, likely_tree};
use crate::review::markup::put;
use crate::words::percent;

/// The width of each of the two columns of chances.
const COLUMN: f64 = 66.0;
/// The widest step from one generation to the next, and the share of the room that all may take.
const STEP: f64 = 38.0;
const INDENTED: f64 = 0.45;
const LEFT: f64 = 14.0;

impl Review<'_> {
    pub(super) fn tree(&self, frame: Frame) -> String {
        let (stories, sources) =
            (&self.study.reconstruction.nodes, &self.study.posterior.probabilities);
        let branches = likely_tree(stories, sources, self.ranking[0], frame.rows);
        let mut sheet = Sheet::new(frame, branches.len());
        let (right, deepest) =
            (sheet.width - 6.0, branches.iter().map(|it| it.depth).max().unwrap_or(0));
        let end = right - 2.0 * COLUMN + 12.0;
        let x =
            |depth: usize| LEFT + depth as f64 * STEP.min(INDENTED * end / deepest.max(1) as f64);
        sheet.note(right - COLUMN, HEAD / 2.0, "end", "This link");
        sheet.note(right, HEAD / 2.0, "end", "Was first");
        for (row, branch) in branches.iter().enumerate() {
            let Some(above) = branch.above else { continue };
            let (from, to, y) = (x(branch.depth - 1), x(branch.depth), level(row));
            let (bend, dashes) =
                (7.0_f64.min(to - from), if branch.chance < 0.5 { "4 3" } else { "none" });
            put!(
                sheet.body,
                r##"<path class="link" fill="none" stroke="#635f68" stroke-width="1.5" stroke-dasharray="{dashes}" d="M{from:.1} {}V{}q0 7 {bend:.1} 7H{to:.1}"/>"##,
                level(above),
                y - 7.0
            );
        }
        for (row, branch) in branches.iter().enumerate() {
            let (node, y) = (branch.node, level(row));
            self.draw_person(&mut sheet, node, [x(branch.depth), y, end], &self.remark(branch));
            if row > 0 {
                sheet.note(right - COLUMN, y, "end", &percent(branch.chance));
            }
            if self.chance(node) >= 0.01 {
                sheet.note(right, y, "end", &percent(self.chance(node)));
            }
        }
        let shown: Vec<Node> = branches.iter().map(|branch| branch.node).collect();
        let key = "One likely tree among many. Each person hangs from their likely teller, and the \
                   line is dashed where that link is less likely than not.";
        sheet.finish("Who probably told whom", &format!("{key} {}", self.key(&shown)))
    }

    fn remark(&self, &Branch { node, above, hidden, .. }: &Branch) -> String {
        let remarks = [
            (!self.is_known(node))
                .then(|| format!("may have heard: {}", percent(self.story(node).infected))),
            (above.is_none() && node != self.ranking[0])
                .then(|| "from no known contact".to_owned()),
            (hidden > 0).then(|| format!("{hidden} more below")),
        ];
        remarks.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }
}
