// A job's page, which polls it until it ends.

/** @import { Context } from '../core/router.js' */
/** @import { Job, ResultRow, StoredGraph } from '../core/types.js' */
import { ApiError } from '../core/api.js';
import { announce, fill, h } from '../core/dom.js';
import { number, strategyName } from '../core/words.js';
import { attempt, button } from '../ui/actions.js';
import { field, fieldRow } from '../ui/fields.js';
import { card, page, snippet } from '../ui/page.js';
import { failure, notice } from '../ui/states.js';
import { Plot } from './plot.js';
import { poll } from './poll.js';
import { Progress } from './progress.js';
import { curlCommand, isActive, jobFacts, jobTitle, requestOf } from './request.js';
import { planTable, resultsTable, shownRows } from './results.js';

/** @param {Context} context */
export async function jobView(context) {
  const {
    api,
    ids: [id],
  } = context;
  const path = `/v1/jobs/${id}`;
  /** @type {Job} */
  let job = await api.get(path);
  const [progress, plot, plans] = [new Progress(), new Plot(context, [id]), planTable()];
  const [alone, paired] = [resultsTable(), resultsTable({ differences: true })];
  const [results, baseline] = [h('div', { class: 'long' }), h('select')];
  const chosen = () => ({ baseline: baseline.value });
  const refresh = async () => show(await api.get(path, chosen()));
  baseline.addEventListener('change', () => void attempt(baseline, refresh, trouble));
  const [notes, trouble] = [h('div', { class: 'outcome stack' }), h('div', { class: 'outcome' })];
  const cancel = button('Cancel', async () => show(await api.send('POST', `${path}/cancel`)));
  const show = (/** @type {Job} */ latest) => {
    // A poll that was under way must not revive a job that has just been cancelled.
    if (!isActive(job) && isActive(latest)) return;
    if (latest.status !== job.status) announce(`The job’s status is ${latest.status}.`);
    job = latest;
    cancel.hidden = !isActive(job);
    progress.show(job);
    plot.follow([job]);
    const [rows, table] = [shownRows(job), baseline.value ? paired : alone];
    if (baseline.length !== rows.length + 1) offerRows(baseline, rows);
    table.isCurrent = ({ row }) => String(row) === baseline.value;
    table.show(rows);
    if (!results.contains(table.element)) fill(results, table.element);
    plans.show(job.plan?.strategies ?? []);
    fill(
      notes,
      job.error && failure(new ApiError(job.error)),
      job.warnings.map((warning) => notice(warning)),
    );
  };
  /** @type {StoredGraph[]} */
  const graphs = await api.all('/v1/graphs');
  const isWhole = job.kept_trials === job.trials;
  const trials = isWhole
    ? 'Download the trials'
    : `Download the first ${number(job.kept_trials)} trials`;
  show(job);
  void poll(context, () => isActive(job), refresh, trouble);
  return page(
    {
      title: jobTitle(job),
      lead: jobFacts(job, graphs),
      back: ['Experiments', '#/experiments'],
      tools: [
        button('Download CSV', () => api.download(`${path}/results.csv`, chosen())),
        job.kept_trials > 0 && button(trials, () => api.download(`${path}/trials.csv`)),
        h('a', { class: 'button', href: `#/experiments?copy=${id}` }, 'Edit a copy'),
      ],
    },
    h(
      'section',
      { class: 'card row progress-card', 'aria-label': 'Progress' },
      progress.element,
      cancel,
    ),
    trouble,
    notes,
    job.plan &&
      card(`Budgets for ${Number((100 * job.plan.target).toFixed(4))}% detection`, plans.element),
    plot.element,
    card(
      'Results',
      job.kept_trials > 0 &&
        fieldRow(
          field(
            'Compare each row with',
            baseline,
            'On the same spreads, which is sharper than the intervals alone',
          ),
        ),
      results,
    ),
    card('The same with curl', snippet(curlCommand(job.kind, requestOf(job)))),
  );
}

/** @param {HTMLSelectElement} menu @param {ResultRow[]} rows */
function offerRows(menu, rows) {
  const option = (/** @type {ResultRow} */ { row, strategy, budget }) =>
    h(
      'option',
      { value: row, selected: String(row) === menu.value },
      `Row ${row}: ${strategyName(strategy)}, budget ${budget}`,
    );
  fill(menu, h('option', { value: '' }, 'No other row'), rows.map(option));
}
