// What must hold in every view: names stay text, and the page fits a phone.

import assert from 'node:assert/strict';
import { setUp } from './harness.js';

const { server, scenario } = setUp();

const MARKUP = '<img src=x onerror=alert(1)>';
const NAMES = [MARKUP, '__proto__', 'constructor', '"a" & b?#', 'W'.repeat(200)];

/** One of each resource, with awkward names. Returns each view, and the tabs to look in. */
async function makeViews() {
  const edges = NAMES.slice(1).map((name) => [MARKUP, name]);
  const stored = await server.call('/v1/graphs', { graph: { kind: 'edges', edges }, name: MARKUP });
  const rules = { graph: { kind: 'stored', id: stored.id }, infected: 'all', direction_truth: 1 };
  const questions = NAMES.map((node) => ({ type: 'direction', node }));
  const [open, closed] = await Promise.all(
    [0, 1].map(() => server.call('/v1/sessions', { ...rules, source: '__proto__' })),
  );
  for (const { id } of [open, closed])
    await server.call(`/v1/sessions/${id}/queries`, { questions });
  await server.call(`/v1/sessions/${closed.id}/guess`, { node: MARKUP });
  const inquiry = await server.call('/v1/investigations', { graph: rules.graph, name: MARKUP });
  await server.call(`/v1/investigations/${inquiry.id}/answers`, {
    answers: [{ ...questions[4], answer: MARKUP }],
  });
  const job = await server.call('/v1/jobs', {
    ...rules,
    name: MARKUP,
    trials: 2,
    strategies: [{ name: 'id_q' }],
  });
  const challenge = await server.call('/v1/challenges', {
    ...rules,
    name: MARKUP,
    games: 1,
    budget: 5,
  });
  const entry = await server.call(`/v1/challenges/${challenge.id}/entries`, { name: MARKUP });
  return [
    `?graph=${stored.id}`,
    `play/${open.id}?heat=1&node=${encodeURIComponent(NAMES[4])}`,
    `play/${closed.id}?node=${encodeURIComponent(MARKUP)}`,
    'experiments',
    `experiments/${job.id}`,
    'investigate',
    `graphs/${stored.id}`,
    `investigate/${inquiry.id}?node=${encodeURIComponent(MARKUP)}`,
    `investigate/${inquiry.id}?view=tree`,
    `leaderboard/${challenge.id}`,
    `leaderboard/${challenge.id}/${entry.id}`,
  ];
}

/** Runs in the page. */
function faults() {
  const unnamed = [...document.querySelectorAll('button, input, select, textarea, a')].filter(
    (control) =>
      !control.ariaLabel &&
      !control.labels?.length &&
      !(control.matches('a, button') && control.textContent),
  );
  return {
    images: document.querySelectorAll('img[src="x"], [onerror]').length,
    overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
    unnamed: unnamed.map((control) => control.tagName),
    blunders: document.body.innerText.match(/undefined|NaN|\[object/g),
  };
}

scenario(
  'every view shows markup as text, names its controls and fits a phone',
  async (visit, page) => {
    for (const view of await makeViews()) {
      await page.goto(`/#/${view}`);
      await page.reload();
      await page.locator('h1').waitFor();
      await page.locator('.loading').first().waitFor({ state: 'detached' });
      assert.ok((await page.getByRole('main').textContent()).includes(MARKUP), view);
      for (const tab of [null, ...(await page.getByRole('tab').all())]) {
        await tab?.tap();
        assert.deepEqual(
          await page.evaluate(faults),
          { images: 0, overflow: 0, unnamed: [], blunders: null },
          view,
        );
      }
    }
  },
  { viewport: { width: 360, height: 740 }, hasTouch: true, colorScheme: 'dark' },
);

scenario(
  'the theme follows the system until it is switched',
  async (visit, page) => {
    const { id } = await server.call('/v1/sessions', { infected: 10 });
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    await page.goto(`/#/play/${id}`);
    const [darkDrawing, dark] = [await visit.picture(), await background()];
    await visit.button('Switch to the light theme').click();
    assert.notEqual(await visit.picture(), darkDrawing);
    await page.reload();
    await visit.button('Switch to the dark theme').waitFor();
    assert.notEqual(await background(), dark);
  },
  { colorScheme: 'dark' },
);
