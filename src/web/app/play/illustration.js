// The picture on the first page: two true answers and a lie on the trail of a source.

import { svg } from '../core/dom.js';

/** Each person's place, and who told them. The first is the source. */
const PEOPLE = [
  [330, 120, 0],
  [240, 170, 0],
  [400, 70, 0],
  [390, 195, 0],
  [270, 60, 0],
  [140, 205, 1],
  [255, 262, 1],
  [160, 105, 1],
  [455, 120, 2],
  [445, 255, 3],
  [350, 280, 3],
  [200, 28, 4],
  [55, 170, 5],
  [95, 295, 5],
  [205, 322, 6],
  [80, 62, 7],
  [440, 22, 2],
  [400, 330, 10],
];

/**
 * @param {number} x
 * @param {number} y
 * @param {number} width
 * @param {string} text
 * @param {string} tone
 */
function speech(x, y, width, text, tone) {
  return svg(
    'g',
    { class: `speech ${tone}`, transform: `translate(${x} ${y})` },
    svg('rect', { x: -width / 2, y: -14, width, height: 28, rx: 14 }),
    svg('text', { y: 4.5 }, text),
  );
}

/** @param {number} from @param {number} to @param {string} tone */
function arrow(from, to, tone) {
  const [[x, y], [toX, toY]] = [PEOPLE[from], PEOPLE[to]];
  const tip = Math.hypot(toX - x, toY - y) - 18;
  const degrees = (Math.atan2(toY - y, toX - x) * 180) / Math.PI;
  return svg(
    'g',
    { class: `claim ${tone}`, transform: `translate(${x} ${y}) rotate(${degrees})` },
    svg('path', { class: 'shaft', d: `M15 0H${tip - 10}` }),
    svg('path', { d: `M${tip} 0l-13 -7v14z` }),
  );
}

export function illustration() {
  const label =
    'A network of people. Two say truthfully who told them, which leads to the source. A third lies.';
  return svg(
    'svg',
    { class: 'illustration', viewBox: '20 0 470 350', role: 'img', 'aria-label': label },
    PEOPLE.map(([x1, y1, teller]) =>
      svg('line', { x1, y1, x2: PEOPLE[teller][0], y2: PEOPLE[teller][1] }),
    ),
    svg('circle', { class: 'halo', cx: PEOPLE[0][0], cy: PEOPLE[0][1], r: 27 }),
    PEOPLE.map(([cx, cy], index) =>
      svg('circle', { class: index === 0 && 'source', cx, cy, r: index === 0 ? 15 : 10 }),
    ),
    svg('text', { class: 'mystery', x: PEOPLE[0][0], y: PEOPLE[0][1] + 6 }, '?'),
    arrow(5, 1, 'honest'),
    arrow(1, 0, 'honest'),
    arrow(3, 9, 'liar'),
    speech(132, 240, 116, '“She told me”', 'honest'),
    speech(268, 206, 108, '“He told me”', 'honest'),
    speech(432, 164, 104, 'This one lies', 'liar'),
  );
}
