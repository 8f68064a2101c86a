// Browser storage that still works, until the next reload, where the browser forbids it.

/** @typedef {'localStorage' | 'sessionStorage'} Area */

/** @type {Map<string, string | null>} */
const fallback = new Map();

/** @param {Area} area @param {string} name */
export function recall(area, name) {
  try {
    return window[area].getItem(`whotold.${name}`);
  } catch {
    return fallback.get(`${area}.${name}`) ?? null;
  }
}

/** @param {Area} area @param {string} name @param {string | null} value Null removes it. */
export function store(area, name, value) {
  try {
    if (value === null) window[area].removeItem(`whotold.${name}`);
    else window[area].setItem(`whotold.${name}`, value);
  } catch {
    fallback.set(`${area}.${name}`, value);
  }
}
