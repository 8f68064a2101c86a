// Shows the view that the URL's fragment names.

/** @import { ApiError, Query } from './api.js' */
import { failure, loading } from '../ui/states.js';
import { page } from '../ui/page.js';
import { Api, withQuery } from './api.js';
import { byId, fill, h } from './dom.js';

/**
 * @typedef {object} Context
 * @property {string[]} ids What the stars of the route's path matched.
 * @property {URLSearchParams} query
 * @property {Api} api
 * @property {AbortSignal} signal Fires when the user leaves the view.
 * @property {ApiError} [refusal] The 401 for which this view replaces another.
 */
/** @typedef {(context: Context) => Promise<HTMLElement>} View */
/** @typedef {{path: string, section: string, view: View}} Route */

/** @type {{routes: Route[], locked: View}} */
let app;
let visit = new AbortController();

/** @param {typeof app} views `locked` is shown while the server wants a key. */
export function start(views) {
  app = views;
  addEventListener(
    'hashchange',
    () => void show().then(() => byId('view').focus({ preventScroll: true })),
  );
  void show();
}

/** @param {string} fragment */
export function go(fragment) {
  if (location.hash === fragment) reload();
  else location.hash = fragment;
}

export function reload() {
  void show();
}

/** Notes a view's state in the URL, so that it survives a reload. @param {Query} changes */
export function remember(changes) {
  const { path, query } = parse();
  const fragment = withQuery(`#/${path}`, { ...Object.fromEntries(query), ...changes });
  if (fragment !== location.hash) history.replaceState(null, '', fragment);
}

/** The view's state as it now stands in the URL. */
export function currentQuery() {
  return parse().query;
}

function parse() {
  const [, path = '', query] = /^#?\/?([^?]*?)\/?(?:\?(.*))?$/s.exec(location.hash) ?? [];
  return { path, query: new URLSearchParams(query) };
}

/** @param {string} path */
function match(path) {
  for (const route of app.routes) {
    const found = new RegExp(`^${route.path.replaceAll('*', '([\\w-]+)')}$`).exec(path);
    if (found) return { ...route, ids: found.slice(1) };
  }
  return { section: '', view: missingView, ids: [] };
}

/** @param {ApiError} [refusal] */
async function show(refusal) {
  visit.abort();
  visit = new AbortController();
  const { signal } = visit;
  const { path, query } = parse();
  const { section, view, ids } = match(path);
  const api = new Api(signal);
  api.onUnauthorized = (error) => void show(error);
  markSection(section);
  const main = byId('view');
  fill(main, h('div', { class: 'page' }, loading('Loading…')));
  const content = await (refusal ? app.locked : view)({ ids, query, api, signal, refusal }).catch(
    failedView,
  );
  if (signal.aborted) return;
  fill(main, content);
  document.title = `${main.querySelector('h1')?.textContent} · whotold`;
  scrollTo(0, 0);
}

/** @param {string} section */
function markSection(section) {
  for (const link of byId('sections').querySelectorAll('a')) {
    link.setAttribute('aria-current', link.dataset.section === section ? 'page' : 'false');
  }
}

function homeLink() {
  return h('a', { class: 'button', href: '#/' }, 'Go to the start');
}

async function missingView() {
  return page(
    { title: 'There is no such page', narrow: true },
    h('p', {}, 'Check the address, or choose a section above.'),
    h('div', {}, homeLink()),
  );
}

/** @param {unknown} error */
function failedView(error) {
  const retry = h('button', { type: 'button', onclick: reload }, 'Try again');
  return page(
    { title: 'This page could not be shown', narrow: true },
    failure(error),
    h('div', { class: 'row' }, retry, homeLink()),
  );
}
