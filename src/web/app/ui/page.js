// The frame of a page, and its common parts.

/** @import { Children } from '../core/dom.js' */
/** @import { Interval } from '../core/types.js' */
import { h } from '../core/dom.js';
import { points } from '../core/words.js';
import { button } from './actions.js';

/**
 * @typedef {object} Heading
 * @property {string} title
 * @property {Children} [lead]
 * @property {[text: string, href: string]} [back]
 * @property {Children} [tools]
 * @property {boolean} [narrow]
 */

/** @param {Heading} heading @param {Children[]} content */
export function page(heading, ...content) {
  return h(
    'div',
    { class: heading.narrow ? 'page narrow' : 'page' },
    pageHead(heading),
    ...content,
  );
}

/** @param {Heading} heading */
export function pageHead({ title, lead, back, tools }) {
  return h(
    'header',
    { class: 'page-head' },
    h(
      'div',
      {},
      back && h('a', { class: 'back', href: back[1] }, `← ${back[0]}`),
      h('h1', {}, title),
      lead && h('p', { class: 'lead' }, lead),
    ),
    tools && h('div', { class: 'row' }, tools),
  );
}

/** @param {string} title @param {Children[]} content */
export function card(title, ...content) {
  return h('section', { class: 'card stack', 'aria-label': title }, h('h2', {}, title), ...content);
}

/** @param {string} summary @param {Children[]} content */
export function disclosure(summary, ...content) {
  return h('details', {}, h('summary', {}, summary), h('div', { class: 'stack' }, ...content));
}

/** Headline figures. @param {[label: string, value: string][]} pairs */
export function figures(pairs) {
  return h(
    'dl',
    { class: 'figures' },
    pairs.map(([label, value]) => h('div', {}, h('dt', {}, label), h('dd', {}, value))),
  );
}

/** Text to copy. @param {string} text */
export function snippet(text) {
  const code = h('pre', { tabindex: 0 }, text);
  const copy = button('Copy', async () => {
    getSelection()?.selectAllChildren(code);
    // A page on plain HTTP beyond loopback has no clipboard; the selection is then the help.
    const copied = await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    );
    copy.textContent = copied ? 'Copied' : 'Selected';
  });
  return h('div', { class: 'snippet' }, code, copy);
}

/** A bar for a share from 0 to 1, or for a stretch of it. @param {number} to */
export function bar(to, from = 0) {
  const part = h('span');
  part.style.marginLeft = `${100 * from}%`;
  part.style.width = `${100 * (to - from)}%`;
  return h('span', { class: 'bar', 'aria-hidden': true }, part);
}

/**
 * A difference of rates in points, coloured only where its interval leaves out zero.
 * @param {number} share @param {Interval} interval
 */
export function difference(share, [low, high], digits = 0) {
  const tone = (low > 0 && 'ahead') || (high < 0 && 'behind');
  return [
    h('span', { class: tone }, points(share, digits)),
    h('div', { class: 'small' }, `${points(low, digits)} to ${points(high, digits)}`),
  ];
}
