//! The report: one HTML file that needs nothing else, and prints well.

mod record;

use std::time::SystemTime;

use whotold_core::graph::Node;
use whotold_formats::Time;

pub use record::reading;

use super::finding::LEVEL;
use super::markup::{Text, put};
use super::{Finding, Frame, Picture, Review, Sensitivity, Suspect};
use crate::words::{people, percent, spelled};

/// What fits a sheet of A4 or Letter beneath a heading.
const PAGE: Frame = Frame { width: 680, rows: 30 };
/// The ranking has the whole shortlist, within these numbers of rows. The most fit the first page.
const RANKED: (usize, usize) = (8, 14);

/// The HTML so far. Its methods escape all that they are given.
struct Page(String);

impl Page {
    fn element(&mut self, tag: &str, class: &str, text: &str) {
        put!(self.0, "<{tag} class=\"{class}\">{}</{tag}>\n", Text(text));
    }

    fn paragraph(&mut self, text: &str) {
        put!(self.0, "<p>{}</p>\n", Text(text));
    }

    /// A section's heading is never the last thing on a printed page.
    fn section(&mut self, title: &str) {
        put!(self.0, "<h2>{}</h2>\n", Text(title));
    }

    /// A list under a small heading, if it has anything in it.
    fn list(&mut self, title: &str, items: &[String]) {
        if items.is_empty() {
            return;
        }
        if !title.is_empty() {
            put!(self.0, "<h4>{}</h4>", Text(title));
        }
        self.0 += "<ul>";
        items.iter().for_each(|item| put!(self.0, "<li>{}</li>", Text(item)));
        self.0 += "</ul>\n";
    }

    /// A column whose title starts with `#` holds figures.
    fn table(&mut self, titles: &[&str], rows: impl Iterator<Item = Vec<String>>) {
        let class =
            |column: usize| if titles[column].starts_with('#') { " class=\"figure\"" } else { "" };
        self.0 += "<table><thead><tr>";
        for (column, title) in titles.iter().enumerate() {
            put!(self.0, "<th{}>{}</th>", class(column), Text(title.trim_start_matches('#')));
        }
        self.0 += "</tr></thead><tbody>\n";
        for row in rows {
            self.0 += "<tr>";
            for (column, cell) in row.iter().enumerate().take(titles.len()) {
                put!(self.0, "<td{}>{}</td>", class(column), Text(cell));
            }
            self.0 += "</tr>\n";
        }
        self.0 += "</tbody></table>\n";
    }
}

fn today() -> String {
    let seconds = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs_f64();
    Time::from_days(seconds / 86_400.0).map(Time::whole_day).map(spelled).unwrap_or_default()
}

impl Review<'_> {
    /// The report, from this review's own finding and, if it was run, its sensitivity.
    pub fn report(&self, finding: &Finding, sensitivity: Option<&Sensitivity>) -> String {
        let name = self.dossier.settings().name.as_deref().filter(|_| self.codes.is_none());
        let title = name.unwrap_or("Investigation report");
        let mut page = Page(format!(
            include_str!("head.html"),
            title = Text(title),
            style = include_str!("style.css")
        ));
        page.element("h1", "title", title);
        page.element(
            "p",
            "small",
            &format!("Made with whotold {} on {}.", env!("CARGO_PKG_VERSION"), today()),
        );
        page.section("The question: who had it first?");
        page.element("p", "verdict", &finding.summary);
        sensitivity.iter().for_each(|it| page.paragraph(&it.summary));
        page.element("p", "caution", finding.caution);
        page.list("", &finding.caveats);
        if self.codes.is_some() {
            page.paragraph(
                "Names are replaced by codes in the order of this ranking, so a code may stand for \
                 someone else in another report. Those who know the group may still recognise people \
                 by their dates and contacts.",
            );
        }
        self.ranking_table(&mut page);
        for (title, picture) in
            [("Who probably told whom", Picture::Tree), ("Timeline", Picture::Timeline)]
        {
            if picture == Picture::Tree || self.has_timeline() {
                page.0 += "<section class=\"whole\">";
                page.section(title);
                put!(page.0, "{}</section>\n", self.picture(picture, PAGE));
            }
        }
        page.section("The evidence on the leading suspects");
        finding.suspects.iter().for_each(|suspect| evidence(&mut page, suspect));
        page.list("Statements that do not fit the rest", &finding.doubts);
        sensitivity.iter().for_each(|it| checks(&mut page, it));
        page.section("Assumptions");
        page.list("", &finding.assumptions);
        page.list("What the record then tells of the spread", &finding.inferred);
        self.method(&mut page);
        self.data_used(&mut page);
        page.0 + "</main></body></html>\n"
    }

    fn ranking_table(&self, page: &mut Page) {
        let shortlist = self.study.posterior.credible_set(LEVEL).len();
        let possible = self.ranking.iter().take_while(|&&node| self.chance(node) > 0.0).count();
        let (listed, rest) =
            self.ranking[..possible].split_at(shortlist.clamp(RANKED.0, RANKED.1).min(possible));
        let row = |(rank, &node): (usize, &Node)| {
            let doubt = if self.evidence.scene.snapshot().state(node).is_case() {
                ""
            } else {
                " (not known to have heard)"
            };
            vec![
                (rank + 1).to_string(),
                self.name(node) + doubt,
                percent(self.chance(node)),
                if rank < shortlist { "Yes" } else { "" }.to_owned(),
                self.times.get(&node).copied().map(spelled).unwrap_or_default(),
            ]
        };
        let titles = ["#Rank", "Person", "#Chance of being first", "Shortlist", "Heard, on record"];
        page.section("Ranking");
        page.table(
            &titles[..4 + usize::from(!self.times.is_empty())],
            listed.iter().enumerate().map(row),
        );
        let mut note = format!(
            "The shortlist is the fewest people whose chances add up to {}.",
            percent(LEVEL)
        );
        if !rest.is_empty() {
            let chance = percent(rest.iter().map(|&node| self.chance(node)).sum());
            put!(note, " Not shown: {}, with {chance} in all.", people(rest.len()));
        }
        page.element("p", "small", &note);
    }

    fn method(&self, page: &mut Page) {
        let posterior = &self.study.posterior;
        let how = match &posterior.diagnostic {
            Some(diagnostic) => format!(
                "by Markov chain Monte Carlo, with a standard error of at most {:.1} points",
                100.0 * diagnostic.standard_error
            ),
            None => "in closed form".to_owned(),
        };
        page.element("h4", "method", "Method");
        page.paragraph(&format!(
            "The chances are Bayesian posterior probabilities under these assumptions, computed \
             {how}. They do not cover people who are missing from the record, or people who agree \
             on a false story. The seed is {} and the effort {}. The same case, seed, effort and \
             version give the same numbers.",
            self.evidence.seed, self.study.effort
        ));
    }
}

fn evidence(page: &mut Page, suspect: &Suspect) {
    page.0 += "<section class=\"whole\">";
    page.element("h3", "suspect", &format!("{}: {}", suspect.name, percent(suspect.probability)));
    page.element("p", "small", &format!("Step by step: {}.", suspect.steps.in_words()));
    page.list("For their having been first", &suspect.toward);
    page.list("Against", &suspect.against);
    page.list("Neither way", &suspect.neutral);
    page.0 += "</section>\n";
}

fn checks(page: &mut Page, sensitivity: &Sensitivity) {
    let Sensitivity { leader, tried, statements, .. } = sensitivity;
    page.0 += "<section class=\"whole\">";
    page.section("Does the leader change?");
    page.paragraph(&sensitivity.summary);
    let rows = sensitivity.checks.iter().map(|check| {
        let then = format!("{} ({})", check.leader.name, percent(check.leader.probability));
        vec![check.change.clone(), then, percent(check.probability)]
    });
    page.table(&["Check", "Who leads then", &format!("#{}", leader.name)], rows);
    if tried < statements {
        let note = format!(
            "Of the {statements} answers and times, the {tried} nearest to the leader were left out in turn."
        );
        page.element("p", "small", &note);
    }
    page.0 += "</section>\n";
}
