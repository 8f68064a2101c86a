// Follows running jobs.

/** @import { Context } from '../core/router.js' */
import { isAbort, problemOf } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { failure } from '../ui/states.js';

const POLL_MS = 600;
const RETRY_MS = 3000;

/**
 * Goes on through failures that may pass, such as a restart of the server.
 * @param {Context} context @param {() => boolean} goesOn
 * @param {() => Promise<void>} refresh @param {HTMLElement} trouble
 */
export async function poll({ signal }, goesOn, refresh, trouble) {
  let wait = POLL_MS;
  while (goesOn() && !signal.aborted) {
    await new Promise((resolve) => setTimeout(resolve, wait));
    try {
      await refresh();
      fill(trouble);
      wait = POLL_MS;
    } catch (error) {
      if (isAbort(error)) return;
      const status = problemOf(error)?.status ?? 500;
      const mayPass = status === 429 || status >= 500;
      fill(trouble, failure(error, mayPass && h('p', {}, 'This page keeps trying.')));
      if (!mayPass) return;
      wait = RETRY_MS;
    }
  }
}
