// Asks for the API key of a server that has keys, and shows whose it is.

/** @import { Context } from './core/router.js' */
/** @import { Caller } from './core/types.js' */
import { Api, ApiError } from './core/api.js';
import { forgetKey, keepKey, storedKey } from './core/credentials.js';
import { byId, h } from './core/dom.js';
import { go, reload } from './core/router.js';
import { button, form, submit } from './ui/actions.js';
import { checkbox, field } from './ui/fields.js';
import { page } from './ui/page.js';
import { notice } from './ui/states.js';

/** Puts the key's name in the masthead. */
export async function showCaller() {
  const caller = storedKey() ? await identify(new Api()).catch(() => null) : null;
  byId('caller').textContent = caller?.name ? `Key: ${caller.name}` : 'Key';
}

/** @param {Api} api @returns {Promise<Caller>} */
function identify(api) {
  return api.get('/v1/me');
}

/**
 * Stands in for any view that the server refuses with 401, so that the address stays.
 * @param {Context} context
 */
export async function keyView({ api, refusal }) {
  const caller = refusal ? null : await identify(api);
  const signOut = async () => {
    forgetKey();
    await showCaller();
    reload();
  };
  return page(
    { title: refusal ? 'This server needs a key' : 'API key', narrow: true },
    h(
      'section',
      { class: 'card stack' },
      refusal && notice(refusal.message),
      caller && h('p', {}, describe(caller)),
      keyForm(Boolean(refusal)),
      storedKey() && h('div', {}, button('Forget the stored key', signOut)),
    ),
  );
}

/** @param {Caller} caller */
function describe({ name, role }) {
  return name
    ? `You are using the ${role} key “${name}”.`
    : `This server lets you in without a key, with the role ${role}.`;
}

/** @param {boolean} locked Whether another view waits behind this one. */
function keyForm(locked) {
  const secret = h('input', { type: 'password', autocomplete: 'off', required: true });
  const remember = h('input', { type: 'checkbox' });
  const signIn = async () => {
    const key = secret.value.trim();
    if (!/^[!-~]+$/.test(key)) {
      throw new ApiError({ title: 'That is not a key', detail: 'a key is one word of ASCII' });
    }
    await identify(new Api(undefined, key));
    keepKey(key, remember.checked);
    await showCaller();
    if (locked) reload();
    else go('#/');
  };
  return form(
    signIn,
    field('API key', secret, 'It is sent only to this server, and never in an address.'),
    checkbox('Remember it on this device after the tab closes', remember),
    h('div', {}, submit('Use this key')),
  );
}
