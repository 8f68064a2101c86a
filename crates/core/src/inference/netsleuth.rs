//! NetSleuth's single-source score (Prakash, Vreeken and Faloutsos, 2012).

use crate::diffusion::Snapshot;
use crate::error::Result;
use crate::stop::Stop;

/// The residual, relative to the largest degree, at which the eigenvector is taken as found.
const TOLERANCE: f64 = 1e-13;
/// The nodes and directed edges that all steps together may visit: a few seconds' work.
const VISITS: usize = 600_000_000;
const FEWEST_STEPS: usize = 100;
const MOST_STEPS: usize = 20_000;

/// The unit eigenvector for the smallest eigenvalue of the whole graph's Laplacian, restricted
/// to the infected nodes. It is positive, and constant on a cases-only snapshot.
///
/// Conjugate gradients minimise the Rayleigh quotient, at O(edges) a step.
pub(super) fn netsleuth(snapshot: &Snapshot, vector: &mut [f64], stop: &Stop) -> Result<()> {
    let count = snapshot.node_count();
    let graph = snapshot.adjacency();
    let steps = (VISITS / (count + 2 * graph.edge_count())).clamp(FEWEST_STEPS, MOST_STEPS);
    let scale = f64::from(graph.nodes().map(|node| snapshot.degree(node)).max().unwrap_or(0));
    vector.fill((count as f64).sqrt().recip());
    let [mut image, mut residual, mut direction, mut turned] = [(); 4].map(|()| vec![0.0; count]);
    multiply(snapshot, vector, &mut image);
    let mut last_norm = f64::INFINITY;
    for _ in 0..steps {
        stop.check()?;
        let quotient = dot(vector, &image);
        let mut overlap = 0.0;
        for ((residual, image), entry) in residual.iter_mut().zip(&image).zip(&*vector) {
            let fresh = image - quotient * entry;
            overlap += fresh * std::mem::replace(residual, fresh);
        }
        let norm = dot(&residual, &residual);
        if norm.sqrt() <= TOLERANCE * scale {
            break;
        }
        // Polak and Ribière's direction, made orthogonal to the vector.
        mix(&mut direction, ((norm - overlap) / last_norm).max(0.0), &residual, -1.0);
        last_norm = norm;
        let along = dot(&direction, vector);
        mix(&mut direction, 1.0, vector, -along);
        multiply(snapshot, &direction, &mut turned);
        // The best rotation in the plane of the two is that of a 2 × 2 eigenproblem.
        let length = dot(&direction, &direction).sqrt();
        let coupling = dot(&direction, &residual) / length;
        let gap = dot(&direction, &turned) / (length * length) - quotient;
        let (sine, cosine) = (0.5 * (-2.0 * coupling).atan2(gap)).sin_cos();
        if !sine.is_finite() {
            break;
        }
        mix(vector, cosine, &direction, sine / length);
        mix(&mut image, cosine, &turned, sine / length);
    }
    vector.iter_mut().for_each(|entry| *entry = entry.abs());
    Ok(())
}

fn multiply(snapshot: &Snapshot, vector: &[f64], product: &mut [f64]) {
    for (node, entry) in (0..).zip(product) {
        let around: f64 = snapshot.neighbors(node).iter().map(|&v| vector[v as usize]).sum();
        *entry = f64::from(snapshot.degree(node)) * vector[node as usize] - around;
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// `target` becomes `keep` × `target` + `add` × `other`.
fn mix(target: &mut [f64], keep: f64, other: &[f64], add: f64) {
    target.iter_mut().zip(other).for_each(|(target, other)| *target = keep * *target + add * other);
}
