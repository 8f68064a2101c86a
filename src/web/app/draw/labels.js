// Names and counts on the canvas. The more important are placed first, and none overlap.

/** @import { Point } from './camera.js' */
/** @import { Frame } from './paint.js' */
import { identityVotes } from './tally.js';

/** @typedef {{x: number, y: number, width: number, height: number}} Box */

const LONGEST_NAME = 28;
/** Everyone is named when there is this much canvas for each node in sight, in square pixels. */
const ROOM_FOR_A_NAME = 2800;
/** Bare numbers tell less, so they wait for more room. */
const ROOM_FOR_A_NUMBER = 7000;
const AURA = 18;
const MOST_LABELS = 200;

export class Labels {
  /** @type {Box[]} */
  #taken = [];
  /** @type {Map<number, Box>} Round each labelled node, the space in which a label seems its own. */
  #auras = new Map();

  /** @param {Frame} frame */
  constructor(frame) {
    this.frame = frame;
    frame.pen.textAlign = 'center';
    frame.pen.textBaseline = 'middle';
  }

  /** Keeps later labels off a node. @param {number} node */
  protect(node) {
    const [{ x, y }, radius] = [this.frame.points[node], this.frame.radii[node]];
    this.#taken.push({ x, y, width: 2 * radius, height: 2 * radius });
    this.#auras.set(node, { x, y, width: 2 * radius + AURA, height: 2 * radius + AURA });
  }

  /** An arrow's votes. @param {Point} at @param {number} votes @param {string} color */
  count(at, votes, color) {
    const box = { ...at, width: 8 + 7 * String(votes).length, height: 15 };
    this.frame.pen.font = `700 10px ${this.frame.palette.font}`;
    if (this.#isFree(box)) this.#pill(box, String(votes), color);
  }

  /**
   * @param {number} node @param {string} text
   * @param {{pill?: string, strong?: boolean}} [look] A label with a pill's colour always shows.
   * @returns {boolean} Whether the label found room.
   */
  beside(node, text, { pill, strong } = {}) {
    const { pen, palette, camera, points, radii } = this.frame;
    const { x, y } = points[node];
    if (!camera.sees({ x, y })) return false;
    pen.font = `${pill || strong ? 600 : 400} 12px ${palette.font}`;
    const [width, height] = [pen.measureText(text).width + (pill ? 14 : 2), pill ? 21 : 14];
    const gap = radii[node] + (pill ? 11 : 3);
    const [dx, dy] = [gap + width / 2, gap + height / 2];
    const [cx, cy] = [dx - gap / 2, dy - gap / 4];
    const corners = [
      [cx, -cy],
      [-cx, -cy],
      [cx, cy],
      [-cx, cy],
    ];
    const boxes = [[0, -dy], [0, dy], [dx, 0], [-dx, 0], ...corners].map(([right, down]) => ({
      x: x + right,
      y: y + down,
      width,
      height,
    }));
    const free = boxes.filter((candidate) => this.#isFree(candidate));
    const box = free.find((candidate) => this.#isUnmistakable(candidate, node)) ?? free[0];
    if (pill) this.#pill(box ?? boxes[0], text, pill);
    else if (box) this.#plain(box, text, strong ? palette.ink : palette.muted);
    return Boolean(pill ?? box);
  }

  /** @param {Box} box @param {number} node */
  #isUnmistakable(box, node) {
    return ![...this.#auras].some(([other, aura]) => other !== node && overlap(box, aura));
  }

  /** @param {Box} box */
  #isFree(box) {
    const { camera } = this.frame;
    const { x, width } = box;
    return (
      2 * x > width &&
      2 * (camera.width - x) > width &&
      camera.sees(box, 7) &&
      !this.#taken.some((other) => overlap(box, other))
    );
  }

  /** @param {Box} box @param {string} text @param {string} color */
  #pill(box, text, color) {
    const { pen, palette } = this.frame;
    pen.beginPath();
    pen.roundRect(box.x - box.width / 2, box.y - box.height / 2, box.width, box.height, 7.5);
    pen.fillStyle = color;
    pen.fill();
    pen.fillStyle = palette.surface;
    pen.fillText(text, box.x, box.y + 0.5);
    this.#taken.push(box);
  }

  /** @param {Box} box @param {string} text @param {string} color */
  #plain(box, text, color) {
    const { pen, palette } = this.frame;
    pen.strokeStyle = palette.surface;
    pen.lineWidth = 3.5;
    pen.strokeText(text, box.x, box.y);
    pen.fillStyle = color;
    pen.fillText(text, box.x, box.y);
    this.#taken.push(box);
  }
}

/** @param {Box} a @param {Box} b */
function overlap(a, b) {
  return (
    2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height
  );
}

/** @param {Frame} frame @param {Labels} labels */
export function paintLabels(frame, labels) {
  const { camera, network, points, palette, overlay, selected, hovered } = frame;
  const drawn = (/** @type {string[]} */ ids) => ids.flatMap((id) => network.index.get(id) ?? []);
  const inSight = (/** @type {number} */ node) => camera.sees(points[node]);
  const flagged = drawn(overlay.flags.map(({ id }) => id));
  const favourites = drawn(
    [...(overlay.chances ?? [])]
      .slice(0, 3)
      .filter(([, chance]) => chance >= 0.02)
      .map(([id]) => id),
  );
  const notable = [...favourites, ...drawn([...overlay.tallies.keys()]).reverse()].filter(inSight);
  const visible = [...points.keys()].filter(inSight);
  const contacts = network.neighbors[selected] ?? [];
  const room = network.isNumbered ? ROOM_FOR_A_NUMBER : ROOM_FOR_A_NAME;
  const roomy = visible.length * room <= camera.width * camera.height;
  const others = [...(contacts.length <= 12 ? contacts : []), ...(roomy ? visible : [])];
  const all = [...new Set([...flagged, selected, hovered, ...notable, ...others])]
    .filter((node) => node >= 0)
    .slice(0, MOST_LABELS);
  all.forEach((node) => labels.protect(node));
  for (const node of all) {
    const flags = overlay.flags.filter(({ id }) => id === network.nodes[node].id);
    const pointedAt = node === selected || node === hovered;
    const text = caption(frame, node, pointedAt || favourites.includes(node));
    if (flags.length > 0) {
      labels.beside(node, `${flags.map((flag) => flag.text).join(', ')}: ${text}`, {
        pill: palette[flags[0].tone],
      });
    } else {
      const look = pointedAt ? { pill: palette.ink } : { strong: notable.includes(node) };
      const name = shortName(network, node);
      if (!labels.beside(node, text, look) && text !== name) labels.beside(node, name, look);
    }
  }
}

/** @param {Frame} frame @param {number} node @param {boolean} withChance */
function caption({ network, overlay }, node, withChance) {
  const { id } = network.nodes[node];
  const tally = overlay.tallies.get(id);
  const chance = withChance ? overlay.chances?.get(id) : undefined;
  return [
    shortName(network, node),
    chance !== undefined && overlay.say(chance),
    tally && identityVotes(tally, overlay.counts),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** @param {Frame['network']} network @param {number} node */
function shortName(network, node) {
  const letters = [...network.title(network.nodes[node].id)];
  return letters.slice(0, LONGEST_NAME).join('') + (letters.length > LONGEST_NAME ? '…' : '');
}
