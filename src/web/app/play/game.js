// An open game: the questions, the budget and the accusation.

/** @import { Bench } from '../bench/bench.js' */
/** @import { Context } from '../core/router.js' */
/** @import { Exchange, QuestionType, Session } from '../core/types.js' */
import { personHead } from '../bench/person.js';
import { saying, votes } from '../bench/sayings.js';
import { answersTable, peopleTable } from '../bench/tables.js';
import { announce, fill, h } from '../core/dom.js';
import { reload, remember } from '../core/router.js';
import { QUESTIONS, number } from '../core/words.js';
import { button } from '../ui/actions.js';
import { bar } from '../ui/page.js';
import { Tabs } from '../ui/tabs.js';
import { Assist } from './assist.js';
import { isAssisted, sessionHead } from './rules.js';
import { Watcher } from './watch.js';

/** @param {Context} context @param {Bench} bench @param {Session} session */
export async function gameView(context, bench, session) {
  /** @type {Exchange[]} */
  const transcript = await context.api.all(`${bench.path}/queries`);
  await bench.learnTellers(transcript);
  return new Game(context, bench, session, transcript).render();
}

export class Game {
  #meter = h('div', { class: 'budget' });
  /** One request that spends budget runs at a time, so that the transcript keeps its order. */
  #turn = Promise.resolve();

  /**
   * @param {Context} context
   * @param {Bench} bench
   * @param {Session} session
   * @param {Exchange[]} transcript
   */
  constructor(context, bench, session, transcript) {
    this.context = context;
    this.bench = bench;
    this.session = session;
    this.transcript = transcript;
    this.assist = isAssisted(session) ? new Assist(this) : null;
    this.watcher = isAssisted(session) ? new Watcher(this) : null;
    bench.addEventListener('select', () => this.#showCard());
    bench.addEventListener('change', () => this.#showCard());
  }

  get remaining() {
    return this.session.budget - this.transcript.length;
  }

  /** Whether a strategy's run is stopped short of its end. */
  get isRewound() {
    return this.bench.exchanges.length < this.transcript.length;
  }

  async render() {
    const { bench, session, assist, watcher } = this;
    const tabs = new Tabs(
      {
        Transcript: answersTable(
          bench,
          'No questions yet. Choose a person, and ask who told them.',
        ),
        People: peopleTable(bench, 'People'),
        ...(watcher && { 'Watch a strategy': watcher.form }),
      },
      this.context.query.get('tab'),
    );
    watcher?.addEventListener('start', () => tabs.open('Transcript'));
    this.showUpTo(this.transcript.length);
    watcher?.resume();
    return bench.render(
      await sessionHead('Who started the rumor?', session, bench, this.#meter),
      watcher?.element,
      bench.card,
      assist?.element,
      tabs.element,
    );
  }

  /** Shows the game as it stood after some questions. @param {number} asked */
  showUpTo(asked) {
    const { budget } = this.session;
    const left = budget - asked;
    fill(
      this.#meter,
      h('p', {}, h('strong', {}, number(left)), ` of ${number(budget)} questions left`),
      bar(left / Math.max(1, budget)),
    );
    this.bench.show({ exchanges: this.transcript.slice(0, asked) });
    this.assist?.refresh();
  }

  /**
   * Sends a request that spends budget, and adds its answers to the transcript.
   * @template {{transcript: Exchange[], spent: number}} T
   * @param {string} route @param {object} request @returns {Promise<T>}
   */
  spend(route, request) {
    const { api, path } = this.bench;
    const spending = this.#turn.then(async () => {
      /** @type {T} */
      const result = await api.send('POST', `${path}/${route}`, request);
      const known = [...this.transcript, ...result.transcript];
      // Another tab or a program may have asked questions in between.
      this.transcript = known.length === result.spent ? known : await api.all(`${path}/queries`);
      await this.bench.learnTellers(result.transcript);
      return result;
    });
    this.#turn = spending.then(
      () => {},
      () => {},
    );
    return spending;
  }

  /** @param {QuestionType} type @param {string} node */
  async ask(type, node) {
    const { network } = this.bench;
    const {
      transcript: [exchange],
    } = await this.spend('queries', { questions: [{ type, node }] });
    this.watcher?.close();
    this.showUpTo(this.transcript.length);
    announce(`${network.title(node)}: ${saying(exchange, network)}. ${this.remaining} left.`);
  }

  /** @param {string} node */
  async accuse(node) {
    const warning = `Accuse ${this.bench.network.title(node)}? This ends the game, and counts on the leaderboard.`;
    if (this.session.challenge && !confirm(warning)) return;
    await this.bench.api.send('POST', `${this.bench.path}/guess`, { node });
    this.watcher?.close();
    remember({ node: null, tab: null, heat: null });
    reload();
  }

  #showCard() {
    const { bench } = this;
    const id = bench.selected;
    bench.card.hidden = Boolean(this.watcher?.isOpen) && (id === null || this.isRewound);
    if (id === null) return fill(bench.card, this.#invitation());
    const accuse = button('Accuse', () => this.accuse(id), {
      class: 'danger',
      title: 'Name them as the source, and end the game',
    });
    fill(
      bench.card,
      personHead(bench, id, accuse),
      h(
        'div',
        { class: 'row questions' },
        this.#question('direction', id),
        this.#question('identity', id),
        this.session.time_error !== undefined && this.#question('time', id),
      ),
      this.#lastWord(id),
      this.remaining === 0 &&
        h('p', { class: 'small' }, 'Your questions are spent. Accuse your best suspect.'),
    );
  }

  #invitation() {
    if (this.remaining === 0) {
      return [
        h('h2', {}, 'No questions left'),
        h('p', {}, 'Choose your best suspect in the drawing, and accuse them.'),
      ];
    }
    return [
      h('h2', {}, 'Choose someone to question'),
      h(
        'p',
        {},
        'Every dot is a person who heard the rumor. Pick one, ask who told them, and follow the trail. ' +
          'When you are sure, accuse.',
      ),
    ];
  }

  /** @param {QuestionType} type @param {string} id */
  #question(type, id) {
    const { network, board } = this.bench;
    const heard = votes(board.overlay.tallies.get(id), type, network);
    return h(
      'div',
      {},
      button(QUESTIONS[type], () => this.ask(type, id), {
        class: 'primary',
        disabled: this.remaining === 0,
      }),
      h('p', { class: 'small' }, heard || 'not asked yet'),
    );
  }

  /** The person's latest answer, with a way to follow it. @param {string} id */
  #lastWord(id) {
    const { bench } = this;
    const last = bench.exchanges.findLast(({ node }) => node === id);
    if (!last) return null;
    const teller =
      last.type === 'direction' &&
      typeof last.answer === 'string' &&
      !bench.network.isKnownHealthy(last.answer)
        ? last.answer
        : null;
    const follow = async (/** @type {string} */ next) => {
      if (!bench.network.index.has(next)) await bench.neighborhood(next);
      bench.visit(next);
      bench.focusCard();
    };
    return h(
      'div',
      { class: 'row last-word' },
      h('p', {}, saying(last, bench.network)),
      teller !== null && button(`Go to ${bench.network.title(teller)}`, () => follow(teller)),
    );
  }
}
