// The lower part of a person's card: their contacts, and who they are.

/** @import { ListedPerson } from '../types.js' */
/** @import { Case } from './view.js' */
import { withQuery } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { remember } from '../../core/router.js';
import { number } from '../../core/words.js';
import { button } from '../../ui/actions.js';
import { field, input } from '../../ui/fields.js';
import { disclosure } from '../../ui/page.js';
import { edit, editForm } from './contradiction.js';
import { personBox } from './inputs.js';

/** Stays open from one edit to the next, since contacts come several at a time. */
let areContactsOpen = false;

/** @param {HTMLElement} control @param {string} verb @param {HTMLElement} [list] */
function row(control, verb, list) {
  return h('div', { class: 'recorder' }, control, h('button', { type: 'submit' }, verb), list);
}

/** @param {Case} view @param {ListedPerson} person @param {string[]} contacts */
export function contactsEditor(view, { id }, contacts) {
  const {
    bench,
    bench: { api, path, network },
    investigation,
  } = view;
  const isOneWay = investigation.spread.directed && investigation.size?.directed;
  const ways = (/** @type {string} */ other) => [[id, other], ...(isOneWay ? [[other, id]] : [])];
  const remove = async (/** @type {string} */ other) => {
    const removals = ways(other).map(([from, to]) =>
      api.delete(withQuery(`${path}/contacts`, { from, to })),
    );
    // Of a one-way contact, only one of the two is there.
    await Promise.any(removals).catch((all) => Promise.reject(all.errors[0]));
    await Promise.allSettled(removals);
  };
  const item = (/** @type {string} */ other) =>
    h(
      'li',
      { class: 'row spread-out' },
      bench.link(other, `contact-${other}`),
      button('Remove', () => edit(view, () => remove(other), view.recorder.trouble), {
        class: 'quiet',
        'aria-label': `Remove the contact with ${network.title(other)}`,
      }),
    );
  const other = personBox(view, { required: true, pattern: '.*\\S.*' });
  const add = () => api.send('POST', `${path}/contacts`, { edges: ways(other.read()[0]) });
  const element = disclosure(
    `Contacts (${number(contacts.length)})`,
    contacts.length > 0 && h('ul', { class: 'contacts' }, contacts.map(item)),
    editForm(view, add, row(field('New contact', other.box), 'Add', other.list)),
  );
  element.open = areContactsOpen;
  element.addEventListener('toggle', () => (areContactsOpen = element.open));
  return element;
}

/** @param {Case} view @param {ListedPerson} person */
export function identityEditor(view, { id, label }) {
  const { api, path, network } = view.bench;
  const name = input(label ?? id, { required: true, maxlength: 200 });
  const rename = () =>
    api.send('PATCH', `${path}/people`, { people: [{ id, label: name.value.trim() }] });
  const twin = personBox(view, { required: true, pattern: '.*\\S.*' });
  const merge = async () => {
    const [into] = twin.read();
    if (!confirm(`Merge ${network.title(id)} into ${network.title(into)}? This cannot be undone.`))
      return;
    await api.send('POST', `${path}/people/merge`, { from: id, into });
    remember({ node: into });
  };
  const remove = async () => {
    await api.delete(withQuery(`${path}/people`, { node: id }));
    remember({ node: null });
  };
  const ask = () =>
    confirm(`Remove ${network.title(id)} and their contacts?`) &&
    edit(view, remove, view.recorder.trouble);
  return disclosure(
    'Rename, merge or remove',
    editForm(view, rename, row(field('Name to show', name), 'Rename')),
    editForm(view, merge, row(field('The same person as', twin.box), 'Merge', twin.list)),
    h('div', { class: 'row' }, button('Remove from the case', ask, { class: 'danger' })),
  );
}
