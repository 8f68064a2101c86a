// Builds elements. Strings only ever become text nodes, so no name can turn into markup.

/** @typedef {Node | string | number | false | null | undefined} Child */
/** @typedef {Child | Child[]} Children */
/** @typedef {Record<string, unknown>} Props Attributes, and listeners named `onclick` and so on. */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Props} [props] @param {Children[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, props = {}, ...children) {
  return dress(document.createElement(tag), props, children);
}

/** @param {string} tag @param {Props} props @param {Children[]} children */
export function svg(tag, props, ...children) {
  return dress(document.createElementNS('http://www.w3.org/2000/svg', tag), props, children);
}

/**
 * @template {Element} T
 * @param {T} element @param {Props} props @param {Children[]} children
 */
function dress(element, props, children) {
  for (const [name, value] of Object.entries(props)) {
    if (typeof value === 'function') {
      element.addEventListener(name.slice(2), /** @type {EventListener} */ (value));
    } else if (name.startsWith('aria-') && typeof value === 'boolean') {
      element.setAttribute(name, String(value));
    } else if (value !== false && value !== null && value !== undefined) {
      element.setAttribute(name, value === true ? '' : String(value));
    }
  }
  element.append(...nodes(children));
  return element;
}

/** @param {Children[]} children */
function nodes(children) {
  return children.flat().flatMap((child) => {
    if (child instanceof Node) return [child];
    return child || child === 0 ? [document.createTextNode(String(child))] : [];
  });
}

/**
 * Replaces an element's content. The focus passes to the new element with the same `data-key`,
 * or else stays on the container, so that a keyboard user keeps their place.
 * @param {HTMLElement} container @param {Children[]} children
 */
export function fill(container, ...children) {
  const focused = document.activeElement;
  const hadFocus = focused instanceof HTMLElement && container.contains(focused);
  container.replaceChildren(...nodes(children));
  if (!hadFocus) return;
  const key = CSS.escape(focused.dataset.key ?? '');
  const twin = container.querySelector(`[data-key="${key}"]:not(:disabled)`);
  const heir = focused.isConnected ? focused : twin;
  if (!heir) container.tabIndex = -1;
  (heir instanceof HTMLElement ? heir : container).focus({ preventScroll: true });
}

/** An element of index.html. @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** Has a screen reader say something. @param {string} text */
export function announce(text) {
  byId('announcer').textContent = text;
}

export function prefersStillness() {
  return matchMedia('(prefers-reduced-motion: reduce)').matches;
}

/** Offers a file for saving. @param {Blob} blob @param {string} name */
export function save(blob, name) {
  const href = URL.createObjectURL(blob);
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
