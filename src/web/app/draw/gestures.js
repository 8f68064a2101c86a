// Turns mouse, touch and wheel events into taps, pans and zooms.

/** @import { Point } from './camera.js' */
import { distance } from './shapes.js';

/**
 * @typedef {object} Gestures
 * @property {(at: Point, reach: number) => void} tap
 * @property {(at: Point | null) => void} hover
 * @property {(dx: number, dy: number) => void} pan
 * @property {(factor: number, at: Point) => void} zoom
 */

/** A press that moves less than this many pixels is a tap. */
const SLOP = 6;

/** @param {HTMLElement} surface @param {Gestures} on */
export function watchGestures(surface, on) {
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  let travel = 0;
  const place = (/** @type {MouseEvent} */ event) => ({ x: event.offsetX, y: event.offsetY });

  surface.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, place(event));
    travel = pressed.size > 1 ? Infinity : 0;
  });
  surface.addEventListener('pointermove', (event) => {
    const [from, to] = [pressed.get(event.pointerId), place(event)];
    if (!from) return on.hover(to);
    const anchor = [...pressed.values()].find((point) => point !== from);
    pressed.set(event.pointerId, to);
    travel += distance(from, to);
    if (anchor) on.zoom(distance(to, anchor) / Math.max(1, distance(from, anchor)), anchor);
    else if (travel > SLOP) on.pan(to.x - from.x, to.y - from.y);
  });
  surface.addEventListener('pointerup', (event) => {
    if (pressed.delete(event.pointerId) && travel <= SLOP) {
      on.tap(place(event), event.pointerType === 'touch' ? 26 : 14);
    }
  });
  surface.addEventListener('pointercancel', (event) => pressed.delete(event.pointerId));
  surface.addEventListener('pointerleave', () => on.hover(null));
  surface.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      // A pinch on a trackpad comes as a small turn of the wheel with the control key held.
      on.zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), place(event));
    },
    { passive: false },
  );
}
