//! Draws detection rates as an SVG chart.

mod chart;
mod figure;
mod style;

use serde::Deserialize;
use utoipa::{IntoParams, ToSchema};

use super::{Report, Work};
use whotold_core::error::{Error, Result};

/// How a job's results are drawn.
#[derive(Clone, Debug, PartialEq, Deserialize, IntoParams)]
#[serde(default, deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct PlotOptions {
    /// The setting on the x axis. By default the one with the most values, or `strategy` if
    /// none varies. The other settings tell the curves apart.
    #[param(inline)]
    pub x: Option<PlotAxis>,
    /// The x axis' scale. By default `linear`, but `log` for plans.
    #[param(inline)]
    pub scale: Option<PlotScale>,
    #[param(inline)]
    pub theme: PlotTheme,
    /// In pixels.
    #[param(default = 900, minimum = 600, maximum = 4000)]
    pub width: u32,
    /// In pixels.
    #[param(default = 520, minimum = 300, maximum = 4000)]
    pub height: u32,
}

impl Default for PlotOptions {
    fn default() -> Self {
        Self { x: None, scale: None, theme: PlotTheme::Light, width: 900, height: 520 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, ToSchema, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
#[value(rename_all = "snake_case")]
pub enum PlotAxis {
    Budget,
    IdentityTruth,
    DirectionTruth,
    Repetitions,
    Strategy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, ToSchema, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum PlotScale {
    Linear,
    Log,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, ToSchema, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum PlotTheme {
    #[default]
    Light,
    Dark,
}

/// One curve with its 95% band for each strategy and setting. Works on partial and empty results.
pub fn plot_svg(work: &Work, report: &Report, options: &PlotOptions) -> Result<String> {
    for (field, pixels, least) in [("width", options.width, 600), ("height", options.height, 300)] {
        if !(least..=4000).contains(&pixels) {
            return Err(Error::invalid(format!(
                "{field} is {pixels}; it must be from {least} to 4000 pixels"
            )));
        }
    }
    chart::draw(&figure::Figure::new(work, report, options), options)
}
