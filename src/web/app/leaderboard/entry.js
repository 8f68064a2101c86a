// One entry's games, to replay or to play.

/** @import { Context } from '../core/router.js' */
/** @import { Challenge, Entry, EntryGame } from '../core/types.js' */
/** @import { Column } from '../ui/table.js' */
import { h } from '../core/dom.js';
import { number } from '../core/words.js';
import { resultBadge } from '../play/home.js';
import { card, figures, page } from '../ui/page.js';
import { Table } from '../ui/table.js';
import { rulesSentence, shortTitle } from './challenge.js';

/** @param {Context} context */
export async function entryView({ api, ids: [challengeId, id] }) {
  const path = `/v1/challenges/${challengeId}`;
  /** @type {[Challenge, Entry]} */
  const [challenge, { name, games }] = await Promise.all([
    api.get(path),
    api.get(`${path}/entries/${id}`),
  ]);
  const finished = games.filter(({ correct }) => correct !== null);
  const next = games.find(({ correct }) => correct === null);
  return page(
    {
      title: name,
      lead: rulesSentence(challenge),
      back: [challenge.name, `#/leaderboard/${challengeId}`],
      tools:
        next &&
        h('a', { class: 'button primary', href: `#/play/${next.session}` }, 'Play the next game'),
    },
    card(
      'Games',
      figures([
        ['Played', `${number(finished.length)} of ${number(games.length)}`],
        ['Sources found', number(finished.filter(({ correct }) => correct).length)],
      ]),
      gamesTable(games),
      next &&
        h(
          'p',
          { class: 'small' },
          'Anyone can replay a finished game. Only the entry’s owner can open the others.',
        ),
    ),
  );
}

/** @param {EntryGame[]} games */
function gamesTable(games) {
  const strategies = [
    ...new Set(games.flatMap(({ baselines }) => baselines.map(({ strategy }) => strategy))),
  ];
  /** @type {Column<[number, EntryGame]>[]} */
  const columns = [
    {
      title: 'Game',
      class: 'unbroken',
      cell: ([index, { session, correct }]) =>
        h(
          'a',
          { href: `#/play/${session}` },
          `${correct === null ? 'Play' : 'Replay'} game ${index + 1}`,
        ),
    },
    { title: 'Result', cell: ([, { correct }]) => resultBadge(correct) },
    { title: 'Questions', class: 'figure', cell: ([, { spent }]) => number(spent) },
    ...strategies.map((strategy) => ({
      title: shortTitle(strategy),
      class: 'figure',
      cell: (/** @type {[number, EntryGame]} */ [, { baselines }]) => {
        const result = baselines.find((baseline) => baseline.strategy === strategy);
        return result ? resultBadge(result.correct) : '–';
      },
    })),
  ];
  return new Table('Games', columns).show([...games.entries()]);
}
