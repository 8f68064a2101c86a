// A job's name, its state, and the request that makes it.

/** @import { Job, JobRequest, JobSummary } from '../core/types.js' */
import { storedKey } from '../core/credentials.js';
import { badge } from '../ui/states.js';

export const ROUTES = { sweep: '/v1/jobs', plan: '/v1/plans' };

/** @type {Record<string, string>} */
const TONES = { running: 'live', succeeded: 'good', failed: 'bad' };

/** @param {JobSummary} job */
export function jobTitle({ name, kind }) {
  return name ?? (kind === 'plan' ? 'Budget plan' : 'Sweep');
}

/** @param {JobSummary} job */
export function statusBadge({ status }) {
  return badge(status, TONES[status]);
}

/** @param {JobSummary} job */
export function isActive({ status }) {
  return status === 'queued' || status === 'running';
}

/** @param {Job} job @returns {JobRequest} */
export function requestOf(job) {
  const { name, graph, infected, source, answer_mode, trials, seed, budget, target, max_budget } =
    job;
  const { identity_truth, direction_truth, strategies } = job;
  return {
    name,
    graph,
    infected,
    source,
    answer_mode,
    trials,
    seed,
    budget,
    target,
    max_budget,
    identity_truth,
    direction_truth,
    strategies,
  };
}

/**
 * For a POSIX shell. It names a variable for the key, never the key.
 * @param {Job['kind']} kind
 * @param {JobRequest} request
 */
export function curlCommand(kind, request) {
  const fields = Object.entries(request)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `  "${name}": ${JSON.stringify(value)}`);
  const body = `{\n${fields.join(',\n')}\n}`.replaceAll("'", "'\\''");
  const authorization = storedKey() ? ' -H "Authorization: Bearer $WHOTOLD_KEY"' : '';
  return `curl ${location.origin}${ROUTES[kind]}${authorization} -d '${body}'`;
}
