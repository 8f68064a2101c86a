//! Takes the luck out of sampled probabilities.
//!
//! The nodes that rank highest in a noisy estimate owe part of that to the noise, so a credible
//! set made from it holds less than it claims. A chain that had no say in a ranking has no such
//! bias: what it gives to the k-th node is a fair estimate of what a k-th node deserves.

/// The share of the plain mean, which keeps its order among nodes whose ranks earn the same.
const PLAIN: f64 = 0.1;

/// The mean of the chains' laws of the source, with the same ranking of the nodes but
/// with the probability that each rank earns on held-out chains. As the chains come to agree,
/// this tends to their mean. There must be at least two.
pub fn calibrated(chains: &[Vec<f64>]) -> Vec<f64> {
    let share = 1.0 / chains.len() as f64;
    let mut means = vec![0.0; chains[0].len()];
    for chain in chains {
        means.iter_mut().zip(chain).for_each(|(mean, chance)| *mean += share * chance);
    }
    let mut by_rank = vec![0.0; means.len()];
    for chain in chains {
        let by_others = ranking(means.len(), |node| means[node] - share * chain[node]);
        by_rank.iter_mut().zip(by_others).for_each(|(sum, node)| *sum += share * chain[node]);
    }
    for (node, fit) in
        ranking(means.len(), |node| means[node]).into_iter().zip(decreasing(&by_rank))
    {
        means[node] = (1.0 - PLAIN) * fit + PLAIN * means[node];
    }
    means
}

fn ranking(count: usize, score: impl Fn(usize) -> f64) -> Vec<usize> {
    let mut nodes: Vec<usize> = (0..count).collect();
    nodes.sort_by(|&a, &b| score(b).total_cmp(&score(a)));
    nodes
}

/// The nearest sequence that never rises: each run that would rise is replaced by its mean.
fn decreasing(values: &[f64]) -> impl Iterator<Item = f64> {
    let mut runs: Vec<(f64, usize)> = Vec::new();
    for &value in values {
        let (mut sum, mut count) = (value, 1);
        while let Some(run) = runs.pop_if(|run| run.0 / (run.1 as f64) < sum / count as f64) {
            (sum, count) = (sum + run.0, count + run.1);
        }
        runs.push((sum, count));
    }
    runs.into_iter().flat_map(|(sum, count)| std::iter::repeat_n(sum / count as f64, count))
}
