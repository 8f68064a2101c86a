// Form fields. The server judges the values, so a typing error goes to it as it was typed.

/** @import { Children, Props } from '../core/dom.js' */
import { h } from '../core/dom.js';

/** @template T @typedef {{element: HTMLElement, read: () => T}} Editor */
/** @typedef {string | [value: string, text: string]} Choice */

let serial = 0;

/** @param {string} label @param {HTMLElement} control @param {string} [help] */
export function field(label, control, help) {
  const id = `field-${serial++}`;
  control.id = id;
  if (help) control.setAttribute('aria-describedby', `${id}-help`);
  return h(
    'div',
    { class: 'field' },
    h('label', { for: id }, label),
    control,
    help && h('small', { id: `${id}-help` }, help),
  );
}

/** @param {Children[]} fields */
export function fieldRow(...fields) {
  return h('div', { class: 'fields' }, ...fields);
}

/** @param {string} legend @param {Children[]} content */
export function group(legend, ...content) {
  return h('fieldset', {}, h('legend', {}, legend), h('div', { class: 'stack' }, ...content));
}

/** @param {Children} label @param {HTMLInputElement} input A checkbox or a radio button. */
export function checkbox(label, input) {
  return h('label', { class: 'check' }, input, h('span', {}, label));
}

/** @param {Choice[]} choices @param {string | null} [chosen] @param {Props} [props] */
export function select(choices, chosen, props = {}) {
  return h(
    'select',
    props,
    choices.map((choice) => {
      const [value, text] = typeof choice === 'string' ? [choice, choice] : choice;
      return h('option', { value, selected: value === chosen }, text);
    }),
  );
}

/** A text box for a value or a list of them. @param {unknown} value @param {Props} [props] */
export function input(value, props = {}) {
  const text = [value ?? []]
    .flat()
    .map((item) => (typeof item === 'object' ? JSON.stringify(item) : item));
  return h('input', {
    type: 'text',
    value: text.join(', '),
    autocomplete: 'off',
    spellcheck: 'false',
    ...props,
  });
}

/**
 * What a text box holds: nothing, a number, a word, JSON, or a list of these.
 * @param {HTMLInputElement} box @returns {unknown}
 */
export function valueOf(box) {
  const text = box.value.trim();
  const items =
    parseList(text) ??
    text
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map(numberOrWord);
  return items.length > 1 ? items : items[0];
}

/** @param {string} text @returns {unknown[] | null} */
function parseList(text) {
  try {
    return JSON.parse(`[${text}]`);
  } catch {
    return null;
  }
}

/** @param {string} word */
function numberOrWord(word) {
  const value = word.endsWith('%') ? Number(word.slice(0, -1)) / 100 : Number(word);
  // The 000 of "1,000" must not pass for a second value.
  return Number.isFinite(value) && !/^0\d/.test(word) ? value : word;
}

/** The lines of a text area that are not blank. @param {HTMLTextAreaElement} area */
export function linesOf(area) {
  return area.value
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}
