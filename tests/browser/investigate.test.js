import assert from 'node:assert/strict';
import { setUp } from './harness.js';
import { API_WORDING, offer, record } from './recording.js';

const { server, scenario } = setUp();

const CHAIN = [
  ['ann', 'bo'],
  ['bo', 'cy'],
  ['cy', 'di'],
  ['di', 'ed'],
  ['ed', 'flo'],
];

scenario('the example’s ranking moves with an answer and its correction', async (visit, page) => {
  await page.goto('/#/investigate');
  await visit.button('Open the example').click();
  await visit.sees('34 people have heard');
  const path = `/v1/investigations/${visit.id}`;
  const before = await server.call(`${path}/posterior`);
  const suspects = visit.rows('Suspects');
  await visit.sees(before.nodes[0].id, suspects.first());
  await visit.sees((await server.call(`${path}/advice?top=3`)).questions[0].reason);
  const canvas = await page.locator('canvas').boundingBox();
  for (const control of await visit.region('Drawing').locator('button, input').all()) {
    const { y, height } = await control.boundingBox();
    assert.ok(y + height <= canvas.y, 'a control covers the drawing');
  }

  const runnerUp = before.nodes[1].id;
  await visit.find(runnerUp);
  await record(visit, 'Are you the source?', 'Yes');
  await visit.sees('admits it', suspects.first());
  await visit.sees(/▲ \d+/, suspects.first());
  await visit.openTab('Answers');
  await visit.button(`Correct the answer of ${runnerUp}`).first().click();
  await record(visit, 'Are you the source?', 'No');
  await page.reload();
  await visit.sees('I am not the source', visit.rows('Answers').filter({ hasText: runnerUp }));
  await visit.openTab('Suspects');
  const [leader] = (await server.call(`${path}/posterior`)).nodes;
  assert.notEqual(leader.id, runnerUp);
  await visit.sees(leader.id, suspects.first());

  const csv = await visit.download('Ranking as CSV');
  assert.ok(csv.startsWith(`rank,id,label,probability,in_credible_set\n1,${leader.id},`));
});

scenario(
  'a file in doubt gets a column chooser, and pieces can be chosen from',
  async (visit, page) => {
    visit.expectRefusal(422);
    const rows = [...CHAIN, CHAIN[0]].map(([a, b], index) => `room${index},${a},${b}\n`);
    await page.goto('/#/investigate');
    await visit.upload(/Drop a graph file/, 'calls.csv', `place,kappa,lambda\n${rows.join('')}`);
    assert.doesNotMatch(await page.getByRole('alert').textContent(), API_WORDING);
    await page.getByRole('alert').getByLabel('The first row').selectOption('Names the columns');
    await visit.button('Read it this way').click();
    await visit.rows('The first edges').first().waitFor();
    await page.getByLabel('One end of an edge').selectOption('place');
    await visit.button('Read it this way').click();
    await visit.sees('room0', visit.rows('The first edges').first());
    await page.getByLabel('One end of an edge').selectOption('kappa');
    await page.getByLabel('The other end').selectOption('lambda');
    await visit.button('Read it this way').click();
    await visit.sees('0 of 6 marked');
    const graph = await server.call(`/v1/graphs/${visit.id}`);
    await visit.sees(graph.warnings[0]);

    await visit.upload(/Drop a list of the infected/, 'heard.txt', 'ann\nbo\n');
    await visit.sees('2 of 6 marked');
    await page.getByLabel('di', { exact: true }).check();
    await page.reload();
    await page.getByText('Type or paste names').click();
    await page.getByLabel('Names, one a line').fill('ed\nflo');
    await visit.button('Mark them').click();
    await visit.sees('5 of 6 marked');
    await visit.button('Rank the suspects').click();
    await visit.sees('2 unconnected pieces');
    await visit.button(/^Take piece 1: 3 people/).click();
    await visit.sees('a chance of');
    await visit.rows('Suspects').first().waitFor();
    assert.equal(await visit.rows('Suspects').count(), 3);
  },
);

scenario('contradicting answers can be replaced or allowed for', async (visit, page) => {
  visit.expectRefusal(409);
  const { id } = await server.call('/v1/investigations', {
    graph: { kind: 'edges', edges: CHAIN },
  });
  const claimants = async () =>
    (await server.call(`/v1/investigations/${id}/answers`)).items.map(({ node }) => node);
  await page.goto(`/#/investigate/${id}?tab=Answers`);
  await visit.upload(/Drop a file of answers/, 'said.csv', 'type,node,answer\nidentity,ann,yes\n');
  await visit.sees('I am the source', visit.rows('Answers'));
  await visit.find('di');
  await offer(visit, 'Are you the source?', 'Yes');
  assert.doesNotMatch(await page.getByRole('alert').textContent(), API_WORDING);
  await visit.button(/^Delete ann’s/).click();
  await visit.sees('di', visit.rows('Answers'));
  assert.deepEqual(await claimants(), ['di']);

  await visit.find('flo');
  await offer(visit, 'Are you the source?', 'Yes');
  await visit.button(/^Allow for lies/).click();
  await visit.sees('flo', visit.rows('Answers'));
  assert.deepEqual(await claimants(), ['di', 'flo']);

  await visit.openTab('Settings');
  await page.getByLabel('The only possible sources').fill('bo');
  await visit.button('Save the settings').click();
  await visit.sees('>99%', visit.rows('Suspects').filter({ hasText: 'bo' }));
});

scenario('a dropped file’s labels name its people, the healthy ones too', async (visit, page) => {
  const nodes = ['Ann', 'Bo', 'Cy'].map((label, id) => ({ id: `n${id}`, label }));
  const links = [
    { source: 'n0', target: 'n1' },
    { source: 'n1', target: 'n2' },
  ];
  await page.goto('/#/investigate');
  const dataTransfer = await page.evaluateHandle((text) => {
    const dragged = new DataTransfer();
    dragged.items.add(new File([text], 'people.json'));
    return dragged;
  }, JSON.stringify({ nodes, links }));
  await page.getByText('Drop a graph file here').dispatchEvent('drop', { dataTransfer });
  for (const name of ['Ann', 'Bo']) await page.getByLabel(name, { exact: true }).check();
  await visit.button('Rank the suspects').click();
  await visit.find('bo');
  await record(visit, 'Who told you?', 'Cy (has not heard)');
  await visit.sees('told by Cy');
  await visit.button('Close').click();
  await page.reload();
  await visit.sees('told by Cy');
});

scenario('a likely pair of columns is one click away', async (visit, page) => {
  visit.expectRefusal(422);
  const rows = ['ann,bo,cy', 'bo,cy,di', 'cy,di,ann', 'di,ann,bo'].map(
    (row) => `2026-11-03,${row}\n`,
  );
  await page.goto('/#/investigate');
  await visit.upload(/Drop a graph file/, 'calls.csv', `date,kappa,lambda,mu\n${rows.join('')}`);
  await visit.sees('ann – cy · bo – di');
  assert.notEqual(await page.getByLabel('One end of an edge').inputValue(), 'date');
  await visit.button('Link kappa with mu').click();
  await visit.sees('cy', visit.rows('The first edges').first());
});
