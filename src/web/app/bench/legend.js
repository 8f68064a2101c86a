// Explains the marks that the drawing has at the moment.

/** @import { Exchange } from '../core/types.js' */
/** @import { Network } from '../draw/network.js' */
/** @import { Overlay } from '../draw/paint.js' */
import { h } from '../core/dom.js';

/** @param {Overlay} overlay @param {Exchange[]} exchanges @param {Network} network */
export function legend({ chances, spread }, exchanges, network) {
  const someone = (/** @type {(answer: Exchange['answer']) => boolean} */ said) =>
    exchanges.some(({ answer }) => said(answer));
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
    [someone((answer) => answer === true), chances ? 'plain' : 'yes', '✓', 'admits it'],
    [someone((answer) => answer === false), chances ? 'plain' : 'no', '✕', 'denies it'],
    [someone((answer) => typeof answer === 'string'), 'arrow', '→', 'told by (votes)'],
    [
      someone((answer) => typeof answer === 'string' && !network.index.has(answer)),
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
