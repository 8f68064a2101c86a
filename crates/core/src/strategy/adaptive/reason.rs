//! Says in one sentence why a question is worth asking.

use super::belief::Belief;
use super::candidate::Candidate;
use super::tellers::Tellers;
use crate::graph::Node;
use crate::oracle::QuestionType;

pub fn explain(
    Candidate { kind, node, .. }: Candidate,
    belief: &Belief,
    tellers: &Tellers,
    name: &dyn Fn(Node) -> String,
) -> String {
    let again = belief.evidence.record(node).answered(kind) > 0;
    let own = belief.sources[node as usize];
    match kind {
        QuestionType::Identity => {
            let is_top = own >= belief.verdict().probability;
            format!(
                "{} is {} source ({}), and {} would help to confirm that or rule it out.",
                name(node),
                if is_top { "the most likely" } else { "a possible" },
                percent(own),
                if again { "asking again" } else { "a yes or no" },
            )
        }
        QuestionType::Direction => {
            let neighbors = belief.evidence.snapshot.neighbors(node);
            let mut shares = tellers.shares(&belief.evidence, node);
            shares.sort_by(|a, b| b.1.total_cmp(&a.1));
            let teller = |&(slot, mass): &(u32, f64)| {
                format!("{} ({})", name(neighbors[slot as usize]), percent(mass))
            };
            let names: Vec<String> = shares.iter().take(2).map(teller).collect();
            let names = if names.is_empty() { "someone".into() } else { names.join(" or ") };
            let mut story = format!("may have been told by {names}");
            if own >= shares.get(1).map_or(0.0, |second| second.1) {
                story += &format!(", or may be the source ({})", percent(own));
            }
            format!(
                "{} {story}, and {} would show which way the source lies.",
                name(node),
                if again { "another answer" } else { "the answer" },
            )
        }
    }
}

fn percent(probability: f64) -> String {
    match probability * 100.0 {
        percent if percent < 1.0 => "under 1%".to_owned(),
        percent if percent > 99.0 => "over 99%".to_owned(),
        percent => format!("{percent:.0}%"),
    }
}
