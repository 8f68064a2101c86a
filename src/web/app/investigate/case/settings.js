// What an investigation assumes, which can change without losing an answer.

/** @import { Truthfulness } from '../../core/types.js' */
/** @import { Choice } from '../../ui/fields.js' */
/** @import { Case } from './view.js' */
import { h } from '../../core/dom.js';
import { remember } from '../../core/router.js';
import { STATES } from '../../core/words.js';
import { form, submit } from '../../ui/actions.js';
import { checkbox, field, fieldRow, group, input, linesOf, select } from '../../ui/fields.js';
import { timeBox } from './inputs.js';

/** @type {Choice[]} */
const MODELS = [
  ['auto', 'Not known: judge it from the record'],
  ['si', 'People keep passing it on (SI)'],
  ['sir', 'People pass it on for a while (SIR)'],
  ['cascade', 'Each contact has one chance (cascade)'],
];
/** @type {Choice[]} */
const EFFORTS = [
  ['', 'Normal'],
  ['5', '5 times as long'],
  ['25', '25 times as long'],
];

/** @typedef {{element: HTMLElement, read: () => object}} Part */

/** @param {Case} view */
export function settingsForm(view) {
  const {
    investigation,
    bench: { api, path, network },
  } = view;
  const name = input(investigation.name, { maxlength: 200 });
  const parts = [
    spreadPart(view),
    trustPart(view),
    ...(investigation.clock ? [timesPart(view)] : []),
  ];
  const suspects = h(
    'textarea',
    { rows: 3, spellcheck: 'false' },
    investigation.suspects?.join('\n'),
  );
  const effort = select(EFFORTS, view.effort ?? '');
  const idOf = (/** @type {string} */ text) =>
    network.index.has(text) ? text : (network.search(text).find(({ exact }) => exact)?.id ?? text);
  const apply = async () => {
    const listed = linesOf(suspects).map(idOf);
    const changes = Object.assign(
      { name: name.value.trim() || undefined },
      ...parts.map((part) => part.read()),
    );
    if (suspects.value !== suspects.defaultValue)
      changes.suspects = listed.length > 0 ? listed : null;
    await api.send('PATCH', path, changes);
    remember({ effort: effort.value, tab: null });
    await view.refresh();
  };
  return form(
    apply,
    field('Name', name),
    parts.map(({ element }) => element),
    field(
      'The only possible sources',
      suspects,
      'One name a line. Leave it empty if anyone could be.',
    ),
    field('Time to calculate', effort, 'A longer calculation gives more precise chances.'),
    h('div', {}, submit('Save the settings')),
  );
}

/** @param {Case} view @returns {Part} */
function spreadPart({ investigation: { spread, size, others } }) {
  const model = select(MODELS, spread.model);
  const [outside, weights, directed] = [spread.introductions, spread.weights, spread.directed].map(
    (checked) => h('input', { type: 'checkbox', checked }),
  );
  const unlisted = select(
    [
      ['healthy', STATES.healthy],
      ['unknown', STATES.unknown],
    ],
    others,
  );
  return {
    element: group(
      'The spread',
      field('How it spreads', model),
      checkbox('People may hear it from outside', outside),
      size?.weighted && checkbox('Stronger contacts pass it on more', weights),
      size?.directed && checkbox('It follows the contacts’ directions', directed),
      field('Anyone who is only in the contacts', unlisted),
    ),
    read: () => ({
      // The numbers of one model mean nothing to another.
      spread: {
        ...(model.value === spread.model && spread),
        model: model.value,
        introductions: outside.checked,
        weights: weights.checked,
        directed: directed.checked,
      },
      others: unlisted.value,
    }),
  };
}

/** A box for a share, in percent. @param {number | null} share @param {boolean} [mayBeUnknown] */
function shareBox(share, mayBeUnknown) {
  const box = input(share === null ? '' : Number((100 * share).toPrecision(10)), {
    type: 'number',
    min: 0,
    max: 100,
    step: 'any',
    required: !mayBeUnknown,
    placeholder: mayBeUnknown && 'Unknown',
  });
  const read = () => (box.value === '' ? null : Number((box.valueAsNumber / 100).toPrecision(10)));
  return { box, read, isChanged: () => box.value !== box.defaultValue };
}

/** The chance of a true answer from the source, and from anyone else. @param {Truthfulness} truth */
function byRole(truth) {
  if (truth === 'unknown') return [null, null];
  if (typeof truth === 'number') return [truth, truth];
  if (truth.kind === 'by_role') return [truth.source, truth.others];
  const mean =
    truth.kind === 'beta' ? truth.mean : truth.honest + truth.share * (truth.liar - truth.honest);
  return [mean, mean];
}

/** @param {Case} view @returns {Part} */
function trustPart({ investigation }) {
  const direction = shareBox(byRole(investigation.direction_truth)[1], true);
  const [source, others] = byRole(investigation.identity_truth).map((share) =>
    shareBox(share, true),
  );
  const mode = select(
    [
      ['persistent', 'Stick to their answer'],
      ['independent', 'Answer afresh'],
    ],
    investigation.answer_mode,
  );
  const identity = () => {
    const [admits, deny] = [source.read(), others.read()];
    if (admits === null || deny === null) return 'unknown';
    return admits === deny ? admits : { kind: 'by_role', source: admits, others: deny };
  };
  return {
    element: group(
      'What people say',
      field(
        'They name their true teller (%)',
        direction.box,
        'Leave a share empty to have it judged from the record.',
      ),
      fieldRow(
        field('The source admits it (%)', source.box),
        field('Others deny it (%)', others.box),
      ),
      field('Asked again, people', mode),
    ),
    // A distribution shows as its mean, so it is replaced only if the user changes that.
    read: () => ({
      ...(direction.isChanged() && { direction_truth: direction.read() ?? 'unknown' }),
      ...((source.isChanged() || others.isChanged()) && { identity_truth: identity() }),
      answer_mode: mode.value,
    }),
  };
}

/** @param {Case} view @returns {Part} */
function timesPart(view) {
  const { clock, time_error, time_truth, observed_at } = view.investigation;
  const unit = typeof clock?.observed_at === 'string' ? ' (days)' : '';
  const placeholder = Number(clock?.time_error.toPrecision(3));
  const error = input(time_error, { type: 'number', min: 0, max: 1e15, step: 'any', placeholder });
  const [truth, observed] = [shareBox(time_truth), timeBox(view, observed_at)];
  return {
    element: group(
      'Times',
      fieldRow(field(`Typically off by${unit}`, error), field('Not plain wrong (%)', truth.box)),
      field(
        'Who has heard is as of',
        observed.box,
        'Leave it empty for the latest time on record.',
      ),
    ),
    read: () => ({
      time_error: error.value === '' ? null : error.valueAsNumber,
      time_truth: truth.read(),
      observed_at: observed.read(),
    }),
  };
}
