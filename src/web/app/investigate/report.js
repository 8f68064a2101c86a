// What was read from a graph file, and how to read it another way.

/** @import { Api } from '../core/api.js' */
/** @import { ImportReport, StoredGraph } from '../core/types.js' */
/** @import { Options, Reader } from './upload.js' */
import { h } from '../core/dom.js';
import { go } from '../core/router.js';
import { number } from '../core/words.js';
import { card, disclosure, figures } from '../ui/page.js';
import { notice } from '../ui/states.js';
import { Table } from '../ui/table.js';
import { columnsEditor, dropZone, optionEditor, optionsForm, readFile } from './upload.js';

/** The last clause of a warning, if it sets an option. The page has a control for each. */
const ADVICE = /; [^;"]*\b[a-z_]+=[^;]*$/;

/** The server keeps the graph and not the file, so the last one stays here to be read again. */
let last = /** @type {{graph: string, file: File, options: Options} | null} */ (null);

/**
 * @param {Api} api
 * @param {string} [replaces] A graph that this tab read from the same file.
 * @returns {Reader}
 */
export function graphReader(api, replaces) {
  const read = async (/** @type {File} */ file, /** @type {Options} */ options) => {
    /** @type {StoredGraph} */
    const graph = await api.upload('/v1/graphs/import', file, options);
    last = { graph: graph.id, file, options };
    if (!replaces) return go(`#/graphs/${graph.id}`);
    // The old reading stays if a job has come to depend on it.
    await api.delete(`/v1/graphs/${replaces}`).catch(() => {});
    location.replace(`#/graphs/${graph.id}`);
  };
  return { ...GRAPH_FILE, read };
}

/** What a doubt about a graph's file can turn on. */
export const GRAPH_FILE = {
  columns: ['One end of an edge', 'The other end'],
  related: ['header', 'format'],
};

/** @param {Api} api @param {StoredGraph} graph */
export function reportCard(api, graph) {
  const report = graph.import;
  return card(
    report ? 'What was read' : 'The graph',
    figures([
      ['Nodes', number(graph.nodes)],
      ['Edges', number(graph.edges)],
      ['Components', number(graph.components)],
    ]),
    report && h('p', { class: 'small' }, detected(report)),
    graph.warnings.map((warning) => notice(warning.replace(ADVICE, '.'))),
    report && report.sample_edges.length > 0 && sample(report),
    report && rereading(api, graph, report),
  );
}

/** @param {ImportReport} report */
function detected({ format, compression, member, sheet, encoding, separator, header }) {
  return [
    `Format: ${format}`,
    compression,
    member && `file ${member}`,
    sheet && `sheet ${sheet}`,
    encoding,
    separator && `separated by ${separator}`,
    header !== null && (header ? 'with a header row' : 'no header row'),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** @param {ImportReport} report */
function sample({ columns, header, sample_edges }) {
  const title = (/** @type {number} */ end) =>
    (header && columns[end]) ||
    (columns[end] ? `Column ${columns[end]}` : ['One end', 'The other'][end]);
  /** @type {Table<[string, string]>} */
  const table = new Table(
    'The first edges',
    [0, 1].map((end) => ({ title: title(end), class: 'name', cell: (edge) => edge[end] })),
  );
  return h('div', {}, h('h3', {}, 'The first edges'), table.show(sample_edges));
}

/** @param {Api} api @param {StoredGraph} graph @param {ImportReport} report */
function rereading(api, graph, report) {
  if (last?.graph !== graph.id) {
    return disclosure(
      'Read the file another way',
      dropZone(
        'Drop the file in again',
        'The server keeps the graph, but not the file that it came from.',
        graphReader(api),
      ),
    );
  }
  const { file, options } = last;
  const reader = graphReader(api, graph.id);
  const slot = h('div', { class: 'outcome' });
  const again = (/** @type {Options} */ changes) =>
    readFile(file, { ...options, ...changes }, reader, slot);
  const isTable = report.available_columns.length > 0;
  const names = [
    'format',
    'encoding',
    'keep',
    'weight',
    'directed',
    'merge_names',
    ...(isTable ? ['header', 'separator', 'comments', 'na'] : ['ids']),
    ...(report.sheet ? ['sheet'] : []),
    ...(report.member ? ['member'] : []),
  ];
  return h(
    'div',
    { class: 'stack' },
    isTable && h('h3', {}, 'The wrong columns?'),
    isTable &&
      optionsForm([columnsEditor(reader.columns, report.available_columns, report.columns)], again),
    disclosure(
      'Other ways to read it',
      optionsForm(
        names.map((name) => optionEditor(name, options[name])),
        again,
      ),
    ),
    slot,
  );
}
