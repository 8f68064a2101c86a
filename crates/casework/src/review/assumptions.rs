//! The settings of a case, and the numbers inferred from it, as sentences.

use whotold_core::diffusion::{SpreadFamily, SpreadModel};
use whotold_core::inference::posterior::Interval;
use whotold_core::oracle::{AnswerMode, Truthfulness};
use whotold_formats::Others;

use super::Review;
use super::grounds::by_role;
use crate::words::{figure, joined, people, percent, spelled};

/// What sets a family apart, as a clause.
pub fn family(model: SpreadFamily) -> &'static str {
    match model {
        SpreadFamily::Si => "people keep passing it on at a steady rate (SI)",
        SpreadFamily::Sir => "people pass it on for a while, and then stop (SIR)",
        SpreadFamily::Cascade => {
            "each contact has one chance to pass it on, after a delay (cascade)"
        }
        _ => "its pace and reach are unknown, and are judged from the record",
    }
}

/// A setting's share, which unlike a result may well be 0% or 100%.
fn share(chance: f64) -> String {
    format!("{}%", figure(100.0 * chance))
}

fn trust(question: &str, truth: Truthfulness) -> String {
    match truth {
        Truthfulness::UNKNOWN => {
            format!("How often “{question}” gets a true answer is judged from the record.")
        }
        Truthfulness::Fixed(chance) => {
            format!("“{question}” gets a true answer {} of the time.", share(chance))
        }
        varied => format!(
            "“{question}” gets a true answer {} of the time, with some people more truthful than others.",
            share(varied.mean())
        ),
    }
}

fn given_numbers(spread: &SpreadModel) -> Option<String> {
    let delay = spread.delay.unwrap_or_default();
    let numbers = [
        ("a rate of telling of", spread.rate),
        ("a variation among contacts of", spread.variation),
        ("a rate of stopping of", spread.recovery),
        ("a chance for each contact of", spread.chance),
        ("a mean delay of", delay.mean),
        ("a standard deviation of the delay of", delay.sd),
        ("a duration of", spread.duration),
    ];
    let given: Vec<_> =
        numbers.iter().filter_map(|(what, it)| Some(format!("{what} {}", (*it)?))).collect();
    (!given.is_empty())
        .then(|| format!("It has {}.", joined(given.into_iter(), numbers.len(), "and")))
}

impl Review<'_> {
    /// A length of time in the record's unit.
    fn length(&self, amount: f64) -> String {
        let in_days = self.evidence.clock.is_some_and(|clock| clock.observed_at.is_date());
        let (amount, unit) = match amount * 24.0 {
            _ if !in_days => return figure(amount),
            hours if hours < 1.0 => (60.0 * hours, "minute"),
            hours if hours < 24.0 => (hours, "hour"),
            _ => (amount, "day"),
        };
        let amount = figure((10.0 * amount).round() / 10.0);
        format!("{amount} {unit}{}", if amount == "1" { "" } else { "s" })
    }

    pub(super) fn assumptions(&self) -> Vec<String> {
        let mut sentences = self.of_spread();
        sentences.extend(self.of_answers());
        let (settings, roster) = (self.dossier.settings(), self.dossier.roster());
        let unlisted = roster.graph.node_count() - roster.people.len();
        let state =
            if settings.others == Others::Unknown { "may or may not have" } else { "has not" };
        sentences.extend((unlisted > 0).then(|| {
            format!(
                "Anyone who is in the contacts and not in the list {state} heard ({}).",
                people(unlisted)
            )
        }));
        sentences.push(match &self.evidence.suspects {
            Some(nodes) => format!(
                "Only {} can have been first.",
                joined(nodes.iter().map(|&it| self.name(it)), 10, "or")
            ),
            None => "Anyone who has heard, or may have, can have been first. Motive plays no part."
                .to_owned(),
        });
        sentences
    }

    fn of_spread(&self) -> Vec<String> {
        let (spread, graph) = (&self.evidence.spread, &self.dossier.roster().graph);
        let mut sentences =
            vec![format!("It spreads along the contacts on record, and {}.", family(spread.model))];
        sentences.extend(given_numbers(spread));
        let choices = [
            (
                true,
                spread.introductions,
                "People may also hear it from outside, or through a contact that is missing. The \
                 question is who in the record had it first.",
                "It has one source, and no contact is missing.",
            ),
            (
                graph.is_weighted(),
                spread.weights,
                "A stronger contact passes it on more readily.",
                "The contacts’ strengths are ignored.",
            ),
            (
                graph.is_directed(),
                spread.directed,
                "It follows the contacts’ directions.",
                "The contacts’ directions are ignored.",
            ),
        ];
        let chosen = choices
            .iter()
            .filter(|it| it.0)
            .map(|&(_, is_on, on, off)| if is_on { on } else { off });
        sentences.extend(chosen.map(str::to_owned));
        sentences
    }

    fn of_answers(&self) -> Vec<String> {
        let model = &self.evidence.model;
        let (confesses, denies) = by_role(model.identity);
        let mut sentences = vec![trust("Who told you?", model.direction)];
        sentences.push(match confesses == denies {
            true => trust("Are you the source?", model.identity),
            false => format!(
                "Asked “Are you the source?”, the source admits it {} of the time, and anyone else \
                 denies it {} of the time.",
                share(confesses),
                share(denies)
            ),
        });
        if self.evidence.scene.snapshot().has_unknowns() {
            sentences.push(trust("Have you heard?", Truthfulness::Fixed(model.state_truth)));
        }
        sentences.push(match model.mode {
            AnswerMode::Persistent => {
                "People stick to their story, so a repeated answer counts once.".to_owned()
            }
            AnswerMode::Independent => {
                "People answer afresh each time, so a repeated answer counts again.".to_owned()
            }
        });
        if let Some(clock) = self.evidence.clock {
            let wrong = match model.time_truth {
                1.0 => "none is plain wrong".to_owned(),
                truth => format!("{} of them are plain wrong", share(1.0 - truth)),
            };
            sentences.push(format!(
                "Times are typically off by {}, and {wrong}.",
                self.length(clock.time_error)
            ));
            let why = if self.dossier.settings().observed_at.is_some() {
                ""
            } else {
                ", the latest time on record"
            };
            sentences.push(format!(
                "Who has heard and who has not is as of {}{why}.",
                spelled(clock.observed_at)
            ));
        }
        sentences
    }

    /// The numbers that a reader can picture. The reconstruction has the others.
    pub(super) fn inferred(&self) -> Vec<String> {
        let sentence = |&(name, Interval { low, median, high }): &(&str, Interval)| {
            let (what, show): (_, &dyn Fn(f64) -> String) = match name {
                "infected" => ("People who have heard", &figure),
                "introduced" => {
                    ("People who heard it from no contact on record, the first included", &figure)
                }
                "duration" => ("Time since it began", &|it| self.length(it)),
                "delay_mean" => ("Mean time from hearing to telling", &|it| self.length(it)),
                "direction_truth" => ("True answers to “Who told you?”", &percent),
                "identity_truth" => ("True denials of being the source", &percent),
                _ => return None,
            };
            let [low, median, high] = [low, median, high].map(show);
            Some(match low == high {
                true => format!("{what}: {median}."),
                false => format!("{what}: about {median}, and probably from {low} to {high}."),
            })
        };
        self.study.reconstruction.numbers.iter().filter_map(sentence).collect()
    }
}
