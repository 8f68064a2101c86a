//! Rumor centrality: the number of infection orders that start at a node (Shah and Zaman, 2011).

use statrs::function::factorial::ln_factorial;

use crate::graph::{Adjacency, Node};

/// Leaves are plucked this many at a time, so that the processor can overlap the work.
const BLOCK: usize = 4;

/// ln R(v) = ln N! − Σ ln(subtree size) for every node of a tree, in O(N).
///
/// R(v) counts the orders of infection that start at v (Shah and Zaman, "Rumors in a Network: Who's
/// the Culprit?", 2011). On a regular tree all orders are equally likely, so R is the likelihood of
/// the source. The graph must be a tree.
///
/// ```
/// use whotold_core::graph::Adjacency;
/// use whotold_core::inference::ln_rumor_centrality_on_tree;
///
/// let tree = Adjacency::from_edges(5, &[(0, 1), (0, 2), (1, 3), (1, 4)]);
/// let orders = ln_rumor_centrality_on_tree(&tree).into_iter().map(|ln| ln.exp().round());
/// assert!(orders.eq([8.0, 12.0, 2.0, 3.0, 3.0]));
/// ```
pub fn ln_rumor_centrality_on_tree(tree: &Adjacency) -> Vec<f64> {
    let mut values = Vec::new();
    TreeCentrality::default().score(tree, &mut values);
    values
}

/// Reusable memory for [`ln_rumor_centrality_on_tree`].
#[derive(Debug, Default)]
pub(super) struct TreeCentrality {
    twigs: Vec<Twig>,
    /// The nodes in the order in which they are plucked.
    order: Vec<Node>,
    /// The XOR of each prefix of the adjacency's targets.
    prefixes: Vec<Node>,
    /// The logarithm of each whole number.
    logarithms: Vec<f64>,
}

/// A node of what is left of the tree.
#[derive(Clone, Copy, Debug)]
struct Twig {
    degree: u32,
    /// The XOR of its neighbours, and so a leaf's only neighbour.
    neighbors: Node,
    /// Itself and the nodes that were plucked into it.
    size: u32,
}

impl TreeCentrality {
    /// Plucks leaves until a root is left, which takes no search and no branch that depends on
    /// the tree. Moving the root to a child with a subtree of s nodes multiplies R by s / (N − s).
    pub fn score(&mut self, tree: &Adjacency, values: &mut Vec<f64>) {
        let count = tree.len();
        let mut queued = self.find_leaves(tree);
        self.logarithms.extend((self.logarithms.len()..=count).map(|number| (number as f64).ln()));
        let (twigs, order, ln) = (&mut self.twigs[..], &mut self.order[..], &self.logarithms[..]);
        let mut plucked = 0;
        while plucked < count - 1 {
            // The last leaf of the queue may be the root, so it is never part of a block.
            plucked += match queued - plucked > BLOCK {
                true => pluck::<BLOCK>(twigs, order, plucked, &mut queued),
                false => pluck::<1>(twigs, order, plucked, &mut queued),
            };
        }
        let (pairs, odd) = twigs.as_chunks();
        let ln_size = |twig: &Twig| ln[twig.size as usize];
        let ln_sizes =
            pairs.iter().map(|[a, b]| ln_size(a) + ln_size(b)).chain(odd.iter().map(ln_size));
        values.resize(count, 0.0);
        let values = &mut values[..];
        values[order[count - 1] as usize] = ln_factorial(count as u64) - ln_sizes.sum::<f64>();
        for &node in order[..count - 1].iter().rev() {
            let Twig { neighbors: parent, size, .. } = twigs[node as usize];
            let step = ln[size as usize] - ln[count - size as usize];
            values[node as usize] = values[parent as usize] + step;
        }
    }

    /// Sets up the twigs, puts the leaves at the start of the order, and counts them.
    fn find_leaves(&mut self, tree: &Adjacency) -> usize {
        let mut prefix = 0;
        self.prefixes.clear();
        self.prefixes.push(0);
        self.prefixes.extend(tree.targets.iter().map(move |target| {
            prefix ^= target;
            prefix
        }));
        self.order.resize(tree.len() + 1, 0);
        self.twigs.resize(tree.len(), Twig { degree: 0, neighbors: 0, size: 0 });
        let (prefixes, order, mut leaves) = (&self.prefixes[..], &mut self.order[..], 0);
        for (node, (twig, row)) in self.twigs.iter_mut().zip(tree.offsets.windows(2)).enumerate() {
            let neighbors = prefixes[row[0] as usize] ^ prefixes[row[1] as usize];
            *twig = Twig { degree: row[1] - row[0], neighbors, size: 1 };
            order[leaves] = node as Node;
            leaves += usize::from(twig.degree <= 1);
        }
        leaves
    }
}

/// Plucks `N` leaves from `start` on, queues the parents that become leaves, and returns `N`.
#[inline]
fn pluck<const N: usize>(
    twigs: &mut [Twig],
    order: &mut [Node],
    start: usize,
    queued: &mut usize,
) -> usize {
    let leaves: [_; N] = std::array::from_fn(|index| {
        let leaf = order[start + index];
        (leaf, twigs[leaf as usize])
    });
    let parents = leaves.map(|(leaf, Twig { neighbors: parent, size, .. })| {
        let twig = &mut twigs[parent as usize];
        *twig = Twig {
            degree: twig.degree - 1,
            neighbors: twig.neighbors ^ leaf,
            size: twig.size + size,
        };
        (parent, twig.degree == 1)
    });
    for (parent, is_leaf) in parents {
        order[*queued] = parent;
        *queued += usize::from(is_leaf);
    }
    N
}
