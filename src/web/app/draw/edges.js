// The edges, kept as a picture of their own. While a dense graph is dragged or zoomed the old
// picture is moved and stretched, and it is drawn afresh once the view is at rest.

/** @import { Frame } from './paint.js' */
import { distance } from './shapes.js';

/** Up to this many edges are drawn afresh in every frame. */
const LIVE_EDGES = 1500;
const REST_MS = 140;

export class EdgeLayer {
  #canvas = document.createElement('canvas');
  #drawn = { zoom: 0, x: 0, y: 0 };
  #seen = '';
  #timer = 0;

  /** @param {() => void} repaint */
  constructor(repaint) {
    this.repaint = repaint;
  }

  invalidate() {
    this.#drawn.zoom = 0;
  }

  /** @param {Frame} frame */
  paint(frame) {
    const { pen, camera, network } = frame;
    const { zoom, origin } = camera;
    const view = `${zoom} ${origin.x} ${origin.y}`;
    if (this.#drawn.zoom === 0 || (view !== this.#seen && network.edges.length <= LIVE_EDGES)) {
      this.#draw(frame);
    } else if (view !== this.#seen) {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => {
        this.invalidate();
        this.repaint();
      }, REST_MS);
    }
    this.#seen = view;
    const stretch = zoom / this.#drawn.zoom;
    pen.drawImage(
      this.#canvas,
      origin.x - stretch * this.#drawn.x,
      origin.y - stretch * this.#drawn.y,
      stretch * camera.width,
      stretch * camera.height,
    );
  }

  /** @param {Frame} frame */
  #draw({ pen: target, camera, network, points, palette }) {
    this.#canvas.width = target.canvas.width;
    this.#canvas.height = target.canvas.height;
    const pen = /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext('2d'));
    const density = this.#canvas.width / camera.width;
    const dense = network.edges.length > LIVE_EDGES;
    pen.scale(density, density);
    pen.strokeStyle = palette.edge;
    // Lines of one device pixel, stroked one by one, are many times quicker than one great path.
    pen.lineWidth = dense ? 1 / density : 1.1;
    pen.globalAlpha = opacity(camera, network, points);
    for (const [a, b] of network.edges) {
      const [from, to] = [points[a], points[b]];
      if (Math.max(from.x, to.x) < 0 || Math.min(from.x, to.x) > camera.width) continue;
      if (Math.max(from.y, to.y) < 0 || Math.min(from.y, to.y) > camera.height) continue;
      pen.beginPath();
      pen.moveTo(from.x, from.y);
      pen.lineTo(to.x, to.y);
      pen.stroke();
    }
    this.#drawn = { zoom: camera.zoom, ...camera.origin };
  }
}

/**
 * Edges fade where nodes have many, or where they would ink over much of the canvas.
 * @param {Frame['camera']} camera @param {Frame['network']} network @param {Frame['points']} points
 */
function opacity({ width, height, zoom }, { nodes, edges }, points) {
  const length = edges.reduce((sum, [a, b]) => sum + distance(points[a], points[b]), 0);
  const coverage = length / (width * height * zoom ** 2);
  const edgesEach = edges.length / nodes.length;
  return Math.max(0.1, Math.min(1, 0.12 / coverage, (2 * Math.sqrt(zoom)) / edgesEach));
}
