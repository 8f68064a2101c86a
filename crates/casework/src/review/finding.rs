//! Who leads, how clearly, and on what grounds.

use serde::Serialize;
use utoipa::ToSchema;
use whotold_core::error::Result;
use whotold_core::graph::Node;
use whotold_core::oracle::{Answer, QuestionType, Reply};
use whotold_core::stop::Stop;

use super::Review;
use super::grounds::Grounds;
use crate::words::{joined, people, percent};

/// Stands wherever a ranking of real people does.
pub const CAUTION: &str = "A ranking is a lead, never proof against a person. It says where to \
    ask next, and holds only as far as the record and the assumptions do.";

/// The share of the probability that the shortlist holds.
pub const LEVEL: f64 = 0.9;
/// A leader stands apart only with this many times the runner-up's chance, and at least `LEAST_LEAD`.
/// Below that, one more answer or another model often reverses them.
const MARGIN: f64 = 2.0;
const LEAST_LEAD: f64 = 0.25;
/// After the first two, nobody below this chance counts as a leading suspect.
const LEAST_CHANCE: f64 = 0.05;
/// The most suspects that are explained, and the most statements that are doubted.
const MOST: usize = 20;
/// The most people that the summary names.
const NAMED: usize = 4;

/// The result of an investigation in plain words.
#[derive(Clone, Debug, Serialize, ToSchema)]
pub struct Finding {
    /// How clearly anyone leads.
    pub clarity: Clarity,
    /// The result in a few sentences.
    pub summary: String,
    /// What a ranking is not. Show it wherever you show the names.
    pub caution: &'static str,
    /// The leading suspects, the likeliest first.
    pub suspects: Vec<Suspect>,
    /// The answers and times that are more likely untrue than true.
    pub doubts: Vec<String>,
    /// Why the probabilities may be off in this case.
    pub caveats: Vec<String>,
    /// What was assumed.
    pub assumptions: Vec<String>,
    /// What the record tells of the spread itself.
    pub inferred: Vec<String>,
}

impl Finding {
    /// How many suspects are explained by default.
    pub const SUSPECTS: usize = 5;
}

/// `clear`: the leader has at least 90%. `leading`: at least 25%, and twice the runner-up's
/// chance. `undecided`: the record cannot tell the suspects apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Clarity {
    /// The leader has at least 90%.
    Clear,
    /// The leader stands apart.
    Leading,
    /// The record cannot tell the suspects apart.
    Undecided,
}

/// A leading suspect, with the evidence.
#[derive(Clone, Debug, Serialize, ToSchema)]
pub struct Suspect {
    /// Their id.
    pub id: String,
    /// What the sentences call them.
    pub name: String,
    /// The chance that they were first, as in the posterior.
    pub probability: f64,
    /// Their chance on parts of the evidence.
    pub steps: Steps,
    /// What speaks for their having been first.
    #[serde(rename = "for")]
    pub toward: Vec<String>,
    /// What speaks against it.
    pub against: Vec<String>,
    /// What counts neither way, or is missing.
    pub neutral: Vec<String>,
}

/// A suspect's chance as the evidence is added, kind by kind. The last step is the posterior.
#[derive(Clone, Copy, Debug, Serialize, ToSchema)]
#[schema(as = EvidenceSteps)]
pub struct Steps {
    /// From the states and the contacts alone.
    pub contacts: Option<f64>,
    /// With the times too; null if there are none.
    pub times: Option<f64>,
    /// With what people said too; null if nobody has said anything else.
    pub answers: Option<f64>,
}

impl Steps {
    /// Such as "12% from who has heard and the contacts, 45% with the dates".
    pub fn in_words(&self) -> String {
        let steps = [
            (self.contacts, "from the contacts and who has heard"),
            (self.times, "with the times"),
            (self.answers, "with the answers"),
        ];
        let step =
            |(chance, what): &(Option<f64>, &str)| Some(format!("{} {what}", percent((*chance)?)));
        steps.iter().filter_map(step).collect::<Vec<_>>().join(", then ")
    }
}

impl Review<'_> {
    /// Explains up to `top` suspects. It runs inference twice more, on parts of the evidence.
    pub fn finding(&self, top: usize, stop: &Stop) -> Result<Finding> {
        use QuestionType::{Direction, Identity, State, Time};
        let has = |kinds: &[QuestionType]| {
            let counts = |it: &&Answer| !matches!(it.reply, Reply::Declined(_));
            self.evidence.answers.iter().filter(counts).any(|it| kinds.contains(&it.reply.kind()))
        };
        let (has_times, has_answers) = (has(&[Time]), has(&[Identity, Direction]));
        let on = |kinds: &[QuestionType], is_all: bool| match is_all {
            true => Ok(Some(self.study.posterior.probabilities.clone())),
            false => self.rerun(
                self.evidence.spread,
                &|_, it| kinds.contains(&it.reply.kind()),
                1.0,
                stop,
            ),
        };
        let by_contacts = on(&[State], !has_times && !has_answers)?;
        let by_times = if has_times { on(&[State, Time], !has_answers)? } else { None };
        let suspect = |&node: &Node| {
            let of = |law: &Option<Vec<f64>>| law.as_ref().map(|law| law[node as usize]);
            let answers = has_answers.then(|| self.chance(node));
            let steps = Steps { contacts: of(&by_contacts), times: of(&by_times), answers };
            let Grounds { toward, against, neutral } = self.grounds(node, steps);
            let super::Standing { id, name, probability } = self.standing(node, self.chance(node));
            Suspect { id, name, probability, steps, toward, against, neutral }
        };
        let leads = |&(rank, &node): &(usize, &Node)| {
            self.chance(node) >= LEAST_CHANCE || rank < 2 && self.chance(node) > 0.0
        };
        let leaders = self.ranking.iter().enumerate().take(top.min(MOST)).take_while(leads);
        let (clarity, mut summary) = self.verdict();
        summary.extend(self.unheard_of());
        summary.extend(self.unlinked());
        Ok(Finding {
            clarity,
            summary,
            caution: CAUTION,
            suspects: leaders.map(|(_, node)| suspect(node)).collect(),
            doubts: self.doubts(),
            caveats: self.caveats(),
            assumptions: self.assumptions(),
            inferred: self.inferred(),
        })
    }

    pub(super) fn verdict(&self) -> (Clarity, String) {
        let quote = |&node: &Node| format!("{} ({})", self.name(node), percent(self.chance(node)));
        let (leader, best) = (quote(&self.ranking[0]), self.chance(self.ranking[0]));
        let shortlist = people(self.study.posterior.credible_set(LEVEL).len());
        let reach = format!("It takes {shortlist} to reach a chance of {}.", percent(LEVEL));
        let Some(second) = self.ranking.get(1).filter(|_| best < LEVEL) else {
            return (
                Clarity::Clear,
                format!("The record points to {leader} as the first to have it."),
            );
        };
        if best >= LEAST_LEAD && best >= MARGIN * self.chance(*second) {
            let but =
                if best < 0.5 { " It is still more likely to have been someone else." } else { "" };
            let text = format!(
                "{leader} is the likeliest to have had it first, ahead of {}.{but} {reach}",
                quote(second)
            );
            return (Clarity::Leading, text);
        }
        let close = self.ranking.iter().take_while(|&&node| MARGIN * self.chance(node) > best);
        let close = &self.ranking[..close.count()];
        let how = match close.len() {
            1 => format!("even the likeliest, {leader}, is unlikely"),
            _ => format!("{} are close", joined(close.iter().map(quote), NAMED, "and")),
        };
        (Clarity::Undecided, format!("The record cannot tell the suspects apart: {how}. {reach}"))
    }

    /// Someone of unknown state can rank high with no word said of them, which a reader must know.
    fn unheard_of(&self) -> Option<String> {
        let snapshot = self.evidence.scene.snapshot();
        let is_unknown =
            |node: &Node| !snapshot.state(*node).is_case() && !self.is_on_record(*node);
        let names = self.leaders_who(is_unknown);
        let (is, ranks) = if names.len() == 1 { ("is", "ranks") } else { ("are", "rank") };
        (!names.is_empty()).then(|| {
            let names = joined(names.into_iter(), NAMED, "and");
            format!(" {names} {is} not known to have heard, and {ranks} high only because nothing rules them out.")
        })
    }

    /// A case without contacts must have had it from outside, which raises their chance with no word
    /// said of them. Where nobody has a contact, it raises nobody's.
    fn unlinked(&self) -> Option<String> {
        let snapshot = self.evidence.scene.snapshot();
        let is_alone = |node: &Node| snapshot.degree(*node) == 0;
        let names = self.leaders_who(|node| {
            is_alone(node) && snapshot.state(*node).is_case() && !self.is_on_record(*node)
        });
        let (has, ranks) = if names.len() == 1 { ("has", "ranks") } else { ("have", "rank") };
        (!names.is_empty() && !self.ranking.iter().all(is_alone)).then(|| {
            let names = joined(names.into_iter(), NAMED, "and");
            format!(" {names} {has} no contact on record, and {ranks} high only because nothing shows who could have told them.")
        })
    }

    /// The names of those who pass the test, among the leader and the few who come close.
    fn leaders_who(&self, test: impl Fn(&Node) -> bool) -> Vec<String> {
        let is_close = |node: &Node| MARGIN * self.chance(*node) > self.chance(self.ranking[0]);
        let close = self.ranking.iter().copied().take_while(is_close).take(NAMED);
        close.filter(test).map(|node| self.name(node)).collect()
    }

    /// Whether a person has a time, has said anything, or is named as a teller.
    fn is_on_record(&self, node: Node) -> bool {
        self.evidence.answers.iter().any(|answer| match answer.reply {
            Reply::Declined(_) => false,
            Reply::Direction(slot)
                if self.evidence.scene.neighbor_at(answer.node, slot) == node =>
            {
                true
            }
            _ => answer.node == node,
        })
    }

    fn doubts(&self) -> Vec<String> {
        let mut doubts: Vec<_> =
            self.study.untrue(self.evidence).into_iter().filter(|it| it.1 > 0.5).collect();
        doubts.sort_by(|a, b| b.1.total_cmp(&a.1));
        let doubt = |&(origin, untrue)| {
            format!(
                "{}: the chance that this is mistaken or untrue is {}.",
                self.clause_of(origin),
                percent(untrue)
            )
        };
        let mut sentences: Vec<_> = doubts.iter().take(MOST).map(doubt).collect();
        sentences.extend(
            (doubts.len() > MOST).then(|| format!("There are {} more.", doubts.len() - MOST)),
        );
        sentences
    }

    /// The posterior's note, in words that name no setting.
    fn caveats(&self) -> Vec<String> {
        let (posterior, snapshot) = (&self.study.posterior, self.evidence.scene.snapshot());
        let notes = |words: &str| posterior.note.as_ref().is_some_and(|note| note.contains(words));
        let caveats = [
            (
                snapshot.is_cases_only() && snapshot.node_count() > 1,
                "The record has no contact who has not heard, so the chances are approximate. \
                 Listing such people would sharpen them.",
            ),
            (
                snapshot.has_unknowns() && notes("known to be healthy"),
                "Nobody near the cases is known not to have heard, so nothing shows how far it went.",
            ),
            (
                notes("time_error"),
                "Some of the times fit no spread, so the chances are not to be trusted. Check the \
                 times, or allow that some are wrong.",
            ),
            (
                posterior.diagnostic.as_ref().is_some_and(|it| !it.converged),
                "The calculation had not settled when its time ran out, so the chances are rough. \
                 A longer one makes them more precise.",
            ),
        ];
        caveats.into_iter().filter(|it| it.0).map(|it| it.1.to_owned()).collect()
    }
}
