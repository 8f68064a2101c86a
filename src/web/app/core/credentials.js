// Where the API key is kept: in the tab, or on the device if the user asks for that.

import { recall, store } from './storage.js';

export function storedKey() {
  return recall('sessionStorage', 'key') ?? recall('localStorage', 'key');
}

/** @param {string} key @param {boolean} lasting */
export function keepKey(key, lasting) {
  forgetKey();
  store(lasting ? 'localStorage' : 'sessionStorage', 'key', key);
}

export function forgetKey() {
  store('sessionStorage', 'key', null);
  store('localStorage', 'key', null);
}
