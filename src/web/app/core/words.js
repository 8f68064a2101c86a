// Numbers and settings in words.

/** @import { GraphSpec, Interval, Rules, Spread, StoredGraph, Strategy, Time, Truthfulness } from './types.js' */

export const QUESTIONS = {
  identity: 'Are you the source?',
  direction: 'Who told you?',
  time: 'When did you hear?',
  state: 'Have you heard?',
};

export const STATES = {
  infected: 'Has heard',
  healthy: 'Has not heard',
  unknown: 'Unknown',
  active: 'Has heard, still spreads it',
  recovered: 'Has heard, has stopped',
};

/** Each built-in strategy's title and method. @type {Record<string, {title: string, about: string}>} */
export const STRATEGIES = {
  adaptive: {
    title: 'Weigh every answer (adaptive)',
    about: 'Weighs every answer, and asks whatever should tell it the most.',
  },
  id_q: {
    title: 'Follow the trail (ID-Q)',
    about: 'Starts at the centre and follows the majority answer to “Who told you?”.',
  },
  id_mle: {
    title: 'Follow it warily (ID-MLE)',
    about: 'Follows the trail too, but weighs the answers against the shape of the spread.',
  },
  sb_q: {
    title: 'Poll the centre (SB-Q)',
    about: 'Asks a batch of people near the centre “Are you the source?”, and counts the votes.',
  },
  sb_mle: {
    title: 'Poll the suspects (SB-MLE)',
    about: 'Asks the likeliest people “Are you the source?”, and weighs the votes.',
  },
  center: { title: 'Guess the centre', about: 'Asks nothing, and names the centre of the spread.' },
};

/** The strategies as a menu's choices. @type {[string, string][]} */
export const STRATEGY_CHOICES = Object.entries(STRATEGIES).map(([name, it]) => [name, it.title]);

/** @param {number} value */
export function number(value) {
  return value.toLocaleString('en-US');
}

/** @param {number} amount @param {string} one @param {string} [many] */
export function count(amount, one, many = `${one}s`) {
  return `${number(amount)} ${amount === 1 ? one : many}`;
}

/** Never rounds a doubt away to 0% or 100%. @param {number} share */
export function percent(share) {
  if (share > 0 && share < 0.001) return '<0.1%';
  if (share < 1 && share > 0.999) return '>99.9%';
  return `${Number((100 * share).toFixed(1))}%`;
}

/** Rounds as the server's sentences do, so that one thing has one number. @param {number} share */
export function wholePercent(share) {
  const points = 100 * share;
  if (points < 1) return '<1%';
  if (points > 99) return '>99%';
  const nearest = Math.round(points);
  return `${nearest - (points % 1 === 0.5 ? nearest % 2 : 0)}%`;
}

/** A time of a record, such as "3 Nov 2026". It has no time zone. @param {Time | null} time */
export function timeName(time) {
  if (typeof time !== 'string') return time === null ? '' : String(Number(time.toPrecision(15)));
  const [day, clock] = time.split('T');
  const date = new Date(day).toLocaleDateString('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });
  return clock ? `${date}, ${clock.slice(0, 5)}` : date;
}

/** A difference of two shares, with its sign. @param {number} share */
export function points(share, maximumFractionDigits = 0) {
  return (100 * share)
    .toLocaleString('en-US', { signDisplay: 'exceptZero', maximumFractionDigits })
    .replace('-', '−');
}

/** @param {Interval} interval */
export function range([low, high]) {
  return `${(100 * low).toFixed(1)}–${(100 * high).toFixed(1)}%`;
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  if (seconds < 172_800) return `${Math.round(seconds / 3600)} h`;
  return count(Math.round(seconds / 86_400), 'day');
}

/** @param {string} timestamp */
export function when(timestamp) {
  return new Date(timestamp).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

/** @param {GraphSpec} graph @param {StoredGraph[]} [stored] */
export function graphName(graph, stored = []) {
  const nodes = count(Number(graph.nodes), 'node');
  switch (graph.kind) {
    case 'regular_tree':
      return `${graph.degree}-regular tree`;
    case 'erdos_renyi':
      return `Erdős–Rényi graph of ${nodes}`;
    case 'scale_free':
      return `Scale-free graph of ${nodes}`;
    case 'small_world':
      return `Small world of ${nodes}`;
    case 'grid':
      return `${graph.rows} × ${graph.columns} grid`;
    case 'stored':
      return stored.find(({ id }) => id === graph.id)?.name ?? 'Stored graph';
    default:
      return 'List of edges';
  }
}

/** @param {Truthfulness} truth */
export function truthName(truth) {
  if (typeof truth === 'number') return percent(truth);
  if (truth === 'unknown') return 'an unknown share';
  if (truth.kind === 'by_role')
    return `${percent(truth.others)} (the source: ${percent(truth.source)})`;
  if (truth.kind === 'beta') return `about ${percent(truth.mean)}`;
  return `${percent(truth.honest)} (liars, ${percent(truth.share)} of people: ${percent(truth.liar)})`;
}

/** What a player needs to know of the answers and the spread. @param {Rules} rules */
export function rulesSentences(rules) {
  const { identity_truth, direction_truth, answer_mode, time_error, time_truth, spread } = rules;
  const truthfulTimes = time_truth === 1 ? '' : `${percent(Number(time_truth))} of the `;
  const sentences = [
    truthSentence(QUESTIONS.direction, direction_truth),
    truthSentence(QUESTIONS.identity, identity_truth),
    time_error !== undefined &&
      `You may ask when someone heard: ${truthfulTimes}answers are right to within about ` +
        `${count(Number(time_error), 'day')}.`,
    answer_mode === 'persistent' ? 'People stick to their first answer.' : 'Asking again can help.',
    spread?.model === 'sir' && 'People stop telling after a while.',
    spread?.model === 'cascade' && 'Each person has one chance to tell each contact.',
    Boolean(spread?.variation) && 'Some contacts talk far more than others.',
  ];
  return sentences.filter(Boolean).join(' ');
}

/** @param {string} question @param {Truthfulness} truth */
function truthSentence(question, truth) {
  if (truth === 1) return `“${question}” always gets the truth.`;
  if (typeof truth !== 'object' || truth.kind === 'beta')
    return `“${question}” gets the truth ${truthName(truth)} of the time.`;
  if (truth.kind === 'by_role') {
    const others =
      truth.others < 1 && `others falsely claim it ${percent(1 - truth.others)} of the time`;
    return `The source admits it ${percent(truth.source)} of the time, and ${others || 'nobody else claims it'}.`;
  }
  return (
    `“${question}” gets the truth ${percent(truth.honest)} of the time, but only ` +
    `${percent(truth.liar)} from the ${percent(truth.share)} of people who are liars.`
  );
}

/** A strategy's title, with the settings that were given. @param {Strategy} strategy */
export function strategyName(strategy) {
  const { name, repetitions, prior, question_types, confidence, effort, assumes = {} } = strategy;
  const { spread, identity_truth: p, direction_truth: q } = assumes;
  const belief = (/** @type {string} */ letter, /** @type {Truthfulness} */ truth) =>
    truth === 'unknown' ? `infers ${letter}` : `assumes ${letter} = ${truthName(truth)}`;
  const details = [
    repetitions && `r = ${repetitions}`,
    prior?.replace('_', ' '),
    question_types && question_types.length < 3 && `${question_types.join(' and ')} only`,
    confidence && `confidence ${confidence}`,
    effort && `effort ${effort}`,
    spread && (spread.model === 'auto' ? 'infers the spread' : `assumes ${spreadName(spread)}`),
    p !== undefined && belief('p', p),
    q !== undefined && belief('q', q),
  ];
  return [STRATEGIES[name].title, ...details.filter(Boolean)].join(', ');
}

/** @param {Spread} spread */
export function spreadName({ model, variation }) {
  if (model === 'cascade') return 'a cascade';
  return variation ? 'SI with uneven rates' : model.toUpperCase();
}
