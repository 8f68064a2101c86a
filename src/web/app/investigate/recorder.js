// The selected person's card, on which their answers are recorded and corrected.

/** @import { Exchange, Neighborhood, QuestionType } from '../core/types.js' */
/** @import { Choice } from '../ui/fields.js' */
/** @import { Case } from './case.js' */
import { personHead } from '../bench/person.js';
import { saying } from '../bench/sayings.js';
import { isAbort } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { QUESTIONS } from '../core/words.js';
import { attempt, button } from '../ui/actions.js';
import { field, select } from '../ui/fields.js';
import { failure, loading } from '../ui/states.js';
import { contradiction } from './contradiction.js';

export class Recorder {
  #head = h('div');
  #body = h('div', { class: 'stack recorders' });
  #trouble = h('div', { class: 'outcome' });
  /** @type {Exchange | null} The answer that the user chose to correct. */
  #correcting = null;

  /** @param {Case} view */
  constructor(view) {
    this.view = view;
    const { bench } = view;
    let { exchanges } = bench;
    fill(bench.card, this.#head, this.#body, this.#trouble);
    bench.addEventListener('select', () => {
      this.#correcting = null;
      fill(this.#trouble);
      void this.#show();
    });
    bench.addEventListener('change', () => {
      // A new ranking alone must not reset a menu that the user is choosing from.
      if (exchanges === bench.exchanges) return this.#showHead();
      ({ exchanges } = bench);
      this.#correcting = null;
      void this.#show();
    });
  }

  /** @param {string} id @param {QuestionType} type @param {Exchange} [correcting] */
  async open(id, type, correcting) {
    this.view.bench.visit(id);
    this.#correcting = correcting ?? null;
    await this.#show();
    /** @type {HTMLElement | null} */ (this.#body.querySelector(`[data-key="${type}"]`))?.focus();
  }

  #showHead() {
    const { bench } = this.view;
    bench.card.hidden = bench.selected === null;
    fill(
      this.#head,
      bench.selected !== null &&
        personHead(
          bench,
          bench.selected,
          button('Close', () => bench.select(null), { class: 'quiet' }),
        ),
    );
  }

  async #show() {
    const { bench } = this.view;
    const id = bench.selected;
    this.#showHead();
    if (id === null) return;
    if (this.#body.dataset.person !== id) fill(this.#body, loading('Looking up their contacts…'));
    this.#body.dataset.person = id;
    try {
      const people = await bench.neighborhood(id);
      if (bench.selected === id)
        fill(this.#body, this.#question('direction', people), this.#question('identity', people));
    } catch (error) {
      if (!isAbort(error) && bench.selected === id) fill(this.#body, failure(error));
    }
  }

  /** @param {QuestionType} type @param {Neighborhood} people */
  #question(type, people) {
    const { bench, investigation } = this.view;
    const node = people.node.id;
    const latest = bench.exchanges.findLast(
      (answer) => answer.node === node && answer.type === type,
    );
    // Where people stick to their story a second answer adds nothing, so it replaces the first.
    const standing = investigation.answer_mode === 'persistent' ? latest : undefined;
    const replaced = this.#correcting?.type === type ? this.#correcting : standing;
    const menu = select(
      [['', 'Their answer…'], ...this.#choices(type, people), ['null', 'Won’t or can’t say']],
      replaced ? JSON.stringify(replaced.answer) : '',
      { required: true, 'data-key': type },
    );
    const record = () => this.#record({ type, node, answer: JSON.parse(menu.value) }, replaced);
    const verb = replaced ? 'Correct' : 'Record';
    const element = h(
      'form',
      { class: 'recorder', 'aria-label': `Record the ${type} answer` },
      field(QUESTIONS[type], menu),
      h(
        'button',
        { type: 'submit', class: !replaced && 'primary', 'data-key': `${type}-submit` },
        verb,
      ),
      latest &&
        !replaced &&
        h('p', { class: 'small' }, `Last on record: ${saying(latest, bench.network)}`),
    );
    element.addEventListener('submit', (event) => {
      event.preventDefault();
      void attempt(element, record, this.#trouble);
    });
    return element;
  }

  /**
   * Each value is the answer as JSON.
   * @param {QuestionType} type
   * @param {Neighborhood} people
   * @returns {Choice[]}
   */
  #choices(type, { neighbors }) {
    if (type === 'identity')
      return [
        ['true', 'Yes'],
        ['false', 'No'],
      ];
    const { network } = this.view.bench;
    return neighbors
      .toSorted((a, b) => Number(b.infected) - Number(a.infected) || network.compare(a.id, b.id))
      .map(({ id, infected }) => [
        JSON.stringify(id),
        network.title(id) + (infected ? '' : ' (not reached)'),
      ]);
  }

  /** @param {Exchange} answer @param {Exchange} [replaced] */
  async #record(answer, replaced) {
    const { api, path } = this.view.bench;
    try {
      if (replaced) await api.send('PUT', `${path}/answers/${replaced.id}`, answer);
      else await api.send('POST', `${path}/answers`, { answers: [answer] });
    } catch (error) {
      const ways = contradiction(this.view, error, () => this.#record(answer, replaced), replaced);
      if (!ways) throw error;
      return fill(this.#trouble, ways);
    }
    fill(this.#trouble);
    await this.view.reloadAnswers();
  }
}
