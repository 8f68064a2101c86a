//! Asks whatever tells the most about the source, and updates the posterior after each answer.
//!
//! This is greedy Bayesian experimental design (Lindley, 1956): each question has the highest
//! mutual information between its answer and the source, with a credit in dense networks for what
//! it prepares. It assumes that its spread and answer models are right. On a tree a question costs
//! O(N); elsewhere it costs some fifteen steps of the sampler. The project's `docs/adaptive.md`
//! describes the policy and holds its measured results.

mod belief;
mod candidate;
mod elimination;
mod horizon;
mod information;
mod joint;
mod particle;
mod policy;
mod prior;
mod reason;
mod relevance;
mod schedule;
mod tellers;
mod timing;

use belief::Belief;
use candidate::Candidate;
use policy::Policy;

use crate::error::{Code, Result};
use crate::graph::Node;
use crate::inference::posterior::{Analysis, Case};
use crate::oracle::{Answer, AnswerMode, AnswerModel, Oracle, QuestionType, Reply};
use crate::stop::Stop;

/// High enough that stopping costs no detection that a batch of trials would show.
pub const DEFAULT_CONFIDENCE: f64 = 0.9999;

/// A question is repeated within a batch if it is worth this share of the best one. Lower, a
/// batch is more varied and each of its questions weaker.
const WORTH_REPEATING: f64 = 0.5;

/// What the strategy may ask, and how long it works.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// Whether identity questions may be asked.
    pub identity: bool,
    /// Whether direction questions may be asked.
    pub direction: bool,
    /// Whether "When did you hear?" may be asked.
    pub time: bool,
    /// Whether "Have you heard?" may be asked.
    pub state: bool,
    /// Asking ends once the top node is this probable. `None` is [`DEFAULT_CONFIDENCE`], and
    /// certainty where one identity question gives that.
    pub confidence: Option<f64>,
    /// Scales the sampler's work.
    pub effort: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            identity: true,
            direction: true,
            time: false,
            state: false,
            confidence: None,
            effort: 1.0,
        }
    }
}

impl Settings {
    /// The default, with `time` if the case has reported times, and `state` if it has people of
    /// unknown state.
    pub fn for_case(case: &Case) -> Self {
        let time = case.answers.iter().any(|answer| matches!(answer.reply, Reply::Time(_)));
        Self { time, state: case.snapshot.has_unknowns(), ..Self::default() }
    }

    /// Allows only these kinds of question.
    #[must_use]
    pub fn asking(self, kinds: &[QuestionType]) -> Self {
        use QuestionType::{Direction, Identity, State, Time};
        let [identity, direction, time, state] =
            [Identity, Direction, Time, State].map(|kind| kinds.contains(&kind));
        Self { identity, direction, time, state, ..self }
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
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Verdict {
    /// The node.
    pub node: Node,
    /// The strategy's probability that it is the source.
    pub probability: f64,
    /// Its probability for every node.
    pub probabilities: Vec<f64>,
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
/// can tell anything more.
///
/// The case holds the oracle's snapshot, the models that the strategy believes, and any earlier
/// answers. An `ln_prior` replaces what the snapshot says of the source.
pub fn run(
    case: Case,
    oracle: &mut Oracle,
    ln_prior: Option<&[f64]>,
    settings: Settings,
    seed: u64,
    stop: &Stop,
) -> Result<Verdict> {
    let settings = Settings {
        time: settings.time && oracle.model().time_error.is_some(),
        state: false,
        ..settings
    };
    let budget = oracle.remaining();
    let mut belief = match Belief::new(case, ln_prior, settings, budget, seed, stop) {
        // Under a wrong model, earlier answers can be impossible. The strategy then does without.
        Err(error) if error.code == Code::ContradictoryAnswers => {
            let silent =
                Case::new(case.snapshot, case.model, &[]).among(case.suspects).under(case.spread);
            Belief::new(silent, ln_prior, settings, budget, seed, stop)?
        }
        belief => belief?,
    };
    let mut policy = Policy::new(&belief, settings);
    let mut asked = 0;
    while oracle.remaining() > 0 {
        stop.check()?;
        // Batches grow with a long game, so its rounds are logarithmic in the budget.
        let size = 1 + asked / belief.single_rounds();
        let mut questions = policy.next(&belief, size, (oracle.remaining(), size), stop)?;
        if let Some(best) = questions.first()
            && belief.look_ahead(best.information, oracle.remaining(), stop)?
        {
            questions = policy.next(&belief, size, (oracle.remaining(), size), stop)?;
        }
        let answers = ask(oracle, &belief, &questions, size);
        asked += answers.len();
        if answers.is_empty() || !belief.learn(&answers, stop)? {
            break;
        }
        policy.note(&belief, &answers);
    }
    let (node, probability) = belief.leader();
    Ok(Verdict { node, probability, probabilities: belief.sources })
}

/// The `count` questions that [`run`] would most like to ask next, best first, if `budget` more
/// may be asked. The probabilities in their reasons are those of the analysis.
///
/// ```
/// use whotold_core::diffusion::Snapshot;
/// use whotold_core::graph::Adjacency;
/// use whotold_core::inference::posterior::{Case, analyze};
/// use whotold_core::oracle::AnswerModel;
/// use whotold_core::stop::Stop;
/// use whotold_core::strategy::adaptive::{Settings, advice};
///
/// let line = Snapshot::new(Adjacency::from_edges(3, &[(0, 1), (1, 2)]), vec![3; 3]);
/// let (model, stop) = (AnswerModel::default(), Stop::default());
/// let analysis = analyze(Case::new(&line, &model, &[]), 1.0, 1, &stop)?;
/// let name = |node| ["Ada", "Ben", "Cyr"][node as usize].to_owned();
/// let best = advice(&analysis, Settings::default(), None, 1, &name, 1, &stop)?;
/// assert!(best[0].reason.starts_with("Ben is the most likely source (50%)"));
/// # Ok::<(), whotold_core::error::Error>(())
/// ```
pub fn advice(
    analysis: &Analysis,
    settings: Settings,
    budget: Option<u64>,
    count: usize,
    name: &dyn Fn(Node) -> String,
    seed: u64,
    stop: &Stop,
) -> Result<Vec<Advice>> {
    let case = analysis.case;
    // The paper's sampler keeps no ages, and the posterior of a cases-only snapshot has no hedge.
    let belief = match case.fits_the_paper() && (settings.time || case.snapshot.is_cases_only()) {
        true => Belief::new(case, None, settings, 0, seed, stop)?,
        false => Belief::of(analysis),
    };
    let mut policy = Policy::new(&belief, settings);
    let questions = policy.next(&belief, count, (budget.unwrap_or(u64::MAX), 1), stop)?;
    let stories = analysis.stories();
    let advise = |question: Candidate| Advice {
        kind: question.kind,
        node: question.node,
        reason: reason::explain(question, analysis, &stories[question.node as usize], name),
        information: question.information / std::f64::consts::LN_2,
    };
    Ok(questions.into_iter().map(advise).collect())
}

/// Asks up to `size` questions: the best ones over and over where that helps, else each once.
fn ask(oracle: &mut Oracle, belief: &Belief, questions: &[Candidate], size: usize) -> Vec<Answer> {
    let model = belief.evidence.model;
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
    let is_noisy = kind == QuestionType::Time && model.time_error > Some(0.0);
    model.mode == AnswerMode::Independent && (0.0 < truth && truth < 1.0 || is_noisy)
}
