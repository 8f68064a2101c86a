// Tabs, with the arrow keys that people expect of them. The open one is kept in the URL.

import { h } from '../core/dom.js';
import { remember } from '../core/router.js';

export class Tabs {
  /** @param {Record<string, HTMLElement>} panels By title. @param {string | null} first */
  constructor(panels, first) {
    const titles = Object.keys(panels);
    this.tabs = titles.map((title, index) => {
      const onclick = () => this.open(title);
      const props = { type: 'button', role: 'tab', 'aria-controls': `panel-${index}`, onclick };
      const panelProps = { role: 'tabpanel', id: `panel-${index}`, 'aria-label': title };
      return { title, tab: h('button', props, title), panel: h('div', panelProps, panels[title]) };
    });
    const list = h(
      'div',
      { role: 'tablist' },
      this.tabs.map(({ tab }) => tab),
    );
    list.addEventListener('keydown', (event) => this.#step(event));
    this.element = h(
      'section',
      { class: 'tabs' },
      list,
      this.tabs.map(({ panel }) => panel),
    );
    this.#show(first && titles.includes(first) ? first : titles[0]);
  }

  /** @param {string} title */
  open(title) {
    const hadFocus = this.element.contains(document.activeElement);
    this.#show(title);
    if (hadFocus)
      this.tabs.find((other) => other.title === title)?.tab.focus({ preventScroll: true });
    remember({ tab: title });
  }

  /** @param {string} wanted */
  #show(wanted) {
    for (const { title, tab, panel } of this.tabs) {
      tab.ariaSelected = String(title === wanted);
      tab.tabIndex = title === wanted ? 0 : -1;
      panel.hidden = title !== wanted;
    }
  }

  /** @param {KeyboardEvent} event */
  #step(event) {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const current = this.tabs.findIndex(({ tab }) => tab === event.target);
    const next = this.tabs[(current + step + this.tabs.length) % this.tabs.length];
    this.open(next.title);
  }
}
