//! The steps of a trial at 400 infected nodes, each by itself.

use criterion::{Criterion, criterion_group, criterion_main};
use whotold::diffusion::{Infected, Outbreak, Spread};
use whotold::graph::{Network, RandomGraph};
use whotold::inference::{Prior, Scorer, Scores};
use whotold::limits::Limits;
use whotold::oracle::{AnswerMode, AnswerModel, Oracle, OracleKeys};
use whotold::stop::Stop;
use whotold::strategy::{StrategyName, StrategySpec, Workspace};

/// Enough different snapshots that the processor cannot learn their branches.
const SNAPSHOTS: u64 = 64;

fn outbreaks() -> impl Iterator<Item = (&'static str, Outbreak)> {
    let networks = [
        ("tree", Network::RegularTree { degree: 3 }),
        ("er", Network::Random(RandomGraph::ErdosRenyi { nodes: 2000, mean_degree: 4.0 })),
        ("sf", Network::Random(RandomGraph::ScaleFree { nodes: 2000, edges_per_node: 1.5 })),
        (
            "dense",
            Network::Random(RandomGraph::SmallWorld { nodes: 2000, degree: 40, rewire: 0.02 }),
        ),
    ];
    networks.into_iter().map(|(name, network)| {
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
        for prior in Prior::ALL.into_iter().filter(|&prior| prior != Prior::Posterior) {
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
    let Spread { snapshot, truth, .. } = outbreaks().next().unwrap().1.spread(1, 0).unwrap();
    let (mut workspace, stop) = (Workspace::default(), Stop::default());
    let mut querier = workspace.open(&snapshot, 1);
    for name in [StrategyName::SbQ, StrategyName::SbMle, StrategyName::IdQ, StrategyName::IdMle] {
        let spec = StrategySpec::named(name);
        let p = if matches!(name, StrategyName::SbQ | StrategyName::SbMle) { 0.7 } else { 1.0 };
        let model = AnswerModel::fixed(p, 0.6, AnswerMode::Independent);
        let mut keys = (0..).map(|index| OracleKeys::new(1, index));
        criterion.bench_function(&format!("game/{}", name.as_str()), |bencher| {
            bencher.iter(|| {
                let mut oracle = Oracle::new(&snapshot, &truth, model, keys.next().unwrap(), 200);
                querier.estimate(&spec, &mut oracle, &[], &stop).unwrap()
            });
        });
    }
}

criterion_group!(kernels, spreads, priors, games);
criterion_main!(kernels);
