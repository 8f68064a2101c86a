// The server's help in a game: the heat map and the hint.

/** @import { Advice, Posterior } from '../core/types.js' */
/** @import { Game } from './game.js' */
import { RANKED } from '../bench/bench.js';
import { isAbort } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { remember } from '../core/router.js';
import { QUESTIONS } from '../core/words.js';
import { attempt, button } from '../ui/actions.js';
import { failure, notice } from '../ui/states.js';

export class Assist {
  #hint = h('div', { class: 'outcome', role: 'status' });
  #trouble = h('div', { class: 'outcome' });
  element = h('div', { class: 'contents' }, this.#trouble, this.#hint);
  #isWeighing = false;

  /** @param {Game} game */
  constructor(game) {
    this.game = game;
    this.wantsHeat = game.context.query.has('heat');
    this.heatButton = h(
      'button',
      { type: 'button', onclick: () => this.#toggleHeat() },
      'Heat map',
    );
    const hintButton = h('button', { type: 'button' }, 'Hint');
    hintButton.addEventListener(
      'click',
      () => void attempt(hintButton, () => this.#advise(), this.#trouble),
    );
    fill(game.bench.tools, this.heatButton, hintButton);
  }

  /** Follows a change in the answers. */
  refresh() {
    fill(this.#hint);
    void this.#weigh();
  }

  #toggleHeat() {
    this.wantsHeat = !this.wantsHeat;
    remember({ heat: this.wantsHeat ? 1 : null });
    void this.#weigh();
  }

  /**
   * The posterior knows all answers, so it would give away the end of a run that is being watched.
   */
  #showsHeat() {
    return this.wantsHeat && !this.game.isRewound;
  }

  async #weigh() {
    const {
      game,
      game: { bench },
      heatButton,
    } = this;
    heatButton.ariaPressed = String(this.wantsHeat);
    if (!this.#showsHeat() && bench.posterior) bench.show({ posterior: null });
    if (!this.#showsHeat() || this.#isWeighing) return;
    const { transcript } = game;
    this.#isWeighing = true;
    heatButton.ariaBusy = 'true';
    fill(this.#trouble);
    try {
      /** @type {Posterior} */
      const posterior = await bench.api.get(`${bench.path}/posterior`, { top: RANKED });
      if (this.#showsHeat()) bench.show({ posterior });
    } catch (error) {
      if (!isAbort(error)) fill(this.#trouble, failure(error));
    }
    this.#isWeighing = false;
    heatButton.ariaBusy = 'false';
    if (game.transcript !== transcript) await this.#weigh();
  }

  async #advise() {
    const {
      game,
      game: { bench },
    } = this;
    const { transcript } = game;
    /** @type {Advice} */
    const {
      questions: [best],
      note,
    } = await bench.api.get(`${bench.path}/advice`, { top: 1 });
    if (game.transcript !== transcript) return;
    if (!best) return fill(this.#hint, notice(note));
    bench.network.learn([{ id: best.node, label: best.label }]);
    bench.visit(best.node);
    const ask = () => {
      bench.visit(best.node);
      return game.ask(best.type, best.node).then(() => bench.focusCard());
    };
    fill(
      this.#hint,
      notice(
        h('strong', {}, `Ask ${bench.network.title(best.node)} “${QUESTIONS[best.type]}”`),
        h('p', {}, best.reason),
        h('div', { class: 'row' }, button('Ask it', ask)),
      ),
    );
    this.#hint.scrollIntoView({ block: 'nearest' });
  }
}
