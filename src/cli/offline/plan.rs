//! `whotold plan`.

use std::path::PathBuf;

use serde_json::{Value, json};
use whotold_core::error::Result;
use whotold_core::limits::Limits;
use whotold_experiment::{Results, Work};

use super::execute::Options;
use super::files::{Document, create_folder};
use super::output::FigureFlags;
use super::print;

#[derive(clap::Args)]
pub struct Plan {
    /// A plan's specification in TOML or JSON, with the fields of POST /v1/plans. Flags beat it
    #[arg(value_name = "PLAN")]
    file: Option<PathBuf>,
    /// A graph file, a family such as erdos_renyi, or JSON [default: the 3-regular tree]
    #[arg(long)]
    graph: Option<String>,
    /// A model such as sir, or JSON such as {"model": "sir", "rate": 2} [default: si]
    #[arg(long)]
    spread: Option<String>,
    /// How many nodes the rumor reaches, or "all" [default: 400]
    #[arg(long)]
    infected: Option<String>,
    /// The detection rate to reach [default: 0.95]
    #[arg(long)]
    target: Option<f64>,
    /// The chance of a true identity answer, or a distribution in JSON [default: 1]
    #[arg(long, short = 'p')]
    identity_truth: Option<String>,
    /// The chance of a true direction answer, or a distribution in JSON [default: 0.8]
    #[arg(long, short = 'q')]
    direction_truth: Option<String>,
    /// Whether a node repeats its first answer [default: independent]
    #[arg(long, value_parser = ["independent", "persistent"])]
    answer_mode: Option<String>,
    /// Allows "When did you hear?", with this standard deviation of a truthful answer
    #[arg(long)]
    time_error: Option<f64>,
    /// The chance that a reported time is truthful [default: 1]
    #[arg(long)]
    time_truth: Option<f64>,
    /// The strategies, such as id_q,adaptive [default: all that ask questions]
    #[arg(long, value_delimiter = ',', alias = "strategy")]
    strategies: Option<Vec<String>>,
    /// The largest budget to try [default: 2000]
    #[arg(long)]
    max_budget: Option<u64>,
    /// Also write the budgets that were tried to plan.csv and plan.svg in this folder
    #[arg(long, short, value_name = "FOLDER")]
    out: Option<PathBuf>,
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    figure: FigureFlags,
}

impl Plan {
    pub fn execute(self) -> Result<()> {
        let limits = Limits::default();
        self.figure.options()?;
        let (batch, graph_name) = self.document(&limits)?.resolve(Work::Plan, &limits)?;
        self.out.as_deref().map_or(Ok(()), create_folder)?;
        let (report, _) = self.options.play(&batch, "plan", 0)?;
        print::outcome(batch.work(), &report, self.options.json)?;
        let results = [Results { work: batch.work().clone(), report, graph_name }];
        self.out.map_or(Ok(()), |folder| self.figure.write(&folder, "plan", &results))
    }

    fn document(&self, limits: &Limits) -> Result<Document> {
        let read = self.file.as_ref().map(|file| Document::read(file, limits));
        let mut document = read.transpose()?.unwrap_or_default();
        if let Some(graph) = &self.graph {
            document.set_graph(graph)?;
        }
        let named = |names: &Vec<String>| -> Value {
            names.iter().map(|name| json!({"name": name})).collect()
        };
        document.set("strategies", self.strategies.as_ref().map(named));
        document.set("infected", self.infected.as_deref().map(loose));
        document.set("identity_truth", self.identity_truth.as_deref().map(loose));
        document.set("direction_truth", self.direction_truth.as_deref().map(loose));
        document.set("answer_mode", self.answer_mode.as_deref());
        let spread = self.spread.as_deref().map(loose);
        let named = |model: Value| if model.is_string() { json!({"model": model}) } else { model };
        document.set("spread", spread.map(named));
        document.set("time_error", self.time_error);
        document.set("time_truth", self.time_truth);
        document.set("target", self.target);
        document.set("max_budget", self.max_budget);
        document.set("trials", self.options.trials);
        document.set("seed", self.options.seed);
        Ok(document)
    }
}

/// A flag's text as JSON or, failing that, as a number such as `.7`, or else as a string.
fn loose(text: &str) -> Value {
    let number = || text.parse::<f64>().ok().filter(|number| number.is_finite()).map(Value::from);
    serde_json::from_str(text).ok().or_else(number).unwrap_or_else(|| text.into())
}
