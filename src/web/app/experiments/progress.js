// A job's progress bar, with the time left.

/** @import { Job } from '../core/types.js' */
import { fill, h } from '../core/dom.js';
import { duration, number } from '../core/words.js';
import { statusBadge } from './request.js';

/** The pace is measured over this much of the recent past. */
const WINDOW_MS = 30_000;

export class Progress {
  #bar = h('progress', { 'aria-label': 'Trials played' });
  #text = h('div', { class: 'row' });
  element = h('div', { class: 'progress' }, this.#text, this.#bar);
  /** @type {{time: number, done: number}[]} Moments at which the count of trials rose. */
  #rises = [];

  /** @param {Job} job */
  show(job) {
    const { done, total } = job.progress;
    this.#note(done);
    this.#bar.max = Math.max(1, total);
    this.#bar.value = done;
    const about = job.kind === 'plan' && job.status !== 'succeeded' ? 'about ' : '';
    fill(
      this.#text,
      statusBadge(job),
      h('span', {}, `${number(done)} of ${about}${number(total)} trials`),
      h('span', { class: 'small' }, this.#timing(job)),
    );
  }

  /** @param {number} done */
  #note(done) {
    const time = performance.now();
    if (done > (this.#rises.at(-1)?.done ?? 0)) this.#rises.push({ time, done });
    while (this.#rises.length > 2 && this.#rises[0].time < time - WINDOW_MS) this.#rises.shift();
  }

  /** @param {Job} job */
  #timing({ status, progress, started_at, finished_at }) {
    if (status === 'queued') return 'waiting for a worker';
    if (started_at && finished_at)
      return `ran for ${duration((Date.parse(finished_at) - Date.parse(started_at)) / 1000)}`;
    if (status !== 'running') return '';
    const [first, last] = [this.#rises[0], this.#rises.at(-1)];
    if (!last) return 'estimating the time left';
    // Until this page has seen the count rise, the job's own pace since its start stands in.
    const msPerTrial =
      last === first
        ? Math.max(0, Date.now() - Date.parse(String(started_at))) / last.done
        : (last.time - first.time) / (last.done - first.done);
    return `about ${duration(((progress.total - progress.done) * msPerTrial) / 1000)} left`;
  }
}
