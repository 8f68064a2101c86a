// The head of the selected person's card.

/** @import { Children } from '../core/dom.js' */
/** @import { Bench } from './bench.js' */
import { h } from '../core/dom.js';
import { count } from '../core/words.js';

/** @param {Bench} bench @param {string} id @param {Children} [extra] */
export function personHead(bench, id, extra) {
  const { network, board } = bench;
  const node = network.nodes[network.index.get(id) ?? -1];
  const chance = board.overlay.chances?.get(id);
  const facts = [
    network.name(id) !== id && `id ${id}`,
    node ? count(node.degree, 'contact') : 'not in the drawing',
    node?.state === 'recovered' && 'has stopped telling',
    chance !== undefined && `${board.overlay.say(chance)} likely the source`,
  ];
  return h(
    'div',
    { class: 'person-head' },
    h(
      'div',
      {},
      h('h2', {}, network.title(id)),
      h('p', { class: 'small' }, facts.filter(Boolean).join(' · ')),
    ),
    extra,
  );
}
