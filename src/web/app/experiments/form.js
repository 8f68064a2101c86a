// The form that starts a sweep or a budget plan.

/** @import { Api } from '../core/api.js' */
/** @import { Job, JobRequest, JobSummary, Page, StoredGraph } from '../core/types.js' */
import { fill, h } from '../core/dom.js';
import { go } from '../core/router.js';
import { GRAPH_FILE } from '../investigate/report.js';
import { dropZone } from '../investigate/upload.js';
import { form, submit } from '../ui/actions.js';
import { field, fieldRow, group, input, valueOf } from '../ui/fields.js';
import { disclosure, snippet } from '../ui/page.js';
import { graphEditor, trustEditor } from '../ui/settings.js';
import { notice } from '../ui/states.js';
import { strategiesEditor } from '../ui/strategies.js';
import { spreadEditor, timingEditor } from '../ui/world.js';
import { Forecast } from './forecast.js';
import { ROUTES, curlCommand, freshName } from './request.js';

/**
 * @param {Api} api
 * @param {Job['kind']} kind
 * @param {JobRequest} given
 * @param {StoredGraph[]} graphs
 * @param {boolean} needsGraph Whether the user has to supply the graph.
 */
export function jobForm(api, kind, given, graphs, needsGraph) {
  const isPlan = kind === 'plan';
  const graph = graphEditor(given.graph, graphs);
  const [spread, timing] = [spreadEditor(given.spread), timingEditor(given)];
  const forecast = new Forecast(api, ROUTES[kind]);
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
    spread: spread.read(),
    infected: valueOf(infected),
    source: given.source,
    trials: valueOf(trials),
    seed: valueOf(seed),
    ...(isPlan
      ? { target: valueOf(target), max_budget: valueOf(maxBudget) }
      : { budget: valueOf(budget) }),
    ...trust.read(),
    ...timing.read(),
    strategies: isPlan && strategies.read().length === 0 ? undefined : strategies.read(),
  });
  const run = async () => {
    const request = read();
    /** @type {Page<JobSummary>} */
    const recent = await api.get('/v1/jobs', { limit: 100 });
    request.name &&= freshName(request.name, recent.items);
    /** @type {Job} */
    const job = await api.send('POST', ROUTES[kind], request);
    go(`#/experiments/${job.id}`);
  };
  const command = h('div');
  const element = form(
    run,
    group(
      'The spread',
      graph.element,
      spread.element,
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
      timing.element,
    ),
    group('The strategies', strategies.element),
    field('Name', name, 'Optional. It titles the plot.'),
    disclosure('The same with curl', command),
    h(
      'div',
      { class: 'form-foot row' },
      submit(isPlan ? 'Plan the budget' : 'Run the experiment'),
      forecast.element,
    ),
  );
  const showCommand = () => {
    fill(command, snippet(curlCommand(kind, read())));
    forecast.follow(element.matches(':valid') ? read() : null);
  };
  element.addEventListener('input', showCommand);
  element.addEventListener('change', showCommand);
  // Adding or removing a strategy is a click, and no input.
  strategies.element.addEventListener('click', showCommand);
  showCommand();
  const upload = async (
    /** @type {File} */ file,
    /** @type {Record<string, string>} */ options,
  ) => {
    /** @type {StoredGraph} */
    const stored = await api.upload('/v1/graphs/import', file, options);
    graphs.push(stored);
    graph.choose(stored);
    fill(
      imported,
      notice(`${stored.name} is now the graph below.`),
      stored.warnings.map((warning) => notice(warning)),
    );
  };
  const imported = h('div', { class: 'outcome stack' });
  const zone = dropZone('Drop a graph file here', 'It is stored, and chosen below.', {
    ...GRAPH_FILE,
    read: upload,
  });
  const help = notice(
    'This figure needs facebook_combined.txt, from the Stanford Network Analysis Project.',
  );
  return h(
    'div',
    { class: 'stack' },
    needsGraph ? [help, zone] : disclosure('Use a graph of your own', zone),
    imported,
    element,
  );
}
