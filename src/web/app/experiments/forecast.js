// How long the job in the form would take.

/** @import { Api } from '../core/api.js' */
/** @import { JobRequest } from '../core/types.js' */
import { h } from '../core/dom.js';
import { duration } from '../core/words.js';

/** The server plays for a second each time, so it is asked only once the typing has paused. */
const PAUSE_MS = 700;

export class Forecast {
  element = h('span', { class: 'small', role: 'status' });
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  #wanted = '';

  /** @param {Api} api @param {string} route Where such a job is sent. */
  constructor(api, route) {
    this.api = api;
    this.path = `${route}/forecast`;
  }

  /** @param {JobRequest | null} request Null while the form lacks something. */
  follow(request) {
    const wanted = JSON.stringify(request && { ...request, name: undefined });
    if (wanted === this.#wanted) return;
    this.#wanted = wanted;
    clearTimeout(this.#timer);
    this.element.textContent = request && 'Estimating the time…';
    if (request) this.#timer = setTimeout(() => void this.#ask(wanted), PAUSE_MS);
  }

  /** A request that is refused has no estimate; sending the form says why. @param {string} wanted */
  async #ask(wanted) {
    if (!this.element.isConnected) return;
    /** @type {{seconds: number} | null} */
    const forecast = await this.api.send('POST', this.path, JSON.parse(wanted)).catch(() => null);
    if (wanted !== this.#wanted) return;
    this.element.textContent = forecast && `It will take about ${duration(forecast.seconds)}.`;
  }
}
