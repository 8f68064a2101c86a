// The tab of recorded answers.

/** @import { Exchange } from '../../core/types.js' */
/** @import { Case } from './view.js' */
import { answersTable } from '../../bench/tables.js';
import { h } from '../../core/dom.js';
import { button } from '../../ui/actions.js';
import { dropZone } from '../upload.js';
import { contradiction } from './contradiction.js';

/** @param {Case} view */
export function answersTab(view) {
  const {
    bench,
    bench: { api, path },
  } = view;
  const actions = (/** @type {Exchange} */ answer) => {
    const whose = `the answer of ${bench.network.title(answer.node)}`;
    const remove = () => api.delete(`${path}/answers/${answer.id}`).then(() => view.refresh());
    return [
      button('Correct', () => view.recorder.open(answer.node, answer.type, answer), {
        class: 'quiet',
        'aria-label': `Correct ${whose}`,
      }),
      button('Delete', remove, { class: 'quiet', 'aria-label': `Delete ${whose}` }),
    ];
  };
  return h(
    'div',
    { class: 'stack' },
    answersTable(bench, 'No answers yet. Choose a person to record what they said.', actions),
    dropZone(
      'Drop a file of answers, or choose one',
      'CSV or Excel, with columns such as Name and Told by.',
      {
        read: async (file, options) =>
          view.refresh(await api.upload(`${path}/answers/import`, file, options)),
        columns: ['Type of question (optional)', 'Who was asked', 'Answer'],
        related: ['header'],
        explain: (error, retry) => contradiction(view, error, retry),
      },
    ),
  );
}
