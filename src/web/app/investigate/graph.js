// A stored graph's page: what was read, and the form that starts an investigation on it.

/** @import { Api } from '../core/api.js' */
/** @import { Context } from '../core/router.js' */
/** @import { Investigation, Problem, StoredGraph } from '../core/types.js' */
import { problemOf } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { go } from '../core/router.js';
import { count } from '../core/words.js';
import { button, form, submit } from '../ui/actions.js';
import { field, group, input } from '../ui/fields.js';
import { card, page } from '../ui/page.js';
import { trustEditor } from '../ui/settings.js';
import { failure } from '../ui/states.js';
import { infectedEditor } from './infected.js';
import { reportCard } from './report.js';

const PIECES_OFFERED = 10;

/** @param {Context} context */
export async function graphView({ api, ids: [id] }) {
  const path = `/v1/graphs/${id}`;
  /** @type {StoredGraph} */
  const graph = await api.get(path);
  return page(
    {
      title: graph.name,
      lead: 'Check that the graph was read as you meant it, then mark who was reached.',
      back: ['Investigate', '#/investigate'],
      tools: [
        h('a', { class: 'button', href: `#/?graph=${id}` }, 'Play on it'),
        button('Download GraphML', () => api.download(`${path}/export`, { format: 'graphml' })),
      ],
    },
    h('div', { class: 'columns even' }, reportCard(api, graph), await startCard(api, graph)),
  );
}

/** @param {Api} api @param {StoredGraph} graph */
async function startCard(api, graph) {
  const infected = await infectedEditor(api, graph);
  const trust = trustEditor({
    identity_truth: 0.9,
    direction_truth: 0.8,
    answer_mode: 'persistent',
  });
  const name = input(graph.name);
  const pieces = h('div', { class: 'outcome' });
  const start = async (/** @type {object} */ more = {}) => {
    /** @type {Investigation} */
    const { id } = await api.send('POST', '/v1/investigations', {
      graph: { kind: 'stored', id: graph.id },
      infected: infected.read(),
      name: name.value.trim() || undefined,
      ...more,
      ...trust.read(),
    });
    go(`#/investigate/${id}`);
  };
  const startOrOffer = () => {
    fill(pieces);
    return start().catch((error) => {
      const offered = problemOf(error)?.pieces;
      if (!offered) throw error;
      fill(pieces, failure(error, pieceButtons(offered, start)));
      pieces.querySelector('button')?.focus();
    });
  };
  return card(
    'Who was reached?',
    infected.element,
    form(
      startOrOffer,
      group('How far do you trust their answers?', trust.element),
      field('Name of the investigation', name),
      h('div', { class: 'form-foot' }, submit('Rank the suspects')),
    ),
    pieces,
  );
}

/** @param {NonNullable<Problem['pieces']>} pieces @param {(more: object) => unknown} start */
function pieceButtons(pieces, start) {
  return h(
    'div',
    { class: 'row' },
    button('Keep all: some may have heard it from outside', () =>
      start({ spread: { model: 'auto', introductions: true } }),
    ),
    pieces.slice(0, PIECES_OFFERED).map(({ piece, size, examples }) => {
      const names = examples.join(', ') + (size > examples.length ? '…' : '');
      return button(`Take piece ${piece}: ${count(size, 'person', 'people')} (${names})`, () =>
        start({ piece }),
      );
    }),
  );
}
