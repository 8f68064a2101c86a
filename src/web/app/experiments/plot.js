// The server's figure of one job or several, fetched again whenever there are more results.

/** @import { Context } from '../core/router.js' */
/** @import { Job } from '../core/types.js' */
import { isAbort, withQuery } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { remember } from '../core/router.js';
import { onThemeChange, theme } from '../core/theme.js';
import { button } from '../ui/actions.js';
import { field, fieldRow, input, select } from '../ui/fields.js';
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

/** @type {[string, string][]} */
const SCALES = [
  ['', 'Automatic'],
  ['linear', 'Linear'],
  ['log', 'Logarithmic'],
];

/** @type {[string, string][]} */
const BANDS = [
  ['', 'Shown'],
  ['false', 'Hidden'],
];

/** A PNG to download has this many pixels for each of the figure's: 288 an inch, for print. */
const PRINT_DENSITY = 3;

export class Plot {
  #image = h('img', {
    alt: 'Detection rates with their 95% intervals. The results table has the same numbers.',
  });
  #frame = h('div', { class: 'plot' }, loading('Drawing…'));
  #done = 0;
  #shown = '';
  #isFetching = false;

  /** @param {Context} context @param {string[]} ids The jobs'. */
  constructor({ api, query, signal }, [id, ...others]) {
    this.api = api;
    this.path = `/v1/jobs/${id}/plot`;
    this.others = others.join(',');
    const size = { inputmode: 'numeric', placeholder: 'automatic' };
    this.controls = {
      x: select(AXES, query.get('x')),
      scale: select(SCALES, query.get('scale')),
      bands: select(BANDS, query.get('bands')),
      title: input(query.get('title'), { placeholder: 'automatic' }),
      width: input(query.get('width'), size),
      height: input(query.get('height'), size),
    };
    const { x, scale, bands, title, width, height } = this.controls;
    const controls = h(
      'div',
      { class: 'stack' },
      fieldRow(field('Along the x axis', x), field('Scale', scale), field('95% intervals', bands)),
      fieldRow(
        field('Title', title, 'A space leaves it out'),
        field('Width in pixels', width),
        field('Height in pixels', height),
      ),
    );
    controls.addEventListener('change', () => {
      remember(this.#choices());
      void this.#refresh();
    });
    const downloads = ['svg', 'png', 'pdf'].map((format) =>
      button(`Download ${format.toUpperCase()}`, () => this.#download(id, format)),
    );
    this.element = h(
      'section',
      { class: 'card stack', 'aria-label': 'Curves' },
      this.#frame,
      controls,
      h('div', { class: 'row' }, downloads),
    );
    const sizes = new ResizeObserver(() => void this.#refresh());
    sizes.observe(this.#frame);
    onThemeChange(() => void this.#refresh(), signal);
    signal.addEventListener('abort', () => {
      sizes.disconnect();
      URL.revokeObjectURL(this.#image.src);
    });
  }

  /** @param {Job[]} jobs */
  follow(jobs) {
    this.#done = jobs.reduce((sum, job) => sum + job.progress.done, 0);
    void this.#refresh();
  }

  /** In the light theme, and by default at the server's size. @param {string} id @param {string} format */
  #download(id, format) {
    const density = format === 'png' ? PRINT_DENSITY : null;
    const query = { ...this.#choices(), with: this.others, density };
    return this.api.download(`${this.path}.${format}`, query, `plot-${id}.${format}`);
  }

  #choices() {
    return Object.fromEntries(
      Object.entries(this.controls).map(([name, box]) => [name, box.value]),
    );
  }

  async #refresh() {
    const [room, choices] = [this.#frame.clientWidth, this.#choices()];
    const width = choices.width || Math.max(280, Math.min(1200, Math.floor(room / 10) * 10));
    const query = { ...choices, with: this.others, theme: theme(), width };
    const url = withQuery(`${this.path}.svg`, query);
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
