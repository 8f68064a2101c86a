//! All that one person has said, and how likely that is in each role that they may have had.

use std::collections::BTreeMap;

use crate::diffusion::Slot;
use crate::oracle::{AnswerMode, AnswerModel, QuestionType, Reply, Truthfulness};

/// The logarithm of a chance of 0.
pub const IMPOSSIBLE: f64 = f64::NEG_INFINITY;

/// The odds that anyone says "nobody" out of forgetfulness, against naming someone. Lower odds
/// would make a lapse of memory count as a confession.
const FORGETFUL: f64 = 0.1;
/// The odds that someone who was told by a neighbour blames an outsider, as a share of their
/// chance of lying. It is one of about four things that a liar could say.
const EVASIVE: f64 = 0.25;
/// How often the source admits to having no teller, as a share of how often someone else who
/// heard it from outside would. The source has a reason to name someone.
const SOURCE_CANDOR: f64 = 0.5;

/// How people answer, with a value in place of each truthfulness that is `"unknown"`.
#[derive(Clone, Copy, Debug)]
pub struct Candor {
    /// In identity answers: of the source, and of anyone else.
    pub source: Truthfulness,
    pub others: Truthfulness,
    pub direction: Truthfulness,
    pub state: f64,
    pub mode: AnswerMode,
    /// Whether anyone has answered "nobody" or "an outsider". If not, those answers are taken not
    /// to have been on offer, and people with no teller name a neighbour, as in the paper.
    pub untold_on_offer: bool,
}

impl Candor {
    pub fn of(model: &AnswerModel) -> Self {
        let known = |truthfulness: Truthfulness| match truthfulness {
            Truthfulness::Unknown(_) => Truthfulness::Fixed(truthfulness.mean()),
            given => given.of_role(false),
        };
        Self {
            source: model.identity.of_role(true),
            others: known(model.identity),
            direction: known(model.direction),
            state: model.state_truth,
            mode: model.mode,
            untold_on_offer: false,
        }
    }

    /// Whether one identity answer settles whether its speaker is the source.
    pub fn identity_is_certain(&self) -> bool {
        let truth = self.source.mean();
        (truth == 0.0 || truth == 1.0) && self.others.mean() == truth
    }
}

/// How a person came to the rumor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Source,
    /// Heard it from outside the graph, after the source did.
    Introduced,
    /// Heard it from a neighbour, whom they named so many times.
    Told(u32),
    Healthy,
}

/// The counts of one person's answers.
#[derive(Clone, Debug, Default)]
pub struct Testimony {
    pub yeses: u32,
    pub noes: u32,
    /// How often they named each neighbour.
    pub named: BTreeMap<Slot, u32>,
    /// The sum of those counts.
    pub namings: u32,
    nobodies: u32,
    outsiders: u32,
    times: u32,
    /// How often they denied having heard, and how often they affirmed it.
    heard: [u32; 2],
    declined: [bool; 4],
}

pub static SILENCE: Testimony = Testimony {
    yeses: 0,
    noes: 0,
    named: BTreeMap::new(),
    namings: 0,
    nobodies: 0,
    outsiders: 0,
    times: 0,
    heard: [0; 2],
    declined: [false; 4],
};

impl Testimony {
    pub fn note(&mut self, reply: Reply) {
        match reply {
            Reply::Identity(true) => self.yeses += 1,
            Reply::Identity(false) => self.noes += 1,
            Reply::Direction(slot) => {
                *self.named.entry(slot).or_default() += 1;
                self.namings += 1;
            }
            Reply::Nobody => self.nobodies += 1,
            Reply::Outsider => self.outsiders += 1,
            Reply::Time(_) => self.times += 1,
            Reply::State(heard) => self.heard[usize::from(heard)] += 1,
            Reply::Declined(kind) => self.declined[kind as usize] = true,
        }
    }

    pub fn answered(&self, kind: QuestionType) -> u32 {
        match kind {
            QuestionType::Identity => self.yeses + self.noes,
            QuestionType::Direction => self.namings + self.nobodies + self.outsiders,
            QuestionType::Time => self.times,
            QuestionType::State => self.heard[0] + self.heard[1],
        }
    }

    pub fn declined(&self, kind: QuestionType) -> bool {
        self.declined[kind as usize]
    }

    pub fn times_named(&self, slot: Slot) -> u32 {
        self.named.get(&slot).copied().unwrap_or(0)
    }

    /// The log-likelihood of all answers but the times, for a person with `degree` neighbours.
    pub fn ln_likelihood(&self, role: Role, degree: u32, candor: &Candor) -> f64 {
        let (yeses, noes) = (self.yeses, self.noes);
        let identity = match role {
            _ if yeses + noes == 0 => 0.0,
            _ if candor.mode == AnswerMode::Persistent
                && yeses.min(noes) > 0
                && candor.identity_is_certain() =>
            {
                IMPOSSIBLE
            }
            Role::Source => ln_yes_or_no(candor.source, yeses, noes, candor.mode),
            _ => ln_yes_or_no(candor.others, noes, yeses, candor.mode),
        };
        identity + self.ln_direction(role, degree, candor) + self.ln_state(role, candor)
    }

    fn ln_state(&self, role: Role, candor: &Candor) -> f64 {
        let ([denials, claims], truth) = (self.heard, Truthfulness::Fixed(candor.state));
        if denials.min(claims) > 0 && candor.state == 1.0 {
            return IMPOSSIBLE;
        }
        if role != Role::Healthy {
            return ln_yes_or_no(truth, claims, denials, candor.mode);
        }
        let implies_yes = claims == 0 && self.namings + self.outsiders + self.times > 0;
        let implied = if implies_yes { (1.0 - candor.state).ln() } else { 0.0 };
        implied + ln_yes_or_no(truth, denials, claims, candor.mode)
    }

    fn ln_direction(&self, role: Role, degree: u32, candor: &Candor) -> f64 {
        if self.answered(QuestionType::Direction) == 0 {
            return 0.0;
        }
        let (truth, degree) = (candor.direction.mean(), f64::from(degree));
        let admits = match role {
            Role::Source if candor.untold_on_offer => SOURCE_CANDOR * truth,
            Role::Introduced if candor.untold_on_offer => truth,
            _ => 0.0,
        };
        let (nobody, outsider) = (FORGETFUL + admits / 2.0, EVASIVE * (1.0 - truth) + admits / 2.0);
        // The weights of all answers have this sum in every role, but it depends on the truthfulness.
        let ln_total = match candor.untold_on_offer {
            true => (FORGETFUL + EVASIVE * (1.0 - truth)).ln_1p(),
            false => 0.0,
        };
        let power = |chance: f64, times: u32| match times {
            0 => 0.0,
            _ => f64::from(times) * chance.ln(),
        };
        if candor.mode == AnswerMode::Independent {
            let named = match role {
                Role::Told(_) if degree < 2.0 => 0.0,
                Role::Told(times) => {
                    let lies = self.namings - times;
                    candor.direction.ln_chance(times.into(), lies.into())
                        - power(degree - 1.0, lies)
                }
                _ => power((1.0 - admits) / degree, self.namings),
            };
            let answers = f64::from(self.answered(QuestionType::Direction));
            return named + power(nobody, self.nobodies) + power(outsider, self.outsiders)
                - answers * ln_total;
        }
        // Of differing answers one counts, and nobody knows which: the likelihood is their mean.
        let names = self.named.len() as f64;
        let named = match role {
            _ if names == 0.0 => 0.0,
            _ if names > 1.0 && truth == 1.0 => return IMPOSSIBLE,
            Role::Told(_) if degree < 2.0 => 1.0,
            Role::Told(times) => {
                let right = f64::from(times.min(1));
                right * truth + (names - right) * (1.0 - truth) / (degree - 1.0)
            }
            _ => names * (1.0 - admits) / degree,
        };
        let [nobodies, outsiders] = [self.nobodies, self.outsiders].map(|n| f64::from(n.min(1)));
        ((named + nobodies * nobody + outsiders * outsider) / (names + nobodies + outsiders)).ln()
            - ln_total
    }
}

/// A persistent answer counts once, and a yes and a no have the mean of their chances.
fn ln_yes_or_no(truthfulness: Truthfulness, truths: u32, lies: u32, mode: AnswerMode) -> f64 {
    match (mode, truths, lies) {
        (_, 0, 0) => 0.0,
        (AnswerMode::Independent, ..) => truthfulness.ln_chance(truths.into(), lies.into()),
        (AnswerMode::Persistent, _, 0) => truthfulness.mean().ln(),
        (AnswerMode::Persistent, 0, _) => (1.0 - truthfulness.mean()).ln(),
        (AnswerMode::Persistent, ..) => -std::f64::consts::LN_2,
    }
}
