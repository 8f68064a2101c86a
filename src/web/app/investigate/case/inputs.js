// Boxes for a time and for a person, in the terms of one case.

/** @import { Time } from '../../core/types.js' */
/** @import { Case } from './view.js' */
import { fill, h } from '../../core/dom.js';
import { input } from '../../ui/fields.js';

const SUGGESTIONS = 50;
let serial = 0;

/**
 * A box for a date, a date with a time of day, or a number: whichever the case has.
 * @param {Case} view @param {Time | null} time @param {object} [props]
 */
export function timeBox(view, time, props = {}) {
  const sample = time ?? view.investigation.clock?.observed_at ?? '';
  const type =
    typeof sample === 'number' ? 'number' : sample.includes('T') ? 'datetime-local' : 'date';
  const limits = {
    number: { step: 'any' },
    date: { max: '9999-12-31' },
    'datetime-local': { step: 'any', max: '9999-12-31T23:59' },
  };
  const box = input(time, { type, ...limits[type], ...props });
  /** @returns {Time | null} */
  const read = () => (box.value === '' ? null : type === 'number' ? Number(box.value) : box.value);
  return { box, read };
}

/**
 * A box that suggests the people of the case, and also takes a new name.
 * @param {Case} view @param {object} [props]
 */
export function personBox(view, props = {}) {
  const { network } = view.bench;
  const list = h('datalist', { id: `people-${serial++}` });
  const box = input('', { list: list.id, maxlength: 1000, ...props });
  const ids = [...view.people.keys()];
  const suggest = () => {
    const wanted = box.value.trim().toLowerCase();
    const found = ids.filter((id) => network.name(id).toLowerCase().includes(wanted));
    fill(
      list,
      found.slice(0, SUGGESTIONS).map((id) => h('option', { value: network.name(id) })),
    );
  };
  box.addEventListener('focus', suggest);
  box.addEventListener('input', suggest);
  /** The id of the one person with this name in any case; else the name itself. @param {string} name */
  const idOf = (name) => {
    const fits = ids.filter((id) => network.name(id).toLowerCase() === name.toLowerCase());
    return !view.people.has(name) && fits.length === 1 ? fits[0] : name;
  };
  /** @param {RegExp} [between] What parts several names. */
  const read = (between) =>
    (between ? box.value.split(between) : [box.value])
      .map((name) => idOf(name.trim()))
      .filter(Boolean);
  return { box, list, read };
}
