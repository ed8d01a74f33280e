import { PartFetched } from "./downloads.js";
import { EngineError } from "./errors.js";

/** @import { LongStepCache } from "./long-step-cache.js" */
/** @import { LeadPool, LeadRequest } from "./lead-pool.js" */
/** @import { PiecePool } from "./piece-pool.js" */
/** @import { Call, JobRequest, Round, Status } from "./protocol.js" */
/** @import { Remote } from "./remote.js" */

/**
 * @typedef {object} Listeners
 * @property {(status: Status) => void} onStatus
 * @property {(input: import("./types.js").Reading) => void} [onRead]
 * @property {(checkpoint: string) => unknown} [onCheckpoint]
 * @property {(find: import("./types.js").Found) => unknown} [onFind] May get one twice, if a lead is lost.
 */

const STATUS_GAP_MS = 100;
const CHECKPOINT_GAP_MS = 4000;

/** A job that loses this many leads between two checkpoints is the cause of their deaths. */
const MOST_LOST_LEADS = 3;

/**
 * Rounds of fewer model seconds stay with the lead: a trip through the pool costs more than it
 * saves, and far more if the pool has yet to start.
 */
const SMALL_ROUND = { startedPool: 0.002, coldPool: 0.03 };

/** Takes one job through its rounds, and through the loss of its lead. */
export class JobRun {
  #request;
  #pool;
  #longSteps;
  #stop;
  #listeners;
  #checkpointDue = performance.now() + CHECKPOINT_GAP_MS;
  #statusDue = 0;
  #lostLeads = 0;
  /** How many of a hunt's finds have been told, or the distance of the last find of a search. */
  #told = 0;

  /**
   * @param {JobRequest} request
   * @param {{ pool: PiecePool, longSteps: LongStepCache }} shared
   * @param {AbortSignal} stop Ends the job with what it has.
   * @param {Listeners} listeners
   */
  constructor(request, { pool, longSteps }, stop, listeners) {
    this.#request = request;
    this.#pool = pool;
    this.#longSteps = longSteps;
    this.#stop = stop;
    this.#listeners = listeners;
  }

  /**
   * @param {LeadPool} leads
   * @param {LeadRequest} leadRequest
   */
  async finish(leads, leadRequest) {
    for (;;) {
      /** @type {Remote | undefined} */
      let lead;
      try {
        return await leads.use(leadRequest, (call, given) => this.#drive(call, (lead = given)));
      } catch (error) {
        const isLeadLost = error instanceof EngineError && lead?.alive === false;
        if (!isLeadLost || leadRequest.signal.aborted) throw error;
        if (error instanceof PartFetched) continue;
        if (++this.#lostLeads === MOST_LOST_LEADS) throw error;
      } finally {
        this.#longSteps.giveUp(this);
      }
    }
  }

  /**
   * @param {Call} call Reaches the job's lead.
   * @param {Remote} lead
   */
  async #drive(call, lead) {
    await call("startJob", this.#request);
    this.#told = 0;
    for (;;) {
      const smallRound = this.#pool.started ? SMALL_ROUND.startedPool : SMALL_ROUND.coldPool;
      const step = this.#stop.aborted ? null : await call("advance", smallRound);
      if (!step || step.kind === "done") break;
      if (step.kind === "found") {
        this.#longSteps.enter(step.key, step.state);
        continue;
      }
      // A report now would hold back the next, which has the bounds of the first short rounds.
      if (step.kind === "built") this.#listeners.onRead?.(step.input);
      else await this.#report(call);
      if (step.kind === "round") await this.#runRound(call, step, lead);
      if (step.kind === "needs") {
        const state = await this.#longSteps.lookUp(step.key, this, this.#stop);
        if (state) await call("recall", state);
      }
    }
    if (this.#listeners.onFind) {
      await call("stop");
      await this.#tellFinds(call, await call("progress"));
    }
    if (this.#listeners.onCheckpoint) await this.#saveCheckpoint(call);
    return call("finish");
  }

  /**
   * @param {Call} call
   * @param {Round} round
   * @param {Remote} lead
   */
  #runRound(call, round, lead) {
    /** @type {import("./piece-pool.js").Merge} */
    const merge = async (piece, finding) => {
      const isOver = await call("merge", piece, finding);
      if (!isOver) await this.#report(call);
      return isOver;
    };
    return this.#pool.run(round, merge, this.#stop, lead);
  }

  /**
   * Progress and checkpoints follow the work and not a timer, which a background tab would throttle.
   * @param {Call} call
   */
  async #report(call) {
    if (this.#stop.aborted || performance.now() < this.#statusDue) return;
    this.#statusDue = performance.now() + STATUS_GAP_MS;
    const status = await call("progress");
    if (!status || this.#stop.aborted) return;
    this.#listeners.onStatus(status);
    await this.#tellFinds(call, status);
    if (performance.now() >= this.#checkpointDue) await this.#saveCheckpoint(call);
  }

  /**
   * A find goes into a checkpoint at once, and then to the listener.
   * @param {Call} call
   * @param {Status | undefined} status
   */
  async #tellFinds(call, { hunt, search } = /** @type {Status} */ ({})) {
    const [told, found] = [this.#told, hunt?.finds ?? (search?.method ? search.d : 0)];
    if (found <= told) return;
    this.#told = found;
    await this.#saveCheckpoint(call);
    const { onFind } = this.#listeners;
    for (let number = hunt ? told : found - 1; onFind && number < found; number++) {
      const find = await call("find", number);
      if (find) await onFind(find);
    }
  }

  /** @param {Call} call */
  async #saveCheckpoint(call) {
    this.#checkpointDue = performance.now() + CHECKPOINT_GAP_MS;
    const resume = await call("checkpoint");
    if (resume === undefined) return;
    if (resume !== this.#request.resume) this.#lostLeads = 0;
    this.#request = { ...this.#request, resume };
    await this.#listeners.onCheckpoint?.(resume);
  }
}
