// Counts each person's answers.

/** @import { Exchange } from '../core/types.js' */

/**
 * @typedef {object} Tally
 * @property {number} yes
 * @property {number} no
 * @property {number} declined
 * @property {string | null} untold “nobody” or “an outsider”, if they named one of those.
 * @property {number[]} ages How long before the snapshot they said that they heard, in a game.
 * @property {boolean} lied Whether an identity answer is known to be a lie.
 * @property {Map<string, {votes: number, lie: boolean}>} tellers
 */

/** The people whom an answer names as the teller. @param {Exchange} exchange */
export function tellersOf({ type, answer }) {
  if (type !== 'direction' || answer === null) return [];
  return typeof answer === 'object' ? (answer.nodes ?? []) : [String(answer)];
}

/** The teller of an answer that names no person. @param {Exchange} exchange */
export function untold({ answer }) {
  if (answer === null || typeof answer !== 'object' || answer.nodes) return null;
  return answer.kind === 'nobody' ? 'nobody' : 'an outsider';
}

/** Whether it is a time in a game, which counts back from the snapshot. @param {Exchange} exchange */
export function isAge({ type, id }) {
  return type === 'time' && id === undefined;
}

/** @param {Exchange[]} exchanges @returns {Map<string, Tally>} */
export function tallyAnswers(exchanges) {
  /** @type {Map<string, Tally>} */
  const tallies = new Map();
  for (const exchange of exchanges.filter(({ set_aside }) => !set_aside)) {
    const { node, type, answer, lie = false } = exchange;
    /** @type {Tally} */
    const tally = tallies.get(node) ?? {
      yes: 0,
      no: 0,
      declined: 0,
      untold: null,
      lied: false,
      ages: [],
      tellers: new Map(),
    };
    tallies.set(node, tally);
    if (answer === null) {
      tally.declined += 1;
    } else if (type === 'identity') {
      tally[answer ? 'yes' : 'no'] += 1;
      tally.lied ||= lie;
    } else if (isAge(exchange)) {
      tally.ages.push(-Number(answer));
    }
    tally.untold = untold(exchange) ?? tally.untold;
    for (const id of tellersOf(exchange))
      tally.tellers.set(id, { votes: (tally.tellers.get(id)?.votes ?? 0) + 1, lie });
  }
  return tallies;
}

/** Such as "yes ×1, no ×2", or without `counts` "denies it". @param {Tally} tally */
export function identityVotes({ yes, no }, counts = true) {
  const words = counts ? [`yes ×${yes}`, `no ×${no}`] : ['admits it', 'denies it'];
  return [yes && words[0], no && words[1]].filter(Boolean).join(', ');
}

/** The tellers that a person named, the most often named first. @param {Tally} tally */
export function rankedTellers({ tellers }) {
  return [...tellers].map(([id, { votes }]) => ({ id, votes })).sort((a, b) => b.votes - a.votes);
}
