// Loading, empty and error states.

/** @import { Children } from '../core/dom.js' */
import { problemOf } from '../core/api.js';
import { h } from '../core/dom.js';

/** @param {string} text */
export function loading(text) {
  return h('p', { class: 'loading', role: 'status' }, text);
}

/** @param {Children[]} advice What to do next. */
export function empty(...advice) {
  return h('p', { class: 'empty' }, ...advice);
}

/** @param {Children[]} content */
export function notice(...content) {
  return h('div', { class: 'notice' }, ...content);
}

/** An error's message without any advice in the API's terms. @param {unknown} error */
function messageOf(error) {
  const problem = problemOf(error);
  if (!problem) return error instanceof Error ? error.message : String(error);
  const { plain, detail, advice } = problem;
  const cause = advice ? detail.replace(`; ${advice}`, '.') : detail;
  return plain ?? cause.replace(/^(answers|edges)\[0\]: | \(limits\.\w+\)/, '');
}

/** An error in the server's words. @param {unknown} error @param {Children[]} remedies */
export function failure(error, ...remedies) {
  const problem = problemOf(error);
  const reference = problem?.status === 500 && problem.request_id;
  return h(
    'div',
    { class: 'notice failure', role: 'alert' },
    h('strong', {}, problem?.title ?? 'Something went wrong'),
    h('p', {}, messageOf(error)),
    reference && h('p', { class: 'small' }, `The server's log has more under ${reference}.`),
    ...remedies,
  );
}

/** @param {string} text @param {string} [tone] `good`, `bad` or `live`. */
export function badge(text, tone = '') {
  return h('span', { class: `badge ${tone}` }, text);
}
