//! How a request names a spread model and its numbers.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};

/// Rates, delays and durations lie within this factor of 1. That covers seconds and centuries in
/// any unit, and keeps products of a few of them far from overflow.
const WIDEST: f64 = 1e15;
/// The largest `variation`. At 10, nine edges in ten already carry next to nothing.
const MOST_VARIATION: f64 = 10.0;
/// The range of a delay's standard deviation over its mean, which the delay's table resolves.
const DISPERSIONS: std::ops::RangeInclusive<f64> = 0.01..=4.0;

/// How an edge of weight w passes the rumor on. `si`: at the constant rate `rate` × w. `sir`:
/// likewise, until the teller recovers. `cascade`: with the chance 1 − (1 − `chance`)^w, after a
/// Gamma `delay`. `auto`: a family that holds all of these, with numbers inferred from the record.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum SpreadFamily {
    /// Susceptible, then infected for good.
    #[default]
    Si,
    /// Susceptible, infected, then recovered (Kermack and McKendrick, 1927).
    Sir,
    /// The independent cascade (Kempe, Kleinberg and Tardos, 2003), with delays.
    Cascade,
    /// For inference only.
    Auto,
}

impl SpreadFamily {
    /// The name in JSON.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Si => "si",
            Self::Sir => "sir",
            Self::Cascade => "cascade",
            Self::Auto => "auto",
        }
    }
}

/// The Gamma distribution of the time from hearing to telling, which epidemiologists call the
/// generation or serial interval.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(default, deny_unknown_fields, expecting = "a delay, such as {\"mean\": 11, \"sd\": 2}")]
pub struct Delay {
    /// Left out, it is inferred where the record has times, and is 1 otherwise.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mean: Option<f64>,
    /// The standard deviation. Left out, it is inferred where the record has times, and equals
    /// the mean otherwise.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sd: Option<f64>,
}

/// How the rumor spreads. The default is the paper's model. Inference estimates each number that
/// is left out, and a simulation takes its default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[cfg_attr(feature = "schema", schema(example = json!({"model": "sir", "rate": 2, "recovery": 1})))]
#[serde(default, deny_unknown_fields, expecting = "a spread, such as {\"model\": \"sir\"}")]
#[non_exhaustive]
pub struct SpreadModel {
    /// The family.
    pub model: SpreadFamily,
    /// For `si`: the standard deviation of a hidden Gamma factor, of mean 1, on each directed
    /// edge's rate. It is 0 unless given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub variation: Option<f64>,
    /// For `si` and `sir`: tellings per unit of time along an edge of weight 1. A simulation's
    /// default is 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rate: Option<f64>,
    /// For `sir`: recoveries per unit of time. A simulation's default is 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub recovery: Option<f64>,
    /// For `cascade`: the chance that an edge of weight 1 ever transmits. A simulation's default
    /// is 0.5.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub chance: Option<f64>,
    /// For `cascade`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub delay: Option<Delay>,
    /// The time from the start to the snapshot. A simulation then stops there, whatever its size.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub duration: Option<f64>,
    /// Whether the graph's weights count.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub weights: bool,
    /// Whether the rumor follows the graph's directions.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub directed: bool,
    /// Whether anyone may also hear it from outside the graph. For investigations only.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub introductions: bool,
}

impl SpreadModel {
    /// The family with none of its numbers given.
    pub fn of(model: SpreadFamily) -> Self {
        Self { model, ..Self::default() }
    }

    /// Whether this is `{"model": "si"}` and nothing more.
    pub fn is_default(&self) -> bool {
        *self == Self::default()
    }

    /// Whether the order of infection is as in the paper's model on an unweighted, undirected
    /// graph. The rate only sets the unit of time.
    pub(crate) fn is_markov_si(&self) -> bool {
        self.model == SpreadFamily::Si
            && self.variation.unwrap_or(0.0) == 0.0
            && self.duration.is_none()
            && !self.introductions
    }

    /// Whether anyone can stop telling for good.
    pub(crate) fn allows_recovery(&self) -> bool {
        matches!(self.model, SpreadFamily::Sir | SpreadFamily::Auto) && self.recovery != Some(0.0)
    }

    /// Whether one of the given numbers fixes the unit of time.
    pub(crate) fn has_unit(&self) -> bool {
        let delay = self.delay.and_then(|delay| delay.mean.or(delay.sd));
        self.rate.or(delay).or(self.duration).is_some() || self.recovery > Some(0.0)
    }

    /// Checks that each number belongs to the family and is in range.
    pub fn validate(&self) -> Result<()> {
        use SpreadFamily::{Cascade, Si, Sir};
        let owners: [(_, _, &[_]); 5] = [
            ("variation", self.variation.is_some(), &[Si]),
            ("rate", self.rate.is_some(), &[Si, Sir]),
            ("recovery", self.recovery.is_some(), &[Sir]),
            ("chance", self.chance.is_some(), &[Cascade]),
            ("delay", self.delay.is_some(), &[Cascade]),
        ];
        let foreign = owners.iter().find(|(_, given, of)| *given && !of.contains(&self.model));
        if let Some((field, _, owners)) = foreign {
            let owners: Vec<_> = owners.iter().map(|owner| owner.as_str()).collect();
            return Err(Error::invalid(format!(
                "spread.{field} does not apply to the model {}; it is for {}",
                self.model.as_str(),
                owners.join(" and ")
            )));
        }
        let Delay { mean, sd } = self.delay.unwrap_or_default();
        let ranges = [
            ("variation", self.variation, 0.0, MOST_VARIATION),
            ("rate", self.rate, 1.0 / WIDEST, WIDEST),
            ("recovery", self.recovery, 0.0, WIDEST),
            ("chance", self.chance, 1.0 / WIDEST, 1.0),
            ("delay.mean", mean, 1.0 / WIDEST, WIDEST),
            ("delay.sd", sd, 1.0 / WIDEST, WIDEST),
            ("duration", self.duration, 1.0 / WIDEST, WIDEST),
        ];
        for (field, value, least, most) in ranges {
            if let Some(value) = value.filter(|value| !(least..=most).contains(value)) {
                let from = if least > 0.0 { "above 0 (at least 1e-15)" } else { "0 or more" };
                return Err(Error::invalid(format!(
                    "spread.{field} is {value:?}; it must be {from} and at most {most:?}"
                )));
            }
        }
        match mean.zip(sd) {
            Some((mean, sd)) if !DISPERSIONS.contains(&(sd / mean)) => {
                Err(Error::invalid(format!(
                    "spread.delay.sd is {sd}; it must be from {} to {} times the mean of {mean}",
                    DISPERSIONS.start(),
                    DISPERSIONS.end()
                )))
            }
            _ => Ok(()),
        }
    }

    /// The model to simulate: checked, and with a default for each number of its family.
    pub fn for_simulation(mut self) -> Result<Self> {
        self.validate()?;
        if self.introductions {
            return Err(Error::invalid(
                "spread.introductions is for investigations; a simulated spread has one source",
            ));
        }
        match self.model {
            SpreadFamily::Si => {}
            SpreadFamily::Sir => {
                self.rate.get_or_insert(1.0);
                self.recovery.get_or_insert(1.0);
            }
            SpreadFamily::Cascade => {
                self.chance.get_or_insert(0.5);
                let delay = self.delay.get_or_insert_default();
                delay.sd.get_or_insert(*delay.mean.get_or_insert(1.0));
            }
            SpreadFamily::Auto => {
                return Err(Error::invalid(
                    "spread.model is auto, which is for investigations and for what a strategy \
                     assumes; simulate si, sir or cascade",
                ));
            }
        }
        self.validate().map(|()| self)
    }

    /// As [`SpreadModel::for_simulation`], for a game that may allow the time question. A querier
    /// knows the model, so a game with a clock states its rate.
    pub fn for_game(self, has_times: bool) -> Result<Self> {
        let mut model = self.for_simulation()?;
        if model.model == SpreadFamily::Si && (has_times || model.duration.is_some()) {
            model.rate.get_or_insert(1.0);
        }
        Ok(model)
    }
}
