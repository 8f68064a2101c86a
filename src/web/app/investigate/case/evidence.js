// The finding in words: the verdict above the drawing, and the tab that gives its grounds.

/** @import { Api } from '../../core/api.js' */
/** @import { Check, Finding, Sensitivity, Suspect } from '../types.js' */
/** @import { Case } from './view.js' */
import { fill, h } from '../../core/dom.js';
import { number, wholePercent } from '../../core/words.js';
import { button } from '../../ui/actions.js';
import { bar, disclosure } from '../../ui/page.js';
import { loading, notice } from '../../ui/states.js';
import { Table } from '../../ui/table.js';

/** Beyond this many people who have heard or may have, the checks wait until they are asked for. */
const CHECKED_AT_ONCE = 300;

const STEPS = /** @type {const} */ ([
  ['contacts', 'From the contacts alone'],
  ['times', 'With the times'],
  ['answers', 'With the answers'],
]);

export class Evidence {
  #summary = h('div', {}, loading('Weighing the evidence…'));
  /** The outcome of the checks, for the top of the ranking. */
  stability = h('p', { class: 'small stability' });
  #checks = h('div', { class: 'stack' });
  verdict = h('section', { class: 'finding', 'aria-label': 'Finding' }, this.#summary);
  element = h('div', { class: 'stack grounds' }, loading('Weighing the evidence…'));

  /** @param {Case} view */
  constructor(view) {
    this.view = view;
  }

  /** @param {Finding} finding @param {Api} api Its reads end when the evidence changes. */
  async show(finding, api) {
    const { bench } = this.view;
    fill(
      this.#summary,
      h('p', { class: 'summary' }, finding.summary),
      h('p', { class: 'small' }, h('strong', {}, finding.caution), ' ', finding.caveats.join(' ')),
    );
    fill(
      this.element,
      finding.suspects.map((suspect) => this.#suspect(suspect)),
      finding.doubts.length > 0 &&
        notice(list('Statements that do not fit the rest', finding.doubts)),
      h(
        'section',
        { class: 'stack', 'aria-label': 'Does the leader change?' },
        h('h2', {}, 'Does the leader change?'),
        this.#checks,
      ),
      disclosure(
        'What is assumed',
        list('', finding.assumptions),
        list('What the record then tells of the spread', finding.inferred),
      ),
    );
    const check = async () =>
      this.#showChecks(await api.get(`${bench.path}/sensitivity`, { effort: this.view.effort }));
    const { infected, unknown } = bench.network.layout;
    if (infected + unknown > CHECKED_AT_ONCE)
      return fill(this.#checks, h('div', {}, button('Check under other models', check)));
    fill(this.#checks, loading('Trying other models…'));
    await check();
  }

  /** Takes down whatever still waits. */
  giveUp() {
    for (const part of [this.verdict, this.element]) part.querySelector('.loading')?.remove();
  }

  /** @param {Suspect} suspect */
  #suspect(suspect) {
    const steps = STEPS.flatMap(([step, title]) => {
      const chance = suspect.steps[step];
      return chance === null
        ? []
        : [
            h('dt', {}, title),
            h('dd', { class: 'measure' }, h('span', {}, wholePercent(chance)), bar(chance)),
          ];
    });
    return h(
      'section',
      { class: 'suspect', 'aria-label': `Evidence on ${suspect.name}` },
      h(
        'h2',
        { class: 'row spread-out' },
        this.view.bench.link(suspect.id, `evidence-${suspect.id}`),
        wholePercent(suspect.probability),
      ),
      h('dl', { class: 'steps small' }, steps),
      list('For their having been first', suspect.for),
      list('Against', suspect.against),
      list('Neither way', suspect.neutral),
    );
  }

  /** @param {Sensitivity} sensitivity */
  #showChecks({ leader, summary, checks, tried, statements }) {
    /** @type {Table<Check>} */
    const table = new Table('Checks', [
      { title: 'Check', class: 'small name', cell: ({ change }) => change },
      {
        title: 'Who leads then',
        class: 'name leads',
        cell: (check) => [
          h(
            'div',
            { class: check.leader.id !== leader.id && 'risen' },
            `${check.leader.name}, ${wholePercent(check.leader.probability)}`,
          ),
          check.leader.id !== leader.id &&
            h('div', { class: 'small' }, `${leader.name}, ${wholePercent(check.probability)}`),
        ],
      },
    ]);
    fill(this.stability, summary);
    fill(
      this.#checks,
      h('p', {}, summary),
      checks.length > 0 && table.show(checks),
      tried < statements &&
        h(
          'p',
          { class: 'small' },
          `Of the ${number(statements)} answers and times, the ${tried} nearest to the leader were left out in turn.`,
        ),
    );
  }
}

/** @param {string} title @param {string[]} items */
function list(title, items) {
  return (
    items.length > 0 &&
    h(
      'div',
      {},
      title && h('h3', {}, title),
      h(
        'ul',
        {},
        items.map((item) => h('li', {}, item)),
      ),
    )
  );
}
