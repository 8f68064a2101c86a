import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { setUp } from './harness.js';
import { API_WORDING, answer, editing, record } from './recording.js';

const { server, scenario } = setUp();

scenario('two office files go through every edit to the report', async (visit, page) => {
  await page.goto('/#/investigate');
  const files = ['contacts', 'people'].map((name) =>
    fileURLToPath(new URL(`../../examples/office/${name}.csv`, import.meta.url)),
  );
  await page.getByLabel(/Drop your files/).setInputFiles(files);
  await visit.sees('Zoë Müller', visit.rows('Matched names'));
  assert.equal(await page.getByLabel('What contacts.csv holds').inputValue(), 'contacts');
  assert.equal(await page.getByLabel(/Meaning of the column Notes/).inputValue(), 'none');
  await visit.button('Keep apart Zoë Müller and Zoe Muller').click();
  await visit.sees('2 people are in the contacts and not in the list');
  await visit.button('Rank the suspects').click();
  await visit.sees('never proof against a person', visit.region('Finding'));
  await visit.sees('cannot tell the suspects apart', visit.region('Finding'));
  const path = `/v1/investigations/${visit.id}`;
  const answers = async () => (await server.call(`${path}/answers`)).items;
  const before = await answers();

  await visit.find('Zoë');
  await page.getByText('Rename, merge or remove').click();
  await record(visit, 'The same person as', { text: 'zoe muller' });
  await visit.sees('3 contacts', visit.region('Selected person'));

  await visit.find('Ben Adler');
  await record(visit, 'Have you heard?', 'Has heard');
  await record(visit, 'When did you hear?', { text: '2026-11-05' });
  await record(visit, 'Who told you?', 'An outsider');
  await visit.find('Maria');
  await answer(visit, 'Who told you?', 'Someone else, or one of several…');
  await record(visit, 'Their teller’s name', { text: 'Dave Kim' });
  await visit.sees('Now in contact');
  await page.getByText(/^Contacts \(/).click();
  await editing(visit, () => visit.button('Remove the contact with Tom Becker').click());
  await visit.sees('1 answer is kept and not counted');
  await record(visit, 'New contact', { text: 'Tom Becker' });

  await visit.button('Close').click();
  await visit.openTab('People');
  await page.getByText('Add a person').click();
  await page.getByLabel('Their name').fill('Eve Lund');
  await page.getByLabel('When they heard').fill('2026-10-29');
  await page.getByLabel('In contact with').fill('Carlos Ruiz');
  await editing(visit, () => visit.button('Add them').click());
  await record(visit, 'Who told you?', 'Nobody');
  assert.deepEqual((await answers()).slice(0, -3), before);

  await visit.sees(/Eve Lund \(/, visit.region('Finding'));
  await visit.openTab('Evidence');
  await visit.sees('29 Oct 2026, is the earliest', visit.region('Evidence on Eve Lund'));
  await visit.sees('Without the most influential answer', visit.rows('Checks'));
  await visit.button('Who told whom').click();
  await page
    .getByRole('group', { name: 'Who probably told whom' })
    .getByText('Li Wei')
    .last()
    .click();
  await visit.sees('Li Wei', visit.region('Selected person'));
  await visit.button('Timeline').click();
  await visit.sees('may have heard', page.getByRole('group', { name: 'Timeline' }));
  assert.doesNotMatch(await page.getByRole('main').textContent(), API_WORDING);

  const report = await visit.download('Download the report');
  assert.ok(report.includes('Eve Lund') && report.includes('never proof against a person'));
  await page.getByLabel('Codes for names').check();
  assert.doesNotMatch(await visit.download('Download the report'), /Lund|Ruiz/);

  const saved = await visit.download('Export the case');
  await page.goto('/#/investigate');
  await visit.upload(/Drop your files/, 'case.json', saved);
  await visit.sees('A saved case');
  await visit.button('Rank the suspects').click();
  await visit.sees('11 people have heard');
});

scenario(
  'the preview asks in plain words, and any column can be reassigned',
  async (visit, page) => {
    visit.expectRefusal(422);
    await page.goto('/#/investigate');
    const list =
      'id,status,onset,xyz\nAda,confirmed,03/11/2026,1\nBen,parked,,2\nCyr,probable,09/11/2026,2\n';
    await visit.upload(/Drop your files/, 'list.csv', list);
    await visit.sees('2 things to settle first');
    assert.doesNotMatch(await page.getByRole('main').textContent(), API_WORDING);
    await page
      .getByLabel('“parked”', { exact: true })
      .selectOption({ label: 'They do not have it' });
    await page.getByLabel('Your answer').selectOption({ label: '3 November 2026' });
    await visit.button('Read the files this way').click();
    const figure = (name, value) =>
      visit.region('Ready').getByText(`${name}${value}`, { exact: true }).waitFor();
    await figure('Have heard', 2);
    await page.getByLabel('Meaning of the status probable').selectOption('Unknown');
    await figure('Have heard', 1);
    await page.getByLabel(/Meaning of the column xyz/).selectOption('A group, all in contact');
    await figure('Contacts', 1);
  },
);
