// The experiments page: a form for a new job, and the past ones.

/** @import { Api } from '../core/api.js' */
/** @import { Context } from '../core/router.js' */
/** @import { Job, JobSummary, Preset, StoredGraph } from '../core/types.js' */
import { fill, h } from '../core/dom.js';
import { go, remember } from '../core/router.js';
import { graphName, when } from '../core/words.js';
import { button, deleteButton } from '../ui/actions.js';
import { field } from '../ui/fields.js';
import { card, page } from '../ui/page.js';
import { Table, deleteRow, listing } from '../ui/table.js';
import { MOST_JOBS } from './compare.js';
import { jobForm } from './form.js';
import { jobTitle, requestOf, statusBadge } from './request.js';

/** @typedef {Preset & {kind: Job['kind']}} Start */

const COMMON = {
  graph: { kind: 'regular_tree', degree: 3 },
  infected: 400,
  answer_mode: 'independent',
  trials: 1000,
  identity_truth: 1,
  direction_truth: 0.6,
};

/** @type {Start[]} */
const OWN_STARTS = [
  {
    name: 'sweep',
    kind: 'sweep',
    group: 'Your own',
    title: 'A sweep: how often is the source found?',
    needs_graph: false,
    job: {
      ...COMMON,
      budget: [2, 5, 10, 20, 50],
      strategies: [{ name: 'center' }, { name: 'id_q' }, { name: 'adaptive' }],
    },
  },
  {
    name: 'plan',
    kind: 'plan',
    group: 'Your own',
    title: 'A budget plan: how many questions are enough?',
    needs_graph: false,
    job: {
      ...COMMON,
      target: 0.95,
      max_budget: 2000,
      strategies: [{ name: 'sb_mle' }, { name: 'id_q' }, { name: 'adaptive' }],
    },
  },
];

/** @param {Context} context */
export async function experimentsView({ api, query }) {
  const copied = query.get('copy');
  /** @type {[Preset[], StoredGraph[], Job | null]} */
  const [presets, graphs, original] = await Promise.all([
    api.all('/v1/presets'),
    api.all('/v1/graphs'),
    copied ? api.get(`/v1/jobs/${encodeURIComponent(copied)}`) : null,
  ]);
  /** @type {Start[]} */
  const starts = [
    ...(original ? [copyOf(original)] : []),
    ...OWN_STARTS,
    ...presets.map((preset) => ({
      ...preset,
      kind: /** @type {const} */ ('sweep'),
      group: preset.group === 'paper' ? 'The paper’s figures' : 'Where its assumptions fail',
    })),
  ];
  const menu = startMenu(starts, query.get('preset'));
  const slot = h('div', { class: 'stack' });
  const showForm = () => {
    const { kind, job, needs_graph, citation } = starts[menu.selectedIndex];
    const source = citation && h('p', { class: 'small' }, `After ${citation}.`);
    fill(slot, source, jobForm(api, kind, job, graphs, needs_graph));
  };
  menu.addEventListener('change', () => {
    remember({ preset: menu.value });
    showForm();
  });
  showForm();
  return page(
    {
      title: 'Experiments',
      lead: 'Play thousands of simulated games, and measure how often each strategy finds the source.',
    },
    h(
      'div',
      { class: 'columns' },
      card('New experiment', field('Start from', menu), slot),
      card('Past jobs', await pastJobs(api, graphs)),
    ),
  );
}

/** @param {Job} job @returns {Start} */
function copyOf(job) {
  return {
    name: 'copy',
    kind: job.kind,
    group: 'A copy',
    title: jobTitle(job),
    needs_graph: false,
    job: requestOf(job),
  };
}

/** @param {Start[]} starts @param {string | null} chosen */
function startMenu(starts, chosen) {
  const option = (/** @type {Start} */ { name, title }) =>
    h('option', { value: name, selected: name === chosen }, title);
  return h(
    'select',
    {},
    [...new Set(starts.map(({ group }) => group))].map((label) =>
      h('optgroup', { label }, starts.filter(({ group }) => group === label).map(option)),
    ),
  );
}

/** @param {Api} api @param {StoredGraph[]} graphs */
async function pastJobs(api, graphs) {
  /** @type {Set<string>} */
  const ticked = new Set();
  const chosen = () =>
    table.rows
      .map(({ id }) => id)
      .filter((id) => ticked.has(id))
      .reverse();
  const compare = button('Compare', () => go(`#/compare?jobs=${chosen()}`), { disabled: true });
  const tick = (/** @type {JobSummary} */ job) =>
    h('input', {
      type: 'checkbox',
      checked: ticked.has(job.id),
      'aria-label': `Compare ${jobTitle(job)}`,
      onchange: () => {
        if (!ticked.delete(job.id)) ticked.add(job.id);
        compare.disabled = chosen().length < 2 || chosen().length > MOST_JOBS;
      },
    });
  /** @type {Table<JobSummary>} */
  const table = new Table(
    'Past jobs',
    [
      { title: '', cell: tick },
      {
        title: 'Job',
        class: 'name',
        cell: (job) => [
          h('a', { href: `#/experiments/${job.id}` }, jobTitle(job)),
          h('div', { class: 'small' }, graphName(job.graph, graphs), h('br'), when(job.created_at)),
        ],
      },
      { title: 'Status', cell: statusBadge },
      {
        title: '',
        class: 'figure',
        cell: (job) => deleteButton('this job', () => deleteRow(api, '/v1/jobs', table, job)),
      },
    ],
    'No jobs yet. Run the experiment as it stands for a first one.',
  );
  const list = await listing(api, '/v1/jobs', table);
  const help = h(
    'span',
    { class: 'small' },
    `Tick 2 to ${MOST_JOBS} jobs to see them in one figure.`,
  );
  return [list, table.rows.length > 1 && h('div', { class: 'row' }, compare, help)];
}
