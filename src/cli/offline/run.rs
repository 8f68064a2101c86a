//! `whotold run`.

use std::path::{Path, PathBuf};

use whotold_core::error::{Error, Result, quoted};
use whotold_core::limits::Limits;
use whotold_experiment::{
    Batch, MOST_JOBS, Preset, PresetGroup, Results, Work, presets, trials_csv,
};
use whotold_formats::ImportOptions;

use super::execute::Options;
use super::files::{Document, create_folder, load_graph, write};
use super::output::FigureFlags;
use super::print;

/// The stem of the files that compare several jobs.
const COMPARISON: &str = "comparison";

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("work").required(true).multiple(true))]
pub struct Run {
    /// A job's specification in TOML or JSON, with the fields of POST /v1/jobs. Several are also
    /// compared in one table and figure
    #[arg(value_name = "EXPERIMENT", group = "work", num_args = 1..=MOST_JOBS)]
    files: Vec<PathBuf>,
    /// A graph file, a family such as erdos_renyi, or JSON, in place of the specification's
    #[arg(long, requires = "files")]
    graph: Option<String>,
    /// Make every results figure of the paper
    #[arg(long, group = "work", conflicts_with = "files")]
    paper: bool,
    /// Make the figures in which the paper's assumptions fail
    #[arg(long, group = "work", conflicts_with = "files")]
    robustness: bool,
    /// With --paper: SNAP's facebook_combined.txt. Without it, that figure is left out
    #[arg(long, value_name = "FILE", conflicts_with = "files")]
    facebook: Option<PathBuf>,
    /// With --paper or --robustness: make only these figures
    #[arg(long, value_name = "FIGURE", value_delimiter = ',', conflicts_with = "files")]
    only: Vec<String>,
    /// The folder for the tables and figures
    #[arg(long, short, value_name = "FOLDER", default_value = "results")]
    out: PathBuf,
    /// Give each row its paired difference from the row with this number, from 0
    #[arg(long, value_name = "ROW")]
    baseline: Option<u64>,
    /// Also write NAME-trials.csv, with one line for each game
    #[arg(long)]
    each_trial: bool,
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    figure: FigureFlags,
}

/// A checked job, with the stem of its files and the name of its graph's file.
struct Ready {
    stem: String,
    batch: Batch,
    graph_name: Option<String>,
}

impl Run {
    pub fn execute(self) -> Result<()> {
        let limits = Limits::default();
        self.figure.options()?;
        let jobs = match self.files.is_empty() {
            true => self.figures(&limits)?,
            false => self.experiments(&limits)?,
        };
        for job in &jobs {
            self.baseline.map_or(Ok(()), |row| job.batch.work().check_row(row))?;
        }
        create_folder(&self.out)?;
        let played = jobs.into_iter().map(|job| self.play(job, &limits));
        let results = played.collect::<Result<Vec<_>>>()?;
        match self.files.len() {
            0 | 1 => Ok(()),
            _ => self.figure.write(&self.out, COMPARISON, &results),
        }
    }

    fn play(&self, Ready { stem, batch, graph_name }: Ready, limits: &Limits) -> Result<Results> {
        let (work, mut kept) = (batch.work().clone(), 0);
        if self.each_trial || self.baseline.is_some() {
            kept = work.trials_to_keep(limits.kept_games);
            if kept < work.trials() {
                eprintln!("warning: {stem}: single games are kept for the first {kept} trials");
            }
        }
        let (mut report, games) = self.options.play(&batch, &stem, kept)?;
        self.baseline.inspect(|&row| report.compare_with(row, &games));
        print::outcome(&work, &report, self.options.json)?;
        if self.each_trial {
            let mut table = Vec::new();
            trials_csv(&report.results, &games, &mut table)?;
            write(&self.out.join(format!("{stem}-trials.csv")), &table)?;
        }
        let results = Results { work, report, graph_name };
        self.figure.write(&self.out, &stem, std::slice::from_ref(&results)).map(|()| results)
    }

    fn experiments(&self, limits: &Limits) -> Result<Vec<Ready>> {
        let mut jobs: Vec<Ready> = Vec::new();
        for file in &self.files {
            let job = self.experiment(file, limits)?;
            let is_taken = self.files.len() > 1 && job.stem == COMPARISON;
            if is_taken || jobs.iter().any(|other| other.stem == job.stem) {
                let detail = format!("its results would replace others in {}.csv", job.stem);
                return Err(Error::invalid(detail + "; rename the file").at(file.display()));
            }
            jobs.push(job);
        }
        Ok(jobs)
    }

    fn experiment(&self, file: &Path, limits: &Limits) -> Result<Ready> {
        let mut document = Document::read(file, limits)?;
        document.set("trials", self.options.trials);
        document.set("seed", self.options.seed);
        if let Some(graph) = &self.graph {
            document.set_graph(graph)?;
        }
        let (batch, graph_name) = document.resolve(Work::Sweep, limits)?;
        let stem = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Ready { stem, batch, graph_name })
    }

    fn figures(&self, limits: &Limits) -> Result<Vec<Ready>> {
        let mut jobs = Vec::new();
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
            let file = self.facebook.as_deref().filter(|_| needs_graph).and_then(Path::file_name);
            let graph_name = file.map(|name| name.to_string_lossy().into_owned());
            let batch = Batch::new(Work::Sweep(job), network, limits)?;
            jobs.push(Ready { stem: name, batch, graph_name });
        }
        Ok(jobs)
    }

    fn chosen_presets(&self) -> Result<Vec<Preset>> {
        let mut presets = presets();
        presets.retain(|preset| match preset.group {
            PresetGroup::Paper => self.paper,
            PresetGroup::Robustness => self.robustness,
        });
        let names: Vec<_> = presets.iter().map(|preset| preset.name.as_str()).collect();
        if let Some(unknown) = self.only.iter().find(|name| !names.contains(&name.as_str())) {
            let (unknown, names) = (quoted(unknown), names.join(", "));
            return Err(Error::invalid(format!("--only is {unknown}; the figures are {names}")));
        }
        presets.retain(|preset| self.only.is_empty() || self.only.contains(&preset.name));
        Ok(presets)
    }
}
