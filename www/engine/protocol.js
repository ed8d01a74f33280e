/** The shapes that pass between the wasm module, the workers and the calling thread. */

/** @import { Progress } from "./types.js" */

/** @typedef {"evaluate" | "distance" | "weights" | "words"} Goal */

/**
 * @typedef {object} JobRequest
 * @property {string} text
 * @property {Goal | "check" | "merge" | "search" | "hunt" | "plan"} goal
 * @property {number} [q]
 * @property {number} [n]
 * @property {number} [k]
 * @property {number} [seed]
 * @property {number} [pieces]
 * @property {number} [target]
 * @property {number} [from]
 * @property {number} [proofLimit]
 * @property {number[][]} [table]
 * @property {boolean} [checkMatrix]
 * @property {number} [code]
 * @property {string} [format]
 * @property {string} [method]
 * @property {boolean} [certificate]
 * @property {boolean} [properties]
 * @property {boolean} [thorough]
 * @property {boolean} [outline]
 * @property {number} [maxWeight]
 * @property {boolean} [list]
 * @property {string[]} [encode]
 * @property {string[]} [decode]
 * @property {[number, number]} [shard]
 * @property {string} [resume]
 * @property {string[]} [parts]
 */

/** @typedef {{ recipe: string, finished: boolean }} Planned */

/** @typedef {{ work: Uint8Array, pieces: number }} Round */

/**
 * What a lead wants next. It "needs" a long step that another job may have "found" already.
 * @typedef {{ kind: "done" } | { kind: "busy" } | ({ kind: "round" } & Round)
 *   | { kind: "built", input: import("./types.js").Reading }
 *   | { kind: "needs", key: string } | { kind: "found", key: string, state: Uint8Array }} Step
 */

/** @typedef {import("./shapes.js").Status & Pick<Progress, "search" | "hunt" | "candidatesPerSecond">} Status */

/** @typedef {import("./shapes.js").Report & Pick<import("./types.js").Result, "loaded">} Report */

/**
 * @typedef {object} Refusal
 * @property {string} message The cause alone.
 * @property {number | null} line
 * @property {number | null} column
 * @property {number | null} from
 * @property {number | null} to
 * @property {import("./shapes.js").Subject} subject
 * @property {number | null} part
 */

/** @typedef {{ q: number, n: number, first: number, last: number }} Interval */

/** @typedef {import("./shapes.js").Sketch} Sketch */

/** @typedef {import("./shapes.js").Suggestion} Suggestion */

/**
 * Entry [k − 1][n] of each list is about length n and dimension k, and is 0 where nothing is known.
 * @typedef {{ longest: number, distances: number[][], lower: number[][], upper: number[][] }} BestTable
 */

/** @typedef {typeof import("./worker/operations.js").operations} Operations */

/**
 * @typedef {<Name extends keyof Operations>(name: Name, ...args: Parameters<Operations[Name]>)
 *   => Promise<Awaited<ReturnType<Operations[Name]>>>} Call
 */

/** @typedef {{ id: number, name: keyof Operations, args: unknown[] }} Order */

/**
 * @typedef {{ id: number } & ({ value: unknown } | { refusal: Refusal }
 *   | { crash: string, trapped?: boolean, missingFile?: string })} Reply
 */

export {};
