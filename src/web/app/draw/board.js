// The drawing of a snapshot: a canvas that can be panned, zoomed and walked with the keyboard.

/** @import { Point } from './camera.js' */
/** @import { Network } from './network.js' */
/** @import { Overlay } from './paint.js' */
/** @import { Palette } from './palette.js' */
import { h } from '../core/dom.js';
import { onThemeChange } from '../core/theme.js';
import { count, percent } from '../core/words.js';
import { Camera } from './camera.js';
import { EdgeLayer } from './edges.js';
import { watchGestures } from './gestures.js';
import { paint } from './paint.js';
import { readPalette } from './palette.js';
import { distance } from './shapes.js';

const ZOOM_STEP = 1.5;
const PAN_STEP = 60;

/** @type {Record<string, Point | undefined>} */
const ARROWS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export class Board {
  /** @type {Overlay} */
  overlay = {
    selected: null,
    tallies: new Map(),
    chances: null,
    flags: [],
    spread: null,
    say: percent,
    counts: true,
  };
  /** @type {Palette | null} */
  #palette = null;
  #edges = new EdgeLayer(() => this.#repaint());
  #hovered = -1;
  #pending = 0;

  /**
   * @param {Network} network
   * @param {{pick: (id: string | null) => void, enter: () => void}} on
   * @param {AbortSignal} signal
   */
  constructor(network, on, signal) {
    this.network = network;
    this.on = on;
    this.camera = new Camera(network);
    this.canvas = h('canvas', {
      tabindex: 0,
      role: 'application',
      'aria-label':
        `A drawing of ${count(network.nodes.length, 'person', 'people')}. Arrow keys choose a person, ` +
        'Enter goes to their questions, plus and minus zoom, and Shift with an arrow pans.',
    });
    this.canvas.addEventListener('keydown', (event) => this.#press(event));
    watchGestures(this.canvas, {
      tap: (at, reach) => on.pick(network.nodes[this.#nodeAt(at, reach)]?.id ?? null),
      hover: (at) => this.#hover(at ? this.#nodeAt(at, 14) : -1),
      pan: (dx, dy) => this.#move(() => this.camera.pan(dx, dy)),
      zoom: (factor, at) => this.#move(() => this.camera.zoomBy(factor, at)),
    });
    const sizes = new ResizeObserver(() => this.#resize());
    sizes.observe(this.canvas);
    signal.addEventListener('abort', () => sizes.disconnect());
    onThemeChange(() => {
      this.#palette = null;
      this.#edges.invalidate();
      this.#repaint();
    }, signal);
  }

  /** @param {Partial<Overlay>} changes */
  update(changes) {
    Object.assign(this.overlay, changes);
    this.#repaint();
  }

  /** @param {1 | -1} direction */
  zoom(direction) {
    const selected = this.network.nodes[this.#selected()];
    const at = selected && this.camera.project([selected]).find((point) => this.camera.sees(point));
    this.#move(() => this.camera.zoomBy(ZOOM_STEP ** direction, at));
  }

  fit() {
    this.#move(() => this.camera.fit());
  }

  /**
   * Brings a node into sight.
   * @param {string} id @param {boolean} [closely] Also zooms in until it stands out of the crowd.
   */
  reveal(id, closely = false) {
    const { camera, network } = this;
    const node = network.nodes[network.index.get(id) ?? -1];
    if (!node || camera.width === 0) return;
    const zoom = closely
      ? Math.max(camera.zoom, Math.sqrt(network.nodes.length / 150))
      : camera.zoom;
    if (zoom === camera.zoom && camera.sees(camera.project([node])[0], 20)) return;
    this.#move(() => Object.assign(camera, { zoom, focus: { x: node.x, y: node.y } }));
  }

  /** @param {() => unknown} change */
  #move(change) {
    change();
    this.#repaint();
  }

  #resize() {
    const { canvas, camera } = this;
    if (canvas.clientWidth === 0 || canvas.clientHeight === 0) return;
    [camera.width, camera.height] = [canvas.clientWidth, canvas.clientHeight];
    const density = Math.min(2, devicePixelRatio);
    [canvas.width, canvas.height] = [
      Math.round(density * camera.width),
      Math.round(density * camera.height),
    ];
    this.#edges.invalidate();
    this.#paint();
  }

  #repaint() {
    this.#pending ||= requestAnimationFrame(() => this.#paint());
  }

  #paint() {
    cancelAnimationFrame(this.#pending);
    this.#pending = 0;
    const { canvas, camera, network, overlay } = this;
    const pen = canvas.getContext('2d');
    if (!pen || camera.width === 0 || !canvas.isConnected) return;
    this.#palette ??= readPalette(canvas);
    paint(
      { pen, camera, network, overlay, palette: this.#palette, hovered: this.#hovered },
      this.#edges,
    );
  }

  #selected() {
    const { selected } = this.overlay;
    return selected === null ? -1 : (this.network.index.get(selected) ?? -1);
  }

  /**
   * The node for which `cost` is least and finite, or -1.
   * @param {(point: Point, node: number) => number} cost
   */
  #cheapest(cost) {
    const costs = this.camera.project(this.network.nodes).map(cost);
    const least = Math.min(...costs);
    return least < Infinity ? costs.indexOf(least) : -1;
  }

  /** @param {Point} at @param {number} reach */
  #nodeAt(at, reach) {
    const within = reach + this.camera.radius;
    return this.#cheapest((point) =>
      distance(point, at) <= within ? distance(point, at) : Infinity,
    );
  }

  /** @param {number} node */
  #hover(node) {
    if (node === this.#hovered) return;
    this.#hovered = node;
    this.canvas.classList.toggle('pointing', node >= 0);
    this.#repaint();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (arrow && event.shiftKey)
      this.#move(() => this.camera.pan(-PAN_STEP * arrow.x, -PAN_STEP * arrow.y));
    else if (arrow) this.#walk(arrow);
    else if (event.key === '+' || event.key === '=') this.zoom(1);
    else if (event.key === '-') this.zoom(-1);
    else if (event.key === '0') this.fit();
    else if (event.key === 'Enter') this.on.enter();
    else if (event.key === 'Escape') this.on.pick(null);
    else return;
    event.preventDefault();
  }

  /** Selects the nearest node in a direction, preferring contacts. @param {Point} heading */
  #walk(heading) {
    const { camera, network } = this;
    const current = this.#selected();
    const [from] = camera.project([network.nodes[current] ?? camera.focus]);
    const contacts = new Set(network.neighbors[current]);
    const next = this.#cheapest((point, node) => {
      const far = distance(point, from);
      if (current < 0) return far;
      const aim = ((point.x - from.x) * heading.x + (point.y - from.y) * heading.y) / far;
      return aim > 0.3 ? (far / aim ** 2) * (contacts.has(node) ? 0.3 : 1) : Infinity;
    });
    if (next < 0) return;
    this.on.pick(network.nodes[next].id);
    this.reveal(network.nodes[next].id);
  }
}
