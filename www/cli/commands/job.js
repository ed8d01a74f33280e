/** `eval`, `distance`, `weights` and `words`. */

import { RefusalError } from "../../engine/errors.js";
import { toResult } from "../../engine/result.js";
import { distanceTimeText } from "../../text/time.js";
import { numberOf, shardOf } from "../arguments.js";
import { CheckpointFile } from "../checkpoint-file.js";
import { deliver, forgetReading, tellReading } from "../deliver.js";
import { readBytes, requireWritable } from "../files.js";
import { watchForInterruption } from "../interruption.js";
import { excerpt } from "../output.js";
import { jobProgress } from "../progress-line.js";
import { CommandError, print, printable, printJson, remark, STATUS } from "../terminal.js";

/** @import { Goal, Report } from "../../engine/protocol.js" */
/** @import { Scheduler } from "../../engine/scheduler.js" */
/** @import { Command, CommandLine, Flags } from "../arguments.js" */

/** @typedef {{ goal: Goal, text: string, flags: Flags }} Task */

const UNFINISHED = {
  evaluate: "the recipe's distances were computed",
  distance: "the bounds met",
  weights: "the weights were counted",
  words: "the words were counted",
};

const HOPELESS_ADVICE = "Ctrl-C or --time-limit stops it with the bounds so far.";

/** @type {(goal: Goal) => Command} */
export const job = (goal) => async (scheduler, line) => {
  const task = { goal, text: await readText(scheduler, line), flags: line.flags };
  if (task.flags.all) return runForEachCode(scheduler, task);
  return run(scheduler, task, (report) => deliver(report, task.flags));
};

/**
 * A code that is refused does not stop the others.
 * @param {Scheduler} scheduler
 * @param {Task} task
 */
async function runForEachCode(scheduler, { flags, ...task }) {
  const names = await scheduler.ask("codeNames", task.text);
  /** @type {object[]} */
  const results = [];
  let status = STATUS.answer;
  for (const [index, name] of (names.length > 0 ? names : ["the only one"]).entries()) {
    const [code, title] = [index + 1, printable(`Code ${index + 1}: ${name}`)];
    if (flags.json || flags.format) remark(title);
    else await print(`${index > 0 ? "\n" : ""}${title}\n`);
    forgetReading();
    /** @param {Report} report */
    const take = async (report) =>
      flags.json ? results.push({ code, name, ...toResult(report) }) : deliver(report, flags);
    try {
      const own = { ...flags, code: names.length > 0 ? `${code}` : undefined };
      const ending = await run(scheduler, { ...task, flags: own }, take);
      if (ending === STATUS.answer) continue;
      status = ending;
      break;
    } catch (error) {
      if (!(error instanceof CommandError) || error.status !== STATUS.refused) throw error;
      remark(`codetailor: ${error.message}`);
      results.push({ code, name, error: error.message.split("\n")[0] });
      status = STATUS.refused;
    }
  }
  if (flags.json) await printJson(results);
  return status;
}

/**
 * @param {Scheduler} scheduler
 * @param {Task} task
 * @param {(report: Report) => Promise<unknown>} take
 * @returns {Promise<number>} The exit status.
 */
async function run(scheduler, { goal, text, flags }, take) {
  const settings = settingsOf(flags);
  if (flags.certificate !== undefined) requireWritable(flags.certificate);
  const file = flags["no-checkpoint"]
    ? undefined
    : new CheckpointFile(flags.checkpoint, [goal, text, settings]);
  const resume = await file?.load();
  if (resume) remark(`Resuming from ${file?.path}`);

  const interruption = watchForInterruption();
  const showProgress = jobProgress(scheduler.workers, HOPELESS_ADVICE);
  /** @type {Parameters<Scheduler["run"]>[2]} */
  const options = {
    ...settings,
    thorough: flags.thorough,
    format: flags.format,
    certificate: flags.certificate === undefined ? undefined : true,
    timeLimit: numberOf(flags, "time-limit"),
    resume,
    onRead: tellReading,
    onCheckpoint: file && ((checkpoint) => file.save(checkpoint)),
    onProgress(progress) {
      interruption.begin();
      showProgress(progress);
    },
  };
  const report = await scheduler
    .run(goal, text, options, interruption.signal)
    .catch((error) => {
      throw error instanceof RefusalError ? placed(error, text, file?.path) : error;
    })
    .finally(interruption.end);

  if (!report.finished) {
    const limit = flags["time-limit"] === undefined ? "The engine's limit" : "The time limit";
    const cause = interruption.signal.aborted ? "The interruption" : limit;
    const end = flags.thorough ? "all was settled" : UNFINISHED[goal];
    remark(`${cause} came before ${settings.shard ? "the shard was done" : end}.`);
    if (file?.holdsProgress) remark(`The same command resumes from ${file.path}`);
  }
  if (report.part !== undefined) await print(report.part);
  else if (!settings.shard) await take(report);
  if (goal === "evaluate" && !flags.json && !flags.format) forecast(report, scheduler.cores);

  if (report.finished) file?.tidy();
  else if (interruption.signal.aborted) return Number(interruption.signal.reason);
  return settings.shard && !report.finished ? STATUS.incomplete : STATUS.answer;
}

/**
 * The options that say how to read a matrix.
 * @param {Flags} flags
 */
export const readingOf = (flags) => ({
  q: numberOf(flags, "q"),
  checkMatrix: flags["generator-matrix"] ? false : flags["check-matrix"],
  code: numberOf(flags, "code"),
});

/**
 * The options that decide what work is done.
 * @param {Flags} flags
 */
function settingsOf(flags) {
  return {
    ...readingOf(flags),
    method: flags.method,
    maxWeight: numberOf(flags, "max-weight"),
    list: flags.list,
    shard: shardOf(flags),
  };
}

/**
 * @param {Scheduler} scheduler
 * @param {CommandLine} line
 */
export async function readText(scheduler, { files, flags }) {
  const { expression } = flags;
  if (files.length === 2 && expression === undefined) return readPair(scheduler, files, flags);
  if (files.length + Number(expression !== undefined) !== 1) {
    throw new CommandError(
      "Give exactly one input: a file, - for standard input, or -e RECIPE. Two files are the X and the Z checks of a quantum code.",
    );
  }
  return expression ?? scheduler.ask("decode", await readBytes(files[0]));
}

/**
 * The recipe of a CSS code.
 * @param {Scheduler} scheduler
 * @param {string[]} files Its X checks and its Z checks.
 * @param {Flags} flags
 */
async function readPair(scheduler, files, flags) {
  /** @type {string[]} */
  const texts = [];
  for (const file of files) texts.push(await scheduler.ask("decode", await readBytes(file)));
  try {
    const q = numberOf(flags, "q");
    const { recipe, remarks } = await scheduler.cssRecipe(texts[0], texts[1], { q });
    for (const line of remarks) remark(line);
    return recipe;
  } catch (error) {
    if (!(error instanceof RefusalError)) throw error;
    const { part, message } = error;
    const cause =
      part === null ? message : `${files[part]}: ${message}${excerpt(texts[part], error)}`;
    throw new CommandError(
      `Two files are read as the X and the Z checks of a quantum code. ${cause}`,
    );
  }
}

/**
 * @param {RefusalError} refusal
 * @param {string} text
 * @param {string | undefined} checkpointPath
 */
export function placed(refusal, text, checkpointPath) {
  if (refusal.subject !== "checkpoint") {
    const advice = refusal.message.endsWith("choose one")
      ? " with --code N, or all with --all"
      : "";
    return new CommandError(refusal.message + advice + excerpt(text, refusal));
  }
  const advice = "The file is left as it is: remove it, or name another with --checkpoint.";
  return new CommandError(`Cannot resume from ${checkpointPath}: ${refusal.message}. ${advice}`);
}

/**
 * @param {Report} report
 * @param {number} cores
 */
function forecast(report, cores) {
  const { distance } = report;
  if (!distance || distance.lower === distance.upper) return;
  const time = distanceTimeText(report, cores);
  remark(
    time
      ? `The exact distance would take ${time}.`
      : "The time for the exact distance is not yet known: a lighter word may cut it short.",
  );
}
