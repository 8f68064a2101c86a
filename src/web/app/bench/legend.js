// Explains the marks that the drawing has at the moment.

/** @import { Exchange } from '../core/types.js' */
/** @import { Network } from '../draw/network.js' */
/** @import { Overlay } from '../draw/paint.js' */
import { h } from '../core/dom.js';
import { tellersOf } from '../draw/tally.js';

/** @param {Overlay} overlay @param {Exchange[]} exchanges @param {Network} network */
export function legend({ chances, spread, counts }, exchanges, network) {
  const identity = (/** @type {boolean} */ said) =>
    exchanges.some(({ type, answer }) => type === 'identity' && answer === said);
  const tellers = exchanges.flatMap(tellersOf);
  const lied = (/** @type {string} */ about) =>
    exchanges.some(({ lie, type }) => lie && type === about);
  /** @type {[shown: unknown, look: string, sign: string, text: string][]} */
  const keys = [
    [
      !chances && !spread,
      'node',
      '',
      exchanges.length > 0 ? 'heard the rumor' : 'heard the rumor; pick one to question',
    ],
    [chances, 'heat', '', 'likelier source'],
    [spread, 'heat spread', '', 'heard it earlier'],
    [identity(true), chances ? 'plain' : 'yes', '✓', 'admits it'],
    [identity(false), chances ? 'plain' : 'no', '✕', 'denies it'],
    [tellers.length > 0, 'arrow', '→', counts ? 'told by (votes)' : 'told by'],
    [network.layout.unknown > 0, 'unknown', '?', 'may have heard'],
    [
      tellers.some((id) => !network.index.has(id)) ||
        network.ids.some((id) => network.isKnownHealthy(id)),
      'hollow',
      '',
      network.layout.partial ? 'not drawn' : 'never heard it',
    ],
    [lied('direction'), 'lie', '⇢', 'a lie'],
    [lied('identity'), 'hollow liar', '', 'lied about being the source'],
  ];
  return h(
    'ul',
    { class: 'legend', 'aria-label': 'Legend' },
    keys
      .filter(([shown]) => shown)
      .map(([, look, sign, text]) =>
        h('li', {}, h('span', { class: `key ${look}`, 'aria-hidden': true }, sign), text),
      ),
  );
}
