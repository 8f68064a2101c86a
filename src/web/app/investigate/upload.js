// A place to drop a file, and the options that settle how it is read.

/** @import { Problem } from '../core/types.js' */
/** @import { Choice } from '../ui/fields.js' */
import { problemOf } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { attempt, button, form, submit } from '../ui/actions.js';
import { field, fieldRow, input, select } from '../ui/fields.js';
import { failure, loading } from '../ui/states.js';

/** @typedef {Record<string, string>} Options */
/**
 * @typedef {object} Reader
 * @property {(file: File, options: Options) => Promise<unknown>} read
 * @property {string[]} columns What each entry of the `columns` option holds.
 * @property {string[]} related Options that a doubt about the columns may also turn on.
 * @property {(error: unknown, retry: () => Promise<unknown>) => HTMLElement | null} [explain]
 *   A way forward from an error that no option settles.
 */

/**
 * Options with no choices take text.
 * @type {Record<string, {label: string, choices?: Choice[]}>}
 */
const OPTIONS = {
  format: {
    label: 'Format',
    choices: [
      'edge_list',
      'csv',
      'adjacency_matrix',
      'adjacency_list',
      'matrix_market',
      'pajek',
      'gml',
      'graphml',
      'gexf',
      'node_link',
      'cytoscape',
      'dot',
      'xlsx',
      'sif',
      'dl',
      'gdf',
      'kumu',
    ],
  },
  header: {
    label: 'The first row',
    choices: [
      ['true', 'Names the columns'],
      ['false', 'Is data'],
    ],
  },
  separator: { label: 'Separator', choices: ['comma', 'semicolon', 'tab', 'pipe', 'space'] },
  encoding: { label: 'Encoding' },
  sheet: { label: 'Sheet' },
  keep: { label: 'Only rows such as site=A' },
  weight: { label: 'Column of weights' },
  merge_names: {
    label: 'Names that look alike',
    choices: [
      ['false', 'Stay apart'],
      ['true', 'Are one person'],
    ],
  },
  directed: {
    label: 'A contact leads',
    choices: [
      ['false', 'Both ways'],
      ['true', 'From the first to the second'],
    ],
  },
  member: { label: 'File in the archive' },
  comments: {
    label: 'Lines with # or %',
    choices: [
      ['true', 'Are comments'],
      ['false', 'Are data'],
    ],
  },
  na: {
    label: 'NA and NULL',
    choices: [
      ['missing', 'Are missing values'],
      ['name', 'Are names'],
    ],
  },
  links: {
    label: 'Numbers in links',
    choices: [
      ['ids', 'Are ids'],
      ['positions', 'Are positions'],
    ],
  },
  ids: {
    label: 'Identify nodes by',
    choices: [
      ['file', 'The file’s ids'],
      ['labels', 'Their labels'],
    ],
  },
};

const TABLE_FORMATS = ['edge_list', 'csv', 'xlsx'];

/**
 * @param {string} title @param {string} help @param {(files: File[]) => unknown} take
 * @param {boolean} [multiple]
 */
export function filesZone(title, help, take, multiple = true) {
  const picker = h('input', {
    type: 'file',
    class: 'visually-hidden',
    'aria-label': title,
    multiple,
  });
  const zone = h(
    'label',
    { class: 'drop' },
    picker,
    h('strong', {}, title),
    h('span', { class: 'small' }, help),
  );
  const hand = async (/** @type {FileList | null | undefined} */ files) => {
    if (files?.length) await take([...files]);
    picker.value = '';
  };
  picker.addEventListener('change', () => void hand(picker.files));
  zone.addEventListener('dragover', (event) => {
    event.preventDefault();
    zone.classList.add('over');
  });
  zone.addEventListener('dragleave', () => zone.classList.remove('over'));
  zone.addEventListener('drop', (event) => {
    event.preventDefault();
    zone.classList.remove('over');
    void hand(event.dataTransfer?.files);
  });
  return zone;
}

/** Takes one file, and reads it. @param {string} title @param {string} help @param {Reader} reader */
export function dropZone(title, help, reader) {
  const slot = h('div', { class: 'outcome' });
  /** @type {HTMLElement} */
  const zone = filesZone(
    title,
    help,
    ([file]) => attempt(zone, () => readFile(file, {}, reader, slot), slot),
    false,
  );
  return h('div', { class: 'stack' }, zone, slot);
}

/**
 * Sends a file. Where the server is in doubt, asks the user and sends it again.
 * @param {File} file @param {Options} options @param {Reader} reader @param {HTMLElement} slot
 */
export async function readFile(file, options, reader, slot) {
  fill(slot, loading(`Reading ${file.name}…`));
  try {
    const hasColumns = !options.format || TABLE_FORMATS.includes(options.format);
    await reader.read(file, hasColumns ? options : { ...options, columns: '' });
    fill(slot);
  } catch (error) {
    const problem = problemOf(error);
    if (!problem) throw error;
    const again = (/** @type {Options} */ more) =>
      readFile(file, { ...options, ...more }, reader, slot);
    fill(
      slot,
      reader.explain?.(error, () => again({})) ??
        failure(error, doubtForm(problem, options, reader, again)),
    );
  }
}

/**
 * @param {Problem} problem
 * @param {Options} options
 * @param {Reader} reader
 * @param {(more: Options) => unknown} again
 */
function doubtForm(problem, options, reader, again) {
  const { option, columns, candidates = [] } = problem;
  // A refused choice can be made again, though the refusal may not name it.
  const chosen = Object.keys(options).filter((name) => options[name]);
  const names = [
    ...new Set([
      ...(option ? [option] : []),
      ...(option === 'columns' ? reader.related : []),
      ...chosen,
    ]),
  ];
  if (names.length === 0) return null;
  const picked = (options.columns || candidates[0]?.columns)?.split(',') ?? [];
  const offered = { sheet: problem.sheets, member: problem.members, keep: problem.tests };
  const editors = names.map((name) =>
    name === 'columns'
      ? columnsEditor(reader.columns, columns ?? [], picked)
      : optionEditor(name, options[name], offered[/** @type {keyof typeof offered} */ (name)]),
  );
  return h(
    'div',
    { class: 'stack' },
    candidates.length > 0 && candidateButtons(candidates, again),
    optionsForm(editors, again),
  );
}

/**
 * A button for each likely reading. It may take more columns than the form has boxes for.
 * @param {NonNullable<Problem['candidates']>} candidates @param {(more: Options) => unknown} again
 */
function candidateButtons(candidates, again) {
  const offer = (/** @type {(typeof candidates)[number]} */ { columns, sample }) => {
    const [first, ...others] = columns.split(',');
    return h(
      'div',
      { class: 'row' },
      button(`Link ${first} with ${others.join(', ')}`, () => again({ columns })),
      h('span', { class: 'small' }, sample.map((edge) => edge.join(' – ')).join(' · ')),
    );
  };
  return h('div', { class: 'stack' }, candidates.map(offer));
}

/** @typedef {{fields: HTMLElement[], read: () => Options}} OptionEditor */

/** @param {OptionEditor[]} editors @param {(options: Options) => unknown} again */
export function optionsForm(editors, again) {
  const read = () => again(Object.assign({}, ...editors.map((editor) => editor.read())));
  return form(
    read,
    fieldRow(editors.flatMap(({ fields }) => fields)),
    h('div', {}, submit('Read it this way')),
  );
}

/**
 * @param {string} name
 * @param {string} [value]
 * @param {Choice[]} [offered]
 * @returns {OptionEditor}
 */
export function optionEditor(name, value, offered) {
  const { label, choices = offered } = OPTIONS[name] ?? { label: name };
  const control = choices
    ? select([['', 'Detect'], ...choices], value)
    : input(value, { placeholder: 'detect' });
  return { fields: [field(label, control)], read: () => ({ [name]: control.value }) };
}

/**
 * @param {string[]} roles
 * @param {string[]} available
 * @param {string[]} chosen
 * @returns {OptionEditor}
 */
export function columnsEditor(roles, available, chosen) {
  const controls = roles.map((role, index) => {
    if (available.length === 0) return input(chosen[index], { placeholder: 'a name, or 1, 2…' });
    return role.endsWith('(optional)')
      ? select([['', 'None'], ...available], chosen[index])
      : select(available, chosen[index] ?? available[index]);
  });
  return {
    fields: controls.map((control, index) => field(roles[index], control)),
    read: () => ({
      columns: controls
        .map(({ value }) => value)
        .filter(Boolean)
        .join(','),
    }),
  };
}
