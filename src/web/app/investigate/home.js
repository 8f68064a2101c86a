// Where an investigation starts: a graph file, the example, or earlier work.

/** @import { Api } from '../core/api.js' */
/** @import { Context } from '../core/router.js' */
/** @import { Investigation, StoredGraph } from '../core/types.js' */
import { byId, fill, h } from '../core/dom.js';
import { go } from '../core/router.js';
import { count, number, when } from '../core/words.js';
import { button, deleteButton } from '../ui/actions.js';
import { card, page } from '../ui/page.js';
import { Table, deleteRow, listing } from '../ui/table.js';
import { Intake } from './intake/view.js';
import { graphReader } from './report.js';
import { dropZone, filesZone } from './upload.js';

const EXAMPLE_FILES = ['people.csv', 'contacts.csv', 'answers.csv'];

/** @param {Context} context */
export async function investigateView({ api }) {
  const [cases, graphs] = await Promise.all([pastCases(api), storedGraphs(api)]);
  const files = EXAMPLE_FILES.flatMap((name, index) => [
    index > 0 && ', ',
    h('a', { href: `/app/example/${name}`, download: name }, name),
  ]);
  const take = (/** @type {File[]} */ dropped) => {
    fill(byId('view'), new Intake(api, dropped).element);
    scrollTo(0, 0);
  };
  return page(
    {
      title: 'Investigate',
      lead:
        'Trace a real rumor, leak or outbreak. Bring your own spreadsheets; whotold ranks the suspects, ' +
        'says whom to ask next, and writes the report.',
    },
    h(
      'div',
      { class: 'columns' },
      card(
        'Start from your spreadsheets',
        filesZone(
          'Drop your files here, or choose them',
          'CSV or Excel, or a case that you exported.',
          take,
        ),
        h(
          'p',
          { class: 'small' },
          'A list of people is enough: a row each, with whether they have heard, when, and from whom, as far as ' +
            'you know. Add who is in contact with whom, and what people said, if you have those.',
        ),
      ),
      card(
        'No file at hand?',
        h(
          'p',
          {},
          'In a made-up company, word has got round that the office is moving. ' +
            'Some remember when they heard, and from whom. Who started it?',
        ),
        h(
          'div',
          { class: 'row' },
          button('Open the example', () => openExample(api), { class: 'primary' }),
        ),
        h('p', { class: 'small' }, 'Its files show what yours can look like: ', files, '.'),
      ),
    ),
    card('Your investigations', cases),
    card(
      'Stored graphs',
      graphs,
      dropZone(
        'Drop a graph file here, or choose one',
        'Only who knows whom, as an edge list, CSV, Excel, GraphML, GML, GEXF, Pajek, DOT or JSON.',
        graphReader(api),
      ),
    ),
  );
}

/** Takes the example's files the way that a user's go. @param {Api} api */
async function openExample(api) {
  const form = new FormData();
  for (const name of EXAMPLE_FILES)
    form.append(name.replace('.csv', ''), await api.blob(`/app/example/${name}`), name);
  form.append('settings', JSON.stringify({ name: 'Example: the office move' }));
  /** @type {Investigation} */
  const { id } = await api.sendForm('/v1/investigations/files', form);
  go(`#/investigate/${id}`);
}

/** @param {Api} api */
function pastCases(api) {
  const path = '/v1/investigations';
  /** @type {Table<Investigation>} */
  const table = new Table(
    'Your investigations',
    [
      {
        title: 'Name',
        class: 'name',
        cell: ({ id, name }) =>
          h('a', { href: `#/investigate/${id}` }, name ?? 'Untitled investigation'),
      },
      { title: 'Have heard', class: 'figure', cell: ({ infected }) => number(infected) },
      { title: 'Answers', class: 'figure', cell: ({ answers }) => number(answers) },
      { title: 'Started', class: 'small wide-only', cell: ({ created_at }) => when(created_at) },
      {
        title: '',
        class: 'figure',
        cell: (row) =>
          deleteButton('this investigation and its answers', () =>
            deleteRow(api, path, table, row),
          ),
      },
    ],
    'None yet. Drop in your files, or open the example.',
  );
  return listing(api, path, table);
}

/** @param {Api} api */
function storedGraphs(api) {
  const path = '/v1/graphs';
  /** @type {Table<StoredGraph>} */
  const table = new Table(
    'Stored graphs',
    [
      {
        title: 'Name',
        class: 'name',
        cell: ({ id, name }) => h('a', { href: `#/graphs/${id}` }, name),
      },
      {
        title: 'Size',
        class: 'small',
        cell: ({ nodes, edges }) => `${count(nodes, 'node')}, ${count(edges, 'edge')}`,
      },
      { title: 'Stored', class: 'small wide-only', cell: ({ created_at }) => when(created_at) },
      {
        title: '',
        class: 'figure',
        cell: (row) => deleteButton('this graph', () => deleteRow(api, path, table, row)),
      },
    ],
    'A network by itself is kept here, to play on, or to mark by hand who has heard.',
  );
  return listing(api, path, table);
}
