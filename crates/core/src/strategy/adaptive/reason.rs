//! Says in one sentence why a question is worth asking.

use super::candidate::Candidate;
use crate::graph::Node;
use crate::inference::posterior::{Analysis, Story};
use crate::oracle::QuestionType;

/// The figures are those of the posterior and the reconstruction, never those of the pool.
pub fn explain(
    Candidate { kind, node, .. }: Candidate,
    analysis: &Analysis,
    story: &Story,
    name: &dyn Fn(Node) -> String,
) -> String {
    let again = analysis.evidence.testimony(node).answered(kind) > 0;
    let probabilities = &analysis.posterior.probabilities;
    let (who, own) = (name(node), probabilities[node as usize]);
    match kind {
        QuestionType::Identity => {
            let is_top = probabilities.iter().all(|&other| other <= own);
            format!(
                "{who} is {} source ({}), and {} would help to confirm that or rule it out.",
                if is_top { "the most likely" } else { "a possible" },
                percent(own),
                if again { "asking again" } else { "a yes or no" },
            )
        }
        QuestionType::Direction => {
            let teller =
                |&(teller, mass): &(Node, f64)| format!("{} ({})", name(teller), percent(mass));
            let names: Vec<String> = story.tellers.iter().take(2).map(teller).collect();
            let names = if names.is_empty() { "someone".into() } else { names.join(" or ") };
            let mut guess = format!("may have been told by {names}");
            if own >= story.tellers.get(1).map_or(0.0, |second| second.1) {
                guess += &format!(", or may be the source ({})", percent(own));
            }
            let answer = if again { "another answer" } else { "the answer" };
            format!("{who} {guess}, and {answer} would show which way the source lies.")
        }
        QuestionType::Time => {
            let guess = match own >= 0.01 {
                true => format!("may be the source ({})", percent(own)),
                false => "may have heard early".to_owned(),
            };
            let answer =
                if again { "asking again when they heard" } else { "knowing when they heard" };
            format!("{who} {guess}, and {answer} would help to put the first cases in order.")
        }
        QuestionType::State => format!(
            "{who} may have heard ({}), and a yes or no would show which way the rumor travelled.",
            percent(story.infected)
        ),
    }
}

fn percent(probability: f64) -> String {
    match probability * 100.0 {
        percent if percent < 1.0 => "under 1%".to_owned(),
        percent if percent > 99.0 => "over 99%".to_owned(),
        percent => format!("{percent:.0}%"),
    }
}
