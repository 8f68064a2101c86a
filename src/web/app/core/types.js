// The parts of the API's JSON that the app reads. /openapi.yaml has all of it.

/**
 * @typedef {object} Problem
 * @property {string} title
 * @property {string} detail
 * @property {string} [plain] The detail in words that name no field.
 * @property {string} [advice] The end of the detail, where that names an option.
 * @property {string} [code]
 * @property {number} [status]
 * @property {string} [request_id]
 * @property {string} [option] The import option that settles a doubt.
 * @property {string[]} [columns]
 * @property {{columns: string, sample: string[][]}[]} [candidates] Likely ends, the best first.
 * @property {string[]} [tests] Row filters, of which one must be chosen.
 * @property {string[]} [sheets]
 * @property {string[]} [members]
 * @property {{piece: number, size: number, examples: string[]}[]} [pieces]
 * @property {Exchange[]} [answers] The answers that contradict each other.
 */

/** @template T @typedef {{items: T[], next: string | null}} Page */
/** @typedef {{id: string, name: string | null, role: string}} Caller */
/** @typedef {[number, number]} Interval */
/** @typedef {{kind: string, [parameter: string]: unknown}} GraphSpec */

/**
 * @typedef {number | {kind: 'beta', mean: number, concentration: number}
 *   | {kind: 'liars', share: number, honest: number, liar: number}
 *   | {kind: 'by_role', source: number, others: number} | 'unknown'} Truthfulness
 */

/**
 * @typedef {object} Trust
 * @property {Truthfulness} identity_truth
 * @property {Truthfulness} direction_truth
 * @property {string} answer_mode
 */

/**
 * @typedef {{model: string, rate?: unknown, variation?: unknown, duration?: unknown, weights?: boolean,
 *   directed?: boolean, delay?: {mean?: unknown, sd?: unknown}}} Spread
 */

/** @typedef {{time_error?: unknown, time_truth?: unknown}} Timing */

/**
 * @typedef {Trust & Timing & {graph: GraphSpec, spread?: Spread, infected: number | string,
 *   budget: number}} Rules
 */

/** @typedef {{guess: string, correct: boolean, source: string, distance: number}} Outcome */

/**
 * @typedef {Rules & {id: string, status: 'open' | 'closed', spent: number, remaining: number,
 *   challenge?: {id: string, entry: string, assist: boolean}, outcome?: Outcome,
 *   created_at: string}} Session
 */

/** @typedef {'identity' | 'direction' | 'time' | 'state'} QuestionType */
/** @typedef {'infected' | 'active' | 'recovered' | 'healthy' | 'unknown'} State */
/** @typedef {string | number} Time */

/**
 * @typedef {object} Exchange
 * @property {QuestionType} type
 * @property {string} node
 * @property {boolean | Time | {kind: string, nodes?: string[]} | null} answer
 * @property {string} [set_aside] Why it does not count, in an investigation.
 * @property {string} [id] Only in an investigation.
 * @property {boolean} [lie] Only in a finished game.
 */

/**
 * @typedef {{seed: number, source: string, parents: Record<string, string>, order: string[],
 *   transcript: Exchange[], lies: number[], replay: Rules}} Truth
 */

/** @typedef {{id: string, label?: string, degree: number, infected: boolean, state?: State}} Person */
/** @typedef {{node: Person, infected_neighbors: number, neighbors: Person[]}} Neighborhood */

/**
 * @typedef {{kind: string, nodes: (Person & {x: number, y: number})[], edges: [number, number][],
 *   infected: number, unknown: number, partial: boolean, edges_left_out: number}} Layout
 */

/**
 * @typedef {{method: string, exact: boolean, level: number, credible_set: string[],
 *   nodes: {id: string, label?: string, probability: number}[], credible_mass: number,
 *   effort: number, diagnostic: {converged: boolean, standard_error: number} | null,
 *   note: string | null}} Posterior
 */

/**
 * @typedef {{questions: {type: QuestionType, node: string, label?: string, reason: string}[],
 *   note: string | null}} Advice
 */

/** @typedef {{spread?: Spread, identity_truth?: Truthfulness, direction_truth?: Truthfulness}} Assumptions */

/**
 * @typedef {object} Strategy In a job, `repetitions` and `budget` may be lists.
 * @property {string} name
 * @property {unknown} [repetitions]
 * @property {string} [prior]
 * @property {QuestionType[]} [question_types]
 * @property {unknown} [confidence]
 * @property {unknown} [effort]
 * @property {Assumptions} [assumes]
 * @property {unknown} [trial_share]
 * @property {unknown} [trials]
 * @property {unknown} [budget]
 * @property {unknown} [identity_truth]
 */

/**
 * @typedef {object} JobRequest The fields of a sweep and of a plan.
 * @property {string} [name]
 * @property {GraphSpec} graph
 * @property {Spread} [spread]
 * @property {unknown} [time_error]
 * @property {unknown} [time_truth]
 * @property {unknown} infected
 * @property {unknown} [source]
 * @property {string} answer_mode
 * @property {unknown} trials
 * @property {unknown} [seed]
 * @property {unknown} [budget]
 * @property {unknown} [target]
 * @property {unknown} [max_budget]
 * @property {unknown} identity_truth
 * @property {unknown} direction_truth
 * @property {Strategy[]} [strategies]
 */

/**
 * @typedef {{name: string, title: string, group: string, citation?: string, needs_graph: boolean,
 *   job: JobRequest}} Preset
 */

/**
 * @typedef {{id: string, kind: 'sweep' | 'plan', status: string, name?: string | null,
 *   graph: GraphSpec, progress: {done: number, total: number}, created_at: string,
 *   started_at: string | null, finished_at: string | null, error: Problem | null}} JobSummary
 */

/**
 * @typedef {{strategy: Strategy, repetitions_used: number | null, budget: number,
 *   identity_truth: Truthfulness, direction_truth: Truthfulness, trials: number,
 *   detection_rate: number, ci95: Interval, mean_spent: number, mean_distance: number,
 *   row: number, top5_rate: number | null, mean_rank: number | null,
 *   difference?: {detection_rate: number, ci95: Interval, trials: number}}} ResultRow
 */

/**
 * @typedef {{strategy: Strategy, status: string, budget: number | null, summary: string,
 *   budget_ci95: {low: number, high: number | null} | null,
 *   theorem_budget: number | null}} PlanRow
 */

/**
 * @typedef {JobSummary & JobRequest & {results: ResultRow[], warnings: string[], kept_trials: number,
 *   plan?: {target: number, strategies: PlanRow[]}}} Job
 */

/**
 * @typedef {{format: string, compression: string | null, member: string | null,
 *   sheet: string | null, encoding: string, separator: string | null, header: boolean | null,
 *   columns: string[], available_columns: string[],
 *   sample_edges: [string, string][]}} ImportReport
 */

/**
 * @typedef {{id: string, name: string, nodes: number, edges: number, components: number,
 *   largest_component: number, warnings: string[], import: ImportReport | null,
 *   created_at: string}} StoredGraph
 */

/**
 * @typedef {Trust & {id: string, name: string | null, graph: GraphSpec | null, infected: number,
 *   suspects: string[] | null, warnings: string[], answers: number, others: string,
 *   spread: {model: string, weights?: boolean, directed?: boolean, introductions?: boolean},
 *   observed_at: Time | null, time_error: number | null, time_truth: number, state_truth: number,
 *   add_tellers: boolean, clock: {observed_at: Time, time_error: number} | null,
 *   size: {people: number, contacts: number, unknown: number, dated: number, weighted: boolean,
 *     directed: boolean} | null,
 *   created_at: string}} Investigation
 */

/**
 * @typedef {Rules & {id: string, name: string, games: number, assist: boolean,
 *   entries: number}} Challenge
 */

/**
 * @typedef {{strategy: string, games: number, detection_rate: number, difference: number,
 *   ci95: Interval}} Baseline
 */

/**
 * @typedef {{rank: number, id: string, name: string, games: number, finished: number,
 *   detected: number, detection_rate: number, ci95: Interval, mean_spent: number,
 *   baselines: Baseline[]}} Standing
 */

/** @typedef {{strategy: string, games: number, detection_rate: number, ci95: Interval, mean_spent: number}} Mark */

/**
 * @typedef {{session: string, status: string, spent: number, correct: boolean | null,
 *   baselines: {strategy: string, correct: boolean}[]}} EntryGame
 */

/** @typedef {{id: string, name: string, games: EntryGame[], created_at: string}} Entry */

export {};
