/** Runs the page's jobs so that none is lost: each saves checkpoints, and resumes from its own. */

import { RefusalError } from "../../engine/errors.js";
import { boundsText } from "../../text/notation.js";
import { discardJob, savedJobs, saveJob } from "./storage.js";

/** @import { Report } from "../../engine/protocol.js" */
/** @import { Scheduler } from "../../engine/scheduler.js" */
/** @import { JobOptions, Progress } from "../../engine/types.js" */
/** @import { SavedJob, Task } from "./storage.js" */

/** @typedef {{ task: Task, report: Report, checkpoint?: string }} Run A job that has ended. */

/** Quicker jobs are not worth a line in the list of saved ones. */
const WORTH_KEEPING_MS = 3500;
const MOST_FINISHED_JOBS = 12;

/**
 * A 53-bit hash. If two tasks ever shared one, the engine would refuse the foreign checkpoint.
 * @param {Task} task
 */
export function keyOf({ input: { text, q, checkMatrix, code }, goal, maxWeight }) {
  let [low, high] = [0x811c9dc5, text.length];
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i), 0x01000193);
    high = Math.imul(high ^ (low >>> 15), 0x5bd1e995);
  }
  const hash = (high >>> 11) * 2 ** 32 + (low >>> 0);
  return [goal, q, checkMatrix, maxWeight, hash, ...(code ? [code] : [])].join(":");
}

export class ResumableJobs {
  /** @type {SavedJob[]} */
  saved = [];
  /** Why progress is not being saved. */
  warning = "";
  /** @type {Set<string>} The keys of the jobs that this tab is running. */
  running = new Set();
  #scheduler;
  #onChange;

  /**
   * @param {Promise<Scheduler>} scheduler
   * @param {() => void} onChange
   */
  constructor(scheduler, onChange) {
    this.#scheduler = scheduler;
    this.#onChange = onChange;
  }

  async ready() {
    await this.#scheduler;
  }

  /** Reads the saved jobs again. A store that cannot be read holds none; saving will warn of it. */
  async refresh() {
    this.saved = await savedJobs().catch(() => []);
    this.#onChange();
  }

  /** @param {string} key */
  async discard(key) {
    await discardJob(key).catch((error) => this.#warn(`It could not be discarded: ${error}.`));
    await this.refresh();
  }

  /**
   * @param {Task} task
   * @param {JobOptions} options
   * @param {AbortSignal} enough
   * @returns {Promise<Run>}
   */
  async run(task, options, enough) {
    const key = keyOf(task);
    const resume = this.saved.find((job) => job.key === key)?.checkpoint;
    const start = performance.now();
    /** @type {Progress | undefined} */
    let progress;
    /** @type {string | undefined} */
    let checkpoint;
    let maySave = true;
    /** @type {JobOptions} */
    const keeping = {
      ...options,
      onProgress: (latest) => options.onProgress?.((progress = latest)),
      onCheckpoint: (latest) => {
        checkpoint = latest;
        const isWorthIt = resume !== undefined || performance.now() - start > WORTH_KEEPING_MS;
        if (maySave && isWorthIt) this.#save(key, task, latest, progress);
      },
    };
    this.running.add(key);
    this.#warn("");
    const job = this.#ask(task, { ...keeping, resume }, enough).catch((error) => {
      if (!(error instanceof RefusalError) || error.subject !== "checkpoint") throw error;
      maySave = false;
      this.#warn(
        `The saved job cannot be resumed: ${error.message}. It is left as it is, and this job began afresh. To have its progress saved, discard the old one and start again.`,
      );
      return this.#ask(task, keeping, enough);
    });
    const report = await job.finally(() => {
      this.running.delete(key);
      this.#onChange();
    });
    return { task, report, checkpoint };
  }

  /**
   * Has a job that ended write its result in another form, with no new work.
   * @param {Run} run
   * @param {Pick<JobOptions, "format" | "certificate">} form
   */
  rewrite({ task, checkpoint }, form) {
    return this.#ask(task, {
      ...form,
      resume: checkpoint,
      timeLimit: 0,
      properties: false,
      outline: false,
    });
  }

  /**
   * @param {Task} task
   * @param {JobOptions} options
   * @param {AbortSignal} [enough]
   */
  async #ask(
    { input: { text, q, checkMatrix, code }, goal, maxWeight, thorough },
    options,
    enough,
  ) {
    const words = goal === "words" ? { maxWeight, list: true } : {};
    const settings = {
      properties: true,
      outline: goal === "evaluate",
      ...options,
      ...words,
      ...(thorough && { thorough }),
      q,
      checkMatrix,
      code,
    };
    return (await this.#scheduler).run(goal, text, settings, enough);
  }

  /**
   * @param {string} key
   * @param {Task} task
   * @param {string} checkpoint
   * @param {Progress | undefined} progress
   */
  async #save(key, task, checkpoint, progress) {
    const { work, finished, description } = JSON.parse(checkpoint);
    const share = finished ? "done" : progress && `${Math.floor(progress.fraction * 100)}%`;
    const bounds = !finished && task.goal === "distance" && progress && boundsText(progress);
    const label = [description, share, bounds].filter(Boolean).join(" · ");
    try {
      await saveJob({ key, task, checkpoint, work, finished, label, savedAt: Date.now() });
      this.warning = "";
      const surplus = this.saved.filter((job) => job.finished).slice(MOST_FINISHED_JOBS);
      await Promise.all(surplus.map((job) => discardJob(job.key)));
      await this.refresh();
    } catch {
      this.#warn(
        "This browser's storage is full or blocked, so progress is not being saved. The job goes on while this tab stays open.",
      );
    }
  }

  /** @param {string} warning */
  #warn(warning) {
    this.warning = warning;
    this.#onChange();
  }
}
