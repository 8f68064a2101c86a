// Maps the layout's coordinates to the canvas, in CSS pixels.

/** @typedef {{x: number, y: number}} Point */

const MARGIN = { top: 56, side: 28, bottom: 24 };
const ZOOM = { least: 0.5, most: 300 };

export class Camera {
  width = 0;
  height = 0;
  zoom = 1;

  /** @param {Point[]} points */
  constructor(points) {
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
    this.bounds = { left: Math.min(...xs), right: Math.max(...xs), top: Math.min(...ys), bottom: Math.max(...ys) };
    this.count = points.length;
    /** The point of the layout that is in the middle of the canvas. */
    this.focus = { x: 0, y: 0 };
    this.fit();
  }

  fit() {
    const { left, right, top, bottom } = this.bounds;
    this.zoom = 1;
    this.focus = { x: (left + right) / 2, y: (top + bottom) / 2 };
  }

  /** Pixels to a unit of the layout. */
  get scale() {
    const { left, right, top, bottom } = this.bounds;
    const across = (this.width - 2 * MARGIN.side) / Math.max(right - left, 1);
    const down = (this.height - MARGIN.top - MARGIN.bottom) / Math.max(bottom - top, 1);
    return this.zoom * Math.max(1, Math.min(across, down));
  }

  /** Where the layout's origin is on the canvas. */
  get origin() {
    const { scale, focus } = this;
    const middle = (this.height + MARGIN.top - MARGIN.bottom) / 2;
    return { x: this.width / 2 - scale * focus.x, y: middle - scale * focus.y };
  }

  /** A node's radius. It grows more slowly than the zoom, so that zooming in parts a crowd. */
  get radius() {
    const spacing = (2 * this.scale) / this.zoom / Math.sqrt(this.count);
    return Math.max(1.4, Math.min(11, 0.125 * spacing * this.zoom ** 0.6));
  }

  /** @param {Point[]} points @returns {Point[]} */
  project(points) {
    const { scale, origin } = this;
    return points.map(({ x, y }) => ({ x: origin.x + scale * x, y: origin.y + scale * y }));
  }

  /** @param {Point} point On the canvas. @param {number} [inset] */
  sees({ x, y }, inset = 0) {
    return x >= inset && y >= inset && x <= this.width - inset && y <= this.height - inset;
  }

  /** @param {number} dx @param {number} dy */
  pan(dx, dy) {
    const { scale } = this;
    this.focus = { x: this.focus.x - dx / scale, y: this.focus.y - dy / scale };
  }

  /** @param {number} factor @param {Point} [at] The point of the canvas that stays put. */
  zoomBy(factor, at = this.project([this.focus])[0]) {
    const { scale, origin } = this;
    const held = { x: (at.x - origin.x) / scale, y: (at.y - origin.y) / scale };
    this.zoom = Math.max(ZOOM.least, Math.min(ZOOM.most, this.zoom * factor));
    const [moved] = this.project([held]);
    this.pan(at.x - moved.x, at.y - moved.y);
  }
}
