// Counts each person's answers.

/** @import { Exchange } from '../core/types.js' */

/**
 * @typedef {object} Tally
 * @property {number} yes
 * @property {number} no
 * @property {number} declined
 * @property {boolean} lied Whether an identity answer is known to be a lie.
 * @property {Map<string, {votes: number, lie: boolean}>} tellers
 */

/** @param {Exchange[]} exchanges @returns {Map<string, Tally>} */
export function tallyAnswers(exchanges) {
  /** @type {Map<string, Tally>} */
  const tallies = new Map();
  for (const { node, answer, lie = false } of exchanges) {
    const tally = tallies.get(node) ?? {
      yes: 0,
      no: 0,
      declined: 0,
      lied: false,
      tellers: new Map(),
    };
    tallies.set(node, tally);
    if (answer === null) {
      tally.declined += 1;
    } else if (typeof answer === 'boolean') {
      tally[answer ? 'yes' : 'no'] += 1;
      tally.lied ||= lie;
    } else {
      tally.tellers.set(answer, { votes: (tally.tellers.get(answer)?.votes ?? 0) + 1, lie });
    }
  }
  return tallies;
}

/** Such as "yes ×1, no ×2". @param {Tally} tally */
export function identityVotes({ yes, no }) {
  return [yes && `yes ×${yes}`, no && `no ×${no}`].filter(Boolean).join(', ');
}

/** The tellers that a person named, the most often named first. @param {Tally} tally */
export function rankedTellers({ tellers }) {
  return [...tellers].map(([id, { votes }]) => ({ id, votes })).sort((a, b) => b.votes - a.votes);
}
