// Numbers and settings in words.

/** @import { GraphSpec, Interval, StoredGraph, Strategy, Time, Trust, Truthfulness } from './types.js' */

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

/** What each built-in strategy does. @type {Record<string, string>} */
export const STRATEGIES = {
  adaptive: 'Weighs every answer, and asks whatever should tell it the most.',
  id_q: 'Starts at the centre and follows the majority answer to “Who told you?”.',
  id_mle: 'Walks like id_q, but weighs the answers against the shape of the spread.',
  sb_q: 'Asks a batch of people near the centre “Are you the source?”, and counts the votes.',
  sb_mle: 'Asks the likeliest people “Are you the source?”, and weighs the votes.',
  center: 'Asks nothing, and names the centre of the spread.',
};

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

/** @param {Trust} trust */
export function trustSentence({ identity_truth, direction_truth, answer_mode }) {
  const repeats =
    answer_mode === 'persistent' ? 'People stick to their first answer.' : 'Asking again can help.';
  return (
    `Answers are true ${truthName(direction_truth)} of the time on who told them, and ` +
    `${truthName(identity_truth)} on being the source. ${repeats}`
  );
}

/** @param {Strategy} strategy */
export function strategyName({ name, repetitions, prior, question_types, confidence, effort }) {
  const details = [
    repetitions && `r = ${repetitions}`,
    prior,
    question_types?.length === 1 && `${question_types[0]} only`,
    confidence && `confidence ${confidence}`,
    effort && `effort ${effort}`,
  ];
  return [name, ...details.filter(Boolean)].join(', ');
}
