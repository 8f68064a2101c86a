// Answers in words.

/** @import { Exchange, QuestionType } from '../core/types.js' */
/** @import { Network } from '../draw/network.js' */
/** @import { Tally } from '../draw/tally.js' */
import { identityVotes, rankedTellers } from '../draw/tally.js';

/** What a person said, in their own voice. @param {Exchange} exchange @param {Network} network */
export function saying({ type, answer }, network) {
  if (answer === null)
    return type === 'identity' ? 'Won’t say if they started it' : 'Won’t say who told them';
  if (typeof answer === 'boolean') return answer ? '“I am the source”' : '“I am not the source”';
  const aside = network.isKnownHealthy(answer) ? ' (who never heard it)' : '';
  return `“${network.title(answer)} told me”${aside}`;
}

/**
 * A person's answers to one question, with their counts.
 * @param {Tally | undefined} tally
 * @param {QuestionType} type
 * @param {Network} network
 */
export function votes(tally, type, network) {
  if (!tally) return '';
  if (type === 'identity') return identityVotes(tally);
  return rankedTellers(tally)
    .map(({ id, votes }) => `${network.title(id)} ×${votes}`)
    .join(', ');
}

/** All that a person said. @param {Tally | undefined} tally @param {Network} network */
export function summary(tally, network) {
  const tellers = votes(tally, 'direction', network);
  return [
    votes(tally, 'identity', network),
    tellers && `told by ${tellers}`,
    tally?.declined && 'won’t say',
  ]
    .filter(Boolean)
    .join('; ');
}
