//! The paper's formulas for regular trees, exactly as printed, with natural logarithms.

use std::f64::consts::E;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::input::{at_least, probability};

/// The setting for which the paper's bounds are computed.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "schema", derive(utoipa::IntoParams))]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(feature = "schema", into_params(parameter_in = Query))]
pub struct BoundsQuery {
    /// The tree's degree. Also accepted as `d`.
    #[serde(alias = "d")]
    #[cfg_attr(feature = "schema", param(default = 3, minimum = 2))]
    pub degree: u32,
    /// The number of questions. Also accepted as `k`.
    #[serde(alias = "k", alias = "K")]
    #[cfg_attr(feature = "schema", param(default = 200))]
    pub budget: u64,
    /// The chance of a true identity answer. Also accepted as `p`.
    #[serde(alias = "p")]
    #[cfg_attr(feature = "schema", param(default = 1.0, minimum = 0, maximum = 1))]
    pub identity_truth: f64,
    /// The chance of a true direction answer. Also accepted as `q`.
    #[serde(alias = "q")]
    #[cfg_attr(feature = "schema", param(default = 0.8, minimum = 0, maximum = 1))]
    pub direction_truth: f64,
    /// The repetition count for the propositions; by default each theorem's r*. Also accepted
    /// as `r`.
    #[serde(alias = "r")]
    #[cfg_attr(feature = "schema", param(minimum = 1))]
    pub repetitions: Option<u64>,
    /// The failure probability that the theorems allow.
    #[cfg_attr(
        feature = "schema",
        param(default = 0.05, exclusive_minimum = 0, exclusive_maximum = 1)
    )]
    pub delta: f64,
}

impl Default for BoundsQuery {
    fn default() -> Self {
        Self {
            degree: 3,
            budget: 200,
            identity_truth: 1.0,
            direction_truth: 0.8,
            repetitions: None,
            delta: 0.05,
        }
    }
}

/// The paper's bounds, with the values that they were computed for.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
pub struct Bounds {
    /// The tree's degree.
    pub degree: u32,
    /// The number of questions.
    pub budget: u64,
    /// The chance of a true identity answer.
    pub identity_truth: f64,
    /// The chance of a true direction answer.
    pub direction_truth: f64,
    /// The failure probability that the theorems allow.
    pub delta: f64,
    /// Simple batch querying: Proposition 2 and Theorem 1.
    pub sb_q: StrategyBounds,
    /// Interactive querying with direction: Proposition 3 and Theorem 2.
    pub id_q: StrategyBounds,
    /// Where a printed guarantee or number is known not to hold.
    pub warnings: Vec<String>,
}

/// What the paper proves of one strategy.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
pub struct StrategyBounds {
    /// The theorem's repetition count at this budget; null where its formula is undefined.
    pub r_star: Option<u64>,
    /// The count that `detection` is for: the one asked for, or else r*, or else 1.
    pub repetitions_used: u64,
    /// A lower bound on the detection probability as the snapshot grows without end.
    pub detection: Bound,
    /// The budget from which the theorem promises a detection probability of 1 − delta at r*.
    pub sufficient_budget: Bound,
}

/// One formula's value.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
pub struct Bound {
    /// Where the paper states it.
    #[cfg_attr(feature = "schema", schema(example = "Proposition 2"))]
    pub statement: &'static str,
    /// Whether the value says anything.
    pub status: BoundStatus,
    /// Null where the formula is undefined.
    pub value: Option<f64>,
    /// Why the bound is vacuous or undefined.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<&'static str>,
}

/// A `vacuous` bound has a value but says nothing. An `undefined` one has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum BoundStatus {
    /// The bound holds a usable value.
    Ok,
    /// The value is at most 0.
    Vacuous,
    /// The formula has no value here.
    Undefined,
}

/// A value, or the reason why there is none.
type Formula = std::result::Result<f64, &'static str>;

impl Bound {
    fn new(statement: &'static str, formula: Formula) -> Self {
        let (status, value, reason) = match formula {
            Ok(value) if !value.is_finite() => {
                (BoundStatus::Undefined, None, Some("the value is too large to represent"))
            }
            Ok(value) if value <= 0.0 => {
                (BoundStatus::Vacuous, Some(value), Some("every probability is at least 0"))
            }
            Ok(value) => (BoundStatus::Ok, Some(value), None),
            Err(reason) => (BoundStatus::Undefined, None, Some(reason)),
        };
        Self { statement, status, value, reason }
    }
}

/// Evaluates Propositions 2 and 3 and Theorems 1 and 2 of Choi et al. (INFOCOM 2017), in constant
/// time. They assume a regular tree, and a snapshot that grows without end.
///
/// ```
/// use whotold_core::theory::{BoundsQuery, bounds};
///
/// let query = BoundsQuery { identity_truth: 0.7, ..BoundsQuery::default() };
/// let budget = bounds(&query)?.sb_q.sufficient_budget.value;
/// assert_eq!(budget.map(f64::ceil), Some(7661.0));
/// # Ok::<(), whotold_core::error::Error>(())
/// ```
pub fn bounds(query: &BoundsQuery) -> Result<Bounds> {
    query.validate()?;
    let &BoundsQuery { degree, budget, identity_truth, direction_truth: q, repetitions, delta } =
        query;
    let (d, k, p) = (f64::from(degree), budget as f64, unflipped(identity_truth));
    let r_star = batch_r_star(d, budget, p);
    let r = repetitions.or(r_star).unwrap_or(1);
    let sb_q = StrategyBounds {
        r_star,
        repetitions_used: r,
        detection: Bound::new("Proposition 2", proposition_2(d, k, p, r as f64)),
        sufficient_budget: Bound::new("Theorem 1", theorem_1(d, p, delta)),
    };
    let r_star = interactive_r_star(d, budget, q);
    let r = repetitions.or(r_star).unwrap_or(1);
    let id_q = StrategyBounds {
        r_star,
        repetitions_used: r,
        detection: Bound::new("Proposition 3", proposition_3(d, k, q, r as f64)),
        sufficient_budget: Bound::new("Theorem 2", theorem_2(d, q, delta)),
    };
    let warnings = warnings(query, &sb_q, &id_q);
    Ok(Bounds { degree, budget, identity_truth, direction_truth: q, delta, sb_q, id_q, warnings })
}

impl BoundsQuery {
    fn validate(&self) -> Result<()> {
        at_least("degree", self.degree.into(), 2)?;
        probability("identity_truth", self.identity_truth)?;
        probability("direction_truth", self.direction_truth)?;
        if !(self.delta > 0.0 && self.delta < 1.0) {
            let delta = self.delta;
            return Err(Error::invalid(format!(
                "delta is {delta}; it must be above 0 and below 1"
            )));
        }
        match self.repetitions {
            Some(count) if count > self.budget => Err(Error::invalid(format!(
                "repetitions is {count}, above the budget of {}; give a count within the budget",
                self.budget
            ))),
            Some(count) => at_least("repetitions", count, 1),
            None => Ok(()),
        }
    }
}

/// Below one half, flipping every answer gives the truthfulness 1 − p.
fn unflipped(p: f64) -> f64 {
    p.max(1.0 - p)
}

/// Theorem 1's r* = ⌊1 + 3(1 − p)² ln K / (2e ln(d − 1))⌋.
pub(crate) fn batch_r_star(d: f64, budget: u64, p: f64) -> Option<u64> {
    let excess = 3.0 * (1.0 - unflipped(p)).powi(2) * (budget as f64).ln();
    (d >= 3.0 && budget >= 1).then(|| (1.0 + excess / (2.0 * E * (d - 1.0).ln())) as u64)
}

/// Theorem 2's r* = ⌊1 + 2d(1 − q)² ln ln K / (3(d − 1))⌋.
pub(crate) fn interactive_r_star(d: f64, budget: u64, q: f64) -> Option<u64> {
    let ln_ln = (budget as f64).ln().ln();
    let excess = 2.0 * d * (1.0 - q).powi(2) * ln_ln;
    (d >= 3.0 && ln_ln > 0.0).then(|| (1.0 + excess / (3.0 * (d - 1.0))) as u64)
}

fn require(holds: bool, otherwise: &'static str) -> std::result::Result<(), &'static str> {
    if holds { Ok(()) } else { Err(otherwise) }
}

const NEEDS_BRANCHING: &str = "it needs a degree of at least 3";
const NEEDS_BIASED_IDENTITY: &str = "it needs an identity_truth other than 1/2";
const NEEDS_BIASED_DIRECTION: &str = "it needs a direction_truth above 1/degree";

fn proposition_2(d: f64, k: f64, p: f64, r: f64) -> Formula {
    require(d >= 3.0, NEEDS_BRANCHING)?;
    require(p > 0.5, NEEDS_BIASED_IDENTITY)?;
    require(k > r, "it needs a budget above the repetition count")?;
    let alpha = 1.0 - (2.0 - p * p) / 2.0 * (-(p - 0.5).powi(2) * r.ln()).exp();
    let radius = (k / r).ln() / (d - 1.0).ln();
    Ok(alpha * (1.0 - 7.0 * (d + 1.0) / d * (-radius * radius.ln() / 2.0).exp()))
}

fn proposition_3(d: f64, k: f64, q: f64, r: f64) -> Formula {
    require(d >= 3.0, NEEDS_BRANCHING)?;
    require(q > 1.0 / d, NEEDS_BIASED_DIRECTION)?;
    require(k > 0.0, "it needs a budget above 0")?;
    let g = 1.0 - (-r * (d - 1.0) * (q - 1.0 / d).powi(2) / (3.0 * d * (1.0 - q))).exp();
    let visits = k / (r + 1.0);
    Ok(1.0 - (8.0 * d + 1.0) / d * (-2.0 * g.powi(3) * visits * visits.ln()).exp())
}

fn theorem_1(d: f64, p: f64, delta: f64) -> Formula {
    require(d >= 3.0, NEEDS_BRANCHING)?;
    require(p > 0.5, NEEDS_BIASED_IDENTITY)?;
    let ln_ln = (2.0 / delta).ln().ln();
    require(ln_ln > 0.0, "ln ln(2/delta) is not positive; it needs a delta below 2/e")?;
    Ok(5.0 * (d - 1.0) / (d - 2.0) * (2.0 / delta) / ((p - 0.5).powi(2) * ln_ln))
}

/// Its ln ln term is positive for every delta below 1.
fn theorem_2(d: f64, q: f64, delta: f64) -> Formula {
    require(d >= 3.0, NEEDS_BRANCHING)?;
    require(q > 1.0 / d, NEEDS_BIASED_DIRECTION)?;
    let ln = (7.0 / delta).ln();
    Ok((2.0 * d - 3.0) / d * ln / ((q - 1.0 / d).powi(3) * ln.ln()))
}

fn warnings(query: &BoundsQuery, sb_q: &StrategyBounds, id_q: &StrategyBounds) -> Vec<String> {
    let p = unflipped(query.identity_truth);
    let printed_example = query.degree == 3 && query.delta == 0.05;
    let notes = [
        (
            p < 1.0 && sb_q.sufficient_budget.value.is_some(),
            "Theorem 1's guarantee fails in simulation, because its r* is too small to outvote \
             lies: at identity_truth 0.7 and degree 3, its budget for 95% detects about 38% with \
             r* = 1. Use repetitions \"auto\", and a plan to find the budget.",
        ),
        (
            printed_example && query.identity_truth == 0.7,
            "The paper's text gives 6156 for Theorem 1 at this setting; its formula gives 7661.",
        ),
        (
            printed_example && query.direction_truth == 0.6,
            "The paper's text gives 166 for Theorem 2 at this setting; its formula gives 163.1.",
        ),
        (
            query.identity_truth < 0.5,
            "identity_truth is below 1/2, so the sb_q bounds are those of flipped answers.",
        ),
        (
            query.identity_truth < 1.0 && id_q.sufficient_budget.value.is_some(),
            "The id_q bounds assume that identity answers are always true.",
        ),
        (
            sb_q.r_star.is_none() || id_q.r_star.is_none(),
            "An r* is undefined: both need a degree of at least 3, Theorem 1's a budget of at \
             least 1, and Theorem 2's a budget of at least 3, so that ln ln K is positive.",
        ),
    ];
    notes.iter().filter(|(applies, _)| *applies).map(|(_, note)| (*note).to_owned()).collect()
}
