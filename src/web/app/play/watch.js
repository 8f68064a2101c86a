// Has a built-in strategy play, and steps through its questions.

/** @import { Exchange, Strategy } from '../core/types.js' */
/** @import { Game } from './game.js' */
import { saying } from '../bench/sayings.js';
import { fill, h } from '../core/dom.js';
import { remember } from '../core/router.js';
import { STRATEGIES, STRATEGY_CHOICES, count, strategyName } from '../core/words.js';
import { button, form, submit } from '../ui/actions.js';
import { field, fieldRow, input, select, valueOf } from '../ui/fields.js';
import { Player } from '../ui/player.js';
import { repeats } from '../ui/strategies.js';

/**
 * @typedef {{watch: string, from: number, to: number, names: string}} Run Its questions are those
 *   from `from` up to `to`.
 */

/** Fires `start` when a strategy has played. */
export class Watcher extends EventTarget {
  element = h('section', { class: 'card stack', 'aria-label': 'Strategy', hidden: true });
  /** @type {Player | null} */
  #player = null;

  /** @param {Game} game */
  constructor(game) {
    super();
    this.game = game;
    this.form = this.#form();
  }

  get isOpen() {
    return !this.element.hidden;
  }

  /** Shows the run that the URL names, at its end. */
  resume() {
    const {
      context: { query },
      transcript,
    } = this.game;
    const [watch, names, from, to] = [
      query.get('watch'),
      query.get('names'),
      Number(query.get('from')),
      Number(query.get('to')),
    ];
    if (watch && names && from >= 0 && from <= to && to === transcript.length) {
      this.#open({ watch, from, to, names }).seek(to - from);
    }
  }

  close() {
    if (!this.isOpen) return;
    this.#player?.pause();
    this.element.hidden = true;
    this.game.bench.show({ flags: [] });
    remember({ watch: null, from: null, to: null, names: null });
  }

  #form() {
    const name = select(STRATEGY_CHOICES);
    const [repetitions, budget] = [
      input(null, { placeholder: 'auto' }),
      input(null, { placeholder: 'all' }),
    ];
    const about = h('p');
    const describe = () => {
      about.textContent = STRATEGIES[name.value].about;
      repetitions.disabled = !repeats(name.value);
    };
    name.addEventListener('change', describe);
    describe();
    const run = () =>
      this.#run(
        { name: name.value, repetitions: repetitions.disabled ? undefined : valueOf(repetitions) },
        valueOf(budget),
      );
    return form(
      run,
      fieldRow(
        field('Strategy', name),
        field('Repetitions', repetitions),
        field('Questions', budget),
      ),
      about,
      h(
        'div',
        { class: 'row' },
        submit('Watch it play'),
        h('span', { class: 'small' }, 'It spends your questions.'),
      ),
    );
  }

  /** @param {Strategy} strategy @param {unknown} budget */
  async #run(strategy, budget) {
    /**
     * @type {{transcript: Exchange[], spent: number, estimate: string, repetitions_used: number |
     *   null}}
     */
    const { transcript, spent, estimate, repetitions_used } = await this.game.spend('estimates', {
      strategy,
      budget,
    });
    const watch = strategyName({ ...strategy, repetitions: repetitions_used });
    const run = { watch, from: spent - transcript.length, to: spent, names: estimate };
    remember(run);
    this.dispatchEvent(new Event('start'));
    this.#open(run).begin();
    this.element.querySelector('button')?.focus();
  }

  /** @param {Run} run */
  #open(run) {
    const length = run.to - run.from;
    const caption = h('div', { class: 'row caption' });
    this.#player?.pause();
    this.#player = new Player({
      label: 'Step through the strategy’s questions',
      length,
      stepMs: length > 60 ? 250 : 800,
      onMove: (step) => this.#showStep(run, step, caption),
      signal: this.game.context.signal,
    });
    this.element.hidden = false;
    fill(
      this.element,
      h('h2', {}, `Watching: ${run.watch}`),
      length > 0 && this.#player.element,
      caption,
    );
    return this.#player;
  }

  /** @param {Run} run @param {number} step @param {HTMLElement} caption */
  #showStep({ from, to, names }, step, caption) {
    const {
      game,
      game: {
        bench,
        bench: { network },
      },
    } = this;
    const ended = from + step === to;
    const asked = step > 0 ? game.transcript[from + step - 1] : null;
    const focus = ended ? names : asked?.node;
    bench.show({
      selected: ended ? null : (focus ?? null),
      flags: ended ? [{ id: names, text: 'Its pick', tone: 'accent' }] : [],
    });
    if (focus !== undefined) bench.board.reveal(focus);
    game.showUpTo(from + step);
    const progress = asked
      ? `${step} of ${to - from}. ${network.title(asked.node)}: ${saying(asked, network)}`
      : 'Before its first question.';
    fill(
      caption,
      h(
        'p',
        {},
        ended
          ? `After ${count(to - from, 'question')} it names ${network.title(names)}.`
          : progress,
      ),
      ended &&
        button(`Accuse ${network.title(names)}`, () => game.accuse(names), { class: 'danger' }),
    );
  }
}
