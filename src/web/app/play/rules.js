// A session's settings, as its pages show and reuse them.

/** @import { Bench } from '../bench/bench.js' */
/** @import { Children } from '../core/dom.js' */
/** @import { Session } from '../core/types.js' */
import { nameOfGraph } from '../core/graphs.js';
import { count, rulesSentences } from '../core/words.js';
import { pageHead } from '../ui/page.js';

/** @param {string} title @param {Session} session @param {Bench} bench @param {Children} [tools] */
export async function sessionHead(title, session, { api, network: { layout } }, tools) {
  const { graph, challenge } = session;
  const heard = count(layout.infected, 'person', 'people');
  return pageHead({
    title,
    lead: `${heard} heard it. ${rulesSentences(session)} The network: ${await nameOfGraph(api, graph)}.`,
    back: challenge && [
      'All games of this entry',
      `#/leaderboard/${challenge.id}/${challenge.entry}`,
    ],
    tools,
  });
}

/** Whether the server gives hints, chances and strategies. @param {Session} session */
export function isAssisted({ challenge }) {
  return challenge?.assist ?? true;
}
