// Light or dark: the system's choice until the user makes their own.

import { recall, store } from './storage.js';

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const changes = new EventTarget();

export function theme() {
  return recall('localStorage', 'theme') ?? systemTheme();
}

function systemTheme() {
  return systemIsDark.matches ? 'dark' : 'light';
}

/** @param {() => void} listener @param {AbortSignal} signal */
export function onThemeChange(listener, signal) {
  changes.addEventListener('change', listener, { signal });
}

/** @param {HTMLElement} button */
export function attachThemeButton(button) {
  const other = () => (theme() === 'dark' ? 'light' : 'dark');
  const apply = () => {
    document.documentElement.dataset.theme = theme();
    button.textContent = other() === 'dark' ? 'Dark' : 'Light';
    button.setAttribute('aria-label', `Switch to the ${other()} theme`);
    changes.dispatchEvent(new Event('change'));
  };
  button.addEventListener('click', () => {
    store('localStorage', 'theme', other() === systemTheme() ? null : other());
    apply();
  });
  systemIsDark.addEventListener('change', apply);
  apply();
}
