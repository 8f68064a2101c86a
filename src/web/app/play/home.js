// The first page: the problem in a few words, and games to start.

/** @import { Api } from '../core/api.js' */
/** @import { Context } from '../core/router.js' */
/** @import { Rules, Session, StoredGraph } from '../core/types.js' */
import { h } from '../core/dom.js';
import { go } from '../core/router.js';
import { QUESTIONS, count, graphName, number, when } from '../core/words.js';
import { button, deleteButton, form, submit } from '../ui/actions.js';
import { field, fieldRow, input, valueOf } from '../ui/fields.js';
import { card, disclosure } from '../ui/page.js';
import { graphEditor, trustEditor } from '../ui/settings.js';
import { badge } from '../ui/states.js';
import { Table, deleteRow, listing } from '../ui/table.js';
import { spreadEditor, timingEditor } from '../ui/world.js';
import { illustration } from './illustration.js';

const LIARS = /** @type {const} */ ({ kind: 'liars', share: 0.2, honest: 0.95, liar: 0.1 });

/**
 * Both answers are often lies, so a confession settles nothing. docs/web-app.md has the measured
 * rates of a careless and a thoughtful player.
 * @type {Rules}
 */
const FIRST_GAME = {
  graph: { kind: 'regular_tree', degree: 3 },
  infected: 50,
  budget: 20,
  identity_truth: { kind: 'by_role', source: 0.6, others: 0.75 },
  direction_truth: 0.75,
  answer_mode: 'independent',
};

/** @type {{title: string, about: string, rules: Rules}[]} */
const LEVELS = [
  {
    title: 'A large tree',
    about: 'The classic setting. Two in five directions are lies, so ask twice.',
    rules: { ...FIRST_GAME, infected: 400, budget: 50, identity_truth: 0.7, direction_truth: 0.6 },
  },
  {
    title: 'Hubs',
    about: 'A few people know everyone, and the centre is rarely the source.',
    rules: {
      ...FIRST_GAME,
      graph: { kind: 'scale_free', nodes: 2000, edges_per_node: 1.5 },
      infected: 250,
      budget: 40,
      identity_truth: 0.9,
      direction_truth: 0.8,
    },
  },
  {
    title: 'A hiding source',
    about: 'The source rarely admits it, but you may ask on which day people heard.',
    rules: {
      ...FIRST_GAME,
      graph: { kind: 'erdos_renyi', nodes: 500, mean_degree: 4 },
      spread: { model: 'si', rate: 0.1 },
      infected: 60,
      budget: 25,
      identity_truth: { kind: 'by_role', source: 0.2, others: 0.99 },
      time_error: 1,
      time_truth: 0.9,
    },
  },
  {
    title: 'Stubborn liars',
    about: 'One in five nearly always lies, and nobody changes their story.',
    rules: {
      graph: { kind: 'small_world', nodes: 2000, degree: 4, rewire: 0.1 },
      infected: 150,
      budget: 40,
      identity_truth: LIARS,
      direction_truth: LIARS,
      answer_mode: 'persistent',
    },
  },
];

/** @param {Api} api @param {object} settings */
export async function startGame(api, settings) {
  /** @type {Session} */
  const session = await api.send('POST', '/v1/sessions', { first_names: true, ...settings });
  go(`#/play/${session.id}`);
}

/** @param {Context} context */
export async function homeView({ api, query }) {
  /** @type {StoredGraph[]} */
  const graphs = await api.all('/v1/graphs');
  const games = await pastGames(api, graphs);
  const custom = disclosure('Set your own rules', customForm(api, graphs, query.get('graph')));
  custom.open = query.has('graph');
  const own = h('section', { class: 'card' }, custom);
  return h(
    'div',
    { class: 'page' },
    custom.open && own,
    hero(api),
    h(
      'section',
      { class: 'stack' },
      h('h2', {}, 'Harder games'),
      h(
        'div',
        { class: 'tiles' },
        LEVELS.map(({ title, about, rules }) =>
          button(
            [
              h('strong', {}, title),
              h('span', {}, about),
              h(
                'span',
                { class: 'small' },
                `${number(Number(rules.infected))} people · ${count(rules.budget, 'question')}`,
              ),
            ],
            () => startGame(api, rules),
            { class: 'tile' },
          ),
        ),
      ),
    ),
    !custom.open && own,
    card('Your games', games),
  );
}

/** @param {Api} api */
function hero(api) {
  return h(
    'section',
    { class: 'hero' },
    h(
      'div',
      { class: 'stack' },
      h('h1', {}, 'A rumor has spread. ', h('em', {}, 'Who started it?')),
      h(
        'p',
        { class: 'lead' },
        'You see who heard it and who knows whom. Ask anyone ',
        h('strong', {}, `“${QUESTIONS.direction}”`),
        ' or ',
        h('strong', {}, `“${QUESTIONS.identity}”`),
        ' Your questions are few, and some of the answers are lies.',
      ),
      h(
        'div',
        { class: 'row' },
        button('Play now', () => startGame(api, FIRST_GAME), { class: 'primary large' }),
        h('a', { class: 'button large', href: '#/investigate' }, 'Investigate a real case'),
      ),
    ),
    illustration(),
  );
}

/** @param {Api} api @param {StoredGraph[]} graphs @param {string | null} graphId */
function customForm(api, graphs, graphId) {
  const chosen = graphs.find(({ id }) => id === graphId);
  const graph = graphEditor(chosen ? { kind: 'stored', id: chosen.id } : FIRST_GAME.graph, graphs);
  const [spread, trust, timing] = [spreadEditor(), trustEditor(FIRST_GAME), timingEditor({})];
  const people = chosen ? Math.min(400, Math.ceil(chosen.largest_component / 2)) : 400;
  const [infected, budget, seed] = [input(people), input(50), input(null)];
  const start = () =>
    startGame(api, {
      graph: graph.read(),
      infected: valueOf(infected),
      budget: valueOf(budget),
      seed: valueOf(seed),
      spread: spread.read(),
      ...trust.read(),
      ...timing.read(),
    });
  return form(
    start,
    graph.element,
    fieldRow(
      field('People reached', infected),
      field('Questions', budget),
      field('Seed', seed, 'Empty for a fresh game'),
    ),
    spread.element,
    trust.element,
    timing.element,
    h('div', {}, submit('Start this game')),
  );
}

/** @param {Api} api @param {StoredGraph[]} graphs */
function pastGames(api, graphs) {
  /** @type {Table<Session>} */
  const table = new Table(
    'Your games',
    [
      {
        title: 'Game',
        class: 'name',
        cell: ({ id, graph }) => h('a', { href: `#/play/${id}` }, graphName(graph, graphs)),
      },
      { title: 'Result', cell: ({ outcome }) => resultBadge(outcome?.correct ?? null) },
      {
        title: 'Questions',
        class: 'figure',
        cell: ({ spent, budget }) => `${number(spent)} of ${number(budget)}`,
      },
      { title: 'Started', class: 'small wide-only', cell: ({ created_at }) => when(created_at) },
      {
        title: '',
        class: 'figure',
        cell: (game) =>
          game.challenge
            ? h(
                'a',
                { href: `#/leaderboard/${game.challenge.id}/${game.challenge.entry}` },
                'Challenge',
              )
            : deleteButton('this game', () => deleteRow(api, '/v1/sessions', table, game)),
      },
    ],
    'You have not played yet. “Play now” starts a game that takes about a minute.',
  );
  return listing(api, '/v1/sessions', table, 5);
}

/** @param {boolean | null} correct Null while the game is open. */
export function resultBadge(correct) {
  if (correct === null) return badge('open');
  return correct ? badge('found', 'good') : badge('missed', 'bad');
}
