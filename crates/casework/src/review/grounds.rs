//! Sorts the facts about a suspect by whether they speak for their having been first.
//!
//! The side on which a fact stands follows from the model: from the chance of that answer if they
//! were first, against its chance if they were not, or from a run without that kind of evidence.

use whotold_core::diffusion::State;
use whotold_core::graph::Node;
use whotold_core::oracle::{HiddenTruthfulness, QuestionType, Reply, Truthfulness};

use super::{Review, Steps};
use crate::words::{count, joined, people, percent, spelled};

/// A ratio of chances nearer to 1 than this counts neither way.
const SLIGHT: f64 = 1.15;
/// How many people a sentence names.
const NAMED: usize = 4;

#[derive(Default)]
pub struct Grounds {
    pub toward: Vec<String>,
    pub against: Vec<String>,
    pub neutral: Vec<String>,
}

impl Grounds {
    /// Adds a fact that has the first chance if the suspect was first, and the second otherwise.
    fn weigh(&mut self, (if_first, if_not): (f64, f64), sentence: String) {
        match () {
            () if if_first > SLIGHT * if_not => self.toward.push(sentence),
            () if if_not > SLIGHT * if_first => self.against.push(sentence),
            () => self.neutral.push(sentence),
        }
    }
}

/// The chance that the source confesses, and that anyone else denies.
pub fn by_role(identity: Truthfulness) -> (f64, f64) {
    match identity {
        Truthfulness::Hidden(HiddenTruthfulness::ByRole { source, others }) => (source, others),
        alike => (alike.mean(), alike.mean()),
    }
}

impl Review<'_> {
    pub(super) fn grounds(&self, node: Node, steps: Steps) -> Grounds {
        let mut grounds = Grounds::default();
        self.of_times(node, steps, &mut grounds);
        self.of_identity(node, &mut grounds);
        self.of_teller(node, steps, &mut grounds);
        self.of_listeners(node, &mut grounds);
        self.of_position(node, steps, &mut grounds);
        grounds
    }

    fn names(&self, nodes: &[Node], word: &str) -> String {
        joined(nodes.iter().map(|&node| self.name(node)), NAMED, word)
    }

    fn replies(&self, node: Node) -> impl Iterator<Item = Reply> + '_ {
        self.evidence.answers.iter().filter(move |it| it.node == node).map(|it| it.reply)
    }

    /// Those who gave a reply that passes the test, each once, the likeliest source first.
    fn speakers(&self, test: &dyn Fn(Node, Reply) -> bool) -> Vec<Node> {
        let answers = self.evidence.answers.iter().filter(|it| test(it.node, it.reply));
        let mut nodes: Vec<Node> = answers.map(|it| it.node).collect();
        nodes.sort_by(|&a, &b| self.chance(b).total_cmp(&self.chance(a)).then(a.cmp(&b)));
        nodes.dedup();
        nodes
    }

    fn of_times(&self, node: Node, steps: Steps, grounds: &mut Grounds) {
        let Some(clock) = self.evidence.clock.filter(|_| !self.times.is_empty()) else { return };
        let word = if clock.observed_at.is_date() { "date" } else { "time" };
        let effect = steps.times.zip(steps.contacts).unwrap_or((1.0, 1.0));
        let Some(&own) = self.times.get(&node) else {
            let rest = match effect.0 > effect.1 {
                true => "so they could have heard before those who have one",
                false => "and the others’ do not point to them",
            };
            return grounds.weigh(effect, format!("No {word} is on record for them, {rest}."));
        };
        let mut others: Vec<Node> = self.times.keys().copied().filter(|&it| it != node).collect();
        let value = |node: &Node| self.times[node].value();
        others.sort_by(|a, b| value(a).total_cmp(&value(b)).then(a.cmp(b)));
        let (earlier, rest) = others.split_at(others.partition_point(|it| value(it) < own.value()));
        let (level, later) = rest.split_at(rest.partition_point(|it| value(it) == own.value()));
        let dated = |node: &Node| format!("{} ({})", self.name(*node), spelled(self.times[node]));
        let caveat =
            |other: &Node| match (value(other) - own.value()).abs() <= 2.0 * clock.time_error {
                true => format!(" A gap this small may be an error in the {word}s."),
                false => String::new(),
            };
        let theirs = format!("Their {word}, {},", spelled(own));
        match (earlier, level, later.first()) {
            ([], [], None) => grounds.weigh(effect, format!("{theirs} is the only one on record.")),
            ([], [], Some(next)) => grounds.toward.push(format!(
                "{theirs} is the earliest on record. Next is {}.{}",
                dated(next),
                caveat(next)
            )),
            ([], ..) => {
                let sentence = format!(
                    "{theirs} is the earliest on record, shared with {}.",
                    self.names(level, "and")
                );
                grounds.weigh(if later.is_empty() { effect } else { (1.0, 0.0) }, sentence);
            }
            ([first, ..], ..) => {
                let who = joined(earlier.iter().map(dated), 2, "and");
                grounds
                    .against
                    .push(format!("{theirs} is later than that of {who}.{}", caveat(first)));
                if effect.0 > SLIGHT * effect.1 && later.len() > earlier.len() {
                    grounds.toward.push(format!(
                        "Their {word} is earlier than that of {}.",
                        people(later.len())
                    ));
                }
            }
        }
    }

    fn of_identity(&self, node: Node, grounds: &mut Grounds) {
        let (confesses, denies) = by_role(self.evidence.model.identity);
        if self.replies(node).any(|reply| reply == Reply::Identity(true)) {
            grounds.weigh((confesses, 1.0 - denies), "They say that they started it.".to_owned());
        }
        if self.replies(node).any(|reply| reply == Reply::Identity(false)) {
            let rest = match confesses < 0.5 {
                true => ", but a source is assumed to deny it too, most of the time",
                false => "",
            };
            grounds.weigh((1.0 - confesses, denies), format!("They deny having started it{rest}."));
        }
        let rivals = self.speakers(&|other, reply| other != node && reply == Reply::Identity(true));
        if !rivals.is_empty() {
            let verb = if rivals.len() == 1 { "says" } else { "say" };
            let sentence = format!("{} {verb} that they started it.", self.names(&rivals, "and"));
            grounds.weigh((1.0 - denies, confesses), sentence);
        }
    }

    fn of_teller(&self, node: Node, steps: Steps, grounds: &mut Grounds) {
        let scene = &self.evidence.scene;
        let said = |wanted: Reply| self.replies(node).any(|reply| reply == wanted);
        let mut named: Vec<Node> = self
            .replies(node)
            .filter_map(|reply| match reply {
                Reply::Direction(slot) => Some(scene.neighbor_at(node, slot)),
                _ => None,
            })
            .collect();
        named.sort_unstable();
        named.dedup();
        if !named.is_empty() {
            self.of_named(node, &named, grounds);
        }
        for (reply, sentence) in [
            (
                Reply::Nobody,
                "They say that nobody told them. Someone who has forgotten says so too.",
            ),
            (
                Reply::Outsider,
                "They say that they heard it from outside, as the first in the group would have.",
            ),
        ] {
            grounds.toward.extend(said(reply).then(|| sentence.to_owned()));
        }
        if said(Reply::Declined(QuestionType::Direction)) {
            grounds.neutral.push(
                "They would not or could not say who told them. That is not counted.".to_owned(),
            );
        }
        let others =
            self.speakers(&|other, reply| other != node && matches!(reply, Reply::Direction(_)));
        let gains = steps
            .answers
            .zip(steps.times.or(steps.contacts))
            .is_some_and(|it| it.0 > SLIGHT * it.1);
        if named.is_empty() && !others.is_empty() && gains {
            let others = count(others.len(), "other person names", "others name");
            grounds
                .toward
                .push(format!("{others} a teller, which leaves fewer who can have been first."));
        }
    }

    /// A source names any contact alike. Anyone else names their teller with the chance q, and each
    /// other contact with an equal share of the rest.
    fn of_named(&self, node: Node, named: &[Node], grounds: &mut Grounds) {
        let scene = &self.evidence.scene;
        let tellers = self.story(node).tellers.iter().filter(|it| named.contains(&it.0));
        let true_chance: f64 = tellers.map(|it| it.1).sum();
        let (degree, share) = (f64::from(scene.degree(node)), named.len() as f64);
        let truth = self.evidence.model.direction.mean().clamp(1e-6, 1.0 - 1e-6);
        let lie = (1.0 - truth) / (degree - 1.0).max(1.0);
        let right = (true_chance / (1.0 - self.chance(node)).max(1e-9)).min(1.0);
        // `right` already rests on this answer, and the harmonic mean takes the answer out again.
        let if_not = 1.0 / (right * share / (truth + (share - 1.0) * lie) + (1.0 - right) / lie);
        let rest = match named.iter().any(|&it| scene.is_infected(it)) {
            true => format!("The chance that this is so is {}", percent(true_chance)),
            false => "That cannot be so, as the teller is listed as not having heard".to_owned(),
        };
        let chances = if degree < 2.0 { (1.0, 1.0) } else { (1.0 / degree, if_not) };
        let why = if chances.0 > SLIGHT * chances.1 {
            ", and a source who hides has to name someone"
        } else {
            ""
        };
        grounds.weigh(
            chances,
            format!("They say that {} told them. {rest}{why}.", self.names(named, "or")),
        );
    }

    fn of_listeners(&self, node: Node, grounds: &mut Grounds) {
        let scene = &self.evidence.scene;
        let listeners = self.speakers(&|other, reply| {
            matches!(reply, Reply::Direction(slot) if scene.neighbor_at(other, slot) == node)
        });
        if !listeners.is_empty() {
            let verb = if listeners.len() == 1 { "names" } else { "name" };
            let sentence =
                format!("{} {verb} them as their teller.", self.names(&listeners, "and"));
            let truth = self.evidence.model.direction.mean();
            grounds.weigh(if truth > 0.5 { (1.0, 0.0) } else { (1.0, 1.0) }, sentence);
        }
    }

    fn of_position(&self, node: Node, steps: Steps, grounds: &mut Grounds) {
        let snapshot = self.evidence.scene.snapshot();
        let is_case = |node: &Node| snapshot.state(*node).is_case();
        let heard = snapshot.neighbors(node).iter().copied().filter(is_case).count();
        let parts = [
            (heard, "has heard", "have heard"),
            (snapshot.healthy(node) as usize, "has not heard", "have not heard"),
            (snapshot.neighbors(node).len() - heard, "may have heard", "may have heard"),
        ];
        let parts: Vec<_> =
            parts.iter().filter(|it| it.0 > 0).map(|it| count(it.0, it.1, it.2)).collect();
        let contacts = match snapshot.degree(node) {
            0 => "They have no contact on record".to_owned(),
            _ => format!("Of their contacts, {}", joined(parts.into_iter(), 3, "and")),
        };
        let cases = || self.ranking.iter().map(|&it| self.story(it).infected).sum();
        let even = 1.0 / self.evidence.suspects.as_ref().map_or_else(cases, |it| it.len() as f64);
        if let Some(alone) = steps.contacts {
            let share = match alone.max(even) < 0.02 {
                true => format!("{:.1} times an even share", alone / even),
                false => {
                    format!("{}, where an even share would be {}", percent(alone), percent(even))
                }
            };
            let sentence =
                format!("{contacts}. Their place in the network alone gives them {share}.");
            grounds.weigh((alone, even), sentence);
        }
        if snapshot.state(node) == State::Unknown {
            let heard = self.story(node).infected;
            let sentence = format!(
                "They are not listed as having heard. The chance that they have is {}.",
                percent(heard)
            );
            grounds.weigh((heard, 1.0), sentence);
        }
    }
}
