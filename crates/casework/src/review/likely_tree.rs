//! One likely tree of who told whom, from each person's likely tellers.
//!
//! Everyone's likeliest teller need not make a tree, since two people may each be the other's. So
//! the tree grows from the leader by the likeliest link that is open, as in Prim's algorithm, and
//! then each person moves to a likelier teller where that closes no cycle.

use std::collections::BinaryHeap;

use whotold_core::graph::Node;
use whotold_core::inference::posterior::Story;

/// A branch in which fewer people than this are expected to have heard is not drawn, and a
/// smaller chance of being the source earns no row.
const FAINTEST: f64 = 0.05;
/// In choosing the rows, the whole chance of being the source weighs as much as so many people.
const SUSPICION: f64 = 10_000.0;
/// The most nodes that the search for cycles may visit, which keeps a long chain from taking long.
const CLIMB: usize = 20_000_000;

/// One row of the drawing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Branch {
    pub node: Node,
    pub depth: usize,
    /// The row of the teller; `None` for the leader, and for someone who heard it from outside.
    pub above: Option<usize>,
    /// The chance of that link.
    pub chance: f64,
    /// How many people below this one have probably heard, and have no row.
    pub hidden: usize,
}

type Link = (Option<Node>, f64);

/// At most `rows` rows, each below its teller's. `sources` is the law of the source.
pub fn likely_tree(stories: &[Story], sources: &[f64], leader: Node, rows: usize) -> Vec<Branch> {
    let links = links(stories, sources, leader);
    let mut below = vec![Vec::new(); stories.len()];
    let mut order = Vec::new();
    for (node, link) in (0..).zip(&links) {
        link.0.map_or(&mut order, |teller| &mut below[teller as usize]).push(node);
    }
    let roots = order.len();
    for next in 0..stories.len() {
        order.extend_from_slice(&below[order[next] as usize]);
    }
    let own = |((story, &source), link): ((&Story, &f64), &Link)| {
        // Someone with no link shows nothing of who told whom, and gives way to anyone with one.
        let weight = story.infected * if link.0.is_some() { 1.0 } else { 0.5 };
        let suspicion = if source >= FAINTEST { SUSPICION * source } else { 0.0 };
        (weight + suspicion, usize::from(story.infected >= 0.5))
    };
    let mut sums: Vec<(f64, usize)> = stories.iter().zip(sources).zip(&links).map(own).collect();
    for &node in order.iter().rev() {
        if let Some(teller) = links[node as usize].0 {
            let (weight, size) = sums[node as usize];
            sums[teller as usize] =
                (sums[teller as usize].0 + weight, sums[teller as usize].1 + size);
        }
    }
    // A branch outweighs all that hangs from it, so the heaviest ones are connected.
    let mut chosen = order.clone();
    chosen.sort_by(|&a, &b| {
        (b == leader).cmp(&(a == leader)).then(sums[b as usize].0.total_cmp(&sums[a as usize].0))
    });
    let mut is_shown = vec![false; stories.len()];
    let heavy = chosen.iter().take(rows).filter(|&&node| sums[node as usize].0 >= FAINTEST);
    heavy.for_each(|&node| is_shown[node as usize] = true);

    let in_order = |nodes: &[Node]| {
        let mut nodes: Vec<Node> =
            nodes.iter().copied().filter(|&it| is_shown[it as usize]).collect();
        let key = |node: Node| (node != leader, stories[node as usize].infected < 0.5);
        let time =
            |node: Node| stories[node as usize].time.map_or(-sums[node as usize].0, |it| it.median);
        nodes.sort_by(|&a, &b| key(a).cmp(&key(b)).then(time(a).total_cmp(&time(b))));
        nodes.into_iter().rev()
    };
    let mut waiting: Vec<_> = in_order(&order[..roots]).map(|node| (node, 0, None)).collect();
    let mut branches = Vec::new();
    while let Some((node, depth, above)) = waiting.pop() {
        let unseen = below[node as usize].iter().filter(|&&it| !is_shown[it as usize]);
        let hidden = unseen.map(|&it| sums[it as usize].1).sum();
        waiting.extend(
            in_order(&below[node as usize]).map(|it| (it, depth + 1, Some(branches.len()))),
        );
        branches.push(Branch { node, depth, above, chance: links[node as usize].1, hidden });
    }
    branches
}

/// Each node's teller in the tree, with the chance of that link.
fn links(stories: &[Story], sources: &[f64], leader: Node) -> Vec<Link> {
    let mut listeners = vec![Vec::new(); stories.len()];
    // The bits of a float that is not negative sort as the float does.
    let mut open = BinaryHeap::from([(u64::MAX, leader, None)]);
    for (node, story) in (0..).zip(stories) {
        story
            .tellers
            .iter()
            .for_each(|&(teller, chance)| listeners[teller as usize].push((node, chance)));
        open.push(((story.introduced - sources[node as usize]).max(0.0).to_bits(), node, None));
    }
    let mut found: Vec<Option<Link>> = vec![None; stories.len()];
    while let Some((bits, node, teller)) = open.pop() {
        if found[node as usize].is_none() {
            let chance = teller.map_or(stories[node as usize].introduced, |_| f64::from_bits(bits));
            found[node as usize] = Some((teller, chance));
            open.extend(
                listeners[node as usize]
                    .iter()
                    .map(|&(it, chance)| (chance.to_bits(), it, Some(node))),
            );
        }
    }
    let (mut links, mut climb): (Vec<Link>, _) = (found.into_iter().flatten().collect(), CLIMB);
    for (node, story) in (0..).zip(stories).filter(|(node, _)| *node != leader) {
        let present = links[node as usize].1;
        let is_elsewhere = |&&(teller, _): &&(Node, f64)| {
            let mut above = std::iter::successors(Some(teller), |&it| links[it as usize].0);
            above.all(|it| {
                climb = climb.saturating_sub(1);
                it != node && climb > 0
            })
        };
        let better = story.tellers.iter().take_while(|it| it.1 > present).find(is_elsewhere);
        if let Some(&(teller, chance)) = better {
            links[node as usize] = (Some(teller), chance);
        }
    }
    links
}

#[cfg(test)]
mod tests {
    use super::*;

    fn story(introduced: f64, tellers: &[(Node, f64)]) -> Story {
        let mut story = Story::default();
        (story.infected, story.introduced, story.tellers) = (1.0, introduced, tellers.to_vec());
        story
    }

    #[test]
    fn mutual_tellers_make_no_cycle_and_an_introduction_stands_apart() {
        let stories = [
            story(0.6, &[(1, 0.4)]),
            story(0.3, &[(2, 0.4), (0, 0.3)]),
            story(0.1, &[(1, 0.9)]),
            story(0.8, &[(2, 0.2)]),
        ];
        let rows = |most| {
            let tree = likely_tree(&stories, &[0.6, 0.3, 0.1, 0.0], 0, most);
            tree.iter().map(|it| (it.node, it.above, it.hidden)).collect::<Vec<_>>()
        };
        assert_eq!(rows(9), [(0, None, 0), (1, Some(0), 0), (2, Some(1), 0), (3, None, 0)]);
        assert_eq!(rows(1), [(0, None, 2)]);
    }
}
