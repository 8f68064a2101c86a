// Marks the infected: by ticking, typing, or uploading a list.

/** @import { Api } from '../core/api.js' */
/** @import { StoredGraph } from '../core/types.js' */
/** @import { Editor } from '../ui/fields.js' */
import { fill, h } from '../core/dom.js';
import { recall, store } from '../core/storage.js';
import { count, number } from '../core/words.js';
import { button, form, submit } from '../ui/actions.js';
import { checkbox, field, linesOf } from '../ui/fields.js';
import { disclosure } from '../ui/page.js';
import { dropZone } from './upload.js';

/** A larger graph is not fetched for a list to tick. */
const LISTED_SIZE = 300_000;
const TICKS_SHOWN = 200;

/** @typedef {{id: string, label?: string}} Named */

/** @param {Api} api @param {StoredGraph} graph @returns {Promise<Editor<string[] | 'all'>>} */
export async function infectedEditor(api, graph) {
  const path = `/v1/graphs/${graph.id}`;
  /** @type {{nodes: Named[]} | null} */
  const listed =
    graph.nodes + graph.edges <= LISTED_SIZE
      ? await api.get(`${path}/export`, { format: 'node_link' })
      : null;
  const marks = new Marks(
    graph,
    listed?.nodes.map(({ id, label }) => ({ id: String(id), label })) ?? null,
  );
  const readList = async (
    /** @type {File} */ file,
    /** @type {Record<string, string>} */ options,
  ) => {
    /** @type {{nodes: string[]}} */
    const { nodes } = await api.upload(`${path}/node-lists`, file, options);
    return nodes;
  };
  const typed = h('textarea', { rows: 4, required: true, spellcheck: 'false' });
  const addTyped = async () => {
    const quoted = linesOf(typed).map((line) => `"${line.replaceAll('"', '""')}"\n`);
    marks.add(
      await readList(new File(quoted, 'names.csv'), { header: 'false', separator: 'comma' }),
    );
    typed.value = '';
  };
  const element = h(
    'div',
    { class: 'stack' },
    dropZone(
      'Drop a list of the infected, or choose one',
      'A column of names, perhaps beside one that says yes or no.',
      {
        read: async (file, options) => marks.replace(await readList(file, options)),
        columns: ['Names', 'Yes or no (optional)'],
        related: ['header'],
      },
    ),
    marks.element,
    disclosure(
      'Type or paste names',
      form(addTyped, field('Names, one a line', typed), h('div', {}, submit('Mark them'))),
    ),
  );
  return { element, read: () => marks.read() };
}

/** The marked people, who outlast a reload. */
class Marks {
  /** @type {Set<string>} */
  #ids = new Set();
  #everyone = h('input', { type: 'checkbox', onchange: () => this.#changed() });
  #filter = h('input', {
    type: 'search',
    placeholder: 'Filter by name',
    'aria-label': 'Filter by name',
    oninput: () => this.#list(),
  });
  #ticks = h('div', { class: 'ticks', role: 'group', 'aria-label': 'People' });
  #total = h('strong', { role: 'status' });

  /** @param {StoredGraph} graph @param {Named[] | null} people */
  constructor(graph, people) {
    const collator = new Intl.Collator(undefined, { numeric: true });
    this.graph = graph;
    this.people = people?.sort((a, b) => collator.compare(a.label ?? a.id, b.label ?? b.id)) ?? [];
    this.choice = h(
      'div',
      { class: 'stack' },
      people
        ? [this.#filter, this.#ticks]
        : h(
            'p',
            { class: 'small' },
            'This graph is too large to tick by hand. Upload or paste the names.',
          ),
    );
    this.element = h(
      'div',
      { class: 'stack' },
      h(
        'div',
        { class: 'row spread-out' },
        this.#total,
        button('Clear', () => this.replace([]), { class: 'quiet' }),
      ),
      this.choice,
      checkbox('Everyone in the graph was reached', this.#everyone),
    );
    const kept = JSON.parse(recall('sessionStorage', `marks.${graph.id}`) ?? '[]');
    this.#everyone.checked = kept === 'all';
    this.#ids = new Set(kept === 'all' ? [] : kept);
    this.#changed();
    this.#list();
  }

  /** @returns {string[] | 'all'} */
  read() {
    return this.#everyone.checked ? 'all' : [...this.#ids];
  }

  /** @param {string[]} ids */
  add(ids) {
    this.replace([...this.#ids, ...ids]);
  }

  /** @param {string[]} ids */
  replace(ids) {
    this.#ids = new Set(ids);
    this.#everyone.checked = false;
    this.#changed();
    this.#list();
  }

  #changed() {
    const { id, nodes } = this.graph;
    this.choice.hidden = this.#everyone.checked;
    this.#total.textContent = `${number(this.#everyone.checked ? nodes : this.#ids.size)} of ${number(nodes)} marked`;
    store('sessionStorage', `marks.${id}`, JSON.stringify(this.read()));
  }

  #list() {
    const wanted = this.#filter.value.trim().toLowerCase();
    const found = this.people.filter(({ id, label }) =>
      `${id}\n${label ?? ''}`.toLowerCase().includes(wanted),
    );
    const more = found.length - TICKS_SHOWN;
    fill(
      this.#ticks,
      found.slice(0, TICKS_SHOWN).map((person) => this.#tick(person)),
      found.length === 0 && h('p', { class: 'small' }, 'Nobody has that in their name.'),
      more > 0 && h('p', { class: 'small' }, `Filter to reach ${count(more, 'other')}.`),
    );
  }

  /** @param {Named} person */
  #tick({ id, label }) {
    const box = h('input', { type: 'checkbox', checked: this.#ids.has(id) });
    box.addEventListener('change', () => {
      if (box.checked) this.#ids.add(id);
      else this.#ids.delete(id);
      this.#changed();
    });
    return checkbox(label ?? id, box);
  }
}
