// How a game ended, beside how the built-in strategies end it.

/** @import { Bench } from '../bench/bench.js' */
/** @import { Context } from '../core/router.js' */
/** @import { Outcome, Session, Truth } from '../core/types.js' */
import { isAbort, withQuery } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { STRATEGIES, count, number } from '../core/words.js';
import { button } from '../ui/actions.js';
import { page } from '../ui/page.js';
import { failure, loading } from '../ui/states.js';
import { Table } from '../ui/table.js';
import { resultBadge, startGame } from './home.js';

/** @typedef {Outcome & {strategy?: string, spent: number}} Ending */

/** @param {Bench} bench @param {Session} session @param {Outcome} outcome @param {Truth} truth */
export function verdict(bench, { challenge, spent }, outcome, { transcript, lies, replay }) {
  const { correct, guess, source, distance } = outcome;
  const lied = lies.length === 1 ? 'was a lie' : 'were lies';
  const another = () => startGame(bench.api, { ...replay, seed: undefined });
  return h(
    'section',
    { class: `card stack verdict ${correct ? 'good' : 'bad'}`, 'aria-label': 'Verdict' },
    h('h2', {}, `${correct ? 'Right: ' : ''}${bench.network.title(source)} started it`),
    h(
      'p',
      {},
      !correct && `The accused, ${bench.network.title(guess)}, is ${count(distance, 'hop')} away. `,
      transcript.length > 0
        ? `Of ${count(transcript.length, 'answer')}, ${number(lies.length)} ${lied}.`
        : 'No question was asked.',
    ),
    endings(bench, { ...outcome, spent }),
    h(
      'div',
      { class: 'row' },
      challenge
        ? h(
            'a',
            { class: 'button primary', href: `#/leaderboard/${challenge.id}/${challenge.entry}` },
            'The entry’s other games',
          )
        : button('Play another', another, { class: 'primary' }),
      h(
        'a',
        { class: 'button', href: withQuery('#/deal', { game: JSON.stringify(replay) }) },
        'Deal this game again',
      ),
    ),
    h('p', { class: 'small' }, 'Send that link to a friend, and they get the same game.'),
  );
}

/** @param {Bench} bench @param {Ending} own */
function endings({ api, path }, own) {
  /** @type {Table<Ending>} */
  const table = new Table('On this game', [
    {
      title: 'Player',
      cell: ({ strategy }) => (strategy ? STRATEGIES[strategy].title : h('strong', {}, 'You')),
    },
    { title: 'Result', cell: ({ correct }) => resultBadge(correct) },
    { title: 'Questions', class: 'figure', cell: ({ spent }) => number(spent) },
  ]);
  const slot = h('div', {}, loading('The built-in strategies are playing this game…'));
  /** @type {Promise<{baselines: Ending[]}>} */
  const played = api.get(`${path}/baselines`);
  played.then(
    ({ baselines }) => fill(slot, table.show([own, ...baselines])),
    (error) => isAbort(error) || fill(slot, failure(error)),
  );
  return slot;
}

/** The page behind the link that deals a game again. @param {Context} context */
export async function dealView({ api, query }) {
  const game = parsed(query.get('game') ?? '');
  const start = () => startGame(api, game ?? {});
  return page(
    { title: 'A game has been dealt for you', narrow: true },
    game
      ? [
          h('p', {}, 'It has the same people, the same source and the same rules as the first.'),
          h('div', { class: 'row' }, button('Play it', start, { class: 'primary large' })),
        ]
      : h('p', {}, 'This link is cut short. Ask for it again, and copy all of it.'),
  );
}

/** @param {string} text @returns {object | null} */
function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
