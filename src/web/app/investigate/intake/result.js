// The case that the files would become.

/** @import { ListedPerson, Preview } from '../types.js' */
import { STATES, number, timeName } from '../../core/words.js';
import { card, disclosure, figures } from '../../ui/page.js';
import { notice } from '../../ui/states.js';
import { Table } from '../../ui/table.js';

/** @param {Preview} preview @param {HTMLElement} start The form that starts the case. */
export function resultCard(preview, start) {
  const { infected, answers, first_people, first_answers } = preview;
  const { people, unknown, dated, contacts } = preview.size ?? {
    people: 0,
    unknown: 0,
    dated: 0,
    contacts: 0,
  };
  const labels = new Map(first_people.map(({ id, label }) => [id, label]));
  const nameOf = (/** @type {string} */ id) => labels.get(id) ?? id;
  const tellerOf = (/** @type {string} */ id) => {
    const answer = first_answers.find(
      ({ node, type }) => node === id && type === 'direction',
    )?.answer;
    if (answer === undefined) return '';
    if (answer === null) return 'Won’t or can’t say';
    if (typeof answer !== 'object') return nameOf(String(answer));
    return (
      answer.nodes?.map(nameOf).join(' or ') ??
      (answer.kind === 'nobody' ? 'Nobody' : 'An outsider')
    );
  };
  /** @type {Table<ListedPerson>} */
  const table = new Table(
    'The first people',
    [
      { title: 'Name', class: 'name', cell: ({ id }) => nameOf(id) },
      { title: 'State', cell: ({ state }) => STATES[state] },
      { title: 'Heard', cell: ({ time }) => timeName(time) },
      { title: 'Told by', class: 'name', cell: ({ id }) => tellerOf(id) },
    ],
    '',
    15,
  );
  return card(
    'Ready',
    figures([
      ['Have heard', number(infected)],
      ['Have not', number(people - infected - unknown)],
      ['Unknown', number(unknown)],
      ['With a time', number(dated)],
      ['Contacts', number(contacts)],
      ['Answers', number(answers)],
    ]),
    [...(preview.import?.warnings ?? []), ...preview.warnings].map((warning) => notice(warning)),
    disclosure('See the people as they were read', table.show(first_people)),
    start,
  );
}
