// Looks up the name of a stored graph.

/** @import { Api } from './api.js' */
/** @import { GraphSpec } from './types.js' */
import { graphName } from './words.js';

/**
 * Reads the listing, because the graph itself may be deleted or another member's.
 * @param {Api} api @param {GraphSpec} graph
 */
export async function nameOfGraph(api, graph) {
  return graphName(graph, graph.kind === 'stored' ? await api.all('/v1/graphs') : []);
}
