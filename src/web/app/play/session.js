// A session's page: a game while it is open, and a replay once it is closed.

/** @import { Context } from '../core/router.js' */
/** @import { Layout, Session } from '../core/types.js' */
import { Bench } from '../bench/bench.js';
import { gameView } from './game.js';
import { replayView } from './replay.js';

/** @param {Context} context */
export async function sessionView(context) {
  const {
    api,
    ids: [id],
  } = context;
  const path = `/v1/sessions/${id}`;
  /** @type {Session} */
  const session = await api.get(path);
  /** @type {Layout} */
  const layout = await api.get(`${path}/layout`);
  const bench = new Bench(context, path, layout);
  return session.outcome
    ? replayView(context, bench, session, session.outcome)
    : gameView(context, bench, session);
}
