// A job's name, its state, and the request that makes it.

/** @import { Job, JobRequest, JobSummary, StoredGraph } from '../core/types.js' */
import { storedKey } from '../core/credentials.js';
import { graphName, spreadName, when } from '../core/words.js';
import { badge } from '../ui/states.js';

export const ROUTES = { sweep: '/v1/jobs', plan: '/v1/plans' };

/** @type {Record<string, string>} */
const TONES = { running: 'live', succeeded: 'good', failed: 'bad' };

/** A job with no name is told from others by the end of its id. @param {JobSummary} job */
export function jobTitle({ id, name, kind }) {
  return name ?? `${kind === 'plan' ? 'Budget plan' : 'Sweep'} ${id.slice(-4)}`;
}

/** @param {Job} job @param {StoredGraph[]} graphs */
export function jobFacts({ graph, spread, infected, seed, created_at }, graphs) {
  const size = spread?.duration ? `until time ${spread.duration}` : `${infected} infected`;
  const facts = [graphName(graph, graphs), spread && spreadName(spread), size];
  return [...facts, `seed ${seed}`, when(created_at)].join(' · ');
}

/** The name, with a number if a job already has it. @param {string} name @param {JobSummary[]} jobs */
export function freshName(name, jobs) {
  const [taken, stem] = [new Set(jobs.map((job) => job.name)), name.replace(/ \(run \d+\)$/, '')];
  let fresh = name;
  for (let run = 2; taken.has(fresh); run++) fresh = `${stem} (run ${run})`;
  return fresh;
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
  const { spread, identity_truth, direction_truth, time_error, time_truth, strategies } = job;
  return {
    name,
    graph,
    spread,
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
    time_error,
    time_truth,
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
