// Answers: a tick or a cross on whoever said yes or no, and an arrow to each teller they named.

/** @import { Point } from './camera.js' */
/** @import { Labels } from './labels.js' */
/** @import { Frame } from './paint.js' */
import { along, bearing, disc, distance, line, ring, stroke } from './shapes.js';

/** How far from a node a teller who is not drawn appears, in pixels. */
const STUB = 34;

/** @param {Frame} frame */
export function paintMarks({ pen, network, points, radii, palette, overlay }) {
  for (const [id, { yes, no, lied }] of overlay.tallies) {
    const node = network.index.get(id);
    if (node === undefined || yes + no === 0) continue;
    const [at, size] = [points[node], 0.42 * radii[node]];
    const path = (/** @type {number[][]} */ ...corners) =>
      corners.map(([x, y]) => ({ x: at.x + size * x, y: at.y + size * y }));
    const strokes =
      yes >= no
        ? [path([-1, 0.1], [-0.3, 0.9], [1, -0.8])]
        : [path([-1, -1], [1, 1]), path([-1, 1], [1, -1])];
    // Under a heat map the node keeps its colour, which already tells what the answers mean.
    if (!overlay.chances) disc(pen, at, radii[node], yes >= no ? palette.good : palette.answer);
    for (const corners of strokes)
      line(pen, corners, overlay.chances ? palette.ink : palette.surface, 1.7);
    if (lied) ring(pen, at, radii[node] + 2, palette.lie, 2.5);
  }
}

/** @param {Frame} frame @param {Labels} labels */
export function paintArrows(frame, labels) {
  const { pen, network, points, radii, palette, overlay } = frame;
  const counts = [];
  for (const [id, { tellers }] of overlay.tallies) {
    const node = network.index.get(id);
    if (node === undefined) continue;
    const most = Math.max(...[...tellers.values()].map(({ votes }) => votes));
    let stubs = 0;
    for (const [tellerId, { votes, lie }] of tellers) {
      const teller = network.index.get(tellerId);
      const color = lie ? palette.lie : palette.answer;
      const to = teller === undefined ? stubEnd(frame, node, stubs++) : points[teller];
      if (teller === undefined) ring(pen, to, 3.5, palette.muted, 1.2);
      const gaps = [radii[node] + 1, (teller === undefined ? 3.5 : radii[teller]) + 2];
      const middle = arrow(pen, points[node], to, gaps, {
        color,
        lie,
        width: votes === most ? 2.4 : 1.3,
      });
      if (overlay.counts) counts.push({ middle, votes, color });
    }
  }
  for (const { middle, votes, color } of counts.sort((a, b) => b.votes - a.votes)) {
    labels.count(middle, votes, color);
  }
}

/**
 * A place on the side of a node that faces away from its neighbours.
 * @param {Frame} frame
 * @param {number} node
 * @param {number} nth
 */
function stubEnd({ network, points, radii }, node, nth) {
  const at = points[node];
  const pull = network.neighbors[node].reduce(
    (sum, other) => along(sum, bearing(at, points[other]), 1),
    at,
  );
  const turn = Math.ceil(nth / 2) * (nth % 2 ? 0.8 : -0.8);
  return along(at, bearing(pull, at) + turn, STUB + radii[node]);
}

/**
 * Bends to one side, so that two people who name each other get two arrows.
 * @param {CanvasRenderingContext2D} pen @param {Point} from @param {Point} to
 * @param {number[]} gaps The room to leave at each end.
 * @param {{color: string, lie: boolean, width: number}} look
 * @returns {Point} The place for its count.
 */
function arrow(pen, from, to, gaps, { color, lie, width }) {
  const [angle, length] = [bearing(from, to), distance(from, to)];
  const bow = Math.min(24, Math.max(14, 0.22 * length));
  const aside = (/** @type {number} */ by) =>
    along(along(from, angle, length / 2), angle + Math.PI / 2, by);
  const bend = aside(bow);
  const [start, back] = [along(from, bearing(from, bend), gaps[0]), bearing(to, bend)];
  const [tip, neck] = [along(to, back, gaps[1]), along(to, back, gaps[1] + 5)];
  pen.setLineDash(lie ? [3, 5] : []);
  pen.beginPath();
  pen.moveTo(start.x, start.y);
  pen.quadraticCurveTo(bend.x, bend.y, neck.x, neck.y);
  stroke(pen, color, width);
  pen.setLineDash([]);
  pen.beginPath();
  for (const { x, y } of [tip, along(tip, back + 0.45, 9), along(tip, back - 0.45, 9)])
    pen.lineTo(x, y);
  pen.fillStyle = color;
  pen.fill();
  // A short arrow would vanish under its count.
  return aside(length < 64 ? bow / 2 + 11 : bow / 2 + 4);
}
