/** The browser's store of checkpoints. Every function rejects if the store is blocked or full. */

import { Store } from "../site/database.js";

/** @import { Goal } from "../../engine/protocol.js" */
/** @import { Input } from "../address/link.js" */

/** @typedef {{ input: Input, goal: Goal, maxWeight?: number, thorough?: boolean }} Task */

/**
 * @typedef {object} SavedJob
 * @property {string} key
 * @property {Task} task
 * @property {string} checkpoint
 * @property {number} work How far the checkpoint is, in the engine's model seconds.
 * @property {boolean} finished
 * @property {string} label The code, and how far the job had come.
 * @property {number} savedAt
 */

/** @type {Store<SavedJob>} */
const store = new Store("codetailor", "jobs");

/** The newest comes first. */
export async function savedJobs() {
  const jobs = await store.all();
  return jobs.filter((job) => job.task?.input).sort((a, b) => b.savedAt - a.savedAt);
}

/**
 * Two tabs on one job pass through the same states, so either's checkpoint serves both. The slower
 * tab must not set the job back.
 * @param {SavedJob} job
 */
export const saveJob = (job) => store.put(job, (kept) => kept.finished || kept.work > job.work);

export const discardJob = store.delete;

/**
 * What this tab was asked to do last. It outlives a reload, and no link can set it.
 * @param {string | null} [key] Sets it.
 */
export function tabsJob(key) {
  try {
    if (key === null) sessionStorage.removeItem("job");
    else if (key !== undefined) sessionStorage.setItem("job", key);
    return sessionStorage.getItem("job");
  } catch {
    // Without it a reload offers to resume, and does not do so by itself.
    return null;
  }
}
