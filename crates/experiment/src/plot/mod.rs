//! Draws detection rates as a chart in SVG, PNG or PDF.

mod axis;
mod caption;
mod chart;
mod drawing;
mod figure;
mod legend;
mod pdf;
mod raster;
mod style;
mod svg;

use serde::Deserialize;
use utoipa::{IntoParams, ToSchema};
use whotold_core::error::{Error, Result};

use super::Results;

/// The most jobs in one figure. Each has its own pattern of dashes.
pub const MOST_JOBS: usize = style::DASHES.len();
/// The longest title or subtitle, in characters. Four lines hold fewer.
const LONGEST_TEXT: usize = 1000;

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
    /// In pixels. Below 700 the legend goes under the plot.
    #[param(default = 900, minimum = 280, maximum = 4000)]
    pub width: u32,
    /// In pixels. By default 520, or as much as the legend needs.
    #[param(minimum = 300, maximum = 4000)]
    pub height: Option<u32>,
    /// In place of the job's name. An empty one leaves the title out.
    #[param(max_length = 1000)]
    pub title: Option<String>,
    /// In place of the line of settings under the title. An empty one leaves it out.
    #[param(max_length = 1000)]
    pub subtitle: Option<String>,
    /// Whether the 95% intervals are drawn.
    #[param(default = true)]
    pub bands: bool,
    /// For PNG: how many of its pixels lie along one of `width` or `height`. 3 gives 288 an inch.
    #[param(default = 1, minimum = 1, maximum = 8)]
    pub density: f32,
    /// The ids of up to 7 other jobs to draw in the same figure, with commas between them.
    pub with: Option<String>,
}

impl Default for PlotOptions {
    fn default() -> Self {
        Self {
            x: None,
            scale: None,
            theme: PlotTheme::Light,
            width: 900,
            height: None,
            title: None,
            subtitle: None,
            bands: true,
            density: 1.0,
            with: None,
        }
    }
}

impl PlotOptions {
    /// Checks the sizes.
    pub fn validate(&self) -> Result<()> {
        let length = |text: &Option<String>| text.as_ref().map(|text| text.chars().count() as f64);
        let longest = LONGEST_TEXT as f64;
        let ranges = [
            ("width", Some(self.width.into()), 280.0, 4000.0, " pixels"),
            ("height", self.height.map(f64::from), 300.0, 4000.0, " pixels"),
            ("density", Some(self.density.into()), 1.0, 8.0, ""),
            ("the length of title", length(&self.title), 0.0, longest, " characters"),
            ("the length of subtitle", length(&self.subtitle), 0.0, longest, " characters"),
        ];
        for (field, value, least, most, unit) in ranges {
            if let Some(value) = value.filter(|value| !(least..=most).contains(value)) {
                let detail = format!("{field} is {value}; it must be from {least} to {most}{unit}");
                return Err(Error::invalid(detail));
            }
        }
        Ok(())
    }
}

/// A figure's file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum PlotFormat {
    Svg,
    Png,
    Pdf,
}

impl PlotFormat {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Pdf => "pdf",
        }
    }

    pub fn content_type(self) -> &'static str {
        match self {
            Self::Svg => "image/svg+xml",
            Self::Png => "image/png",
            Self::Pdf => "application/pdf",
        }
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

/// One curve with its 95% band for each job, strategy and setting. Works on partial and empty
/// results.
pub fn plot(jobs: &[Results], options: &PlotOptions, format: PlotFormat) -> Result<Vec<u8>> {
    options.validate()?;
    let drawing = chart::draw(&figure::Figure::new(jobs, options), options);
    match format {
        PlotFormat::Svg => Ok(svg::write(&drawing)),
        PlotFormat::Png => raster::write(&drawing, options.density),
        PlotFormat::Pdf => pdf::write(&drawing),
    }
}
