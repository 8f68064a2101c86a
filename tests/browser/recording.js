// Steps that the tests of investigations share.

/** A field's name, an option with its value, or a word of JSON. */
export const API_WORDING = /\w_\w|header=|=(true|false)|\bnull\b|Credible|spread\.\w/;

/** Does something on the page, and waits until the case is shown afresh. */
export async function editing(visit, action) {
  const old = await visit.page.locator('.bench').elementHandle();
  await action();
  await old.waitForElementState('hidden');
}

/** Answers a question on the selected person's card. An object is typed into a box. */
export async function answer(visit, question, given) {
  const box = visit.region('Selected person').getByLabel(question, { exact: true });
  await (given.text ? box.fill(given.text) : box.selectOption({ label: given }));
}

function send(visit, question) {
  const form = visit.page.locator('form', {
    has: visit.page.getByLabel(question, { exact: true }),
  });
  return form.locator('[type="submit"]').click();
}

export async function offer(visit, question, given) {
  await answer(visit, question, given);
  await send(visit, question);
}

export function record(visit, question, given) {
  return editing(visit, () => offer(visit, question, given));
}
