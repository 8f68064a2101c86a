// A session's settings, as its pages show and reuse them.

/** @import { Bench } from '../bench/bench.js' */
/** @import { Children } from '../core/dom.js' */
/** @import { Rules, Session } from '../core/types.js' */
import { nameOfGraph } from '../core/graphs.js';
import { count, trustSentence } from '../core/words.js';
import { pageHead } from '../ui/page.js';

/** @param {string} title @param {Session} session @param {Bench} bench @param {Children} [tools] */
export async function sessionHead(title, session, { api, network: { layout } }, tools) {
  const { graph, challenge } = session;
  const heard = count(layout.infected, 'person', 'people');
  return pageHead({
    title,
    lead: `${await nameOfGraph(api, graph)}; ${heard} heard it. ${trustSentence(session)}`,
    back: challenge && [
      'All games of this entry',
      `#/leaderboard/${challenge.id}/${challenge.entry}`,
    ],
    tools,
  });
}

/** @param {Session} session @returns {Rules} */
export function rulesOf({ graph, infected, budget, identity_truth, direction_truth, answer_mode }) {
  return { graph, infected, budget, identity_truth, direction_truth, answer_mode };
}

/** Whether the server gives hints, chances and strategies. @param {Session} session */
export function isAssisted({ challenge }) {
  return challenge?.assist ?? true;
}
