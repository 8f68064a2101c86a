// The server's plot of a job, fetched again whenever there are more results.

/** @import { Context } from '../core/router.js' */
/** @import { Job } from '../core/types.js' */
import { isAbort, withQuery } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { remember } from '../core/router.js';
import { onThemeChange, theme } from '../core/theme.js';
import { field, fieldRow, select } from '../ui/fields.js';
import { failure, loading } from '../ui/states.js';

/** @type {[string, string][]} */
const AXES = [
  ['', 'Automatic'],
  ['budget', 'Budget'],
  ['identity_truth', 'Identity truth p'],
  ['direction_truth', 'Direction truth q'],
  ['repetitions', 'Repetitions'],
  ['strategy', 'Strategy'],
];

export class Plot {
  #image = h('img', {
    alt: 'Detection rates with their 95% bands. The results table has the same numbers.',
  });
  #frame = h(
    'div',
    { class: 'scroller plot', tabindex: 0, role: 'group', 'aria-label': 'Plot' },
    loading('Drawing…'),
  );
  #done = 0;
  #shown = '';
  #isFetching = false;

  /** @param {Context} context @param {string} path The job's. */
  constructor({ api, query, signal }, path) {
    this.api = api;
    this.path = `${path}/plot.svg`;
    this.axis = select(AXES, query.get('x'));
    this.scale = select(
      [
        ['', 'Automatic'],
        ['linear', 'Linear'],
        ['log', 'Logarithmic'],
      ],
      query.get('scale'),
    );
    const controls = fieldRow(field('Along the x axis', this.axis), field('Scale', this.scale));
    controls.addEventListener('change', () => {
      remember(this.#choices());
      void this.#refresh();
    });
    this.element = h(
      'section',
      { class: 'card stack', 'aria-label': 'Curves' },
      this.#frame,
      h('p', { class: 'small phone-only' }, 'Scroll sideways for the legend.'),
      controls,
    );
    const sizes = new ResizeObserver(() => void this.#refresh());
    sizes.observe(this.#frame);
    onThemeChange(() => void this.#refresh(), signal);
    signal.addEventListener('abort', () => {
      sizes.disconnect();
      URL.revokeObjectURL(this.#image.src);
    });
  }

  /** @param {Job} job */
  follow(job) {
    this.#done = job.progress.done;
    void this.#refresh();
  }

  /** At the server's size and in its light theme, as for print. @param {string} name */
  download(name) {
    return this.api.download(this.path, this.#choices(), name);
  }

  #choices() {
    return { x: this.axis.value, scale: this.scale.value };
  }

  async #refresh() {
    const room = this.#frame.clientWidth;
    const width = Math.max(700, Math.min(1200, Math.floor(room / 50) * 50));
    const url = withQuery(this.path, { ...this.#choices(), theme: theme(), width, height: 480 });
    const wanted = `${url} ${this.#done}`;
    if (room === 0 || this.#isFetching || wanted === this.#shown) return;
    this.#isFetching = true;
    this.#shown = wanted;
    try {
      const old = this.#image.src;
      this.#image.src = URL.createObjectURL(await this.api.blob(url));
      await this.#image.decode();
      URL.revokeObjectURL(old);
      if (!this.#image.isConnected) fill(this.#frame, this.#image);
    } catch (error) {
      if (isAbort(error)) return;
      fill(this.#frame, failure(error));
    }
    this.#isFetching = false;
    await this.#refresh();
  }
}
