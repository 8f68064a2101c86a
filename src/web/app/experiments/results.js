// The tables of a job's results.

/** @import { PlanRow, ResultRow, Truthfulness } from '../core/types.js' */
import { h } from '../core/dom.js';
import { number, percent, range, strategyName, truthName } from '../core/words.js';
import { bar } from '../ui/page.js';
import { Table } from '../ui/table.js';

/** @param {Truthfulness} truth */
function truthCell(truth) {
  return typeof truth === 'number' ? truth : truthName(truth);
}

/** @returns {Table<ResultRow>} */
export function resultsTable() {
  return new Table(
    'Results',
    [
      { title: 'Strategy', class: 'unbroken', cell: (row) => strategyName(row.strategy) },
      { title: 'Budget', class: 'figure', cell: (row) => number(row.budget) },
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
      { title: 'p', class: 'figure', cell: (row) => truthCell(row.identity_truth) },
      { title: 'q', class: 'figure', cell: (row) => truthCell(row.direction_truth) },
      { title: 'r', class: 'figure', cell: (row) => row.repetitions_used ?? '–' },
      { title: 'Trials', class: 'figure', cell: (row) => number(row.trials) },
      { title: 'Mean spent', class: 'figure', cell: (row) => row.mean_spent.toFixed(1) },
      { title: 'Mean hops off', class: 'figure', cell: (row) => row.mean_distance.toFixed(2) },
    ],
    'No results yet. They appear here as trials end.',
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
