// The editors of a graph and of the trust in answers, which several forms share.

/** @import { GraphSpec, StoredGraph } from '../core/types.js' */
/** @import { Choice, Editor } from './fields.js' */
import { fill, h } from '../core/dom.js';
import { QUESTIONS, count } from '../core/words.js';
import { field, fieldRow, input, select, valueOf } from './fields.js';

/** @typedef {{title: string, parameters: [name: string, label: string, usual: number][]}} Kind */

/** @type {Record<string, Kind>} */
const GRAPHS = {
  regular_tree: { title: 'Regular tree', parameters: [['degree', 'Degree', 3]] },
  erdos_renyi: {
    title: 'Erdős–Rényi',
    parameters: [
      ['nodes', 'Nodes', 2000],
      ['mean_degree', 'Mean degree', 4],
    ],
  },
  scale_free: {
    title: 'Scale-free',
    parameters: [
      ['nodes', 'Nodes', 2000],
      ['edges_per_node', 'Edges per node', 1.5],
    ],
  },
  small_world: {
    title: 'Small world',
    parameters: [
      ['nodes', 'Nodes', 2000],
      ['degree', 'Degree', 4],
      ['rewire', 'Rewiring', 0.1],
    ],
  },
  grid: {
    title: 'Grid',
    parameters: [
      ['rows', 'Rows', 50],
      ['columns', 'Columns', 50],
    ],
  },
};

/** @type {Record<string, Kind>} */
const DISTRIBUTIONS = {
  beta: {
    title: 'Varies by person',
    parameters: [
      ['mean', 'Mean', 0.7],
      ['concentration', 'Concentration', 4],
    ],
  },
  liars: {
    title: 'Some are liars',
    parameters: [
      ['share', 'Share of liars', 0.2],
      ['honest', 'Truth of the honest', 0.95],
      ['liar', 'Truth of liars', 0.1],
    ],
  },
};

/** Only “Are you the source?” has a truth that can depend on who is asked. @type {Record<string, Kind>} */
const BY_ROLE = {
  by_role: {
    title: 'The source hides',
    parameters: [
      ['source', 'The source admits it', 0.2],
      ['others', 'Others deny it', 0.99],
    ],
  },
};

/** @param {Record<string, Kind>} kinds @returns {Choice[]} */
function choicesOf(kinds) {
  return Object.entries(kinds).map(([kind, { title }]) => [kind, title]);
}

/** The fields of one kind. @param {string} kind @param {Kind} shape @param {GraphSpec} given */
function parameterFields(kind, { parameters }, given) {
  const boxes = parameters.map(([name, , usual]) =>
    input(given.kind === kind ? given[name] : usual, { inputmode: 'decimal' }),
  );
  return {
    fields: boxes.map((box, index) => field(parameters[index][1], box)),
    read: () => ({
      kind,
      ...Object.fromEntries(boxes.map((box, index) => [parameters[index][0], valueOf(box)])),
    }),
  };
}

/**
 * A menu whose choice decides which fields follow it.
 * @template T
 * @param {string} label @param {HTMLSelectElement} menu
 * @param {(choice: string) => {fields: HTMLElement[], read: () => T}} partFor
 * @returns {Editor<T>}
 */
export function variants(label, menu, partFor) {
  const rest = h('div', { class: 'contents' });
  let part = partFor(menu.value);
  fill(rest, part.fields);
  menu.addEventListener('change', () => {
    part = partFor(menu.value);
    fill(rest, part.fields);
  });
  return { element: fieldRow(field(label, menu), rest), read: () => part.read() };
}

/**
 * @param {GraphSpec} given @param {StoredGraph[]} stored
 * @returns {Editor<GraphSpec> & {choose: (graph: StoredGraph) => void}}
 */
export function graphEditor(given, stored) {
  /** @type {Choice[]} */
  const choices = choicesOf(GRAPHS);
  const title = (/** @type {StoredGraph} */ { name, nodes }) => `${name} (${count(nodes, 'node')})`;
  for (const graph of stored) choices.push([graph.id, title(graph)]);
  const chosen = given.kind === 'stored' ? String(given.id) : given.kind;
  if (given.kind === 'edges') choices.push(['edges', 'The same list of edges']);
  if (!choices.some(([value]) => value === chosen)) choices.unshift(['', 'Choose a graph…']);
  const menu = select(choices, chosen, { required: true });
  const editor = variants('Graph', menu, (choice) => {
    if (choice in GRAPHS) return parameterFields(choice, GRAPHS[choice], given);
    return {
      fields: [],
      read: () => (choice === 'edges' ? given : { kind: 'stored', id: choice }),
    };
  });
  const choose = (/** @type {StoredGraph} */ graph) => {
    menu.append(h('option', { value: graph.id }, title(graph)));
    menu.value = graph.id;
    menu.dispatchEvent(new Event('change', { bubbles: true }));
  };
  return { ...editor, choose };
}

/**
 * @param {string} label @param {unknown} given @param {string} help @param {Record<string, Kind>} kinds
 * @returns {Editor<unknown>}
 */
function truthEditor(label, given, help, kinds = DISTRIBUTIONS) {
  const spec = /** @type {GraphSpec} */ (given);
  const menu = select([['fixed', 'Same for everyone'], ...choicesOf(kinds)], spec.kind);
  const editor = variants(label, menu, (choice) => {
    if (choice in kinds) return parameterFields(choice, kinds[choice], spec);
    const box = input(spec.kind ? 0.8 : given, { required: true });
    return { fields: [field('Chance of truth', box, help)], read: () => valueOf(box) };
  });
  editor.element.role = 'group';
  editor.element.ariaLabel = label;
  return editor;
}

/**
 * @typedef {{identity_truth: unknown, direction_truth: unknown, answer_mode: string}} TrustValues
 * @param {TrustValues} given @param {string} [help]
 * @returns {Editor<TrustValues>}
 */
export function trustEditor(given, help = 'From 0 to 1') {
  const identity = truthEditor(`“${QUESTIONS.identity}” (p)`, given.identity_truth, help, {
    ...DISTRIBUTIONS,
    ...BY_ROLE,
  });
  const direction = truthEditor(`“${QUESTIONS.direction}” (q)`, given.direction_truth, help);
  const mode = select(
    [
      ['independent', 'Answer afresh'],
      ['persistent', 'Stick to their answer'],
    ],
    given.answer_mode,
  );
  return {
    element: h(
      'div',
      { class: 'stack' },
      identity.element,
      direction.element,
      fieldRow(field('Asked again, people', mode)),
    ),
    read: () => ({
      identity_truth: identity.read(),
      direction_truth: direction.read(),
      answer_mode: mode.value,
    }),
  };
}
