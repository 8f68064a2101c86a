//! `adaptive` against the best of the paper's strategies, on the same spreads and liars.

use std::path::Path;

use whotold_core::diffusion::{Scene, Spread, Truth};
use whotold_core::game::Game;
use whotold_core::graph::{Graph, Node};
use whotold_core::limits::Limits;
use whotold_core::oracle::{AnswerMode, AnswerModel};
use whotold_core::random::{Purpose, derive};
use whotold_core::stop::Stop;
use whotold_core::strategy::{Repetitions, StrategyName, StrategySpec};

use crate::setting::{Family, read_graph};
use crate::{Options, Result, Table};

const MODES: [(AnswerMode, &str); 2] =
    [(AnswerMode::Independent, "independent"), (AnswerMode::Persistent, "persistent")];
/// p, q and the budget.
const CELLS: [(f64, f64, u64); 8] = [
    (0.7, 0.5, 20),
    (0.7, 0.5, 100),
    (0.7, 0.8, 20),
    (0.7, 0.8, 100),
    (1.0, 0.5, 20),
    (1.0, 0.5, 100),
    (1.0, 0.8, 20),
    (1.0, 0.8, 100),
];
/// A paired difference of more standard errors than this is not put down to chance.
const SIGNIFICANT: f64 = 2.58;

/// For each game, whether each strategy found the source. `adaptive` comes first.
type Games = Vec<Vec<bool>>;

fn strategies() -> Vec<StrategySpec> {
    use StrategyName::{Adaptive, Center, IdMle, IdQ, SbMle, SbQ};
    let mut all = vec![StrategySpec::named(Adaptive), StrategySpec::named(Center)];
    for name in [SbQ, SbMle, IdQ, IdMle] {
        for repetitions in [Repetitions::AUTO, Repetitions::Count(1), Repetitions::Count(3)] {
            all.push(StrategySpec::named(name).with_repetitions(Some(repetitions)));
        }
    }
    all
}

/// The games of each cell, mode by mode.
#[derive(Default)]
struct Record([[Games; CELLS.len()]; MODES.len()]);

impl Record {
    /// Plays every strategy in every cell, and returns the games as well.
    fn play(&mut self, mut trial: Game) -> Result<Games> {
        let (strategies, mut played) = (strategies(), vec![]);
        for ((mode, _), cells) in MODES.into_iter().zip(&mut self.0) {
            for ((p, q, budget), games) in CELLS.into_iter().zip(cells) {
                let mut game = Vec::new();
                for strategy in &strategies {
                    let model = AnswerModel::fixed(p, q, mode);
                    game.push(trial.play(strategy, model, budget, &Stop::default())?.detected);
                }
                games.push(game.clone());
                played.push(game);
            }
        }
        Ok(played)
    }

    fn print(&self, name: &str, table: &mut Table) {
        for ((_, mode), cells) in MODES.iter().zip(&self.0) {
            let (texts, met): (Vec<_>, Vec<_>) = cells.iter().map(compare).unzip();
            table.row(&format!("{name}, {mode} | {}", texts.join(" | ")), !met.contains(&false));
        }
    }
}

/// The percentages of `adaptive` and its best rival, and whether `adaptive` keeps up.
fn compare(games: &Games) -> (String, bool) {
    let count = |test: &dyn Fn(&Vec<bool>) -> bool| games.iter().filter(|game| test(game)).count();
    let rivals = 1..games[0].len();
    let best = rivals.max_by_key(|&rival| count(&|game| game[rival])).unwrap_or(0);
    let wins = count(&|game| game[0] && !game[best]) as f64;
    let losses = count(&|game| !game[0] && game[best]) as f64;
    let percent = |player: usize| 100.0 * count(&|game| game[player]) as f64 / games.len() as f64;
    let text = format!("{:.0} / {:.0}", percent(0), percent(best));
    (text, losses - wins <= SIGNIFICANT * (wins + losses).sqrt())
}

fn table(title: &str) -> Table {
    let cells = CELLS.map(|(p, q, budget)| format!("{p}, {q}, {budget}"));
    Table::new(title, &format!("p, q, budget | {}", cells.join(" | ")))
}

pub fn grid(options: &Options) -> Result<bool> {
    use Family::{ErdosRenyi, Facebook, Jazz, Power, ScaleFree, Tree};
    let mut table = table("Percent detected: adaptive / the paper's best");
    let families = [Tree, Power, Jazz, ErdosRenyi, ScaleFree, Facebook];
    for family in families.into_iter().filter(|&family| options.wants(family)) {
        let (outbreak, mut record) = (family.outbreak(options)?, Record::default());
        for index in 0..options.trials(if family == Tree { 1_000 } else { 100 }) {
            record.play(Game::deal(&outbreak, options.seed.wrapping_add(2), index)?)?;
        }
        record.print(family.name(), &mut table);
    }
    Ok(table.met)
}

/// The cells pool all cascades, as the grid's pool spreads. The second table has no goal: on one
/// cascade whose source is its centre, a strategy that ignores every answer is always right.
pub fn cascades(options: &Options) -> Result<bool> {
    let root = options.data.join("cascades");
    let entries = root.read_dir().map_err(|error| format!("{}: {error}", root.display()))?;
    let mut folders: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    folders.retain(|folder| folder.is_dir());
    folders.sort();
    let (mut record, mut rows, mut index) = (Record::default(), Vec::new(), 0);
    for folder in &folders {
        let (graph, source) = read_cascade(folder)?;
        let mut games = Games::new();
        for _ in 0..options.trials(7) {
            index += 1;
            let spread =
                recorded_spread(&graph, &source, derive(options.seed, index, Purpose::Shuffle))?;
            games.extend(record.play(Game::on(spread, options.seed, index))?);
        }
        let name = folder.file_name().unwrap_or_default().display();
        rows.push(format!("{name} | {} | {}", graph.node_count(), compare(&games).0));
    }
    let mut pooled = table("Recorded cascades, percent detected: adaptive / the paper's best");
    record.print("Cascades", &mut pooled);
    let mut each = Table::new("Each cascade over all cells", "Cascade | Cases | Percent detected");
    rows.iter().for_each(|row| each.row(row, true));
    Ok(pooled.met)
}

fn read_cascade(folder: &Path) -> Result<(Graph, String)> {
    let source = std::fs::read_to_string(folder.join("truth.txt"))?;
    Ok((read_graph(&folder.join("contacts.csv"))?, source.trim().to_owned()))
}

/// The records give no parents, so each case's is a contact one hop nearer to the first case.
fn recorded_spread(graph: &Graph, source: &str, seed: u64) -> Result<Spread> {
    let everyone: Vec<Node> = graph.adjacency().nodes().collect();
    let scene =
        Scene::observed(graph, &Scene::pieces(graph, &everyone, &Limits::default())?[0], seed);
    let snapshot = scene.snapshot().clone();
    let hops = snapshot.adjacency().distances(scene.find_infected(source)?);
    let parent = |node: Node| {
        let nearer = |&&other: &&Node| hops[other as usize] < hops[node as usize];
        snapshot.neighbors(node).iter().find(nearer).copied().unwrap_or(node)
    };
    let mut order: Vec<Node> = snapshot.adjacency().nodes().collect();
    let parents = order.iter().copied().map(parent).collect();
    order.sort_by_key(|&node| hops[node as usize]);
    Ok(Spread::recorded(snapshot, Truth::new(order, parents)))
}
