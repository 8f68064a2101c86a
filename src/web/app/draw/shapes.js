// Canvas primitives and plane geometry.

/** @import { Point } from './camera.js' */
/** @typedef {CanvasRenderingContext2D} Pen */

/** @param {Pen} pen @param {Point} at @param {number} radius @param {string} color */
export function disc(pen, at, radius, color) {
  pen.beginPath();
  pen.arc(at.x, at.y, radius, 0, 2 * Math.PI);
  pen.fillStyle = color;
  pen.fill();
}

/** @param {Pen} pen @param {Point} at @param {number} radius @param {string} color */
export function ring(pen, at, radius, color, width = 2) {
  pen.beginPath();
  pen.arc(at.x, at.y, radius, 0, 2 * Math.PI);
  stroke(pen, color, width);
}

/** @param {Pen} pen @param {Point[]} points @param {string} color @param {number} width */
export function line(pen, points, color, width) {
  pen.beginPath();
  for (const { x, y } of points) pen.lineTo(x, y);
  stroke(pen, color, width);
}

/** @param {Pen} pen @param {string} color @param {number} width */
export function stroke(pen, color, width) {
  pen.strokeStyle = color;
  pen.lineWidth = width;
  pen.stroke();
}

/** @param {Point} from @param {number} angle @param {number} length @returns {Point} */
export function along(from, angle, length) {
  return { x: from.x + length * Math.cos(angle), y: from.y + length * Math.sin(angle) };
}

/** @param {Point} from @param {Point} to */
export function bearing(from, to) {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

/** @param {Point} a @param {Point} b */
export function distance(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
