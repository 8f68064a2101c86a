// The form that starts a sweep or a budget plan.

/** @import { Api } from '../core/api.js' */
/** @import { Job, JobRequest, StoredGraph } from '../core/types.js' */
import { fill, h } from '../core/dom.js';
import { go } from '../core/router.js';
import { form, submit } from '../ui/actions.js';
import { field, fieldRow, group, input, valueOf } from '../ui/fields.js';
import { disclosure, snippet } from '../ui/page.js';
import { graphEditor, trustEditor } from '../ui/settings.js';
import { strategiesEditor } from '../ui/strategies.js';
import { ROUTES, curlCommand } from './request.js';

/**
 * @param {Api} api
 * @param {Job['kind']} kind
 * @param {JobRequest} given
 * @param {StoredGraph[]} graphs
 */
export function jobForm(api, kind, given, graphs) {
  const isPlan = kind === 'plan';
  const graph = graphEditor(given.graph, graphs);
  const trust = trustEditor(given, isPlan ? undefined : 'One value, or a list');
  const strategies = strategiesEditor(given.strategies ?? [], isPlan);
  const [name, infected, trials, seed] = [given.name, given.infected, given.trials, given.seed].map(
    (value) => input(value),
  );
  const [budget, target, maxBudget] = [given.budget, given.target, given.max_budget].map((value) =>
    input(value),
  );
  /** @returns {JobRequest} */
  const read = () => ({
    name: name.value.trim() || undefined,
    graph: graph.read(),
    infected: valueOf(infected),
    source: given.source,
    trials: valueOf(trials),
    seed: valueOf(seed),
    ...(isPlan
      ? { target: valueOf(target), max_budget: valueOf(maxBudget) }
      : { budget: valueOf(budget) }),
    ...trust.read(),
    strategies: isPlan && strategies.read().length === 0 ? undefined : strategies.read(),
  });
  const run = async () => {
    /** @type {Job} */
    const job = await api.send('POST', ROUTES[kind], read());
    go(`#/experiments/${job.id}`);
  };
  const command = h('div');
  const element = form(
    run,
    group(
      'The spread',
      graph.element,
      fieldRow(
        field('Infected', infected),
        field('Trials', trials),
        field('Seed', seed, 'Empty for a fresh one'),
      ),
    ),
    group(
      'The questions',
      isPlan
        ? fieldRow(
            field('Target detection rate', target, 'From 0 to 1'),
            field('Largest budget to try', maxBudget),
          )
        : field(
            'Budget (K)',
            budget,
            'Questions in a game: one value, or a list such as 10, 20, 50',
          ),
      trust.element,
    ),
    group('The strategies', strategies.element),
    field('Name', name, 'Optional. It titles the plot.'),
    disclosure('The same with curl', command),
    h('div', { class: 'form-foot' }, submit(isPlan ? 'Plan the budget' : 'Run the experiment')),
  );
  const showCommand = () => fill(command, snippet(curlCommand(kind, read())));
  element.addEventListener('input', showCommand);
  element.addEventListener('change', showCommand);
  // Adding or removing a strategy is a click, and no input.
  strategies.element.addEventListener('click', showCommand);
  showCommand();
  return element;
}
