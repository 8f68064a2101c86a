// An investigation's settings, which can change without losing an answer.

/** @import { Case } from './case.js' */
import { h } from '../core/dom.js';
import { remember } from '../core/router.js';
import { form, submit } from '../ui/actions.js';
import { field, fieldRow, input, linesOf, select } from '../ui/fields.js';
import { trustEditor } from '../ui/settings.js';

/** @type {[string, string][]} */
const LEVELS = [
  ['0.5', '50%'],
  ['0.8', '80%'],
  ['', '90%'],
  ['0.95', '95%'],
  ['0.99', '99%'],
];
/** @type {[string, string][]} */
const EFFORTS = [
  ['', 'Normal'],
  ['5', '5 times as long'],
  ['25', '25 times as long'],
];

/** @param {Case} view */
export function settingsForm(view) {
  const {
    investigation,
    bench: { network },
    context: { query },
  } = view;
  const name = input(investigation.name);
  const trust = trustEditor(investigation);
  const suspects = h(
    'textarea',
    { rows: 3, spellcheck: 'false' },
    investigation.suspects?.join('\n'),
  );
  const [level, effort] = [
    select(LEVELS, view.query.level ?? ''),
    select(EFFORTS, view.query.effort ?? ''),
  ];
  const idOf = (/** @type {string} */ text) =>
    network.index.has(text) ? text : (network.search(text).find(({ exact }) => exact)?.id ?? text);
  const apply = async () => {
    const listed = linesOf(suspects).map(idOf);
    query.set('level', level.value);
    query.set('effort', effort.value);
    remember(view.query);
    await view.change({
      name: name.value.trim() || undefined,
      suspects: listed.length > 0 ? listed : null,
      ...trust.read(),
    });
    view.tabs?.open('Suspects');
  };
  return form(
    apply,
    field('Name', name),
    trust.element,
    field(
      'The only possible sources',
      suspects,
      'One name a line. Leave it empty if anyone could be.',
    ),
    fieldRow(field('Credible level', level), field('Sampling', effort)),
    h('div', {}, submit('Save the settings')),
  );
}
