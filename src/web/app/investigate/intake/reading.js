// The import report, in which every decision is a control that changes it.

/** @import { Choice } from '../../ui/fields.js' */
/** @import { CaseReport, ColumnReport, FileReport, Part } from '../types.js' */
/** @import { Intake } from './view.js' */
import { h } from '../../core/dom.js';
import { STATES, count, number } from '../../core/words.js';
import { button } from '../../ui/actions.js';
import { field, fieldRow, input, select } from '../../ui/fields.js';
import { card, disclosure } from '../../ui/page.js';
import { Table } from '../../ui/table.js';
import { optionEditor, optionsForm } from '../upload.js';

/** @type {Record<Part, string>} */
export const PARTS = {
  people: 'The list of people',
  contacts: 'The contacts',
  answers: 'The answers',
};

/** @type {Record<string, string>} */
const ROLES = {
  id: 'Who it is about',
  name: 'Their name',
  first_name: 'Their first name',
  last_name: 'Their last name',
  status: 'Whether they have heard',
  time: 'When they heard',
  time_of_day: 'The time of day',
  teller: 'Who told them',
  confession: 'Whether they started it',
  contact: 'Their contacts',
  group: 'A group, all in contact',
  outbreak: 'Which outbreak',
  question: 'The question',
  answer: 'The answer',
  from: 'One person',
  to: 'The other person',
  weight: 'How strong or frequent',
  detail: 'A detail of the contact',
  none: 'Not used',
};
/** The roles that several columns can have. */
const SHARED_ROLES = ['teller', 'contact', 'group', 'to', 'none'];

/** @param {Intake} intake @param {CaseReport} report */
export function readingCards(intake, report) {
  const meanings = [statuses, dates, others, matches, frequencies].map((part) =>
    part(intake, report),
  );
  return h(
    'div',
    { class: 'columns even' },
    h(
      'div',
      { class: 'stack intake' },
      report.files.map((file) => fileCard(intake, file)),
    ),
    meanings.some(Boolean) && card('Words, dates and names', ...meanings),
  );
}

/**
 * @param {string} label @param {Choice[]} choices @param {string | null} chosen
 * @param {(value: string) => unknown} onchange
 */
function menu(label, choices, chosen, onchange) {
  const control = select(choices, chosen, { 'aria-label': label, 'data-key': label });
  control.addEventListener('change', () => void onchange(control.value));
  return control;
}

/** @param {Intake} intake @param {FileReport} report */
function fileCard(intake, report) {
  const { file, columns } = report;
  const assign = (/** @type {ColumnReport} */ column, /** @type {string} */ role) => {
    const rest = columns.filter((other) => other !== column && other.role !== 'detail');
    // The two ends of a contact are chosen together, so the other one is kept as it is.
    const kept = file === 'contacts' ? rest.filter((other) => other.role !== 'none') : [];
    const rivals = rest.filter((other) => other.role === role && !SHARED_ROLES.includes(role));
    const roles = [
      ...kept.map((other) => [other.name, other.role]),
      ...rivals.map(({ name }) => [
        name,
        file === 'contacts' && column.role !== 'detail' ? column.role : 'none',
      ]),
      [column.name, role],
    ];
    return intake.choose([`${file}.roles`, Object.fromEntries(roles)]);
  };
  const roleMenu = (/** @type {ColumnReport} */ column) => {
    const roles = [...new Set([...report.roles, column.role])];
    const choices = roles.map((role) => /** @type {Choice} */ ([role, ROLES[role] ?? role]));
    const label = `Meaning of the column ${column.name} in ${PARTS[file].toLowerCase()}`;
    const control = menu(label, choices, column.role, (role) => assign(column, role));
    control.classList.toggle('unused', column.role === 'none');
    return control;
  };
  /** @type {Table<ColumnReport>} */
  const table = new Table(
    `Columns of ${PARTS[file].toLowerCase()}`,
    [
      {
        title: 'Column',
        class: 'name',
        cell: ({ name, samples }) => [
          h('strong', {}, name),
          h('div', { class: 'small samples' }, samples.join(' · ')),
        ],
      },
      { title: 'Read as', class: 'meaning', cell: roleMenu },
    ],
    'This file is no table, so it has no columns.',
    200,
  );
  const given = intake.settings[file] ?? {};
  const names = [
    'header',
    ...(report.sheet ? ['sheet'] : ['separator', 'encoding']),
    'keep',
    ...(file === 'contacts' ? ['directed'] : []),
  ];
  const typed = (/** @type {string} */ text) =>
    ({ true: true, false: false })[text] ?? (text || null);
  const again = (/** @type {Record<string, string>} */ options) =>
    intake.choose([
      file,
      Object.fromEntries(Object.entries(options).map(([name, text]) => [name, typed(text)])),
    ]);
  return card(
    PARTS[file],
    h(
      'p',
      { class: 'small' },
      [report.name, report.sheet && `sheet ${report.sheet}`, count(report.rows, 'row')]
        .filter(Boolean)
        .join(' · '),
    ),
    table.show(columns),
    disclosure(
      'Other ways to read it',
      optionsForm(
        names.map((name) => optionEditor(name, String(given[name] ?? ''))),
        again,
      ),
    ),
  );
}

/** @param {Intake} intake @param {CaseReport} report */
function statuses(intake, { statuses }) {
  const titleOf = (/** @type {string} */ word) => word || 'A blank';
  /** @type {Table<CaseReport['statuses'][number]>} */
  const table = new Table('Status words', [
    { title: 'Status', class: 'name', cell: ({ word }) => titleOf(word) },
    { title: 'Rows', class: 'figure', cell: (status) => number(status.count) },
    {
      title: 'Read as',
      class: 'meaning',
      cell: ({ word, state }) =>
        menu(
          `Meaning of the status ${titleOf(word)}`,
          [...(state ? [] : [/** @type {Choice} */ (['', 'Choose…'])]), ...Object.entries(STATES)],
          state,
          (chosen) => intake.choose(['statuses', { [word]: chosen }]),
        ),
    },
  ]);
  return statuses.length > 0 && table.show(statuses);
}

/** @param {Intake} intake @param {CaseReport} report */
function dates(intake, { dates }) {
  /** @type {Choice[]} */
  const orders = [
    ['day_first', 'Day, month, year'],
    ['month_first', 'Month, day, year'],
    ['year_first', 'Year, month, day'],
  ];
  const label = 'Order of dates';
  return (
    dates &&
    field(
      label,
      menu(label, orders, dates.order, (order) => intake.choose(['date_order', order])),
      dates.reason,
    )
  );
}

/** @param {Intake} intake @param {CaseReport} report */
function others(intake, { others }) {
  if (!others || others.count === 0) return null;
  const label = `${count(others.count, 'person is', 'people are')} in the contacts and not in the list`;
  const names = others.examples.join(', ') + (others.count > others.examples.length ? '…' : '.');
  /** @type {Choice[]} */
  const states = [
    ['healthy', STATES.healthy],
    ['unknown', STATES.unknown],
  ];
  return field(
    label,
    menu(label, states, others.state, (state) => intake.choose(['others', state])),
    `${names} ${others.reason}`,
  );
}

/** @param {Intake} intake @param {CaseReport} report */
function matches(intake, report) {
  /** @type {Record<string, unknown>} */
  const chosen = intake.settings.names ?? {};
  const parted = Object.keys(chosen).filter((written) => chosen[written] === 'separate');
  const undo = (/** @type {string} */ written) => {
    delete chosen[written];
    return intake.choose();
  };
  /** @type {Table<{written: string, id?: string}>} */
  const table = new Table(
    'Matched names',
    [
      { title: 'Spelling', class: 'name', cell: ({ written }) => `“${written}”` },
      { title: 'Taken for', class: 'name', cell: ({ id }) => id ?? 'Someone else' },
      {
        title: '',
        class: 'figure',
        cell: ({ written, id }) =>
          id === undefined
            ? button('Undo', () => undo(written), {
                class: 'link',
                'aria-label': `Match ${written} again`,
              })
            : button('Keep apart', () => intake.choose(['names', { [written]: 'separate' }]), {
                class: 'link',
                'aria-label': `Keep apart ${written} and ${id}`,
              }),
      },
    ],
    '',
    10,
  );
  const rows = [...report.matches, ...parted.map((written) => ({ written }))];
  return rows.length > 0 && table.show(rows);
}

/** @param {Intake} intake @param {CaseReport} report */
function frequencies(intake, { frequency_weights }) {
  const fields = Object.entries(frequency_weights).map(([word, weight]) => {
    const box = input(Number(weight.toPrecision(3)), {
      type: 'number',
      min: 0,
      step: 'any',
      required: true,
      'data-key': `weight-${word}`,
    });
    box.addEventListener('change', () => {
      if (box.reportValidity()) void intake.choose(['frequencies', { [word]: box.valueAsNumber }]);
    });
    return field(`“${word}”`, box);
  });
  return (
    fields.length > 0 &&
    h('div', { class: 'weights' }, h('h3', {}, 'Contacts a week'), fieldRow(fields))
  );
}
