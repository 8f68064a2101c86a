// Between dropping files and starting the case: what was read, and how to read it otherwise.

/** @import { Api } from '../../core/api.js' */
/** @import { Investigation } from '../../core/types.js' */
/** @import { CaseReport, FileProblem, Part, Preview } from '../types.js' */
import { isAbort, problemOf } from '../../core/api.js';
import { announce, fill, h } from '../../core/dom.js';
import { go, reload } from '../../core/router.js';
import { button, form, submit } from '../../ui/actions.js';
import { field, input, select } from '../../ui/fields.js';
import { card, page } from '../../ui/page.js';
import { failure, loading } from '../../ui/states.js';
import { graphReader } from '../report.js';
import { filesZone, readFile } from '../upload.js';
import { questionsCard } from './questions.js';
import { PARTS, readingCards } from './reading.js';
import { resultCard } from './result.js';

/** @typedef {{file: File, part: Part | 'file'}} Entry The part is `file` until it is known. */
/** @typedef {Record<string, any>} Settings */

const NAMED_PARTS = /** @type {Part[]} */ (Object.keys(PARTS));

export class Intake {
  /** @type {Entry[]} */
  #entries = [];
  /** The options that the user has chosen. @type {Settings} */
  settings = {};
  #name = input('', { maxlength: 200 });
  #files = h('div', { class: 'stack' });
  #outcome = h('div', { class: 'stack intake' });
  /** Counts the readings, so that a slow one cannot replace a later one. */
  #turn = 0;

  /** @param {Api} api @param {File[]} files */
  constructor(api, files) {
    this.api = api;
    this.element = page(
      {
        title: 'Check how your files were read',
        lead: 'Nothing is stored yet. You can give any column or word another meaning.',
        tools: button('Start over', reload),
      },
      card('Your files', this.#files),
      this.#outcome,
    );
    this.#add(files);
  }

  /**
   * Sets options, and reads the files again. An object adds to what its option has.
   * @param {[option: string, value: unknown][]} changes An option is a path, such as `people.roles`.
   */
  choose(...changes) {
    for (const [option, value] of changes) {
      const path = option.split('.');
      const last = path.pop() ?? '';
      const place = path.reduce((outer, name) => (outer[name] ??= {}), this.settings);
      place[last] = value instanceof Object ? { ...place[last], ...value } : value;
    }
    return this.#read();
  }

  /** @param {File[]} files */
  #add(files) {
    for (const file of files) {
      // A file of the same name is a mended copy.
      const old = this.#entries.find((entry) => entry.file.name === file.name);
      if (old) old.file = file;
      else this.#entries.push({ file, part: 'file' });
    }
    // A lone file was taken for the line list for want of another.
    if (this.#entries.filter(({ part }) => part !== 'file').length === 1)
      this.#recast(this.#entries, 'file');
    void this.#read();
  }

  /** What was chosen for a part says nothing of another file. @param {Entry[]} entries @param {Entry['part']} part */
  #recast(entries, part) {
    for (const entry of entries.filter((entry) => entry.part !== part)) {
      delete this.settings[entry.part];
      entry.part = part;
    }
  }

  /** @param {Settings} [more] */
  #form(more) {
    const body = new FormData();
    for (const { file, part } of this.#entries) body.append(part, file);
    body.append('settings', JSON.stringify({ ...this.settings, ...more }));
    return body;
  }

  async #read() {
    const turn = ++this.#turn;
    this.#showFiles();
    if (!this.#outcome.firstChild) fill(this.#outcome, loading('Reading…'));
    this.#outcome.ariaBusy = 'true';
    /** @type {{preview?: Preview, error?: unknown}} */
    const { preview, error } = await this.api
      .sendForm('/v1/investigations/files?preview=true', this.#form())
      .then(
        (preview) => ({ preview }),
        (error) => ({ error }),
      );
    if (turn !== this.#turn || isAbort(error)) return;
    const refusal = /** @type {{problems?: FileProblem[], import?: CaseReport}} */ (
      problemOf(error) ?? {}
    );
    const [problems, report] = [refusal.problems ?? [], preview?.import ?? refusal.import];
    // A saved case has the report of the files that it once came from.
    const isSaved = preview && !report?.files.some(({ name }) => this.#entry(name));
    if (report && !isSaved) this.#learnParts(report, problems);
    this.#outcome.ariaBusy = 'false';
    this.#showFiles(isSaved);
    fill(
      this.#outcome,
      problems.length > 0 ? questionsCard(this, problems) : !preview && failure(error),
      preview && resultCard(preview, this.#startForm(preview)),
      report && !isSaved && readingCards(this, report),
    );
    announce(preview ? 'The files were read.' : 'The files need your attention.');
  }

  /** A browser writes a quote in a file's name as %22. @param {string | null} name */
  #entry(name) {
    return this.#entries.find(({ file }) =>
      [file.name, file.name.replaceAll('"', '%22')].includes(name ?? ''),
    );
  }

  /** @param {CaseReport} report @param {FileProblem[]} problems */
  #learnParts(report, problems) {
    const isFree = (/** @type {Part} */ part) =>
      this.#entries.every((entry) => entry.part !== part);
    for (const { name, file: part } of report.files) {
      const entry = this.#entry(name);
      if (entry?.part === 'file' && isFree(part)) entry.part = part;
    }
    for (const entry of this.#entries.filter(({ part }) => part === 'file'))
      entry.part = problems.map(({ file }) => file).find(isFree) ?? 'file';
  }

  /** @param {boolean} [isSaved] */
  #showFiles(isSaved) {
    const row = (/** @type {Entry} */ entry) => {
      const { name } = entry.file;
      const menu = select([['file', 'Detect'], ...Object.entries(PARTS)], entry.part, {
        'aria-label': `What ${name} holds`,
        'data-key': `part-${name}`,
      });
      menu.addEventListener('change', () => this.#assign(entry, menu.value));
      const remove = () => {
        delete this.settings[entry.part];
        this.#entries = this.#entries.filter((other) => other !== entry);
        return this.#entries.length > 0 ? this.#read() : reload();
      };
      return h(
        'div',
        { class: 'file-row' },
        h('strong', { class: 'name' }, name),
        isSaved ? h('span', {}, 'A saved case') : menu,
        button('Remove', remove, { class: 'quiet', 'aria-label': `Remove ${name}` }),
      );
    };
    const [only, second] = this.#entries;
    const slot = h('div', { class: 'outcome' });
    const asNetwork = () => readFile(only.file, {}, graphReader(this.api), slot);
    fill(
      this.#files,
      this.#entries.map(row),
      !isSaved &&
        filesZone('Add a file', 'Contacts, answers, or a mended copy.', (files) =>
          this.#add(files),
        ),
      !isSaved &&
        !second &&
        h(
          'p',
          { class: 'small' },
          'Is this only who knows whom? Add the list of people, or ',
          button('mark who has heard by hand', asNetwork, { class: 'link inline' }),
          '.',
        ),
      slot,
    );
  }

  /** The file that had the part takes this one's. @param {Entry} entry @param {string} value */
  #assign(entry, value) {
    const part = NAMED_PARTS.find((name) => name === value) ?? 'file';
    const rivals = this.#entries.filter((other) => other.part === part && part !== 'file');
    this.#recast(rivals, entry.part);
    this.#recast([entry], part);
    void this.#read();
  }

  /** @param {Preview} preview */
  #startForm(preview) {
    const list = this.#entries.find(({ part }) => part === 'people') ?? this.#entries[0];
    this.#name.defaultValue = preview.name ?? `The case in ${list.file.name}`.slice(0, 200);
    const start = async () => {
      const body = this.#form({ name: this.#name.value.trim() || undefined });
      /** @type {Investigation} */
      const { id } = await this.api.sendForm('/v1/investigations/files', body);
      go(`#/investigate/${id}`);
    };
    return form(
      start,
      h(
        'div',
        { class: 'start' },
        field('Name of the investigation', this.#name),
        submit('Rank the suspects'),
      ),
    );
  }
}
