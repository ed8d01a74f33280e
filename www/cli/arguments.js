/** Reads the command line. */

import { parseArgs } from "node:util";
import { CommandError } from "./terminal.js";

const FLAGS = /** @type {const} */ ({
  expression: { type: "string", short: "e" },
  q: { type: "string" },
  "check-matrix": { type: "boolean" },
  "generator-matrix": { type: "boolean" },
  code: { type: "string" },
  all: { type: "boolean" },
  workers: { type: "string" },
  "time-limit": { type: "string" },
  method: { type: "string" },
  thorough: { type: "boolean" },
  "max-weight": { type: "string" },
  distance: { type: "string" },
  bounds: { type: "string" },
  plan: { type: "boolean" },
  upper: { type: "boolean" },
  seed: { type: "string" },
  pieces: { type: "string" },
  target: { type: "string" },
  from: { type: "string" },
  "proof-limit": { type: "string" },
  finds: { type: "string" },
  checkpoint: { type: "string" },
  "no-checkpoint": { type: "boolean" },
  shard: { type: "string" },
  message: { type: "string", multiple: true },
  word: { type: "string", multiple: true },
  input: { type: "string" },
  json: { type: "boolean" },
  format: { type: "string" },
  list: { type: "boolean" },
  quantum: { type: "boolean" },
  certificate: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "V" },
});

/** @typedef {keyof typeof FLAGS} Flag */
/** @typedef {ReturnType<typeof parseFlags>["values"]} Flags */
/** @typedef {{ name: keyof typeof FLAGS_OF, files: string[], flags: Flags }} CommandLine */

/**
 * Resolves to the exit status.
 * @typedef {(scheduler: import("../engine/scheduler.js").Scheduler, line: CommandLine)
 *   => Promise<number>} Command
 */

/** @type {Flag[]} */
const CODE_FLAGS = [
  "expression",
  "q",
  "check-matrix",
  "generator-matrix",
  "code",
  "workers",
  "time-limit",
];

/** @type {Flag[]} */
const JOB_FLAGS = [
  ...CODE_FLAGS,
  "all",
  "method",
  "bounds",
  "checkpoint",
  "no-checkpoint",
  "json",
  "format",
  "certificate",
];

/** @type {Flag[]} */
const SEEKING_FLAGS = [
  "bounds",
  "seed",
  "pieces",
  "shard",
  "workers",
  "time-limit",
  "proof-limit",
  "checkpoint",
  "no-checkpoint",
  "json",
];

/** @satisfies {Record<string, Flag[]>} */
const FLAGS_OF = {
  eval: JOB_FLAGS,
  distance: [...JOB_FLAGS, "shard", "thorough"],
  weights: [...JOB_FLAGS, "shard"],
  words: [...JOB_FLAGS, "max-weight", "list"],
  encode: [...CODE_FLAGS, "message", "input", "json"],
  decode: [...CODE_FLAGS, "word", "input", "json"],
  check: ["workers", "time-limit", "json"],
  merge: ["bounds", "finds", "workers", "json", "format", "certificate"],
  best: ["distance", "plan", "time-limit", "bounds", "workers", "json", "format", "certificate"],
  bound: ["bounds", "json"],
  table: ["upper", "bounds"],
  search: [...SEEKING_FLAGS, "target", "from", "format", "certificate"],
  hunt: [...SEEKING_FLAGS, "finds"],
  catalogue: ["bounds", "workers", "json"],
  functions: ["json"],
  formats: ["json", "quantum"],
};

/** @type {[Flag, Flag][]} */
const CONFLICTS = [
  ["check-matrix", "generator-matrix"],
  ["checkpoint", "no-checkpoint"],
  ["plan", "distance"],
  ["all", "code"],
  ["all", "shard"],
  ["all", "checkpoint"],
  ["all", "certificate"],
  ["shard", "format"],
  ["shard", "certificate"],
];

/**
 * @param {string[]} args
 * @returns {CommandLine | { name: "help" } | { name: "version" }}
 */
export function parseCommandLine(args) {
  const { values: flags, positionals } = parseFlags(args);
  const [word, ...files] = positionals;
  if (flags.help || word === "help") return { name: "help" };
  if (flags.version) return { name: "version" };
  if (!Object.hasOwn(FLAGS_OF, word)) {
    const problem = word === undefined ? "Name a command" : `"${word}" is not a command`;
    throw new CommandError(`${problem}: use ${Object.keys(FLAGS_OF).join(", ")}, or see --help.`);
  }
  const name = /** @type {keyof typeof FLAGS_OF} */ (word);
  /** @type {string[]} */
  const allowed = FLAGS_OF[name];
  const stray = Object.keys(flags).find((flag) => !allowed.includes(flag));
  if (stray) throw new CommandError(`--${stray} does not apply to ${name}. See --help.`);
  const conflict = CONFLICTS.find((pair) => pair.every((flag) => flag in flags));
  if (conflict) throw new CommandError(`Give --${conflict.join(" or --")}, not both.`);
  return { name, files, flags };
}

/**
 * The flag that sets an option of the engine: `timeLimit` is `--time-limit`.
 * @param {string} option
 */
export function flagFor(option) {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** @param {string[]} args */
function parseFlags(args) {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    // Node's further sentences are advice on quoting that seldom applies.
    const [firstSentence] = /** @type {Error} */ (error).message.split(/\.\s/);
    throw new CommandError(`${firstSentence}. See --help.`);
  }
}

/**
 * @param {Flags} flags
 * @param {"q" | "code" | "workers" | "time-limit" | "max-weight" | "seed" | "pieces"
 *   | "target" | "from" | "proof-limit"} flag
 */
export function numberOf(flags, flag) {
  const text = flags[flag];
  if (text === undefined) return undefined;
  if (text.trim() === "" || Number.isNaN(Number(text))) {
    throw new CommandError(`--${flag} must be a number, not "${text}".`);
  }
  return Number(text);
}

/**
 * @param {Flags} flags
 * @returns {[index: number, count: number] | undefined}
 */
export function shardOf({ shard }) {
  if (shard === undefined) return undefined;
  const match = shard.match(/^(\d+)\/(\d+)$/);
  if (!match) throw new CommandError(`--shard must be I/N, such as 3/64, not "${shard}".`);
  return [Number(match[1]), Number(match[2])];
}

/** @param {CommandLine} line */
export function refuseFiles({ name, files }) {
  if (files.length > 0) throw new CommandError(`${name} takes no input, but got "${files[0]}".`);
}
