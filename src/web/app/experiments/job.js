// A job's page, which polls it until it ends.

/** @import { Context } from '../core/router.js' */
/** @import { Job } from '../core/types.js' */
import { ApiError, isAbort, problemOf } from '../core/api.js';
import { announce, fill, h } from '../core/dom.js';
import { when } from '../core/words.js';
import { nameOfGraph } from '../core/graphs.js';
import { button } from '../ui/actions.js';
import { card, page, snippet } from '../ui/page.js';
import { failure, notice } from '../ui/states.js';
import { Plot } from './plot.js';
import { Progress } from './progress.js';
import { curlCommand, isActive, jobTitle, requestOf } from './request.js';
import { planTable, resultsTable } from './results.js';

const POLL_MS = 600;
const RETRY_MS = 3000;

/** @param {Context} context */
export async function jobView(context) {
  const {
    api,
    ids: [id],
  } = context;
  const path = `/v1/jobs/${id}`;
  /** @type {Job} */
  let job = await api.get(path);
  const [progress, plot, results, plans] = [
    new Progress(),
    new Plot(context, path),
    resultsTable(),
    planTable(),
  ];
  const [notes, trouble] = [h('div', { class: 'outcome stack' }), h('div', { class: 'outcome' })];
  const cancel = button('Cancel', async () => show(await api.send('POST', `${path}/cancel`)));
  const show = (/** @type {Job} */ latest) => {
    // A poll that was under way must not revive a job that has just been cancelled.
    if (!isActive(job) && isActive(latest)) return;
    if (latest.status !== job.status) announce(`The job’s status is ${latest.status}.`);
    job = latest;
    cancel.hidden = !isActive(job);
    progress.show(job);
    plot.follow(job);
    results.show(job.results);
    plans.show(job.plan?.strategies ?? []);
    fill(
      notes,
      job.error && failure(new ApiError(job.error)),
      job.warnings.map((warning) => notice(warning)),
    );
  };
  const graph = await nameOfGraph(api, job.graph);
  show(job);
  void poll(context, path, () => isActive(job), show, trouble);
  return page(
    {
      title: jobTitle(job),
      lead: `${graph} · ${job.infected} infected · seed ${job.seed} · ${when(job.created_at)}`,
      back: ['Experiments', '#/experiments'],
      tools: [
        button('Download CSV', () => api.download(`${path}/results.csv`)),
        button('Download SVG', () => plot.download(`plot-${id}.svg`)),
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
    card('Results', h('div', { class: 'long' }, results.element)),
    card('The same with curl', snippet(curlCommand(job.kind, requestOf(job)))),
  );
}

/**
 * Goes on through failures that may pass, such as a restart of the server.
 * @param {Context} context @param {string} path @param {() => boolean} goesOn
 * @param {(job: Job) => void} show @param {HTMLElement} trouble
 */
async function poll({ api, signal }, path, goesOn, show, trouble) {
  let wait = POLL_MS;
  while (goesOn() && !signal.aborted) {
    await new Promise((resolve) => setTimeout(resolve, wait));
    try {
      show(await api.get(path));
      fill(trouble);
      wait = POLL_MS;
    } catch (error) {
      if (isAbort(error)) return;
      const status = problemOf(error)?.status ?? 500;
      const mayPass = status === 429 || status >= 500;
      fill(trouble, failure(error, mayPass && h('p', {}, 'This page keeps trying.')));
      if (!mayPass) return;
      wait = RETRY_MS;
    }
  }
}
