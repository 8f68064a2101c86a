// What games and investigations share: the drawing, the selected person, and the panel beside them.

/** @import { Children } from '../core/dom.js' */
/** @import { Context } from '../core/router.js' */
/** @import { Exchange, Layout, Neighborhood, Posterior } from '../core/types.js' */
/** @import { Overlay } from '../draw/paint.js' */
import { announce, fill, h, prefersStillness } from '../core/dom.js';
import { remember } from '../core/router.js';
import { count, number } from '../core/words.js';
import { Board } from '../draw/board.js';
import { Network } from '../draw/network.js';
import { tallyAnswers, tellersOf } from '../draw/tally.js';
import { legend } from './legend.js';
import { searchBox } from './search.js';

/** How many of the likeliest people are fetched. The rest count as cold. */
export const RANKED = 5000;

/** Fires `select` when another person is chosen, and `change` when the evidence changes. */
export class Bench extends EventTarget {
  /** @type {Exchange[]} */
  exchanges = [];
  /** @type {Posterior | null} */
  posterior = null;
  /** Holds the selected person's card. */
  card = h('section', { class: 'card person stack', 'aria-label': 'Selected person' });
  /** Buttons above the drawing. */
  tools = h('div', { class: 'row' });
  stage = h('section', { class: 'stage', 'aria-label': 'Drawing' });
  /** Holds the canvas. No control is ever over it. */
  frame = h('div', { class: 'canvas-frame' });
  /** Room under the drawing. */
  shelf = h('div', { class: 'shelf' });
  #legend = h('div');
  /** @type {Map<string, Promise<Neighborhood>>} */
  #neighborhoods = new Map();

  /**
   * @param {Context} context
   * @param {string} path The session or investigation.
   * @param {Layout} layout
   */
  constructor({ api, query, signal }, path, layout) {
    super();
    this.api = api;
    this.path = path;
    this.network = new Network(layout);
    this.board = new Board(
      this.network,
      { pick: (id) => this.pick(id), enter: () => this.focusCard() },
      signal,
    );
    this.frame.append(this.board.canvas);
    const named = query.get('node');
    if (named !== null && (layout.partial || this.network.index.has(named)))
      this.board.update({ selected: named });
  }

  get selected() {
    return this.board.overlay.selected;
  }

  /** @param {string | null} id */
  select(id) {
    this.board.update({ selected: id });
    remember({ node: id });
    if (id !== null) announce(`${this.network.title(id)} is selected.`);
    this.dispatchEvent(new Event('select'));
  }

  /** Selects a person from a drawing. @param {string | null} id */
  pick(id) {
    this.select(id);
    // On a phone the card is below the drawing, perhaps out of sight.
    if (id !== null)
      this.card.scrollIntoView({
        block: 'nearest',
        behavior: prefersStillness() ? 'instant' : 'smooth',
      });
  }

  /** Selects a person from outside the drawing. @param {string} id @param {boolean} [closely] */
  visit(id, closely) {
    this.select(id);
    this.board.reveal(id, closely);
  }

  focusCard() {
    /** @type {HTMLElement | null} */ (
      this.card.querySelector('select, .primary:enabled, .link') ??
        this.card.querySelector('button')
    )?.focus();
  }

  /**
   * A person's name, as a link to them.
   * @param {string} id
   * @param {string} [key] Tells it from others to them.
   */
  link(id, key = id) {
    const onclick = () => {
      this.visit(id);
      this.focusCard();
    };
    return h(
      'button',
      { type: 'button', class: 'link', 'data-key': `link-${key}`, onclick },
      this.network.title(id),
    );
  }

  /** @param {Partial<Overlay> & {exchanges?: Exchange[], posterior?: Posterior | null}} changes */
  show({ exchanges, posterior, ...overlay }) {
    if (exchanges) {
      this.exchanges = exchanges;
      overlay.tallies = tallyAnswers(exchanges);
    }
    if (posterior !== undefined) {
      this.posterior = posterior;
      this.network.learn(posterior?.nodes ?? []);
      overlay.chances =
        posterior && new Map(posterior.nodes.map(({ id, probability }) => [id, probability]));
    }
    this.board.update(overlay);
    fill(this.#legend, legend(this.board.overlay, this.exchanges, this.network));
    if (exchanges || posterior !== undefined) this.dispatchEvent(new Event('change'));
  }

  /** A person's contacts, those who never heard the rumor included. @param {string} id */
  neighborhood(id) {
    /** @type {Promise<Neighborhood>} */
    const asked =
      this.#neighborhoods.get(id) ?? this.api.get(`${this.path}/neighbors`, { node: id });
    this.#neighborhoods.set(id, asked);
    return asked.then(
      (found) => {
        this.network.learn([found.node, ...found.neighbors]);
        return found;
      },
      (error) => {
        this.#neighborhoods.delete(id);
        throw error;
      },
    );
  }

  /** Fetches the labels of the latest tellers who are not drawn. @param {Exchange[]} exchanges */
  async learnTellers(exchanges) {
    if (!this.network.hasLabels) return;
    const unnamed = exchanges.filter((exchange) =>
      tellersOf(exchange).some((id) => !this.network.index.has(id)),
    );
    await Promise.all(
      [...new Set(unnamed.map(({ node }) => node))].slice(-50).map((id) => this.neighborhood(id)),
    );
  }

  /** @param {HTMLElement} head @param {Children[]} panel */
  render(head, ...panel) {
    const { board } = this;
    /** @param {string} name @param {string} sign @param {() => void} onclick */
    const control = (name, sign, onclick) =>
      h('button', { type: 'button', 'aria-label': name, title: name, onclick }, sign);
    const zoom = h(
      'div',
      { class: 'zoom' },
      control('Zoom in', '+', () => board.zoom(1)),
      control('Zoom out', '−', () => board.zoom(-1)),
      control('Show the whole drawing', 'Fit', () => board.fit()),
    );
    fill(
      this.stage,
      h('div', { class: 'stage-tools' }, searchBox(this), this.tools, zoom),
      this.frame,
      h('div', { class: 'stage-foot' }, omissions(this.network.layout), this.#legend),
    );
    return h(
      'div',
      { class: 'bench' },
      head,
      this.stage,
      this.shelf,
      h('div', { class: 'panel' }, ...panel),
    );
  }
}

/** @param {Layout} layout */
function omissions({ partial, nodes, infected, unknown, edges_left_out }) {
  const sentences = [
    partial &&
      `The drawing shows the likely region: ${number(nodes.length)} of the ${number(infected + unknown)} who heard ` +
        `the rumor${unknown > 0 ? ' or may have' : ''}. ` +
        'Search for an exact id to reach the others.',
    edges_left_out > 0 &&
      `It leaves out ${count(edges_left_out, 'edge')}, because there are too many to draw.`,
  ].filter(Boolean);
  return sentences.length > 0 && h('p', { class: 'omissions' }, sentences.join(' '));
}
