// Tables that show their first rows, and more on request.

/** @import { Api } from '../core/api.js' */
/** @import { Children } from '../core/dom.js' */
/** @import { Page } from '../core/types.js' */
import { fill, h } from '../core/dom.js';
import { number } from '../core/words.js';
import { button } from './actions.js';
import { empty } from './states.js';

/**
 * @template T
 * @typedef {{title: string, cell: (row: T) => Children, class?: string}} Column
 */

/** @template T */
export class Table {
  /** @type {T[]} */
  rows = [];
  /** @type {(row: T) => boolean} */
  isCurrent = () => false;
  #scroller;
  #foot = h('div', { class: 'table-foot' });

  /**
   * @param {string} label @param {Column<T>[]} columns
   * @param {string} [whenEmpty] @param {number} [step] How many rows appear at a time.
   */
  constructor(label, columns, whenEmpty = '', step = 50) {
    this.label = label;
    this.columns = columns;
    this.whenEmpty = whenEmpty;
    this.step = step;
    this.shown = step;
    this.#scroller = h('div', {
      class: 'scroller',
      role: 'group',
      'aria-label': label,
      tabindex: 0,
    });
    this.element = h('div', { class: 'table' }, this.#scroller, this.#foot);
  }

  /** @param {T[]} rows */
  show(rows) {
    this.rows = rows;
    const hidden = rows.length - this.shown;
    const more = () => {
      this.shown += Math.max(this.step, this.shown);
      this.show(this.rows);
    };
    this.#scroller.hidden = rows.length === 0;
    fill(this.#scroller, rows.length > 0 && this.#table(rows.slice(0, this.shown)));
    fill(
      this.#foot,
      rows.length === 0 && empty(this.whenEmpty),
      hidden > 0 &&
        button(`Show more (${number(hidden)} left)`, more, { class: 'quiet', 'data-key': 'more' }),
    );
    return this.element;
  }

  /** @param {T[]} rows */
  #table(rows) {
    const { columns } = this;
    const head = columns.map((column) =>
      h(
        'th',
        { scope: 'col', class: column.class },
        column.title || h('span', { class: 'visually-hidden' }, 'Actions'),
      ),
    );
    const line = (/** @type {T} */ row) =>
      h(
        'tr',
        { class: this.isCurrent(row) && 'current' },
        columns.map((column) => h('td', { class: column.class }, column.cell(row))),
      );
    return h(
      'table',
      { 'aria-label': this.label },
      h('thead', {}, h('tr', {}, head)),
      h('tbody', {}, rows.map(line)),
    );
  }
}

/**
 * Fills a table from one of the API's collections, a page at a time.
 * @template T
 * @param {Api} api @param {string} path @param {Table<T>} table
 */
export async function listing(api, path, table, limit = 10) {
  const foot = h('div', { class: 'table-foot' });
  table.shown = Infinity;
  const load = async (/** @type {string | null} */ cursor) => {
    /** @type {Page<T>} */
    const { items, next } = await api.get(path, { cursor, limit });
    table.show([...table.rows, ...items]);
    fill(foot, next && button('Show older', () => load(next), { class: 'quiet' }));
  };
  await load(null);
  return h('div', {}, table.element, foot);
}

/**
 * Deletes a listed resource, and its row.
 * @template {{id: string}} T
 * @param {Api} api @param {string} path @param {Table<T>} table @param {T} row
 */
export async function deleteRow(api, path, table, row) {
  await api.delete(`${path}/${row.id}`);
  table.show(table.rows.filter((other) => other !== row));
}
