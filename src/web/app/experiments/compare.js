// Several jobs in one figure and one table.

/** @import { Context } from '../core/router.js' */
/** @import { Job, StoredGraph } from '../core/types.js' */
import { h } from '../core/dom.js';
import { button } from '../ui/actions.js';
import { card, page } from '../ui/page.js';
import { Plot } from './plot.js';
import { poll } from './poll.js';
import { isActive, jobFacts, jobTitle } from './request.js';
import { resultsTable, shownRows } from './results.js';

/** The server draws no more in one figure. */
export const MOST_JOBS = 8;

/** @param {Context} context */
export async function compareView(context) {
  const { api, query } = context;
  const ids = [...new Set(query.get('jobs')?.match(/[\w-]+/g))];
  if (ids.length < 2 || ids.length > MOST_JOBS) {
    return page(
      { title: 'Compare jobs', back: ['Experiments', '#/experiments'], narrow: true },
      h('p', {}, `Tick from 2 to ${MOST_JOBS} of your past jobs, then choose “Compare”.`),
    );
  }
  /** @type {Job[]} */
  let jobs = [];
  const [plot, results] = [new Plot(context, ids), resultsTable({ jobs: true })];
  const refresh = async () => {
    jobs = await Promise.all(ids.map((id) => api.get(`/v1/jobs/${id}`)));
    plot.follow(jobs);
    const rows = jobs.flatMap((job, place) => shownRows(job).map((row) => ({ ...row, place })));
    results.show(rows.sort((a, b) => a.budget - b.budget));
  };
  await refresh();
  /** @type {StoredGraph[]} */
  const graphs = await api.all('/v1/graphs');
  const trouble = h('div', { class: 'outcome' });
  void poll(context, () => jobs.some(isActive), refresh, trouble);
  const table = () => api.download(`/v1/jobs/${ids[0]}/results.csv`, { with: ids.slice(1).join() });
  const entry = (/** @type {Job} */ job) =>
    h(
      'li',
      {},
      h('a', { href: `#/experiments/${job.id}` }, jobTitle(job)),
      h('div', { class: 'small' }, jobFacts(job, graphs)),
    );
  return page(
    {
      title: `${ids.length} jobs compared`,
      back: ['Experiments', '#/experiments'],
      tools: button('Download CSV', table),
    },
    card('Jobs', h('ol', { class: 'compared' }, jobs.map(entry))),
    trouble,
    plot.element,
    card('Results', h('div', { class: 'long' }, results.element)),
  );
}
