/** Checks the options that callers pass. */

import { OptionError } from "./errors.js";

/** @typedef {{ expected: string, accepts: (value: unknown) => boolean }} Rule */

/** @type {(least: number, most: number) => Rule} */
const wholeNumber = (least, most) => ({
  expected: `a whole number from ${least} to ${most}`,
  accepts: (value) => Number.isInteger(value) && Number(value) >= least && Number(value) <= most,
});

/** @type {(type: string) => Rule} */
const ofType = (type) => ({ expected: `a ${type}`, accepts: (value) => typeof value === type });

/** @type {Record<string, Rule>} */
export const ENGINE_RULES = {
  workers: wholeNumber(1, 1024),
  bounds: {
    expected: "a string, or the bytes of a file",
    accepts: (value) => typeof value === "string" || value instanceof Uint8Array,
  },
};

/** @type {Rule} Not `instanceof`, which fails for a signal from another frame. */
const signal = { expected: "an AbortSignal", accepts: (value) => "aborted" in Object(value) };

/** @type {Rule} */
const timeLimit = {
  expected: "a number of seconds, 0 or more",
  accepts: (value) => typeof value === "number" && value >= 0,
};

const MOST_SHARDS = 100_000;

/** @type {Rule} */
const shard = {
  expected: `I and N with 1 ≤ I ≤ N ≤ ${MOST_SHARDS}`,
  accepts: (value) =>
    Array.isArray(value) &&
    value.length === 2 &&
    wholeNumber(1, MOST_SHARDS).accepts(value[1]) &&
    wholeNumber(1, value[1]).accepts(value[0]),
};

/** @type {Rule} */
const strings = {
  expected: "an array of strings",
  accepts: (value) => Array.isArray(value) && value.every((item) => typeof item === "string"),
};

const jobControls = { timeLimit, signal, onProgress: ofType("function") };
const output = { format: ofType("string"), certificate: ofType("boolean") };
const job = {
  q: wholeNumber(2, 256),
  checkMatrix: ofType("boolean"),
  code: wholeNumber(1, 1000),
  method: ofType("string"),
  properties: ofType("boolean"),
  outline: ofType("boolean"),
  ...output,
  ...jobControls,
  onRead: ofType("function"),
  resume: ofType("string"),
  onCheckpoint: ofType("function"),
};

const seeking = {
  seed: wholeNumber(0, 1e9),
  pieces: wholeNumber(0, 1e9),
  proofLimit: timeLimit,
  shard,
  ...jobControls,
  resume: job.resume,
  onCheckpoint: job.onCheckpoint,
  onFind: ofType("function"),
};

/** The options of each kind of job. */
export const RULES = {
  evaluate: { ...job, encode: strings, decode: strings },
  coding: { q: job.q, checkMatrix: job.checkMatrix, code: job.code, ...jobControls },
  distance: { ...job, shard, thorough: ofType("boolean") },
  weights: { ...job, shard },
  words: { ...job, maxWeight: wholeNumber(1, 4096), list: ofType("boolean") },
  search: { ...seeking, target: wholeNumber(1, 4096), from: wholeNumber(0, 4096), ...output },
  hunt: { ...seeking, bounds: ENGINE_RULES.bounds },
  field: { q: wholeNumber(0, 1e9) },
  plan: { ...output, ...jobControls },
  cell: { q: wholeNumber(0, 1e9), n: wholeNumber(0, 1e9), k: wholeNumber(0, 1e9) },
  css: { q: job.q },
  check: jobControls,
  merge: { ...output, signal },
  catalogue: { signal, onEntry: ofType("function") },
};

/**
 * @template {object} Options
 * @param {Options} options
 * @param {Record<string, Rule>} rules
 * @returns {Partial<Options>} The options that are set: `undefined` counts as left out.
 */
export function checkedOptions(options, rules) {
  if (typeof options !== "object" || options === null) {
    throw new OptionError("options", "must be an object.");
  }
  const set = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of set) {
    if (!Object.hasOwn(rules, name)) {
      throw new OptionError(name, `is not an option. Use ${Object.keys(rules).join(", ")}.`);
    }
    if (!rules[name].accepts(value)) {
      const given = typeof value === "string" ? JSON.stringify(value) : String(value);
      throw new OptionError(name, `must be ${rules[name].expected}, not ${given}.`);
    }
  }
  return /** @type {Partial<Options>} */ (Object.fromEntries(set));
}
