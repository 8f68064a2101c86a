// Where an investigation starts: a graph file, the example, or earlier work.

/** @import { Api } from '../core/api.js' */
/** @import { Context } from '../core/router.js' */
/** @import { Investigation, StoredGraph } from '../core/types.js' */
import { h } from '../core/dom.js';
import { go } from '../core/router.js';
import { count, number, when } from '../core/words.js';
import { button, deleteButton } from '../ui/actions.js';
import { card, page } from '../ui/page.js';
import { Table, deleteRow, listing } from '../ui/table.js';
import { graphReader } from './report.js';
import { dropZone } from './upload.js';

const EXAMPLE_FILES = ['contacts.csv', 'heard.csv', 'answers.csv'];

/** @param {Context} context */
export async function investigateView({ api }) {
  const [cases, graphs] = await Promise.all([pastCases(api), storedGraphs(api)]);
  const files = EXAMPLE_FILES.flatMap((name, index) => [
    index > 0 && ', ',
    h('a', { href: `/app/example/${name}`, download: name }, name),
  ]);
  return page(
    {
      title: 'Investigate',
      lead:
        'Trace a real rumor, leak or outbreak. Bring the network and who was reached; whotold ranks the suspects ' +
        'and says whom to ask next.',
    },
    h(
      'div',
      { class: 'columns' },
      card(
        'Start from your network',
        dropZone(
          'Drop a graph file here, or choose one',
          'Who knows whom, as an edge list, CSV, Excel, GraphML, GML, GEXF, Pajek, DOT or JSON, zipped or not.',
          graphReader(api),
        ),
      ),
      card(
        'No file at hand?',
        h(
          'p',
          {},
          'In a made-up company, word has got round that the office is moving. ' +
            'Three answers are on record. Who started it?',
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
    card('Stored graphs', graphs),
  );
}

/** Takes the example's files the way that a user's go. @param {Api} api */
async function openExample(api) {
  const [contacts, heard, answers] = await Promise.all(
    EXAMPLE_FILES.map(async (name) => new File([await api.blob(`/app/example/${name}`)], name)),
  );
  /** @type {StoredGraph} */
  const graph = await api.upload('/v1/graphs/import', contacts, {
    name: 'Example: office contacts',
  });
  /** @type {Investigation} */
  const { id } = await api.upload('/v1/investigations/import', heard, {
    graph: graph.id,
    name: 'Example: the office move',
    identity_truth: 0.9,
    direction_truth: 0.8,
  });
  await api.upload(`/v1/investigations/${id}/answers/import`, answers);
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
      { title: 'Infected', class: 'figure', cell: ({ infected }) => number(infected) },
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
    'None yet. Drop in a graph file, or open the example.',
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
    'A file that you drop in is kept here, for investigations, games and experiments.',
  );
  return listing(api, path, table);
}
