// The selected person's card, on which their state, their time and their answers are recorded.

/** @import { Children } from '../../core/dom.js' */
/** @import { Exchange, Page, QuestionType } from '../../core/types.js' */
/** @import { Choice } from '../../ui/fields.js' */
/** @import { Contact, ListedPerson } from '../types.js' */
/** @import { Case } from './view.js' */
import { personHead } from '../../bench/person.js';
import { saying } from '../../bench/sayings.js';
import { isAbort } from '../../core/api.js';
import { fill, h } from '../../core/dom.js';
import { QUESTIONS, STATES } from '../../core/words.js';
import { attempt, button } from '../../ui/actions.js';
import { field, select } from '../../ui/fields.js';
import { failure, loading } from '../../ui/states.js';
import { edit } from './contradiction.js';
import { contactsEditor, identityEditor } from './details.js';
import { personBox, timeBox } from './inputs.js';

/** In the menus of answers, each value is the answer as JSON. @type {Choice} */
const SILENCE = ['null', 'Won’t or can’t say'];
const SOMEONE_ELSE = 'else';

export class Recorder {
  #head = h('div');
  #body = h('div', { class: 'stack recorders' });
  /** Where an edit's refusal shows. */
  trouble = h('div', { class: 'outcome' });
  /** @type {Exchange | null} The answer that the user chose to correct. */
  #correcting = null;
  /** Settles when the card is filled in. */
  shown = Promise.resolve();

  /** @param {Case} view */
  constructor(view) {
    this.view = view;
    const { bench } = view;
    fill(bench.card, this.#head, this.#body, this.trouble);
    bench.addEventListener('select', () => {
      this.#correcting = null;
      fill(this.trouble);
      this.shown = this.#show();
    });
    bench.addEventListener('change', () => this.#showHead());
  }

  /** @param {string} id @param {QuestionType} type @param {Exchange} [correcting] */
  async open(id, type, correcting) {
    this.view.bench.visit(id);
    this.#correcting = correcting ?? null;
    await this.shown;
    /** @type {HTMLElement | null} */ (this.#body.querySelector(`[data-key="${type}"]`))?.focus();
  }

  #showHead() {
    const { bench } = this.view;
    bench.card.hidden = bench.selected === null;
    const close = button('Close', () => bench.select(null), { class: 'quiet' });
    fill(this.#head, bench.selected !== null && personHead(bench, bench.selected, close));
  }

  async #show() {
    const {
      bench,
      bench: { api, path },
    } = this.view;
    const node = bench.selected;
    this.#showHead();
    if (node === null) return;
    fill(this.#body, loading('Looking up their contacts…'));
    try {
      const [
        {
          items: [person],
        },
        { items: contacts },
      ] = await Promise.all([
        /** @type {Promise<Page<ListedPerson>>} */ (api.get(`${path}/people`, { node })),
        /** @type {Promise<Page<Contact>>} */ (api.get(`${path}/contacts`, { node, limit: 1000 })),
      ]);
      if (bench.selected !== node) return;
      const ids = [...new Set(contacts.map(({ from, to }) => (from === node ? to : from)))];
      ids.sort((a, b) => bench.network.compare(a, b));
      const asks = (/** @type {QuestionType} */ type) =>
        person.state !== 'healthy' || this.#correcting?.type === type;
      const wasHere = bench.card.contains(document.activeElement);
      fill(
        this.#body,
        this.#state(person),
        asks('time') && this.#time(person),
        asks('direction') && this.#teller(node, ids),
        asks('identity') && this.#choice(node, 'identity'),
        contactsEditor(this.view, person, ids),
        identityEditor(this.view, person),
      );
      if (wasHere) bench.focusCard();
    } catch (error) {
      if (!isAbort(error) && bench.selected === node) fill(this.#body, failure(error));
    }
  }

  /** The answer that a new one replaces. @param {string} node @param {QuestionType} type */
  #replaced(node, type) {
    if (this.#correcting?.type === type) return this.#correcting;
    // Where people stick to their story a second answer adds nothing, so it replaces the first.
    return this.view.investigation.answer_mode === 'persistent'
      ? this.#latest(node, type)
      : undefined;
  }

  /** @param {string} node @param {QuestionType} type */
  #latest(node, type) {
    return this.view.bench.exchanges.findLast(
      (answer) => answer.node === node && answer.type === type,
    );
  }

  /** @param {Exchange} answer */
  #record(answer) {
    const { api, path } = this.view.bench;
    const replaced = this.#replaced(answer.node, answer.type);
    return replaced
      ? api.send('PUT', `${path}/answers/${replaced.id}`, answer)
      : api.send('POST', `${path}/answers`, { answers: [answer] });
  }

  /** @param {object} changes */
  #list(changes) {
    return this.view.bench.api.send('PATCH', `${this.view.bench.path}/people`, {
      people: [changes],
    });
  }

  /**
   * One question with its button.
   * @param {string} node @param {QuestionType} type @param {HTMLElement} control
   * @param {() => Promise<unknown>} save @param {Children[]} more
   */
  #row(node, type, control, save, ...more) {
    const [latest, replaced] = [this.#latest(node, type), this.#replaced(node, type)];
    const isListed = (type === 'state' || type === 'time') && this.#correcting?.type !== type;
    control.dataset.key = type;
    const element = h(
      'form',
      { class: 'recorder', 'aria-label': `Record the answer to “${QUESTIONS[type]}”` },
      field(QUESTIONS[type], control),
      h(
        'button',
        { type: 'submit', 'data-key': `${type}-submit` },
        isListed ? 'Save' : replaced ? 'Correct' : 'Record',
      ),
      ...more,
      latest &&
        (isListed || !replaced) &&
        h('p', { class: 'small' }, `On record: ${saying(latest, this.view.bench.network)}`),
    );
    element.addEventListener('submit', (event) => {
      event.preventDefault();
      void attempt(element, () => edit(this.view, save, this.trouble, replaced), this.trouble);
    });
    return element;
  }

  /** A question of yes or no. @param {string} node @param {QuestionType} type */
  #choice(node, type) {
    const given = JSON.stringify(this.#replaced(node, type)?.answer);
    const menu = select([['', 'Their answer…'], ['true', 'Yes'], ['false', 'No'], SILENCE], given, {
      required: true,
    });
    return this.#row(node, type, menu, () =>
      this.#record({ type, node, answer: JSON.parse(menu.value) }),
    );
  }

  /** @param {ListedPerson} person */
  #state({ id, state }) {
    if (this.#correcting?.type === 'state') return this.#choice(id, 'state');
    const menu = select(
      [...Object.entries(STATES), ...(state === 'unknown' ? [SILENCE] : [])],
      state,
    );
    const save = () =>
      menu.value === 'null'
        ? this.#record({ type: 'state', node: id, answer: null })
        : this.#list({ id, state: menu.value });
    return this.#row(id, 'state', menu, save);
  }

  /** @param {ListedPerson} person */
  #time({ id: node, time, state }) {
    const corrected = this.#correcting?.type === 'time' ? this.#correcting : null;
    const given = corrected ? /** @type {string | number | null} */ (corrected.answer) : time;
    const { box, read } = timeBox(this.view, given);
    const save = () =>
      corrected
        ? this.#record({ type: 'time', node, answer: read() })
        : this.#list({
            id: node,
            time: read(),
            state: state === 'unknown' && read() !== null ? 'infected' : state,
          });
    const decline = () =>
      edit(this.view, () => this.#record({ type: 'time', node, answer: null }), this.trouble);
    const isOpen = time === null && !this.#latest(node, 'time');
    return this.#row(
      node,
      'time',
      box,
      save,
      isOpen &&
        h(
          'p',
          { class: 'row' },
          button('Won’t or can’t say when', decline, { class: 'link small' }),
        ),
    );
  }

  /** @param {string} node @param {string[]} contacts */
  #teller(node, contacts) {
    const {
      people,
      investigation,
      bench: { api, path, network },
    } = this.view;
    const replaced = this.#replaced(node, 'direction');
    const given = JSON.stringify(replaced?.answer);
    const hasNotHeard = (/** @type {string} */ id) => people.get(id)?.state === 'healthy';
    const tellers = contacts.toSorted((a, b) => Number(hasNotHeard(a)) - Number(hasNotHeard(b)));
    /** @type {Choice[]} */
    const choices = [
      ['', 'Their answer…'],
      ...tellers.map(
        (id) =>
          /** @type {Choice} */ ([
            JSON.stringify(id),
            network.title(id) + (hasNotHeard(id) ? ' (has not heard)' : ''),
          ]),
      ),
      [SOMEONE_ELSE, 'Someone else, or one of several…'],
      ['{"kind":"nobody"}', 'Nobody'],
      ['{"kind":"outsider"}', 'An outsider'],
      SILENCE,
    ];
    if (replaced && !choices.some(([value]) => value === given))
      choices.splice(1, 0, [given, saying(replaced, network)]);
    const menu = select(choices, given, { required: true });
    const other = personBox(this.view, { pattern: '.*\\S.*' });
    const otherField = h(
      'div',
      { class: 'wide', hidden: true },
      field(
        'Their teller’s name',
        other.box,
        'For several, write “Ann or Bo”. A teller becomes a contact.',
      ),
      other.list,
    );
    menu.addEventListener('change', () => {
      other.box.required = menu.value === SOMEONE_ELSE;
      otherField.hidden = !other.box.required;
      if (other.box.required) other.box.focus();
    });
    const save = async () => {
      if (menu.value !== SOMEONE_ELSE)
        return this.#record({ type: 'direction', node, answer: JSON.parse(menu.value) });
      if (!investigation.add_tellers) await api.send('PATCH', path, { add_tellers: true });
      const nodes = other.read(/\s+or\s+/i);
      return this.#record({
        type: 'direction',
        node,
        answer: nodes.length === 1 ? nodes[0] : { kind: 'one_of', nodes },
      });
    };
    return this.#row(node, 'direction', menu, save, otherField);
  }
}
