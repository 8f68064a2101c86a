import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { setUp } from './harness.js';

const { server, scenario } = setUp();

scenario(
  'a preset runs, and gives a plot, a table, downloads and a curl command',
  async (visit, page) => {
    await page.goto('/#/experiments');
    await visit.sees('No jobs yet');
    await page.getByLabel('Start from').selectOption('tree-walk-by-budget');
    await page.reload();
    await page.getByLabel('Trials', { exact: true }).fill('10');
    await page.getByLabel('Budget (K)').fill('5, 20');
    await page.getByLabel('Name', { exact: true }).fill("It's $HOME");
    await visit.button('Run the experiment').click();
    await visit.sees('succeeded', visit.region('Progress'));

    const job = await server.call(`/v1/jobs/${visit.id}`);
    assert.deepEqual([job.budget, job.direction_truth, job.trials], [[5, 20], 0.4, 10]);
    assert.equal(await visit.rows('Results').count(), job.results.length);
    await page.waitForFunction(() => document.querySelector('.plot img')?.naturalWidth > 0);
    assert.equal(
      (await visit.download('Download CSV')).trim().split('\n').length,
      job.results.length + 1,
    );
    await page.getByLabel('Title').fill('For print');
    assert.match(await visit.download('Download SVG'), /\nFor print\n/);
    assert.match(await visit.download('Download PNG'), /^.PNG/);
    assert.match(await visit.download('Download PDF'), /^%PDF/);
    const games = (await visit.download('Download the trials')).trim().split('\n');
    assert.equal(games.length, 1 + 10 * job.results.length);
    await page.getByLabel('Compare each row with').selectOption('0');
    await visit.sees('Difference in points');

    const command = await visit.region('The same with curl').locator('pre').textContent();
    // A shell function in curl's place shows the words that the shell would pass to it.
    const words = execFileSync('sh', ['-c', `curl() { printf '%s\\0' "$@"; }; ${command}`], {
      encoding: 'utf8',
    });
    const [url, , body] = words.split('\0');
    assert.equal(url, `${server.url}/v1/jobs`);
    const again = await server.call('/v1/jobs', JSON.parse(body));
    for (const field of ['name', 'graph', 'seed', 'budget', 'direction_truth', 'strategies']) {
      assert.deepEqual(again[field], job[field]);
    }
    await page.getByRole('link', { name: '← Experiments' }).click();
    await visit.sees("It's $HOME", visit.rows('Past jobs').nth(1));
    await visit.button('Delete this job').first().click();
    await visit.rows('Past jobs').nth(1).waitFor({ state: 'detached' });
  },
);

scenario('the form sends every preset as the server gave it', async (visit, page) => {
  const graph = await server.call('/v1/graphs', { graph: { kind: 'grid' } });
  await page.goto('/#/experiments');
  for (const { name, job, needs_graph } of (await server.call('/v1/presets')).items) {
    await page.getByLabel('Start from').selectOption(name);
    if (needs_graph) await page.getByLabel('Graph', { exact: true }).selectOption(graph.id);
    const sent = JSON.parse(/-d '(.*)'$/s.exec(await page.locator('pre').textContent())[1]);
    assert.deepEqual(sent, needs_graph ? { ...job, graph: { kind: 'stored', id: graph.id } } : job);
  }
});

scenario('the Facebook preset takes its graph without losing the form', async (visit, page) => {
  await page.goto('/#/experiments?preset=facebook-by-budget');
  await visit.sees(/Choi, Moon.* Figure 4b/);
  await page.getByLabel('Trials', { exact: true }).fill('4');
  const ring = Array.from({ length: 400 }, (_, node) => `${node} ${(node + 1) % 400}\n`);
  await visit.upload('Drop a graph file here', 'ring.txt', ring.join(''));
  await visit.sees('ring.txt is now the graph below');
  await visit.sees(/It will take about \d+ s/);
  await visit.button('Run the experiment').click();
  await visit.sees('succeeded', visit.region('Progress'));
  const { results } = await server.call(`/v1/jobs/${visit.id}`);
  assert.deepEqual([results[0].trials, results.at(-1).trials], [4, 1]);
});

scenario(
  'a rerun gets its own name, and both are compared on a phone',
  async (visit, page) => {
    const settings = { name: 'Twice', infected: 20, trials: 20, budget: [2, 4] };
    const { id } = await server.call('/v1/jobs', {
      ...settings,
      strategies: [{ name: 'center' }, { name: 'id_q' }],
    });
    await page.goto(`/#/experiments?copy=${id}`);
    await page.getByLabel('Spread', { exact: true }).selectOption('cascade');
    await page.getByLabel('Chance to tell').fill('0.9');
    await visit.button('Run the experiment').click();
    await visit.sees('succeeded', visit.region('Progress'));
    await page.goto('/#/experiments');
    for (const name of ['Twice', 'Twice (run 2)'])
      await page.getByLabel(`Compare ${name}`, { exact: true }).check();
    await visit.button('Compare').click();
    await visit.sees('2 jobs compared');
    assert.equal(await visit.rows('Results').count(), 6, 'the centre has one row in each job');
    await page.waitForFunction(() => document.querySelector('.plot img')?.naturalWidth > 0);
    assert.ok(await page.locator('.plot img').evaluate((image) => image.naturalWidth < 375));
    assert.match(await visit.download('Download SVG'), /ID-Q \(Twice \(run 2\)\)/);
  },
  { viewport: { width: 375, height: 700 } },
);

scenario(
  'a long job shows its time left and partial curves, and can be cancelled',
  async (visit, page) => {
    const { id } = await server.call('/v1/jobs', {
      trials: 1e9,
      infected: 50,
      budget: [5, 10],
      strategies: [{ name: 'id_q' }],
    });
    await page.goto(`/#/experiments/${id}`);
    await visit.sees(/about .* left/);
    assert.equal(await visit.rows('Results').count(), 2);
    const early = await page.locator('.plot img').getAttribute('src');
    await page.waitForFunction((src) => document.querySelector('.plot img').src !== src, early);
    await visit.button('Cancel').click();
    await visit.sees('cancelled');
    assert.equal((await server.call(`/v1/jobs/${id}`)).status, 'cancelled');
  },
);

scenario('a budget plan shows each strategy’s budget', async (visit, page) => {
  await page.goto('/#/experiments?preset=plan');
  await page.getByLabel('Trials', { exact: true }).fill('30');
  await page.getByLabel('Infected').fill('30');
  await page.getByLabel('Largest budget to try').fill('60');
  await visit.button('Remove').last().click();
  await visit.button('Plan the budget').click();
  await visit.sees('succeeded', visit.region('Progress'));
  const { plan } = await server.call(`/v1/jobs/${visit.id}`);
  assert.equal(plan.strategies.length, 2);
  for (const [index, { summary }] of plan.strategies.entries()) {
    await visit.sees(summary, visit.rows('Budgets').nth(index));
  }
  await page.getByRole('link', { name: 'Edit a copy' }).click();
  assert.equal(await page.getByLabel('Largest budget to try').inputValue(), '60');
});
