// The JSON of investigations that only their own views read.

/** @import { Exchange, Investigation, State, Time } from '../core/types.js' */

/** @typedef {{id: string, label?: string, state: State, time: Time | null}} ListedPerson */
/** @typedef {{from: string, to: string, weight: number | null}} Contact */
/** @typedef {{id: string, name: string, probability: number}} Standing */

/**
 * @typedef {Standing & {for: string[], against: string[], neutral: string[],
 *   steps: Record<'contacts' | 'times' | 'answers', number | null>}} Suspect
 */

/**
 * @typedef {{clarity: string, summary: string, caution: string, suspects: Suspect[],
 *   doubts: string[], caveats: string[], assumptions: string[], inferred: string[]}} Finding
 */

/** @typedef {{change: string, leader: Standing, probability: number}} Check */

/**
 * @typedef {{leader: Standing, stable: boolean, summary: string, checks: Check[], tried: number,
 *   statements: number}} Sensitivity
 */

/** @typedef {'people' | 'contacts' | 'answers'} Part */
/** @typedef {{name: string, role: string, samples: string[]}} ColumnReport */

/**
 * @typedef {{file: Part, name: string | null, sheet: string | null, encoding: string | null,
 *   separator: string | null, rows: number, columns: ColumnReport[], roles: string[]}} FileReport
 */

/**
 * @typedef {object} CaseReport
 * @property {FileReport[]} files
 * @property {{word: string, count: number, state: State | null}[]} statuses
 * @property {{order: string, reason: string} | null} dates
 * @property {{file: Part, written: string, id: string}[]} matches
 * @property {{state: string, count: number, examples: string[], reason: string} | null} others
 * @property {Record<string, number>} frequency_weights
 * @property {string[]} warnings
 */

/**
 * @typedef {{file: Part, code: string, message: string, option: string | null, keys: string[],
 *   choices: {label: string, value: unknown}[]}} FileProblem
 */

/**
 * @typedef {Omit<Investigation, 'id' | 'created_at'> & {first_people: ListedPerson[],
 *   first_answers: Exchange[], import: CaseReport | null}} Preview
 */

export {};
