//! Simulated records: wrong models, dates, unknown states, and calibration under the right model.

use rand::RngExt;
use rand_distr::StandardNormal;
use serde_json::{Value, json};
use whotold_core::graph::{Graph, GraphBuilder, Node};
use whotold_core::inference::posterior::{Reconstruction, analyze, posterior};
use whotold_core::limits::Limits;
use whotold_core::oracle::{AnswerMode, AnswerModel, QuestionType, Truthfulness};
use whotold_core::random::{Purpose, Rng, stream};
use whotold_core::stop::Stop;

use crate::record::{Liars, Record, View, erdos_renyi, outbreak, read_edges, spread};
use crate::tally::{Reliability, Tally, timed};
use crate::world::{Law, World};
use crate::{Options, Result};

pub const HONEST_DATES: Liars =
    Liars { identity: [0.2, 0.99], direction: 0.7, time_error: 0.25, time_truth: 1.0 };

impl Liars {
    /// The answer model that matches them.
    pub fn model(self) -> Result<AnswerModel> {
        let [source, others] = self.identity;
        let identity =
            serde_json::from_value(json!({"kind": "by_role", "source": source, "others": others}))?;
        let model =
            AnswerModel::new(identity, Truthfulness::Fixed(self.direction), AnswerMode::Persistent);
        Ok(model.with_times(Some(self.time_error), self.time_truth))
    }
}

/// One row of a table.
struct Setting<'a> {
    name: String,
    graph: &'a Graph,
    world: World,
    size: usize,
    view: View,
    liars: Liars,
    /// The spread model that inference is given.
    model: Value,
    /// Random questions to known cases.
    questions: usize,
    truths_unknown: bool,
}

impl<'a> Setting<'a> {
    fn new(name: &str, graph: &'a Graph, world: World, model: Value) -> Self {
        let (name, view) = (name.to_owned(), View::WHOLE);
        Self {
            name,
            graph,
            world,
            size: 100,
            view,
            liars: HONEST_DATES,
            model,
            questions: 0,
            truths_unknown: false,
        }
    }

    fn run(&self, options: &Options, trials: u64, reconstructs: bool) -> Result<()> {
        if !options.wants(&self.name) {
            return Ok(());
        }
        let (spread, mut model) = (spread(self.model.clone())?, self.liars.model()?);
        if self.truths_unknown {
            (model.identity, model.direction) = (Truthfulness::UNKNOWN, Truthfulness::UNKNOWN);
        }
        let (mut tally, mut checks) = (Tally::default(), <[Reliability; 3]>::default());
        for index in 0..options.trials.unwrap_or(trials) {
            let rng = &mut stream(options.seed, index, Purpose::Spread);
            let events = outbreak(&self.world, self.graph, self.size, rng);
            let mut record =
                Record::new(self.graph, &events, (self.view, self.liars), &spread, rng)?;
            let snapshot = record.scene.snapshot();
            let cases: Vec<Node> = snapshot
                .adjacency()
                .nodes()
                .filter(|&node| snapshot.state(node).is_case())
                .collect();
            for &node in cases.iter().take(self.questions / 2) {
                record.ask(QuestionType::Identity, node, rng);
                record.ask(QuestionType::Direction, node, rng);
            }
            let (case, seed, stop) = (record.case(&model, spread), rng.random(), Stop::default());
            if reconstructs {
                let (analysis, millis) = timed(|| analyze(case, options.effort, seed, &stop));
                let analysis = analysis?;
                tally.add(analysis.posterior(), record.source(), millis);
                check(&analysis.reconstruction(), &record, &mut checks);
            } else {
                let (found, millis) = timed(|| posterior(case, options.effort, seed, &stop));
                tally.add(&found?, record.source(), millis);
            }
        }
        let [tellers, untrue, heard] = checks.each_ref().map(Reliability::gaps);
        match reconstructs {
            true => tally.print(&format!(
                "{} (tellers {tellers}; untrue {untrue}; heard {heard})",
                self.name
            )),
            false => tally.print(&self.name),
        }
        Ok(())
    }
}

fn check(found: &Reconstruction, record: &Record, [tellers, untrue, heard]: &mut [Reliability; 3]) {
    for ((node, story), &origin) in (0..).zip(&found.nodes).zip(&record.origins) {
        for &(teller, probability) in &story.tellers {
            tellers.add(
                probability,
                record.events.parents[origin as usize] == Some(record.origins[teller as usize]),
            );
        }
        if !record.scene.snapshot().state(node).is_case() {
            heard.add(story.infected, record.events.times[origin as usize].is_finite());
        }
    }
    for (probability, &is_untrue) in found.untrue.iter().zip(&record.untrue) {
        probability.inspect(|&probability| untrue.add(probability, is_untrue));
    }
}

pub fn sparse(options: &Options) -> Result<Graph> {
    erdos_renyi(1000, &mut stream(options.seed, 0, Purpose::Graph))
}

/// The graph with log-normal weights, and with a third of its edges leading one way only.
fn with_ties(graph: &Graph, directed: bool, rng: &mut Rng) -> Result<Graph> {
    let limits = Limits::default();
    let mut builder = GraphBuilder::new(&limits);
    for edge in graph.edges() {
        let mut ends = [builder.node(&graph.id(edge.from))?, builder.node(&graph.id(edge.to))?];
        ends.rotate_left(rng.random_range(0..2));
        let weight = (1.5 * rng.sample::<f64, _>(StandardNormal)).exp();
        builder.tie(ends[0], ends[1], Some(weight), directed && rng.random_bool(1.0 / 3.0))?;
    }
    Ok(builder.finish().graph)
}

/// Five worlds on two graphs, under the paper's model and under `auto`.
pub fn worlds(options: &Options) -> Result<()> {
    let mut graphs = vec![("ER", sparse(options)?)];
    if let Some(path) = options.file("graphs/CA-GrQc.txt") {
        graphs.push(("GrQc", read_edges(&path)?));
    }
    Tally::heading("Graph, world, model");
    for (graph_name, graph) in &graphs {
        let giant = graph
            .adjacency()
            .nodes()
            .filter(|&node| graph.reach(node) == graph.largest_component());
        let degrees = giant.map(|node| graph.adjacency().neighbors(node).len() as f64);
        // The chance of transmission that gives a reproduction number of 2.
        let chance =
            2.0 * degrees.clone().sum::<f64>() / degrees.map(|d| d * (d - 1.0)).sum::<f64>();
        let worlds = [
            ("SI", World::of(Law::Rate(1.0))),
            ("Gamma delays", World::of(Law::Cascade { chance: 1.0, mean: 1.0, sd: 0.5 })),
            ("hidden rates", World::of(Law::LogNormalRates(1.5))),
            ("SIR", World { recovery: 1.0, ..World::of(Law::Rate(chance / (1.0 - chance))) }),
            ("rounds", World::of(Law::Rounds(chance))),
        ];
        for (world_name, world) in worlds {
            for model in ["si", "auto"] {
                let name = format!("{graph_name}, {world_name}, {model}");
                Setting { size: 60, ..Setting::new(&name, graph, world, json!({"model": model})) }
                    .run(options, 400, false)?;
            }
        }
    }
    Ok(())
}

/// The SI model with its rate inferred, seen in part.
pub fn dated(options: &Options) -> Result<()> {
    let (graph, world) = (sparse(options)?, World::of(Law::Rate(1.0)));
    Tally::heading("Record");
    for (known, dated) in [(1.0, 0.3), (1.0, 1.0), (0.3, 0.0), (0.3, 1.0)] {
        let name = format!("{:.0}% known, {:.0}% dated", 100.0 * known, 100.0 * dated);
        Setting {
            view: View { known, dated, recoveries: false },
            ..Setting::new(&name, &graph, world, json!({}))
        }
        .run(options, 400, false)?;
    }
    let weighted = with_ties(&graph, false, &mut stream(options.seed, 1, Purpose::Graph))?;
    for (name, weights) in [("weights used", true), ("weights ignored", false)] {
        Setting::new(
            name,
            &weighted,
            World { weights: true, ..world },
            json!({"weights": weights}),
        )
        .run(options, 400, false)?;
    }
    Ok(())
}

/// Each model on its own spreads, before and after answers. The gaps are in points: the mean over
/// all statements, then the widest in a tenth of the scale.
pub fn calibration(options: &Options) -> Result<()> {
    let graph = sparse(options)?;
    let tied = with_ties(&graph, true, &mut stream(options.seed, 1, Purpose::Graph))?;
    let (si, cascade) =
        (World::of(Law::Rate(1.0)), World::of(Law::Cascade { chance: 0.6, mean: 1.0, sd: 0.4 }));
    let (some_dates, lying) =
        (View { dated: 0.3, ..View::WHOLE }, Liars { time_truth: 0.9, ..HONEST_DATES });
    let outside = World { introductions: 1e-3, ..si };
    let settings = [
        Setting::new(
            "variation",
            &graph,
            World::of(Law::GammaRates(1.0, 1.5)),
            json!({"variation": 1.5}),
        ),
        Setting {
            view: View { recoveries: true, ..View::WHOLE },
            ..Setting::new("sir", &graph, World { recovery: 1.0, ..si }, json!({"model": "sir"}))
        },
        Setting {
            view: some_dates,
            liars: lying,
            ..Setting::new("cascade, dates with lies", &graph, cascade, json!({"model": "cascade"}))
        },
        Setting::new(
            "weights, directions",
            &tied,
            World { weights: true, directed: true, ..si },
            json!({"weights": true, "directed": true}),
        ),
        Setting {
            view: some_dates,
            ..Setting::new("introductions, dates", &graph, outside, json!({"introductions": true}))
        },
        Setting {
            view: View { known: 0.5, dated: 0.5, recoveries: false },
            liars: lying,
            truths_unknown: true,
            ..Setting::new("unknown states and truthfulness", &graph, si, json!({}))
        },
    ];
    Tally::heading("Model");
    for mut setting in settings {
        let name = setting.name.clone();
        for questions in [0, 30] {
            (setting.size, setting.questions, setting.name) =
                (60, questions, format!("{name}, {questions} answers"));
            setting.run(options, 400, true)?;
        }
    }
    Ok(())
}

/// A large graph with most states unknown, and a small spread in ever larger graphs.
pub fn large(options: &Options) -> Result<()> {
    let world = World::of(Law::Rate(1.0));
    Tally::heading("Record");
    for (nodes, size, known, dated, model) in [
        (100_000, 1000, 0.3, 0.0, "si"),
        (100_000, 1000, 0.1, 1.0, "auto"),
        (100_000, 100, 0.3, 1.0, "si"),
        (1_000_000, 100, 0.3, 1.0, "si"),
    ] {
        let name = format!(
            "{size} of {nodes}, {:.0}% known, {:.0}% dated, {model}",
            100.0 * known,
            100.0 * dated
        );
        let graph = erdos_renyi(nodes, &mut stream(options.seed, 0, Purpose::Graph))?;
        Setting {
            size,
            view: View { known, dated, recoveries: false },
            ..Setting::new(&name, &graph, world, json!({"model": model}))
        }
        .run(options, 3, true)?;
        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        status
            .lines()
            .filter(|line| line.starts_with("VmHWM"))
            .for_each(|line| println!("Peak memory so far: {}", line[6..].trim()));
    }
    Ok(())
}
