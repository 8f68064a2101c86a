// An investigation: the finding, the pictures, whom to ask next, and the record that can be edited.

/** @import { Context } from '../../core/router.js' */
/** @import { Advice, Exchange, Investigation, Layout, Posterior } from '../../core/types.js' */
/** @import { Finding } from '../types.js' */
import { Bench, RANKED } from '../../bench/bench.js';
import { peopleTable } from '../../bench/tables.js';
import { isAbort } from '../../core/api.js';
import { announce, fill, h } from '../../core/dom.js';
import { currentQuery } from '../../core/router.js';
import { QUESTIONS, count, wholePercent } from '../../core/words.js';
import { button } from '../../ui/actions.js';
import { checkbox } from '../../ui/fields.js';
import { pageHead } from '../../ui/page.js';
import { empty, failure, loading, notice } from '../../ui/states.js';
import { Tabs } from '../../ui/tabs.js';
import { answersTab } from './answers.js';
import { Evidence } from './evidence.js';
import { loadPeople, peopleTab } from './people.js';
import { Pictures } from './pictures.js';
import { Recorder } from './recorder.js';
import { settingsForm } from './settings.js';

/** Up to this many people, those who have not heard are drawn too. */
const DRAWN_WHOLE = 300;
/** The one warning that the finding repeats in plainer words. */
const CASES_ONLY = /^No infected node has a healthy neighbour/;

/** @param {Context} context */
export async function caseView(context) {
  const root = h('div');
  await Case.open(context, root, []);
  return root;
}

/**
 * Notes the focus and the scrolling, to restore them once the view is built anew.
 * @param {HTMLElement} root
 */
function placeIn(root) {
  const [panelTop, pageTop] = [root.querySelector('.panel')?.scrollTop ?? 0, scrollY];
  const { activeElement } = document;
  const key =
    activeElement instanceof HTMLElement &&
    root.contains(activeElement) &&
    activeElement.dataset.key;
  return (/** @type {boolean} */ keepsPanel) => {
    if (!root.isConnected) return;
    const heir = key && root.querySelector(`[data-key="${CSS.escape(key)}"]`);
    if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
    if (keepsPanel) root.querySelector('.panel')?.scrollTo(0, panelTop);
    scrollTo(0, pageTop);
  };
}

/** One state of the people and their contacts. A change to those makes a new one. */
export class Case {
  #advice = h('div');
  #ranking = h('div', { class: 'ranking' });
  /** Stops the analysis under way when the evidence changes again. */
  #analysis = new AbortController();

  /**
   * @param {Context} context @param {HTMLElement} root
   * @param {string[]} news What the last edit added.
   * @param {Case} [before]
   */
  static async open(context, root, news, before) {
    const { api, ids } = context;
    const path = `/v1/investigations/${ids[0]}`;
    /** @type {Investigation} */
    const investigation = await api.get(path);
    const frontier = (investigation.size?.people ?? Infinity) <= DRAWN_WHOLE;
    const [layout, people, exchanges] = await Promise.all([
      /** @type {Promise<Layout>} */ (api.get(`${path}/layout`, { frontier })),
      loadPeople(api, path),
      /** @type {Promise<Exchange[]>} */ (api.all(`${path}/answers`)),
    ]);
    before?.ending.abort();
    const view = new Case(context, root, { path, investigation, layout, people });
    const counts = investigation.answer_mode === 'independent';
    view.bench.show({
      exchanges,
      counts,
      say: wholePercent,
      posterior: before?.bench.posterior ?? null,
    });
    const returnToPlace = placeIn(root);
    if (before?.bench.network.nodes.length === layout.nodes.length) {
      const { zoom, focus } = before.bench.board.camera;
      if (zoom !== 1) Object.assign(view.bench.board.camera, { zoom, focus });
    }
    fill(root, view.#render(news));
    const selected = currentQuery().get('node');
    view.bench.select(
      selected !== null && (people.has(selected) || view.isCrowded) ? selected : null,
    );
    void view.analyse();
    await view.recorder.shown;
    returnToPlace(news.length === 0);
  }

  /**
   * @param {Context} context @param {HTMLElement} root
   * @param {{path: string, investigation: Investigation, layout: Layout,
   *   people: Awaited<ReturnType<typeof loadPeople>>}} data
   */
  constructor(context, root, { path, investigation, layout, people }) {
    this.ending = new AbortController();
    const signal = AbortSignal.any([context.signal, this.ending.signal]);
    this.context = context;
    this.root = root;
    this.investigation = investigation;
    /** The first few thousand, by id. */
    this.people = people;
    this.isCrowded = people.size < (investigation.size?.people ?? layout.infected);
    this.bench = new Bench({ ...context, signal }, path, layout);
    this.bench.network.learn([...people.values()]);
    this.recorder = new Recorder(this);
    this.evidence = new Evidence(this);
    this.pictures = new Pictures(this, signal);
    this.ending.signal.addEventListener('abort', () => this.#analysis.abort());
  }

  /** How long to sample, which the URL holds. */
  get effort() {
    return currentQuery().get('effort');
  }

  /** Shows the case afresh after an edit. @param {unknown} [response] That of the edit. */
  refresh(response) {
    const { warnings = [] } = /** @type {{warnings?: string[]}} */ (response ?? {});
    return Case.open(this.context, this.root, warnings, this);
  }

  /** @param {string[]} news */
  #render(news) {
    const { bench, investigation } = this;
    fill(this.#ranking, this.evidence.stability, peopleTable(bench, 'Suspects'));
    fill(
      bench.shelf,
      h(
        'section',
        { class: 'card next', 'aria-label': 'Ask next' },
        h(
          'div',
          { class: 'row' },
          h('h2', {}, 'Ask next'),
          h('p', { class: 'small' }, 'Choose anyone to record what they say.'),
        ),
        this.#advice,
      ),
    );
    const tabs = new Tabs(
      {
        Suspects: this.#ranking,
        Evidence: this.evidence.element,
        People: peopleTab(this),
        Answers: answersTab(this),
        Settings: settingsForm(this),
      },
      currentQuery().get('tab'),
    );
    return bench.render(
      h('div', { class: 'case-head' }, this.#head(), this.evidence.verdict),
      [
        ...new Set([...news, ...investigation.warnings.filter((text) => !CASES_ONLY.test(text))]),
      ].map((text) => notice(h('p', { class: 'small' }, text))),
      bench.card,
      tabs.element,
    );
  }

  #head() {
    const {
      investigation,
      bench: { api, path },
    } = this;
    const { infected, size, answers } = investigation;
    const codes = h('input', { type: 'checkbox' });
    const report = () =>
      api.download(
        `${path}/report.html`,
        { codes: codes.checked, effort: this.effort },
        'report.html',
      );
    const facts = [
      `${count(infected, 'person has', 'people have')} heard`,
      size?.unknown && `${count(size.unknown, 'more', 'more')} may have`,
      size && count(size.contacts, 'contact'),
      count(answers, 'answer'),
    ];
    return pageHead({
      title: investigation.name ?? 'Untitled investigation',
      lead: facts.filter(Boolean).join(' · '),
      tools: [
        button('Download the report', report, { class: 'primary' }),
        checkbox('Codes for names', codes),
        button('Ranking as CSV', () =>
          api.download(`${path}/posterior.csv`, { effort: this.effort }),
        ),
        button('Export the case', () => api.download(`${path}/export`)),
      ],
    });
  }

  async analyse() {
    const {
      bench,
      bench: { path },
      effort,
    } = this;
    this.#analysis.abort();
    this.#analysis = new AbortController();
    const api = bench.api.until(this.#analysis.signal);
    this.#ranking.ariaBusy = 'true';
    fill(this.#advice, loading('Weighing the evidence…'));
    try {
      // Advice first: the server keeps that run's results for all the rest.
      /** @type {Advice} */
      const advice = await api.get(`${path}/advice`, { top: 3, effort });
      /** @type {Posterior} */
      const posterior = await api.get(`${path}/posterior`, { effort, top: RANKED });
      this.#ranking.ariaBusy = 'false';
      // The finding has the same caveats in plain words.
      bench.show({ posterior: { ...posterior, note: null } });
      this.#showAdvice(advice);
      this.pictures.start();
      /** @type {Finding} */
      const finding = await api.get(`${path}/finding`, { effort });
      announce(finding.summary);
      await this.evidence.show(finding, api);
    } catch (error) {
      if (isAbort(error)) return;
      this.evidence.giveUp();
      fill(
        this.#advice,
        failure(
          error,
          h(
            'div',
            { class: 'row' },
            button('Try again', () => this.analyse()),
          ),
        ),
      );
    }
  }

  /** @param {Advice} advice */
  #showAdvice({ questions, note }) {
    const { network } = this.bench;
    network.learn(questions.map(({ node, label }) => ({ id: node, label })));
    const item = (/** @type {Advice['questions'][number]} */ { node, type, reason }) =>
      h(
        'li',
        {},
        button(
          `${network.title(node)}: “${QUESTIONS[type]}”`,
          () => this.recorder.open(node, type),
          { class: 'link' },
        ),
        h('p', { class: 'small' }, reason),
      );
    fill(
      this.#advice,
      questions.length === 0 ? empty(note) : h('ol', { class: 'advice' }, questions.map(item)),
    );
  }
}
