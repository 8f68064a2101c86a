//! Monte Carlo experiments: sweeps over settings, and plans that search for a budget.
//!
//! A [`Batch`] is cut into rounds and a round into ranges of trials. Each range gives integer
//! [`Tallies`], which merge in any order, and [`report`] turns them into results.

mod batch;
mod lists;
mod plan;
mod plot;
mod presets;
mod report;
mod round;
mod spec;
mod table;
mod tallies;

pub use batch::Batch;
pub use lists::{Budgets, RepetitionChoices, Truthfulnesses};
pub use plan::{BudgetInterval, PlanReport, PlanRow, PlanStatus};
pub use plot::{PlotAxis, PlotOptions, PlotScale, PlotTheme, plot_svg};
pub use presets::{Preset, presets};
pub use report::{Progress, Report, ResultRow, report};
pub use round::Round;
pub use spec::{JobSpec, JobStrategy, PlanSpec, Work};
pub use table::{describe_strategy, describe_truthfulness, results_csv};
pub use tallies::{Tallies, wilson_interval};
