// The editor of a job's strategies.

/** @import { Assumptions, QuestionType, Strategy } from '../core/types.js' */
/** @import { Editor } from './fields.js' */
import { h } from '../core/dom.js';
import { STRATEGIES, STRATEGY_CHOICES } from '../core/words.js';
import { button } from './actions.js';
import { field, fieldRow, input, select, valueOf } from './fields.js';

const PRIORS = [
  'rumor_centrality',
  'bfs_heuristic',
  'jordan',
  'distance',
  'netsleuth',
  'posterior',
];

/** @type {[string, string][]} */
const ASKS = [
  ['', 'Every allowed question'],
  ['identity', 'Identity only'],
  ['direction', 'Direction only'],
  ['time', 'Times only'],
  ['direction,identity', 'No times'],
  ['direction,time', 'No identity'],
  ['identity,time', 'No direction'],
];

/** @type {[string, string][]} */
const ASSUMED_SPREADS = [
  ['', 'The true one'],
  ['auto', 'Any: infer it'],
  ['si', 'SI, as in the paper'],
  ['sir', 'SIR'],
  ['cascade', 'A cascade'],
];

/** Whether a strategy has a repetition count. @param {string} name */
export function repeats(name) {
  return name !== 'center' && name !== 'adaptive';
}

/** @param {Strategy[]} given @param {boolean} isPlan @returns {Editor<Strategy[]>} */
export function strategiesEditor(given, isPlan) {
  /** @type {Set<Editor<Strategy>>} */
  const rows = new Set();
  const list = h('div', { class: 'strategies' });
  const addButton = button('Add a strategy', () =>
    add({ name: 'id_q' }).querySelector('select')?.focus(),
  );
  const add = (/** @type {Strategy} */ strategy) => {
    const row = strategyRow(strategy, isPlan, () => {
      rows.delete(row);
      row.element.remove();
      addButton.focus();
    });
    rows.add(row);
    return list.appendChild(row.element);
  };
  given.forEach(add);
  return {
    element: h('div', { class: 'stack' }, list, h('div', {}, addButton)),
    read: () => [...rows].map((row) => row.read()),
  };
}

/**
 * @param {Strategy} given
 * @param {boolean} isPlan
 * @param {() => void} remove
 * @returns {Editor<Strategy>}
 */
function strategyRow(given, isPlan, remove) {
  const name = select(STRATEGY_CHOICES, given.name);
  const asked = given.question_types ?? [];
  const asksOnly = ASKS.find(([kinds]) => kinds === asked.toSorted().join())?.[0];
  const asks = select(ASKS, asksOnly);
  const beliefs = assumptionsEditor(given.assumes);
  const prior = select([['', 'Default'], ...PRIORS], given.prior);
  const inherited = { placeholder: 'as above' };
  /**
   * @type {[name: keyof Strategy, label: string, box: HTMLInputElement, applies: (name: string) =>
   *   boolean][]}
   */
  const boxes = [
    [
      'repetitions',
      'Repetitions (r)',
      input(given.repetitions, { placeholder: isPlan ? 'the best' : 'auto' }),
      repeats,
    ],
    ['confidence', 'Confidence', input(given.confidence), isAdaptive],
    ['effort', 'Effort', input(given.effort, { placeholder: '1' }), isAdaptive],
    [
      'trial_share',
      'Share of the trials',
      input(given.trial_share, { placeholder: '1' }),
      () => true,
    ],
    ['trials', 'Own trials', input(given.trials, inherited), () => true],
    ['budget', 'Own budget', input(given.budget, inherited), () => !isPlan],
    ['identity_truth', 'Own p', input(given.identity_truth, inherited), () => true],
  ];
  const fields = boxes.map(([, label, box]) => field(label, box));
  const [asksField, priorField, about] = [
    field('Asks', asks),
    field('Prior', prior),
    h('p', { class: 'small' }),
  ];
  const adapt = () => {
    boxes.forEach(([, , , applies], index) => (fields[index].hidden = !applies(name.value)));
    asksField.hidden = !isAdaptive(name.value);
    priorField.hidden = isAdaptive(name.value);
    about.textContent = STRATEGIES[name.value].about;
  };
  name.addEventListener('change', adapt);
  adapt();
  const more = h(
    'div',
    { class: 'stack' },
    about,
    fieldRow(priorField, fields.slice(1)),
    beliefs.element,
  );
  const toggle = button('More', () => showMore(more.hidden), { class: 'quiet' });
  const showMore = (/** @type {boolean} */ shown) => {
    more.hidden = !shown;
    toggle.ariaExpanded = String(shown);
  };
  showMore(Boolean(given.prior ?? given.assumes) || boxes.slice(1).some(([, , box]) => box.value));
  const read = () => ({
    name: name.value,
    ...Object.fromEntries(
      boxes
        .filter(([, , , applies]) => applies(name.value))
        .map(([key, , box]) => [key, valueOf(box)]),
    ),
    prior: (!priorField.hidden && prior.value) || undefined,
    question_types:
      !asksField.hidden && asks.value
        ? /** @type {QuestionType[]} */ (asks.value.split(','))
        : undefined,
    assumes: beliefs.read(),
  });
  const head = h(
    'div',
    { class: 'strategy-head' },
    fieldRow(field('Strategy', name), fields[0], asksField),
    h('div', {}, toggle, button('Remove', remove, { class: 'quiet' })),
  );
  return {
    element: h(
      'div',
      { class: 'strategy stack', role: 'group', 'aria-label': 'Strategy settings' },
      head,
      more,
    ),
    read,
  };
}

/** @param {Assumptions} [given] @returns {Editor<Assumptions | undefined>} */
function assumptionsEditor(given = {}) {
  const model = select(ASSUMED_SPREADS, given.spread?.model);
  const [p, q] = [given.identity_truth, given.direction_truth].map((truth) =>
    input(truth, { placeholder: 'the true one' }),
  );
  const help = 'A number, or unknown';
  const read = () => {
    const chosen = model.value === given.spread?.model ? given.spread : { model: model.value };
    const spread = model.value ? chosen : undefined;
    const assumes = { spread, identity_truth: valueOf(p), direction_truth: valueOf(q) };
    const isEmpty = Object.values(assumes).every((value) => value === undefined);
    return isEmpty ? undefined : /** @type {Assumptions} */ (assumes);
  };
  return {
    element: fieldRow(
      field('Assumed spread', model),
      field('Assumed p', p, help),
      field('Assumed q', q, help),
    ),
    read,
  };
}

/** @param {string} name */
function isAdaptive(name) {
  return name === 'adaptive';
}
