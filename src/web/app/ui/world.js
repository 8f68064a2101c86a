// The editors of a simulated spread and of its dates, which games and experiments share.

/** @import { Spread, Timing } from '../core/types.js' */
/** @import { Editor } from './fields.js' */
import { h } from '../core/dom.js';
import { QUESTIONS } from '../core/words.js';
import { checkbox, field, fieldRow, input, select, valueOf } from './fields.js';
import { variants } from './settings.js';

/** @type {Record<string, {title: string, numbers: [name: string, label: string, usual: string][]}>} */
const MODELS = {
  si: {
    title: 'Everyone keeps telling (SI)',
    numbers: [
      ['rate', 'Rate', '1'],
      ['variation', 'Variation of rates', '0'],
    ],
  },
  sir: {
    title: 'People stop telling (SIR)',
    numbers: [
      ['rate', 'Rate', '1'],
      ['recovery', 'Recovery rate', '1'],
    ],
  },
  cascade: {
    title: 'One chance to tell (cascade)',
    numbers: [
      ['chance', 'Chance to tell', '0.5'],
      ['mean', 'Mean delay', '1'],
      ['sd', 'Its standard deviation', 'the mean'],
    ],
  },
};

/** @param {Spread} [given] @returns {Editor<Spread>} */
export function spreadEditor(given = { model: 'si' }) {
  const choices = Object.entries(MODELS).map(
    ([model, { title }]) => /** @type {[string, string]} */ ([model, title]),
  );
  /** @type {Record<string, unknown>} */
  const known = { ...given, ...given.delay };
  const numbers = variants('Spread', select(choices, given.model), (model) => {
    const boxes = MODELS[model].numbers.map(([name, label, placeholder]) => ({
      name,
      label,
      box: input(model === given.model ? known[name] : null, { placeholder }),
    }));
    const read = () => {
      const values = Object.fromEntries(boxes.map(({ name, box }) => [name, valueOf(box)]));
      const { mean, sd, ...rest } = values;
      return { model, ...rest, delay: (mean ?? sd) === undefined ? undefined : { mean, sd } };
    };
    return { fields: boxes.map(({ label, box }) => field(label, box)), read };
  });
  const duration = input(given.duration, { placeholder: 'by its size' });
  const [weights, directed] = [given.weights, given.directed].map((checked) =>
    h('input', { type: 'checkbox', checked }),
  );
  const rest = fieldRow(
    field('Stop at time', duration),
    h(
      'div',
      { class: 'field' },
      checkbox('Use the graph’s weights', weights),
      checkbox('Follow its directions', directed),
    ),
  );
  return {
    element: h('div', { class: 'stack' }, numbers.element, rest),
    read: () => ({
      ...numbers.read(),
      duration: valueOf(duration),
      weights: weights.checked || undefined,
      directed: directed.checked || undefined,
    }),
  };
}

/** @param {Timing} given @returns {Editor<Timing>} */
export function timingEditor(given) {
  const menu = select(
    [
      ['', 'Cannot be asked'],
      ['asked', 'Can be asked'],
    ],
    given.time_error === undefined ? '' : 'asked',
  );
  return variants(`“${QUESTIONS.time}”`, menu, (asked) => {
    if (!asked) return { fields: [], read: () => /** @type {Timing} */ ({}) };
    const [error, truth] = [input(given.time_error ?? 0.25), input(given.time_truth ?? 1)];
    return {
      fields: [field('Typical error', error), field('Chance of a true time', truth)],
      read: () => ({ time_error: valueOf(error), time_truth: valueOf(truth) }),
    };
  });
}
