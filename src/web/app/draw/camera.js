// Maps the layout's coordinates to the canvas, in CSS pixels.

/** @import { Network } from './network.js' */
/** @typedef {{x: number, y: number}} Point */

const MARGIN = { top: 34, side: 40, bottom: 26 };
const ZOOM = { least: 0.5, most: 300 };
/** How much more one axis may be stretched than the other, to fill the canvas. */
const MOST_STRETCH = 1.8;

export class Camera {
  width = 0;
  height = 0;
  zoom = 1;

  /** @param {Network} network */
  constructor({ nodes }) {
    const [xs, ys] = [nodes.map(({ x }) => x), nodes.map(({ y }) => y)];
    const [left, right, top, bottom] = [
      Math.min(...xs),
      Math.max(...xs),
      Math.min(...ys),
      Math.max(...ys),
    ];
    this.middle = { x: (left + right) / 2, y: (top + bottom) / 2 };
    this.extent = { x: Math.max(right - left, 1), y: Math.max(bottom - top, 1) };
    this.count = nodes.length;
    /** The point of the layout that is in the middle of the canvas. */
    this.focus = this.middle;
  }

  fit() {
    this.zoom = 1;
    this.focus = this.middle;
  }

  /** Pixels to a unit of the layout, along each axis. */
  get scale() {
    const across = Math.max(1, (this.width - 2 * MARGIN.side) / this.extent.x);
    const down = Math.max(1, (this.height - MARGIN.top - MARGIN.bottom) / this.extent.y);
    const most = MOST_STRETCH * Math.min(across, down);
    return { x: this.zoom * Math.min(across, most), y: this.zoom * Math.min(down, most) };
  }

  /** Where the layout's origin is on the canvas. */
  get origin() {
    const { scale, focus } = this;
    const middle = (this.height + MARGIN.top - MARGIN.bottom) / 2;
    return { x: this.width / 2 - scale.x * focus.x, y: middle - scale.y * focus.y };
  }

  /** A node's radius. It grows more slowly than the zoom, so that zooming in parts a crowd. */
  get radius() {
    const { scale, zoom } = this;
    const spacing = (2 * Math.min(scale.x, scale.y)) / zoom / Math.sqrt(this.count);
    return Math.max(1.3, Math.min(9, 0.11 * spacing * zoom ** 0.6));
  }

  /** @param {Point[]} points @returns {Point[]} */
  project(points) {
    const { scale, origin } = this;
    return points.map(({ x, y }) => ({ x: origin.x + scale.x * x, y: origin.y + scale.y * y }));
  }

  /** @param {Point} point On the canvas. @param {number} [inset] */
  sees({ x, y }, inset = 0) {
    return x >= inset && y >= inset && x <= this.width - inset && y <= this.height - inset;
  }

  /** @param {number} dx @param {number} dy */
  pan(dx, dy) {
    const { scale } = this;
    this.focus = { x: this.focus.x - dx / scale.x, y: this.focus.y - dy / scale.y };
  }

  /** @param {number} factor @param {Point} [at] The point of the canvas that stays put. */
  zoomBy(factor, at = this.project([this.focus])[0]) {
    const { scale, origin } = this;
    const held = { x: (at.x - origin.x) / scale.x, y: (at.y - origin.y) / scale.y };
    this.zoom = Math.max(ZOOM.least, Math.min(ZOOM.most, this.zoom * factor));
    const [moved] = this.project([held]);
    this.pan(at.x - moved.x, at.y - moved.y);
  }
}
