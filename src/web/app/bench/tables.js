// The tables beside the drawing: its people, and what they answered.

/** @import { Children } from '../core/dom.js' */
/** @import { Exchange, Posterior } from '../core/types.js' */
/** @import { Column } from '../ui/table.js' */
/** @import { Bench } from './bench.js' */
import { fill, h } from '../core/dom.js';
import { count, number } from '../core/words.js';
import { bar } from '../ui/page.js';
import { badge } from '../ui/states.js';
import { Table } from '../ui/table.js';
import { saying, summary } from './sayings.js';

const CONTACTS_NAMED = 4;

/**
 * Everyone: by their chance where there is a posterior, else those who answered first.
 * @param {Bench} bench @param {string} label
 */
export function peopleTable(bench, label) {
  const {
    network,
    board: { overlay },
  } = bench;
  let [shown, earlier] = [overlay.chances, overlay.chances];
  const chanceOf = (/** @type {string} */ id) => shown?.get(id) ?? 0;
  /** @type {Column<string>} */
  const name = {
    title: 'Name',
    class: 'name',
    cell: (id) => [
      bench.link(id),
      network.node(id)?.state === 'unknown' && h('span', { class: 'small' }, ' (may have heard)'),
      h('div', { class: 'small' }, summary(overlay.tallies.get(id), network, overlay.counts)),
    ],
  };
  /** @type {Column<string>[]} */
  const plain = [
    name,
    { title: 'Contacts who heard it', class: 'small name', cell: (id) => contactsOf(bench, id) },
  ];
  /** @type {Column<string>[]} */
  const ranked = [
    name,
    { title: 'Chance', class: 'chance', cell: (id) => chanceCell(chanceOf(id), overlay.say) },
  ];
  /** @type {Column<string>} */
  const moved = {
    title: 'Moved',
    class: 'figure small',
    cell: (id) => movement(chanceOf(id) - (earlier?.get(id) ?? 0)),
  };
  const table = new Table(label, plain, '', 20);
  table.isCurrent = (id) => id === bench.selected;
  const notes = h('div');
  const refresh = () => {
    const { posterior } = bench;
    if (overlay.chances !== shown) [earlier, shown] = [shown, overlay.chances];
    fill(notes, posterior && [shortlistNote(posterior, overlay.say), accuracyNote(posterior)]);
    table.columns = shown ? ranked.toSpliced(2, 0, ...(earlier ? [moved] : [])) : plain;
    const ids = new Set([...(overlay.chances ?? overlay.tallies).keys(), ...network.ids]);
    table.show([...ids].filter((id) => !network.isKnownHealthy(id)));
  };
  bench.addEventListener('change', refresh);
  bench.addEventListener('select', () => table.show(table.rows));
  refresh();
  return h('div', {}, notes, table.element);
}

/** @param {number} chance @param {(chance: number) => string} say */
function chanceCell(chance, say) {
  return h('div', { class: 'measure' }, h('span', {}, say(chance)), bar(chance));
}

/** A change of chance in points, if it is worth a look. @param {number} change */
function movement(change) {
  const points = Math.round(100 * change);
  return (
    points !== 0 &&
    h('span', { class: points > 0 && 'risen' }, points > 0 ? `▲ ${points}` : `▼ ${-points}`)
  );
}

/** @param {Bench} bench @param {string} id */
function contactsOf({ network }, id) {
  const contacts = network.neighbors[network.index.get(id) ?? -1] ?? [];
  const named = contacts
    .slice(0, CONTACTS_NAMED)
    .map((node) => network.title(network.nodes[node].id));
  const more = contacts.length - named.length;
  return named.join(', ') + (more > 0 ? ` and ${number(more)} more` : '');
}

/**
 * The answers, newest first.
 * @param {Bench} bench @param {string} whenEmpty
 * @param {(exchange: Exchange) => Children} [actions]
 */
export function answersTable(bench, whenEmpty, actions) {
  /** @type {Column<[number, Exchange]>[]} */
  const columns = [
    { title: 'No.', class: 'small', cell: ([index]) => index + 1 },
    { title: 'Who', class: 'name', cell: ([index, { node }]) => bench.link(node, String(index)) },
    {
      title: 'Said',
      class: 'name',
      cell: ([, exchange]) => [
        saying(exchange, bench.network),
        ' ',
        exchange.lie && badge('lie', 'lie'),
        exchange.set_aside && h('div', { class: 'small' }, `Not counted. ${exchange.set_aside}`),
      ],
    },
  ];
  if (actions)
    columns.push({ title: '', class: 'figure', cell: ([, exchange]) => actions(exchange) });
  const table = new Table('Answers', columns, whenEmpty, 30);
  const refresh = () => table.show([...bench.exchanges.entries()].reverse());
  bench.addEventListener('change', refresh);
  return refresh();
}

/** @param {Posterior} posterior @param {(chance: number) => string} say */
function shortlistNote({ credible_set, credible_mass }, say) {
  const who =
    credible_set.length === 1
      ? 'person has'
      : `${count(credible_set.length, 'person', 'people')} together have`;
  return h('p', {}, `The first ${who} a chance of `, h('strong', {}, say(credible_mass)), '.');
}

/** How far the numbers can be trusted. @param {Posterior} posterior */
function accuracyNote({ exact, diagnostic, note }) {
  const error = diagnostic && `${(100 * diagnostic.standard_error).toFixed(1)} points`;
  const accuracy = exact
    ? 'The chances are exact.'
    : error && `Sampled, with a standard error of up to ${error}.`;
  return h('p', { class: 'small' }, [accuracy, note].filter(Boolean).join(' '));
}
