// Steps through a sequence: play, pause, one step either way, or scrub.

import { h, prefersStillness } from '../core/dom.js';

const SHORTEST_TICK_MS = 40;

export class Player {
  position = 0;
  #timer = 0;
  #toggle = h(
    'button',
    { type: 'button', class: 'toggle', onclick: () => (this.#timer ? this.pause() : this.play()) },
    'Play',
  );

  /**
   * @param {object} options
   * @param {string} options.label
   * @param {number} options.length Positions run from 0 to this.
   * @param {number} options.stepMs
   * @param {(position: number) => void} options.onMove
   * @param {AbortSignal} options.signal
   */
  constructor({ label, length, stepMs, onMove, signal }) {
    this.length = length;
    this.stepMs = stepMs;
    this.onMove = onMove;
    this.slider = h('input', { type: 'range', min: 0, max: length, value: 0, 'aria-label': label });
    this.slider.addEventListener('input', () => this.#jump(this.slider.valueAsNumber));
    /** @param {string} name @param {string} sign @param {number} by */
    const stepper = (name, sign, by) =>
      h(
        'button',
        {
          type: 'button',
          'aria-label': name,
          title: name,
          onclick: () => this.#jump(this.position + by),
        },
        sign,
      );
    this.element = h(
      'div',
      { class: 'player', role: 'group', 'aria-label': label },
      this.#toggle,
      stepper('Step back', '‹', -1),
      stepper('Step forward', '›', 1),
      this.slider,
    );
    signal.addEventListener('abort', () => this.pause());
  }

  /** Plays from the start, or goes to the end for a user who wants no motion. */
  begin() {
    this.seek(prefersStillness() ? this.length : 0);
    if (this.position < this.length) this.play();
  }

  play() {
    this.pause();
    if (this.position === this.length) this.seek(0);
    const tick = Math.max(this.stepMs, SHORTEST_TICK_MS);
    this.#toggle.textContent = 'Pause';
    this.#timer = setInterval(() => {
      this.seek(this.position + Math.round(tick / this.stepMs));
      if (this.position === this.length) this.pause();
    }, tick);
  }

  pause() {
    clearInterval(this.#timer);
    this.#timer = 0;
    this.#toggle.textContent = 'Play';
  }

  /** @param {number} position */
  seek(position) {
    this.position = Math.max(0, Math.min(this.length, position));
    this.slider.value = String(this.position);
    this.onMove(this.position);
  }

  /** @param {number} position */
  #jump(position) {
    this.pause();
    this.seek(position);
  }
}
