// Switches the drawing between the network, the tree of who told whom, and the timeline.

/** @import { Case } from './view.js' */
import { isAbort } from '../../core/api.js';
import { fill, h } from '../../core/dom.js';
import { currentQuery, remember } from '../../core/router.js';
import { failure, loading } from '../../ui/states.js';

/** By the name of the server's picture. The network is the canvas. */
const VIEWS = { '': 'Network', tree: 'Who told whom', timeline: 'Timeline' };
const WIDTHS = { least: 280, most: { tree: 680, timeline: 1000 } };
const ROWS = 300;

export class Pictures {
  #pane = h('div', {
    class: 'picture-pane',
    tabindex: 0,
    role: 'group',
    'aria-label': 'Picture',
    hidden: true,
  });
  /** @type {'' | 'tree' | 'timeline'} */
  #chosen = '';
  /** Pictures wait for the ranking, whose run they share. */
  #isReady = false;
  #drawn = '';

  /** @param {Case} view @param {AbortSignal} signal */
  constructor(view, signal) {
    const { bench } = view;
    this.view = view;
    this.api = bench.api.until(signal);
    this.buttons = Object.entries(VIEWS).map(([name, title]) =>
      h(
        'button',
        { type: 'button', value: name, 'data-key': title, onclick: () => this.#choose(name) },
        title,
      ),
    );
    fill(
      bench.tools,
      h('div', { class: 'segments', role: 'group', 'aria-label': 'View' }, this.buttons),
    );
    bench.frame.append(this.#pane);
    this.#pane.addEventListener('click', ({ target }) => {
      const id =
        target instanceof Element ? target.closest('[data-id]')?.getAttribute('data-id') : null;
      if (typeof id === 'string') bench.pick(id);
    });
    bench.addEventListener('select', () => this.#markSelected());
    const sizes = new ResizeObserver(() => void this.#draw());
    sizes.observe(bench.frame);
    signal.addEventListener('abort', () => sizes.disconnect());
    this.#choose(currentQuery().get('view') ?? '');
  }

  start() {
    this.#isReady = true;
    void this.#draw();
  }

  /** @param {string} name */
  #choose(name) {
    this.#chosen = name === 'tree' || name === 'timeline' ? name : '';
    this.buttons.forEach((button) => (button.ariaPressed = String(button.value === this.#chosen)));
    this.#pane.hidden = this.#chosen === '';
    this.view.bench.stage.classList.toggle('pictured', !this.#pane.hidden);
    remember({ view: this.#chosen });
    this.#drawn = '';
    fill(this.#pane, !this.#pane.hidden && loading('Drawing…'));
    void this.#draw();
  }

  async #draw() {
    const name = this.#chosen;
    if (!name || !this.#isReady) return;
    // In steps, so that a window that is being resized asks for few pictures.
    const room = 20 * Math.floor((this.#pane.clientWidth - 20) / 20);
    const width = Math.max(WIDTHS.least, Math.min(WIDTHS.most[name], room));
    const wanted = `${name} ${width}`;
    if (wanted === this.#drawn) return;
    this.#drawn = wanted;
    try {
      const file = await this.api.blob(`${this.view.bench.path}/${name}.svg`, {
        width,
        rows: ROWS,
        effort: this.view.effort,
      });
      // The server escapes every name, and the page's policy would run no script in any case.
      const picture = new DOMParser().parseFromString(await file.text(), 'image/svg+xml');
      if (wanted === this.#drawn) fill(this.#pane, picture.documentElement);
      this.#markSelected();
    } catch (error) {
      if (!isAbort(error) && wanted === this.#drawn) fill(this.#pane, failure(error));
    }
  }

  #markSelected() {
    for (const person of this.#pane.querySelectorAll('[data-id]'))
      person.classList.toggle(
        'chosen',
        person.getAttribute('data-id') === this.view.bench.selected,
      );
  }
}
