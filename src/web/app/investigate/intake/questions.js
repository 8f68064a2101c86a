// All that stands in the way of reading the files, as one form.

/** @import { FileProblem } from '../types.js' */
/** @import { Intake } from './view.js' */
import { h } from '../../core/dom.js';
import { count } from '../../core/words.js';
import { form, submit } from '../../ui/actions.js';
import { field, fieldRow, input, select } from '../../ui/fields.js';
import { card } from '../../ui/page.js';

/** Options that hold an entry for each word or column, which the tables further down edit. */
const TABLES = /^(statuses|names|groups|frequencies)$|\.roles$/;
const NUMBERS = /^(year|frequencies)$/;

/** @param {Intake} intake @param {FileProblem[]} problems */
export function questionsCard(intake, problems) {
  const questions = problems.map(question);
  const answerable = questions.filter(({ answers }) => answers);
  const settle = () => intake.choose(...answerable.flatMap(({ answers }) => answers?.() ?? []));
  return card(
    `${count(problems.length, 'thing')} to settle first`,
    form(
      settle,
      questions.map(({ element }) => element),
      answerable.length < questions.length &&
        h(
          'p',
          { class: 'small' },
          'Change a meaning below, or mend the file and add it again above.',
        ),
      answerable.length > 0 && h('div', {}, submit('Read the files this way')),
    ),
  );
}

/**
 * @param {FileProblem} problem
 * @returns {{element: HTMLElement, answers?: () => [string, unknown][]}}
 */
function question({ message, option, keys, choices }) {
  const text = h('p', {}, message);
  if (!option || (choices.length === 0 && keys.length === 0 && TABLES.test(option)))
    return { element: h('div', { class: 'notice failure' }, text) };
  const control = () =>
    choices.length > 0
      ? select([
          ['', 'Choose…'],
          ...choices.map(
            ({ label }, index) => /** @type {[string, string]} */ ([String(index), label]),
          ),
        ])
      : input('', NUMBERS.test(option) ? { type: 'number', min: 0, step: 'any' } : {});
  const controls = (keys.length > 0 ? keys : [null]).map((key) => ({ key, box: control() }));
  const valueOf = (/** @type {string} */ typed) => {
    if (choices.length > 0) return choices[Number(typed)].value;
    return NUMBERS.test(option) ? Number(typed) : typed;
  };
  const titleOf = (/** @type {string | null} */ key) =>
    key === null ? 'Your answer' : key ? `“${key}”` : 'A blank';
  return {
    element: h(
      'div',
      { class: 'notice stack', role: 'group', 'aria-label': message },
      text,
      fieldRow(controls.map(({ key, box }) => field(titleOf(key), box))),
    ),
    answers: () =>
      controls
        .filter(({ box }) => box.value !== '')
        .map(({ key, box }) => [
          option,
          key === null ? valueOf(box.value) : { [key]: valueOf(box.value) },
        ]),
  };
}
