//! `whotold run`.

use std::path::{Path, PathBuf};

use whotold_core::error::{Error, Result, quoted};
use whotold_core::limits::Limits;
use whotold_experiment::{
    Batch, PlotAxis, PlotOptions, PlotScale, PlotTheme, Preset, Work, presets,
};
use whotold_formats::ImportOptions;

use super::execute::Options;
use super::files::{Document, create_folder, load_graph, write_results};
use super::print;

#[derive(clap::Args)]
pub struct Run {
    /// A job's specification in TOML or JSON, with the fields of POST /v1/jobs
    #[arg(value_name = "EXPERIMENT", required_unless_present = "paper", conflicts_with = "paper")]
    file: Option<PathBuf>,
    /// A graph file, a family such as erdos_renyi, or JSON, in place of the specification's
    #[arg(long, conflicts_with = "paper")]
    graph: Option<String>,
    /// Make every results figure of the paper
    #[arg(long)]
    paper: bool,
    /// With --paper: SNAP's facebook_combined.txt. Without it, that figure is left out
    #[arg(long, value_name = "FILE", conflicts_with = "file")]
    facebook: Option<PathBuf>,
    /// With --paper: make only these figures
    #[arg(long, value_name = "FIGURE", value_delimiter = ',', conflicts_with = "file")]
    only: Vec<String>,
    /// The folder for the CSV and SVG files
    #[arg(long, short, value_name = "FOLDER", default_value = "results")]
    out: PathBuf,
    /// The setting on the plot's x axis [default: the one with the most values]
    #[arg(long)]
    x: Option<PlotAxis>,
    /// The scale of the plot's x axis
    #[arg(long)]
    scale: Option<PlotScale>,
    /// The plot's colours
    #[arg(long, default_value = "light")]
    theme: PlotTheme,
    #[command(flatten)]
    options: Options,
}

impl Run {
    pub fn execute(self) -> Result<()> {
        let limits = Limits::default();
        let batches = match &self.file {
            Some(file) => vec![self.experiment(file, &limits)?],
            None => self.figures(&limits)?,
        };
        create_folder(&self.out)?;
        let plot =
            PlotOptions { x: self.x, scale: self.scale, theme: self.theme, ..Default::default() };
        for (stem, batch) in batches {
            let report = self.options.play(&batch, &stem)?;
            print::outcome(batch.work(), &report, self.options.json)?;
            write_results(&self.out, &stem, batch.work(), &report, &plot)?;
        }
        Ok(())
    }

    fn experiment(&self, file: &Path, limits: &Limits) -> Result<(String, Batch)> {
        let mut document = Document::read(file, limits)?;
        document.set("trials", self.options.trials);
        document.set("seed", self.options.seed);
        if let Some(graph) = &self.graph {
            document.set_graph(graph)?;
        }
        let (work, network) = document.resolve(Work::Sweep, limits)?;
        let stem = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Ok((stem, Batch::new(work, network, limits)?))
    }

    fn figures(&self, limits: &Limits) -> Result<Vec<(String, Batch)>> {
        let mut batches = Vec::new();
        for Preset { name, needs_graph, mut job, .. } in self.chosen_presets()? {
            let network = match &self.facebook {
                _ if !needs_graph => job.graph.network(limits)?,
                Some(path) => load_graph(path, ImportOptions::default(), limits)?,
                None if self.only.is_empty() => {
                    eprintln!("Leaving out {name}: give its graph with --facebook FILE.");
                    continue;
                }
                None => return Err(Error::invalid(format!("{name} needs --facebook FILE"))),
            };
            job.trials = self.options.trials.unwrap_or(job.trials);
            job.seed = self.options.seed.or(job.seed);
            batches.push((name, Batch::new(Work::Sweep(job), network, limits)?));
        }
        Ok(batches)
    }

    fn chosen_presets(&self) -> Result<Vec<Preset>> {
        let mut presets = presets();
        let names: Vec<_> = presets.iter().map(|preset| preset.name.as_str()).collect();
        if let Some(unknown) = self.only.iter().find(|name| !names.contains(&name.as_str())) {
            let (unknown, names) = (quoted(unknown), names.join(", "));
            return Err(Error::invalid(format!("--only is {unknown}; the figures are {names}")));
        }
        presets.retain(|preset| self.only.is_empty() || self.only.contains(&preset.name));
        Ok(presets)
    }
}
