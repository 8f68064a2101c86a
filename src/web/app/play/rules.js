// A session's settings, as its pages show and reuse them.

/** @import { Children } from '../core/dom.js' */
/** @import { Layout, Rules, Session } from '../core/types.js' */
import { count, graphName, trustSentence } from '../core/words.js';
import { pageHead } from '../ui/page.js';

/** @param {string} title @param {Session} session @param {Layout} layout @param {Children} [tools] */
export function sessionHead(title, session, layout, tools) {
  const { graph, challenge } = session;
  return pageHead({
    title,
    lead: `${graphName(graph)}; ${count(layout.infected, 'person', 'people')} heard it. ${trustSentence(session)}`,
    back: challenge && ['All games of this entry', `#/leaderboard/${challenge.id}/${challenge.entry}`],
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
