//! Whether the leader stays the leader under other models, or without any one statement.

use std::collections::BTreeMap;

use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::diffusion::{SpreadFamily, SpreadModel};
use whotold_core::error::Result;
use whotold_core::graph::Node;
use whotold_core::oracle::{Answer, Reply};
use whotold_core::stop::Stop;

use super::assumptions::family;
use super::{Clarity, Review, Standing};
use crate::evidence::Origin;
use crate::words::{count, joined, percent};

/// Each statement is first left out at this share of the effort, and only the most influential one
/// at the whole.
const SCREENING: f64 = 0.25;
/// Such a short run can put a rival this far ahead by chance.
const NOISE: f64 = 0.08;
/// The statements that are tried, times the people in the snapshot. It allows all statements of a
/// case of thirty, and keeps the search near the cost of the other checks beyond that.
const SEARCH: usize = 1800;
const TRIED: (usize, usize) = (2, 60);

/// How far the leader depends on the model and on single statements.
#[derive(Clone, Debug, Serialize, ToSchema)]
pub struct Sensitivity {
    /// Who leads in the posterior.
    pub leader: Standing,
    /// Whether they lead in every check.
    pub stable: bool,
    /// The outcome in a sentence or two.
    pub summary: String,
    /// The other models, then the most influential answer, then the most influential time.
    pub checks: Vec<Check>,
    /// How many answers and times were left out in turn: those nearest the leader.
    pub tried: usize,
    /// How many there are.
    pub statements: usize,
}

/// The ranking after one change.
#[derive(Clone, Debug, Serialize, ToSchema)]
#[schema(as = SensitivityCheck)]
pub struct Check {
    /// The change, in words.
    pub change: String,
    /// The other model, if the change is one of the model.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spread: Option<SpreadModel>,
    /// The id of the answer, if a recorded answer was left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub answer: Option<Uuid>,
    /// Who leads then.
    pub leader: Standing,
    /// The chance that the posterior's own leader has then.
    pub probability: f64,
}

impl Review<'_> {
    /// Runs inference again under each other model, and without each statement near the leader.
    pub fn sensitivity(&self, stop: &Stop) -> Result<Sensitivity> {
        let first = self.ranking[0];
        let check = |change: String, law: Vec<f64>| {
            // Of equals, the present leader stays.
            let best = self
                .ranking
                .iter()
                .rev()
                .max_by(|&&a, &&b| law[a as usize].total_cmp(&law[b as usize]));
            let best = best.copied().unwrap_or(first);
            let leader = self.standing(best, law[best as usize]);
            Check { change, spread: None, answer: None, leader, probability: law[first as usize] }
        };
        let mut checks = Vec::new();
        for (change, spread) in self.other_models() {
            let law = self.rerun(spread, &|_, _| true, 1.0, stop)?;
            checks.extend(law.map(|law| Check { spread: Some(spread), ..check(change, law) }));
        }
        let statements = self.nearest_statements();
        let tried = (SEARCH / self.ranking.len()).clamp(TRIED.0, TRIED.1);
        let mut tries = 0;
        for (is_time, what) in [(false, "answer"), (true, "time")] {
            let of_kind = statements.iter().filter(|it| it.1 == is_time).map(|it| it.0);
            let origins: Vec<Origin> = of_kind.take(tried / 2).collect();
            tries += origins.len();
            let Some(origin) = self.most_influential(&origins, stop)? else { continue };
            let change = format!("Without the most influential {what}: {}", self.clause_of(origin));
            let answer = match origin {
                Origin::Recorded(place) => Some(self.dossier.answers[place].id),
                Origin::Listed(_) => None,
            };
            let law = self.without(origin, 1.0, stop)?;
            checks.extend(law.map(|law| Check { answer, ..check(change, law) }));
        }
        let leader = self.standing(first, self.chance(first));
        let stable = checks.iter().all(|check| check.leader.id == leader.id);
        let mut summary = summary(&leader, &checks);
        if stable && !checks.is_empty() && self.verdict().0 == Clarity::Undecided {
            summary += " That lead is too small to single anyone out.";
        }
        if self.study.posterior.diagnostic.as_ref().is_some_and(|it| !it.converged) {
            summary += " The calculation had not settled, so these figures are rough too.";
        }
        Ok(Sensitivity {
            leader,
            stable,
            summary,
            checks,
            tried: tries,
            statements: statements.len(),
        })
    }

    fn other_models(&self) -> Vec<(String, SpreadModel)> {
        use SpreadFamily::{Auto, Cascade, Si, Sir};
        let own = self.evidence.spread;
        let other = |model| {
            let mut spread = SpreadModel::of(model);
            (spread.weights, spread.directed) = (own.weights, own.directed);
            (spread.introductions, spread.duration) = (own.introductions, own.duration);
            (format!("If {}", family(model)), spread)
        };
        let mut models: Vec<_> =
            [Auto, Si, Sir, Cascade].map(other).into_iter().filter(|it| it.1 != own).collect();
        if own.weights && self.dossier.roster().graph.is_weighted() {
            let mut spread = own;
            spread.weights = false;
            models.push(("If all contacts are equally strong".to_owned(), spread));
        }
        models
    }

    /// Each statement that counts, with whether it is a time. The speakers nearest to the leader
    /// come first, a likelier source counting as nearer.
    fn nearest_statements(&self) -> Vec<(Origin, bool)> {
        let hops = self.evidence.scene.snapshot().adjacency().distances(self.ranking[0]);
        let mut distances: Vec<usize> = hops.into_iter().map(|hops| hops as usize).collect();
        for (rank, &node) in self.ranking.iter().enumerate() {
            distances[node as usize] = distances[node as usize].min(rank.div_ceil(4));
        }
        let answers = self.evidence.answers.iter().enumerate();
        let answers = answers.filter(|(_, answer)| !matches!(answer.reply, Reply::Declined(_)));
        let by_origin: BTreeMap<Origin, Answer> =
            answers.map(|(at, &it)| (self.evidence.origin(at), it)).collect();
        let mut statements: Vec<_> = by_origin.into_iter().collect();
        let nearness =
            |node: Node| (distances[node as usize], std::cmp::Reverse(self.chance(node).to_bits()));
        statements.sort_by_key(|(_, answer)| nearness(answer.node));
        statements
            .into_iter()
            .map(|(origin, it)| (origin, matches!(it.reply, Reply::Time(_))))
            .collect()
    }

    /// The statement without which the most probability moves. One that costs the leader their lead
    /// comes before any that does not.
    fn most_influential(&self, origins: &[Origin], stop: &Stop) -> Result<Option<Origin>> {
        let (first, mut most) = (self.ranking[0] as usize, (0.0, origins.first().copied()));
        for &origin in origins.iter().filter(|_| origins.len() > 1) {
            let Some(law) = self.without(origin, SCREENING, stop)? else { continue };
            let changes =
                law.iter().zip(&self.study.posterior.probabilities).map(|(a, b)| (a - b).abs());
            let is_overtaken = law.iter().any(|&other| other > law[first] + NOISE);
            let influence = changes.sum::<f64>() / 2.0 + f64::from(is_overtaken);
            most = if influence > most.0 { (influence, Some(origin)) } else { most };
        }
        Ok(most.1)
    }

    /// Leaves out a statement, and its repeats, which would otherwise stand in for it.
    fn without(&self, origin: Origin, share: f64, stop: &Stop) -> Result<Option<Vec<f64>>> {
        let answers = self.evidence.answers.iter().enumerate();
        let same: Vec<_> =
            answers.filter(|(at, _)| self.evidence.origin(*at) == origin).map(|it| *it.1).collect();
        self.rerun(self.evidence.spread, &|_, answer| !same.contains(&answer), share, stop)
    }
}

fn summary(leader: &Standing, checks: &[Check]) -> String {
    let overtaken = checks.iter().filter(|check| check.leader.id != leader.id);
    let mut rivals: Vec<_> = overtaken.clone().map(|check| check.leader.name.clone()).collect();
    rivals.sort();
    rivals.dedup();
    let all = count(checks.len(), "check", "checks");
    let chances = || checks.iter().map(|check| check.probability);
    let [low, high] = [chances().fold(1.0, f64::min), chances().fold(0.0, f64::max)].map(percent);
    let range = if low == high { low } else { format!("{low} to {high}") };
    match overtaken.count() {
        _ if checks.is_empty() => {
            "No other model fits this record, and it has no answer to leave out.".to_owned()
        }
        0 => {
            format!("{} stays in the lead in each of {all}, with a chance of {range}.", leader.name)
        }
        changes => format!(
            "The leader changes in {changes} of {all}, to {}. Over all of them, {} has a chance of {range}.",
            joined(rivals.into_iter(), 4, "or"),
            leader.name
        ),
    }
}
