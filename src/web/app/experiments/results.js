// The tables of a job's results.

/** @import { Children } from '../core/dom.js' */
/** @import { Job, PlanRow, ResultRow, Truthfulness } from '../core/types.js' */
/** @import { Column } from '../ui/table.js' */
import { h } from '../core/dom.js';
import { number, percent, range, strategyName, truthName } from '../core/words.js';
import { bar, difference } from '../ui/page.js';
import { Table } from '../ui/table.js';

/** @typedef {ResultRow & {place?: number}} Row `place` is that of its job in a comparison. */

/** @param {Truthfulness} truth */
function truthCell(truth) {
  return typeof truth === 'number' ? truth : truthName(truth);
}

/** `center` uses none of the settings, so its first row stands for all. @param {Job} job */
export function shownRows({ results }) {
  const name = (/** @type {number} */ index) => JSON.stringify(results[index]?.strategy);
  return results.filter((row, index) => !isCenter(row) || name(index) !== name(index - 1));
}

/** @param {ResultRow} row */
function isCenter({ strategy }) {
  return strategy.name === 'center';
}

/** @param {string} title @param {(row: Row) => Children} cell @returns {Column<Row>} */
function setting(title, cell) {
  return { title, class: 'figure', cell: (row) => (isCenter(row) ? '–' : cell(row)) };
}

/** With a column for each row's job, or for its difference from a chosen row. */
export function resultsTable({ jobs = false, differences = false } = {}) {
  /** @type {(Column<Row> | false)[]} */
  const columns = [
    jobs
      ? { title: 'Job', class: 'small', cell: (row) => Number(row.place) + 1 }
      : { title: 'Row', class: 'small', cell: (row) => row.row },
    { title: 'Strategy', class: 'strategy-name', cell: (row) => strategyName(row.strategy) },
    setting('Budget', (row) => number(row.budget)),
    {
      title: 'Detected',
      class: 'chance',
      cell: (row) =>
        h(
          'div',
          { class: 'measure' },
          h('span', {}, percent(row.detection_rate)),
          bar(row.detection_rate),
        ),
    },
    { title: '95% interval', class: 'figure', cell: (row) => range(row.ci95) },
    differences && {
      title: 'Difference in points',
      class: 'figure',
      cell: ({ difference: paired }) =>
        paired ? difference(paired.detection_rate, paired.ci95, 1) : '–',
    },
    {
      title: 'Top 5',
      class: 'figure',
      cell: (row) => (row.top5_rate === null ? '–' : percent(row.top5_rate)),
    },
    { title: 'Mean rank', class: 'figure', cell: (row) => row.mean_rank?.toFixed(1) ?? '–' },
    setting('p', (row) => truthCell(row.identity_truth)),
    setting('q', (row) => truthCell(row.direction_truth)),
    { title: 'r', class: 'figure', cell: (row) => row.repetitions_used ?? '–' },
    { title: 'Trials', class: 'figure', cell: (row) => number(row.trials) },
    { title: 'Mean spent', class: 'figure', cell: (row) => row.mean_spent.toFixed(1) },
    { title: 'Mean hops off', class: 'figure', cell: (row) => row.mean_distance.toFixed(2) },
  ];
  const whenEmpty = 'No results yet. They appear here as trials end.';
  return new Table(
    'Results',
    columns.filter((column) => column !== false),
    whenEmpty,
    100,
  );
}

/** @returns {Table<PlanRow>} */
export function planTable() {
  return new Table('Budgets', [
    { title: 'Strategy', class: 'unbroken', cell: (row) => strategyName(row.strategy) },
    {
      title: 'Budget',
      class: 'figure',
      cell: (row) => h('strong', {}, row.budget === null ? '–' : number(row.budget)),
    },
    { title: '95% interval', class: 'figure', cell: (row) => budgetRange(row.budget_ci95) },
    {
      title: 'The paper’s theorem',
      class: 'figure',
      cell: (row) => (row.theorem_budget === null ? '–' : number(row.theorem_budget)),
    },
    { title: 'Finding', class: 'prose', cell: (row) => row.summary },
  ]);
}

/** @param {PlanRow['budget_ci95']} interval */
function budgetRange(interval) {
  if (!interval) return '–';
  return interval.high === null
    ? `${number(interval.low)} or more`
    : `${number(interval.low)}–${number(interval.high)}`;
}
