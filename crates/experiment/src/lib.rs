//! Monte Carlo experiments: sweeps over settings, and plans that search for a budget.
//!
//! A [`Batch`] is cut into rounds and a round into ranges of trials. Each range gives integer
//! [`Tallies`], which merge in any order, and [`report`] turns them into results.

mod batch;
mod forecast;
mod games;
mod lists;
mod plan;
mod plot;
mod presets;
mod report;
mod round;
mod spec;
mod table;
mod tallies;
mod words;

pub use batch::Batch;
pub use games::{Difference, PlayedGame};
pub use lists::{Budgets, RepetitionChoices, Truthfulnesses};
pub use plan::{BudgetInterval, PlanReport, PlanRow, PlanStatus};
pub use plot::{MOST_JOBS, PlotAxis, PlotFormat, PlotOptions, PlotScale, PlotTheme, plot};
pub use presets::{Preset, PresetGroup, presets};
pub use report::{Progress, Report, ResultRow, Results, report};
pub use round::Round;
pub use spec::{JobSpec, JobStrategy, PlanSpec, Work};
pub use table::{results_csv, trials_csv};
pub use tallies::{Tallies, paired_interval, wilson_interval};
pub use words::{describe_strategy, describe_truthfulness};
