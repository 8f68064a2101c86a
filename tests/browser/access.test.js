import assert from 'node:assert/strict';
import { setUp } from './harness.js';

const { server, scenario } = setUp();

scenario(
  'a server with keys asks for one, and shows a member only their own',
  async (visit, page) => {
    for (const status of [401, 404]) visit.expectRefusal(status);
    const others = await server.call('/v1/sessions', { infected: 10 });
    const key = server.keys('create', '--name', 'member-one');
    const enter = async (/** @type {string} */ secret) => {
      await page.getByLabel('API key').fill(secret);
      await visit.button('Use this key').click();
    };
    await page.goto(`/#/play/${others.id}`);
    await visit.sees('This server needs a key');
    await enter('not-a-key');
    await visit.sees('unknown or revoked');
    await enter(key);
    await visit.sees('There is no such resource');
    await page.getByRole('link', { name: 'Key: member-one' }).waitFor();

    await page.goto('/#/experiments');
    await page.reload();
    await page.getByLabel('Trials', { exact: true }).fill('5');
    await visit.button('Run the experiment').click();
    await visit.sees('succeeded', visit.region('Progress'));
    await page.waitForFunction(() => document.querySelector('.plot img')?.naturalWidth > 0);
    assert.match(await visit.download('Download CSV'), /detection_rate/);
    await visit.sees('Bearer $WHOTOLD_KEY');
    assert.ok(
      ![await page.content(), page.url(), ...visit.requests].some((text) => text.includes(key)),
    );
    assert.equal(await page.evaluate(() => localStorage.length), 0);

    server.keys('revoke', 'member-one');
    await visit.button('Download CSV').click();
    await visit.sees('This server needs a key');
    await visit.button('Forget the stored key').click();
    await page.getByRole('link', { name: 'Key', exact: true }).waitFor();
    assert.equal(await page.evaluate(() => sessionStorage.length), 0);
  },
);
