import assert from 'node:assert/strict';
import { setUp } from './harness.js';

const { server, scenario } = setUp();

scenario('an entry made by hand is ranked, and its game can be replayed', async (visit, page) => {
  await page.goto('/#/leaderboard');
  await visit.sees('Nobody has entered yet');
  assert.equal(
    await page.getByRole('navigation', { name: 'Challenges' }).getByRole('link').count(),
    4,
  );
  assert.equal(await visit.rows('Strategies to beat').count(), 3);
  const { id } = await server.call('/v1/challenges', {
    name: 'Tiny',
    games: 2,
    infected: 12,
    budget: 5,
  });
  await page.goto(`/#/leaderboard/${id}`);
  await visit.sees('2 games of 5 questions');
  await page.getByLabel('Your name').fill('by hand');
  await visit.button('Enter the challenge').click();
  await page.getByRole('link', { name: 'Play the next game' }).click();
  await visit.openTab('People');
  assert.equal(await visit.button(/Hint|Heat map/).count(), 0);
  await visit.rows('People').getByRole('button').first().click();
  await visit.button('Who told you?').click();
  await visit.sees('4 of 5 questions left');
  const asked = page.waitForEvent('dialog');
  await visit.button('Accuse').click();
  assert.match((await asked).message(), /counts on the leaderboard/);
  await visit.region('Verdict').waitFor();

  await page.goto(`/#/leaderboard/${id}`);
  const [standing] = (await server.call(`/v1/challenges/${id}/leaderboard`)).entries;
  await visit.sees('1 of 2 played');
  assert.equal(
    await visit.rows('Standings').locator('strong').textContent(),
    `${100 * standing.detection_rate}%`,
  );
  for (const strategy of ['SB-Q', 'ID-Q', 'adaptive']) await visit.sees(`vs ${strategy}`);
  await page.getByRole('link', { name: 'by hand' }).click();
  await page.getByRole('link', { name: 'Replay game 1' }).click();
  await visit.sees('The questions: 1 of 1');
  await page.getByRole('group', { name: 'Replay the questions' }).getByLabel('Step back').click();
  await visit.sees('No question has been asked at this point');
});
