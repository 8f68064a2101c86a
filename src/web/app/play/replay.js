// A finished game: the true source, the spread and the lies.

/** @import { Bench } from '../bench/bench.js' */
/** @import { Context } from '../core/router.js' */
/** @import { Outcome, Session, Truth } from '../core/types.js' */
/** @import { Flag } from '../draw/paint.js' */
import { personHead } from '../bench/person.js';
import { saying, summary } from '../bench/sayings.js';
import { answersTable } from '../bench/tables.js';
import { fill, h } from '../core/dom.js';
import { number } from '../core/words.js';
import { Player } from '../ui/player.js';
import { Table } from '../ui/table.js';
import { Tabs } from '../ui/tabs.js';
import { sessionHead } from './rules.js';
import { verdict } from './verdict.js';

const SPREAD_MS = 4000;

/**
 * @param {Context} context
 * @param {Bench} bench
 * @param {Session} session
 * @param {Outcome} outcome
 */
export async function replayView(context, bench, session, outcome) {
  /** @type {Truth} */
  const truth = await context.api.get(`${bench.path}/truth`);
  await bench.learnTellers(truth.transcript);
  // A Map, because a node may be called "constructor".
  const parents = new Map(Object.entries(truth.parents));
  const tabs = new Tabs(
    {
      Transcript: answersTable(bench, 'No question has been asked at this point.'),
      Spread: spreadTable(bench, truth, parents),
    },
    context.query.get('tab'),
  );
  const showCard = () => showPerson(bench, truth, parents);
  bench.addEventListener('select', showCard);
  bench.addEventListener('change', showCard);
  /** @type {Flag[]} */
  const flags = [{ id: outcome.source, text: 'Source', tone: 'accent' }];
  if (!outcome.correct) flags.push({ id: outcome.guess, text: 'Accused', tone: 'ink' });
  bench.show({ flags, exchanges: truth.transcript });
  const title = outcome.correct ? 'The source was found' : 'The source got away';
  return bench.render(
    await sessionHead(title, session, bench),
    verdict(bench, session, outcome, truth),
    replays(context, bench, truth, parents),
    bench.card,
    tabs.element,
  );
}

/**
 * @param {Context} context
 * @param {Bench} bench
 * @param {Truth} truth
 * @param {Map<string, string>} parents
 */
function replays({ signal }, bench, { order, transcript }, parents) {
  const { network } = bench;
  const places = new Map(order.map((id, place) => [id, place]));
  const spread = {
    order: network.nodes.map(({ id }) => places.get(id) ?? 0),
    parents: network.nodes.map(({ id }) =>
      parents.has(id) ? (network.index.get(String(parents.get(id))) ?? -1) : -1,
    ),
  };
  const [spreadCaption, questionCaption] = [h('p', { class: 'small' }), h('p', { class: 'small' })];
  const spreadPlayer = new Player({
    label: 'Replay the spread',
    length: order.length,
    stepMs: Math.min(250, SPREAD_MS / order.length),
    signal,
    onMove: (heard) => {
      bench.show({ spread: { ...spread, heard } });
      spreadCaption.textContent = `The spread: ${number(heard)} of ${number(order.length)} have heard it`;
    },
  });
  const questionPlayer = new Player({
    label: 'Replay the questions',
    length: transcript.length,
    stepMs: transcript.length > 60 ? 250 : 800,
    signal,
    onMove: (asked) => {
      const last = asked < transcript.length ? transcript[asked - 1] : undefined;
      bench.show({ exchanges: transcript.slice(0, asked) });
      if (last) bench.board.reveal(last.node);
      const said = last
        ? `. ${network.title(last.node)}: ${saying(last, network)}${last.lie ? ', a lie' : ''}`
        : '';
      questionCaption.textContent = `The questions: ${number(asked)} of ${number(transcript.length)}${said}`;
    },
  });
  questionPlayer.seek(transcript.length);
  spreadPlayer.begin();
  return h(
    'section',
    { class: 'card stack', 'aria-label': 'Replay' },
    h('div', {}, spreadCaption, spreadPlayer.element),
    transcript.length > 0 && h('div', {}, questionCaption, questionPlayer.element),
  );
}

/** @param {Bench} bench @param {Truth} truth @param {Map<string, string>} parents */
function spreadTable(bench, { order }, parents) {
  /** @type {Table<[number, string]>} */
  const table = new Table(
    'The spread',
    [
      { title: 'No.', class: 'small', cell: ([place]) => number(place + 1) },
      { title: 'Who heard it', class: 'name', cell: ([, id]) => bench.link(id) },
      { title: 'Told by', class: 'name', cell: ([, id]) => tellerOf(bench, parents, id) },
    ],
    '',
    30,
  );
  return table.show([...order.entries()]);
}

/** @param {Bench} bench @param {Map<string, string>} parents @param {string} id */
function tellerOf(bench, parents, id) {
  const parent = parents.get(id);
  return parent === undefined ? 'nobody: the source' : bench.link(parent, `teller-of-${id}`);
}

/** @param {Bench} bench @param {Truth} truth @param {Map<string, string>} parents */
function showPerson(bench, { order }, parents) {
  const id = bench.selected;
  const place = id === null ? -1 : order.indexOf(id);
  bench.card.hidden = place < 0;
  if (id === null) return;
  const said = summary(bench.board.overlay.tallies.get(id), bench.network);
  fill(
    bench.card,
    personHead(bench, id),
    h(
      'p',
      {},
      `Number ${number(place + 1)} to hear it. Told by `,
      tellerOf(bench, parents, id),
      '.',
    ),
    said && h('p', { class: 'small' }, `Answers: ${said}`),
  );
}
