//! Writes the tables and figures of jobs.

use std::path::Path;

use whotold_core::error::Result;
use whotold_experiment::{
    PlotAxis, PlotFormat, PlotOptions, PlotScale, PlotTheme, Results, plot, results_csv,
};

use super::files::write;

/// The flags that say how a figure is drawn.
#[derive(clap::Args)]
#[command(next_help_heading = "Figures")]
pub struct FigureFlags {
    /// The figure's file formats
    #[arg(long, value_delimiter = ',', default_value = "svg")]
    format: Vec<PlotFormat>,
    /// The setting on the x axis [default: the one with the most values]
    #[arg(long)]
    x: Option<PlotAxis>,
    /// The scale of the x axis
    #[arg(long)]
    scale: Option<PlotScale>,
    /// The colours
    #[arg(long, default_value = "light")]
    theme: PlotTheme,
    /// The title, in place of the job's name. An empty one leaves it out
    #[arg(long)]
    title: Option<String>,
    /// The line under the title, in place of the settings. An empty one leaves it out
    #[arg(long)]
    subtitle: Option<String>,
    /// In pixels
    #[arg(long, default_value_t = PlotOptions::default().width)]
    width: u32,
    /// In pixels [default: 520, or as much as the legend needs]
    #[arg(long)]
    height: Option<u32>,
    /// For PNG: how many of its pixels lie along one of --width or --height
    #[arg(long, default_value_t = PlotOptions::default().density)]
    density: f32,
    /// Leave out the 95% intervals
    #[arg(long)]
    no_bands: bool,
}

impl FigureFlags {
    /// Fails if a size is out of range, so that a run can find that before its work.
    pub fn options(&self) -> Result<PlotOptions> {
        let Self { x, scale, theme, width, height, density, .. } = *self;
        let (title, subtitle, bands) = (self.title.clone(), self.subtitle.clone(), !self.no_bands);
        let options = PlotOptions {
            x,
            scale,
            theme,
            width,
            height,
            title,
            subtitle,
            bands,
            density,
            with: None,
        };
        options.validate().map(|()| options)
    }

    /// Writes `stem.csv`, and the figure in each format.
    pub fn write(&self, folder: &Path, stem: &str, jobs: &[Results]) -> Result<()> {
        write(&folder.join(format!("{stem}.csv")), &results_csv(jobs)?)?;
        self.format.iter().try_for_each(|&format| {
            let path = folder.join(format!("{stem}.{}", format.extension()));
            write(&path, &plot(jobs, &self.options()?, format)?)
        })
    }
}
