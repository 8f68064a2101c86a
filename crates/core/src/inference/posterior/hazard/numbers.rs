//! The spread model's numbers: their priors, and the kernel that they make.
//!
//! Each number that was left out is a function of one coordinate, and each coordinate has a
//! Student prior centred on 0. So one proposal serves them all.

use crate::diffusion::kernel::{Constant, Kernel, Lomax, Table};
use crate::diffusion::{Delay, SpreadFamily, SpreadModel};

/// A coordinate's prior is Student's t with these degrees of freedom, cut off at `WIDEST`. Its
/// heavy tails let a record that is far from the prior's centre overrule it.
const FREEDOM: f64 = 5.0;
const WIDEST: f64 = 6.0;
/// A unit of a coordinate multiplies a time or a strength by e to this power.
const LOG_SPREAD: f64 = 1.3;
/// A spread is expected to have lasted about so many generations.
const GENERATIONS: f64 = 4.0;
/// A generation is the time in which a case tells about this many people, if nothing stops it.
const OFFSPRING: f64 = 0.7;
/// Below this, a variation counts as none: its kernel differs from the even one by under 0.01%.
const LEAST_VARIATION: f64 = 1e-3;

/// Under `auto`, the shape, the variation and the chance have the paper's values up to these
/// coordinates, which leaves those values 61%, 58% and 9% of their priors. The chance gets so
/// little because the likelihood already favours 1: such a spread cannot have died out, and only
/// spreads that lived are ever investigated. On simulated spreads, lower edges widen the credible
/// sets where the paper's model holds, and higher ones make them miss where it does not.
const PEAKED_FROM: f64 = 0.3;
const UNEVEN_FROM: f64 = 0.2;
const GATED_FROM: f64 = -1.6;
/// With this, a case under `auto` tells 4.2 people at the prior's centre, and 1.8 at its 95th
/// percentile.
const GATING: f64 = 0.3;
/// A case is expected to go on telling for two generations.
const USUAL_RECOVERY: f64 = 0.5;
/// Under `auto`, people may have stopped telling even where an undated record says that of nobody.
/// More widens the credible sets where the paper's model holds, and less makes them miss under SIR.
const UNSEEN_RECOVERY: f64 = 0.025;

/// A number that may have to be inferred.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coordinate {
    /// The length of a generation, and so the rate or the mean delay.
    Pace,
    Shape,
    Variation,
    Chance,
    Recovery,
}

/// What is given, and what is inferred.
#[derive(Clone, Debug)]
pub struct Priors {
    spread: SpreadModel,
    pub free: Vec<Coordinate>,
    pub recovers: bool,
    /// The recoveries in a generation, at the prior's centre.
    usual_recovery: f64,
    /// The table of a delay that is given in full.
    delay: Option<Table>,
    /// Whether a reported time or the duration ties the spread to a clock.
    pub has_clock: bool,
    /// About how long the spread has lasted.
    pub span: f64,
    /// A generation at the prior's centre.
    generation: f64,
    /// The typical weight, and the Λ that an edge of that weight gathers in a generation.
    weight: f64,
    pub level: f64,
}

/// One value for every number.
#[derive(Clone, Debug)]
pub struct Numbers {
    pub coordinates: [f64; 5],
    pub kernel: Kernel,
    pub generation: f64,
    /// 0 where nobody recovers.
    pub recovery: f64,
    pub ln_recovery: f64,
    /// The kernel's delay has the mean 1 / `rate`.
    rate: f64,
    shape: f64,
    variation: f64,
    /// An edge of typical weight never transmits with the chance e^−`strength`.
    strength: f64,
}

impl Priors {
    /// `span` is the record's, if it has a clock. `weight` is the typical one, and `branching` the
    /// mean number of further contacts that a contact has. A record `shows_recovery` if it says of
    /// anyone whether they still tell.
    pub fn new(
        mut spread: SpreadModel,
        (span, has_times): (Option<f64>, bool),
        shows_recovery: bool,
        weight: f64,
        branching: f64,
    ) -> Self {
        use Coordinate::{Chance, Pace, Recovery, Shape, Variation};
        if spread.model == SpreadFamily::Cascade && !has_times {
            let delay = spread.delay.get_or_insert_default();
            delay.sd.get_or_insert(*delay.mean.get_or_insert(delay.sd.unwrap_or(1.0)));
        }
        // Dates show by themselves how soon people stop telling, and recovery would slow the chains.
        let needs_none = spread.model == SpreadFamily::Auto && has_times && !shows_recovery;
        let recovers = spread.allows_recovery() && !needs_none;
        let Delay { mean, sd } = spread.delay.unwrap_or_default();
        let (level, is) = (OFFSPRING / branching, |family| spread.model == family);
        let given = spread.rate.map(|rate| level / (rate * weight)).or(mean);
        let by_recovery =
            spread.recovery.filter(|_| recovers).map(|recovery| USUAL_RECOVERY / recovery);
        let guessed = span.map(|span| span / GENERATIONS).or(by_recovery);
        let generation = given.or(guessed).unwrap_or(1.0);
        let (auto, cascade) = (is(SpreadFamily::Auto), is(SpreadFamily::Cascade));
        let free = [
            (Pace, given.is_none() && guessed.is_some()),
            (Shape, auto || cascade && sd.is_none()),
            (Variation, auto),
            (Chance, auto || cascade && spread.chance.is_none()),
            (Recovery, recovers && spread.recovery.is_none()),
        ];
        Self {
            spread,
            free: free.into_iter().filter(|free| free.1).map(|free| free.0).collect(),
            recovers,
            usual_recovery: if auto && !shows_recovery { UNSEEN_RECOVERY } else { USUAL_RECOVERY },
            delay: mean.zip(sd).map(|(mean, sd)| Table::gamma((mean / sd).powi(2))),
            has_clock: span.is_some(),
            span: spread.duration.unwrap_or(span.unwrap_or(0.0).max(GENERATIONS * generation)),
            generation,
            weight,
            level,
        }
    }

    pub fn ln_density(coordinate: f64) -> f64 {
        match coordinate.abs() <= WIDEST {
            true => -(FREEDOM + 1.0) / 2.0 * (coordinate * coordinate / FREEDOM).ln_1p(),
            false => f64::NEG_INFINITY,
        }
    }

    /// The change of the pace's coordinate that stretches time by `factor`.
    pub fn stretch(factor: f64) -> f64 {
        factor.ln() / LOG_SPREAD
    }

    /// The numbers at these coordinates. A table of `before` is used again where it still fits.
    pub fn numbers(&self, coordinates: [f64; 5], before: Option<&Numbers>) -> Numbers {
        let [pace, shape, variation, chance, recovery] = coordinates;
        let (spread, factor) = (&self.spread, |coordinate: f64| (LOG_SPREAD * coordinate).exp());
        let generation = self.generation * factor(pace);
        let mut numbers = Numbers {
            coordinates,
            kernel: Kernel::Constant(Constant(self.level / generation)),
            generation,
            recovery: spread
                .recovery
                .unwrap_or(self.usual_recovery / generation * factor(recovery))
                * f64::from(self.recovers),
            rate: self.level / generation,
            ln_recovery: 0.0,
            shape: 1.0,
            variation: spread.variation.unwrap_or(0.0),
            strength: f64::INFINITY,
        };
        numbers.ln_recovery = numbers.recovery.ln();
        // A case tells about two people at the prior's centre.
        let usual_strength = 2.0 * self.level / OFFSPRING;
        match spread.model {
            SpreadFamily::Si | SpreadFamily::Sir if numbers.variation < LEAST_VARIATION => {}
            SpreadFamily::Si | SpreadFamily::Sir => {
                let variance = numbers.variation.powi(2);
                numbers.kernel = Kernel::Lomax(Lomax { rate: numbers.rate, variance });
            }
            SpreadFamily::Cascade => {
                let given = spread.chance.map(|chance| -(-chance).ln_1p() * self.weight);
                numbers.strength = given.unwrap_or(usual_strength * factor(chance));
                numbers.shape = match spread.delay.and_then(|delay| delay.sd) {
                    Some(sd) => (generation / sd).powi(2),
                    None => (0.5 + shape).exp(),
                };
                numbers.rate = 1.0 / generation;
                let table =
                    self.delay.as_ref().unwrap_or_else(|| Table::usual_gamma(numbers.shape));
                numbers.kernel = self.cascade(&numbers, table);
            }
            SpreadFamily::Auto => {
                let beyond = |coordinate: f64, edge: f64| (coordinate - edge).max(0.0);
                numbers.shape = beyond(shape, PEAKED_FROM).exp();
                numbers.variation = beyond(variation, UNEVEN_FROM);
                numbers.strength = usual_strength / (GATING * beyond(chance, GATED_FROM));
                let same = |before: &&Numbers| {
                    (before.shape, before.variation, before.strength)
                        == (numbers.shape, numbers.variation, numbers.strength)
                };
                let table = match before.filter(same).map(|before| &before.kernel) {
                    Some(Kernel::Tabulated { table, .. }) => table.clone(),
                    _ => Table::usual_gamma(numbers.shape)
                        .mixed(numbers.variation.powi(2), numbers.strength),
                };
                // Fixing the generation, not the mean delay, keeps the other numbers from
                // stretching time. They can then change while the ages stay.
                let level = 1.0 / (1.0 / self.level + 1.0 / table.total());
                numbers.rate = table.time_of(level) / generation;
                numbers.kernel = Kernel::Tabulated { table, rate: numbers.rate };
            }
        }
        numbers
    }

    /// The same numbers with a delay that is given made less regular, if its Gamma shape is above
    /// this one.
    pub fn softened(&self, numbers: &Numbers, shape: f64) -> Option<Numbers> {
        let kernel = || self.cascade(numbers, Table::usual_gamma(shape));
        (self.delay.is_some() && numbers.shape > shape)
            .then(|| Numbers { kernel: kernel(), ..numbers.clone() })
    }

    fn cascade(&self, &Numbers { rate, strength, .. }: &Numbers, table: &Table) -> Kernel {
        match self.spread.weights {
            true => Kernel::Gated { table: table.clone(), rate, strength },
            false => Kernel::Tabulated { table: table.mixed(0.0, strength), rate },
        }
    }

    /// The numbers that were inferred, in the user's terms. A time has no unit without a clock.
    pub fn describe(&self, numbers: &Numbers, named: &mut Vec<(&'static str, f64)>) {
        let Numbers { rate, shape, variation, strength, recovery, .. } = *numbers;
        let (has, timed) = (|coordinate| self.free.contains(&coordinate), self.has_unit());
        let delayed = matches!(self.spread.model, SpreadFamily::Cascade | SpreadFamily::Auto);
        // Under `auto` the numbers are those of an edge of typical weight.
        let weight = if self.spread.model == SpreadFamily::Auto { 1.0 } else { self.weight };
        let all = [
            ("rate", has(Coordinate::Pace) && !delayed, rate / weight),
            ("delay_mean", has(Coordinate::Pace) && delayed, 1.0 / rate),
            ("delay_sd", has(Coordinate::Shape) && timed, 1.0 / (rate * shape.sqrt())),
            ("variation", has(Coordinate::Variation), variation),
            ("chance", has(Coordinate::Chance), -(-strength / weight).exp_m1()),
            ("recovery", has(Coordinate::Recovery) && timed, recovery),
        ];
        named.extend(
            all.into_iter().filter(|number| number.1).map(|(name, _, value)| (name, value)),
        );
    }

    /// Whether the record or the model gives time a unit.
    pub fn has_unit(&self) -> bool {
        self.has_clock || self.spread.has_unit()
    }
}
