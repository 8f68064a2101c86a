// The tab that lists everyone, and adds someone new.

/** @import { Api } from '../../core/api.js' */
/** @import { Page } from '../../core/types.js' */
/** @import { ListedPerson } from '../types.js' */
/** @import { Case } from './view.js' */
import { h } from '../../core/dom.js';
import { remember } from '../../core/router.js';
import { STATES, number, timeName } from '../../core/words.js';
import { submit } from '../../ui/actions.js';
import { field, fieldRow, input, select } from '../../ui/fields.js';
import { disclosure } from '../../ui/page.js';
import { Table } from '../../ui/table.js';
import { editForm } from './contradiction.js';
import { personBox, timeBox } from './inputs.js';

/** How many people the page holds. The search box reaches the others by their exact ids. */
const LOADED = 5000;

/** @param {Api} api @param {string} path */
export async function loadPeople(api, path) {
  /** @type {Map<string, ListedPerson>} */
  const people = new Map();
  /** @type {string | null} */
  let cursor = null;
  do {
    /** @type {Page<ListedPerson>} */
    const page = await api.get(`${path}/people`, { everyone: true, cursor, limit: 1000 });
    for (const person of page.items) people.set(person.id, person);
    cursor = page.next;
  } while (cursor && people.size < LOADED);
  return people;
}

/** @param {Case} view */
export function peopleTab(view) {
  const {
    bench,
    bench: { network },
  } = view;
  const everyone = [...view.people.values()].sort((a, b) => network.compare(a.id, b.id));
  /** @type {Table<ListedPerson>} */
  const table = new Table(
    'People',
    [
      { title: 'Name', class: 'name', cell: ({ id }) => bench.link(id, `person-${id}`) },
      { title: 'State', class: 'small', cell: ({ state }) => STATES[state] },
      { title: 'Heard', class: 'small', cell: ({ time }) => timeName(time) },
    ],
    'Nobody has that in their name.',
    30,
  );
  const filter = h('input', {
    type: 'search',
    placeholder: 'Filter by name',
    'aria-label': 'Filter by name',
  });
  filter.addEventListener('input', () => {
    const wanted = filter.value.trim().toLowerCase();
    table.show(
      everyone.filter(({ id, label }) => `${id}\n${label ?? ''}`.toLowerCase().includes(wanted)),
    );
  });
  return h(
    'div',
    { class: 'stack' },
    disclosure('Add a person', addForm(view)),
    filter,
    view.isCrowded &&
      h(
        'p',
        { class: 'small' },
        `These are the first ${number(everyone.length)}. Find others by their exact id, above the drawing.`,
      ),
    table.show(everyone),
  );
}

/** @param {Case} view */
function addForm(view) {
  const name = input('', { required: true, maxlength: 200, pattern: '.*\\S.*' });
  const state = select(Object.entries(STATES), 'infected');
  const [time, contact] = [timeBox(view, null), personBox(view)];
  name.addEventListener('input', () => {
    const typed = name.value.trim();
    const isTaken = [...view.people.values()].some(
      ({ id, label }) => id === typed || label === typed,
    );
    name.setCustomValidity(isTaken ? `${typed} is in the case already.` : '');
  });
  state.addEventListener('change', () => (time.box.disabled = state.value === 'healthy'));
  const add = async () => {
    const id = name.value.trim();
    const person = {
      id,
      state: state.value,
      time: time.box.disabled ? null : time.read(),
      contacts: contact.read(),
    };
    const response = await view.bench.api.send('PATCH', `${view.bench.path}/people`, {
      people: [person],
    });
    remember({ node: id });
    return response;
  };
  return editForm(
    view,
    add,
    field('Their name', name),
    fieldRow(field('Their state', state), field('When they heard', time.box)),
    h(
      'div',
      {},
      field('In contact with', contact.box, 'You can add more contacts afterwards.'),
      contact.list,
    ),
    h('div', {}, submit('Add them')),
  );
}
