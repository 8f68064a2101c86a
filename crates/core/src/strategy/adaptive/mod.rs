//! Asks whatever tells the most about the source, and updates the posterior after each answer.
//!
//! `docs/posterior.md` describes the policy and holds its measured results.

mod belief;
mod candidate;
mod elimination;
mod information;
mod joint;
mod particle;
mod policy;
mod prior;
mod reason;
mod relevance;
mod tellers;

use belief::Belief;
use candidate::Candidate;
use policy::Policy;
use tellers::Tellers;

use crate::diffusion::Snapshot;
use crate::error::Result;
use crate::graph::Node;
use crate::inference::posterior::Case;
use crate::oracle::{Answer, AnswerMode, AnswerModel, Oracle, QuestionType, Reply};
use crate::stop::Stop;

/// High enough that stopping costs no detection that a batch of trials would show.
pub const DEFAULT_CONFIDENCE: f64 = 0.9999;

/// A question is repeated within a batch if it is worth this share of the best one.
const WORTH_REPEATING: f64 = 0.5;

/// What the strategy may ask, and how long it works.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// Whether identity questions may be asked.
    pub identity: bool,
    /// Whether direction questions may be asked.
    pub direction: bool,
    /// Asking ends once the top node is this probable. `None` is [`DEFAULT_CONFIDENCE`], and
    /// certainty where one identity question gives that.
    pub confidence: Option<f64>,
    /// Scales the sampler's work.
    pub effort: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self { identity: true, direction: true, confidence: None, effort: 1.0 }
    }
}

impl Settings {
    /// Allows only these kinds of question.
    #[must_use]
    pub fn asking(self, kinds: &[QuestionType]) -> Self {
        let [identity, direction] =
            [QuestionType::Identity, QuestionType::Direction].map(|kind| kinds.contains(&kind));
        Self { identity, direction, ..self }
    }

    /// Sets [`Settings::confidence`].
    #[must_use]
    pub fn with_confidence(self, confidence: Option<f64>) -> Self {
        Self { confidence, ..self }
    }

    /// Sets [`Settings::effort`].
    #[must_use]
    pub fn with_effort(self, effort: f64) -> Self {
        Self { effort, ..self }
    }
}

/// The most probable source.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Verdict {
    /// The node.
    pub node: Node,
    /// The strategy's probability that it is the source.
    pub probability: f64,
}

/// A question worth asking next.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Advice {
    /// What to ask.
    pub kind: QuestionType,
    /// Whom to ask.
    pub node: Node,
    /// One plain sentence for an investigator.
    pub reason: String,
    /// What the answer is expected to tell about the source, in bits.
    pub information: f64,
}

/// Questions the oracle until the budget is spent, the confidence is reached, or no question
/// can tell anything more. `earlier` answers count as evidence, and an `ln_prior` replaces what
/// the snapshot says of the source.
pub fn run(
    snapshot: &Snapshot,
    oracle: &mut Oracle,
    earlier: &[Answer],
    ln_prior: Option<&[f64]>,
    settings: Settings,
    seed: u64,
    stop: &Stop,
) -> Result<Verdict> {
    let model = *oracle.model();
    let case = Case { snapshot, model: &model, answers: earlier, suspects: None };
    let mut belief = Belief::new(case, ln_prior, settings.effort, oracle.remaining(), seed, stop)?;
    let mut policy = Policy::new(&belief, settings);
    let mut asked = 0;
    while oracle.remaining() > 0 {
        stop.check()?;
        // Batches grow with a long game, so its rounds are logarithmic in the budget.
        let size = 1 + asked / belief.single_rounds();
        let questions = policy.next(&belief, size, (oracle.remaining(), size), stop)?;
        let answers = ask(oracle, &questions, size);
        if answers.is_empty() {
            break;
        }
        asked += answers.len();
        belief.learn(&answers, stop)?;
        policy.note(&belief, &answers);
    }
    Ok(belief.verdict())
}

/// The `count` questions that [`run`] would most like to ask next, best first, if `budget` more
/// may be asked.
pub fn advice(
    case: Case,
    settings: Settings,
    budget: Option<u64>,
    count: usize,
    name: &dyn Fn(Node) -> String,
    seed: u64,
    stop: &Stop,
) -> Result<Vec<Advice>> {
    let mut belief = Belief::new(case, None, settings.effort, 0, seed, stop)?;
    let mut policy = Policy::new(&belief, settings);
    let questions = policy.next(&belief, count, (budget.unwrap_or(u64::MAX), 1), stop)?;
    belief.drop_hedge();
    let mut tellers = Tellers::default();
    tellers.update(&belief);
    let advise = |question: Candidate| Advice {
        kind: question.kind,
        node: question.node,
        reason: reason::explain(question, &belief, &tellers, name),
        information: question.information / std::f64::consts::LN_2,
    };
    Ok(questions.into_iter().map(advise).collect())
}

/// Asks up to `size` questions: the best ones over and over where that helps, else each once.
fn ask(oracle: &mut Oracle, questions: &[Candidate], size: usize) -> Vec<Answer> {
    let model = *oracle.model();
    let (pool, repeats) = match questions.first() {
        Some(best) if bears_repeating(&model, best.kind) => {
            let good = |question: &&Candidate| {
                question.worth >= WORTH_REPEATING * best.worth
                    && bears_repeating(&model, question.kind)
            };
            (questions.iter().filter(good).collect(), size)
        }
        _ => (Vec::from_iter(questions), questions.len()),
    };
    let mut answers = Vec::new();
    for question in pool.into_iter().cycle().take(repeats) {
        let Some(answer) = oracle.ask(question.kind, question.node) else {
            break;
        };
        answers.push(answer);
        if matches!(answer.reply, Reply::Identity(yes) if model.identity.mean() == f64::from(yes)) {
            // A yes that cannot be a lie, or a no that must be one, ends the search.
            break;
        }
    }
    answers
}

fn bears_repeating(model: &AnswerModel, kind: QuestionType) -> bool {
    let truth = model.truthfulness(kind).mean();
    model.mode == AnswerMode::Independent && 0.0 < truth && truth < 1.0
}
