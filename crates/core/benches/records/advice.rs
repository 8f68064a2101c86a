//! Ten advised questions against ten random ones, where the source rarely confesses.

use rand::RngExt;
use serde_json::json;
use whotold_core::inference::posterior::{analyze, posterior};
use whotold_core::oracle::{AnswerMode, AnswerModel, QuestionType};
use whotold_core::random::{Purpose, stream};
use whotold_core::stop::Stop;
use whotold_core::strategy::adaptive::{Settings, advice};

use crate::record::{Liars, Record, View, outbreak, spread};
use crate::synthetic::{HONEST_DATES, sparse};
use crate::tally::{Tally, timed};
use crate::world::{Law, World};
use crate::{Options, Result};

const KINDS: [QuestionType; 3] =
    [QuestionType::Identity, QuestionType::Direction, QuestionType::Time];

pub fn run(options: &Options) -> Result<()> {
    let (graph, liars) = (sparse(options)?, Liars { time_truth: 0.95, ..HONEST_DATES });
    let (matched, spread, stop) = (liars.model()?, spread(json!({}))?, Stop::default());
    // The paper's model has one p for everyone, which is 0.99 for nearly all.
    let papers = AnswerModel::fixed(0.99, liars.direction, AnswerMode::Persistent);
    let rows = [
        ("random", matched, &KINDS[..0]),
        ("the paper's model", papers, &KINDS[..2]),
        ("by_role", matched, &KINDS[..2]),
        ("by_role and times", matched, &KINDS[..]),
    ];
    Tally::heading("Questions (the time is one advice's)");
    for (name, model, kinds) in rows.into_iter().filter(|row| options.wants(row.0)) {
        let (mut tally, mut asked) = (Tally::default(), [0; 4]);
        for index in 0..options.trials.unwrap_or(400) {
            let rng = &mut stream(options.seed, index, Purpose::Spread);
            let events = outbreak(&World::of(Law::Rate(1.0)), &graph, 100, rng);
            let mut record = Record::new(&graph, &events, (View::WHOLE, liars), &spread, rng)?;
            let (seed, mut slowest) = (rng.random(), 0.0_f64);
            for left in (1..=10).rev() {
                let advise = || {
                    let analysis =
                        analyze(record.case(&model, spread), options.effort, seed, &stop)?;
                    advice(
                        &analysis,
                        Settings::default().asking(kinds),
                        Some(left),
                        1,
                        &|_| String::new(),
                        seed,
                        &stop,
                    )
                };
                let (kind, node) = if kinds.is_empty() {
                    (KINDS[rng.random_range(0..3)], 10 - left as u32)
                } else {
                    let (advised, millis) = timed(advise);
                    slowest = slowest.max(millis);
                    let Some(best) = advised?.pop() else { break };
                    (best.kind, best.node)
                };
                record.ask(kind, node, rng);
                asked[kind as usize] += 1;
            }
            tally.add(
                &posterior(record.case(&model, spread), options.effort, seed, &stop)?,
                record.source(),
                slowest,
            );
        }
        tally.print(&format!("{name} (identity, direction, time: {:?})", &asked[..3]));
    }
    Ok(())
}
