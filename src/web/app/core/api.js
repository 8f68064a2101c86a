// The client of the public API.

/** @import { Page, Problem } from './types.js' */
import { storedKey } from './credentials.js';
import { save } from './dom.js';

/** @typedef {Record<string, string | number | boolean | null | undefined>} Query */

export class ApiError extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/** @param {unknown} error @returns {Problem | undefined} */
export function problemOf(error) {
  return error instanceof ApiError ? error.problem : undefined;
}

/** Whether the error only says that the user has left the view. @param {unknown} error */
export function isAbort(error) {
  return error instanceof DOMException && error.name === 'AbortError';
}

/** Leaves out the values that are missing or empty. @param {string} path @param {Query} query */
export function withQuery(path, query) {
  const given = Object.entries(query).filter(([, value]) => (value ?? '') !== '');
  const text = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return text ? `${path}?${text}` : path;
}

export class Api {
  /** @type {(error: ApiError) => void} */
  onUnauthorized = () => {};

  /**
   * @param {AbortSignal} [signal] Cancels reads, which stops their work on the server. A write
   *   runs to its end, and then throws.
   * @param {string} [key] Replaces the stored key.
   */
  constructor(signal, key) {
    this.signal = signal;
    this.key = key;
  }

  /** The same client, whose reads also end with `signal`. @param {AbortSignal} signal */
  until(signal) {
    const api = new Api(this.signal ? AbortSignal.any([this.signal, signal]) : signal, this.key);
    api.onUnauthorized = this.onUnauthorized;
    return api;
  }

  /** @template T @param {string} path @param {Query} [query] @returns {Promise<T>} */
  async get(path, query = {}) {
    return (await this.#fetch('GET', withQuery(path, query))).json();
  }

  /** Every page of a collection. @template T @param {string} path @returns {Promise<T[]>} */
  async all(path) {
    const items = [];
    /** @type {string | null} */
    let cursor = null;
    do {
      /** @type {Page<T>} */
      const page = await this.get(path, { cursor, limit: 1000 });
      items.push(...page.items);
      cursor = page.next;
    } while (cursor);
    return items;
  }

  /**
   * @template T
   * @param {'POST' | 'PUT' | 'PATCH'} method @param {string} path @param {object} [body]
   * @returns {Promise<T>}
   */
  async send(method, path, body) {
    const json = body && new Blob([JSON.stringify(body)], { type: 'application/json' });
    return (await this.#fetch(method, path, json)).json();
  }

  /**
   * @template T
   * @param {string} path @param {File} file @param {Query} [options]
   * @returns {Promise<T>}
   */
  async upload(path, file, options = {}) {
    const url = withQuery(path, { filename: file.name, ...options });
    return (
      await this.#fetch('POST', url, file.slice(0, undefined, 'application/octet-stream'))
    ).json();
  }

  /** @template T @param {string} path @param {FormData} form @returns {Promise<T>} */
  async sendForm(path, form) {
    return (await this.#fetch('POST', path, form)).json();
  }

  /** @param {string} path */
  async delete(path) {
    await this.#fetch('DELETE', path);
  }

  /** @param {string} path @param {Query} [query] */
  async blob(path, query = {}) {
    return (await this.#fetch('GET', withQuery(path, query))).blob();
  }

  /**
   * A link cannot carry the key, so a download is fetched first.
   * @param {string} path @param {Query} [query]
   * @param {string} [name] For a response that does not name its file.
   */
  async download(path, query = {}, name = 'download') {
    const response = await this.#fetch('GET', withQuery(path, query));
    const given = /filename="(.+)"/.exec(response.headers.get('content-disposition') ?? '');
    save(await response.blob(), given?.[1] ?? name);
  }

  /** @param {string} method @param {string} url @param {Blob | FormData} [body] */
  async #fetch(method, url, body) {
    const key = this.key ?? storedKey();
    const headers = new Headers(key ? { authorization: `Bearer ${key}` } : {});
    const signal = method === 'GET' ? this.signal : undefined;
    const response = await fetch(url, { method, headers, body, signal }).catch(unreachable);
    this.signal?.throwIfAborted();
    if (response.ok) return response;
    const error = new ApiError(await readProblem(response));
    if (response.status === 401) this.onUnauthorized(error);
    throw error;
  }
}

/** @param {unknown} error @returns {never} */
function unreachable(error) {
  if (isAbort(error)) throw error;
  throw new ApiError({
    title: 'The server did not answer',
    detail: 'Check your connection and that whotold is running, then try again.',
    status: 503,
  });
}

/** A proxy's error page is not a problem document. @param {Response} response */
async function readProblem(response) {
  /** @type {Problem | null} */
  const problem = await response.json().catch(() => null);
  const { status } = response;
  if (problem?.detail) return problem;
  return { title: `The server answered ${status}`, detail: 'Try again in a moment.', status };
}
