// Starts a real server and a browser for a file of tests.

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { after, before, test } from 'node:test';
import { chromium } from 'playwright-core';

/** @import { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core' */

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const BINARY = resolve(ROOT, process.env.WHOTOLD_BIN ?? 'target/debug/whotold');
const PATIENCE_MS = 30_000;

function chromiumPath() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find(existsSync);
  const path = process.env.CHROMIUM ?? found;
  assert.ok(path, 'no Chromium on PATH; install it, or set CHROMIUM');
  return path;
}

export class Server {
  url = '';
  folder = mkdtempSync(join(tmpdir(), 'whotold-browser-'));

  async start() {
    assert.ok(existsSync(BINARY), `${BINARY} is missing; run cargo build, or set WHOTOLD_BIN`);
    const options = ['--listen', '127.0.0.1:0', '--data-dir', this.folder];
    this.process = spawn(BINARY, ['serve', ...options], { stdio: ['ignore', 'ignore', 'pipe'] });
    const log = [];
    this.url = await new Promise((found, failed) => {
      createInterface(this.process.stderr).on('line', (line) => {
        log.push(line);
        const address = /listening on (http:\/\/[\d.:]+)/.exec(line);
        if (address) found(address[1]);
      });
      this.process.on('close', () => failed(new Error(`the server ended:\n${log.join('\n')}`)));
    });
  }

  async stop() {
    if (this.process?.kill()) await once(this.process, 'exit');
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** Runs `whotold keys`. @param {string[]} words */
  keys(...words) {
    const options = { encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] };
    return execFileSync(BINARY, ['keys', ...words, '--data-dir', this.folder], options).trim();
  }

  /** A GET, or a POST if there is a body. @param {string} path @param {object} [body] */
  async call(path, body) {
    const response = await fetch(
      this.url + path,
      body && { method: 'POST', body: JSON.stringify(body) },
    );
    assert.ok(response.ok, `${path}: ${await response.clone().text()}`);
    return response.json();
  }
}

/** A page, and what went wrong on it. */
export class Visit {
  /** @type {string[]} */
  errors = [];
  /** @type {string[]} */
  requests = [];
  /** @type {Set<number>} */
  #refusals = new Set();

  /** @param {Page} page */
  constructor(page) {
    this.page = page;
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('request', (request) => this.requests.push(request.url()));
    page.on('pageerror', (error) => this.errors.push(String(error.stack)));
    page.on('console', (message) => {
      const status = /^Failed to load resource: .* status of (\d+)/.exec(message.text())?.[1];
      if (message.type() === 'error' && !this.#refusals.has(Number(status))) {
        this.errors.push(`${message.text()} at ${message.location().url}`);
      }
    });
    page.on('dialog', (dialog) => {
      if (dialog.type() !== 'confirm') this.errors.push(`a dialog: ${dialog.message()}`);
      void dialog.accept();
    });
  }

  /**
   * Chromium logs every 4xx as an error, so a test that provokes one says so.
   * @param {number} status
   */
  expectRefusal(status) {
    this.#refusals.add(status);
  }

  /** @param {string | RegExp} name */
  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** @param {string} name */
  region(name) {
    return this.page.getByRole('region', { name, exact: true });
  }

  /** @param {string} name */
  rows(name) {
    return this.page.getByRole('table', { name, exact: true }).locator('tbody tr');
  }

  /** @param {string} name */
  openTab(name) {
    return this.page.getByRole('tab', { name }).click();
  }

  /** Waits for text to be visible. @param {string | RegExp} text @param {Locator} [within] */
  sees(text, within = this.page.getByRole('main')) {
    return within.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** Selects a person by the search box. @param {string} name */
  async find(name) {
    await this.page.getByLabel('Find by name').fill(name);
    await this.page.keyboard.press('Enter');
  }

  /** @param {string | RegExp} label @param {string} name @param {string} content */
  upload(label, name, content) {
    return this.page
      .getByLabel(label)
      .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
  }

  /** The text of the file that a button saves. @param {string} name */
  async download(name) {
    const [file] = await Promise.all([
      this.page.waitForEvent('download'),
      this.button(name).click(),
    ]);
    return readFileSync(await file.path(), 'utf8');
  }

  /** The canvas as a data URL, once the frame that is due has been painted. */
  picture() {
    return this.page.locator('canvas').evaluate(async (canvas) => {
      await new Promise((painted) => requestAnimationFrame(() => requestAnimationFrame(painted)));
      return canvas.toDataURL();
    });
  }

  /** The id in the URL's last segment. */
  get id() {
    return /([\w-]+)(\?.*)?$/.exec(this.page.url())[1];
  }
}

/** Gives the calling file its server, and a `scenario` that fails on any console error. */
export function setUp() {
  const server = new Server();
  /** @type {Browser} */
  let browser;
  before(async () => {
    [browser] = await Promise.all([
      chromium.launch({ executablePath: chromiumPath() }),
      server.start(),
    ]);
  });
  after(() => Promise.all([browser?.close(), server.stop()]));

  /**
   * @param {string} name @param {(visit: Visit, page: Page) => Promise<void>} steps
   * @param {BrowserContextOptions} [options]
   */
  const scenario = (name, steps, options = {}) =>
    test(name, async () => {
      const context = await browser.newContext({
        baseURL: server.url,
        reducedMotion: 'reduce',
        ...options,
      });
      const visit = new Visit(await context.newPage());
      try {
        await steps(visit, visit.page);
      } finally {
        await context.close();
        assert.deepEqual(visit.errors, []);
      }
    });
  return { server, scenario };
}
