// The challenges, and the leaderboard of one of them.

/** @import { Api } from '../core/api.js' */
/** @import { Context } from '../core/router.js' */
/** @import { Baseline, Challenge, Entry, Mark, Standing } from '../core/types.js' */
/** @import { Column } from '../ui/table.js' */
import { storedKey } from '../core/credentials.js';
import { h } from '../core/dom.js';
import { go, reload } from '../core/router.js';
import {
  STRATEGIES,
  count,
  graphName,
  number,
  percent,
  range,
  rulesSentences,
} from '../core/words.js';
import { button, form, submit } from '../ui/actions.js';
import { field, input } from '../ui/fields.js';
import { bar, card, difference, page, snippet } from '../ui/page.js';
import { empty } from '../ui/states.js';
import { Table } from '../ui/table.js';

/** @type {Column<Pick<Mark, 'detection_rate' | 'ci95' | 'mean_spent'>>[]} */
const SCORE_COLUMNS = [
  {
    title: 'Detected',
    class: 'figure',
    cell: (row) => [
      h('strong', {}, percent(row.detection_rate)),
      h('div', { class: 'small' }, range(row.ci95)),
    ],
  },
  {
    title: '95% interval',
    class: 'chance wide-only',
    cell: ({ ci95: [low, high] }) => bar(high, low),
  },
  { title: 'Questions a game', class: 'figure', cell: ({ mean_spent }) => mean_spent.toFixed(1) },
];

/** @param {Context} context */
export async function challengeView({ api, ids: [id] }) {
  /** @type {Challenge[]} */
  const challenges = await api.all('/v1/challenges');
  /** @type {Challenge | undefined} */
  const challenge = id ? await api.get(`/v1/challenges/${id}`) : challenges[0];
  const heading = {
    title: 'Leaderboard',
    lead:
      'Programs, language models and people play hidden games under fixed rules. ' +
      'The built-in strategies play the same games.',
  };
  if (!challenge) {
    return page(
      heading,
      empty(
        'This server has no challenge. Make one with POST /v1/challenges; the ',
        h('a', { href: '/docs' }, 'API'),
        ' says how.',
      ),
    );
  }
  /** @type {{entries: Standing[], to_beat?: Mark[]}} */
  const { entries, to_beat } = await api.get(`/v1/challenges/${challenge.id}/leaderboard`);
  return page(
    heading,
    h(
      'nav',
      { class: 'chips', 'aria-label': 'Challenges' },
      challenges.map((other) =>
        h(
          'a',
          { href: `#/leaderboard/${other.id}`, 'aria-current': other.id === challenge.id },
          other.name,
        ),
      ),
    ),
    h(
      'section',
      { class: 'card stack', 'aria-label': 'Standings' },
      h(
        'div',
        { class: 'row spread-out' },
        h('h2', {}, challenge.name),
        button('Refresh', reload, { class: 'quiet' }),
      ),
      h('p', { class: 'small' }, rulesSentence(challenge)),
      standings(challenge, entries),
      to_beat && marks(to_beat),
      entries.length > 0 &&
        h(
          'p',
          { class: 'small' },
          'Unfinished games count as misses. ' +
            'A “vs” column is the entry’s detection rate minus that strategy’s on the same ' +
            'games, in points, with its 95% interval. Open an entry to replay its games.',
        ),
    ),
    h(
      'div',
      { class: 'columns even' },
      card('Enter by hand', entryForm(api, challenge)),
      agentCard(challenge),
    ),
  );
}

/** @param {Challenge} challenge */
export function rulesSentence(challenge) {
  const { games, budget, graph, infected, assist, spread } = challenge;
  const size = spread?.duration
    ? 'The spreads differ in size.'
    : `In each, ${infected} people hear the rumor.`;
  return (
    `You play ${count(games, 'game')} of ${count(budget, 'question')}. ${size} ${rulesSentences(challenge)} ` +
    `${assist ? 'Hints are allowed.' : 'There are no hints.'} The network: ${graphName(graph)}.`
  );
}

/** @param {Challenge} challenge @param {Standing[]} entries */
function standings(challenge, entries) {
  /** @type {Column<Standing>[]} */
  const columns = [
    { title: 'Rank', class: 'rank', cell: ({ rank }) => rank },
    {
      title: 'Entry',
      class: 'name entrant',
      cell: ({ id, name, finished, games }) => [
        h('a', { href: `#/leaderboard/${challenge.id}/${id}` }, name),
        h('div', { class: 'small' }, `${number(finished)} of ${number(games)} played`),
      ],
    },
    ...SCORE_COLUMNS,
    ...(entries[0]?.baselines ?? []).map(({ strategy }, index) => ({
      title: `vs ${shortTitle(strategy)}`,
      class: 'figure',
      cell: (/** @type {Standing} */ row) => comparison(row.baselines[index]),
    })),
  ];
  return new Table(
    'Standings',
    columns,
    'Nobody has entered yet. Be the first: by hand, or with a program.',
  ).show(entries);
}

/** The name in brackets in a strategy's title. @param {string} strategy */
export function shortTitle(strategy) {
  return /\((.*)\)/.exec(STRATEGIES[strategy].title)?.[1] ?? strategy;
}

/** @param {Mark[]} rows */
function marks(rows) {
  /** @type {Column<Mark>[]} */
  const columns = [
    { title: 'To beat', class: 'name', cell: ({ strategy }) => STRATEGIES[strategy].title },
    ...SCORE_COLUMNS,
  ];
  const games = count(rows[0].games, 'practice game');
  return [
    new Table('Strategies to beat', columns).show(rows),
    h('p', { class: 'small' }, `The built-in strategies played ${games} under these rules.`),
  ];
}

/** @param {Baseline} baseline */
function comparison({ games, difference: share, ci95 }) {
  return games === 0 ? h('span', { class: 'small' }, 'no finished game') : difference(share, ci95);
}

/** @param {Api} api @param {Challenge} challenge */
function entryForm(api, { id, games }) {
  const name = input(null, { required: true });
  const enter = async () => {
    /** @type {Entry} */
    const entry = await api.send('POST', `/v1/challenges/${id}/entries`, {
      name: name.value.trim(),
      first_names: true,
    });
    go(`#/leaderboard/${id}/${entry.id}`);
  };
  return form(
    enter,
    field(
      'Your name',
      name,
      `You get ${count(games, 'fresh game')}. The entry stays on the leaderboard, finished or not.`,
    ),
    h('div', {}, submit('Enter the challenge')),
  );
}

/** @param {Challenge} challenge */
function agentCard({ id }) {
  const authorization = storedKey() ? '  -H "Authorization: Bearer $WHOTOLD_KEY" \\\n' : '';
  return card(
    'Enter a program',
    snippet(
      `curl ${location.origin}/v1/challenges/${id}/entries \\\n${authorization}  -d '{"name": "my-agent"}'`,
    ),
    h(
      'p',
      { class: 'small' },
      'The reply lists the sessions to play through the ',
      h('a', { href: '/docs' }, 'API'),
      `. A language model can connect over MCP, at ${location.origin}/mcp.`,
    ),
  );
}
