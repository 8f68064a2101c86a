// Finds a person by name or id.

/** @import { Bench } from './bench.js' */
import { fill, h } from '../core/dom.js';

const SUGGESTIONS = 8;

/** @param {Bench} bench */
export function searchBox(bench) {
  const { network } = bench;
  const suggestions = h('datalist', { id: 'people-found' });
  const box = h('input', {
    type: 'search',
    list: suggestions.id,
    placeholder: 'Find by name',
    'aria-label': 'Find by name',
    autocomplete: 'off',
  });
  const complain = (/** @type {string} */ message) => {
    box.setCustomValidity(message);
    box.reportValidity();
  };
  const find = async () => {
    const text = box.value.trim();
    if (!text) return;
    const [best] = network.search(text);
    // The server knows those whom a partial drawing leaves out.
    const elsewhere =
      network.layout.partial &&
      !best?.exact &&
      (await bench.neighborhood(text.replace(/^#(?=\d+$)/, '')).catch(() => null));
    const id = elsewhere ? elsewhere.node.id : best?.id;
    if (id === undefined) return complain(`Nobody in the drawing has “${text}” in their name.`);
    box.value = '';
    bench.visit(id, true);
    bench.focusCard();
  };
  box.addEventListener('input', (event) => {
    box.setCustomValidity('');
    const hits = box.value.trim() ? network.search(box.value).slice(0, SUGGESTIONS) : [];
    const wasPicked = !(event instanceof InputEvent) || event.inputType === 'insertReplacementText';
    if (wasPicked && hits[0]?.exact) void find();
    else
      fill(
        suggestions,
        hits.map(({ id }) => h('option', { value: network.name(id) })),
      );
  });
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    void find();
  };
  return h('form', { role: 'search', onsubmit }, box, suggestions);
}
