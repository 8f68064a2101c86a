// Ways forward when answers cannot all be true.

/** @import { Exchange, Truthfulness } from '../core/types.js' */
/** @import { Case } from './case.js' */
import { saying } from '../bench/sayings.js';
import { problemOf } from '../core/api.js';
import { h } from '../core/dom.js';
import { percent } from '../core/words.js';
import { button } from '../ui/actions.js';
import { failure } from '../ui/states.js';

/** The trust that replaces a certainty. */
const NEARLY = 0.95;
const DELETIONS_OFFERED = 10;

/** @param {Truthfulness} truth @returns {Truthfulness} */
function softened(truth) {
  const soften = (/** @type {number} */ chance) => ({ 0: 0.05, 1: NEARLY })[chance] ?? chance;
  if (typeof truth === 'number') return soften(truth);
  return truth.kind === 'liars'
    ? { ...truth, honest: soften(truth.honest), liar: soften(truth.liar) }
    : truth;
}

/**
 * Null if the error is of another kind.
 * @param {Case} view @param {unknown} error @param {() => Promise<unknown>} retry
 * @param {Exchange} [replaced] The answer that was being corrected.
 */
export function contradiction(view, error, retry, replaced) {
  const problem = problemOf(error);
  if (problem?.code !== 'contradictory_answers') return null;
  const {
    investigation,
    bench: { network },
  } = view;
  const allowLies = () =>
    view
      .change({
        identity_truth: softened(investigation.identity_truth),
        direction_truth: softened(investigation.direction_truth),
      })
      .then(retry);
  const recorded = (problem.answers ?? [])
    .filter(({ id }) => id && id !== replaced?.id)
    .slice(0, DELETIONS_OFFERED);
  return failure(
    error,
    h(
      'div',
      { class: 'row' },
      button(`Allow for lies (trust ${percent(NEARLY)}) and record it`, allowLies),
      recorded.map((answer) =>
        button(
          `Delete ${network.title(answer.node)}’s ${saying(answer, network)} and record it`,
          () => view.remove(answer).then(retry),
        ),
      ),
    ),
  );
}
