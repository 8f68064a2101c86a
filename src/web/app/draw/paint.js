// Paints one frame: edges, the replayed spread, nodes, answers and labels, in that order.

/** @import { Camera, Point } from './camera.js' */
/** @import { EdgeLayer } from './edges.js' */
/** @import { Network } from './network.js' */
/** @import { Palette } from './palette.js' */
/** @import { Tally } from './tally.js' */
import { Labels, paintLabels } from './labels.js';
import { paintArrows, paintMarks } from './marks.js';
import { disc, line, ring } from './shapes.js';

/**
 * @typedef {object} Spread By position in the layout.
 * @property {number[]} order When each node heard it, from 0.
 * @property {number[]} parents Who told it; -1 if that is nobody drawn.
 * @property {number} heard How many have heard it so far.
 */

/** @typedef {{id: string, text: string, tone: 'accent' | 'answer' | 'ink'}} Flag */

/**
 * @typedef {object} Overlay What is shown on top of the snapshot.
 * @property {string | null} selected
 * @property {Map<string, Tally>} tallies
 * @property {Map<string, number> | null} chances Likeliest first.
 * @property {(chance: number) => string} say Writes a chance.
 * @property {boolean} counts Whether a repeated answer counts again, so that votes are shown.
 * @property {Flag[]} flags
 * @property {Spread | null} spread
 */

/**
 * @typedef {object} Frame
 * @property {CanvasRenderingContext2D} pen
 * @property {Camera} camera
 * @property {Network} network
 * @property {Palette} palette
 * @property {Overlay} overlay
 * @property {Point[]} points Each node's place on the canvas.
 * @property {number[]} radii
 * @property {number} selected A position in the layout, or -1.
 * @property {number} hovered
 */

/** The least radius of a node that carries a mark or a flag. */
const MARKED_RADIUS = 5.5;

/** @param {Omit<Frame, 'points' | 'radii' | 'selected'>} scene @param {EdgeLayer} edges */
export function paint(scene, edges) {
  const { pen, camera, network, overlay } = scene;
  const heat = heatOf(network, overlay.chances);
  const selected = overlay.selected === null ? -1 : (network.index.get(overlay.selected) ?? -1);
  const frame = {
    ...scene,
    selected,
    points: camera.project(network.nodes),
    radii: radiiOf(scene, heat),
  };
  const density = pen.canvas.width / camera.width;
  pen.setTransform(density, 0, 0, density, 0, 0);
  pen.clearRect(0, 0, camera.width, camera.height);
  pen.lineCap = pen.lineJoin = 'round';
  pen.globalAlpha = overlay.spread ? 0.45 : 1;
  edges.paint(frame);
  pen.globalAlpha = 1;
  if (overlay.spread) paintSpread(frame, overlay.spread);
  else paintContacts(frame);
  paintNodes(frame, heat);
  const labels = new Labels(frame);
  paintMarks(frame);
  paintRings(frame);
  paintArrows(frame, labels);
  paintLabels(frame, labels);
}

/**
 * From 0 to 1. The square root keeps the runners-up visible beside a strong favourite.
 * @param {Network} network @param {Overlay['chances']} chances
 */
function heatOf(network, chances) {
  if (!chances) return null;
  const [best] = chances.values();
  return network.nodes.map(({ id }) => Math.sqrt((chances.get(id) ?? 0) / best));
}

/** @param {Pick<Frame, 'camera' | 'network' | 'overlay'>} scene @param {number[] | null} heat */
function radiiOf({ camera: { radius }, network, overlay }, heat) {
  const radii = network.nodes.map((_, node) =>
    heat ? 0.85 * radius + heat[node] * (0.5 * radius + 3) : radius,
  );
  const marked = [...overlay.tallies].filter(([, { yes, no }]) => yes + no > 0).map(([id]) => id);
  for (const id of [...marked, ...overlay.flags.map((flag) => flag.id)]) {
    const node = network.index.get(id);
    if (node !== undefined) radii[node] = Math.max(radii[node], MARKED_RADIUS);
  }
  return radii;
}

/**
 * The selected node's own edges, which are lost among the others in a dense graph.
 * @param {Frame} frame
 */
function paintContacts({ pen, network, points, palette, selected }) {
  const contacts = network.neighbors[selected] ?? [];
  pen.globalAlpha = contacts.length > 20 ? 0.35 : 0.7;
  for (const contact of contacts) line(pen, [points[selected], points[contact]], palette.ink, 1);
  pen.globalAlpha = 1;
}

/** @param {Frame} frame @param {Spread} spread */
function paintSpread({ pen, points, palette }, { order, parents, heard }) {
  pen.globalAlpha = 0.75;
  parents.forEach((parent, node) => {
    if (parent >= 0 && order[node] < heard)
      line(pen, [points[parent], points[node]], palette.warm, 1);
  });
  pen.globalAlpha = 1;
}

/** @param {Frame} frame @param {number[] | null} heat */
function paintNodes({ pen, camera, network, points, radii, palette, overlay: { spread } }, heat) {
  const shade = (/** @type {number} */ level) =>
    palette.heat[Math.round(level * (palette.heat.length - 1))];
  const colorOf = (/** @type {number} */ node) => {
    if (!spread) return heat ? shade(heat[node]) : palette.node;
    const age = 1 - Math.sqrt(spread.order[node] / spread.heard);
    return spread.order[node] < spread.heard ? shade(0.4 + 0.6 * age) : palette.line;
  };
  const visible = [...points.keys()].filter((node) => camera.sees(points[node], -20));
  if (heat) visible.sort((a, b) => heat[a] - heat[b]);
  const outlined = visible.length <= 1500;
  for (const node of visible) {
    const { infected, state } = network.nodes[node];
    const [at, radius] = [points[node], radii[node]];
    if (outlined || !infected) disc(pen, at, radius + 1, palette.surface);
    if (infected) disc(pen, at, radius, colorOf(node));
    else if (!state) ring(pen, at, 0.6 * radius, palette.muted, 1.2);
    else
      paintUnknown(
        pen,
        at,
        radius,
        (heat?.[node] ?? 0) > 0.3 ? colorOf(node) : palette.muted,
        palette.font,
      );
  }
}

/**
 * @param {CanvasRenderingContext2D} pen @param {Point} at @param {number} radius
 * @param {string} color @param {string} font
 */
function paintUnknown(pen, at, radius, color, font) {
  pen.setLineDash([2, 3]);
  ring(pen, at, radius, color, 1.4);
  pen.setLineDash([]);
  if (radius < MARKED_RADIUS) return;
  Object.assign(pen, { fillStyle: color, textAlign: 'center', textBaseline: 'middle' });
  pen.font = `700 ${1.4 * radius}px ${font}`;
  pen.fillText('?', at.x, at.y + 0.5);
}

/** @param {Frame} frame */
function paintRings({ pen, network, points, radii, palette, overlay, selected, hovered }) {
  overlay.flags.forEach(({ id, tone }) => {
    const node = network.index.get(id);
    if (node !== undefined) ring(pen, points[node], radii[node] + 7, palette[tone], 2.5);
  });
  if (hovered >= 0) ring(pen, points[hovered], radii[hovered] + 3, palette.muted, 1.5);
  if (selected >= 0) ring(pen, points[selected], radii[selected] + 3.5, palette.ink, 2);
}
