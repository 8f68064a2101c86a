//! When each person heard: the time on record, over the stretch in which it probably happened.

use whotold_core::graph::Node;
use whotold_formats::Time;

use super::{Frame, HEAD, ROW, Sheet, level};
use crate::review::Review;
use crate::review::markup::put;
use crate::words::percent;

/// The leading suspects always have a row. The rest go to those who heard first.
const LEADERS: usize = 5;
/// Someone less likely than this to have heard has no row.
const FAINTEST: f64 = 0.05;
/// The least room between two ticks, in pixels.
const TICK_ROOM: f64 = 60.0;
/// The steps between ticks that suit a calendar, in minutes and then in days.
const MINUTES: [f64; 7] = [1.0, 5.0, 15.0, 60.0, 180.0, 360.0, 720.0];
const DAYS: [f64; 10] = [1.0, 2.0, 3.0, 5.0, 7.0, 14.0, 28.0, 56.0, 91.0, 182.0];

/// The least round step of at least `least`.
fn round_step(least: f64, in_days: bool) -> f64 {
    let calendar = MINUTES.iter().map(|minutes| minutes / 1440.0).chain(DAYS).filter(|_| in_days);
    let power = 10_f64.powf(least.log10().floor());
    let mut steps = calendar.chain([1.0, 2.0, 5.0].map(|digit| digit * power));
    steps.find(|&step| step >= least).unwrap_or(10.0 * power)
}

fn tick_label(value: f64, step: f64, in_days: bool) -> String {
    match Time::from_days(value).filter(|_| in_days) {
        Some(Time::Moment(moment)) => {
            let format = match step {
                _ if (value - value.round()).abs() > 1e-6 => "%H:%M",
                28.0.. => "%-d %b %y",
                _ => "%-d %b",
            };
            moment.format(format).to_string()
        }
        _ => format!("{value:.0$}", (-step.log10().floor()).clamp(0.0, 12.0) as usize),
    }
}

impl Review<'_> {
    /// Whether there is a timeline to draw.
    pub fn has_timeline(&self) -> bool {
        self.evidence.clock.is_some() && self.story(self.ranking[0]).time.is_some()
    }

    pub(super) fn timeline(&self, frame: Frame) -> String {
        let Some(clock) = self.evidence.clock.filter(|_| self.has_timeline()) else {
            let key = "There is no timeline, because the record does not say when anyone heard.";
            return Sheet::new(frame, 0).finish("Timeline", key);
        };
        let span = |node: Node| {
            self.story(node)
                .time
                .map_or([0.0; 3], |it| [it.low, it.median, it.high].map(|t| clock.value(t)))
        };
        let on_record =
            |node: Node| self.times.get(&node).map(|time| time.value() + time.span() / 2.0);
        let is_drawn = |node: &Node| {
            self.story(*node).infected >= FAINTEST && self.story(*node).time.is_some()
        };
        let mut shown: Vec<Node> = self.ranking.iter().copied().filter(is_drawn).collect();
        let by_time = |a: &Node, b: &Node| span(*a)[1].total_cmp(&span(*b)[1]);
        let (leaders, is_doubtful) =
            (LEADERS.min(shown.len()), |it: &Node| self.story(*it).infected < 0.5);
        shown[leaders..].sort_by(|a, b| is_doubtful(a).cmp(&is_doubtful(b)).then(by_time(a, b)));
        shown.truncate(frame.rows);
        shown.sort_by(by_time);

        let low = shown.iter().map(|&it| span(it)[0]).fold(f64::MAX, f64::min);
        let high = shown.iter().map(|&it| span(it)[2]).fold(f64::MIN, f64::max);
        // A time far from all estimates, such as a mistyped year, is drawn at the edge.
        let near = shown
            .iter()
            .filter_map(|&it| on_record(it))
            .filter(|it| (2.0 * low - high..=2.0 * high - low).contains(it));
        let (low, high) = near.fold((low, high), |(low, high), it| (low.min(it), high.max(it)));
        let range = (high - low).max(1e-9 * high.abs()).max(1e-300);
        let mut sheet = Sheet::new(frame, shown.len());
        let (left, right) = ((0.42 * sheet.width).min(270.0), sheet.width - 24.0);
        let x = |value: f64| {
            left + 8.0 + (right - left - 8.0) * ((value - low) / range).clamp(-0.02, 1.02)
        };

        let in_days = clock.observed_at.is_date();
        let step = round_step(range * TICK_ROOM / (right - left), in_days);
        // A date's label stands at noon, where that day's marks are.
        let noon = if in_days && step >= 1.0 { 0.5 } else { 0.0 };
        let ticks = (0..50).map(|index| (((low - noon) / step).ceil() + f64::from(index)) * step);
        for tick in ticks.take_while(|tick| tick + noon <= high) {
            let (at, foot) = (x(tick + noon), level(shown.len()) - ROW / 2.0);
            put!(
                sheet.body,
                r##"<path class="grid" stroke="#e2ddd4" d="M{at:.1} {HEAD}V{foot}"/>"##
            );
            sheet.note(at, HEAD / 2.0, "middle", &tick_label(tick + 0.0, step, in_days));
        }
        for (row, &node) in shown.iter().enumerate() {
            let (y, [from, _, to]) = (level(row), span(node).map(x));
            let (remark, look) = match self.is_known(node) {
                true => (String::new(), r##"class="span" fill="#9dbfdb""##),
                false => (
                    format!("may have heard: {}", percent(self.story(node).infected)),
                    r##"class="unknown" fill="#fff" stroke="#635f68" stroke-dasharray="3 2""##,
                ),
            };
            self.draw_person(&mut sheet, node, [14.0, y, left], &remark);
            let width = (to - from).max(2.0);
            put!(
                sheet.body,
                r#"<rect {look} x="{from:.1}" y="{}" width="{width:.1}" height="8" rx="4"/>"#,
                y - 4.0
            );
            if let Some(at) = on_record(node).map(x) {
                put!(
                    sheet.body,
                    r##"<path class="ink" fill="#1d1c22" d="M{at:.1} {}l6 6l-6 6l-6 -6z"/>"##,
                    y - 6.0
                );
            }
        }
        let key = "A diamond is the time on record. A bar is when they heard, with a chance of 90%, \
                   given all the evidence.";
        sheet.finish("Timeline", &format!("{key} {}", self.key(&shown)))
    }
}
