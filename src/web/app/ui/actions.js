// Buttons and forms whose work may take a while, or fail.

/** @import { Children, Props } from '../core/dom.js' */
import { ApiError, isAbort } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { failure } from './states.js';

/**
 * Runs `work` unless `control` is busy, and shows any error after the control's row.
 * @param {HTMLElement} control @param {() => unknown} work
 * @param {HTMLElement} [slot] Another place for the error.
 */
export async function attempt(control, work, slot) {
  if (control.ariaBusy === 'true') return;
  control.ariaBusy = 'true';
  try {
    if (slot) fill(slot);
    else slotAfter(control)?.remove();
    await work();
  } catch (error) {
    if (isAbort(error)) return;
    if (slot) fill(slot, failure(error));
    else rowOf(control).after(h('div', { class: 'outcome' }, failure(error)));
    if (!(error instanceof ApiError)) reportError(error);
  } finally {
    control.ariaBusy = 'false';
  }
}

/** @param {HTMLElement} control */
function rowOf(control) {
  return control.closest('.scroller') ?? control.closest('.row') ?? control;
}

/** @param {HTMLElement} control */
function slotAfter(control) {
  const next = rowOf(control).nextElementSibling;
  return next?.classList.contains('outcome') ? next : null;
}

/** @param {Children} label @param {() => unknown} work @param {Props} [props] */
export function button(label, work, props = {}) {
  const key = typeof label === 'string' ? label : null;
  const control = h('button', { type: 'button', 'data-key': key, ...props }, label);
  control.addEventListener('click', () => void attempt(control, work));
  return control;
}

/** A button that asks first. @param {string} what @param {() => unknown} work */
export function deleteButton(what, work) {
  const ask = () => confirm(`Delete ${what}? This cannot be undone.`) && work();
  return button('Delete', ask, { class: 'quiet', 'aria-label': `Delete ${what}` });
}

/** @param {string} label */
export function submit(label) {
  return h('button', { type: 'submit', class: 'primary', 'data-key': 'submit' }, label);
}

/** @param {() => unknown} work @param {Children[]} content */
export function form(work, ...content) {
  const slot = h('div', { class: 'outcome' });
  const element = h('form', { class: 'stack' }, ...content, slot);
  element.addEventListener('submit', async (event) => {
    event.preventDefault();
    await attempt(element, work, slot);
    if (slot.firstChild) slot.scrollIntoView({ block: 'nearest' });
  });
  return element;
}
