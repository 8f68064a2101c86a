//! What can be made of jobs' results: paired differences, tables and figures.

use serde::Deserialize;
use utoipa::IntoParams;
use uuid::Uuid;
use whotold_core::error::{Error, Result, quoted};
use whotold_experiment::{
    MOST_JOBS, PlayedGame, PlotFormat, PlotOptions, Report, ResultRow, Results, Work,
};

use crate::graphs::stored_id;
use crate::records::JobRecord;
use crate::store::kept_games;
use crate::{Caller, Service};

/// The row that a job's other rows are compared with.
#[derive(Clone, Copy, Default, Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct BaselineQuery {
    /// A `row` of the results. Each other row then has its paired `difference` from that one.
    pub baseline: Option<u64>,
}

/// What a table of results holds besides a job's own rows.
#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct TableQuery {
    /// A `row` of the results. Each other row of that job then has its paired difference from it.
    pub baseline: Option<u64>,
    /// The ids of up to 7 other jobs whose rows follow, with commas between them.
    pub with: Option<String>,
}

/// A job's kept games, by trial and then by row, and the rows that they count towards.
pub struct Trials {
    /// The job's results.
    pub rows: Vec<ResultRow>,
    /// One for each row on each kept trial.
    pub games: Vec<PlayedGame>,
    /// How many trials are kept, if the job has more than that.
    pub only_first: Option<u64>,
}

impl Service {
    /// The results so far of a job, and of those that it is compared with, as CSV.
    pub async fn job_csv(&self, caller: &Caller, id: Uuid, query: TableQuery) -> Result<Vec<u8>> {
        let jobs = self.results(caller, id, query.with.as_deref(), query.baseline).await?;
        self.compute(move |_| whotold_experiment::results_csv(&jobs)).await
    }

    /// The detection rates so far of a job, and of those that it is compared with, as a figure.
    pub async fn job_plot(
        &self,
        caller: &Caller,
        id: Uuid,
        options: PlotOptions,
        format: PlotFormat,
    ) -> Result<Vec<u8>> {
        let jobs = self.results(caller, id, options.with.as_deref(), None).await?;
        let draw = move |_: &_| whotold_experiment::plot(&jobs, &options, format);
        self.compute_sized(format == PlotFormat::Png, draw).await
    }

    /// The single games that a job has kept so far.
    pub async fn job_trials(&self, caller: &Caller, id: Uuid) -> Result<Trials> {
        let job = self.own_job(caller, id).await?;
        let (chunks, kept) = (self.kept_chunks(&job).await?, job.state.kept_trials);
        self.compute(move |_| {
            let mut games = kept_games::decode(&chunks)?;
            games.sort_unstable_by_key(|game| (game.trial, game.row));
            let only_first = (kept < job.work.trials()).then_some(kept);
            Ok(Trials { rows: job.report().results, games, only_first })
        })
        .await
    }

    /// A job's report, with each row's difference from the `baseline` row.
    pub(crate) async fn compared(&self, job: &JobRecord, baseline: u64) -> Result<Report> {
        job.work.check_row(baseline)?;
        let (chunks, mut report) = (self.kept_chunks(job).await?, job.quick_report());
        self.compute(move |_| {
            report.compare_with(baseline, &kept_games::decode(&chunks)?);
            Ok(report)
        })
        .await
    }

    async fn kept_chunks(&self, job: &JobRecord) -> Result<Vec<Vec<u8>>> {
        let cause = match job.work {
            _ if job.state.kept_trials > 0 => return self.store.kept_games(job.head.id).await,
            Work::Plan(_) => "a plan keeps none; run a job with its seed and the budgets you want",
            Work::Sweep(_) => {
                "this job kept none, because it is from release 0.1 or has more rows than \
                 limits.kept_games; run it again"
            }
        };
        Err(Error::invalid(format!("this needs the single trials, and {cause}")))
    }

    async fn results(
        &self,
        caller: &Caller,
        first: Uuid,
        with: Option<&str>,
        mut baseline: Option<u64>,
    ) -> Result<Vec<Results>> {
        let mut jobs = Vec::new();
        for id in job_ids(first, with.unwrap_or_default())? {
            let job = self.own_job(caller, id).await?;
            let report = match baseline.take() {
                Some(baseline) => self.compared(&job, baseline).await?,
                None => job.quick_report(),
            };
            let graph_name = match job.state.graph_name {
                Some(name) => Some(name),
                None => self.graph_name(caller, &job.work).await,
            };
            jobs.push(Results { work: job.work, report, graph_name });
        }
        Ok(jobs)
    }

    /// The name of the work's graph, if that is stored and the caller can still see it.
    pub(crate) async fn graph_name(&self, caller: &Caller, work: &Work) -> Option<String> {
        Some(self.graph(caller, stored_id(work.graph())?).await.ok()?.name)
    }
}

/// The `first` job, and the others of a list, each once.
fn job_ids(first: Uuid, list: &str) -> Result<Vec<Uuid>> {
    let mut ids = vec![first];
    for text in list.split(',').map(str::trim).filter(|text| !text.is_empty()) {
        let id = Uuid::try_parse(text).map_err(|_| {
            Error::invalid(format!("with lists {}, which is not a job's id", quoted(text)))
        })?;
        if !ids.contains(&id) {
            ids.push(id);
        }
        if ids.len() > MOST_JOBS {
            let most = MOST_JOBS - 1;
            return Err(Error::invalid(format!("with lists too many jobs; the limit is {most}")));
        }
    }
    Ok(ids)
}
