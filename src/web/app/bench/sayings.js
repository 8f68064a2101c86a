// Answers in words.

/** @import { Exchange, QuestionType } from '../core/types.js' */
/** @import { Network } from '../draw/network.js' */
/** @import { Tally } from '../draw/tally.js' */
import { timeName } from '../core/words.js';
import { identityVotes, isAge, rankedTellers, tellersOf, untold } from '../draw/tally.js';

const TOPICS = {
  identity: 'if they started it',
  direction: 'who told them',
  time: 'when they heard',
  state: 'if they have heard',
};

/** What a person said, in their own voice. @param {Exchange} exchange @param {Network} network */
export function saying(exchange, network) {
  const { type, answer } = exchange;
  if (answer === null) return `Won’t say ${TOPICS[type]}`;
  if (type === 'identity') return answer ? '“I am the source”' : '“I am not the source”';
  if (type === 'state') return answer ? '“I have heard”' : '“I have not heard”';
  if (isAge(exchange)) return `“I heard ${agesName([-Number(answer)])}”`;
  if (type === 'time' && typeof answer !== 'object' && typeof answer !== 'boolean')
    return `“I heard ${typeof answer === 'string' ? 'on' : 'at'} ${timeName(answer)}”`;
  const tellers = tellersOf(exchange);
  if (tellers.length === 0)
    return `“${untold(exchange) === 'nobody' ? 'Nobody' : 'An outsider'} told me”`;
  const aside =
    !exchange.set_aside && tellers.every((id) => network.isKnownHealthy(id))
      ? ' (who never heard it)'
      : '';
  return `“${tellers.map((id) => network.title(id)).join(' or ')} told me”${aside}`;
}

/**
 * A person's answers to one question, with their counts.
 * @param {Tally | undefined} tally
 * @param {QuestionType} type
 * @param {Network} network
 */
export function votes(tally, type, network, counts = true) {
  if (!tally) return '';
  if (type === 'identity') return identityVotes(tally, counts);
  if (type === 'time') return agesName(tally.ages);
  return rankedTellers(tally)
    .map(({ id, votes }) => network.title(id) + (counts ? ` ×${votes}` : ''))
    .join(counts ? ', ' : ' or ');
}

/** A game's unit of time is called a day. @param {number[]} ages */
function agesName(ages) {
  const days = ages.map((age) => Number(age.toPrecision(3)).toFixed(age < 1 ? 2 : 1));
  return ages.length > 0 ? `${days.join(' or ')} days ago` : '';
}

/** All that a person said. @param {Tally | undefined} tally @param {Network} network */
export function summary(tally, network, counts = true) {
  const tellers = votes(tally, 'direction', network, counts);
  return [
    votes(tally, 'identity', network, counts),
    tellers && `told by ${tellers}`,
    tally?.untold && `told by ${tally.untold}`,
    tally?.ages.length && `heard ${agesName(tally.ages)}`,
    tally?.declined && 'won’t or can’t say',
  ]
    .filter(Boolean)
    .join('; ');
}
