// An investigation: the ranked suspects, whom to ask next, and the recorded answers.

/** @import { Context } from '../core/router.js' */
/** @import { Advice, Exchange, Investigation, Layout, Posterior } from '../core/types.js' */
import { Bench, RANKED } from '../bench/bench.js';
import { answersTable, peopleTable } from '../bench/tables.js';
import { isAbort } from '../core/api.js';
import { announce, fill, h, save } from '../core/dom.js';
import { QUESTIONS, count, percent, trustSentence } from '../core/words.js';
import { button } from '../ui/actions.js';
import { pageHead } from '../ui/page.js';
import { empty, failure, loading, notice } from '../ui/states.js';
import { Tabs } from '../ui/tabs.js';
import { contradiction } from './contradiction.js';
import { Recorder } from './recorder.js';
import { settingsForm } from './settings.js';
import { dropZone } from './upload.js';

/** @param {Context} context */
export async function caseView(context) {
  const {
    api,
    ids: [id],
  } = context;
  const path = `/v1/investigations/${id}`;
  /** @type {Investigation} */
  const investigation = await api.get(path);
  /** @type {Layout} */
  const layout = await api.get(`${path}/layout`);
  const view = new Case(context, new Bench(context, path, layout), investigation);
  const element = view.render();
  await view.reloadAnswers();
  return element;
}

export class Case {
  #head = h('div', { class: 'contents' });
  #advice = h('div');
  #ranking = h('div', { class: 'ranking' });
  #settings = h('div');
  /** @type {Tabs | null} */
  tabs = null;
  /** Stops the analysis under way when the evidence changes again. */
  #analysis = new AbortController();

  /** @param {Context} context @param {Bench} bench @param {Investigation} investigation */
  constructor(context, bench, investigation) {
    this.context = context;
    this.bench = bench;
    this.investigation = investigation;
    this.recorder = new Recorder(this);
  }

  /** The settings of the posterior, which the URL holds. */
  get query() {
    const { query } = this.context;
    return { level: query.get('level'), effort: query.get('effort') };
  }

  render() {
    const { bench, investigation } = this;
    fill(this.#ranking, peopleTable(bench, 'Suspects'));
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
    this.tabs = new Tabs(
      {
        Suspects: this.#ranking,
        Answers: h(
          'div',
          { class: 'stack' },
          answersTable(
            bench,
            'No answers yet. Choose a person to record what they said.',
            (answer) => this.#actions(answer),
          ),
          this.#answerUpload(),
        ),
        Settings: this.#settings,
      },
      this.context.query.get('tab'),
    );
    this.#showSettings();
    return bench.render(
      this.#head,
      bench.card,
      investigation.warnings.map((warning) => notice(h('p', { class: 'small' }, warning))),
      this.tabs.element,
    );
  }

  async reloadAnswers() {
    const { bench } = this;
    /** @type {Exchange[]} */
    const exchanges = await bench.api.all(`${bench.path}/answers`);
    await bench.learnTellers(exchanges);
    bench.show({ exchanges });
    void this.analyse();
  }

  /** @param {object} changes */
  async change(changes) {
    this.investigation = await this.bench.api.send('PATCH', this.bench.path, changes);
    this.#showSettings();
    void this.analyse();
  }

  /** @param {Exchange} answer */
  async remove(answer) {
    await this.bench.api.delete(`${this.bench.path}/answers/${answer.id}`);
    await this.reloadAnswers();
  }

  async analyse() {
    const {
      bench,
      bench: { path },
    } = this;
    this.#analysis.abort();
    this.#analysis = new AbortController();
    const api = bench.api.until(this.#analysis.signal);
    this.#ranking.ariaBusy = 'true';
    fill(this.#advice, loading('Weighing the evidence…'));
    try {
      /** @type {Posterior} */
      const posterior = await api.get(`${path}/posterior`, { ...this.query, top: RANKED });
      this.#ranking.ariaBusy = 'false';
      fill(this.#advice, loading('Choosing questions…'));
      bench.show({ posterior });
      const [{ id, probability }] = posterior.nodes;
      announce(`The likeliest source is ${bench.network.title(id)}, at ${percent(probability)}.`);
      /** @type {Advice} */
      const advice = await api.get(`${path}/advice`, { top: 3, effort: this.query.effort });
      this.#showAdvice(advice);
    } catch (error) {
      if (isAbort(error)) return;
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
    fill(
      this.#advice,
      questions.length === 0
        ? empty(note)
        : h(
            'ol',
            { class: 'advice' },
            questions.map(({ node, type, reason }) =>
              h(
                'li',
                {},
                button(
                  `${network.title(node)}: “${QUESTIONS[type]}”`,
                  () => this.recorder.open(node, type),
                  { class: 'link' },
                ),
                h('p', { class: 'small' }, reason),
              ),
            ),
          ),
    );
  }

  #showSettings() {
    const {
      investigation,
      bench: { api, path },
    } = this;
    fill(this.#settings, settingsForm(this));
    fill(
      this.#head,
      pageHead({
        title: investigation.name ?? 'Untitled investigation',
        lead: `${count(investigation.infected, 'person', 'people')} reached. ${trustSentence(investigation)}`,
        tools: [
          button('Download CSV', () => api.download(`${path}/posterior.csv`, this.query)),
          button('Download JSON', () => this.#downloadReport()),
        ],
      }),
    );
  }

  async #downloadReport() {
    const { api, path, exchanges } = this.bench;
    const [investigation, posterior] = await Promise.all([
      api.get(path),
      api.get(`${path}/posterior`, this.query),
    ]);
    const report = JSON.stringify({ investigation, answers: exchanges, posterior }, null, 2);
    save(new Blob([report], { type: 'application/json' }), 'investigation.json');
  }

  /** @param {Exchange} answer */
  #actions(answer) {
    const whose = `the answer of ${this.bench.network.title(answer.node)}`;
    return [
      button('Correct', () => this.recorder.open(answer.node, answer.type, answer), {
        class: 'quiet',
        'aria-label': `Correct ${whose}`,
      }),
      button('Delete', () => this.remove(answer), {
        class: 'quiet',
        'aria-label': `Delete ${whose}`,
      }),
    ];
  }

  #answerUpload() {
    const { api, path } = this.bench;
    return dropZone(
      'Drop a file of answers, or choose one',
      'CSV or Excel, with the columns type, node and answer.',
      {
        read: (file, options) =>
          api.upload(`${path}/answers/import`, file, options).then(() => this.reloadAnswers()),
        columns: ['Type of question', 'Who was asked', 'Answer'],
        related: ['header'],
        explain: (error, retry) => contradiction(this, error, retry),
      },
    );
  }
}
