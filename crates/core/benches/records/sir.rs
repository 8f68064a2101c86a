//! The SIR benchmark of Sterchi, Brack and Hilfiker (arXiv 2512.20657), on its own test sets.

use std::io::Read;

use serde_json::json;
use whotold_core::diffusion::{Scene, State};
use whotold_core::inference::posterior::{Case, posterior};
use whotold_core::limits::Limits;
use whotold_core::oracle::AnswerModel;
use whotold_core::stop::Stop;

use crate::record::{read_edges, spread};
use crate::tally::{Tally, timed};
use crate::{Options, Result};

/// The network, its rate and duration, and the top 5 of their best graph neural network.
const NETWORKS: [(&str, f64, f64, f64); 5] = [
    ("karate", 1.3, 0.85, 0.733),
    ("iceland", 5.1, 0.34, 0.582),
    ("dolphin", 0.9, 2.2, 0.606),
    ("fraternity", 0.073, 3.5, 0.571),
    ("workplace", 0.165, 3.5, 0.549),
];

pub fn run(options: &Options) -> Result<()> {
    Tally::heading("Network (their top 5)");
    for (name, rate, duration, theirs) in NETWORKS.into_iter().filter(|row| options.wants(row.0)) {
        let Some(path) = options.file(&format!("sir/{name}.edges")) else { continue };
        let (graph, mut text) = (read_edges(&path)?, String::new());
        flate2::read::GzDecoder::new(std::fs::File::open(path.with_extension("tsv.gz"))?)
            .read_to_string(&mut text)?;
        let model =
            spread(json!({"model": "sir", "rate": rate, "recovery": 1, "duration": duration}))?;
        let rows: Vec<_> = text.lines().skip(1).filter_map(|line| line.split_once('\t')).collect();
        let stride = options.trials.map_or(1, |trials| (rows.len() / trials as usize).max(1));
        let mut tally = Tally::default();
        for (index, (source, letters)) in (0..).zip(rows).step_by(stride) {
            let state = |letter| match letter {
                'I' => State::Active,
                'R' => State::Recovered,
                _ => State::Healthy,
            };
            let person =
                |(id, letter): (usize, char)| Some((graph.find(&id.to_string())?, state(letter)));
            let people: Vec<_> = letters.chars().enumerate().filter_map(person).collect();
            let seed = options.seed << 32 | index;
            let scene = Scene::of_record(&graph, &people, false, &model, seed, &Limits::default())?;
            let answers = AnswerModel::default();
            let case = Case::new(scene.snapshot(), &answers, &[]).under(model);
            let (found, millis) = timed(|| posterior(case, options.effort, seed, &Stop::default()));
            tally.add(&found?, scene.find(source), millis);
        }
        tally.print(&format!("{name} ({theirs})"));
    }
    Ok(())
}
