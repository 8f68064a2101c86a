// Canvas primitives and plane geometry.

/** @import { Point } from './camera.js' */
/** @typedef {CanvasRenderingContext2D} Pen */

/** @param {Pen} pen @param {Point} at @param {number} radius @param {string} color */
export function disc(pen, at, radius, color) {
  pen.fillStyle = color;
  // At this size a square looks the same, and thousands of them are much quicker.
  if (radius < 1.8)
    return pen.fillRect(at.x - 0.9 * radius, at.y - 0.9 * radius, 1.8 * radius, 1.8 * radius);
  pen.beginPath();
  pen.arc(at.x, at.y, radius, 0, 2 * Math.PI);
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
