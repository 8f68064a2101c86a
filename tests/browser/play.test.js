import assert from 'node:assert/strict';
import { setUp } from './harness.js';

const { server, scenario } = setUp();

/** @param {import('./harness.js').Visit} visit @param {object} settings */
async function openGame(visit, settings) {
  const { id } = await server.call('/v1/sessions', {
    infected: 40,
    budget: 30,
    seed: 7,
    ...settings,
  });
  await visit.page.goto(`/#/play/${id}`);
  await visit.page.locator('canvas').waitFor();
  return `/v1/sessions/${id}`;
}

scenario(
  'a first visitor plays with two clicks, and the game survives a reload',
  async (visit, page) => {
    const response = await page.goto('/');
    assert.match(
      response.headers()['content-security-policy'],
      /default-src 'none'; script-src 'self';/,
    );
    await visit.button('Play now').click();
    await visit.sees('20 of 20 questions left');
    // Clicks in a spiral from the middle until it hits someone.
    const { width, height } = await page.locator('canvas').boundingBox();
    for (let turn = 0; !page.url().includes('node='); turn++) {
      const [radius, angle] = [20 * Math.sqrt(turn), 2.4 * turn];
      const position = {
        x: width / 2 + radius * Math.cos(angle),
        y: height / 2 + radius * Math.sin(angle),
      };
      await page.locator('canvas').click({ position });
    }
    const untouched = await visit.picture();
    await visit.button('Who told you?').click();
    await visit.button('Are you the source?').click();
    await visit.sees('18 of 20 questions left');
    assert.notEqual(await visit.picture(), untouched);

    const { items } = await server.call(`/v1/sessions/${visit.id}/queries`);
    await page.reload();
    const { nodes } = await server.call(`/v1/sessions/${visit.id}/layout`);
    const name = (id) => nodes.find((node) => node.id === id)?.label;
    assert.match(name(items[0].node), /^[A-Z][a-z]/);
    await visit.sees(/“[A-Z].* told me”/, visit.rows('Answers').nth(1));
    await visit.sees(name(items[0].node), visit.region('Selected person'));
    await visit.sees('18 of 20 questions left');
    assert.ok(!visit.requests.some((url) => url.includes('/truth')));
    assert.ok(visit.requests.every((url) => url.startsWith(server.url)));
  },
);

scenario('the heat map and the hint lead to a verdict that marks the lies', async (visit, page) => {
  const path = await openGame(visit, { direction_truth: 0.5, budget: 8 });
  await visit.button('Heat map').click();
  await visit.openTab('People');
  const [likeliest] = (await server.call(`${path}/posterior?top=1`)).nodes;
  await visit.sees(
    `${Number((100 * likeliest.probability).toFixed(1))}%`,
    visit.rows('People').first(),
  );
  await visit.button('Hint').click();
  await visit.sees((await server.call(`${path}/advice?top=1`)).questions[0].reason);
  await visit.button('Ask it').click();
  for (let left = 7; left > 0; left--) {
    await visit.sees(`${left} of 8 questions left`);
    await visit.button('Who told you?').click();
  }
  await visit.sees('Your questions are spent');
  assert.ok(await visit.button('Who told you?').isDisabled());
  await visit.button('Accuse').click();

  await visit.region('Verdict').waitFor();
  const truth = await server.call(`${path}/truth`);
  await visit.sees(`#${truth.source} started it`);
  assert.ok(truth.lies.length > 0);
  assert.equal(await page.locator('.badge.lie').count(), truth.lies.length);
  const whole = await visit.picture();
  await page.getByRole('slider', { name: 'Replay the spread' }).fill('5');
  await visit.sees('5 of 40 have heard it');
  assert.notEqual(await visit.picture(), whole);

  const { baselines } = await server.call(`${path}/baselines`);
  await visit.sees('You', visit.rows('On this game').first());
  assert.equal(await visit.rows('On this game').count(), 1 + baselines.length);
  await page.getByRole('link', { name: 'Deal this game again' }).click();
  await visit.button('Play it').click();
  await visit.sees('8 of 8 questions left');
  const again = await server.call(`/v1/sessions/${visit.id}/guess`, { node: truth.source });
  assert.ok(again.correct && !path.includes(visit.id));
});

scenario('a game of one’s own rules has another spread, and dates', async (visit, page) => {
  await page.goto('/');
  await page.getByText('Set your own rules').click();
  await page.getByLabel('People reached').fill('20');
  await page.getByLabel('Spread', { exact: true }).selectOption('sir');
  await page.getByLabel('Rate', { exact: true }).fill('4');
  await page.getByLabel('“When did you hear?”').selectOption('asked');
  await visit.button('Start this game').click();
  await visit.sees('People stop telling after a while');
  await visit.openTab('People');
  await visit.rows('People').getByRole('button').first().click();
  await visit.button('When did you hear?').click();
  await visit.sees(/“I heard [\d.]+ days ago”/);
  const { spread, time_error } = await server.call(`/v1/sessions/${visit.id}`);
  assert.deepEqual([spread, time_error], [{ model: 'sir', rate: 4, recovery: 1 }, 0.25]);
});

for (const strategy of ['id_q', 'sb_q', 'adaptive']) {
  scenario(`${strategy} can be watched step by step`, async (visit, page) => {
    const path = await openGame(visit, { identity_truth: strategy === 'id_q' ? 1 : 0.8 });
    await visit.openTab('Watch a strategy');
    await page.getByRole('combobox', { name: 'Strategy' }).selectOption(strategy);
    await visit.button('Watch it play').click();
    await visit.sees(/it names #\d+/);
    const { spent } = await server.call(path);
    await page.reload();
    await page.getByRole('slider').fill('0');
    await visit.sees('30 of 30 questions left');
    await visit.button('Step forward').click();
    await visit.sees('29 of 30 questions left');
    assert.equal(await visit.rows('Answers').count(), 1);
    await page.getByRole('slider').fill(String(spent - 1));
    await visit.button('Play').click();
    await visit.button(/^Accuse #/).click();
    await visit.sees(/started it/);
  });
}

scenario('the drawing pans, zooms and works from the keyboard', async (visit, page) => {
  await openGame(visit, { graph: { kind: 'erdos_renyi' }, infected: 400 });
  const fitted = await visit.picture();
  await page.mouse.move(300, 400);
  await page.mouse.down();
  await page.mouse.move(380, 440, { steps: 2 });
  await page.mouse.up();
  const panned = await visit.picture();
  await page.mouse.wheel(0, -300);
  await page.mouse.move(0, 0);
  assert.equal(new Set([fitted, panned, await visit.picture()]).size, 3);
  await page.keyboard.press('0');
  assert.equal(await visit.picture(), fitted);

  await page.keyboard.press('ArrowLeft');
  const first = page.url();
  await page.keyboard.press('ArrowLeft');
  assert.notEqual(page.url(), first);
  await page.keyboard.press('Enter');
  for (const left of [29, 28]) {
    await page.keyboard.press('Enter');
    await visit.sees(`${left} of 30 questions left`);
  }
});

scenario(
  'past 5,000 nodes the likely region is drawn, and the rest can be reached',
  async (visit) => {
    const path = await openGame(visit, { infected: 6000 });
    await visit.sees('the likely region: 5,000 of the 6,000');
    const drawn = new Set((await server.call(`${path}/layout`)).nodes.map(({ id }) => id));
    const outside = (await server.call(`${path}/snapshot`)).nodes.find(({ id }) => !drawn.has(id));
    await visit.find(outside.id);
    await visit.sees('not in the drawing');
    await visit.button('Who told you?').click();
    await visit.sees('29 of 30 questions left');
  },
);

scenario('errors are the API’s own words', async (visit, page) => {
  visit.expectRefusal(422);
  visit.expectRefusal(404);
  await page.goto('/');
  await page.getByText('Set your own rules').click();
  await page.getByLabel('Chance of truth').fill('1.5');
  await visit.button('Start this game').click();
  await visit.sees(/direction_truth is 1\.5/, page.getByRole('alert'));
  const missing = '00000000-0000-4000-8000-000000000000';
  await page.goto(`/#/play/${missing}`);
  await visit.sees(missing, page.getByRole('alert'));
  await page.goto('/#/nowhere');
  await visit.sees('There is no such page');
});
