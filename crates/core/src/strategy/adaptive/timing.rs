//! What "When did you hear?" and "Have you heard?" tell about the source.
//!
//! Both are estimated from the pool by counting: a table of sources against answers gives the
//! mutual information. A table from few draws shows information that is not there, by an amount
//! that doubles when the draws are halved, so the two teams' own tables correct it (a jackknife).

use super::belief::Belief;
use super::candidate::{Candidate, shortlist};
use super::information::surprise;
use crate::graph::Node;
use crate::inference::posterior::History;
use crate::oracle::QuestionType;

/// The likeliest sources each get a row of the table, and the others share one. More rows would
/// see finer differences, through more noise.
const SOURCES: usize = 12;
/// The columns for a reported time, which are equally likely stretches of it.
const STRETCHES: usize = 5;
/// How many more nodes than are wanted get a table. Each costs one pass over the pool.
const SPARE: usize = 16;
/// Where the record has no clock yet, a time's error counts as this share of the duration.
const UNTIMED_ERROR: f64 = 0.1;

/// For each team, the probability of each source's row with each answer.
type Tables = [[[f64; STRETCHES + 1]; SOURCES + 1]; 2];

/// The most informative questions of this kind, which is `time` or `state`.
pub fn questions(belief: &Belief, kind: QuestionType, count: usize) -> Vec<Candidate> {
    let leaders = shortlist(belief.sources.iter().copied(), SOURCES);
    let row_of = |node: Node| leaders.iter().position(|&leader| leader == node).unwrap_or(SOURCES);
    let rows: Vec<[f64; SOURCES + 1]> = belief
        .particles
        .iter()
        .map(|particle| {
            let (History { tree, sources, drawn, .. }, mut rows) =
                (&particle.history, [0.0; SOURCES + 1]);
            match kind {
                QuestionType::Time => rows[row_of(tree.node_at(*drawn))] = particle.tilt,
                _ => tree
                    .nodes()
                    .zip(sources)
                    .filter(|(_, p)| **p > 0.0)
                    .for_each(|(node, p)| rows[row_of(node)] += p),
            }
            rows
        })
        .collect();
    let is_open = |(node, estimate): (Node, f64)| {
        if estimate > 0.0 && belief.evidence.is_open(kind, node) { estimate } else { 0.0 }
    };
    let nodes =
        shortlist((0..).zip(estimates(belief, kind)).map(is_open), count.saturating_add(SPARE));
    let question = |node: Node| {
        let answers = match kind {
            QuestionType::Time => reported_times(belief, node),
            _ => reported_states(belief, node),
        };
        let mut tables = Tables::default();
        for (((particle, share), rows), answers) in belief.shares().zip(&rows).zip(answers) {
            for (cells, &mass) in
                tables[particle.team].iter_mut().zip(rows).filter(|(_, mass)| **mass > 0.0)
            {
                cells
                    .iter_mut()
                    .zip(answers)
                    .for_each(|(cell, chance)| *cell += share * mass * chance);
            }
        }
        let halves = information(&tables[..1]).midpoint(information(&tables[1..]));
        let information = (2.0 * information(&tables) - halves).min(information(&tables));
        Candidate { kind, node, information, worth: information }
    };
    nodes.into_iter().map(question).collect()
}

/// By node, a guess at the worth of asking it: only those who may have heard early can tell much.
fn estimates(belief: &Belief, kind: QuestionType) -> Vec<f64> {
    let mut moments = vec![[0.0; 2]; belief.sources.len()];
    for (particle, share) in belief.shares() {
        let History { tree, ages, drawn, .. } = &particle.history;
        for (node, age) in tree.nodes().zip(ages) {
            let earliness = (age / ages[*drawn]).powi(4);
            let [mean, square] = &mut moments[node as usize];
            (*mean, *square) = (*mean + share * earliness, *square + share * earliness * earliness);
        }
    }
    let estimate = |(node, [mean, square]): (Node, [f64; 2])| match kind {
        QuestionType::Time => square - mean * mean,
        _ => mean * (1.0 - belief.heard(node)),
    };
    (0..).zip(moments).map(estimate).collect()
}

fn reported_states(belief: &Belief, node: Node) -> Vec<[f64; STRETCHES + 1]> {
    let truth = belief.evidence.candor.state;
    let answers = |heard: bool| {
        let yes = if heard { truth } else { 1.0 - truth };
        std::array::from_fn(|column| [yes, 1.0 - yes].get(column).copied().unwrap_or(0.0))
    };
    belief
        .particles
        .iter()
        .map(|particle| answers(particle.history.tree.place_of(node).is_some()))
        .collect()
}

/// By particle: the chance that the node's report falls in each stretch, or that it has not heard.
fn reported_times(belief: &Belief, node: Node) -> Vec<[f64; STRETCHES + 1]> {
    let (model, is_timed) = (&belief.evidence.model, belief.has_unit());
    let draws: Vec<Option<(f64, f64)>> = belief
        .particles
        .iter()
        .map(|particle| {
            let History { tree, ages, drawn, .. } = &particle.history;
            let unit = if is_timed { 1.0 } else { ages[*drawn] };
            tree.place_of(node).map(|place| (ages[place] / unit, ages[*drawn] / unit))
        })
        .collect();
    let mut ages: Vec<f64> = draws.iter().flatten().map(|draw| draw.0).collect();
    ages.sort_by(f64::total_cmp);
    let error = if is_timed { model.time_error.unwrap_or(0.0) } else { UNTIMED_ERROR };
    let answers = |draw: &Option<(f64, f64)>| {
        let mut chances = [0.0; STRETCHES + 1];
        let Some((age, duration)) = *draw else {
            chances[STRETCHES] = 1.0;
            return chances;
        };
        let mut before = 0.0;
        for (stretch, chance) in (1..).zip(&mut chances[..STRETCHES]) {
            // A logistic curve this steep is within 1% of the Gaussian's.
            let below = ages.get(stretch * ages.len() / STRETCHES).map_or(1.0, |&end| {
                let truthful =
                    1.0 / (1.0 + (1.702 * (age - end) / error.max(1e-9 * duration)).exp());
                model.time_truth * truthful + (1.0 - model.time_truth) * (end / duration).min(1.0)
            });
            *chance = below - std::mem::replace(&mut before, below);
        }
        chances
    };
    draws.iter().map(answers).collect()
}

/// The mutual information between rows and columns in the sum of the tables.
fn information(tables: &[[[f64; STRETCHES + 1]; SOURCES + 1]]) -> f64 {
    let cell =
        |row: usize, column: usize| tables.iter().map(|table| table[row][column]).sum::<f64>();
    let rows =
        (0..=SOURCES).map(|row| (0..=STRETCHES).map(|column| cell(row, column)).sum::<f64>());
    let columns =
        (0..=STRETCHES).map(|column| (0..=SOURCES).map(|row| cell(row, column)).sum::<f64>());
    let cells = (0..=SOURCES).flat_map(|row| (0..=STRETCHES).map(move |column| cell(row, column)));
    let total = rows.clone().sum::<f64>().max(f64::MIN_POSITIVE);
    let entropy = |masses: &mut dyn Iterator<Item = f64>| {
        masses.map(|mass| surprise(mass / total)).sum::<f64>()
    };
    entropy(&mut { rows }) + entropy(&mut { columns }) - entropy(&mut { cells })
}
