// Ways forward when an edit would leave a record that no spread could have produced.

/** @import { Children } from '../../core/dom.js' */
/** @import { Exchange, Truthfulness } from '../../core/types.js' */
/** @import { Case } from './view.js' */
import { saying } from '../../bench/sayings.js';
import { problemOf } from '../../core/api.js';
import { fill, h } from '../../core/dom.js';
import { percent } from '../../core/words.js';
import { button, form } from '../../ui/actions.js';
import { failure } from '../../ui/states.js';

/** The trust that replaces a certainty. */
const NEARLY = 0.95;
const DELETIONS_OFFERED = 10;

/** @param {number} chance */
function soften(chance) {
  return { 0: 0.05, 1: NEARLY }[chance] ?? chance;
}

/** @param {Truthfulness} truth @returns {Truthfulness} */
function softened(truth) {
  if (typeof truth === 'number') return soften(truth);
  if (truth === 'unknown' || truth.kind === 'beta') return truth;
  return truth.kind === 'liars'
    ? { ...truth, honest: soften(truth.honest), liar: soften(truth.liar) }
    : { ...truth, source: soften(truth.source), others: soften(truth.others) };
}

/**
 * Null if the error is of another kind.
 * @param {Case} view @param {unknown} error @param {() => Promise<unknown>} retry
 * @param {Exchange} [replaced] The answer that was being corrected.
 */
export function contradiction(view, error, retry, replaced) {
  const {
    investigation,
    bench: { api, path, network },
  } = view;
  const problem = problemOf(error);
  const change = (/** @type {object} */ changes) => () =>
    api.send('PATCH', path, changes).then(retry);
  const offer = (/** @type {Children[]} */ ...ways) =>
    failure(error, h('div', { class: 'row' }, ...ways));
  if (problem?.code === 'disconnected_infected' && !investigation.spread.introductions) {
    const spread = { ...investigation.spread, introductions: true };
    return offer(button('Allow hearing it from outside, and go on', change({ spread })));
  }
  if (problem?.code !== 'contradictory_answers') return null;
  const lenient = {
    identity_truth: softened(investigation.identity_truth),
    direction_truth: softened(investigation.direction_truth),
    time_truth: soften(investigation.time_truth),
    state_truth: soften(investigation.state_truth),
  };
  const recorded = (problem.answers ?? []).filter(({ id }) => id && id !== replaced?.id);
  return offer(
    button(`Allow for lies (trust ${percent(NEARLY)}) and record it`, change(lenient)),
    recorded
      .slice(0, DELETIONS_OFFERED)
      .map((answer) =>
        button(
          `Delete ${network.title(answer.node)}’s ${saying(answer, network)} and record it`,
          () => api.delete(`${path}/answers/${answer.id}`).then(retry),
        ),
      ),
  );
}

/**
 * Makes an edit and shows the case afresh, or else puts the ways forward in `slot`.
 * @param {Case} view @param {() => Promise<unknown>} work Gives the edit's response.
 * @param {HTMLElement} slot @param {Exchange} [replaced]
 * @returns {Promise<void>}
 */
export async function edit(view, work, slot, replaced) {
  fill(slot);
  try {
    await view.refresh(await work());
  } catch (error) {
    const ways = contradiction(view, error, () => edit(view, work, slot, replaced), replaced);
    if (!ways) throw error;
    fill(slot, ways);
  }
}

/** A form that makes an edit. @param {Case} view @param {() => Promise<unknown>} work @param {Children[]} content */
export function editForm(view, work, ...content) {
  const slot = h('div', { class: 'outcome' });
  return h(
    'div',
    { class: 'stack' },
    form(() => edit(view, work, slot), ...content),
    slot,
  );
}
