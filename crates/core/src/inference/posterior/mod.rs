//! Each person's probability of being the source, given the snapshot and the answers.
//!
//! [`posterior`] gives that law. [`analyze`] also keeps the sampled histories, from which come the
//! [`Reconstruction`] of who told whom and the [advice](crate::strategy::adaptive::advice) on whom
//! to ask next. The project's `docs/sampler.md` derives the method and lists its approximations.

mod case;
mod cases_only;
mod chain;
mod consistency;
mod cores;
mod diagnostic;
mod engine;
mod evidence;
mod hazard;
mod held_out;
mod reach;
mod reconstruction;
mod rows;
mod sampler;
mod si;
mod testimony;
mod times;
mod tree;

use std::borrow::Cow;

use serde::Serialize;

pub use case::Case;
pub(crate) use cases_only::{StandIn, ln_rumor_centrality};
pub(crate) use chain::Chain;
pub(crate) use consistency::sources_or_conflict;
pub(crate) use cores::Cores;
pub use diagnostic::Diagnostic;
pub(crate) use engine::{Allowance, Engine};
pub(crate) use evidence::Evidence;
pub(crate) use reach::possible_sources;
pub use reconstruction::{Interval, Reconstruction, Story};
pub(crate) use sampler::sample;
pub(crate) use testimony::Testimony;
pub(crate) use times::Reporting;
pub(crate) use tree::{History, Link, Tree, normalize_logs, posterior_on_tree};

use crate::diffusion::{Snapshot, SpreadModel};
use crate::error::Result;
use crate::graph::Node;
use crate::oracle::{AnswerModel, ReportedTime};
use crate::stop::Stop;

/// A truthful report this many standard errors from the sampled time is not really explained.
const STRAINED: f64 = 5.0;
/// The effort at which histories are kept for the notes alone: about thirty of them.
const FOR_NOTES: f64 = 0.01;

/// How the probabilities were found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "schema", schema(as = PosteriorMethod))]
#[non_exhaustive]
pub enum Method {
    /// In closed form: the paper's model on a regular tree, or only one node can be the source.
    Exact,
    /// By Markov chain Monte Carlo over the times of infection.
    Sampled,
    /// Rumor centrality times the answers' likelihood, for a snapshot with no healthy neighbour.
    RumorCentrality,
}

/// Each node's probability of being the source.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Posterior {
    /// By snapshot node. A zero means that the node is ruled out, or is below 1e-300.
    pub probabilities: Vec<f64>,
    /// How they were found.
    pub method: Method,
    /// Whether they are the model's own, with no sampling error and no stand-in prior.
    pub exact: bool,
    /// Present whenever the sampler ran.
    pub diagnostic: Option<Diagnostic>,
    /// A caution for the reader.
    pub note: Option<String>,
}

impl Posterior {
    /// All nodes, the most probable first.
    pub fn ranking(&self) -> Vec<Node> {
        let mut nodes: Vec<Node> = (0..self.probabilities.len() as Node).collect();
        nodes.sort_by(|&a, &b| self.of(b).total_cmp(&self.of(a)));
        nodes
    }

    /// The fewest nodes that together hold at least `level`, the most probable first.
    pub fn credible_set(&self, level: f64) -> Vec<Node> {
        let mut nodes = self.ranking();
        // Summing from the far end keeps tiny probabilities, which a level of 1 must include.
        let (mut left_out, spare) = (0.0, (1.0 - level) * (1.0 + 1e-9));
        while let [_, .., last] = nodes[..] {
            left_out += self.of(last);
            if left_out > spare {
                break;
            }
            nodes.pop();
        }
        nodes
    }

    fn of(&self, node: Node) -> f64 {
        self.probabilities[node as usize]
    }
}

/// The posterior of the source, under a uniform prior over the suspects.
///
/// Each person hears at some time, each neighbour who heard earlier gives them a hazard that the
/// [spread model](crate::diffusion::SpreadModel) defines, and the answers depend on who told whom
/// and when. This is the survival model of Gomez-Rodriguez, Balduzzi and Schölkopf (ICML 2011),
/// with the times hidden. The graph is taken to be complete and right.
///
/// Under the paper's model it takes linear time on regular and cases-only trees. Elsewhere it is
/// sampled by Markov chain Monte Carlo, in time proportional to `effort` times the number of people
/// whom the spread could have reached. The chains run side by side on cores that no other posterior
/// is using, and the same seed gives the same result on any number of them.
///
/// A record that the model cannot produce is an error whose [`conflict`] says who or what is to
/// blame.
///
/// [`conflict`]: crate::error::Error::conflict
///
/// ```
/// use whotold_core::diffusion::Snapshot;
/// use whotold_core::graph::Adjacency;
/// use whotold_core::inference::posterior::{Case, posterior};
/// use whotold_core::oracle::{Answer, AnswerModel, Reply, ReportedTime};
/// use whotold_core::stop::Stop;
///
/// // Three people in a line, each with three contacts in all.
/// let line = Snapshot::new(Adjacency::from_edges(3, &[(0, 1), (1, 2)]), vec![3; 3]);
/// let model = AnswerModel::default().with_times(Some(0.5), 1.0);
/// let undated = posterior(Case::new(&line, &model, &[]), 1.0, 1, &Stop::default())?;
/// assert!(undated.exact && (undated.probabilities[1] - 0.5).abs() < 1e-9);
///
/// // They heard 9, 5 and 2 days ago.
/// let heard = |node, time| Answer { node, reply: Reply::Time(ReportedTime::at(time)) };
/// let dates = [heard(0, -9.0), heard(1, -5.0), heard(2, -2.0)];
/// let dated = posterior(Case::new(&line, &model, &dates), 1.0, 1, &Stop::default())?;
/// assert!(dated.probabilities[0] > 0.99);
/// # Ok::<(), whotold_core::error::Error>(())
/// ```
pub fn posterior(case: Case, effort: f64, seed: u64, stop: &Stop) -> Result<Posterior> {
    Ok(Analysis::new(case, (effort, false, Cores::Idle), seed, stop)?.posterior)
}

/// As [`analyze`], on the caller's thread alone, and with the histories only if it `keeps` them.
pub(crate) fn analyze_in_game<'a>(
    case: Case<'a>,
    (effort, keeps): (f64, bool),
    seed: u64,
    stop: &Stop,
) -> Result<Analysis<'a>> {
    Analysis::new(case, (effort, keeps, Cores::Own), seed, stop)
}

/// The [`posterior`] with the histories behind it. It costs the same time, and up to 100 MB more.
///
/// ```
/// use whotold_core::diffusion::Snapshot;
/// use whotold_core::graph::Adjacency;
/// use whotold_core::inference::posterior::{Case, analyze};
/// use whotold_core::oracle::{Answer, AnswerModel, Reply};
/// use whotold_core::stop::Stop;
///
/// let line = Snapshot::new(Adjacency::from_edges(3, &[(0, 1), (1, 2)]), vec![3; 3]);
/// let model = AnswerModel::default();
/// let confession = [Answer { node: 0, reply: Reply::Identity(true) }];
/// let analysis = analyze(Case::new(&line, &model, &confession), 1.0, 1, &Stop::default())?;
/// assert_eq!(analysis.reconstruction().nodes[2].tellers, [(1, 1.0)]);
/// # Ok::<(), whotold_core::error::Error>(())
/// ```
pub fn analyze<'a>(case: Case<'a>, effort: f64, seed: u64, stop: &Stop) -> Result<Analysis<'a>> {
    Analysis::new(case, (effort, true, Cores::Idle), seed, stop)
}

/// Fails if no source and no spread could have produced this record. The error's
/// [`conflict`](crate::error::Error::conflict) says who or what is to blame.
pub fn check_consistent(case: Case, stop: &Stop) -> Result<()> {
    sources_or_conflict(case, &Evidence::new(case)?, stop).map(drop)
}

/// A simulated snapshot as one sees it who assumes a model that may be wrong, and the part of that
/// model which can have produced it. Recoveries that the model lacks go unseen, and weights and
/// directions that leave no possible source are given up.
pub(crate) fn as_seen_under<'a>(
    snapshot: &'a Snapshot,
    mut spread: SpreadModel,
    stop: &Stop,
) -> Result<(Cow<'a, Snapshot>, SpreadModel)> {
    let seen = match snapshot.has_recovered() && !spread.allows_recovery() {
        true => Cow::Owned(snapshot.without_recoveries()),
        false => Cow::Borrowed(snapshot),
    };
    if spread.weights || spread.directed {
        let model = AnswerModel::default();
        stop.check()?;
        if possible_sources(&Evidence::new(Case::new(&seen, &model, &[]).under(spread))?).is_empty()
        {
            (spread.weights, spread.directed) = (false, false);
        }
    }
    Ok((seen, spread))
}

/// One run of inference on a case. All that is derived from it quotes the same probabilities.
pub struct Analysis<'a> {
    pub(crate) case: Case<'a>,
    pub(crate) evidence: Evidence<'a>,
    pub(crate) posterior: Posterior,
    /// Draws from the posterior, each with the number of its chain.
    pub(crate) histories: Vec<(History, usize)>,
    pub(crate) is_deep: bool,
}

impl<'a> Analysis<'a> {
    /// The law of the source.
    pub fn posterior(&self) -> &Posterior {
        &self.posterior
    }

    fn new(
        case: Case<'a>,
        (effort, keeps, cores): (f64, bool, Cores),
        seed: u64,
        stop: &Stop,
    ) -> Result<Self> {
        let (snapshot, mut evidence) = (case.snapshot, Evidence::new(case)?);
        let possible = sources_or_conflict(case, &evidence, stop)?;
        let (paper, stand_in) = (case.fits_the_paper(), StandIn::for_case(&case));
        let one_tree = paper && snapshot.is_tree();
        let closed_form = one_tree && (snapshot.is_regular_tree() || snapshot.is_cases_only());
        let prior = stand_in.or(closed_form.then_some(StandIn::RumorCentrality));
        if let Some(prior) = prior.filter(|_| possible.len() > 1) {
            evidence.set_prior(&prior.ln_prior(snapshot, stop)?);
        }
        let tree = || Tree::breadth_first(&evidence, possible[0]);
        let (mut probabilities, mut diagnostic) = (vec![0.0; snapshot.node_count()], None);
        let (mut histories, mut is_deep) = (Vec::new(), false);
        if closed_form && possible.len() > 1 {
            probabilities = posterior_on_tree(&evidence, &tree());
        } else if possible.len() > 1 || keeps && !one_tree {
            let engine = Engine::new(&evidence, paper, stop)?;
            let pooled = if keeps && !one_tree { effort } else { FOR_NOTES * f64::from(!paper) };
            let work = (engine.allowance(snapshot, effort), pooled, cores);
            let found = sample(&evidence, &engine, &possible, work, seed, stop)?;
            (probabilities, histories, is_deep) =
                (found.probabilities, found.histories, engine.is_deep());
            diagnostic = Some(found.diagnostic);
        }
        if let [only] = possible[..] {
            (probabilities[only as usize], diagnostic) = (1.0, None);
        }
        if keeps && one_tree {
            histories = vec![(History::of_tree(tree(), &probabilities), 0)];
        }
        let method = match (stand_in, &diagnostic) {
            (Some(StandIn::RumorCentrality), _) => Method::RumorCentrality,
            (_, Some(_)) => Method::Sampled,
            (_, None) => Method::Exact,
        };
        let mut notes = Vec::from_iter(stand_in.map(|stand_in| stand_in.note().to_owned()));
        if let Some(diagnostic) = &diagnostic {
            notes.extend(cautions(&evidence, &histories, diagnostic, paper));
        }
        let note = (!notes.is_empty()).then(|| notes.join(" "));
        let posterior =
            Posterior { probabilities, method, exact: method == Method::Exact, diagnostic, note };
        Ok(Self { case, evidence, posterior, histories, is_deep })
    }
}

/// What the reader of a sampled posterior should know.
fn cautions(
    evidence: &Evidence,
    histories: &[(History, usize)],
    diagnostic: &Diagnostic,
    paper: bool,
) -> Vec<String> {
    let snapshot = evidence.snapshot;
    let mut cautions = Vec::new();
    let denied = evidence
        .speakers()
        .iter()
        .any(|&node| evidence.ln_source[node as usize].is_infinite() && !evidence.has_heard(node));
    if snapshot.has_unknowns() && !denied && snapshot.degree_sum() == evidence.reverse.len() as u64
    {
        cautions.push(
            "Nobody near the cases is known to be healthy, so nothing bounds how far the spread \
             went. Listing some who have not heard would sharpen the result."
                .to_owned(),
        );
    }
    if let Some((history, _)) =
        histories.last().filter(|_| evidence.model.time_truth == 1.0 && !paper)
    {
        // Exact times are scored with a little error, and a shorter span would allow less of it.
        let reporting = Reporting::new(&evidence.model, 10.0 * history.ages[history.drawn]);
        let is_strained = |(node, &age): (Node, &f64)| {
            let far = |&time| {
                (age - ReportedTime::age(time)).abs() > STRAINED * reporting.spread_of(time)
            };
            !evidence.times.of(node).is_empty() && evidence.times.of(node).iter().all(far)
        };
        let strained =
            history.tree.nodes().zip(&history.ages).filter(|&pair| is_strained(pair)).count();
        if strained > 0 {
            cautions.push(format!(
                "The reported times of {strained} of the people fit no spread within time_error, so \
                 the probabilities are not to be trusted. Allow for wrong times with a time_truth \
                 below 1, or for missing contacts with spread.introductions."
            ));
        }
    }
    if !diagnostic.converged {
        cautions.push(
            "The sampler's chains still disagreed when its work ran out, so the probabilities are \
             rough. A higher effort makes them more precise."
                .to_owned(),
        );
    }
    cautions
}
