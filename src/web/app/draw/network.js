// A snapshot as the server laid it out, and the names of its people.

/** @import { Layout } from '../core/types.js' */

const NUMBER = /^\d+$/;
const collator = new Intl.Collator(undefined, { numeric: true });

export class Network {
  /** @type {Map<string, string>} */
  #labels = new Map();

  /** @param {Layout} layout */
  constructor(layout) {
    this.layout = layout;
    this.nodes = layout.nodes;
    this.edges = layout.edges;
    /** A drawn node's position in `nodes`, by its id. */
    this.index = new Map(layout.nodes.map((node, index) => [node.id, index]));
    /** @type {number[][]} */
    this.neighbors = layout.nodes.map(() => []);
    for (const [a, b] of layout.edges) {
      this.neighbors[a].push(b);
      this.neighbors[b].push(a);
    }
    this.learn(layout.nodes);
    this.hasLabels = this.#labels.size > 0;
    this.isNumbered = layout.nodes.every(({ id }) => NUMBER.test(this.name(id)));
    /** The drawn nodes' ids, in the order of their names. */
    this.ids = layout.nodes.map((node) => node.id).sort((a, b) => this.compare(a, b));
  }

  /**
   * Notes the labels of people who may not be drawn.
   * @param {{id: string, label?: string}[]} people
   */
  learn(people) {
    for (const { id, label } of people) if (label) this.#labels.set(id, label);
  }

  /** @param {string} id */
  name(id) {
    return this.#labels.get(id) ?? id;
  }

  /** A name that reads well in a sentence, where a bare number would not. @param {string} id */
  title(id) {
    const name = this.name(id);
    return NUMBER.test(name) ? `#${name}` : name;
  }

  /** @param {string} a @param {string} b */
  compare(a, b) {
    return collator.compare(this.name(a), this.name(b));
  }

  /** A person who is drawn. @param {string} id @returns {Layout['nodes'][number] | undefined} */
  node(id) {
    return this.nodes[this.index.get(id) ?? -1];
  }

  /** Whether a person never heard the rumor. @param {string} id */
  isKnownHealthy(id) {
    const node = this.node(id);
    return node ? !node.infected && !node.state : !this.layout.partial;
  }

  /** The ids whose name or id holds `text`: exact matches, then beginnings. @param {string} text */
  search(text) {
    const wanted = text.trim().toLowerCase();
    const rank = (/** @type {string} */ id) => {
      const names = [this.name(id), this.title(id), id].map((name) => name.toLowerCase());
      if (names.includes(wanted)) return 0;
      if (names.some((name) => name.startsWith(wanted))) return 1;
      return names.some((name) => name.includes(wanted)) ? 2 : 3;
    };
    const ranked = this.ids.map((id) => ({ id, rank: rank(id) })).filter((hit) => hit.rank < 3);
    return ranked
      .sort((a, b) => a.rank - b.rank)
      .map(({ id, rank }) => ({ id, exact: rank === 0 }));
  }
}
