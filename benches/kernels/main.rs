//! The steps of a trial at 400 infected nodes, each by itself.

use criterion::{Criterion, criterion_group, criterion_main};
use whotold_core::diffusion::{Infected, Outbreak, Spread};
use whotold_core::game::Game;
use whotold_core::graph::GraphSpec;
use whotold_core::inference::{Prior, Scorer, Scores};
use whotold_core::limits::Limits;
use whotold_core::oracle::{AnswerMode, AnswerModel};
use whotold_core::stop::Stop;
use whotold_core::strategy::{StrategyName, StrategySpec};

/// Enough different snapshots that the processor cannot learn their branches.
const SNAPSHOTS: u64 = 64;

fn outbreaks() -> impl Iterator<Item = (&'static str, Outbreak)> {
    let networks = [
        ("tree", GraphSpec::RegularTree { degree: 3 }),
        ("er", GraphSpec::ErdosRenyi { nodes: 2000, mean_degree: 4.0 }),
        ("sf", GraphSpec::ScaleFree { nodes: 2000, edges_per_node: 1.5 }),
        ("dense", GraphSpec::SmallWorld { nodes: 2000, degree: 40, rewire: 0.02 }),
    ];
    networks.into_iter().map(|(name, graph)| {
        let network = graph.network(&Limits::default()).unwrap();
        (name, Outbreak::new(network, Infected::Count(400), None, &Limits::default()).unwrap())
    })
}

fn spreads(criterion: &mut Criterion) {
    for (name, outbreak) in outbreaks() {
        let (mut spread, mut indices) = (Spread::default(), 0..);
        criterion.bench_function(&format!("spread/{name}"), |bencher| {
            bencher.iter(|| outbreak.spread_into(1, indices.next().unwrap(), &mut spread).unwrap());
        });
    }
}

fn priors(criterion: &mut Criterion) {
    let (mut scorer, mut scores, stop) = (Scorer::default(), Scores::default(), Stop::default());
    for (name, outbreak) in outbreaks() {
        let spreads: Vec<_> =
            (0..SNAPSHOTS).map(|index| outbreak.spread(1, index).unwrap()).collect();
        let mut snapshots = spreads.iter().map(|spread| &spread.snapshot).cycle();
        for prior in Prior::ALL.iter().copied().filter(|&prior| prior != Prior::Posterior) {
            criterion.bench_function(&format!("{}/{name}", prior.as_str()), |bencher| {
                bencher.iter(|| {
                    scorer.score(prior, snapshots.next().unwrap(), 0, &stop, &mut scores).unwrap();
                });
            });
        }
    }
}

/// One more game on a tree whose prior is known, which is what a sweep adds per combination.
fn games(criterion: &mut Criterion) {
    let mut game = Game::deal(&outbreaks().next().unwrap().1, 1, 0).unwrap();
    let stop = Stop::default();
    for name in [StrategyName::SbQ, StrategyName::SbMle, StrategyName::IdQ, StrategyName::IdMle] {
        let spec = StrategySpec::named(name);
        let p = if matches!(name, StrategyName::SbQ | StrategyName::SbMle) { 0.7 } else { 1.0 };
        let model = AnswerModel::fixed(p, 0.6, AnswerMode::Independent);
        criterion.bench_function(&format!("game/{}", name.as_str()), |bencher| {
            bencher.iter(|| game.play(&spec, model, 200, &stop).unwrap());
        });
    }
}

criterion_group!(kernels, spreads, priors, games);
criterion_main!(kernels);
