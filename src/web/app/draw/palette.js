// The style sheet's colours, for the canvas.

const NAMES = /** @type {const} */ ([
  'surface',
  'ink',
  'muted',
  'line',
  'node',
  'edge',
  'accent',
  'warm',
  'answer',
  'good',
  'lie',
]);
const HEAT_STEPS = 24;

/** @typedef {Record<(typeof NAMES)[number], string> & {heat: string[], font: string}} Palette */

/** @param {HTMLElement} probe An element on the page. @returns {Palette} */
export function readPalette(probe) {
  const resolve = (/** @type {string} */ color) => {
    probe.style.color = color;
    return getComputedStyle(probe).color;
  };
  const colors = Object.fromEntries(NAMES.map((name) => [name, resolve(`var(--${name})`)]));
  const heat = Array.from({ length: HEAT_STEPS + 1 }, (_, step) => {
    const [from, to, share] = 2 * step < HEAT_STEPS ? ['cold', 'warm', 0] : ['warm', 'accent', 100];
    return resolve(
      `color-mix(in srgb, var(--${to}) ${(200 * step) / HEAT_STEPS - share}%, var(--${from}))`,
    );
  });
  return /** @type {Palette} */ ({ ...colors, heat, font: getComputedStyle(probe).fontFamily });
}
